"""A message to somebody, and the Bot API call that sends it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from aiogram.filters.callback_data import CallbackData

from handlers import long_texts
from handlers.buttons import Run
from licensing.errors import Code
from licensing.messages.approvals import attached_file
from licensing.messages.languages import Texts

LOCALES = Path(__file__).with_name("locales")

Button = dict[str, str]
Keyboard = Sequence[Sequence[Button]]
File = tuple[str, bytes | Path]


def texts_in(language: str) -> Texts:
    return Texts(LOCALES, language)


def button(label: str, action: CallbackData) -> Button:
    return {"text": label, "callback_data": action.pack()}


def command_button(label: str, line: str) -> Button:
    return button(label, Run(line=line))


def fits_a_button(line: str) -> bool:
    """Whether `command_button` can carry this command: 64 bytes with its prefix, and no colon."""
    return len(line.encode()) <= 60 and ":" not in line


def column(buttons: Sequence[Button]) -> Keyboard:
    return [[each] for each in buttons]


def rows(buttons: Sequence[Button], width: int = 2) -> Keyboard:
    return [buttons[start : start + width] for start in range(0, len(buttons), width)]


def pager(page: int, total: int, size: int, to: Callable[[int], CallbackData]) -> list[Button]:
    """The buttons to the pages before and after this one, of `total` items."""
    before = [button(f"‹ {page}", to(page - 1))] if page else []
    after = [button(f"{page + 2} ›", to(page + 1))] if (page + 1) * size < total else []
    return before + after


def fitted(lines: Iterable[str], limit: int = 3500) -> str:
    """As many whole lines as Telegram is sure to take in one message."""
    kept: list[str] = []
    for line in lines:
        limit -= len(line.encode("utf-16-le")) // 2 + 1  # Telegram counts in UTF-16
        if limit < 0:
            return "\n".join([*kept, "…"])
        kept.append(line)
    return "\n".join(kept)


def paragraphs(*parts: str | None) -> str:
    return "\n\n".join(part for part in parts if part)


@dataclass(frozen=True)
class Call:
    method: str
    params: dict[str, Any] = field(default_factory=dict)
    file: File | None = None


@dataclass(frozen=True)
class Reply:
    text: str  # HTML
    keyboard: Keyboard = ()
    file: File | None = None
    as_photo: bool = False
    file_id: str | None = None  # of a file that Telegram has already
    kind: str = "document"  # of that file, unless `as_photo`

    def parts(self) -> list["Reply"]:
        """As many messages as its text needs. Each has the buttons, and the last has the file."""
        has_file = bool(self.file or self.file_id)
        most = long_texts.MAX_CAPTION if has_file else long_texts.MAX_TEXT
        if len(self.text) <= most // 2 or long_texts.length_of(self.text) <= most:
            return [self]
        *earlier, last = [*long_texts.split(self.text), *[""] * has_file]
        return [*(Reply(text, self.keyboard) for text in earlier), replace(self, text=last)]

    def sent_to(self, chat_id: int) -> Call:
        params: dict[str, Any] = {"chat_id": chat_id, "parse_mode": "HTML"}
        if keyboard := [list(row) for row in self.keyboard if row]:
            params["reply_markup"] = {"inline_keyboard": keyboard}
        if self.file or self.file_id:
            kind = "photo" if self.as_photo else self.kind
            method = f"send{kind.title().replace('_', '')}"
            if self.file_id:
                params[kind] = self.file_id
            return Call(method, {**params, "caption": self.text}, self.file)
        no_preview = {"link_preview_options": {"is_disabled": True}}
        return Call("sendMessage", {**params, "text": self.text, **no_preview})

    def without_links(self) -> "Reply":
        keyboard = [[each for each in row if "url" not in each] for row in self.keyboard]
        return replace(self, keyboard=keyboard)

    def in_place_of(self, chat_id: int, message_id: int) -> Call:
        return Call("editMessageText", {**self.sent_to(chat_id).params, "message_id": message_id})


def attached(attachment: Mapping[str, str], keyboard: Keyboard = ()) -> Reply:
    """What somebody sent, passed on by its id."""
    kind, file_id = attached_file(attachment)
    return Reply("", keyboard, file_id=file_id, kind=kind)


def message_for(code: Code) -> str:
    return "refused-" + code.lower().replace("_", "-")
