"""A device's page, and what can be done to it."""

from fastapi import Request, Response

from db.queries import devices, events, licenses, seats
from db.tables import Device
from licensing.activation import validation
from licensing.activation.devices import last_seen
from licensing.admin import blocks
from licensing.roles import Permission, needs
from licensing.work import Work
from web.forms import Number, Typed
from web.panel.access import done, found, panel_router, show
from web.panel.licenses import HISTORY_SHOWN
from web.visit import Caller

router = panel_router("/devices/{number}")


@router.get("")
@needs(Permission.READ)
async def details(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.look() as work:
        device, session = await _device(work, number), work.session
        held = dict.fromkeys(seat.license_id for seat in await seats.on_device(session, number))
        return show(
            request,
            "device",
            device=device,
            now=work.now,
            seen=await last_seen(work, device),
            status=(await validation.standing_of(work, device)).status,
            marks=sorted(await devices.marks(session, number)),
            related=await devices.by_ids(session, device.related),
            senders=await devices.senders_of(session, number, 20),
            licenses=[await licenses.by_id(session, each) for each in held],
            events=await events.latest(session, limit=HISTORY_SHOWN, device_id=number),
        )


@router.post("/block")
@needs(Permission.CUSTOMERS)
async def block(number: Number, request: Request, visit: Caller, reason: Typed = "") -> Response:
    async with visit.work() as work:
        await blocks.block(work, device=await _device(work, number), reason=reason)
    return done(request, "news-blocked")


@router.post("/unblock")
@needs(Permission.ASSIST)
async def unblock(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await blocks.unblock(work, device=await _device(work, number))
    return done(request, "news-unblocked")


@router.post("/trial")
@needs(Permission.LICENSES)
async def grant_trial(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        told = await blocks.allow_trial(work, device=await _device(work, number))
    return done(request, "news-trial-sent" if told else "news-trial-allowed")


async def _device(work: Work, number: int) -> Device:
    return found(await devices.by_id(work.session, number))
