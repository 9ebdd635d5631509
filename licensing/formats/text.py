"""Text files as editors and spreadsheets save them."""

import codecs
import re
import unicodedata
from typing import Literal

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_PHRASES = dict.fromkeys((0xFDFA, 0xFDFB), " ")  # one character each, that unfolds into up to 18
_PIECE = re.compile(r"[\0-\x7f]*[^\0-\x7f]{0,100}")
_COMMENT = re.compile(rb"""(?m)^[ \t]*#[^\r\n]*|(?<=[ \t])#[^"'\r\n]*(?=\r?$)""")


class NotText(ValueError):
    """The bytes are not text in any encoding that a file can announce."""


def decode(content: bytes, *, fallback: str | None = None) -> str:
    """Return the text, with `\\n` line ends.

    A legacy code page cannot be told from the bytes, so it is used only if named as `fallback`.
    """
    try:
        text = content.decode(_encoding_of(content))
    except UnicodeDecodeError as error:
        if fallback is None:
            line = content.count(b"\n", 0, error.start) + 1
            raise NotText(f"line {line} is not UTF-8; save the file as UTF-8") from None
        text = content.decode(fallback, errors="replace")
    if "\0" in text:
        raise NotText("it is not a text file")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")


def decode_settings(content: bytes) -> str:
    """As `decode`, for a file with `#` comments, which may then be in any code page."""
    try:
        return decode(content)
    except NotText:
        return decode(_COMMENT.sub(b"", content))


def normalized(typed: str, form: Literal["NFC", "NFKC"] = "NFKC") -> str:
    """Normalize Unicode in pieces, since one long run of combining marks takes quadratic time."""
    if typed.isascii():
        return typed
    pieces = _PIECE.findall(typed.translate(_PHRASES) if form == "NFKC" else typed)
    return "".join(unicodedata.normalize(form, piece) for piece in pieces)


def _encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 with no mark: the ASCII that such files consist of leaves every second byte zero.
    start = content[:64]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) // 2:
            return encoding
    return "utf-8"
