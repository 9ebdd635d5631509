import tomllib

import pytest

from db.tables import License
from tests.harness.databases import one
from tests.harness.office import edit_catalog, new_license
from tests.harness.panel import fields_of, text_of

pytestmark = pytest.mark.sqlite_only

YEARLY = "/admin/products/planner/plans/yearly"


async def form_at(panel, path):
    return fields_of((await panel.get(path))[1])


async def submit(panel, path, **changes):
    return await panel.post(path, **await form_at(panel, path) | changes)


async def test_a_product_and_its_plan_are_made_changed_and_removed(panel, desk):
    def written():
        return tomllib.loads((desk.folder / "catalog.toml").read_text())["products"]

    here = "/admin/products/photo-lab"
    assert "give it a plan" in await submit(
        panel, "/admin/products/_new", name="Photo Lab", web_trials="yes"
    )
    await submit(
        panel, f"{here}/plans/_new", name="Pro", days="30", stars="99", features="raw, n=2"
    )
    pro = {"name": "Pro", "days": 30, "stars": 99, "features": {"raw": True, "n": 2}}
    assert written()["photo-lab"] == {
        "name": "Photo Lab",
        "web_trials": True,
        "plans": {"pro": pro},
    }

    page = await submit(panel, f"{here}/plans/pro", stars="120", price="4,50", features="raw")
    assert "120 Stars, 4.5 USD raw" in text_of(page)
    unticked = await form_at(panel, f"{here}/edit")
    del unticked["web_trials"]
    await panel.post(f"{here}/edit", **unticked)
    assert not desk.catalog.product("photo-lab").web_trials

    assert "Pro is removed" in await panel.post(f"{here}/plans/pro/remove")
    assert "Photo Lab is removed" in await panel.post(f"{here}/remove")
    assert "photo-lab" not in written()


async def test_saving_a_form_as_it_came_changes_nothing(panel, desk):
    before = (desk.folder / "catalog.toml").read_text()
    for slug, product in desk.catalog.products.items():
        for page in ("edit", *(f"plans/{plan}" for plan in product.plans)):
            assert "Saved." in await submit(panel, f"/admin/products/{slug}/{page}")
    assert (desk.folder / "catalog.toml").read_text() == before


@pytest.mark.parametrize(
    ("path", "typed", "cause"),
    [
        ("_new", {"name": "Фото"}, "short name: give one"),
        ("_new", {"name": "A", "short_name": "a b"}, "short name: expected a name"),
        ("_new", {"name": "Planner"}, "short name: it is taken"),
        ("planner/edit", {"shop_url": "<shop>"}, "shop_url: expected an address"),
        ("planner/plans/_new", {"name": "Pro", "days": "a year"}, "days: expected a valid integer"),
        ("planner/plans/yearly", {"seats": "9", "stars": "0"}, "stars: expected greater"),
    ],
)
async def test_a_refused_form_keeps_what_was_typed(panel, desk, path, typed, cause):
    before = desk.catalog
    page = await submit(panel, f"/admin/products/{path}", **typed)
    assert cause in text_of(page) and page.count('aria-invalid="true"') == 1
    assert typed.items() <= fields_of(page).items()
    assert desk.catalog == before


async def test_an_edit_made_meanwhile_is_kept_or_shown_before_it_is_replaced(panel, desk):
    mine = await form_at(panel, YEARLY)
    await submit(panel, YEARLY, stars="777", seats="8")
    await edit_catalog(desk, new="# a note")
    page = await panel.post(YEARLY, **mine | {"stars": "555"})
    assert "somebody has changed stars" in page and "Saved meanwhile: 777" in page
    await panel.post(YEARLY, **fields_of(page))
    plan = desk.catalog.plan("planner", "yearly")
    assert (plan.stars, plan.seats) == (555, 8)
    assert "# a note" in (desk.folder / "catalog.toml").read_text()


async def test_new_terms_are_offered_to_running_licenses_and_a_new_price_is_not(panel, alice, desk):
    await alice.buys_key("yearly")
    assert "Apply the new terms" not in await submit(panel, YEARLY, stars="5")
    page = await submit(panel, YEARLY, seats="9")
    assert "Would change 1" in text_of(page) and "Apply the new terms" in page
    assert (await one(desk, License)).terms["seats"] != 9
    await panel.post(f"{YEARLY}/apply", version=fields_of(page)["version"])
    assert (await one(desk, License)).terms["seats"] == 9


async def test_a_product_with_paid_licenses_stays(panel, desk):
    await new_license(desk)
    assert "would stop working: 1" in await panel.post("/admin/products/planner/remove")
    assert "planner" in desk.catalog.products
