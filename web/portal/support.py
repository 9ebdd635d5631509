"""Asking the vendor's staff, and reading their answers."""

from datetime import timedelta

from fastapi import Request, Response
from limits import parse

from licensing.messages.notices import can_mail, in_chat
from licensing.people import support
from web import attachments, rate_limits
from web.forms import Message, Number
from web.portal.access import customer_of, customer_router
from web.portal.replies import HOME, done, show
from web.visit import Caller

router = customer_router("/help")

_A_TAP = timedelta(minutes=1)  # within which the same words again are a second tap
QUESTIONS = rate_limits.RateLimit("questions", parse("10 per 10 minutes"))


@router.get("")
async def conversation(request: Request, visit: Caller) -> Response:
    return await _page(request, visit)


@router.post("")
async def ask(request: Request, visit: Caller, message: Message = "") -> Response:
    request.state.back = f"{HOME}/help"
    async with visit.look() as work:
        customer = await customer_of(request, work)
    if not message:
        return await _page(request, visit)
    if not await visit.site.limiter.has_left(QUESTIONS, str(customer.id)):
        return await _page(request, visit, typed=message)
    await visit.site.limiter.spend(QUESTIONS, str(customer.id))
    async with visit.by("the owner", "web").work() as work:
        customer = await customer_of(request, work)
        last = (await support.remarks_of(work, customer))[-1:]
        if not any(each.text == message and work.now - each.at < _A_TAP for each in last):
            await support.ask(work.by(customer), customer=customer, message=message)
    return done(request, "portal-help-asked")


@router.get("/files/{remark_id}")
async def attached(remark_id: Number, request: Request, visit: Caller) -> Response:
    async with visit.look() as work:
        remarks = await support.remarks_of(work, await customer_of(request, work))
    return await attachments.reply_with(visit.desk, remarks, remark_id)


async def _page(request: Request, visit: Caller, typed: str = "") -> Response:
    """`typed` is a message that came too soon after the others."""
    async with visit.look() as work:
        customer = await customer_of(request, work)
        remarks = await support.remarks_of(work, customer)
        where = "chat" if in_chat(customer) else "mail" if can_mail(work, customer) else "here"
    return show(request, "help", customer, remarks=remarks, typed=typed, where=where)
