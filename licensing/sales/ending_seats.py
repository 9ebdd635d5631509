"""Warning an owner whose added seats end before their license does."""

from db.queries import customers, memos, seats
from db.tables import License, SeatKind
from licensing.catalog import Terms
from licensing.licenses import books
from licensing.licenses.purchases import SEATS_WARNING
from licensing.licenses.standing import describe, is_good
from licensing.messages.notices import Notice, tell
from licensing.work import Work


async def warn(work: Work, license: License) -> None:
    """Tell the owner if seats that are in use will end: at once, and again a week before."""
    if license.review_at is None or not is_good(license, work.now):
        return
    holding = (await books.open_book(work, license)).holdings()[license.id]
    if (end := holding.added_seats_end_at(work.now)) is None:
        return
    left = Terms.model_validate(holding.terms(end))
    kind, room = (SeatKind.DOMAIN, left.domains) if left.domains else (SeatKind.DEVICE, left.seats)
    memo, told = f"seats end {license.id}", f"{end.isoformat()} {end - work.now <= SEATS_WARNING}"
    in_use = len(await seats.taken(work.session, license.id, kind))
    if in_use > room and await memos.recall(work.session, memo) != told:
        await memos.note(work.session, memo, told)
        facts = describe(work, license) | {"due_at": end, "in_use": in_use, "room": room}
        tell(
            work, await customers.by_id(work.session, license.owner_id), Notice.SEATS_ENDING, facts
        )
