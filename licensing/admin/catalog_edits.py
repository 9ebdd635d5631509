"""Making, changing and removing products and plans, from texts as a form or a command has them."""

import re
import unicodedata
from collections.abc import Mapping, MutableMapping
from typing import Any

import tomlkit
from pydantic import ValidationError
from tomlkit.container import OutOfOrderTableProxy
from tomlkit.items import InlineTable

from db.queries import licenses
from licensing.admin import catalog_file
from licensing.catalog import Plan, Product
from licensing.desk import Desk
from licensing.errors import Code, Refused, expectation_in, invalid_edit
from licensing.formats import named_values
from licensing.roles import Permission
from licensing.work import Actor

Typed = Mapping[str, str]
Table = MutableMapping[str, Any]

PRODUCT_FIELDS = (
    *("name", "app_ids", "on_request", "license_format", "web_trials"),
    *("support", "terms_url", "shop_url", "billing_url", "open_url"),
    *("description", "privacy_url"),
)
PLAN_FIELDS = (
    *("name", "days", "seats", "domains", "stars", "subscription", "price", "currency"),
    *("type", "features", "limits", "max_usage", "grace_days", "file_days", "moves"),
    *("shop_ids", "lease_minutes", "updates_days", "renewal_stars", "renewal_shop_ids"),
    *("description", "hidden", "checkout_url", "renewal_checkout_url"),
)
_LISTS, _NAMED = ("app_ids", "shop_ids", "renewal_shop_ids"), ("features", "limits")
_FLAGS, _TEXTS = ("web_trials", "subscription", "hidden"), (*PRODUCT_FIELDS, "currency", "type")


def as_typed(entry: Product | Plan) -> dict[str, str]:
    """A product's or plan's fields as a form shows them. A flag is "yes" or empty."""
    fields = PRODUCT_FIELDS if isinstance(entry, Product) else PLAN_FIELDS
    return {field: _shown(getattr(entry, field)) for field in fields}


def slug_for(name: str) -> str:
    """A short name to suggest. Empty if the name has no Latin letter or digit."""
    plain = unicodedata.normalize("NFKD", name[:100]).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall("[a-z0-9]+", plain))[:24].rstrip("-")


async def save_product(
    desk: Desk, actor: Actor, slug: str, typed: Typed, seen: Typed | None = None
) -> None:
    """Create or change a product. `seen` is what the form showed, or None for a new product."""
    actor.require(Permission.SETUP)
    async with catalog_file.editing(desk, actor, slug) as draft:
        put_product(draft, slug, typed, seen)


async def save_plan(
    desk: Desk, actor: Actor, product: str, name: str, typed: Typed, seen: Typed | None = None
) -> None:
    actor.require(Permission.SETUP)
    async with catalog_file.editing(desk, actor, f"{product} {name}") as draft:
        put_plan(draft, product, name, typed, seen, draft.catalog.product(product).plans.get(name))


async def remove_product(desk: Desk, actor: Actor, slug: str) -> None:
    """Remove a product and cancel its trials. Its signing keys stay on disk, in case it returns."""
    actor.require(Permission.SETUP)
    async with catalog_file.editing(desk, actor, slug) as draft:
        draft.catalog.product(slug)
        if count := await licenses.count_paid_and_running(draft.work.session, slug, draft.work.now):
            raise invalid_edit(
                "product", f"licenses that would stop working: {count}. Revoke them first"
            )
        if len(draft.catalog.products) == 1:
            raise invalid_edit("product", "it is the only one; describe another first")
        del _products(draft)[slug]
    async with desk.work(actor) as work:
        await licenses.cancel_trials(work.session, slug)


async def remove_plan(desk: Desk, actor: Actor, product: str, name: str) -> None:
    """Remove a plan. Its licenses keep their terms, and its subscriptions go on."""
    actor.require(Permission.SETUP)
    async with catalog_file.editing(desk, actor, f"{product} {name}") as draft:
        draft.catalog.plan(product, name)
        del _products(draft)[product]["plans"][name]


async def set_vendor(desk: Desk, actor: Actor, name: str) -> None:
    actor.require(Permission.SETUP)
    async with catalog_file.editing(desk, actor, "vendor") as draft:
        _set(draft.document, "vendor", name.strip() or None)


def put_product(draft: catalog_file.Draft, slug: str, typed: Typed, seen: Typed | None) -> None:
    changes = _changes(Product, PRODUCT_FIELDS, draft.catalog.products.get(slug), typed, seen)
    _put(_products(draft), slug, changes)


def put_plan(
    draft: catalog_file.Draft,
    product: str,
    name: str,
    typed: Typed,
    seen: Typed | None = None,
    present: Plan | None = None,
) -> None:
    changes, entry = _changes(Plan, PLAN_FIELDS, present, typed, seen), _products(draft)[product]
    if "plans" not in entry:
        entry["plans"] = _table_for(entry, is_super=True)
    _put(entry["plans"], name, changes)


def _changes(
    model: type[Product | Plan],
    fields: tuple[str, ...],
    present: Product | Plan | None,
    typed: Typed,
    seen: Typed | None,
) -> dict[str, object]:
    """The fields that this form changed, validated.

    Other fields are left out, so that a concurrent edit of one of them is kept.
    """
    if present and seen is None:
        raise invalid_edit("short name", "it is taken")
    if present is None and seen is not None:
        raise Refused(Code.EDITED_MEANWHILE, field="it")
    now, changes = as_typed(present) if present else {}, {}
    for field in (each for each in fields if each in typed):
        wanted, shown = typed[field].strip(), (seen or {}).get(field, now.get(field, "")).strip()
        if wanted != shown:
            if now.get(field, "") not in (shown, wanted):
                raise Refused(Code.EDITED_MEANWHILE, field=field)
            changes[field] = _parsed(field, wanted) if wanted else None
    kept = present.model_dump(exclude_defaults=True, warnings=False) if present else {}
    try:
        model.model_validate({k: v for k, v in (kept | changes).items() if v is not None})
    except ValidationError as error:
        first = error.errors()[0]
        field = str(next(iter(first["loc"]), model.__name__.lower()))
        raise invalid_edit(field, expectation_in(first)) from None
    return changes


def _parsed(field: str, text: str) -> object:
    if field in _LISTS:
        return re.findall(r"[^\s,;]+", text)
    if field in _NAMED:
        return {name: value for name, value in named_values.read(text).items() if value is not None}
    if field in _FLAGS:
        return named_values.FLAGS.get(text.lower(), text)
    if field == "price" and re.fullmatch(r"[0-9]{1,12}([.,][0-9]{1,2})?", text):
        return float(text.replace(",", "."))
    return int(text) if field not in _TEXTS and re.fullmatch("[0-9]{1,17}", text) else text


def _shown(value: object) -> str:
    if isinstance(value, dict):
        return named_values.write(value)
    if isinstance(value, list):
        return ", ".join(value)
    if isinstance(value, float):
        return f"{value:.2f}".removesuffix(".00")
    return "yes" if value is True else "" if value is None or value is False else str(value)


def _products(draft: catalog_file.Draft) -> Table:
    products: Any = draft.document["products"]
    table: Table = products
    return table


def _put(parent: Table, name: str, changes: Mapping[str, object]) -> None:
    is_new = name not in parent
    table = _table_for(parent) if is_new else parent[name]
    for field, value in changes.items():
        _set(table, field, value)
    if is_new:
        parent[name] = table


def _table_for(parent: Table, *, is_super: bool = False) -> Table:
    """A new TOML table that fits into `parent`.

    Under dotted keys or in an inline table, TOML allows no table with a heading.
    """
    return (
        tomlkit.inline_table()
        if isinstance(parent, InlineTable | OutOfOrderTableProxy)
        else tomlkit.table(is_super)
    )


def _set(table: Table, field: str, value: object) -> None:
    if value is None:
        table.pop(field, None)
    elif isinstance(value, dict):
        if field not in table:
            table[field] = tomlkit.inline_table()
        for name in dict.fromkeys([*table[field], *value]):
            _set(table[field], name, value.get(name))
    else:
        table[field] = value
