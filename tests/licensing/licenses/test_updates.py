from datetime import timedelta
from functools import partial

import pytest

from db.tables import License, Payment, Seat
from licensing.formats.license_file import FOREVER, read_license
from licensing.formats.tokens import timestamp
from tests.harness.app import START
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import EMAIL

PLAN = """[products.planner.plans.perpetual]
updates_days = 365
seats = 2
stars = 1000
renewal_stars = 400
shop_ids = ["plink_perpetual", "price_perpetual"]
renewal_shop_ids = ["plink_more"]"""


@pytest.fixture(autouse=True)
async def plan(desk):
    await edit_catalog(desk, new=PLAN)


async def days_of_updates(desk):
    license = await one(desk, License, plan="perpetual")
    assert license.ends_at is None
    return (license.updates_until - START).days


async def test_it_covers_the_releases_of_its_term_for_good(desk, api, clock):
    key, end = (await new_license(desk, "perpetual")).key, START + timedelta(days=365)
    too_new = timestamp(end + timedelta(seconds=1))
    refused = await api.device("activate", key=key, app_released_at=too_new)
    assert (refused.refusal, await rows(desk, Seat)) == ((403, "UPDATES_EXPIRED"), [])
    taken = (await api.device("activate", key=key, app_released_at=timestamp(end))).data
    assert (
        taken["updates_until"]
        == api.claims(taken["license_file"])["updates_until"]
        == timestamp(end)
    )
    clock.advance(days=2000)
    assert (await api.device("validate", key=key, app_released_at=f"{end:%F}")).data
    assert (await api.device("validate", key=key)).data
    late = await api.device("validate", key=key, app_released_at=too_new)
    assert (late.refusal, "purchase_url" in late.json) == ((403, "UPDATES_EXPIRED"), True)
    assert (await api.device("validate", key=key, app_released_at="soon")).status == 422


async def test_a_login_and_a_site_are_held_to_the_same_date(desk, api, admin, log_in):
    await edit_catalog(desk, new="[products.vault.plans.plugin]\nupdates_days = 365\ndomains = 1")
    await admin.says(f"/account grant {EMAIL} planner perpetual")
    await admin.says(f"/revoke {(await one(desk, License, plan='monthly')).key}")
    site = {"domain": "a.com", "app_id": "com.example.vault"}
    site["license_key"] = (await new_license(desk, "plugin", "vault")).key
    for ask in (log_in, partial(api.post, "/api/licenses/validate", **site)):
        before = len(await rows(desk, Seat))
        assert (await ask(app_released_at="2028-03-01")).refusal == (403, "UPDATES_EXPIRED")
        assert len(await rows(desk, Seat)) == before
        assert (await ask(app_released_at="2028-02-29")).status == 200


async def test_a_login_goes_to_a_license_that_covers_its_release(desk, api, admin, log_in, clock):
    def refresh(**release):
        return api.post("/api/auth/refresh", refresh_token=session["refresh_token"], **release)

    await admin.says(f"/account grant {EMAIL} planner perpetual")
    await admin.says(f"/revoke {(await one(desk, License, plan='monthly')).key}")
    session, late = (await log_in(machine_id="a")).data, {"app_released_at": "2028-03-01"}
    assert (await refresh(**late)).refusal == (403, "UPDATES_EXPIRED")
    clock.advance(minutes=2)  # after which a token that had been spent would end the login
    await admin.says(f"/account grant {EMAIL} planner yearly")
    for reply in (await refresh(**late), await log_in(machine_id="a", **late)):
        assert reply.data["subscription"]["plan"] == "yearly"


async def test_with_no_date_a_login_goes_to_the_longest_updates(desk, admin, log_in, clock):
    await edit_catalog(desk, new="[products.planner.plans.brief]\nupdates_days = 30")
    for plan in ("perpetual", "brief"):
        await admin.says(f"/account grant {EMAIL} planner {plan}")
        clock.advance(days=1)
    assert (await log_in()).data["subscription"]["plan"] == "perpetual"


async def test_paying_again_adds_to_it_at_the_renewal_price(desk, alice, admin, clock):
    await alice.requests()
    await alice.pays("perpetual")
    await alice.hears()
    clock.advance(days=100)
    await alice.pays("perpetual")
    file = read_license((await alice.hears()).file)[0]
    assert file.metadata["updatesUntil"].startswith(f"{START + timedelta(days=730):%F}")
    assert file.expires_at == FOREVER
    assert [each.stars for each in await rows(desk, Payment)] == [1000, 400]
    await admin.says("/refund #2")
    assert await days_of_updates(desk) == 365
    clock.advance(days=400)
    await alice.pays("perpetual")
    await alice.hears()
    assert await days_of_updates(desk) == 500 + 365


async def test_the_renewal_price_buys_no_license(desk, alice, admin):
    for _ in range(2):
        await alice.pays("perpetual")
    await admin.says("/refund #1")
    assert (await one(desk, License)).state == "cancelled"
    assert (await alice.pays("perpetual")).amount == 1000


async def test_an_admin_and_a_card_add_to_it_too(desk, stripe, admin, clock):
    await stripe.sends(stripe.checkout(payment_link="plink_perpetual"))
    await stripe.sends(stripe.checkout("cs_2", payment_link="plink_perpetual"))
    await admin.says("/account grant ann@example.com planner perpetual")
    await admin.says(f"/extend {(await one(desk, License)).key} 10d")
    assert await days_of_updates(desk) == 3 * 365 + 10


async def test_a_subscription_to_it_pays_for_updates(desk, stripe, clock):
    await stripe.sends(stripe.invoice("in_1", 365, "price_perpetual"))
    clock.advance(days=365)
    await stripe.sends(stripe.invoice("in_2", 365, "price_perpetual"), stripe.ended())
    assert await days_of_updates(desk) == 730


async def test_reminders_speak_of_updates(desk, office, alice, stripe, mailbox, clock):
    await alice.buys_key("perpetual")
    await stripe.sells(payment_link="plink_perpetual")
    await mailbox.next()
    for days, words in ((359, "end on"), (6, "ended on")):
        clock.advance(days=days)
        await office.sweep()
        assert f"Updates for your Planner (perpetual) {words}" in (await alice.hears()).text
        assert (await mailbox.next()).subject.startswith("Updates for Planner")


async def test_a_renewals_link_sells_no_license(desk, stripe, admin):
    await stripe.sells(payment_link="plink_more")
    assert ("Sale by card" in (await admin.hears()).text, await rows(desk, License)) == (True, [])
    await stripe.sells("bo@example.com", payment_link="plink_perpetual")
    await stripe.sells("bo@example.com", payment_link="plink_more")
    assert await days_of_updates(desk) == 730
    assert '""updates_days"": 730' in (await admin.says("/export licenses")).file.decode()
