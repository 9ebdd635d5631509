"""Command menus, kept for each chat and language."""

import re

from bot.loopback.chats import Chats
from bot.loopback.wire import Json, bad_request

MenuKey = tuple[int | None, str]


class Menus:
    def __init__(self, chats: Chats) -> None:
        self._chats = chats
        self.commands: dict[MenuKey, list[str]] = {}

    def set_my_commands(self, params: Json) -> bool:
        key, commands = self._key(params), params.get("commands", [])
        if len(commands) > 100:
            raise bad_request("BOT_COMMANDS_TOO_MUCH")
        self.commands[key] = [_read_name(command) for command in commands]
        return True

    def delete_my_commands(self, params: Json) -> bool:
        self.commands.pop(self._key(params), None)
        return True

    def _key(self, params: Json) -> MenuKey:
        language = params.get("language_code", "")
        if not re.fullmatch(r"([a-z]{2})?", language):
            raise bad_request("invalid language code specified")
        chat_id = params.get("scope", {}).get("chat_id")
        return (None if chat_id is None else self._chats.known(chat_id).id, language)


def _read_name(command: object) -> str:
    match command:
        case {"command": str(name), "description": str(description)}:
            name = name.removeprefix("/")
            if not re.fullmatch(r"[a-z0-9_]{1,32}", name):
                raise bad_request("BOT_COMMAND_INVALID")
            if not 1 <= len(description.strip()) <= 256:
                raise bad_request("BOT_COMMAND_DESCRIPTION_INVALID")
            return name
    raise bad_request("can't parse BotCommand")
