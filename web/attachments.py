"""Serving what somebody attached to a message in Telegram, which keeps the file."""

from collections.abc import Sequence
from urllib.parse import quote

from starlette.responses import Response

from db.tables import Remark
from licensing.desk import Desk
from licensing.errors import Code, Refused
from licensing.messages.approvals import attached_file, file_name_of
from web import pages


async def reply_with(desk: Desk, remarks: Sequence[Remark], remark_id: int) -> Response:
    """A photo, which Telegram has made a JPEG, is shown. Anything else is only ever downloaded."""
    attachment = next((each.attachment for each in remarks if each.id == remark_id), None)
    if not attachment:
        raise Refused(Code.NOT_FOUND)
    kind, file_id = attached_file(attachment)
    if (content := await desk.fetch_file(file_id)) is None:
        raise Refused(Code.FILE_UNAVAILABLE)
    if kind == "photo":
        return Response(content, 200, pages.HEADERS, "image/jpeg")
    named = f"attachment; filename*=UTF-8''{quote(file_name_of(attachment))}"
    headers = pages.HEADERS | {"Content-Disposition": named}
    return Response(content, 200, headers, "application/octet-stream")
