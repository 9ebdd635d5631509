"""Finding licenses."""

from collections.abc import Collection, Iterable, Sequence
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import bindparam, case, delete, extract, func, or_, select, text, union_all, update
from sqlalchemy.orm import aliased
from sqlmodel import col

from db.database import Session
from db.lookups import Lookup
from db.lookups import by_id as row_by_id
from db.tables import Customer, Hold, Holder, License, Outcome, Payment, State
from db.tables.licenses import FormerKey

_LONGEST_GRACE = timedelta(days=365)
BY_KEY = Lookup(License, "lookup")
TRIALS_ON = Lookup(License, "trial_device_id")
TRIALS_FROM = Lookup(License, "trial_network")
_LINKED = select(col(Customer.linked_id)).where(col(Customer.id) == bindparam("customer"))
_OWNED_OR_HELD = select(License).where(
    col(License.id).in_(
        union_all(
            select(col(License.id)).where(col(License.owner_id) == bindparam("customer")),
            select(col(License.id)).where(col(License.owner_id) == _LINKED.scalar_subquery()),
            select(col(Holder.license_id)).where(col(Holder.customer_id) == bindparam("customer")),
        )
    ),
    col(License.merged_into).is_(None),
)
_TRIALS_AROUND = select(License).where(
    or_(
        col(License.trial_device_id) == bindparam("device"),
        col(License.owner_id) == bindparam("customer"),
        col(License.trial_network) == bindparam("network"),
    )
)


def has_run_out(now: datetime) -> Any:
    """Whether a license's end and grace have passed: `standing.works_until`, in SQL."""
    end = col(License.ends_at)
    days = func.coalesce(col(License.terms)["grace_days"].as_integer(), 0)
    grace_days = case((col(License.renews) & (days == 0), 1), else_=days)
    past_grace = extract("epoch", end) + 86_400 * grace_days <= int(now.timestamp())
    return (
        end.is_not(None)
        & (end <= now)
        & ((end <= now - _LONGEST_GRACE) | (grace_days == 0) | past_grace)
    )


async def by_id(session: Session, license_id: str | None) -> License | None:
    return await row_by_id(session, License, license_id)


async def by_key(session: Session, lookup: str) -> License | None:
    return await current(session, next(iter(await BY_KEY.of(session, lookup)), None))


async def current(session: Session, license: License | None) -> License | None:
    """The license itself, or its successor if it was merged into or replaced by another."""
    return license and (await by_id(session, license.merged_into) or license)


async def any_exist(session: Session) -> bool:
    return await session.scalar(select(col(License.id)).limit(1)) is not None


async def known_keys(session: Session, lookups: Collection[str]) -> set[str]:
    return set(
        await session.scalars(select(col(License.lookup)).where(col(License.lookup).in_(lookups)))
    )


async def of_customer(
    session: Session, customer_id: int, product: str | None = None
) -> list[License]:
    """The licenses that a customer or their linked record owns, or whose key the customer sent."""
    found = await session.scalars(_OWNED_OR_HELD, {"customer": customer_id})
    return [license for license in found if product in (None, license.product)]


async def trials_around(
    session: Session, product: str, device_id: int, customer_id: int | None, network: str | None
) -> list[License]:
    """The product's trials on this device, of this customer, or from this network."""
    values = {"device": device_id, "customer": customer_id, "network": network}
    found: Iterable[License]
    if customer_id:
        found = await session.scalars(_TRIALS_AROUND, values)
    else:
        nearby = await TRIALS_FROM.of(session, network) if network else ()
        found = {
            each.id: each for each in (*await TRIALS_ON.of(session, device_id), *nearby)
        }.values()
    return [license for license in found if license.trial_device_id and license.product == product]


async def trials_on(session: Session, device_ids: Collection[int]) -> Sequence[License]:
    return await TRIALS_ON.of_each(session, device_ids)


async def holder(session: Session, customer_id: int, license_id: str) -> Holder | None:
    return await session.get(Holder, (customer_id, license_id))


async def merged_into(session: Session, license_id: str) -> Sequence[License]:
    query = select(License).where(col(License.merged_into) == license_id)
    return (await session.scalars(query)).all()


async def drop_holders(session: Session, license_id: str, *, members_too: bool = True) -> None:
    query = delete(Holder).where(col(Holder.license_id) == license_id)
    await session.execute(query if members_too else query.filter_by(member_id=None))


async def withdrawn(session: Session, product: str) -> list[tuple[str, str]]:
    """The id and state of each license that is not active."""
    query = select(col(License.id), col(License.state)).where(
        col(License.product) == product,
        text("license.state != 'active'"),  # as in its index, which SQLite would otherwise skip
        col(License.merged_into).is_(None),
    )
    # A license replaced by a plan change still has files in use, so it takes its successor's state.
    replaced = aliased(License)
    theirs = query.with_only_columns(col(replaced.id), col(License.state)).where(
        col(replaced.merged_into) == License.id, col(replaced.starts_at).is_not(None)
    )
    found = await session.execute(union_all(query, theirs))
    return [(license_id, state) for license_id, state in found]


async def due_for_reminder(session: Session, now: datetime, limit: int) -> Sequence[License]:
    query = select(License).where(col(License.remind_at) <= now).order_by(col(License.remind_at))
    return (await session.scalars(query.limit(limit))).all()


async def reconsider_reminders(session: Session, product: str, now: datetime) -> None:
    for end in (col(License.ends_at), col(License.updates_until)):
        query = update(License).where(col(License.product) == product, end > now)
        await session.execute(query.values(remind_at=now))


async def holders(session: Session, license_id: str) -> Sequence[Holder]:
    return (await session.scalars(select(Holder).filter_by(license_id=license_id))).all()


async def due_for_review(session: Session, now: datetime, limit: int) -> Sequence[License]:
    query = select(License).where(col(License.review_at) <= now).order_by(col(License.review_at))
    return (await session.scalars(query.limit(limit))).all()


async def running_on(
    session: Session, product: str, plan: str, now: datetime, *, after: str, limit: int
) -> Sequence[License]:
    """A page of the plan's licenses that may not be over, unused keys too, in the order of ids."""
    query = select(License).filter_by(product=product, plan=plan).where(col(License.id) > after)
    query = query.where(col(License.state).in_((State.ACTIVE, State.SUSPENDED)))
    query = query.where(~has_run_out(now))
    return (await session.scalars(query.order_by(col(License.id)).limit(limit))).all()


async def count_paid_and_running(session: Session, product: str, now: datetime) -> int:
    """Count the product's active paid licenses that have not run out, including unused keys."""
    query = select(func.count()).select_from(License).filter_by(product=product, state=State.ACTIVE)
    return await session.scalar(query.where(col(License.plan) != "trial", ~has_run_out(now))) or 0


async def cancel_trials(session: Session, product: str) -> None:
    query = update(License).filter_by(product=product, plan="trial", state=State.ACTIVE)
    await session.execute(
        query.values(state=State.CANCELLED, holds=[(Hold.CANCELLED, None)], remind_at=None)
    )


async def former_keys(session: Session, digests: Collection[str]) -> set[str]:
    return set(
        await session.scalars(
            select(col(FormerKey.digest)).where(col(FormerKey.digest).in_(digests))
        )
    )


async def all_merged_into(session: Session, license_ids: Collection[str]) -> Sequence[License]:
    return (
        await session.scalars(select(License).where(col(License.merged_into).in_(license_ids)))
    ).all()


async def by_ids(session: Session, ids: Collection[str]) -> Sequence[License]:
    return (await session.scalars(select(License).where(col(License.id).in_(ids)))).all()


async def ended_since(
    session: Session, since: datetime, after_id: str, now: datetime, limit: int
) -> Sequence[License]:
    """A page of the licenses in the active state that ended since `since`, by end and then id."""
    end, id = col(License.ends_at), col(License.id)
    query = select(License).where(end >= since, end <= now, (end > since) | (id > after_id))
    query = query.filter_by(state=State.ACTIVE).order_by(end, id)
    return (await session.scalars(query.limit(limit))).all()


async def paid_into_by(session: Session, payer_id: int, owner_id: int) -> Sequence[License]:
    """The owner's licenses to which the payer has added a payment or a key."""
    key = aliased(License)
    paid = select(col(Payment.license_id)).filter_by(customer_id=payer_id, outcome=Outcome.GRANTED)
    spent = select(col(key.merged_into)).where(col(key.owner_id) == payer_id)
    query = select(License).filter_by(owner_id=owner_id, merged_into=None)
    return (await session.scalars(query.where(col(License.id).in_(union_all(paid, spent))))).all()
