"""A license's page, and what can be done to it."""

from typing import Annotated

from fastapi import Form, Path, Request, Response

from db.queries import checks, credentials, customers, events, licenses, payments, seats
from db.tables import License, SeatKind, State
from licensing.admin import license_changes, license_edits
from licensing.licenses import end_dates, renewals, standing
from licensing.people import key_mails, members
from licensing.roles import Permission, needs
from licensing.sales import pay_links, refunds
from licensing.sites import domains
from licensing.work import Work
from web import pages
from web.forms import Number, Typed, tidy
from web.panel import license_actions, seat_activity, wording
from web.panel.access import done, found, panel_router, show
from web.visit import Caller

router = panel_router()

Id = Annotated[str, Path(pattern=r"^[\w-]{1,40}$")]
HISTORY_SHOWN = 30


@router.get("/licenses/{id}")
@needs(Permission.READ)
async def details(id: Id, request: Request, visit: Caller) -> Response:
    async with visit.look() as work:
        license, session = await _license(work, id), work.session
        history = [seat for kind in SeatKind for seat in await seats.history(session, id, kind)]
        taken = [seat for seat in history if not seat.freed_at]
        return show(
            request,
            "license",
            license=license,
            now=work.now,
            terms=standing.terms_of(license),
            owner=await customers.by_id(session, license.owner_id),
            seats=taken + [seat for seat in history if seat.freed_at][-200:],
            seen=await seat_activity.last_seen(work, license, taken),
            actions=license_actions.that_apply(license, history, work.now),
            payments=await refunds.behind(work, license),
            renewal=await renewals.of_license(work, license),
            renew_url=await pay_links.to_renew(work, license),
            members=await members.of(work, license),
            member_names=await members.names_on(work, license),
            api_keys=await credentials.api_keys_of(session, id),
            checks=await checks.latest(session, id, 10),
            events=await events.latest(session, limit=HISTORY_SHOWN, license_id=id),
        )


@router.post("/licenses/{id}/term")
@needs(Permission.ASSIST)
async def move_end(
    id: Id, request: Request, visit: Caller, by: Typed, way: Typed = "extend"
) -> Response:
    async with visit.work() as work:
        license = await _license(work, id)
        typed = end_dates.backward(by) if way == "shorten" else by
        sent = await license_changes.extend(work, license=license, typed=typed)
    validity = wording.validity(pages.texts_for(request), license)
    return done(request, "news-end-changed", validity=validity, files=sent)


@router.post("/licenses/{id}/edit")
@needs(Permission.LICENSES)
async def edit(id: Id, request: Request, visit: Caller) -> Response:
    """An empty field stays as it is."""
    form = await request.form()
    given = {name: text for name in license_edits.FIELDS if (text := tidy(str(form.get(name, ""))))}
    async with visit.work() as work:
        license, changes = await _license(work, id), license_edits.typed(given)
        queued = await license_edits.edit(work, license=license, changes=changes)
    return done(request, "news-edited" if given else "news-unchanged", files=queued)


@router.post("/licenses/{id}/state")
@needs(Permission.LICENSES)
async def set_state(
    id: Id, request: Request, visit: Caller, state: Annotated[State, Form()], reason: Typed = ""
) -> Response:
    async with visit.work() as work:
        license = await _license(work, id)
        changed = await license_changes.set_state(work, license=license, state=state, reason=reason)
    status = wording.word(pages.texts_for(request), "status", standing.status(license, work.now))
    offline = state != State.ACTIVE and changed.files_end_at
    news = "news-state-offline" if offline else "news-state"
    return done(request, news, status=status, end=pages.moment(changed.files_end_at))


@router.post("/licenses/{id}/rekey")
@needs(Permission.LICENSES)
async def replace_key(id: Id, request: Request, visit: Caller) -> Response:
    """The form has a tick for each seat that is the owner's."""
    form = await request.form()
    async with visit.work() as work:
        taken = [seat.id for seat in await seats.all_taken(work.session, id)]
        ticked = [number for number in taken if str(number) in form.getlist("keep")]
        keep = ticked if "reviewed" in form else taken
        await license_changes.replace_key(work, license=await _license(work, id), keep=keep)
    return done(request, "news-key-replaced", kept=len(keep), taken=len(taken))


@router.post("/licenses/{id}/seats/{number}/free")
@needs(Permission.ASSIST)
async def free_seat(id: Id, number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        seat = found(await seats.by_id(work.session, number))
        await license_changes.free_seat(work, license=await _license(work, id), seat=seat)
    return done(request, "news-seat-released")


@router.post("/licenses/{id}/domains")
@needs(Permission.LICENSES)
async def attach_domain(id: Id, request: Request, visit: Caller, domain: Typed) -> Response:
    async with visit.work() as work:
        attached = await domains.attach(work, license=await _license(work, id), typed=domain)
    return done(request, "news-attached", domain=attached)


@router.post("/licenses/{id}/send-key")
@needs(Permission.ASSIST)
async def send_key(id: Id, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        owner = await key_mails.send_again(work, await _license(work, id))
    return done(request, "news-key-queued", customer=owner.label)


@router.post("/licenses/{id}/reset-quota")
@needs(Permission.LICENSES)
async def reset_quota(id: Id, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await domains.reset_quota(work, license=await _license(work, id))
    return done(request, "news-quota-reset")


@router.post("/payments/{number}/refund")
@needs(Permission.MONEY)
async def refund(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await refunds.order(work, payment=found(await payments.by_id(work.session, number)))
    return done(request, "news-refund")


async def _license(work: Work, id: str) -> License:
    return found(await licenses.by_id(work.session, id))
