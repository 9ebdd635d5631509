"""Finding the shops' events, sales and notes."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import or_, select
from sqlmodel import col

from db.database import Session
from db.tables import NoteKind, Sale, ShopEvent, ShopNote


async def event(session: Session, **about: int | str) -> ShopEvent | None:
    """`about` is an `id`, or a `shop` with an `event_id`."""
    return (await session.scalars(select(ShopEvent).filter_by(**about))).first()


async def unread_events(session: Session, due_by: datetime | None = None) -> Sequence[int]:
    """Oldest first. With `due_by`, only those whose next try has come by then."""
    query = select(col(ShopEvent.id)).where(col(ShopEvent.done_at).is_(None))
    if due_by:
        query = query.where(col(ShopEvent.retry_at).is_(None) | (col(ShopEvent.retry_at) <= due_by))
    return (await session.scalars(query.order_by(col(ShopEvent.id)))).all()


async def sales(session: Session, **about: int | str) -> Sequence[Sale]:
    """Oldest first."""
    return (await session.scalars(select(Sale).filter_by(**about).order_by(col(Sale.id)))).all()


async def waiting_sales(session: Session) -> Sequence[int]:
    query = select(col(Sale.id)).where(col(Sale.closed_at).is_(None))
    return (await session.scalars(query.order_by(col(Sale.id)))).all()


async def sales_known_as(session: Session, shop: str, names: Collection[str]) -> Sequence[Sale]:
    """The sales whose charge, subscription or buyer has one of these ids. Oldest first."""
    aliases = select(col(ShopNote.about)).filter_by(shop=shop, kind=NoteKind.ALIAS)
    every = {*names, *await session.scalars(aliases.where(col(ShopNote.name).in_(names)))}
    named = (col(each).in_(every) for each in (Sale.charge, Sale.subscription, Sale.buyer))
    query = select(Sale).filter_by(shop=shop).where(or_(*named))
    return (await session.scalars(query.order_by(col(Sale.id)))).all()


async def note_like(session: Session, note: ShopNote) -> ShopNote | None:
    same = {name: getattr(note, name) for name in ("shop", "about", "kind", "name")}
    return (await session.scalars(select(ShopNote).filter_by(**same))).first()


async def notes_on(session: Session, sale: Sale) -> Sequence[ShopNote]:
    """The notes about a sale's charge, subscription, buyer or price."""
    aliases = select(col(ShopNote.name)).filter_by(
        shop=sale.shop, kind=NoteKind.ALIAS, about=sale.charge
    )
    names = {sale.charge, sale.subscription, sale.buyer, *sale.shop_ids[:1]} - {None}
    names |= {*await session.scalars(aliases)}
    query = select(ShopNote).filter_by(shop=sale.shop).where(col(ShopNote.about).in_(names))
    return (await session.scalars(query)).all()


async def has_snapshot(session: Session, shop: str) -> bool:
    """Whether the shop has ever sent a subscription's own event."""
    query = select(col(ShopNote.id)).filter_by(shop=shop, kind=NoteKind.SNAPSHOT)
    return (await session.scalars(query.limit(1))).first() is not None
