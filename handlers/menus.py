"""The command menus that Telegram shows. They are only hints, and grant nothing."""

from handlers.chat import enqueue
from handlers.replies import Call, texts_in
from licensing.languages import DEFAULT, LANGUAGES
from licensing.work import Work

COMMANDS = ("start", "language", "help")

_NO_CHAT = 0


async def publish(work: Work) -> None:
    for language in LANGUAGES:
        params: dict[str, object] = {"commands": _described(COMMANDS, language)}
        if language != DEFAULT:
            params["language_code"] = language[:2]  # menus know no scripts or regions
        enqueue(work, _NO_CHAT, Call("setMyCommands", params))


def _described(commands: tuple[str, ...], language: str) -> list[dict[str, str]]:
    texts = texts_in(language)
    return [{"command": name, "description": texts.plain(f"menu-{name}")} for name in commands]
