"""What requests and replies have in common."""

import hashlib
import re
from datetime import UTC, datetime, timedelta
from typing import Annotated, Any, Generic, TypeVar

from fastapi import Depends, Path
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator
from starlette.responses import Response

from db.tables import License
from licensing.catalog import TRIAL
from licensing.errors import Code, Refused
from licensing.formats import domain_name, fingerprints, tokens
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import standing
from web.api.refusals import ANSWERS, Refusal

Data = TypeVar("Data")

LIFETIME_DAYS = 999_999
_NO_NUL = r"^[^\x00]*$"
_SHA256 = re.compile(r"[0-9a-fA-F]{64}")
_bearer = HTTPBearer(auto_error=False)

Text = Annotated[str, Field(max_length=255, pattern=_NO_NUL)]
LongText = Annotated[str, Field(max_length=4096, pattern=_NO_NUL)]
ProductSlug = Annotated[str, Path(examples=["moniplan"])]
Key = Annotated[str, Field(max_length=2000, pattern=_NO_NUL, examples=["7KQ2-M9XD-4HTR-WB6N"])]
MachineId = Annotated[
    str, Field(min_length=32, max_length=128, pattern=r"^[!-~]*$", examples=["5f" * 32])
]
Domain = Annotated[str, AfterValidator(domain_name.canonical), Field(examples=["example.com"])]
Time = Annotated[str | None, Field(examples=["2027-03-01T12:00:00Z"])]


def moment_in(written: str) -> datetime:
    """A bare date is the start of that day. Without a zone, it is UTC."""
    try:
        moment = datetime.fromisoformat(written)
    except ValueError:
        raise ValueError("expected a date such as 2027-03-01, or a time in ISO 8601") from None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _is_moment(written: str) -> str:
    moment_in(written)
    return written


Moment = Annotated[str, Field(max_length=40, examples=["2027-03-01"]), AfterValidator(_is_moment)]


async def _token(sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]) -> str:
    if sent is None:
        raise Refused(Code.INVALID_TOKEN)
    return sent.credentials


Bearer = Annotated[str, Depends(_token)]


class Body(BaseModel):
    """Unknown keys are ignored, strings are trimmed, and an empty one counts as absent."""

    model_config = ConfigDict(frozen=True, strict=True)

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, sent: object) -> object:
        if not isinstance(sent, dict):
            return sent
        trimmed = ((k, v.strip() if isinstance(v, str) else v) for k, v in sent.items())
        return {key: value for key, value in trimmed if value is not None and value != ""}


class FromRelease(Body):
    app_released_at: Moment | None = Field(None, description="To be held against updates_until.")

    @property
    def released_at(self) -> datetime | None:
        return moment_in(self.app_released_at) if self.app_released_at else None


class DeviceDetails(Body):
    machine_name: Text | None = None
    os_version: Text | None = None
    app_version: Text | None = None
    hardware_hash: Text | None = None
    machine_fingerprint: LongText | dict[Text, Text] | None = Field(
        None, description="SHA-256 hex of any of cpu, board, bios, disk and mac, by those names."
    )
    dongle: Text | None = Field(None, description="SHA-256 hex of serial|vendor id|product id.")

    def describing(self, product: str, machine_id: str) -> DeviceRequest:
        parts = self.machine_fingerprint if isinstance(self.machine_fingerprint, dict) else {}
        shown = {kind: _hashed(parts[kind]) for kind in fingerprints.COMPONENTS if kind in parts}
        details = {
            "machine_name": self.machine_name and self.machine_name[:64],
            "os_version": self.os_version,
            "app_version": self.app_version,
        }
        return DeviceRequest(
            product=product,
            hash=machine_id,
            hardware_hash=self.hardware_hash,
            components={kind: value for kind, value in shown.items() if value},
            dongle=_hashed(self.dongle),
            details={name: value for name, value in details.items() if value},
        )


def _hashed(value: str | None) -> str | None:
    """No raw serial is kept, should an app send one."""
    if value and not _SHA256.fullmatch(value):
        value = hashlib.sha256(value.encode()).hexdigest()
    return fingerprints.usable(value)


class Terms(BaseModel):
    license_id: str
    license_type: str = Field(description="The plan's name; demo for the trial.")
    tier: str = Field(description="The plan's type.")
    status: str = Field(description="active, expired, suspended, cancelled or revoked.")
    expires_at: Time
    days_remaining: int = Field(description="Rounded up; 999999 for a lifetime.")
    features: list[str]
    limits: dict[str, int]
    # Only on a license that works on for a while after its end.
    grace_days: int | None = None
    paid_until: Time = None
    in_grace: bool | None = Field(None, description="If so, expires_at is the end of the grace.")
    # Only on a plan with `updates_days`.
    updates_until: Time = None


def terms_of(license: License, now: datetime) -> dict[str, Any]:
    """The fields of `Terms`."""
    terms, end = standing.terms_of(license), standing.end_of(license, now)
    last, in_grace = standing.works_until(license), standing.in_grace(license, now)
    extra: dict[str, Any] = {}
    if license.ends_at and last and last != license.ends_at:
        days = (last - license.ends_at).days
        extra = {"grace_days": days, "paid_until": tokens.timestamp(end), "in_grace": in_grace}
        end = last if in_grace else end
    if updates_until := standing.updates_end(license, now):
        extra["updates_until"] = tokens.timestamp(updates_until)
    return extra | {
        "license_id": license.id,
        "license_type": "demo" if license.plan == TRIAL else license.plan,
        "tier": terms.type or license.plan,
        "status": standing.status(license, now),
        "expires_at": tokens.timestamp(end),
        "days_remaining": max(-((now - end) // timedelta(days=1)), 0) if end else LIFETIME_DAYS,
        "features": [name for name, value in terms.features.items() if value],
        "limits": terms.limits,
    }


class Success(BaseModel, Generic[Data]):
    success: bool = True
    data: Data


class Done(BaseModel):
    success: bool = True
    message: str


def success(data: BaseModel) -> Response:
    """Fields that were never set are left out, which differs from null."""
    return json_reply(f'{{"success":true,"data":{data.model_dump_json(exclude_unset=True)}}}')


def done(message: str) -> Response:
    return json_reply(Done(message=message).model_dump_json())


def json_reply(content: str | bytes) -> Response:
    return Response(content, media_type="application/json")


def documented(reply: Any, *codes: Code) -> dict[str, Any]:
    """A route's options: what the schema says that it answers."""
    by_status: dict[int | str, list[Code]] = {}
    for code in (*codes, Code.VALIDATION_FAILED, Code.RATE_LIMIT_EXCEEDED):
        by_status.setdefault(ANSWERS[code][0], []).append(code)
    refusals = {
        status: {"model": Refusal, "description": ", ".join(some)}
        for status, some in by_status.items()
    }
    return {"response_model": reply, "responses": refusals}


NOT_GOOD = (
    *(Code.INVALID_LICENSE, Code.LICENSE_REVOKED, Code.LICENSE_SUSPENDED, Code.LICENSE_EXPIRED),
)
