"""The route by which an app sends its own request file, and gets its license file."""

from typing import Annotated

from fastapi import APIRouter, Response
from pydantic import Field

from licensing.activation import uploads
from licensing.errors import Code, Refused
from web import rate_limits, request_files
from web.api.refusals import UNUSABLE_FILES
from web.api.shapes import (
    NOT_GOOD,
    Body,
    Key,
    ProductSlug,
    Success,
    Terms,
    documented,
    success,
    terms_of,
)
from web.visit import Caller

router = APIRouter(prefix="/api/v1/{product}", tags=["Devices"])

_AS_TEXT = "A sealed request or a hardware-id.txt as it is; a binary request in base64."
# Refusals that only the chat and the pages have words for, and the API's nearest code to each.
_NEAREST = {
    Code.FILE_IS_PICTURE: Code.FILE_UNKNOWN,
    Code.NEW_REQUEST_NEEDED: Code.REQUEST_UNREADABLE,
}


class RequestFile(Body):
    request: Annotated[str, Field(max_length=uploads.MAX_BYTES, description=_AS_TEXT)]
    license_key: Key | None = Field(None, description="Without it, the device asks for its trial.")
    replace: bool = Field(False, description="If all seats are taken, move the stalest one here.")


class Issued(Terms):
    license_file: str = Field(description="Written as the product's open_url would carry it.")


@router.post(
    "/request",
    **documented(
        Success[Issued],
        *(Code.PRODUCT_NOT_FOUND, *NOT_GOOD, *UNUSABLE_FILES, Code.APP_MISMATCH),
        *(Code.DEVICE_BLOCKED, Code.MAX_ACTIVATIONS, Code.TRANSFER_LIMIT, Code.DONGLE_NEEDED),
        *(Code.TRIAL_EXPIRED, Code.TRIAL_ABUSE_DETECTED, Code.TRIAL_NOT_AVAILABLE),
        *(Code.APPROVAL_PENDING, Code.ONLINE_ONLY),
    ),
)
async def answer_request(product: ProductSlug, body: RequestFile, visit: Caller) -> Response:
    """Exchange a request file for a license file, under the activation page's rules and limits."""
    visit.desk.catalog.product(product)
    await visit.spend(rate_limits.UPLOADS)
    content, key = body.request.encode(errors="replace"), body.license_key or ""
    asked = request_files.Asked(
        content, key, product, replace=body.replace, warns=True, only_for=product
    )
    try:
        # The file is for use offline, so this caller is no more an online app than the page's is.
        answer = await request_files.answer(visit.by("an app", "web"), asked)
    except Refused as refusal:
        if refusal.code in _NEAREST:
            raise Refused(_NEAREST[refusal.code]) from None
        raise
    if answer is None:  # the device has a paid seat, whose file an app might overwrite with a trial
        raise Refused(Code.TRIAL_NOT_AVAILABLE)
    work, activation, issued = answer
    text = issued.as_text or issued.content.decode().strip()
    return success(Issued(**terms_of(activation.license, work.now), license_file=text))
