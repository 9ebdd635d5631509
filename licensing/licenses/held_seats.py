"""The seats that a license holds: how many it may have, their order, and freeing them."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from db.queries import checks, seats
from db.tables import License, Seat, SeatKind
from licensing.formats import domain_name
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import terms_of
from licensing.messages.languages import DEFAULT, LOCALES, Texts
from licensing.messages.notices import Notice
from licensing.work import Work

MAX_NAME, _ON_A_BUTTON = 40, 18
_TOLD_SINGLY = 10  # if more seats are freed at once, they share one notice


def capacity(license: License, kind: str) -> int:
    terms = terms_of(license)
    return terms.domains if kind == SeatKind.DOMAIN else terms.seats


def free(work: Work, license: License, seat: Seat, *, moved: bool) -> None:
    seat.freed_at, seat.refresh_at, seat.moved = work.now, None, moved
    seat.lease_ends_at = None
    event = work.record(
        "seat-moved" if moved else "seat-freed", license=license, seat=label_of(seat)
    )
    event.customer_id = seat.customer_id or event.customer_id  # the seat's own user


async def recent_moves(work: Work, license: License, kind: str, days: int) -> list[datetime]:
    """When seats were freed by moves that still count against a quota. Oldest first."""
    since = work.now - timedelta(days=days)
    history = await seats.history(work.session, license.id, kind)
    return sorted(s.freed_at for s in history if s.moved and s.freed_at and s.freed_at > since)


async def stalest_first(work: Work, license: License, kind: str = SeatKind.DEVICE) -> list[Seat]:
    taken = await seats.taken(work.session, license.id, kind)
    seen = await last_seen(work, license, taken)
    return sorted(taken, key=lambda seat: (not seat.withheld, seen[seat.id]))


async def last_seen(work: Work, license: License, taken: Sequence[Seat]) -> dict[int, datetime]:
    """When each seat was last seen, by seat id: taken, asking for its file, or passing a check."""
    passed = await checks.last_passed(work.session, license.id) if taken else {}

    def latest(seat: Seat) -> datetime:
        checked = (passed.get(name) for name in (seat.name, seat.later_name or ""))
        return max(filter(None, (seat.taken_at, seat.seen_at, *checked)))

    return {seat.id: latest(seat) for seat in taken}


def name_of(seat: Seat, *, short: bool = False) -> str | dict[str, object]:
    """A seat as the `device` fact of a message, which words an unnamed one in its own language.

    With `short`, the name fits a button on a phone.
    """
    if seat.kind == SeatKind.DOMAIN:
        return domain_name.readable(seat.name)
    if name := str(seat.nickname or seat.request.get("details", {}).get("machine_name") or ""):
        return f"{name[: _ON_A_BUTTON - 1]}…" if short and len(name) > _ON_A_BUTTON else name
    return {"number": seat.number, "added": None if short else seat.taken_at.date().isoformat()}


def label_of(seat: Seat, language: str = DEFAULT) -> str:
    name = name_of(seat)
    return name if isinstance(name, str) else Texts(LOCALES, language).unnamed_device(name)


def rename(work: Work, license: License, seat: Seat, name: str) -> None:
    """Set a seat's nickname. An empty name restores its default label."""
    seat.nickname = (
        " ".join("".join(c if c.isprintable() else " " for c in name).split())[:MAX_NAME] or None
    )
    work.record("seat-renamed", license=license, seat=label_of(seat))


async def trim(work: Work, license: License, kind: str, most: int) -> None:
    """Keep the seats that were seen most recently, and tell the owner which went."""
    taken = await stalest_first(work, license, kind)
    going = taken[: max(len(taken) - most, 0)]
    for seat in going:
        free(work, license, seat, moved=False)
    labels = [name_of(seat) for seat in going]
    if len(labels) > _TOLD_SINGLY:
        first = "; ".join(map(label_of, going[:_TOLD_SINGLY]))
        labels = [f"{first} (+{len(labels) - _TOLD_SINGLY})"]
    for label in labels:
        await tell_owner(work, license, Notice.SEAT_FREED, device=label)
