"""The events sent to the vendor's webhook."""

from fastapi import Request, Response

from db.queries import outbox
from db.tables import Channel
from licensing.messages import webhooks
from licensing.roles import Permission, needs
from web.forms import Number, Page
from web.panel.access import done, panel_router, show
from web.visit import Caller

router = panel_router("/webhooks")

_A_PAGE = 50


@router.get("")
@needs(Permission.SETUP)
async def deliveries(request: Request, visit: Caller, page: Page = 1) -> Response:
    async with visit.look() as work:
        offset = (page - 1) * _A_PAGE
        rows = await outbox.latest(work.session, Channel.EVENT, offset=offset, limit=_A_PAGE + 1)
    more, is_on = len(rows) > _A_PAGE, work.channels.events
    return show(request, "webhooks", rows=rows[:_A_PAGE], page=page, more=more, is_on=is_on)


@router.post("/{number}/send")
@needs(Permission.SETUP)
async def send_again(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await webhooks.send_again(work, number)
    return done(request, "news-event-queued")
