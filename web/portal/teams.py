"""A license's team, as its owner sees and changes it in the portal."""

from fastapi import Request, Response

from db.queries import customers, seats
from db.tables import Customer, License
from licensing.licenses import held_seats, leases
from licensing.licenses.standing import describe, terms_of
from licensing.people import members
from licensing.work import Work
from web.forms import Number, Typed
from web.portal.access import changing, customer_router
from web.portal.replies import done

router = customer_router("/licenses/{license_id}/members")


@router.post("")
async def add(license_id: str, request: Request, name: Typed = "", email: Typed = "") -> Response:
    async with changing(request, license_id) as (work, license):
        member = await members.just_added(work, license, name) or await members.add(
            work, license=license, name=name, email=email
        )
    return done(request, "portal-member-added", {"name": member.name}, secret=member.key or "")


@router.post("/{member_id}/remove")
async def remove(license_id: str, member_id: Number, request: Request) -> Response:
    async with changing(request, license_id) as (work, license):
        member = await members.named(work, license, member_id)
        await members.remove(work, license=license, member=member)
        withheld = len(await seats.of_member(work.session, member.id))
    facts = {"name": member.name, "withheld": withheld}
    return done(request, "portal-member-removed", facts, kind="warn" if withheld else "good")


async def section(work: Work, license: License, language: str) -> dict[str, object] | None:
    """What a license's page shows of its team. None if it has no team, and no use for one."""
    team = await members.of(work, license)
    if not (team or members.suits(license)):
        return None
    labels: dict[int | None, list[str]] = {}
    for seat in await seats.all_taken(work.session, license.id):
        if not (seat.device_id and leases.has_lapsed(license, seat, work.now)):
            labels.setdefault(seat.member_id, []).append(held_seats.label_of(seat, language))
    rows = [
        {
            "member": member,
            "account": await customers.by_id(work.session, member.customer_id),
            "seats": labels.get(member.id, []),
        }
        for member in team
    ]
    return {"rows": rows, "max_name": members.MAX_NAME, "by_mail": work.channels.mail}


async def memberships(work: Work, customer: Customer) -> list[dict[str, object]]:
    """The teams that a person is on, each with their own key and never the team's."""
    return [
        {"facts": describe(work, license), "key": member.key, "kind": terms_of(license).kind}
        for member, license in await members.teams_of(work, customer)
    ]
