"""Signing a webhook as the Standard Webhooks specification says."""

import base64
import binascii
import hmac
from collections.abc import Sequence
from datetime import datetime

HOW_TO_MAKE_ONE = "To make one, run: echo whsec_$(openssl rand -base64 32)"


def keys_in(secrets: str) -> list[bytes]:
    """Decode the signing keys in a webhook secret setting.

    Raises `ValueError`. While one secret replaces another, the setting holds several, separated by
    spaces.
    """
    try:
        coded = [each.removeprefix("whsec_").rstrip("=") for each in secrets.split()]
        keys = [base64.b64decode(each + "=" * (-len(each) % 4), validate=True) for each in coded]
    except (binascii.Error, ValueError):
        keys = []
    if not keys or not all(24 <= len(key) <= 64 for key in keys):
        raise ValueError(f"expected whsec_ and 24 to 64 bytes in base64. {HOW_TO_MAKE_ONE}")
    return keys


def headers(keys: Sequence[bytes], event_id: str, now: datetime, body: bytes) -> dict[str, str]:
    stamp = str(int(now.timestamp()))
    signed = f"{event_id}.{stamp}.".encode() + body
    macs = (base64.b64encode(hmac.digest(key, signed, "sha256")).decode() for key in keys)
    return {
        "webhook-id": event_id,
        "webhook-timestamp": stamp,
        "webhook-signature": " ".join(f"v1,{mac}" for mac in macs),
    }
