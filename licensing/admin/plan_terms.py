"""Giving a plan's present terms to its running licenses, after a catalog edit."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass

from db.queries import licenses, memos, seats
from db.tables import EntryKind, License, SeatKind
from licensing.activation import file_delivery
from licensing.catalog import Terms
from licensing.errors import Code, Refused
from licensing.licenses import books, purchases
from licensing.licenses.books import Book
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import has_ended, terms_of, works_until
from licensing.licenses.term_edits import StoredTerms
from licensing.messages.notices import Notice
from licensing.roles import Permission
from licensing.work import Work

AT_ONCE = 100  # licenses; the sweep does the rest, so that customers do not wait
_JOBS = "new-terms"  # the memo of what is left to do


@dataclass(frozen=True)
class Preview:
    running: int
    changing: int
    losing_seats: int  # changing licenses that have more devices or domains than they would keep
    version: str  # a hash of the terms, so that a confirmation applies only to what was shown


async def preview(work: Work, product: str, plan: str) -> Preview:
    """Count the licenses that applying a plan's present terms would change.

    This reads every running license of the plan, so call it outside a write transaction.
    """
    work.require(Permission.LICENSES)
    terms, running, changing, losing = work.catalog.plan(product, plan).terms(), 0, 0, 0
    page = await _page(work, product, plan, "")
    while page:
        for license in _running(work, page):
            running += 1
            new = (await _with_terms(work, license, terms)).holdings()[license.id].terms(work.now)
            if new != license.terms:
                changing += 1
                losing += await _loses_seats(work, license, Terms.model_validate(new))
        page = await _page(work, product, plan, page[-1].id)
    return Preview(running, changing, losing, _version(terms))


async def apply(work: Work, *, product: str, plan: str, version: str | None = None) -> bool:
    """Start giving a plan's present terms to its running licenses.

    Returns whether all are done. What an admin changed on a single license stays.
    """
    work.require(Permission.LICENSES)
    terms = work.catalog.plan(product, plan).terms()
    if version not in (None, _version(terms)):
        raise Refused(Code.OFFER_CHANGED)
    work.record("terms-applied", product=product, plan=plan, reason=f"{product} {plan}")
    jobs = json.loads(await memos.recall(work.session, _JOBS) or "{}")
    jobs = {name: job for name, job in jobs.items() if name != f"{product} {plan}"}
    new = {f"{product} {plan}": {"terms": terms, "after": ""}}
    await memos.note(work.session, _JOBS, json.dumps(new | jobs))
    await carry_on(work, AT_ONCE)
    return new.keys().isdisjoint(json.loads(await memos.recall(work.session, _JOBS) or "{}"))


async def carry_on(work: Work, limit: int) -> int:
    """Apply pending terms to the next `limit` licenses. Returns `limit` if more remain, else 0."""
    jobs = json.loads(await memos.recall(work.session, _JOBS) or "{}")
    if not jobs:
        return 0
    name, job = next(iter(jobs.items()))
    product, plan = name.split()
    page = await _page(work, product, plan, job["after"], limit)
    for license in _running(work, page):
        if license in await purchases.settle(work, await _with_terms(work, license, job["terms"])):
            work.record("terms-changed", license=license)
            await tell_owner(work, license, Notice.TERMS_CHANGED, seats=terms_of(license).seats)
            await file_delivery.send_all_fresh(work, license)
    if len(page) < limit:
        del jobs[name]
    else:
        job["after"] = page[-1].id
    await memos.note(work.session, _JOBS, json.dumps(jobs))
    return limit if jobs else 0


async def _page(
    work: Work, product: str, plan: str, after: str, limit: int = 500
) -> Sequence[License]:
    return await licenses.running_on(
        work.session, product, plan, work.now, after=after, limit=limit
    )


def _running(work: Work, page: Sequence[License]) -> list[License]:
    return [each for each in page if not has_ended(works_until(each), work.now)]


async def _with_terms(work: Work, license: License, terms: StoredTerms) -> Book:
    book = await books.open_book(work, license)
    book.enter(license, EntryKind.NEW_TERMS, terms=terms)
    return book


async def _loses_seats(work: Work, license: License, new: Terms) -> bool:
    old = terms_of(license)
    for kind, had, has in (
        (SeatKind.DEVICE, old.seats, new.seats),
        (SeatKind.DOMAIN, old.domains, new.domains),
    ):
        if has < had and len(await seats.taken(work.session, license.id, kind)) > has:
            return True
    return False


def _version(terms: StoredTerms) -> str:
    return hashlib.sha256(json.dumps(terms, sort_keys=True).encode()).hexdigest()[:6]
