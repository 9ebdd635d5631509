"""Putting a license right, at each entrance."""

import json

import pytest

from db.tables import Customer, License
from licensing.admin import plan_terms
from licensing.licenses.standing import terms_of
from licensing.people import accounts
from licensing.staff import admin_tokens
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license

TYPED = {
    "plan": "monthly",
    "seats": "7",
    "domains": "2",
    "max_usage": "500",
    "features": "beta, exportData=off",
    "limits": "users=4",
    "note": "<b>Paid by invoice</b>",
    "owner": "@bob",
}
SENT = TYPED | {"seats": 7, "domains": 2, "max_usage": 500, "limits": {"users": 4}}
SENT["features"] = {"beta": True, "exportData": False}


@pytest.fixture
async def patch(api, desk):
    async with desk.work() as work:
        token = await admin_tokens.create(work, "shop")

    async def patch(path, method="PATCH", **fields):
        return await api.call(
            method, f"/api/admin/{path}", json.dumps(fields).encode(), token=token
        )

    return patch


@pytest.mark.parametrize("entrance", ["chat", "buttons", "panel", "shell", "api"])
async def test_every_entrance_changes_every_field(
    entrance, alice, bob, admin, app, desk, panel, shell, patch
):
    license = await alice.buys_key("yearly", "phone")
    await bob.says("/start")
    if entrance == "chat":
        for field, value in TYPED.items():
            assert (
                "has been changed"
                in (await admin.says(f"/edit {license.key} {field}={value}")).text
            )
    elif entrance == "buttons":
        labels = ("Plan", "Devices", "Domains", "Usage", "Features", "Limits", "Note", "Owner")
        await admin.says(f"/find {license.key}")
        await admin.presses("Edit")
        for label, value in zip(labels, TYPED.values(), strict=True):
            await admin.presses(label)
            await admin.says(value)
    elif entrance == "panel":
        await panel.post(f"/admin/licenses/{license.id}/edit", **TYPED)
    elif entrance == "shell":
        await shell.ok(
            "edit", license.key, *(f"--{k.replace('_', '-')}={v}" for k, v in TYPED.items())
        )
        await admin.says("/help")  # which wakes the outbox
    else:
        assert (await patch(f"licenses/{license.key}", **SENT)).data["max_devices"] == 7
    edited = await one(desk, License)
    terms = terms_of(edited)
    assert (edited.plan, terms.seats, terms.domains, terms.max_usage) == ("monthly", 7, 2, 500)
    file = app.accept((await bob.hears()).file)
    assert file.features == {"exportData": False, "beta": True, "users": 4}
    assert (edited.ends_at - edited.starts_at).days == 365
    assert TYPED["note"] in (await admin.says(f"/find {license.key}")).text
    assert "Paid by invoice" not in (await bob.says("/licenses")).text
    assert "Paid by invoice&lt;/b&gt;" in (await panel.get(f"/admin/licenses/{license.id}"))[1]


async def test_an_edit_outlasts_renewals_and_holds_back_nothing_that_was_sold(alice, desk, patch):
    await edit_catalog(desk, "stars = 300", "stars = 300\nmax_usage = 100\ndomains = 3")
    await alice.pays("monthly")
    await alice.hears()
    key = (await one(desk, License)).key
    await patch(f"licenses/{key}", seats=4, domains=1, max_usage=150, features={"exportData": None})
    for seats_sold, seats, units in ((3, 4, 250), (6, 6, 350)):
        await edit_catalog(
            desk, "seats = 2" if seats_sold == 3 else "seats = 3", f"seats = {seats_sold}"
        )
        await alice.pays("monthly")
        await alice.hears()
        terms = terms_of(await one(desk, License))
        assert (terms.seats, terms.domains, terms.max_usage, terms.features) == (
            seats,
            1,
            units,
            {},
        )


async def test_a_subscription_renews_on_the_plan_that_an_admin_gave_it(alice, desk, patch):
    paid = await alice.pays("club")
    await alice.hears()
    await patch(f"licenses/{(await one(desk, License)).id}", plan="yearly")
    await alice.does(alice.user.renew, paid)
    license = await one(desk, License)
    assert (license.plan, license.terms["seats"], (license.ends_at - license.starts_at).days) == (
        "yearly",
        3,
        60,
    )


async def test_an_unused_key_gets_its_new_plans_term_and_still_waits(alice, desk, patch, clock):
    key = (await new_license(desk, "monthly")).key
    assert (await patch(f"licenses/{key}", plan="yearly", seats=9)).data["starts_at"] is None
    clock.advance(days=50)
    await alice.says(key)
    record = (await patch(f"licenses/{key}", note="x")).data
    assert (record["days_remaining"], record["max_devices"]) == (365, 9)


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"seats": -1}, "VALIDATION_FAILED"),
        ({"seets": 1}, "VALIDATION_FAILED"),
        ({"features": {"a": 1.5}}, "VALIDATION_FAILED"),
        ({"plan": "gone"}, "PLAN_NOT_FOUND"),
        ({"plan": "trial"}, "INVALID_EDIT"),
        ({"limits": {"sync": 1}}, "INVALID_EDIT"),
        ({"email": "nobody"}, "INVALID_EDIT"),
    ],
)
@pytest.mark.sqlite_only
async def test_a_bad_edit_is_named_and_changes_nothing(desk, patch, fields, code):
    license = await new_license(desk)
    assert (await patch(f"licenses/{license.key}", **{"domains": 5} | fields)).refusal[1] == code
    assert (await one(desk, License)).terms == license.terms


async def test_a_plans_new_terms_are_previewed_then_given(
    office, alice, admin, app, desk, patch, monkeypatch
):
    monkeypatch.setattr(plan_terms, "AT_ONCE", 2)
    await alice.buys_key("yearly", "old", "new")
    edited, revoked, _ = [await new_license(desk) for _ in range(3)]
    await patch(f"licenses/{edited.key}", seats=9)
    await admin.says(f"/revoke {revoked.key}")
    await edit_catalog(desk, "seats = 3", "seats = 2")
    assert "would change 2, of which 0" in (await admin.says("/apply planner yearly")).text
    await edit_catalog(desk, "days = 365\nseats = 2", "days = 365\nseats = 1")
    await edit_catalog(desk, "projects = 20", "projects = 50")
    assert (
        "Running licenses: 3. The plan's present terms would change 3, of which 1"
        in (await admin.presses("Apply")).text
    )
    assert "the rest follow" in (await admin.presses("Apply")).text
    await office.sweep()
    told = await alice.hears()
    assert "Device 1, added 1 Mar no longer has a seat" in told.text
    assert app.accept(told.file, "new").features["projects"] == 50
    assert sorted(terms_of(each).seats for each in await rows(desk, License)) == [1, 1, 3, 9]
    assert (await patch("plans/apply", "POST", product="planner", plan="yearly")).data[
        "changing"
    ] == 0


@pytest.mark.sqlite_only
@pytest.mark.parametrize("entrance", ["panel", "shell", "api"])
async def test_the_other_entrances_apply_new_terms_only_when_told_to(
    entrance, desk, panel, shell, patch
):
    await new_license(desk)
    await edit_catalog(desk, "seats = 3", "seats = 6")
    path = "/admin/products/planner/plans/yearly/apply"
    for yes, seats in ((False, 3), (True, 6)):
        if entrance == "panel":
            version = (await panel.get(path))[1].split('name="version" value="')[1][:6]
            await panel.post(path, version=version if yes else "stale")
        elif entrance == "shell":
            assert "To change: 1" in await shell.ok("apply", "planner", "yearly", *["--yes"] * yes)
        else:
            await patch("plans/apply", "POST", product="planner", plan="yearly", confirm=yes)
        assert terms_of(await one(desk, License)).seats == seats


async def test_an_accounts_address_changes_at_every_entrance(admin, desk, panel, shell, patch):
    async with desk.work() as work:
        customer = await accounts.create(work, email="a@example.com")
        await accounts.create(work, email="taken@example.com")
    await admin.says("/account email a@example.com B@example.com")
    await shell.ok("account", "email", "b@example.com", "c@example.com")
    assert (await patch("accounts/c@example.com", email="taken@example.com")).refusal == (
        409,
        "ACCOUNT_EXISTS",
    )
    assert (await patch("accounts/c@example.com", email="d@example.com")).data
    assert (await one(desk, Customer, id=customer.id)).email == "d@example.com"
    await panel.post(f"/admin/customers/{customer.id}/email", email="e@example.com")
    assert (await one(desk, Customer, id=customer.id)).email == "e@example.com"
