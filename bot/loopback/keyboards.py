"""Inline keyboards: Telegram's rules for buttons, and the flat list a user picks from."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from bot.loopback.wire import Json, bad_request

MAX_BUTTONS = 100
_ACTIONS = ("callback_data", "url", "pay", "copy_text", "web_app", "login_url")


@dataclass(frozen=True, slots=True)
class Button:
    label: str
    data: str | None = None
    url: str | None = None


def inline_keyboard(params: Json) -> Json | None:
    """The call's inline keyboard, if it has one. Other kinds of keyboard are not shown."""
    rows = params.get("reply_markup", {}).get("inline_keyboard", [])
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise bad_request('field "inline_keyboard" must be an Array of Arrays')
    rows = [row for row in rows if row]
    return {"inline_keyboard": rows} if rows else None


def read_buttons(keyboard: Json | None) -> list[Button]:
    rows = keyboard["inline_keyboard"] if keyboard else []
    buttons = [_read_button(button) for row in rows for button in row]
    if len(buttons) > MAX_BUTTONS:
        raise bad_request("reply markup is too long")
    return buttons


def _read_button(button: Any) -> Button:
    if not isinstance(button, dict) or not button.get("text"):
        raise bad_request("can't parse inline keyboard button: Can't find field \"text\"")
    if not any(button.get(action) for action in _ACTIONS):
        raise bad_request("text buttons are unallowed in the inline keyboard")
    data, url = button.get("callback_data"), button.get("url")
    if data is not None and len(str(data).encode()) > 64:
        raise bad_request("BUTTON_DATA_INVALID")
    if url is not None and not _is_public_link(str(url)):
        raise bad_request(f"inline keyboard button URL '{url}' is invalid: Wrong HTTP URL")
    if (copy := button.get("copy_text")) and not 1 <= len(copy.get("text", "")) <= 256:
        raise bad_request("BUTTON_COPY_TEXT_INVALID")
    return Button(button["text"], data, url)


def _is_public_link(url: str) -> bool:
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    host = parts.hostname or ""
    if parts.scheme == "tg":
        return bool(host)
    # Telegram wants a dot in the host, which is what rules out localhost.
    return parts.scheme in ("http", "https") and "." in host and " " not in host
