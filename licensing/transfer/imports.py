"""Moving licenses in from another system, with their keys. A second run adds only the new."""

import asyncio
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from db.queries import customers, licenses
from db.tables import Customer, Hold, Imported, License, State
from licensing.activation import devices, seats
from licensing.desk import Desk
from licensing.formats import license_key
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants, reminders, states
from licensing.messages.links import digest_of
from licensing.people import accounts, erased, linking
from licensing.people.customers import rename, with_telegram_id
from licensing.roles import Permission
from licensing.sites import domains
from licensing.transfer import import_corrections
from licensing.transfer.import_corrections import Correction
from licensing.transfer.import_entries import Choices, Entry, Reading
from licensing.transfer.import_rows import interpret
from licensing.transfer.license_table import (
    Column,
    SeveralSheets,
    Table,
    UnknownEncoding,
    read_table,
)
from licensing.work import Actor, Work

_BATCH = 50  # small, since customers wait for the same write lock
_QUESTIONS = {
    "column": "the column {heading!r} is not read, but has {example!r}; what does it hold?",
    "status": "what does the status {word!r} mean?",
    "dates": "line {line} has the date {date}; does the day or the month come first?",
    "empty_end": "line {line} has no end; is it for life, or not yet used?",
}


@dataclass(frozen=True)
class Preview:
    new: list[Entry] = field(default_factory=list)
    known: int = 0
    faults: list[tuple[int, str]] = field(default_factory=list)  # by line
    ignored: list[str] = field(default_factory=list)  # headings
    # Which of `Choices` must be made before anything can be imported, and why.
    question: tuple[str, str] | None = None
    facts: dict[str, str] = field(default_factory=dict)  # that the question names
    sheets: list[str] = field(default_factory=list)  # to choose from, if that is the question
    tool: str | None = None  # that the table was recognised as coming from
    layout: list[Column] = field(default_factory=list)
    statuses: dict[str, str | None] = field(default_factory=dict)
    unknown_names: dict[str, str] = field(default_factory=dict)
    corrections: list[Correction] = field(default_factory=list)  # made only with `update`
    update: bool = False
    remarks: list[tuple[int, str]] = field(default_factory=list)  # on known keys, by line

    @property
    def total(self) -> int:
        return len(self.new) + len(self.corrections) * self.update


async def preview(desk: Desk, content: bytes, choices: Choices) -> Preview:
    """What importing the file would do, or a question to answer first. Raises `BadTable`.

    Nothing is changed.
    """
    try:
        table = await asyncio.to_thread(
            read_table, content, choices.encoding, choices.columns, choices.sheet
        )
    except SeveralSheets as error:
        return Preview(question=("sheet", str(error)), sheets=error.names)
    except UnknownEncoding:
        return Preview(question=("encoding", "the file is not UTF-8; which encoding is it in?"))
    shown = Preview(
        ignored=table.ignored,
        tool=table.tool.name if table.tool else None,
        layout=table.layout,
        update=choices.update,
    )
    if "key" not in table.columns:
        return replace(
            shown, question=("column", 'no heading names a "key" column; which has the keys?')
        )
    reading = await asyncio.to_thread(interpret, table, desk.catalog, choices, desk.clock())
    shown = replace(
        shown, faults=reading.faults, statuses=reading.statuses, unknown_names=reading.unknown_names
    )
    if question := _question(table, reading):
        topic, facts = question
        return replace(shown, question=(topic, _QUESTIONS[topic].format(**facts)), facts=facts)
    for start in range(0, len(reading.entries), _BATCH):
        async with desk.look() as work:
            await _sort_out(work, reading.entries[start : start + _BATCH], shown)
    return replace(shown, known=len(reading.entries) - len(shown.new))


async def carry_out(
    desk: Desk, actor: Actor, previewed: Preview, progress: Callable[[int], None] | None = None
) -> int:
    """Import the previewed licenses in batches, and return how many were added.

    If the import is interrupted, running it again does the rest.
    """
    actor.require(Permission.DATA)
    steps = [*previewed.new, *(previewed.corrections if previewed.update else ())]
    added = 0
    for start in range(0, len(steps), _BATCH):
        batch, began = steps[start : start + _BATCH], time.monotonic()
        async with desk.work(actor) as work:
            for entry in await _unknown(work, [each for each in batch if isinstance(each, Entry)]):
                await _add(work, entry)
                added += 1
            for correction in (each for each in batch if isinstance(each, Correction)):
                await import_corrections.apply(
                    work, correction.entry, await _owner(work, correction.entry)
                )
        if progress:
            progress(start + len(batch))
        if start + _BATCH < len(steps):  # pause, since SQLite does not queue waiting writers
            await asyncio.sleep(min(time.monotonic() - began, 0.12))
    return added


def _question(table: Table, reading: Reading) -> tuple[str, dict[str, str]] | None:
    for column in (column for column in table.layout if column.doubtful):
        return "column", {"heading": column.heading, "example": column.example}
    for word in (word for word, meaning in reading.statuses.items() if meaning is None):
        return "status", {"word": word}
    if reading.ambiguous:
        line, typed = reading.ambiguous
        return "dates", {"line": str(line), "date": typed}
    if reading.open_end:
        return "empty_end", {"line": str(reading.open_end)}
    return None


async def _sort_out(work: Work, entries: list[Entry], into: Preview) -> None:
    new = await _unknown(work, entries)
    into.new.extend(new)
    for entry in (each for each in entries if not any(each is other for other in new)):
        found, remark = await import_corrections.compare(work, entry)
        into.corrections.extend([found] if found else [])
        into.remarks.extend([(entry.line, remark)] if remark else [])


async def _unknown(work: Work, entries: list[Entry]) -> list[Entry]:
    """The entries whose keys are new to the desk. A key that was replaced here is not new."""
    known = await licenses.known_keys(work.session, [entry.lookup for entry in entries])
    former = await licenses.former_keys(
        work.session, [digest_of(entry.lookup) for entry in entries]
    )
    return [e for e in entries if e.lookup not in known and digest_of(e.lookup) not in former]


async def _add(work: Work, entry: Entry) -> None:
    plan = work.catalog.plan(entry.product, entry.plan)
    plan = plan.model_copy(
        update=entry.terms | {"days": None if entry.lifetime else entry.days or plan.days}
    )
    owner = await _owner(work, entry)
    is_free = entry.id and await licenses.by_id(work.session, entry.id) is None
    license = grants.create_empty(work, entry.product, entry.plan, plan, None)
    license.id = entry.id if entry.id and is_free else license.id  # existing files name this id
    license.key, license.lookup, license.imported = entry.key, entry.lookup, Imported.UNCHANGED
    states.set_holds(license, {} if entry.state == State.ACTIVE else {Hold(entry.state): None})
    is_erased = bool(owner and owner.erased_as)
    license.usage, license.note = entry.usage, None if is_erased else entry.note
    if entry.starts_at or entry.ends_at or (entry.lifetime and not entry.unused):
        license.starts_at = entry.starts_at or min(work.now, entry.ends_at or work.now)
        license.ends_at = entry.ends_at
        reminders.arm(work, license)
    grants.open_ledger(work, license)
    await _seat(work, license, entry)
    license.owner_id = owner.id if owner else None  # only now, so that no seat sends them news
    for key in entry.other_keys:
        if not await licenses.known_keys(work.session, [lookup := license_key.canonical(key)]):
            spent = grants.create(work, entry.product, entry.plan, plan, owner)
            spent.key, spent.lookup, spent.state = key, lookup, State.CANCELLED
            spent.merged_into, spent.used = license.id, True
    work.record(
        "imported", license=license, reason=None if is_erased else entry.name, line=entry.line
    )


async def _owner(work: Work, entry: Entry) -> Customer | None:
    """Find or create the entry's owner. For an erased person, that is their nameless record."""
    if nameless := await erased.record_of(work, email=entry.email, telegram_id=entry.telegram_id):
        return nameless
    if entry.telegram_id and await erased.at_address(work, entry.email):
        return await with_telegram_id(work, entry.telegram_id)  # without the address or its name
    owner = await customers.by_email(work.session, entry.email) if entry.email else None
    if entry.telegram_id:
        account, owner = owner, await with_telegram_id(work, entry.telegram_id)
        if entry.email and account is None and owner.account is None:
            await linking.link(
                work, owner, await accounts.create(work, email=entry.email, name=entry.name)
            )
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
