"""License keys such as `7KQ2-M9XD-4HTR-WB6N`: made at random, read as people type them."""

import hashlib
import re
import secrets
import unicodedata
from itertools import groupby

from licensing.formats.text import normalized

ALPHABET = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789"  # no 0, O, 1 or I; 5 bits a character
MIN_LENGTH, MAX_LENGTH = 8, 128  # of a key's canonical form; imported ones keep their own

_LOOK_ALIKES = str.maketrans(
    "АВЕЗКМНОРСТУХЅІЈԚԜҮ" + "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ",
    "ABE3KMHOPCTYXSIJQWY" + "ABEZHIKMNOPTYX",
)
_GROUPS = re.compile(r"(?<![A-Z0-9])(?=((?:[A-Z0-9]{4}[\W_]{0,3}){3}[A-Z0-9]{4})(?![A-Z0-9]))")
_WHOLE_KEY = re.compile(rf"(?<![\w-])([{ALPHABET}]{{4}}-){{3}}[{ALPHABET}]{{4}}(?![\w-])")
_GROUP, _GAP = rf"[{ALPHABET}]{{4}}", r"[ \u00a0\u2010-\u2015-]{0,3}"
_AS_WRITTEN = [  # as the desk writes it, which spares the words around it; then with any gaps
    re.compile(rf"(?i)(?<![A-Z0-9])(?=({_GROUP}(?:{gap}{_GROUP}){{3}})(?![A-Z0-9]))")
    for gap in ("-", _GAP)
]
_WORDS = re.compile(r"[A-Z0-9._-]+")
_LABELLED = re.compile(
    r"^[ \t]*licen[cs]e[ _]?key[ \t]*[:=](.{8,200})$", re.IGNORECASE | re.MULTILINE
)
_MAX_CANDIDATES, _MAX_GUESSES = 3, 10


def new_key() -> str:
    return key_from(secrets.token_bytes(16))


def key_from(secret: bytes) -> str:
    """The key that 16 unguessable bytes spell."""
    characters = "".join(ALPHABET[byte % len(ALPHABET)] for byte in secret[:16])
    return "-".join(characters[start : start + 4] for start in range(0, 16, 4))


def canonical(typed: str) -> str:
    """The form that keys are compared in: capitals and digits only, or a long key's hash."""
    plain = "".join(filter(str.isalnum, _latin(typed)))
    if len(plain) > MAX_LENGTH and plain.isascii():
        return hashlib.sha256(plain.encode()).hexdigest().upper()
    return plain


def keys_in(message: str) -> list[str]:
    """What could be a key in a message, the likeliest first: groups of four, or all of it."""
    groups = sorted(_GROUPS.findall(_latin(message)), key=_likeness, reverse=True)
    found = dict.fromkeys(map(canonical, [*groups[: _MAX_CANDIDATES - 1], message]))
    return [key for key in found if _is_possible(key)]


def candidates_in(message: str) -> list[str]:
    """As `keys_in`, and the words and lines that could be an imported key, of whatever shape."""
    text = _latin(message)
    labelled = [line.replace("=", ":").rpartition(":")[2] for line in text.splitlines()]
    words = [*text.split(), *_WORDS.findall(text)]
    runs = [
        " ".join(run) for has, run in groupby(text.split(), lambda word: _likeness(word) > 0) if has
    ]
    pieces = sorted(dict.fromkeys([*words, *runs, *labelled]), key=_rank)
    found = dict.fromkeys(filter(_is_possible, map(canonical, pieces)))
    return list(dict.fromkeys([*keys_in(message), *found]))[:_MAX_GUESSES]


def is_meant_as_key(message: str) -> bool:
    """Whether a message that matches no license was a try at a key, or merely words."""
    text = _latin(message).strip()
    if any(_likeness(groups) >= 3 for groups in _GROUPS.findall(text)):
        return True
    one_word = re.fullmatch(r"[A-Z0-9-]{12,}", text) is not None
    return one_word and _likeness(text) >= 2


def could_be_key(message: str) -> bool:
    """Whether a lookup of this message could have hit a key that the desk made."""
    return any(len(key) == 16 and set(key) <= set(ALPHABET) for key in keys_in(message))


def is_all_of(message: str) -> bool:
    """Whether the only thing in this message that could be a key is the whole of it."""
    return keys_in(message) == [canonical(message)]


def whole_key_in(text: str) -> str | None:
    """A key of the desk's own making that stands apart in a text, or any after "License key:"."""
    found = _WHOLE_KEY.search(text.upper())
    labelled = _LABELLED.search(text)
    return found[0] if found else labelled[1].strip() if labelled else None


def last_group(key: str) -> str:
    """What all staff may know of a key: its last four characters, unless the key is short."""
    plain = "".join(filter(str.isalnum, key))
    return plain[-4:] if len(plain) >= 12 else ""


def masked(key: str) -> str:
    return f"••••-{last_group(key)}".rstrip("-")


def masked_in(text: str) -> str:
    """The text, with whatever is written like a key of the desk's own making masked."""
    for pattern in _AS_WRITTEN:
        spans: list[tuple[int, int]] = []
        for start, end in (m.span(1) for m in pattern.finditer(text) if _looks_random(m[1])):
            # A word beside a key can pass for one of its groups, so what overlaps is masked as one.
            spans.append((spans.pop()[0] if spans and start < spans[-1][1] else start, end))
        for start, end in reversed(spans):
            text = text[:start] + masked(text[start:end]) + text[end:]
    return text


def _looks_random(groups: str) -> bool:
    is_id = re.fullmatch(r"[0-9a-f-]+", groups, re.IGNORECASE)  # part of a UUID or a hash
    return not is_id and (bool(_likeness(groups)) or groups.isupper())


def _is_possible(key: str) -> bool:
    return MIN_LENGTH <= len(key) <= MAX_LENGTH and key.isascii()


def _rank(piece: str) -> tuple[bool, bool, int]:
    """A sort key: pieces with digits or dashes first, words before phrases, then the longest."""
    return not _likeness(piece), " " in piece.strip(), -len(piece)


def _likeness(text: str) -> int:
    return sum(c.isdigit() or unicodedata.category(c) == "Pd" or c == "−" for c in text)


def _latin(typed: str) -> str:
    return typed.upper() if typed.isascii() else normalized(typed).upper().translate(_LOOK_ALIKES)
