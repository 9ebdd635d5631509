"""The admin API: a person's data."""

from typing import Annotated

from fastapi import APIRouter, Path, Response

from licensing.admin import lookup
from licensing.errors import Code
from licensing.privacy import erasure, personal_data
from licensing.roles import Permission, needs
from web.api.admin import Admin
from web.api.shapes import Done, Success, Text, documented, done, json_reply

router = APIRouter(prefix="/api/admin/customers", tags=["Admin"])

Account = Annotated[Text, Path(description="An e-mail address, a @username or a Telegram id.")]


@router.get(
    "/{account}",
    **documented(Success[dict[str, object]], Code.INVALID_TOKEN, Code.FORBIDDEN, Code.NOT_FOUND),
)
@needs(Permission.DATA)
async def export(account: Account, visit: Admin) -> Response:
    """All that the desk holds on one customer, by table."""
    async with visit.work() as work:
        _, content = await personal_data.export(work, await lookup.one_customer(work, account))
    return json_reply(b'{"success":true,"data":%s}' % content)


@router.delete(
    "/{account}",
    **documented(
        Done,
        Code.INVALID_TOKEN,
        Code.FORBIDDEN,
        Code.NOT_FOUND,
        Code.IS_ADMIN,
        Code.REFUND_UNDER_WAY,
    ),
)
@needs(Permission.DATA)
async def erase(account: Account, visit: Admin, revoke: bool = False) -> Response:
    """Erase a customer. Their licenses go on working by key, unless revoke is true."""
    async with visit.work() as work:
        await erasure.erase(work, customer=await lookup.one_customer(work, account), revoke=revoke)
    return done("Erased.")
