"""A shop's event is stored, and then read. Reading it twice, or out of turn, changes nothing."""

import json
import logging
from collections.abc import Mapping
from datetime import timedelta

from db.adding import insert
from db.database import Unavailable
from db.queries import shops as stored
from db.tables import NoteKind, ShopEvent
from licensing.desk import Desk
from licensing.errors import Code, Refused
from licensing.messages.notices import Notice, tell_admins_daily
from licensing.shops import erased_buyers, paddle, sales, stripe
from licensing.shops.reports import Report, Shop, id_of
from licensing.work import Actor, Work

SHOPS: Mapping[str, Shop] = {stripe.NAME: stripe, paddle.NAME: paddle}
MAX_UNREADABLE = 200
_LONGEST_PAUSE = timedelta(hours=1)

log = logging.getLogger(__name__)


async def accept(desk: Desk, shop: str, body: bytes, *, tests_count: bool = False) -> None:
    """For a body whose signature is good. Once this returns, the event is stored.

    It raises UNAVAILABLE for an unreadable event that there is no room for, so the shop keeps it.
    """
    try:
        text = body.decode()
        event_id = id_of(json.loads(text)[SHOPS[shop].EVENT_ID])
    except (ValueError, LookupError, TypeError, RecursionError):
        event_id = None
    if event_id is None:
        raise Refused(Code.VALIDATION_FAILED, errors={"body": ["Expected an event, in JSON"]})
    async with desk.work() as work:
        event = await stored.event(work.session, shop=shop, event_id=event_id)
        if event is None:
            event = ShopEvent(
                shop=shop,
                event_id=event_id,
                body=text,
                tests_count=tests_count,
                received_at=work.now,
            )
            await insert(work.session, event)
    if not await _read(desk, event.id):
        await _require_room(desk, event.id)


async def catch_up(desk: Desk) -> None:
    """Read what a crash or a fault left unread, and see whether waiting sales fit a plan now."""
    async with desk.database.read() as session:
        unread = await stored.unread_events(session, desk.clock())
        waiting = await stored.waiting_sales(session)
    for number in unread:
        await _read(desk, number)
    for number in waiting:
        async with desk.work() as work:
            for sale in await stored.sales(work.session, id=number):
                await sales.reconcile(work, sale)


async def _read(desk: Desk, number: int) -> bool:
    """Returns whether the event could be read."""
    async with desk.database.read() as session:
        event = await stored.event(session, id=number)
    if event is None or event.done_at:
        return True
    try:
        report = SHOPS[event.shop].read(json.loads(event.body))
        async with desk.work(Actor(event.shop.title(), "shop")) as work:
            if (event := await stored.event(work.session, id=number)) and not event.done_at:
                await _take_in(work, event, report)
    except Unavailable:
        raise
    except Exception as fault:
        await _set_aside(desk, number, fault)
        return False
    return True


async def _take_in(work: Work, event: ShopEvent, report: Report) -> None:
    await erased_buyers.leave_out(work, shop := event.shop, report)
    for note in report.notes:
        note.shop = shop
        if (known := await stored.note_like(work.session, note)) is None:
            await insert(work.session, note)
        elif note.rank > known.rank or (note.rank, note.kind) == (known.rank, NoteKind.SNAPSHOT):
            known.rank, known.email, known.data = note.rank, note.email, note.data
    for sale in report.sales:
        if not await stored.sales(work.session, shop=shop, charge=sale.charge, line=sale.line):
            sale.shop, sale.received_at = shop, work.now
            await insert(work.session, sale)
            if sale.test and not event.tests_count:
                await sales.pass_over_test(work, sale)
    names = {*(each.about for each in report.notes), *(each.charge for each in report.sales)}
    names |= {each.subscription for each in report.sales if each.subscription}
    await sales.reconcile_all(work, await stored.sales_known_as(work.session, shop, names))
    event.body, event.done_at, event.error = "", work.now, None


async def _set_aside(desk: Desk, number: int, fault: Exception) -> None:
    """The event is tried again at growing pauses, until it is pruned after 30 days."""
    async with desk.work() as work:
        if (event := await stored.event(work.session, id=number)) is None:
            return
        event.retry_at = work.now + min(work.now - event.received_at, _LONGEST_PAUSE)
        if not event.error:
            event.error = f"{type(fault).__name__}: {fault}".splitlines()[0][:300]
            log.error("Could not read %s's event %s: %s", event.shop, event.event_id, event.error)
            facts = {"shop": event.shop.title(), "event": event.event_id, "cause": event.error}
            topic = f"{event.shop} event failed"
            await tell_admins_daily(work, topic, Notice.SHOP_EVENT_FAILED, facts)


async def _require_room(desk: Desk, number: int) -> None:
    async with desk.work() as work:
        unread = await stored.unread_events(work.session)
        if number in unread[MAX_UNREADABLE:]:
            await work.session.delete(await stored.event(work.session, id=number))
            raise Refused(Code.UNAVAILABLE, retry_after=int(_LONGEST_PAUSE.total_seconds()))
