"""What the vendor sells: products and their plans, read from `catalog.toml`."""

import difflib
import re
import tomllib
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    StringConstraints,
    ValidationError,
    field_validator,
    model_validator,
)
from pydantic_core import ErrorDetails

from licensing.errors import Code, Refused, SetupError, expectation_in
from licensing.formats import domain_name, license_file, text, typos
from licensing.formats.request_file import Suite
from licensing.keys.keyring import DESK

TRIAL = "trial"
PASETO = "paseto"
LICENSE_SLOT = "{license}"  # in `open_url`
MAX_BYTES = 1024 * 1024
MAX_DAYS = 36_500
USUAL_MOVES = 3
_SAYS_NO = ("false", "no", "off", "0", "none", "null", "disabled", "нет", "ไม่", "否")
# A dotted key with very many parts, which takes tomllib quadratic time and memory.
_ENDLESS_KEY = re.compile(
    r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){50}"""
)


def _file_value(value: object) -> object:
    if not license_file.is_value(value):
        raise ValueError("expected true, false, a text, or a whole number within ±2^53")
    return value


def _slug(value: str) -> str:
    # Slugs travel in deep links and buttons, which hold 64 bytes of a small alphabet.
    allowed = set(value) <= set("abcdefghijklmnopqrstuvwxyz0123456789_-")
    if not (allowed and 0 < len(value) <= 24 and value[0].isalnum() and "--" not in value):
        raise ValueError("expected a name of up to 24 small letters, digits, '_' or single '-'")
    return value


def _url(value: str) -> str:
    if not value.startswith(("https://", "http://")) or " " in value:
        raise ValueError("expected an address that starts with https://")
    return value


def _app_link(value: str) -> str:
    address, _, fragment = value.partition("#")
    if not _APP_ADDRESS.fullmatch(address) or re.search(r"\s", value):
        raise ValueError("expected an address such as https://example.com/open#{license}")
    if LICENSE_SLOT in address or fragment.count(LICENSE_SLOT) != 1:
        raise ValueError("expected {license} once, after the #, which no server is sent")
    return value


_APP_ADDRESS = re.compile(r"(?!javascript:|data:|file:)[a-z][a-z0-9+.-]*://.*", re.IGNORECASE)
_ANY_CASE = BeforeValidator(lambda value: value.lower() if isinstance(value, str) else value)

Slug = Annotated[str, AfterValidator(_slug)]
Url = Annotated[str, Field(max_length=500), AfterValidator(_url)]
Label = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=100)]
Description = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=300)]
Value = Annotated[license_file.Value, PlainValidator(_file_value)]
Days = Annotated[int, Field(ge=1, le=MAX_DAYS)]
Count = Annotated[int, Field(ge=0, le=1_000_000)]


class _Table(BaseModel):
    model_config = ConfigDict(frozen=True, strict=True, extra="forbid")


class Terms(_Table):
    """What a license grants. Copied at sale, so that a catalog edit changes no sold license."""

    seats: Count = 1
    type: Label | None = None
    features: dict[Label, Value] = {}
    limits: dict[Label, Annotated[int, Field(ge=-(2**53), le=2**53)]] = {}
    file_days: Days | None = None
    grace_days: Annotated[int, Field(ge=0, le=365)] = 0
    lease_minutes: Annotated[int, Field(ge=1, le=7 * 24 * 60)] | None = None
    updates_days: Days | None = None
    moves: Count = USUAL_MOVES
    fixed_moves: bool = False  # the usual quota does not grow with the seats
    move_days: Days = 30
    # For license.lic
    binding: Annotated[Literal["none", "machine", "dongle", "either", "both"], _ANY_CASE] = (
        "machine"
    )
    tolerance: Annotated[int, Field(ge=0, le=3)] = 1
    online: bool = False
    # For web sites and APIs
    domains: Count = 0
    attach_domains: bool = True
    domain_changes: Count = 2
    domain_change_days: Days = 30
    domain_cooldown_hours: Annotated[int, Field(ge=0, le=8760)] = 24
    max_usage: Annotated[int, Field(ge=0, le=2**53)] | None = None
    api_keys: Annotated[int, Field(ge=0, le=20)] | None = None

    @model_validator(mode="after")
    def _features_and_limits_differ(self) -> Self:
        if both := self.features.keys() & self.limits.keys():
            raise ValueError(f"{min(both)!r} is both a feature and a limit; keep one")
        return self

    @property
    def quota_of_moves(self) -> int:
        """How many moves each `move_days` allow. By default a larger team gets one a seat."""
        is_usual = self.moves == USUAL_MOVES and not self.fixed_moves
        return max(self.moves, self.seats) if is_usual else self.moves

    @property
    def kind(self) -> Literal["sites", "floating", "units", "devices"]:
        """What the terms chiefly sell, which decides how they are described and put to use."""
        if self.domains:
            return "sites"
        if self.lease_minutes:
            return "floating"
        return "units" if self.max_usage is not None and self.seats <= 1 else "devices"


class Plan(Terms):
    name: Label | None = None
    description: Description | None = None
    hidden: bool = False  # sold only by its link, and to those who renew it
    days: Days | None = None
    stars: Annotated[int, Field(ge=1, le=1_000_000)] | None = None
    renewal_stars: Annotated[int, Field(ge=1, le=1_000_000)] | None = None  # for more updates
    subscription: bool = False
    price: Annotated[float, Field(ge=0, le=1e12)] | None = None  # in the vendor's own shop
    currency: Annotated[str, StringConstraints(pattern="^[A-Za-z]{3}$", to_upper=True)] = "USD"
    shop_ids: list[Label] = []
    renewal_shop_ids: list[Label] = []  # these sell only more updates
    checkout_url: Url | None = None
    renewal_checkout_url: Url | None = None  # the link of one of `renewal_shop_ids`

    @model_validator(mode="after")
    def _telegram_can_renew_it(self) -> Self:
        if self.subscription and (self.days != 30 or not self.stars or self.stars > 10_000):
            raise ValueError("a subscription needs days = 30, and stars of at most 10000")
        return self

    @model_validator(mode="after")
    def _there_is_something_to_renew(self) -> Self:
        if self.renewal_stars and not (self.updates_days and self.stars and self.days is None):
            raise ValueError("renewal_stars needs updates_days and stars, and no days")
        if self.renewal_shop_ids and not (self.updates_days and self.days is None):
            raise ValueError("renewal_shop_ids needs updates_days, and no days")
        return self

    @property
    def is_renewable(self) -> bool:
        """Whether buying the plan again adds to a license: days, updates or units."""
        return bool(self.days or self.updates_days) or self.max_usage is not None

    def sells_the_same(self, other: "Plan") -> bool:
        """Whether two versions of a plan differ only in how they are presented."""
        shown = {"description", "hidden", "checkout_url", "renewal_checkout_url", "fixed_moves"}
        return all(getattr(self, n) == getattr(other, n) for n in Plan.model_fields.keys() - shown)

    def terms(self) -> dict[str, Any]:
        return self.model_dump(
            include=set(Terms.model_fields), exclude_defaults=True, warnings=False
        )


class AbuseLimits(_Table):
    """Thresholds of the trial rules. Zero turns a rule off."""

    same_hardware: bool = True
    devices_per_account: Count = 2
    cooldown_days: Annotated[int, Field(ge=0, le=MAX_DAYS)] = 14
    devices_per_network: Count = 2
    network_days: Days = 30
    attempts_to_block: Count = 3
    first_offence: Annotated[Literal["refuse", "flag"], _ANY_CASE] = "refuse"


class Product(_Table):
    name: Label
    description: Description | None = None
    app_ids: list[Label] = []
    on_request: Annotated[Literal["trial", "approval", "paid"], _ANY_CASE] = "trial"
    license_format: Annotated[Literal["licensify", "json", "paseto"], _ANY_CASE] = "licensify"
    support: Label | None = None
    terms_url: Url | None = None
    privacy_url: Url | None = None
    shop_url: Url | None = None
    billing_url: Url | None = None
    open_url: Annotated[str, Field(max_length=500), AfterValidator(_app_link)] | None = None
    web_trials: bool = False
    foreign_logins: Annotated[Literal["flag", "refuse"], _ANY_CASE] = "flag"
    networks_to_alert: Annotated[int, Field(ge=0, le=1000)] = 10
    free_domains: list[Annotated[Label, AfterValidator(domain_name.pattern)]] = [
        *("localhost", "127.0.0.0/8", "::1", "*.localhost", "*.test", "*.local", "staging.*")
    ]
    metadata: dict[Label, Value] = {}
    request_aes_bits: Literal[128, 192, 256] = 256
    request_digest: Annotated[Literal["sha256", "sha384", "sha512"], _ANY_CASE] = "sha256"
    request_assertion: Annotated[str, Field(max_length=100)] = ""
    reminders: list[Annotated[int, Field(ge=0, le=365)]] = [7, 3, 1, 0]  # days before the end
    abuse: AbuseLimits = AbuseLimits()
    plans: dict[Slug, Plan] = {}

    @field_validator("plans")
    @classmethod
    def _named_moves_are_fixed(cls, plans: dict[str, Plan]) -> dict[str, Plan]:
        """Stored terms leave defaults out, so `moves = 3` must be told from no `moves` here."""
        return {
            name: plan.model_copy(update={"fixed_moves": True})
            if "moves" in plan.model_fields_set and plan.moves == USUAL_MOVES
            else plan
            for name, plan in plans.items()
        }

    @model_validator(mode="after")
    def _metadata_is_the_vendors_own(self) -> Self:
        for key in ("deviceHash", "userHash", *license_file.UNSIGNED_METADATA):
            if key in self.metadata:
                raise ValueError(f"metadata.{key} is reserved; choose another name")
        return self

    @model_validator(mode="after")
    def _the_trial_is_free(self) -> Self:
        if TRIAL in self.plans and self.plans[TRIAL].stars:
            raise ValueError("plans.trial cannot have stars; give a paid plan another name")
        return self

    @property
    def suite(self) -> Suite:
        return Suite(self.request_aes_bits, self.request_digest, self.request_assertion)


class Catalog(_Table):
    vendor: Label | None = None
    products: Annotated[dict[Slug, Product], Field(min_length=1)]

    @model_validator(mode="after")
    def _no_product_is_the_desk(self) -> Self:
        if DESK in self.products:
            raise ValueError(f"products.{DESK} is reserved; choose another short name")
        return self

    @model_validator(mode="after")
    def _a_shop_id_sells_one_plan(self) -> Self:
        plans = [plan for product in self.products.values() for plan in product.plans.values()]
        counts = Counter(
            each for plan in plans for each in {*plan.shop_ids, *plan.renewal_shop_ids}
        )
        if twice := [each for each, count in counts.items() if count > 1]:
            raise ValueError(f"{twice[0]!r} is in the shop_ids of two plans; keep one")
        return self

    def sold_as(self, shop_ids: Iterable[str]) -> tuple[str, str] | None:
        """The product and the plan of the first of these ids that sells one."""
        sellers = {
            each: (slug, name)
            for slug, product in self.products.items()
            for name, plan in product.plans.items()
            for each in (*plan.shop_ids, *plan.renewal_shop_ids)
        }
        return next((sellers[each] for each in shop_ids if each in sellers), None)

    def product(self, slug: str) -> Product:
        if slug not in self.products:
            raise Refused(Code.PRODUCT_NOT_FOUND, asked=slug, known=", ".join(self.products))
        return self.products[slug]

    def plan(self, product: str, name: str) -> Plan:
        plans = self.product(product).plans
        if name not in plans:
            raise Refused(Code.PLAN_NOT_FOUND, asked=name, known=", ".join(plans) or "–")
        return plans[name]

    def app_ids(self, product: str) -> list[str]:
        """The ids that a product's apps may send.

        With none listed, the only id is its short name.
        """
        return self.product(product).app_ids or [product]

    def product_called(self, typed: str) -> str:
        """The short name of the product that a person typed, by its short name or display name."""
        return _called(typed, {slug: each.name for slug, each in self.products.items()})

    def plan_called(self, product: str, typed: str) -> str:
        plans = self.products[product].plans if product in self.products else {}
        return _called(typed, {slug: each.name or slug for slug, each in plans.items()})

    @property
    def warnings(self) -> list[str]:
        """Warnings about values that are valid, but probably do not mean what the vendor meant."""
        found = []
        for slug, product in self.products.items():
            if any(re.search(r"[\s,;]", each) for each in product.app_ids):
                found.append(
                    f"products.{slug}.app_ids has a space or a comma in an id; quote each by itself"
                )
            for key in sorted(product.metadata.keys() & {"paidUntil", "updatesUntil"}):
                found.append(
                    f"products.{slug}.metadata.{key} is a name that the desk writes too, and "
                    "that the Dart kit reads as a date; choose another"
                )
            for name, plan in product.plans.items():
                where = f"products.{slug}.plans.{name}"
                for feature, value in plan.features.items():
                    if isinstance(value, str) and value.strip().lower() in _SAYS_NO:
                        found.append(
                            f"{where}.features.{feature} is the text {value!r}, which turns it "
                            "on; write false, with no quotes"
                        )
                if name == TRIAL and plan.days is None:
                    found.append(f"{where} has no days, so the trial never ends")
        return found

    @property
    def with_nowhere_to_pay(self) -> list[tuple[str, str]]:
        """The product and name of each plan that is sold by card, and has no link to renew it."""
        return [
            (slug, name)
            for slug, product in self.products.items()
            for name, plan in product.plans.items()
            if plan.is_renewable
            and (plan.shop_ids or plan.renewal_shop_ids or plan.price)
            and not (plan.checkout_url or plan.renewal_checkout_url or product.shop_url)
        ]

    @property
    def vendor_name(self) -> str:
        return self.vendor or ", ".join([each.name for each in self.products.values()][:3])

    # Licenses outlive their catalog entry, so names fall back to the slugs.
    def product_name(self, product: str) -> str:
        return self.products[product].name if product in self.products else product

    def plan_name(self, product: str, plan: str) -> str:
        entry = self.products[product].plans.get(plan) if product in self.products else None
        return entry.name if entry and entry.name else plan


def _called(typed: str, names: Mapping[str, str]) -> str:
    wanted = " ".join(typed.casefold().split())
    fitting = [slug for slug, name in names.items() if " ".join(name.casefold().split()) == wanted]
    return fitting[0] if len(fitting) == 1 and wanted not in names else wanted[:100]


def content_of(path: Path) -> bytes:
    """Read a catalog file, stopping one byte past `MAX_BYTES` so that a larger one is noticed."""
    with path.open("rb") as file:
        return file.read(MAX_BYTES + 1)


def parse_catalog(content: bytes) -> Catalog:
    """Read a catalog, or raise `SetupError` with the key at fault and what was expected."""
    if len(content) > MAX_BYTES:
        raise SetupError("catalog.toml is larger than 1 MiB")
    try:
        if _ENDLESS_KEY.search(words := text.decode_settings(content)):
            raise ValueError("a key has over 50 parts")
        return Catalog.model_validate(tomllib.loads(words))
    except ValidationError as error:
        raise SetupError("catalog.toml: " + "; ".join(map(_explain, error.errors()[:5]))) from None
    except tomllib.TOMLDecodeError as error:
        raise SetupError(f"catalog.toml: {error}{typos.in_toml(words, str(error))}") from None
    except (ValueError, RecursionError) as error:
        raise SetupError(f"catalog.toml: {error}") from None


def _explain(error: ErrorDetails) -> str:
    key = ".".join(str(part) for part in error["loc"] if part != "[key]")
    if error["type"] == "missing":
        return f"{key} is missing"
    if error["type"] == "extra_forbidden":
        tables = (Catalog, Product, Plan, AbuseLimits)
        known = [name for table in tables for name in table.model_fields]
        typed = str(error["loc"][-1])
        if typed in known:
            return f"{key} belongs in another table"
        close = difflib.get_close_matches(typed.lower(), known, n=1)
        return f"{key} is not a known key" + (f" (did you mean {close[0]}?)" if close else "")
    expected = expectation_in(error)
    if isinstance(error["input"], dict | list):
        return f"{key}: {expected}" if key else expected
    return f"{key}: {expected}, found {error['input']!r:.60}"
