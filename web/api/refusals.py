"""A refusal as the API gives it."""

from contextlib import suppress
from datetime import datetime

from pydantic import BaseModel
from starlette.responses import Response

from db.database import Unavailable
from licensing.errors import Code, Refused
from licensing.formats import tokens
from licensing.sales import pay_links
from web.visit import Visit

UNUSABLE_FILES = {
    Code.FILE_EMPTY: "The request is empty.",
    Code.FILE_IS_ARCHIVE: "That is an archive, not a request.",
    Code.FILE_IS_LICENSE: "That is a license, not a request.",
    Code.FILE_TOO_LARGE: "The request is larger than 64 KiB.",
    Code.FILE_UNKNOWN: "That is not a license request.",
    Code.HARDWARE_ID_DAMAGED: "The hardware id is incomplete, or mixes two computers.",
    Code.REQUEST_CUT: "Part of the request is missing.",
    Code.REQUEST_EXPIRED: "The request has run out. Check the device's clock.",
    Code.REQUEST_FROM_FUTURE: "The request is dated in the future. Check the device's clock.",
    Code.REQUEST_TOO_NEW: "The request's format is unknown.",
    Code.REQUEST_UNREADABLE: "The request is damaged, or was made for another key.",
}
ANSWERS = {
    **{code: (422, message) for code, message in UNUSABLE_FILES.items()},
    Code.FORBIDDEN: (403, "The token's role may not do this."),
    Code.APPROVAL_PENDING: (403, "The vendor has been asked to approve this device."),
    Code.TIMESTAMP_INVALID: (400, "The timestamp is over five minutes from the server's clock."),
    Code.INVALID_API_KEY: (401, "No such API key."),
    Code.INVALID_CREDENTIALS: (401, "The e-mail address or the password is wrong."),
    Code.INVALID_TOKEN: (401, "The token is missing, invalid or expired."),
    Code.ACCOUNT_DISABLED: (403, "This account is disabled."),
    Code.ALREADY_ACTIVATED_OTHER_DEVICE: (403, "All of the license's seats are taken."),
    Code.API_KEY_LIMIT: (403, "The license has as many API keys as its plan allows."),
    Code.APP_MISMATCH: (403, "The license is for another app."),
    Code.DEVICE_BLOCKED: (403, "This device is blocked."),
    Code.DEVICE_MISMATCH: (403, "This machine has no seat on the license."),
    Code.DOMAIN_CHANGE_COOLDOWN: (403, "A domain was changed too recently."),
    Code.DOMAIN_CHANGE_QUOTA: (403, "The license has no domain changes left."),
    Code.DOMAIN_LIMIT: (403, "This domain is not licensed, and cannot be added."),
    Code.DOMAIN_NOT_LICENSED: (403, "That domain is not on the license."),
    Code.DONGLE_NEEDED: (403, "This license needs its USB dongle to be plugged in."),
    Code.FINGERPRINT_MISMATCH: (403, "This domain is licensed to another project."),
    Code.LICENSE_EXPIRED: (403, "The license has expired."),
    Code.LICENSE_REVOKED: (403, "The license has been revoked."),
    Code.LICENSE_SUSPENDED: (403, "The license is suspended."),
    Code.MAX_ACTIVATIONS: (403, "All of the license's seats are taken."),
    Code.MEMBER_LIMIT: (403, "The license is a trial, or has as many members as it may."),
    Code.ONLINE_ONLY: (403, "The license's seats float, so it has no offline file."),
    Code.SUBSCRIPTION_EXPIRED: (403, "The account has no running subscription."),
    Code.TRANSFER_LIMIT: (403, "This seat cannot be moved now."),
    Code.TRIAL_ABUSE_DETECTED: (403, "A free trial cannot be started on this device."),
    Code.TRIAL_EXPIRED: (403, "This device's trial is over."),
    Code.TRIAL_NOT_AVAILABLE: (403, "No trial is available."),
    Code.UPDATES_EXPIRED: (403, "This release came out after the license's updates ended."),
    Code.USAGE_EXCEEDED: (403, "The license's usage is spent."),
    Code.INVALID_LICENSE: (404, "No such license."),
    Code.NO_TRIAL: (404, "This device has had no trial."),
    Code.NOT_FOUND: (404, "There is nothing here."),
    Code.PLAN_NOT_FOUND: (404, "No such plan."),
    Code.PRODUCT_NOT_FOUND: (404, "No such product."),
    Code.METHOD_NOT_ALLOWED: (405, "This address takes another method."),
    Code.REQUEST_TIMEOUT: (408, "The body took too long to arrive."),
    Code.IDEMPOTENCY_CONFLICT: (409, "This idempotency key was used for a different request."),
    Code.LICENSE_IS_LIFETIME: (409, "The license never ends; give a date to set an end."),
    Code.ACCOUNT_EXISTS: (409, "There is already an account with that e-mail address."),
    Code.NOT_LINKED: (409, "The account is not linked to Telegram."),
    Code.IS_ADMIN: (409, "That account is an admin."),
    Code.REFUND_UNDER_WAY: (409, "A refund to them is under way."),
    Code.UNREACHABLE: (
        409,
        "The license has no owner with a chat, or an address that can be mailed.",
    ),
    Code.WRONG_STATE: (409, "The license's state does not allow that."),
    Code.PAYLOAD_TOO_LARGE: (413, "The body is larger than 64 KiB."),
    Code.INVALID_DOMAIN: (422, "That is no domain, or is a wildcard over a public suffix."),
    Code.INVALID_EDIT: (422, "The license cannot be changed like that."),
    Code.INVALID_TERM: (422, "Give 30d, 2w, 6m, 1y, -5d, a future date or lifetime."),
    Code.VALIDATION_FAILED: (422, "Some fields are missing or wrong."),
    Code.RATE_LIMIT_EXCEEDED: (429, "Too many requests."),
    Code.INTERNAL_ERROR: (500, "Something went wrong on the server."),
    Code.UNAVAILABLE: (503, "The server cannot answer just now."),
}
_BUYING_HELPS = {
    *(Code.LICENSE_EXPIRED, Code.SUBSCRIPTION_EXPIRED, Code.MAX_ACTIVATIONS, Code.DOMAIN_LIMIT),
    *(Code.TRIAL_ABUSE_DETECTED, Code.TRIAL_EXPIRED, Code.TRIAL_NOT_AVAILABLE, Code.USAGE_EXCEEDED),
    *(Code.ALREADY_ACTIVATED_OTHER_DEVICE, Code.UPDATES_EXPIRED),
}


_FULL = (Code.MAX_ACTIVATIONS, Code.ALREADY_ACTIVATED_OTHER_DEVICE, Code.DOMAIN_LIMIT)


class Refusal(BaseModel):
    success: bool = False
    message: str
    error_code: str
    errors: dict[str, list[str]] | None = None
    purchase_url: str | None = None
    retry_at: str | None = None
    moves_left: int | None = None
    updates_until: str | None = None


async def answer(visit: Visit, refused: Refused) -> Response:
    code, facts = refused.code, refused.facts
    status, message = ANSWERS.get(code, (403, code.replace("_", " ").capitalize()))
    if facts.get("why") == "approval":
        message = "The vendor has been asked to approve this move."
    elif facts.get("why") == "declined":
        message = "The vendor has declined this move."
    if code == Code.INVALID_EDIT:
        facts = {"errors": {facts["field"]: [facts["cause"]]}}
    again_at = facts.get("again_at")
    covered = facts.get("updates_end_at") if code == Code.UPDATES_EXPIRED else None
    if isinstance(covered, datetime):
        message += f" The license covers the releases made until {covered:%Y-%m-%d}."
    refusal = Refusal.model_validate(
        {
            "message": message,
            "error_code": code,
            "errors": facts.get("errors"),
            "moves_left": facts.get("moves_left"),
            "updates_until": tokens.timestamp(covered) if isinstance(covered, datetime) else None,
            "retry_at": tokens.timestamp(again_at) if isinstance(again_at, datetime) else None,
        }
    )
    if (code in _BUYING_HELPS or facts.get("trials_only")) and facts.get("product_slug"):
        with suppress(Unavailable):
            async with visit.look() as work:
                refusal.purchase_url = await pay_links.after_refusal(
                    work, facts, is_full=code in _FULL
                )
    content = refusal.model_dump_json(exclude_none=True)
    return Response(content, status, headers_for(status, refused), "application/json")


def headers_for(status: int, refused: Refused) -> dict[str, str]:
    if status in (429, 503):
        return {"Retry-After": str(refused.facts.get("retry_after", 60))}
    if status in (408, 413):
        return {"Connection": "close"}  # or the rest of the body would have to be read
    if status == 405:
        return {"Allow": str(refused.facts["allowed"])}
    return {"WWW-Authenticate": "Bearer"} if status == 401 else {}
