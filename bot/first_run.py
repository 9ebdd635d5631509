"""Asking a new vendor for the bot's token."""

import asyncio
import getpass

from pydantic import SecretStr

from bot.chat.bot_api import Outage, username_behind
from bot.settings import ENV_FILE, Settings, save_token
from licensing.errors import SetupError

_HOW_TO = """\
License Desk needs a Telegram bot of its own. Making one takes a minute:

  1. Open https://t.me/BotFather in Telegram and send /newbot.
  2. Give it a name, and a username that ends in "bot".
  3. Copy the token that BotFather answers with.
"""


def with_token(settings: Settings) -> Settings:
    """Ask until Telegram takes one, or the vendor skips it."""
    token = ask_for_token()
    while token:
        try:
            return asyncio.run(adopt_token(settings, token))
        except SetupError as error:
            print(f"{error}.")
            token = ask_for_token(explain=False)
    return settings


def ask_for_token(*, explain: bool = True) -> str:
    if explain:
        print(_HOW_TO)
    try:
        return getpass.getpass(
            "Paste the token (it stays hidden), or press Enter to skip: "
        ).strip()
    except EOFError:
        return ""


async def adopt_token(settings: Settings, token: str) -> Settings:
    """Save the token, unless Telegram refuses it."""
    try:
        await username_behind(token, settings)
    except Outage:
        print("Telegram cannot be reached just now, so the token is unchecked.")
    save_token(token)
    print(f"Saved in {ENV_FILE.resolve()}\n")
    return settings.model_copy(update={"bot_token": SecretStr(token)})
