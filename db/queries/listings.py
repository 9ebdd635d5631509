"""The tables as admins list and export them: flat rows under plain headings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import RowMapping, Select, case, func, select, text, tuple_
from sqlalchemy.orm import aliased
from sqlmodel import col

from db.database import Session
from db.queries.statistics import status_at
from db.tables import Check, Customer, Device, Event, License, Payment, Seat

Filters = Mapping[str, Any]  # a heading and its value; or "since" or "until" and a time

_Linked = aliased(Customer)  # the same person's other record
_IS_LINKED = col(_Linked.id) == Customer.linked_id


@dataclass(frozen=True)
class Listing:
    query: Callable[[datetime], Select[Any]]
    table: type
    time: str
    sortable: tuple[str, ...]  # headings
    order: tuple[str, ...] = ("id",)  # unique, indexed, and oldest first

    @property
    def ordered_by(self) -> list[Any]:
        return [getattr(self.table, name) for name in self.order]


def _licenses(now: datetime) -> Select[Any]:
    taken = select(func.count()).where(
        col(Seat.license_id) == License.id, col(Seat.freed_at).is_(None)
    )
    return (
        _columns(License, "id", "key", "product", "plan", "created_at", "starts_at", "ends_at")
        .add_columns(
            status_at(now).label("status"),
            taken.scalar_subquery().label("seats_used"),
            _name().label("owner"),
            *_either("username", "telegram_id", "email"),
            col(License.owner_id).label("customer_id"),
        )
        .outerjoin_from(License, Customer)
        .outerjoin(_Linked, _IS_LINKED)
        .where(col(License.merged_into).is_(None))
    )


def _customers(_: datetime) -> Select[Any]:
    """The listing of customers. Two linked records make one row, that of the Telegram record."""
    in_chat, has_address = col(Customer.telegram_id).is_not(None), col(Customer.email).is_not(None)
    disabled = col(Customer.disabled) | col(_Linked.disabled)
    status = case((col(Customer.banned), "banned"), (disabled, "disabled"), else_="ok")
    return (
        _columns(Customer, "id", "name", "username", "telegram_id")
        .add_columns(*_either("email"), col(Customer.language), col(Customer.created_at))
        .add_columns(status.label("status"))
        .outerjoin_from(Customer, _Linked, _IS_LINKED)
        .where(in_chat | (has_address & col(Customer.linked_id).is_(None)))
    )


def _devices(_: datetime) -> Select[Any]:
    names = ("id", "product", "hash", "first_seen_at", "last_seen_at", "suspicion")
    status = case(
        (col(Device.block).is_not(None), "blocked"),
        (col(Device.suspicion).is_not(None), "suspicious"),
        else_="ok",
    )
    machine = col(Device.details)["machine_name"].as_string()
    return _columns(Device, *names).add_columns(machine.label("name"), status.label("status"))


def _payments(_: datetime) -> Select[Any]:
    names = ("id", "paid_at", "stars", "outcome", "refunded_at", "days", "extra_days", "license_id")
    by_card = ("shop", "currency", "amount", "amount_refunded", "dispute")
    return (
        _columns(Payment, *names)
        .add_columns(col(License.product), col(License.plan), _name().label("buyer"))
        .add_columns(*_either("telegram_id"), col(Payment.customer_id), col(Payment.charge_id))
        .add_columns(*_either("email"), *(getattr(Payment, name) for name in by_card))
        .join_from(Payment, Customer)
        .outerjoin(_Linked, _IS_LINKED)
        .outerjoin_from(Payment, License)
    )


def _logins(_: datetime) -> Select[Any]:
    return (
        _columns(Check, "id", "at", "outcome", "address", "license_id")
        .add_columns(col(Check.note).label("email"), col(Check.subject).label("machine"))
        .where(text("kind = 'login'"))  # spelled as in its index
    )


def _validations(_: datetime) -> Select[Any]:
    names = ("id", "at", "kind", "outcome", "subject", "address", "license_id", "note")
    return _columns(Check, *names).where(col(Check.kind) != "login")


def _events(_: datetime) -> Select[Any]:
    what = ("id", "at", "action", "actor", "door", "address", "reason")
    return _columns(Event, *what, "license_id", "device_id", "customer_id", "details")


LISTINGS: Mapping[str, Listing] = {
    "licenses": Listing(
        _licenses,
        License,
        "created_at",
        ("key", "plan", "status", "owner", "seats_used", "ends_at"),
        ("created_at", "id"),
    ),
    "customers": Listing(
        _customers, Customer, "created_at", ("name", "username", "email", "status", "created_at")
    ),
    "devices": Listing(
        _devices, Device, "first_seen_at", ("name", "product", "status", "last_seen_at")
    ),
    "payments": Listing(_payments, Payment, "paid_at", ("paid_at", "buyer", "stars", "outcome")),
    "logins": Listing(_logins, Check, "at", ("at", "email", "outcome", "address")),
    "events": Listing(_events, Event, "at", ("at", "action", "actor")),
    "validations": Listing(_validations, Check, "at", ("at", "outcome", "subject", "address")),
}
_NAMES = ("owner", "name", "buyer", "actor")


def headings(name: str, now: datetime) -> list[str]:
    return list(LISTINGS[name].query(now).selected_columns.keys())


async def page(
    session: Session,
    name: str,
    now: datetime,
    filters: Filters,
    *,
    after: RowMapping | None,
    limit: int,
) -> Sequence[RowMapping]:
    """The rows that follow `after`, oldest first.

    Keyset pagination makes the last page cost no more than the first.
    """
    listing = LISTINGS[name]
    query = _filtered(listing, now, filters).order_by(*listing.ordered_by).limit(limit)
    if after is not None:
        query = query.where(tuple_(*listing.ordered_by) > tuple(after[n] for n in listing.order))
    return (await session.execute(query)).mappings().all()


async def newest(
    session: Session,
    name: str,
    now: datetime,
    filters: Filters,
    *,
    offset: int,
    limit: int,
    sort: str = "",
) -> Sequence[RowMapping]:
    """A page of rows, newest first or sorted by the heading in `sort`.

    A leading "-" in `sort` reverses the order. Blanks come last.
    """
    listing = LISTINGS[name]
    query = _filtered(listing, now, filters)
    if sort:
        key = _sort_key(query, sort.removeprefix("-"))
        query = query.order_by((key.desc() if sort[0] == "-" else key.asc()).nulls_last())
    query = query.order_by(*(each.desc() for each in listing.ordered_by))
    return (await session.execute(query.offset(offset).limit(limit))).mappings().all()


async def count(session: Session, name: str, now: datetime, filters: Filters, *, most: int) -> int:
    """Count the matching rows, up to `most`."""
    listing = LISTINGS[name]
    rows = _filtered(listing, now, filters).with_only_columns(listing.ordered_by[-1]).limit(most)
    return await session.scalar(select(func.count()).select_from(rows.subquery())) or 0


def _sort_key(query: Select[Any], heading: str) -> Any:
    """The expression that sorts a column.

    Names sort case-insensitively, and a nameless customer sorts by the e-mail address shown
    instead.
    """
    columns = query.selected_columns
    if heading == "stars":
        return columns["stars"] + columns["amount"]
    if heading not in _NAMES:
        return columns[heading]
    if "email" in columns:  # the name is a customer's, which is also stored case-folded
        return func.coalesce(
            func.nullif(col(Customer.search_name), ""), _Linked.search_name, Customer.email
        )
    return func.lower(func.nullif(columns[heading], ""))


def _filtered(listing: Listing, now: datetime, filters: Filters) -> Select[Any]:
    query, time = listing.query(now), getattr(listing.table, listing.time)
    for name, value in filters.items():
        if name in ("since", "until"):
            query = query.where(time >= value if name == "since" else time < value)
        else:
            query = query.where(query.selected_columns[name] == value)
    return query


def _either(*names: str) -> list[Any]:
    """The named columns, each taken from whichever of a person's two records has a value."""
    return [func.coalesce(getattr(Customer, n), getattr(_Linked, n)).label(n) for n in names]


def _name() -> Any:
    return func.coalesce(func.nullif(Customer.name, ""), _Linked.name, Customer.name)


def _columns(table: type, *names: str) -> Select[Any]:
    return select(*(getattr(table, name) for name in names))
