"""What customers' buttons carry: 64 bytes that anyone can forge, so handlers check it all again."""

from typing import Annotated, Literal

from aiogram.filters.callback_data import CallbackData
from pydantic import Field

Id = Annotated[int, Field(ge=0, lt=2**63)]
Page = Annotated[int, Field(ge=0, le=100_000)]


class ChooseLanguage(CallbackData, prefix="lang"):
    language: str


class ListLicenses(CallbackData, prefix="mine"):
    page: Page = 0


class ShowLicense(CallbackData, prefix="show"):
    license_id: str
    page: Page = 0


class SendFile(CallbackData, prefix="file"):
    seat_id: Id


class MoveSeat(CallbackData, prefix="move"):
    seat_id: Id
    device_id: Id
    ask_admins: bool = False


class Appeal(CallbackData, prefix="appeal"):
    device_id: Id | None = None
    license_id: str | None = None


class Mute(CallbackData, prefix="mute"):
    muted: bool


class ShowPlans(CallbackData, prefix="plans"):
    product: str


class Buy(CallbackData, prefix="buy"):
    product: str
    plan: str


class StopRenewal(CallbackData, prefix="stop"):
    license_id: str
    sure: bool = False


class ChooseProduct(CallbackData, prefix="for"):
    product: str


class Domains(CallbackData, prefix="domains"):
    license_id: str


class EditDomain(CallbackData, prefix="domain"):
    license_id: str
    seat_id: Id | None = None  # none for a new one


class ApiKeys(CallbackData, prefix="apikeys"):
    license_id: str
    create: bool = False


class DeleteApiKey(CallbackData, prefix="delkey"):
    """The button of earlier releases. Its id may by now be another key's, so it deletes nothing."""

    license_id: str
    key_id: Id
    sure: bool = False


class DropApiKey(CallbackData, prefix="rmkey"):
    license_id: str
    digest: str  # the beginning of the key's
    sure: bool = False


class MakeApiKey(CallbackData, prefix="mkkey"):
    license_id: str
    button_id: str  # random, so that two presses of one button make one key


class UseKey(CallbackData, prefix="usekey"):
    license_id: str
    extend: bool


class ClaimLicense(CallbackData, prefix="claim"):
    license_id: str


class LinkAccount(CallbackData, prefix="link"):
    secret: str
    sure: bool


class UnlinkAccount(CallbackData, prefix="unlink"):
    sure: bool = False


class Run(CallbackData, prefix="run"):
    """Pressing it is the same as typing the command, and gets the same checks."""

    line: str  # without its slash


class AskSupport(CallbackData, prefix="support"):
    pass


class RenameSeat(CallbackData, prefix="rename"):
    seat_id: Id


class ShowRenewals(CallbackData, prefix="renewals"):
    license_id: str


class Renew(CallbackData, prefix="rn"):
    license_id: str
    plan: str


class RenewWithFewerSeats(CallbackData, prefix="rf"):
    license_id: str
    plan: str


class AddSeats(CallbackData, prefix="seats"):
    license_id: str
    kind: Literal["seats", "domains"] | None = None  # none asks how many
    count: Annotated[int, Field(ge=0, le=1000)] = 0


class BuySeparately(CallbackData, prefix="new"):
    product: str
    gift: bool
    plan: str | None = None  # none asks which


class ChooseApp(CallbackData, prefix="apps"):
    pass


class MailLink(CallbackData, prefix="mailme"):
    license_id: str


class ShowTeam(CallbackData, prefix="team"):
    license_id: str
    page: Page = 0


class AddMember(CallbackData, prefix="invite"):
    license_id: str


class ShowMember(CallbackData, prefix="member"):
    member_id: Id


class RemoveMember(CallbackData, prefix="leaver"):
    member_id: Id
    sure: bool = False
