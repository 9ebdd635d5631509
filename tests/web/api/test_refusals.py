"""What a refusal says beside its code."""

from functools import partial

from db.tables import License
from tests.harness.databases import one
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import EMAIL


async def test_every_route_tells_a_release_that_is_too_new_which_are_covered(
    desk, api, admin, log_in
):
    await edit_catalog(desk, new="[products.planner.plans.perpetual]\nupdates_days = 365")
    await edit_catalog(desk, new="[products.vault.plans.plugin]\nupdates_days = 365\ndomains = 1")
    await admin.says(f"/account grant {EMAIL} planner perpetual")
    await admin.says(f"/revoke {(await one(desk, License, plan='monthly')).key}")
    key, session = (await new_license(desk, "perpetual")).key, (await log_in()).data
    site = {"domain": "a.com", "app_id": "com.example.vault"}
    site["license_key"] = (await new_license(desk, "plugin", "vault")).key
    routes = {
        "login": log_in,
        "refresh": partial(api.post, "/api/auth/refresh", refresh_token=session["refresh_token"]),
        "site": partial(api.post, "/api/licenses/validate", **site),
    } | {
        f"{product}/{route}": partial(api.device, route, key=key, product=product)
        for product in ("planner", "product/planner")
        for route in ("activate", "validate")
    }
    for name, ask in routes.items():
        reply = await ask(app_released_at="2028-03-01")
        assert reply.refusal == (403, "UPDATES_EXPIRED"), name
        assert reply.json.get("updates_until") == "2028-02-29T12:00:00Z", name
        assert reply.json["message"].endswith("releases made until 2028-02-29."), name
