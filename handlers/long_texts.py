"""Cutting a text in Telegram's HTML into messages that Telegram will take."""

import html
import re

MAX_TEXT, MAX_CAPTION = 4096, 1024

_TAG = re.compile(r"<[^>]*>")
_PIECE = re.compile(r"<[^>]*>|&#?\w+;|.", re.DOTALL)


def length_of(text: str) -> int:
    """As Telegram counts: without the markup, in UTF-16."""
    return len(html.unescape(_TAG.sub("", text)).encode("utf-16-le", "replace")) // 2


def split(text: str) -> list[str]:
    """Each part has balanced tags. A quotation that fits into one message is never cut."""
    parts = []
    while length_of(text) > MAX_TEXT:
        first, text = _cut(text)
        parts.append(first)
    return [part for part in (*parts, text) if _TAG.sub("", part).strip()]


def _cut(text: str) -> tuple[str, str]:
    """At the last break outside all tags that keeps the first part short, or else by force."""
    opened: list[str] = []
    room, last_break = MAX_TEXT, 0
    for piece in _PIECE.finditer(text):
        if not opened and piece[0] in ("\n", "<blockquote>") and room < MAX_TEXT:
            last_break = piece.start()
        if piece[0].startswith("</"):
            opened.pop()
        elif piece[0].startswith("<"):
            opened.append(piece[0])
        elif (room := room - length_of(piece[0])) < 0:
            break
    if last_break:
        return text[:last_break], text[last_break:].lstrip("\n")
    closing = "".join(f"</{tag[1:-1].split()[0]}>" for tag in reversed(opened))
    return text[: piece.start()] + closing, "".join(opened) + text[piece.start() :]
