"""Fetching, for many checks at once, the rows that their rules are about to ask for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from db.database import Session
from db.lookups import Lookup
from db.queries import credentials, devices, licenses, seats
from db.tables import Customer, Device, License, Login, Memo, Seat

_LICENSES = Lookup(License, "id")
_LOGINS, _SEATS, _CUSTOMERS = Lookup(Login, "id"), Lookup(Seat, "id"), Lookup(Customer, "id")
_MEMOS = Lookup(Memo, "name")


@dataclass(frozen=True, slots=True)
class Hint:
    """What a check names. A wrong or missing hint costs time, and changes no answer."""

    key: str | None = None  # in its canonical form
    license_id: str | None = None
    api_key: str | None = None  # the API key's digest
    login_id: str | None = None
    machine: str | None = None  # the machine's hash, in lower case
    owner: bool = False  # the license's owner is needed too
    standing: bool = False  # so are the machine's seats and trials, and `network`'s trials
    network: str | None = None
    memo: str | None = None


async def preload(session: Session, hints: Sequence[Hint]) -> None:
    api_keys = await credentials.API_KEYS.preload(session, (hint.api_key for hint in hints))
    logins = await _LOGINS.preload(session, (hint.login_id for hint in hints))
    held = await _SEATS.preload(session, (login.seat_id for login in logins))
    names = [*(hint.machine for hint in hints if not hint.standing), *(seat.name for seat in held)]
    await devices.BLOCKED.preload(session, names)
    if machines := await devices.BY_HASH.preload(session, (h.machine for h in hints if h.standing)):
        held += await _standing(session, machines, hints)

    seated = await licenses.BY_KEY.preload(session, (hint.key for hint in hints))
    others = {hint.key for hint in hints} - {each.lookup for each in seated}
    members = await credentials.MEMBER_KEYS.preload(session, others)
    ids = [*(hint.license_id for hint in hints), *(member.license_id for member in members)]
    seated += await _LICENSES.preload(session, ids)
    await seats.TAKEN.preload(session, (each.id for each in seated if not seats.has_many(each)))
    await _LICENSES.preload(
        session, [*(k.license_id for k in api_keys), *(s.license_id for s in held)]
    )
    owners = [each.owner_id for each in seated] if any(hint.owner for hint in hints) else []
    await _CUSTOMERS.preload(session, [*owners, *(login.customer_id for login in logins)])
    await _MEMOS.preload(session, (hint.memo for hint in hints))


async def _standing(session: Session, machines: list[Device], hints: Iterable[Hint]) -> list[Seat]:
    ids = {each.id for each in machines}
    held = await seats.ON_DEVICE.preload(session, ids)
    await licenses.TRIALS_ON.preload(session, ids)
    marks = await devices.MARKS.preload(session, ids)
    if unseated := ids - {seat.device_id for seat in held}:  # these may be offered a trial
        await licenses.TRIALS_FROM.preload(session, (hint.network for hint in hints))
        telling = (m.value for m in marks if m.device_id in unseated and m.kind != "cpu")
        await devices.SHOWING.preload(session, telling)
    return held
