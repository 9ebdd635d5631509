"""Loading a license's ledger, with the ledgers of the licenses that plan changes tie it to."""

from db.queries import ledger as stored
from db.queries import licenses, payments
from db.tables import LedgerEntry, License, Payment
from licensing.licenses import old_ledgers
from licensing.licenses.ledger import Book as Book
from licensing.work import Work


async def open_book(work: Work, *of: License) -> Book:
    """Load the ledgers of these licenses, and of every license that plan changes tie them to.

    This only reads. `purchases.settle` stores the entries that are then added.
    """
    book, waiting = Book(work.now, {}, []), {each.id for each in of}
    entries: dict[int, LedgerEntry] = {}
    paid: dict[str, list[Payment]] = {}  # of an earlier release's licenses that have no entries
    while waiting:
        each = await licenses.by_id(work.session, waiting.pop())
        if each is None or each.id in book.licenses:
            continue
        book.licenses[each.id] = each
        found = await stored.touching(work.session, each.id)
        entries |= {entry.id: entry for entry in found}
        waiting |= {id for e in found for id in (e.license_id, e.replaces_id) if id}
        if not (each.in_ledger or any(entry.license_id == each.id for entry in found)):
            paid[each.id] = list(await payments.where(work.session, license_id=each.id))
            waiting |= await old_ledgers.carried_between(work, paid[each.id])
    book.entries.extend(entries[number] for number in sorted(entries))
    if not all(each.in_ledger for each in book.licenses.values()):
        await old_ledgers.complete(work, book, paid)
    return book
