"""What waits for an admin: cases to decide, and updates that were set aside."""

from typing import Annotated

from fastapi import Query, Request, Response

from db.queries import approvals, queues
from db.tables import ApprovalKind
from licensing.admin import decisions, lookup, stuck_updates
from licensing.admin.decisions import Case
from licensing.errors import Code, Refused
from licensing.work import Work
from web.forms import Number, Typed
from web.panel.access import done, panel_router, show
from web.visit import Caller

router = panel_router("/pending")

_A_PAGE = 20


async def waiting(work: Work, *, limit: int, offset: int = 0) -> list[Case]:
    open_ones = await approvals.waiting(work.session, offset=offset, limit=limit)
    return [await decisions.open_case(work, approval.id) for approval in open_ones]


@router.get("")
async def pending(
    request: Request, visit: Caller, page: Annotated[int, Query(ge=1, le=100_000)] = 1
) -> Response:
    async with visit.look() as work:
        cases = await waiting(work, offset=(page - 1) * _A_PAGE, limit=_A_PAGE + 1)
        stuck = await queues.set_aside(work.session, _A_PAGE)
        plans = {case.approval.id: decisions.plans_for(work, case) for case in cases}
    more = len(cases) > _A_PAGE
    return show(
        request, "pending", cases=cases[:_A_PAGE], plans=plans, page=page, more=more, stuck=stuck
    )


@router.post("/updates/{number}/retry")
async def retry(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await stuck_updates.retry(work, number)
    return done(request, "news-retry")


@router.post("/{number}/decide")
async def decide(
    number: Number, request: Request, visit: Caller, verdict: Typed, plan: Typed = ""
) -> Response:
    async with visit.work() as work:
        case = await decisions.open_case(work, number)
        if case.approval.decided_at:
            return done(request, "news-was-first", kind="warn", admin=case.approval.decided_by)
        question = case.approval.matter == ApprovalKind.QUESTION
        approve = verdict == "approve" and not question
        made = await decisions.decide(
            work, case=case, approve=approve, plan=plan if approve and plan else None
        )
    if made and case.customer is None:
        return done(request, "news-approved-key", secret=made.key)
    if question:
        return done(request, "news-closed")
    return done(request, "news-approved" if approve else "news-declined")


@router.post("/{number}/attach")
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
async def ignore(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        case = await decisions.open_case(work, number)
        if case.approval.decided_at:
            return done(request, "news-was-first", kind="warn", admin=case.approval.decided_by)
        await decisions.ignore_sale(work, case=case)
    return done(request, "news-declined")


@router.post("/{number}/reply")
async def reply(number: Number, request: Request, visit: Caller, message: Typed) -> Response:
    async with visit.work() as work:
        decisions.write_back(work, case=await decisions.open_case(work, number), message=message)
    return done(request, "news-sent")
