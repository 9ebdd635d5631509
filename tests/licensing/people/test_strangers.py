"""No stranger locks a customer out, and nobody gains access because a customer opened a link."""

import pytest

from db.tables import Check, License
from licensing.formats.license_key import canonical
from licensing.licenses import grants
from tests.harness.app import hash_of
from tests.harness.databases import one, rows
from tests.harness.office import new_license, until
from tests.harness.pages import EMAIL, link_in, submit

SITE = {"domain": "example.com", "app_id": "com.example.vault"}


@pytest.fixture
async def opened(api, log_in, alice):
    """Alice, who has a yearly license, opens the link of an account that has a monthly one."""
    await alice.buys_key("yearly", "phone")
    session = (await log_in(machine_id="laptop")).data
    url = (await api.post("/api/auth/telegram-link", token=session["access_token"])).data["url"]
    return session, await alice.says(f"/start {url.partition('=')[2]}")


async def plan_of(log_in):
    return (await log_in(machine_id="laptop")).data["subscription"]["plan"]


async def test_a_link_says_what_it_shares_and_waits_for_a_yes(opened, log_in, alice):
    [question] = opened[1]
    assert EMAIL in question.text and "all your licenses" in question.text
    assert await plan_of(log_in) == "monthly"
    await alice.presses("No")
    assert "now linked" not in (await alice.forges(question.buttons[1].data)).text
    assert await plan_of(log_in) == "monthly"


@pytest.mark.parametrize("by", ["telegram", "account", "admin", "panel"])
async def test_either_side_or_an_admin_unlinks(opened, api, log_in, alice, admin, panel, desk, by):
    await alice.presses("Yes")
    on_hers = (await log_in(machine_id="laptop")).data
    await admin.says(f"/account grant {EMAIL} vault yearly")
    assert on_hers["subscription"]["plan"] == "yearly"
    if by == "telegram":
        await alice.says("/licenses")
        assert "go with the address: 2" in (await alice.presses("Unlink")).text
        await alice.presses("Yes, unlink")
    elif by == "account":
        await api.post("/api/auth/telegram-unlink", token=on_hers["access_token"])
    elif by == "admin":
        await admin.says(f"/account unlink {EMAIL}")
    else:
        owner = (await one(desk, License, plan="monthly")).owner_id
        await panel.post(f"/admin/customers/{owner}/unlink")
    checks = [
        await api.post("/api/auth/validate", token=s["access_token"]) for s in (opened[0], on_hers)
    ]
    assert [each.status for each in checks] == [200, 401]
    assert (await log_in(product="planner")).data["subscription"]["plan"] == "monthly"
    assert (await log_in(product="vault")).status == 200
    hers = (await alice.says("/licenses")).text
    assert "Devices: 1 of 3" in hers and "monthly" not in hers


async def test_a_key_in_a_link_opens_nobodys_license_to_its_sender(alice, api, desk):
    hers, senders = await alice.buys_key("yearly"), await new_license(desk)
    assert "whoever else has the key" in (await alice.says(f"/start {senders.lookup}")).text
    assert (await api.device("activate", key=senders.key)).data["license_id"] != hers.id


async def test_guessing_a_password_is_slowed_and_its_owner_gets_in(office, log_in, admin):
    await office.start(rate_limits=True)
    for _ in range(10):
        assert (await log_in(password="wrong one", via="192.0.2.1")).status == 401
    assert (await log_in(via="192.0.2.2")).status == 200
    assert [(await log_in(password="wrong one", via="192.0.2.3")).status for _ in range(3)] == [
        429
    ] * 3
    assert (await log_in(via="192.0.2.3")).status == 429
    await submit(link_in((await admin.says(f"/account reset {EMAIL}")).text), "another one")
    assert (await log_in(password="another one", via="192.0.2.3")).status == 200


async def test_a_shared_hosts_wrong_keys_stop_no_neighbour(office, api, desk):
    async def check(key):
        return (await api.post("/api/licenses/validate", license_key=key, **SITE)).status

    await office.start(rate_limits=True)
    known, new = [(await new_license(desk, "site", "vault")).key for _ in range(2)]
    assert [await check("REPLACED-KEY") for _ in range(22)] == [404] * 20 + [429] * 2
    assert await check(known) == 200
    await until(lambda: rows(desk, Check, outcome="OK"))
    assert [await check(f"GUESS-{n}") for n in range(10)] == [404] * 9 + [429]
    assert [await check(key) for key in (known, new)] == [200, 429]


async def test_a_failing_site_passes_as_soon_as_it_is_mended(office, api, desk, admin):
    await office.start(rate_limits=True)
    key = (await new_license(desk, "site", "vault")).key
    await admin.says(f"/suspend {key}")
    replies = [await api.post("/api/licenses/validate", license_key=key, **SITE) for _ in range(21)]
    assert [each.status for each in replies] == [403] * 20 + [429]
    await admin.says(f"/resume {key}")
    assert (await api.post("/api/licenses/validate", license_key=key, **SITE)).status == 200


async def imported(desk, key):
    async with desk.work() as work:
        license = grants.grant(work, product="planner", plan="solo")
        license.key, license.lookup = key, canonical(key)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    "key",
    [
        "11112222-3333-4444-5555-666677778888",
        "0f3a9c77d2b84e61a0f3a9c77d2b84e6",
        "PRO 12345 67890",
        "sunflower.meadow",
    ],
)
@pytest.mark.parametrize(
    "text",
    ["License key: {}", "Thanks for order 20261224!\r\nYour key:\r\n{}\r\nRegards", "key={}."],
)
async def test_an_imported_key_is_found_in_pasted_text(alice, app, bring, desk, key, text):
    await imported(desk, key)
    assert "now yours" in (await alice.says(text.format(key))).text
    assert "Download" in await bring(app.request(), key=text.format(key))


async def test_guesses_that_pass_for_words_are_counted_too(office, alice, desk):
    await office.start(rate_limits=True)
    await imported(desk, "sunflowers")
    for first in "abcdefghijklmnopqrst":
        await alice.says(f"{first}unflowerx")
    assert "now yours" not in (await alice.says("sunflowers")).text
    assert "now yours" in (await alice.says((await new_license(desk)).key)).text


async def test_the_audit_trail_shows_addresses_domain_changes_and_unknown_keys(
    api, desk, admin, panel, clock
):
    key, site = (await new_license(desk)).key, await new_license(desk, "site", "vault")
    await api.device("activate", key=key, via="192.0.2.1")
    clock.advance(hours=1)
    await api.device("validate", key=key, via="192.0.2.2")
    await api.device("validate", key="NO-SUCH-KEY-7777", via="192.0.2.3")
    token = (await api.post("/api/licenses/validate", license_key=site.key, **SITE)).data["token"]
    change = {"old_domain": "example.com", "new_domain": "example.org", "token": token}
    await api.post(
        f"/api/licenses/{site.key}/change-domain", headers={"User-Agent": "<Shop/2>"}, **change
    )
    await until(lambda: rows(desk, Check, kind="domain"))
    assert "first 192.0.2.1, last 192.0.2.2" in (await admin.says(f"/find {hash_of('pc')}")).text
    changed = "example.com → example.org · &lt;Shop/2&gt;"
    for path, shown in (
        ("devices/1", "from 192.0.2.2"),
        (f"licenses/{site.id}", changed),
        ("events", changed),
        ("validations?outcome=INVALID_LICENSE", "key …7777"),
        ("validations.csv", "192.0.2.3"),
    ):
        assert shown in (await panel.get(f"/admin/{path}"))[1]
