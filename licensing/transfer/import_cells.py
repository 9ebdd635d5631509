"""Reading one cell of an imported table. Each reader raises `ValueError` with the cause."""

import re
from datetime import datetime, time
from decimal import Decimal

from licensing.formats import dates, license_key
from licensing.formats.dates import Order
from licensing.people import accounts
from licensing.transfer import vocabulary

MAX_KEY, _MAX_LISTED = 2000, 1000
_SCIENTIFIC = re.compile(r"(\d)(?:[.,](\d{1,17}))?e\+(\d\d?)")
_NAME_AND_ADDRESS = re.compile(r"([^<>]*)<([^<>]*)>")


def key(typed: str) -> str:
    if _SCIENTIFIC.fullmatch(typed.lower()):
        raise ValueError(f"the spreadsheet has rounded the key to {typed}; export it again as text")
    if len(typed) > MAX_KEY or len(lookup := license_key.canonical(typed)) < license_key.MIN_LENGTH:
        raise ValueError(f"a key has {license_key.MIN_LENGTH} to {MAX_KEY} letters and digits")
    if not (lookup.isascii() and typed.isprintable()):
        raise ValueError("a key has only Latin letters, digits and punctuation")
    if "***" in typed or typed.upper().startswith("XXXX-X"):
        raise ValueError("the key is masked; export the whole keys")
    if _is_prose(typed):
        raise ValueError(f"{typed[:40]!r} is, or has, words that are no part of a key")
    return typed


def date(typed: str | None, order: Order | None, default_time: time) -> datetime | None:
    if typed is None:
        return None
    digits = re.sub(r"^(\d{10})\.0+$", r"\1", _in_digits(typed[:60]))
    try:
        moment = dates.read_date(digits, order, default_time)
    except dates.Ambiguous:
        raise
    except ValueError:
        raise ValueError(f"{typed[:40]!r} is not a date; write it as 2030-12-31") from None
    if moment.year < 1980 or 2400 < moment.year < 2800:  # the latter are Buddhist years
        raise ValueError(f"{typed[:40]!r} is not in a likely year of the Western calendar")
    return moment


def number(name: str, typed: str, most: int) -> int:
    """Parse a whole number, also as Excel writes it: `3.0`, `1,000` or `7.12345678E+08`."""
    digits = _in_digits(vocabulary.plain(typed[:40]))
    found = re.fullmatch(
        r"(\d{1,16}|\d{1,3}(?:([ ,.'])\d{3})(?:\2\d{3}){0,4})(?:[.,]0{1,2})?", digits, re.ASCII
    )
    value = int(re.sub(r"\D", "", found[1])) if found else -1
    if not 0 <= value <= most:
        raise ValueError(f"{name} must be a whole number in plain digits, not {typed[:40]!r}")
    return value


def flag(name: str, typed: str) -> bool:
    if (word := vocabulary.plain(typed)) not in vocabulary.YES | vocabulary.NO:
        raise ValueError(f"{name} must be yes or no, not {typed[:40]!r}")
    return word in vocabulary.YES


def person(name: str, email: str) -> tuple[str, str | None]:
    """A name and an address, of which either cell may hold both, as `Ann Lee <ann@example.com>`."""
    if both := _NAME_AND_ADDRESS.fullmatch(email or name):
        name, email = (name if email else "") or both[1].strip(' "'), both[2].strip()
    if (email := email.removeprefix("mailto:").lower()) and not accounts.is_email(email):
        raise ValueError(f"{email[:80]!r} is not an e-mail address")
    return " ".join(name.split()), email or None


def listed(typed: str) -> list[str]:
    if len(found := re.findall(r"[^\s,;|]+", typed)) > _MAX_LISTED:
        raise ValueError(f"a cell lists over {_MAX_LISTED} machines or domains")
    return list({each.lower(): each for each in found if each != "-"}.values())


def _is_prose(typed: str) -> bool:
    """Whether a key's cell holds words, such as a row of totals or a key with a remark.

    A real key's groups all have one length.
    """
    words = typed.split()
    if len({len(word) for word in words}) == 1:
        return re.fullmatch(r"[A-Z][a-z]+", typed) is not None
    return any("@" in word or re.fullmatch(r"\(?[A-Za-z][a-z]{3,}[:,.)]?", word) for word in words)


def _in_digits(typed: str) -> str:
    """A number in scientific form as plain digits, if it has lost none. Other text is unchanged."""
    found = _SCIENTIFIC.fullmatch(typed.lower())
    if found and (len(found[2] or "") >= int(found[3]) or int(found[3]) <= 2):
        return f"{Decimal(typed.replace(',', '.')).normalize():f}"
    return typed
