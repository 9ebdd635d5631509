"""The two ways the desk says no: a refusal to a caller, and a fault in its own set-up."""

from enum import StrEnum

from pydantic_core import ErrorDetails


class Code(StrEnum):
    """Why something was refused. Chat, the API and the kits share these; never rename one."""

    # The file that was sent
    FILE_EMPTY = "FILE_EMPTY"
    FILE_UNAVAILABLE = "FILE_UNAVAILABLE"
    FILE_TOO_LARGE = "FILE_TOO_LARGE"
    FILE_IS_ARCHIVE = "FILE_IS_ARCHIVE"
    FILE_IS_PICTURE = "FILE_IS_PICTURE"
    FILE_IS_LICENSE = "FILE_IS_LICENSE"
    FILE_UNKNOWN = "FILE_UNKNOWN"
    REQUEST_CUT = "REQUEST_CUT"
    REQUEST_TOO_NEW = "REQUEST_TOO_NEW"
    REQUEST_UNREADABLE = "REQUEST_UNREADABLE"
    REQUEST_EXPIRED = "REQUEST_EXPIRED"
    REQUEST_FROM_FUTURE = "REQUEST_FROM_FUTURE"
    APP_MISMATCH = "APP_MISMATCH"
    NEW_REQUEST_NEEDED = "NEW_REQUEST_NEEDED"
    HARDWARE_ID_DAMAGED = "HARDWARE_ID_DAMAGED"
    PRODUCT_NEEDED = "PRODUCT_NEEDED"
    ONLINE_ONLY = "ONLINE_ONLY"
    UPDATES_EXPIRED = "UPDATES_EXPIRED"
    DONGLE_NEEDED = "DONGLE_NEEDED"
    # The catalog
    PRODUCT_NOT_FOUND = "PRODUCT_NOT_FOUND"
    PLAN_NOT_FOUND = "PLAN_NOT_FOUND"
    # The license
    INVALID_LICENSE = "INVALID_LICENSE"
    LICENSE_REVOKED = "LICENSE_REVOKED"
    LICENSE_SUSPENDED = "LICENSE_SUSPENDED"
    LICENSE_EXPIRED = "LICENSE_EXPIRED"
    LICENSE_IS_LIFETIME = "LICENSE_IS_LIFETIME"
    MAX_ACTIVATIONS = "MAX_ACTIVATIONS"
    DEVICE_MISMATCH = "DEVICE_MISMATCH"
    TRANSFER_LIMIT = "TRANSFER_LIMIT"
    # The device and its trial
    DEVICE_BLOCKED = "DEVICE_BLOCKED"
    TRIAL_EXPIRED = "TRIAL_EXPIRED"
    TRIAL_TAKEN = "TRIAL_TAKEN"
    TRIAL_ABUSE_DETECTED = "TRIAL_ABUSE_DETECTED"
    TRIAL_NOT_AVAILABLE = "TRIAL_NOT_AVAILABLE"
    APPROVAL_PENDING = "APPROVAL_PENDING"
    # Domains and API keys
    INVALID_DOMAIN = "INVALID_DOMAIN"
    DOMAIN_LIMIT = "DOMAIN_LIMIT"
    DOMAIN_NOT_LICENSED = "DOMAIN_NOT_LICENSED"
    DOMAIN_CHANGE_QUOTA = "DOMAIN_CHANGE_QUOTA"
    DOMAIN_CHANGE_COOLDOWN = "DOMAIN_CHANGE_COOLDOWN"
    API_KEY_LIMIT = "API_KEY_LIMIT"

    # A team
    MEMBER_LIMIT = "MEMBER_LIMIT"
    # An e-mail account
    INVALID_EMAIL = "INVALID_EMAIL"
    ACCOUNT_EXISTS = "ACCOUNT_EXISTS"
    NOT_LINKED = "NOT_LINKED"

    # A purchase
    OFFER_CHANGED = "OFFER_CHANGED"
    ALREADY_BOUGHT = "ALREADY_BOUGHT"
    ALREADY_REFUNDED = "ALREADY_REFUNDED"
    REFUND_IN_SHOP = "REFUND_IN_SHOP"
    PAYER_ERASED = "PAYER_ERASED"
    REFUND_UNDER_WAY = "REFUND_UNDER_WAY"
    # The caller
    ACCOUNT_DISABLED = "ACCOUNT_DISABLED"
    INVALID_TOKEN = "INVALID_TOKEN"
    RATE_LIMIT_EXCEEDED = "RATE_LIMIT_EXCEEDED"
    UNAVAILABLE = "UNAVAILABLE"
    # An admin's action
    FORBIDDEN = "FORBIDDEN"
    LAST_OWNER = "LAST_OWNER"
    IN_ADMIN_IDS = "IN_ADMIN_IDS"
    NOT_FOUND = "NOT_FOUND"
    WRONG_STATE = "WRONG_STATE"
    INVALID_TERM = "INVALID_TERM"
    LICENSE_REFUNDED = "LICENSE_REFUNDED"
    LICENSE_DISPUTED = "LICENSE_DISPUTED"
    INVALID_EDIT = "INVALID_EDIT"
    EDITED_MEANWHILE = "EDITED_MEANWHILE"
    IS_ADMIN = "IS_ADMIN"
    UNREACHABLE = "UNREACHABLE"

    # Only over HTTP
    VALIDATION_FAILED = "VALIDATION_FAILED"
    PAYLOAD_TOO_LARGE = "PAYLOAD_TOO_LARGE"
    REQUEST_TIMEOUT = "REQUEST_TIMEOUT"
    METHOD_NOT_ALLOWED = "METHOD_NOT_ALLOWED"
    INTERNAL_ERROR = "INTERNAL_ERROR"
    TIMESTAMP_INVALID = "TIMESTAMP_INVALID"
    NO_TRIAL = "NO_TRIAL"
    INVALID_CREDENTIALS = "INVALID_CREDENTIALS"
    WEAK_PASSWORD = "WEAK_PASSWORD"
    SUBSCRIPTION_EXPIRED = "SUBSCRIPTION_EXPIRED"
    FINGERPRINT_MISMATCH = "FINGERPRINT_MISMATCH"
    USAGE_EXCEEDED = "USAGE_EXCEEDED"
    INVALID_API_KEY = "INVALID_API_KEY"
    IDEMPOTENCY_CONFLICT = "IDEMPOTENCY_CONFLICT"
    # MAX_ACTIVATIONS, as XMAN Studio's clients call it
    ALREADY_ACTIVATED_OTHER_DEVICE = "ALREADY_ACTIVATED_OTHER_DEVICE"


class Refused(Exception):
    """A refusal of a request: an expected answer, which each entrance words from code and facts.

    Raising it rolls nothing back, so raise it before changing anything that a refusal must not
    keep.
    """

    def __init__(self, code: Code, **facts: object) -> None:
        super().__init__(code)
        self.code = code
        self.facts = facts


class SetupError(Exception):
    """A fault in the set-up that the vendor must fix. The text is one line that names the cause."""


def invalid_edit(field: str, cause: str) -> Refused:
    return Refused(Code.INVALID_EDIT, field=field, cause=cause)


def expectation_in(error: ErrorDetails) -> str:
    """What pydantic wanted of a value, in words that follow a field's name."""
    return error["msg"].removeprefix("Value error, ").replace("Input should be", "expected")
