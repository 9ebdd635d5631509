"""Which of an account's licenses a login uses."""

from datetime import datetime

from db.queries import licenses
from db.tables import Customer, License
from licensing.licenses import updates
from licensing.licenses.standing import is_good, is_trial, longest_first
from licensing.work import Work


async def best(work: Work, customer: Customer, product: str | None) -> License | None:
    return next(iter(await _best_first(work, customer, product)), None)


async def serving(
    work: Work, customer: Customer, present: License, released_at: datetime | None
) -> License | None:
    """The present one if it unlocks this release, or else another of its product that does.

    None if none is good. Raises `UPDATES_EXPIRED` if the good ones are all for earlier releases.
    """
    if is_good(present, work.now) and updates.covers(present, released_at, work.now):
        return present
    owned = await _best_first(work, customer, present.product)
    good = [each for each in owned if is_good(each, work.now)]
    covering = [each for each in good if updates.covers(each, released_at, work.now)]
    if good and not covering:
        updates.require_covered(work, good[0], released_at)
    return next(iter(covering), None)


async def _best_first(work: Work, customer: Customer, product: str | None) -> list[License]:
    held = await licenses.of_customer(work.session, customer.id, product)
    owned = longest_first([each for each in held if each.owner_id == customer.id], work.now)
    return sorted(owned, key=lambda each: (not is_good(each, work.now), is_trial(each)))
