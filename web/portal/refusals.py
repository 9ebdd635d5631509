"""The portal's message for each refusal that a customer's action can meet."""

from licensing.errors import Code

MESSAGES = {
    Code.LICENSE_REVOKED: "activation-withdrawn",
    Code.LICENSE_SUSPENDED: "activation-withdrawn",
    Code.LICENSE_EXPIRED: "activation-ended",
    Code.DEVICE_BLOCKED: "activation-blocked",
    Code.DEVICE_MISMATCH: "portal-refused-no-seat",
    Code.NEW_REQUEST_NEEDED: "portal-refused-new-request",
    Code.TRANSFER_LIMIT: "portal-refused-move",
    Code.INVALID_DOMAIN: "portal-refused-domain",
    Code.DOMAIN_LIMIT: "portal-refused-domain-limit",
    Code.DOMAIN_NOT_LICENSED: "portal-refused-domain-gone",
    Code.DOMAIN_CHANGE_QUOTA: "portal-refused-domain-change",
    Code.DOMAIN_CHANGE_COOLDOWN: "portal-refused-domain-change",
    Code.MEMBER_LIMIT: "portal-refused-member-limit",
    Code.INVALID_EMAIL: "portal-not-an-address",
    Code.API_KEY_LIMIT: "portal-refused-api-key-limit",
    Code.IDEMPOTENCY_CONFLICT: "portal-refused-form-used",
}
