"""An admin's edit of one license's terms, plan, owner or note. The change outlasts renewals."""

import re
from collections.abc import Mapping
from datetime import timedelta
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from db.tables import Customer, EntryKind, License, State
from licensing.activation import file_delivery
from licensing.admin import lookup
from licensing.admin.license_changes import wrong_state
from licensing.catalog import TRIAL, Count, Label, Value
from licensing.errors import expectation_in, invalid_edit
from licensing.formats import named_values
from licensing.licenses import books, handover, purchases, term_edits
from licensing.licenses.books import Book
from licensing.licenses.ledger import DAY
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import is_trial, terms_of
from licensing.messages.notices import Notice
from licensing.people import accounts
from licensing.roles import Permission
from licensing.work import Work

MAX_NOTE, _MAX_NAMES = 1000, 100
FIELDS = ("seats", "domains", "max_usage", "features", "limits", "plan", "owner", "note")

_Text = Annotated[str, Field(min_length=1, max_length=254, pattern=r"^[^\x00]*$")]
_Number = Annotated[int, Field(ge=-(2**53), le=2**53)]
_NOTHING = ("-", "none", "unlimited")
_DIGITS = re.compile(r"-?[0-9]{1,17}")


class Edit(BaseModel):
    """Only the fields that are given change."""

    model_config = ConfigDict(frozen=True, strict=True, extra="forbid")

    seats: Count = 0
    domains: Count = Field(0, description="How many web sites may use it.")
    max_usage: Annotated[int, Field(ge=0, le=2**53)] | None = Field(
        None, description="The whole allowance, what is used included; null for unlimited."
    )
    features: dict[Label, Value | None] = Field(
        {}, max_length=_MAX_NAMES, description="Those to change; null takes one away."
    )
    limits: dict[Label, _Number | None] = Field({}, max_length=_MAX_NAMES, description="Likewise.")
    plan: _Text = Field("", description="It gets this plan's terms, and keeps its end.")
    email: _Text = Field("", description="The new owner's; the account is made if need be.")
    owner: _Text = Field("", description="The same, or a @username or Telegram id.")
    note: Annotated[str, Field(max_length=MAX_NOTE, pattern=r"^[^\x00]*$")] | None = None

    @field_validator("features", mode="before")
    @classmethod
    def _names_are_on(cls, sent: object) -> object:
        """Accept a list of feature names too, as the API lists them, and turn each one on."""
        names = isinstance(sent, list) and all(isinstance(each, str) for each in sent)
        return dict.fromkeys(sent, True) if names and isinstance(sent, list) else sent


def typed(fields: Mapping[str, str]) -> Edit:
    """Parse an edit as it is typed in chat, a form or a command. Raises `Refused`."""
    try:
        return Edit.model_validate(
            {name: _parsed(name, text.strip()) for name, text in fields.items()}
        )
    except ValidationError as error:
        first = error.errors()[0]
        raise invalid_edit(str(first["loc"][0])[:40], expectation_in(first)) from None


async def edit(work: Work, *, license: License, changes: Edit) -> int:
    """Apply an edit to a license.

    Returns how many fresh files were queued. Everything is checked before anything changes.
    """
    work.require(Permission.LICENSES)
    given = changes.model_fields_set
    if license.merged_into or (license.state == State.CANCELLED and given - {"note"}):
        raise wrong_state(work, license)
    _require_apart(license, changes)
    book, before = await books.open_book(work, license), (license.plan, license.terms)
    plan = _enter_plan(work, book, license, changes.plan) if changes.plan else license.plan
    owner = await _new_owner(work, changes.owner or changes.email)

    license.plan = plan
    license.note_changed()
    _enter_terms(book, license, changes)
    await purchases.settle(work, book, "edited")
    if "note" in given:
        license.note = changes.note or None
    said = changes.model_dump(exclude_unset=True, exclude={"owner", "email"}, warnings=False)
    if said:
        work.record(
            "edited", license=license, reason=", ".join(f"{k} = {v}" for k, v in said.items())
        )
    if owner and owner.id != license.owner_id:
        await handover.change_owner(work, license, owner)
        await tell_owner(work, license, Notice.GRANTED)
    elif before != (license.plan, license.terms):
        await tell_owner(work, license, Notice.TERMS_CHANGED, seats=terms_of(license).seats)
    else:
        return 0
    return await file_delivery.send_all_fresh(work, license)


def _require_apart(license: License, changes: Edit) -> None:
    terms = terms_of(license)
    features, limits = (
        {name for name, value in {**held, **given}.items() if value is not None}
        for held, given in ((terms.features, changes.features), (terms.limits, changes.limits))
    )
    if both := features & limits:
        cause = f"{min(both)!r} cannot be both a feature and a limit"
        raise invalid_edit("limits" if changes.limits else "features", cause)


def _enter_plan(work: Work, book: Book, license: License, typed_name: str) -> str:
    name = work.catalog.plan_called(license.product, typed_name)
    plan, holding = work.catalog.plan(license.product, name), book.holdings()[license.id]
    if is_trial(license) != (name == TRIAL):  # whoever knows a trial's hash can have its file
        cause = "a trial and a paid license cannot become each other; grant a new license"
        raise invalid_edit("plan", cause)
    book.enter(license, EntryKind.NEW_TERMS, terms=plan.terms())
    lowered = holding.edits.keys() - term_edits.raised(holding.edits).keys()
    if lowered and name != license.plan:
        book.enter(license, EntryKind.EDIT, terms={"edits": dict.fromkeys(lowered)})
    if license.starts_at is None:  # a key that nobody has used gets the plan's term too
        book.enter(license, EntryKind.END, span=timedelta())
        book.enter(license, EntryKind.EXTENSION, span=plan.days and DAY * plan.days)
        if plan.updates_days and (had := book.holdings()[license.id].updates_until):
            book.enter(license, EntryKind.UPDATES, span=work.now + DAY * plan.updates_days - had)
    return name


def _enter_terms(book: Book, license: License, changes: Edit) -> None:
    wanted: dict[str, Any] = {
        **changes.model_dump(include={"seats", "domains", "max_usage"}, exclude_unset=True),
        **{f"features.{name}": value for name, value in changes.features.items()},
        **{f"limits.{name}": value for name, value in changes.limits.items()},
    }
    if not wanted:
        return
    holding = book.holdings()[license.id]
    sold, units = term_edits.flat(holding.plan_terms(book.now)), 0
    for name, added in holding.added(book.now).items():
        if name in wanted:  # the admin's number includes the seats that were bought on top
            wanted[name] = max(wanted[name] - added, 0)
    if wanted.get("max_usage") is not None and sold["max_usage"] is not None:
        # As a difference, so that the next purchase still brings its units.
        units, wanted["max_usage"] = wanted["max_usage"] - sold["max_usage"], sold["max_usage"]
    edits = {name: term_edits.edit_of(name, v, sold.get(name)) for name, v in wanted.items()}
    book.enter(license, EntryKind.EDIT, terms={"edits": edits, "units": units})


async def _new_owner(work: Work, named: str) -> Customer | None:
    if not (named := named.strip()):
        return None
    if found := await lookup.customers_for(work, named):
        return found[0]
    if not accounts.is_email(named):
        cause = f"{named[:80]!r} is no e-mail address, and no known @username or Telegram id"
        raise invalid_edit("owner", cause)
    return await accounts.create(work, email=named)


def _parsed(field: str, text: str) -> object:
    if field in ("features", "limits"):
        return named_values.read(text)
    if field in ("max_usage", "note") and text.lower() in _NOTHING:
        return None
    counted = field in ("seats", "domains", "max_usage")
    return int(text) if counted and _DIGITS.fullmatch(text) else text
