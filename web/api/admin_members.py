"""The admin API's routes for the members of a team."""

from typing import Annotated

from fastapi import APIRouter, Path, Response
from pydantic import BaseModel, Field

from db.queries import customers, seats
from db.tables import Member
from licensing.errors import Code
from licensing.people import members
from licensing.roles import Permission, needs
from licensing.work import Work
from web.api.admin import Admin, Email, Named, license_named
from web.api.shapes import NOT_GOOD, Body, Success, Text, documented, success

router = APIRouter(prefix="/api/admin/licenses/{license}/members", tags=["Admin"])

_ALWAYS = (Code.INVALID_TOKEN, Code.FORBIDDEN, Code.INVALID_LICENSE)


class NewMember(Body):
    name: Annotated[Text, Field(max_length=members.MAX_NAME, examples=["Ann Lee"])]
    email: Email | None = Field(None, description="Their key is mailed there.")


class MemberRecord(BaseModel):
    id: int
    name: str
    email: str | None
    license_key: str | None = Field(description="The member's own; null once they are removed.")
    seats: list[str] = Field(description="The machines and domains that their key still holds.")


class MemberRecords(BaseModel):
    members: list[MemberRecord]


@router.get("", **documented(Success[MemberRecords], *_ALWAYS))
@needs(Permission.READ)
async def list_members(license: Named, visit: Admin) -> Response:
    """A license's members."""
    async with visit.look() as work:
        found = await members.of(work, await license_named(work, license))
        return success(MemberRecords(members=[await _record(work, each) for each in found]))


@router.post("", **documented(Success[MemberRecord], *_ALWAYS, *NOT_GOOD[1:], Code.MEMBER_LIMIT))
@needs(Permission.KEYS)
async def add_member(license: Named, body: NewMember, visit: Admin) -> Response:
    """Give a person a key of their own, which takes seats from this license."""
    async with visit.work() as work:
        team = await license_named(work, license)
        record = await _record(
            work, await members.add(work, license=team, name=body.name, email=body.email)
        )
    return success(record)


@router.delete("/{id}", **documented(Success[MemberRecord], *_ALWAYS, Code.NOT_FOUND))
@needs(Permission.LICENSES)
async def remove_member(
    license: Named, id: Annotated[int, Path(ge=1, lt=2**63, examples=[1])], visit: Admin
) -> Response:
    """End a member's key and free their seats. Doing it again changes nothing."""
    async with visit.work() as work:
        team = await license_named(work, license)
        await members.remove(
            work, license=team, member=(member := await members.named(work, team, id))
        )
        record = await _record(work, member)
    return success(record)


async def _record(work: Work, member: Member) -> MemberRecord:
    account = await customers.by_id(work.session, member.customer_id)
    return MemberRecord(
        id=member.id,
        name=member.name,
        email=account.email if account else None,
        license_key=member.key and work.actor.sees_key(member.key),
        seats=[seat.name for seat in await seats.of_member(work.session, member.id)],
    )
