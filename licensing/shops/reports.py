"""What the desk needs of a shop, and the helpers that the shops' readers share."""

import hmac
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Protocol

from db.tables import NoteKind, Sale, ShopNote
from licensing.messages.languages import language_for
from licensing.people.accounts import is_email

TOLERANCE = 300  # seconds between a signature's time and ours
MAX_ID = 255


@dataclass
class Report:
    sales: list[Sale] = field(default_factory=list)
    notes: list[ShopNote] = field(default_factory=list)


class Shop(Protocol):
    """A module that turns one shop's webhook events into reports."""

    NAME: str
    HEADER: str  # the HTTP header that holds the signature
    EVENT_ID: str  # the field of an event that holds its id
    SUBSCRIPTION_EVENTS: tuple[str, ...]  # the events that report a subscription's items

    def is_signed(self, body: bytes, header: str, secret: str, now: float) -> bool: ...

    def read(self, event: dict[str, Any]) -> Report: ...


def signature_fits(
    body: bytes,
    secret: str,
    now: float,
    parts: Iterable[str],
    *,
    time_name: str,
    separator: str,
    signature_name: str,
) -> bool:
    """Whether a header's `name=value` parts hold a recent HMAC of its time and the body."""
    pairs = [part.strip().partition("=")[::2] for part in parts]
    stamp = next((value for name, value in pairs if name == time_name), "")
    if not (secret and stamp.isascii() and stamp.isdigit() and len(stamp) < 12):
        return False
    mac = hmac.new(secret.encode(), f"{stamp}{separator}".encode() + body, "sha256").hexdigest()
    sent = (value.encode(errors="replace") for name, value in pairs if name == signature_name)
    fits = any(hmac.compare_digest(each, mac.encode()) for each in sent)
    return fits and abs(now - int(stamp)) <= TOLERANCE


def dig(value: Any, *paths: str) -> Any:
    """The first of these dotted paths that leads to something."""
    for path in paths:
        found = value
        for name in path.split("."):
            found = found.get(name) if isinstance(found, dict) else None
        if found is not None:
            return found
    return None


def id_of(value: Any) -> str | None:
    """A reference is an id, or the object that has it."""
    return text_of(value.get("id") if isinstance(value, dict) else value) or None


def ids_of(*values: Any) -> list[str]:
    return [*filter(None, map(id_of, values))]


def required_id(value: Any) -> str:
    if (found := id_of(value)) is None:
        raise ValueError("it lacks an id")
    return found


def note(kind: NoteKind, about: Any, name: Any = None, rank: int = 0, **data: object) -> ShopNote:
    """A new note. The inbox fills in its shop."""
    return ShopNote(
        shop="", kind=kind, about=required_id(about), name=id_of(name) or "", rank=rank, data=data
    )


def sale(charge: Any, **fields: Any) -> Sale:
    return Sale(charge=required_id(charge), **fields)


def text_of(value: Any) -> str:
    """A shop's text, cut to length and without characters that a database would refuse."""
    words = value[:MAX_ID] if isinstance(value, str) else ""
    return "".join(each if each.isprintable() else " " for each in words).strip()


def email_of(value: Any) -> str | None:
    email = text_of(value).lower()
    return email if is_email(email) else None


def buyer_note(
    about: Any, email: Any, name: Any, locale: Any, rank: int = 0, **more: object
) -> ShopNote:
    made = note(NoteKind.BUYER, about, rank=rank)
    made.email = email_of(email)
    made.data = {"name": text_of(name), "language": language_for(text_of(locale)), **more}
    return made
