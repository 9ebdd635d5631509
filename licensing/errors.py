"""The two ways the desk says no: a refusal to a caller, and a fault in its own set-up."""

from enum import StrEnum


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
    # A purchase
    OFFER_CHANGED = "OFFER_CHANGED"
    ALREADY_BOUGHT = "ALREADY_BOUGHT"
    ALREADY_REFUNDED = "ALREADY_REFUNDED"

    # The caller
    ACCOUNT_DISABLED = "ACCOUNT_DISABLED"
    INVALID_TOKEN = "INVALID_TOKEN"
    RATE_LIMIT_EXCEEDED = "RATE_LIMIT_EXCEEDED"
    UNAVAILABLE = "UNAVAILABLE"
    # An admin's action
    NOT_FOUND = "NOT_FOUND"
    WRONG_STATE = "WRONG_STATE"
    INVALID_TERM = "INVALID_TERM"
    IS_ADMIN = "IS_ADMIN"


class Refused(Exception):
    """An answer, not a failure. Each door words it from the code and the facts."""

    def __init__(self, code: Code, **facts: object) -> None:
        super().__init__(code)
        self.code = code
        self.facts = facts


class SetupError(Exception):
    """Something the vendor must mend. The text is one line that names the cause."""
