"""What waits for an admin: cases to decide, and updates that were set aside."""

from typing import Annotated

from fastapi import Form, Request, Response

from db.queries import approvals, queues
from db.tables import ApprovalKind
from licensing.admin import decisions, lookup, stuck_updates
from licensing.admin.decisions import Case
from licensing.errors import Code, Refused
from licensing.roles import Permission, needs
from licensing.work import Work
from web import attachments
from web.forms import Message, Number, Page, Typed
from web.panel.access import done, panel_router, show
from web.visit import Caller

router = panel_router("/pending")

_A_PAGE = 20


async def waiting(work: Work, *, limit: int, offset: int = 0) -> list[Case]:
    open_ones = await approvals.waiting(work.session, offset=offset, limit=limit)
    return [await decisions.open_case(work, approval.id) for approval in open_ones]


@router.get("")
@needs(Permission.ANSWER)
async def pending(request: Request, visit: Caller, page: Page = 1) -> Response:
    async with visit.look() as work:
        cases = await waiting(work, offset=(page - 1) * _A_PAGE, limit=_A_PAGE + 1)
        stuck = (
            await queues.set_aside(work.session, _A_PAGE)
            if visit.actor.may(Permission.SETUP)
            else ()
        )
        plans = {case.approval.id: decisions.plans_for(work, case) for case in cases}
    more = len(cases) > _A_PAGE
    return show(
        request, "pending", cases=cases[:_A_PAGE], plans=plans, page=page, more=more, stuck=stuck
    )


@router.post("/updates/{number}/retry")
@needs(Permission.SETUP)
async def retry(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await stuck_updates.retry(work, number)
    return done(request, "news-retry")


@router.post("/{number}/decide")
@needs(Permission.ANSWER)
async def decide(
    number: Number,
    request: Request,
    visit: Caller,
    verdict: Typed,
    plan: Typed = "",
    message: Message = "",
    seen: Annotated[int | None, Form()] = None,
) -> Response:
    """An answer that was typed is sent, whatever becomes of the decision."""
    async with visit.work() as work:
        case = await decisions.open_case(work, number)
        if message:
            decisions.write_back(work, case=case, message=message)
        if case.approval.decided_at:
            return done(request, "news-was-first", kind="warn", admin=case.approval.decided_by)
        if case.approval.matter == ApprovalKind.QUESTION:
            if await decisions.close(
                work, case=case, seen=case.last_heard if seen is None else seen
            ):
                return done(request, "news-closed")
            return done(request, "news-case-has-news", kind="warn")
        approve = verdict == "approve"
        made = await decisions.decide(
            work, case=case, approve=approve, plan=plan if approve and plan else None
        )
    if made and case.customer is None:
        return done(request, "news-approved-key", secret=made.key)
    return done(request, "news-approved" if approve else "news-declined")


@router.post("/{number}/attach")
@needs(Permission.MONEY)
async def attach(number: Number, request: Request, visit: Caller, key: Typed) -> Response:
    async with visit.work() as work:
        case = await decisions.open_case(work, number)
        if case.approval.decided_at:
            return done(request, "news-was-first", kind="warn", admin=case.approval.decided_by)
        found = await lookup.licenses_for(work, key.strip()[: lookup.MAX_LENGTH])
        if len(found) != 1:
            raise Refused(Code.NOT_FOUND, asked=key[:80])
        await decisions.attach_sale(work, case=case, license=found[0])
    return done(request, "news-approved")


@router.post("/{number}/ignore")
@needs(Permission.MONEY)
async def ignore(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        case = await decisions.open_case(work, number)
        if case.approval.decided_at:
            return done(request, "news-was-first", kind="warn", admin=case.approval.decided_by)
        await decisions.ignore_sale(work, case=case)
    return done(request, "news-declined")


@router.post("/{number}/reply")
@needs(Permission.ANSWER)
async def reply(number: Number, request: Request, visit: Caller, message: Message = "") -> Response:
    if not message:
        return done(request, "news-no-message", kind="warn")
    async with visit.work() as work:
        case = await decisions.open_case(work, number)
        is_reachable = decisions.write_back(work, case=case, message=message)
    return done(request, "news-sent") if is_reachable else done(request, "news-kept", kind="warn")


@router.get("/{number}")
@needs(Permission.ANSWER)
async def one_case(number: Number, request: Request, visit: Caller) -> Response:
    """Decided or not, so that a closed conversation can still be read."""
    async with visit.look() as work:
        case = await decisions.open_case(work, number)
        plans = {number: decisions.plans_for(work, case)}
    return show(request, "pending", cases=[case], plans=plans, page=1, more=False, stuck=())


@router.get("/{number}/files/{remark_id}")
@needs(Permission.ANSWER)
async def attached(number: Number, remark_id: Number, visit: Caller) -> Response:
    async with visit.look() as work:
        case = await decisions.open_case(work, number)
    return await attachments.reply_with(visit.desk, case.remarks, remark_id)
