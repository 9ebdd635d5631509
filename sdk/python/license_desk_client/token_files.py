"""`license.lic` and `revocations.jwt`, as they look after Notepad, mail or chat."""

from __future__ import annotations

import json
import re
from pathlib import Path

from license_desk_client import files
from license_desk_client.keys import BadToken
from license_desk_client.status import Reason

MAX_LICENSE = 64 * 1024
MAX_REVOCATIONS = 4 * 1024 * 1024

# A token is ASCII. Whatever the encoding, its marks and its padding zeros are not among these
# bytes, and neither are line ends or the invisible characters that copying picks up.
_NOT_TEXT = re.compile(rb"[^\x21-\x7e]")


def token_in(content: bytes) -> str:
    text = _NOT_TEXT.sub(b"", content).decode().strip("\"'`")
    if not text.startswith("{"):
        return text
    try:  # the API's whole reply, as curl saves it
        return str(json.loads(text)["data"]["token"])
    except (ValueError, LookupError, TypeError, RecursionError):
        raise BadToken(Reason.DAMAGED) from None


def read_token(path: Path, limit: int) -> str | None:
    try:
        content = files.read(path, limit)
    except OSError:
        raise BadToken(Reason.UNREADABLE) from None
    except ValueError:
        raise BadToken(Reason.DAMAGED) from None
    return None if content is None else token_in(content)
