"""The catalog is changed in place, and stays the one source."""

import pytest

from licensing.admin import catalog_edits as edits
from licensing.admin import first_steps
from licensing.errors import Code, Refused
from licensing.work import ITSELF
from tests.harness.office import edit_catalog, new_license

pytestmark = pytest.mark.sqlite_only

SHAPES = {
    "tables": """# ours
[products.a]
name = "A"  # shown
[products.a.plans.x]
days = 5 # a week
[products.a.plans.x.features]
old = true
""",
    "inline": """# ours
[products]
a = { name = "A", plans = { x = { days = 5, features = { old = true } } } }
""",
    "dotted": """# ours
products.a.name = "A"
products.a.plans.x.days = 5
products.a.plans.x.features.old = true
""",
    "apart": """# ours
[products.a]
name = "A"
[products.b]
name = "B"
[products.a.plans.x]
days = 5
features = { old = true }
""",
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1251"])
async def test_an_edit_keeps_the_rest_of_the_file_however_it_was_written(desk, shape, encoding):
    path = desk.folder / "catalog.toml"
    path.write_bytes(SHAPES[shape].replace("ours", "наш").replace("\n", "\r\n").encode(encoding))
    await desk.load()
    seen = edits.as_typed(desk.catalog.plan("a", "x"))
    typed = seen | {"stars": "9", "price": "4,50", "features": 'export, theme="a, b"'}
    await edits.save_plan(desk, ITSELF, "a", "x", typed, seen)
    await edits.save_plan(desk, ITSELF, "a", "y", {"name": "Про"})
    await edits.set_vendor(desk, ITSELF, "Acme")
    await first_steps.describe(desk, ITSELF, first_steps.FirstProduct("My App"))
    plan = desk.catalog.plan("a", "x")
    assert (plan.days, plan.stars, plan.price) == (5, 9, 4.5)
    assert plan.features == {"export": True, "theme": "a, b"}
    assert (desk.catalog.plan_name("a", "y"), desk.catalog.vendor) == ("Про", "Acme")
    assert list(desk.catalog.product("my-app").plans) == ["trial", "yearly"]
    saved = path.read_bytes()
    assert "# наш\r\n".encode("cp1251" if encoding == "cp1251" else "utf-8") in saved
    assert saved.count(b"#") == SHAPES[shape].count("#")


async def test_an_edit_made_meanwhile_is_kept_or_named(desk):
    seen = edits.as_typed(desk.catalog.plan("planner", "yearly"))
    await edit_catalog(desk, "seats = 3", "seats = 4")
    await edits.save_plan(desk, ITSELF, "planner", "yearly", seen | {"stars": "7"}, seen)
    plan = desk.catalog.plan("planner", "yearly")
    assert (plan.seats, plan.stars) == (4, 7)
    with pytest.raises(Refused) as refused:
        await edits.save_plan(desk, ITSELF, "planner", "yearly", seen | {"seats": "5"}, seen)
    assert (refused.value.code, refused.value.facts) == (Code.EDITED_MEANWHILE, {"field": "seats"})


@pytest.mark.parametrize(
    ("name", "typed"),
    [("x", {"days": "soon"}), ("Bad Name", {}), ("yearly", {}), ("x", {"subscription": "yes"})],
)
async def test_a_mistake_is_never_saved(desk, name, typed):
    before = (desk.folder / "catalog.toml").read_bytes()
    with pytest.raises(Refused, match="INVALID_EDIT"):
        await edits.save_plan(desk, ITSELF, "planner", name, typed)
    assert (desk.folder / "catalog.toml").read_bytes() == before


async def test_a_product_goes_only_if_no_paid_license_would_fail(desk):
    await new_license(desk, "site", "vault")
    with pytest.raises(Refused, match="INVALID_EDIT"):
        await edits.remove_product(desk, ITSELF, "vault")
    await edits.remove_product(desk, ITSELF, "planner")
    assert list(desk.catalog.products) == ["studio", "vault"]


async def test_a_product_with_no_app_ids_goes_by_its_short_name(desk, api):
    await first_steps.describe(desk, ITSELF, first_steps.FirstProduct("Shop", "php"))
    asked = {"license_key": (await new_license(desk, "yearly", "shop")).key, "domain": "a.com"}
    replies = [
        await api.post("/api/licenses/validate", **asked, app_id=each) for each in ("shop", "x")
    ]
    assert [each.status for each in replies] == [200, 403]
