"""Correcting an imported license from a later table. Changes made at this desk since stay."""

import json
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any

from db.queries import customers, licenses, seats
from db.tables import Customer, EntryKind, Imported, License, SeatKind, State
from licensing.activation import file_delivery
from licensing.licenses import books, handover, purchases, reminders, states
from licensing.licenses.standing import end_of, is_lifetime, terms_of, validity
from licensing.people import erased
from licensing.sites import domains
from licensing.transfer.import_entries import Entry, why_same
from licensing.work import Work

_REASON = "corrected by an import"


@dataclass(frozen=True)
class Correction:
    entry: Entry
    changes: list[tuple[str, str, str]]  # what changes, its old value, and its new one


async def compare(work: Work, entry: Entry) -> tuple[Correction | None, str | None]:
    """How the table differs from the license that has its key, and any remark on that."""
    license = await licenses.by_key(work.session, entry.lookup)
    if license is None or license.lookup != entry.lookup:
        return None, "its key has been replaced or merged here, so it is left as it is"
    same = why_same(entry.key, license.key)
    if license.product == entry.product:
        entry = _with_its_plans_days(work, license, entry)
    if not (changes := await _changes(work, license, entry)):
        return None, f"its key is here already{same}" if same else None
    if license.product != entry.product or license.imported is None:
        return None, f"its key is that of another license here{same}"
    if license.imported == Imported.CHANGED:
        return None, "it has been paid for or changed here since, so it is left as it is"
    return Correction(entry, changes), None


async def apply(work: Work, entry: Entry, owner: Customer | None) -> None:
    correction, _ = await compare(work, entry)
    license = await licenses.by_key(work.session, entry.lookup)
    if correction is None or license is None:
        return
    entry, changed = correction.entry, {name for name, *_ in correction.changes}
    if "term" in changed:
        await _set_term(work, license, entry)
    if changed & {"plan", "terms"}:
        book = await books.open_book(work, license)
        plan = work.catalog.plan(entry.product, entry.plan)
        terms = plan.model_copy(update=_terms(work, license, entry)).terms()
        book.enter(license, EntryKind.NEW_TERMS, terms=terms)
        license.plan = entry.plan
        await purchases.settle(work, book, _REASON)
    for domain in await _new_domains(work, license, entry):
        await domains.attach(work, license=license, typed=domain)
    if owner and "owner" in changed:
        await handover.change_owner(work, license, owner, reason=_REASON)
    if "status" in changed:
        earlier = states.admins_holds(license)  # the table's status replaces these
        await states.enter(work, license, State(entry.state), _REASON)
        if entry.state != State.ACTIVE and earlier:
            await states.lift(work, license, earlier, _REASON)
    license.imported = Imported.UNCHANGED
    work.record("edited", license=license, reason=_REASON)
    await file_delivery.send_all_fresh(work, license)


async def _changes(work: Work, license: License, entry: Entry) -> list[tuple[str, str, str]]:
    """Each difference between license and entry, as (what, old, new). Empty cells are skipped."""
    held = terms_of(license).model_dump(warnings=False)
    owner = await customers.by_id(work.session, license.owner_id)
    terms = {n: value for n, value in _terms(work, license, entry).items() if held[n] != value}
    pairs = {
        "status": (license.state, entry.state if entry.has_state else license.state),
        "plan": (license.plan, entry.plan),
        "terms": (_listed({name: held[name] for name in terms}), _listed(terms)),
        "domains": ("", ", ".join(await _new_domains(work, license, entry))),
    }
    if _has_another_term(license, entry):
        pairs["term"] = (
            validity(license),
            f"{entry.term} {entry.ends_at:%H:%M} UTC" if entry.ends_at else entry.term,
        )
    # Whoever has redeemed the key in chat since is not put out by an address in the table.
    named = entry.telegram_id or (None if owner and owner.chat else entry.email)
    known_as = [name for e in (owner.records if owner else ()) for name in (e.telegram_id, e.email)]
    is_erased = await erased.at_address(work, entry.email) or await erased.record_of(
        work, email=None, telegram_id=entry.telegram_id
    )
    if named and named not in known_as and not is_erased:
        pairs["owner"] = (owner.label if owner else "", str(named))
    return [(name, old, new) for name, (old, new) in pairs.items() if old != new]


def _with_its_plans_days(work: Work, license: License, entry: Entry) -> Entry:
    """The entry with its new plan's length, if it moves an unused key and gives no term."""
    has_a_term = license.starts_at or entry.ends_at or entry.lifetime or entry.days
    if license.plan == entry.plan or has_a_term:
        return entry
    days = work.catalog.plan(entry.product, entry.plan).days
    return replace(entry, days=days, lifetime=days is None)


def _terms(work: Work, license: License, entry: Entry) -> dict[str, Any]:
    """The entry's terms laid over the license's, or over the new plan's if the plan changes."""
    held = terms_of(license).model_dump(warnings=False)
    if license.plan != entry.plan:
        sold = work.catalog.plan(entry.product, entry.plan).model_dump(warnings=False)
        held = {name: sold[name] for name in held}
    return held | entry.terms


def _has_another_term(license: License, entry: Entry) -> bool:
    if entry.ends_at:
        return license.ends_at is None or license.ends_at.replace(microsecond=0) != entry.ends_at
    if entry.lifetime:
        return not is_lifetime(license)
    return bool(entry.days) and license.starts_at is None and license.days != entry.days


async def _set_term(work: Work, license: License, entry: Entry) -> None:
    """Give the license the entry's term: cut the ledger's time to nothing, and enter it anew."""
    book = await books.open_book(work, license)
    license.days, license.ends_at = entry.days, entry.ends_at
    if entry.ends_at:
        license.starts_at = min(license.starts_at or entry.starts_at or work.now, entry.ends_at)
    start, end = book.start_of(license), end_of(license, work.now)
    book.enter(license, EntryKind.END, at=start, span=timedelta())
    book.enter(license, EntryKind.EXTENSION, at=start, span=end and end - start)
    book.store(work.session)
    reminders.arm(work, license)


async def _new_domains(work: Work, license: License, entry: Entry) -> list[str]:
    """The entry's domains that the license has never had, so one given up here stays off."""
    had = await seats.history(work.session, license.id, SeatKind.DOMAIN) if entry.domains else ()
    return sorted(set(entry.domains) - {seat.name for seat in had})


def _listed(terms: dict[str, object]) -> str:
    return ", ".join(
        f"{name} = {json.dumps(value, ensure_ascii=False)}" for name, value in terms.items()
    )
