"""What an owner does with a device in the portal: download its file, rename it, release it."""

from fastapi import Request, Response

from licensing.licenses import held_seats
from licensing.people import portal
from web.forms import Number, Typed
from web.pages import attachment
from web.portal.access import changing, customer_of, customer_router
from web.portal.replies import done

router = customer_router("/licenses/{license_id}/seats/{seat_id}")


@router.post("/file")
async def download(license_id: str, seat_id: Number, request: Request) -> Response:
    """A POST, since the seat records how long its newest file works."""
    async with changing(request, license_id) as (work, license):
        seat = await portal.device_seat(work, license, seat_id)
        issued = await portal.file_for(work, license, seat)
    return Response(issued.content, 200, attachment(issued.name), "application/octet-stream")


@router.post("/rename")
async def rename(license_id: str, seat_id: Number, request: Request, name: Typed = "") -> Response:
    async with changing(request, license_id) as (work, license):
        seat = await portal.device_seat(work, license, seat_id)
        held_seats.rename(work, license, seat, name)
    return done(request, "portal-renamed", {"device": held_seats.name_of(seat)})


@router.post("/release")
async def release(license_id: str, seat_id: Number, request: Request) -> Response:
    async with changing(request, license_id) as (work, license):
        if (seat := await portal.freed_seat(work, license, seat_id)) is None:
            seat = await portal.device_seat(work, license, seat_id)
            await portal.release(
                work, license=license, seat=seat, customer=await customer_of(request, work)
            )
    return done(request, "portal-released", {"device": held_seats.name_of(seat)})
