"""A request as it arrives: by itself, among words, as base64, or alone in a zip."""

import base64
import io
import re
import zipfile
import zlib
from contextlib import suppress
from pathlib import PurePosixPath

from licensing.errors import Code, Refused
from licensing.formats import paseto, request_file, text

ZIP = b"PK\x03\x04"

_TOKEN_START = paseto.REQUEST_PREFIX.decode()
_BASE64_STARTS = ("TENSUQ", "TUxSUQ", "djQubG9jYWwu")  # of LCRQ, MLRQ and a token
_START = re.compile("|".join((re.escape(_TOKEN_START) + r"(?=[\w-])", *_BASE64_STARTS)))
_PIECE = re.compile(r"[\s>]*((?:[\w+/=-]|\.(?=[\w-]))+)", re.ASCII)  # `>` quotes a line in mail
_FULL_LINE = 20  # characters; anything shorter is a request's last line, or a word after it
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_URL_SAFE = str.maketrans("-_", "+/", "=")
# Python unpacks the other methods without a limit.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_BAD_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OverflowError)


def unzipped(archive: bytes, limit: int) -> bytes:
    """The only file in a zip, leaving aside those that file managers add. Raises `Refused`."""
    with suppress(*_BAD_ZIP), zipfile.ZipFile(io.BytesIO(archive)) as opened:
        members = [each for each in opened.infolist() if not _is_clutter(each)]
        if len(members) == 1 and members[0].compress_type in _BOUNDED_METHODS:
            with opened.open(members[0]) as file:
                content = file.read(limit + 1)
            if len(content) > limit:
                raise Refused(Code.FILE_TOO_LARGE)
            return content
    raise Refused(Code.FILE_IS_ARCHIVE)


def requests_in(content: bytes) -> list[bytes]:
    """The encrypted request in a file or a text: none, or up to two readings of where it ends."""
    if request_file.is_request(content):
        return [content]
    found = [_decoded(reading) for reading in _readings(text_in(content))]
    return [each for each in found if request_file.is_request(each) or paseto.is_request(each)]


def text_in(content: bytes) -> str:
    """A file's text, without the invisible marks that copying adds. Empty if it is not text."""
    try:
        return _INVISIBLE.sub("", text.decode(content, fallback="cp1252"))
    except text.NotText:
        return ""


def _is_clutter(member: zipfile.ZipInfo) -> bool:
    name = PurePosixPath(member.filename).name.lower()
    added = name.startswith("._") or name in (".ds_store", "thumbs.db", "desktop.ini")
    return added or member.filename.endswith("/")


def _readings(words: str) -> list[str]:
    """Up to two readings of a request in a text: with and without its last piece.

    Mail and chat wrap long lines, so the request runs on for as long as its lines are full.
    """
    if (start := _START.search(words)) is None:
        return []
    pieces: list[str] = []
    position = start.start()
    while piece := _PIECE.match(words, position):
        pieces.append(piece[1])
        position = piece.end()
        if piece[1].endswith("=") or (len(pieces) > 1 and len(piece[1]) < _FULL_LINE):
            break
    return list(dict.fromkeys(("".join(pieces), "".join(pieces[:-1] or pieces))))


def _decoded(reading: str) -> bytes:
    if reading.startswith(_TOKEN_START):
        return reading.rstrip("=").encode()
    digits = reading.translate(_URL_SAFE).replace(".", "")
    whole = digits[:-1] if len(digits) % 4 == 1 else digits  # a cut can leave an odd one
    content = base64.b64decode(whole + "==")
    return content.strip() if paseto.is_request(content) else content
