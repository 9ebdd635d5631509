"""Telegram's HTML: which tags pass, what the reader sees, and how length is counted."""

import re

from bot.loopback.wire import ApiError, bad_request

_TAGS = frozenset(
    {"a", "b", "blockquote", "code", "del", "em", "i", "ins", "pre", "s", "span", "strike"}
    | {"strong", "tg-emoji", "tg-spoiler", "tg-time", "u"}
)
_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
_ENTITY = re.compile(r"&(?:(lt|gt|amp|quot)(?![a-zA-Z])|#([0-9]{1,7})|#x([0-9a-fA-F]{1,6}));?")
_NAME = re.compile(r"[^\s>]*")
_ATTRIBUTES = re.compile(r"""(?:\s+[\w-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[\w.-]+))?)*\s*>""")
_END_TAG = re.compile(r"</([^\s>]*)\s*>")


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def visible_text(source: str, parse_mode: str | None) -> str:
    """The text as the reader sees it. Markdown is refused: this server reads only HTML."""
    if not parse_mode:
        return source.strip()
    if parse_mode.lower() != "html":
        raise bad_request("unsupported parse_mode")
    return _strip_tags(source).strip()


def _strip_tags(html: str) -> str:
    pieces: list[str] = []
    open_tags: list[str] = []
    position = 0
    while (start := html.find("<", position)) >= 0:
        pieces.append(html[position:start])
        read_tag = _close_tag if html.startswith("</", start) else _open_tag
        position = read_tag(html, start, open_tags)
    if open_tags:
        reason = f'Can\'t find end tag corresponding to start tag "{open_tags[-1]}"'
        raise bad_request(f"can't parse entities: {reason}")
    pieces.append(html[position:])
    return "".join(_ENTITY.sub(_unescape, piece) for piece in pieces)


def _open_tag(html: str, start: int, open_tags: list[str]) -> int:
    name = _NAME.match(html, start + 1)
    assert name is not None  # the pattern also matches nothing
    tag = name[0].lower()
    if name.end() < len(html) and tag not in _TAGS:
        raise _unparsable(f'Unsupported start tag "{tag}"', html, start)
    rest = _ATTRIBUTES.match(html, name.end())
    if rest is None:
        raise _unparsable("Unclosed start tag", html, start)
    if tag == "span" and "tg-spoiler" not in rest[0]:
        raise _unparsable('Tag "span" must have class "tg-spoiler"', html, start)
    open_tags.append(tag)
    return rest.end()


def _close_tag(html: str, start: int, open_tags: list[str]) -> int:
    if not open_tags:
        raise _unparsable("Unexpected end tag", html, start)
    end = _END_TAG.match(html, start)
    if end is None:
        raise _unparsable("Unclosed end tag", html, start)
    expected, found = open_tags.pop(), end[1].lower()
    if found and found != expected:
        detail = f', expected "</{expected}>", found "</{found}>"'
        raise _unparsable("Unmatched end tag", html, start, detail)
    return end.end()


def _unescape(entity: re.Match[str]) -> str:
    named, decimal, hexadecimal = entity.groups()
    if named:
        return _NAMED[named]
    code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if 0 < code < 0x10FFFF else entity[0]


def _unparsable(problem: str, html: str, position: int, detail: str = "") -> ApiError:
    offset = len(html[:position].encode())
    return bad_request(f"can't parse entities: {problem} at byte offset {offset}{detail}")
