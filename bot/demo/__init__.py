"""`license-desk demo`: the story. Its people are made up; everything that answers them is real."""

import tempfile
from pathlib import Path

from pydantic import SecretStr

from bot.demo.stage import PRODUCT, Calendar, Stage
from bot.loopback import LocalTelegram, Message, User
from bot.service import serving
from bot.settings import Settings
from licensing import grants
from licensing.desk import open_desk
from licensing.verify import verify


async def play() -> None:
    folder = Path(tempfile.mkdtemp(prefix="license-desk-demo-"))
    calendar = Calendar()
    print("A real desk, talking to a stand-in for Telegram on this machine.")
    async with LocalTelegram() as telegram, open_desk(folder / "data", clock=calendar) as desk:
        # Built without reading the environment, which may name a real bot and real data.
        settings = Settings.model_construct(
            bot_token=SecretStr(telegram.token), telegram_api_url=telegram.url, send_rate=0
        )
        stage = Stage(desk, telegram, calendar, folder)
        customer, farmer = telegram.user(name="Customer"), telegram.user(name="Farmer")
        async with serving(desk, settings):
            await _trial(stage, customer)
            await _key(stage, customer)
            await _trial_farming(stage, farmer)
    stage.scene("The end")
    print(f"The requests, the licenses and the desk's own data are in {folder}")


async def _trial(stage: Stage, customer: User) -> None:
    stage.scene("A request becomes a trial")
    stage.types(customer, "/start")
    await stage.answer_to(customer, expecting="Hello")
    stage.shares_request(customer, "customer-phone")
    await _check_file(stage, await stage.answer_to(customer, expecting="trial"))


async def _key(stage: Stage, customer: User) -> None:
    stage.scene("A key brings a paid license")
    async with stage.desk.work() as work:
        key = grants.grant(work, product=PRODUCT, plan="monthly").key
    stage.types(customer, key.lower())
    await stage.answer_to(customer, expecting="now yours")
    await _check_file(stage, await stage.answer_to(customer, expecting="Monthly"))


async def _trial_farming(stage: Stage, farmer: User) -> None:
    stage.scene("A trial farmer is refused")
    for number, expected in enumerate(["Here is", "Here is", "can't start"], start=1):
        stage.shares_request(farmer, f"emulator-{number}")
        await stage.answer_to(farmer, expecting=expected)


async def _check_file(stage: Stage, message: Message) -> None:
    async with stage.desk.look() as work:
        verdict = await verify(work, message.file or b"")
    if verdict.product != PRODUCT or verdict.expired:
        raise RuntimeError("the app would not accept this file")
    unlocked = ", ".join(name for name, on in verdict.file.features.items() if on)
    stage.show("App", f"Signature verified. Type “{verdict.file.type}”, with {unlocked}.")
