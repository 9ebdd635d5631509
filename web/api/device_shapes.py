"""What the device routes take and give."""

from typing import Self

from pydantic import BaseModel, Field, model_validator

from licensing.errors import Code, Refused
from web.api.shapes import DeviceDetails, FromRelease, Key, MachineId, Terms, Text, Time


class Machine(DeviceDetails):
    machine_id: MachineId


class KeyOnMachine(Machine, FromRelease):
    license_key: Key


class Activating(KeyOnMachine):
    replace: bool = Field(False, description="If all seats are taken, move the stalest one here.")


class Validation(Machine, FromRelease):
    license_key: Key | None = None
    license_id: Text | None = Field(None, description="In place of the key, as in license.lic.")
    license_file: bool = Field(False, description="Whether to send a fresh license.lic.")

    @model_validator(mode="after")
    def _names_a_license(self) -> Self:
        if not (self.license_key or self.license_id):
            raise Refused(Code.VALIDATION_FAILED, errors={"license_key": ["Field required"]})
        return self


class Seated(Terms):
    # Only on a plan with `lease_minutes`.
    lease_minutes: int | None = None
    lease_expires_at: Time = None


class Validated(Seated):
    license_file: str | None = None


class Activated(Seated):
    product_name: str
    max_devices: int
    current_devices: int
    license_file: str


class KeyStatus(Terms):
    is_valid: bool
    activations: int
    max_activations: int


class Trial(Seated):
    license_key: str | None = Field(None, description="Only of an ownerless trial, where it began.")
    license_file: str


class TrialStatus(Terms):
    is_valid: bool
    is_expired: bool
    can_start_trial: bool


class TrialBrief(BaseModel):
    is_active: bool
    days_remaining: int
    expires_at: Time


class Registration(BaseModel):
    device_status: str = Field(description="pending, trial, licensed, expired or blocked.")
    is_new: bool
    has_license: bool
    can_start_trial: bool
    is_suspicious: bool
    trial: TrialBrief | None
    purchase_url: str | None
    # The terms, if it is licensed. The license's id is not for whoever knows a hash.
    license_type: str | None = None
    tier: str | None = None
    status: str | None = None
    expires_at: Time = None
    days_remaining: int | None = None
    features: list[str] | None = None
    limits: dict[str, int] | None = None
