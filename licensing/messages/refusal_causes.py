"""Refusals as one line for an operator, who wants the cause where a customer wants comfort."""

from collections import defaultdict

from licensing.errors import Code, Refused

_CAUSES = {
    Code.FILE_EMPTY: "the file is empty",
    Code.FILE_TOO_LARGE: "the file is larger than 64 KiB",
    Code.FILE_IS_ARCHIVE: "the file is an archive, but no zip with just the request; unpack it",
    Code.FILE_IS_PICTURE: "the file is a picture, not a request",
    Code.FILE_IS_LICENSE: "the file is a license, not a request",
    Code.FILE_UNKNOWN: "the file is not a license request",
    Code.REQUEST_CUT: "the request is cut short",
    Code.REQUEST_TOO_NEW: "the request's format version is unknown",
    Code.REQUEST_UNREADABLE: "the request is damaged, or was made for a key this desk lacks",
    Code.REQUEST_EXPIRED: "the request expired on {expired_at:%Y-%m-%d %H:%M} UTC",
    Code.REQUEST_FROM_FUTURE: "the request is dated over a day ahead; check the device's clock",
    Code.APP_MISMATCH: "the app id {app_id} is not in its product's app_ids",
    Code.PRODUCT_NOT_FOUND: "no product {asked!r} in the catalog; it has: {known}",
    Code.PLAN_NOT_FOUND: "no plan {asked!r} in the catalog; the product has: {known}",
    Code.INVALID_LICENSE: "no such license",
    Code.LICENSE_REVOKED: "the license is revoked",
    Code.LICENSE_SUSPENDED: "the license is suspended",
    Code.LICENSE_EXPIRED: "the license has expired or was cancelled",
    Code.LICENSE_IS_LIFETIME: "the license never ends; give a date to set an end",
    Code.MAX_ACTIVATIONS: "all of the license's seats are taken ({seats})",
    Code.DEVICE_BLOCKED: "the device is blocked",
    Code.TRIAL_EXPIRED: "this device's trial is over; give --plan or --key",
    Code.TRIAL_ABUSE_DETECTED: "the abuse rules refuse a trial; --plan trial overrides them",
    Code.TRIAL_NOT_AVAILABLE: "the product gives no trials; give --plan or --key",
    Code.APPROVAL_PENDING: "the request waits for an admin's approval; --plan answers it now",
    Code.HARDWARE_ID_DAMAGED: "the hardware id has no single, whole CombinedHash",
    Code.PRODUCT_NEEDED: "the hardware id names no product; give --product",
    Code.ONLINE_ONLY: "its seats float, so it has no offline file; the app must activate online",
    Code.DONGLE_NEEDED: "the plan needs a dongle, and the hardware id names none or several",
    Code.INVALID_EMAIL: "{asked!r} is not an e-mail address",
    Code.NOT_LINKED: "the account is not linked to Telegram",
    Code.ACCOUNT_EXISTS: "there is already an account for {email}",
    Code.NOT_FOUND: "nothing matches {asked!r}",
    Code.INVALID_DOMAIN: "{asked!r} is no domain, or is a wildcard over a public suffix",
    Code.DEVICE_MISMATCH: "that seat is already free",
    Code.ALREADY_REFUNDED: "that payment has already been refunded",
    Code.LICENSE_REFUNDED: "the license was refunded, and has nothing left; grant a new one",
    Code.LICENSE_DISPUTED: (
        "the license's payment is in dispute; winning the dispute resumes the license"
    ),
    Code.INVALID_EDIT: "{field}: {cause}",
    Code.OFFER_CHANGED: "the plan has changed since the preview; look at it again",
    Code.EDITED_MEANWHILE: "somebody has changed {field} meanwhile; look at it again",
    Code.REFUND_IN_SHOP: "refund {charge} in {shop}, and the license will follow",
    Code.PAYER_ERASED: "the payer has been erased, and must write to the bot before a refund",
    Code.REFUND_UNDER_WAY: "a refund to them is under way; try again once it is made",
    Code.UNREACHABLE: "the license has no owner with a chat, or with an address that can be mailed",
    Code.FORBIDDEN: "the role {role} may not do this",
    Code.LAST_OWNER: "that is the desk's only owner; add another first",
    Code.IN_ADMIN_IDS: "that owner is named in ADMIN_IDS; take them out there, and restart",
    Code.IS_ADMIN: "that account is an admin",
    Code.NEW_REQUEST_NEEDED: "the customer must send a new request first",
    Code.WRONG_STATE: "the license is {status}",
    Code.INVALID_TERM: "{asked!r} is no term; give 30d, 2w, 6m, 1y, -5d, a future date or lifetime",
}


def cause_of(refusal: Refused) -> str:
    cause = _CAUSES.get(refusal.code, refusal.code.lower().replace("_", " "))
    return cause.format_map(defaultdict(str, refusal.facts))
