"""Moving licenses in from another system, with their keys. A known key is left as it is."""

import asyncio
from dataclasses import dataclass, field

from db.queries import customers, licenses
from db.tables import Customer, License
from licensing.activation import devices, seats
from licensing.desk import Desk
from licensing.formats.device_request import DeviceRequest
from licensing.formats.license_table import UnknownEncoding, read_table
from licensing.licenses import grants, reminders
from licensing.people import accounts
from licensing.people.customers import rename, with_telegram_id
from licensing.sites import domains
from licensing.transfer.import_rows import Choices, Entry, interpret
from licensing.work import Actor, Work

_BATCH = 100  # customers wait for the same write lock


@dataclass(frozen=True)
class Preview:
    new: list[Entry] = field(default_factory=list)
    known: int = 0
    faults: list[tuple[int, str]] = field(default_factory=list)  # by line
    ignored: list[str] = field(default_factory=list)  # headings
    # Which of `Choices` must be made before anything can be imported, and why.
    question: tuple[str, str] | None = None


async def preview(desk: Desk, content: bytes, choices: Choices) -> Preview:
    """Changes nothing. Raises `BadTable`."""
    try:
        table = await asyncio.to_thread(read_table, content, choices.encoding)
    except UnknownEncoding:
        return Preview(question=("encoding", "the file is not UTF-8; which encoding is it in?"))
    reading = await asyncio.to_thread(interpret, table, desk.catalog, choices, desk.clock())
    if reading.ambiguous:
        line, typed = reading.ambiguous
        why = f"line {line} has the date {typed}; does the day or the month come first?"
        return Preview(faults=reading.faults, question=("dates", why))
    new = []
    async with desk.look() as work:
        for start in range(0, len(reading.entries), _BATCH):
            new += await _unknown(work, reading.entries[start : start + _BATCH])
    return Preview(new, len(reading.entries) - len(new), reading.faults, table.ignored)


async def carry_out(desk: Desk, actor: Actor, previewed: Preview) -> int:
    """Returns how many it added. If it is interrupted, running it again adds the rest."""
    added = 0
    for start in range(0, len(previewed.new), _BATCH):
        async with desk.work(actor) as work:
            for entry in await _unknown(work, previewed.new[start : start + _BATCH]):
                await _add(work, entry)
                added += 1
    return added


async def _unknown(work: Work, entries: list[Entry]) -> list[Entry]:
    known = await licenses.known_keys(work.session, [entry.lookup for entry in entries])
    return [entry for entry in entries if entry.lookup not in known]


async def _add(work: Work, entry: Entry) -> None:
    plan = work.catalog.plan(entry.product, entry.plan)
    plan = plan.model_copy(update={"seats": entry.seats or plan.seats})
    owner = await _owner(work, entry)
    license = grants.create(work, entry.product, entry.plan, plan, None)
    license.key, license.lookup, license.state = entry.key, entry.lookup, entry.state
    if entry.starts_at or entry.ends_at or entry.lifetime:
        license.starts_at = entry.starts_at or min(work.now, entry.ends_at or work.now)
        license.ends_at = entry.ends_at
        reminders.arm(work, license)
    await _seat(work, license, entry)
    license.owner_id = owner.id if owner else None  # only now, so that no seat sends them news
    work.record("imported", license=license, reason=entry.name, line=entry.line)


async def _owner(work: Work, entry: Entry) -> Customer | None:
    owner = await customers.by_email(work.session, entry.email) if entry.email else None
    if entry.telegram_id:
        account, owner = owner, await with_telegram_id(work, entry.telegram_id)
        if entry.email and account is None and owner.email is None:
            accounts.give_address(owner, entry.email)
    elif entry.email and owner is None:
        owner = await accounts.create(work, email=entry.email)
    if owner and not owner.name:
        rename(owner, entry.name)
    return owner


async def _seat(work: Work, license: License, entry: Entry) -> None:
    for number, machine in enumerate(entry.machines, 1):
        request = DeviceRequest(product=entry.product, hash=machine)
        device = await devices.sight(work, request)
        seats.take(work, license, device, request, None).seat.number = number
    for domain in entry.domains:
        await domains.attach(work, license=license, typed=domain)
