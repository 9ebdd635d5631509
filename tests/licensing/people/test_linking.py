"""One person as two records: each keeps its own, through linking, unlinking and erasure."""

import json

import pytest

from db.tables import Check, Customer, License, Login, Payment, Renewal
from licensing.admin import stats
from licensing.people import accounts, linking
from licensing.transfer import imports
from licensing.transfer.import_entries import Choices
from licensing.work import ITSELF
from tests.harness.databases import everything, one, rows
from tests.harness.office import edit_catalog, until
from tests.harness.pages import EMAIL, PASSWORD, link_in, submit

HER_ADDRESS, HER_PC = "192.0.2.7", "ACCOUNTS-PC"


@pytest.fixture
def link(desk, alice):
    async def link(email=EMAIL):
        await alice.says("/start")
        async with desk.work() as work:
            url = await linking.telegram_link(work, await accounts.with_email(work, email))
        await alice.says(f"/start {url.partition('=')[2]}")
        assert "now linked" in (await alice.presses("Yes")).text

    return link


@pytest.fixture
async def parted(desk, admin, alice, api, stripe, log_in, link):
    """Both have bought something, and the account has logged in on Alice's license."""
    await alice.requests("phone")
    await alice.pays("lifetime")
    await link()
    await stripe.sells()
    session = (await log_in(machine_id="box", machine_name=HER_PC, via=HER_ADDRESS)).data
    assert session["subscription"]["plan"] == "lifetime"
    await api.post("/api/auth/validate", token=session["access_token"], via=HER_ADDRESS)
    await until(lambda: rows(desk, Check, kind="token"))
    await admin.says(f"/account unlink {EMAIL}")


async def test_linking_and_unlinking_move_no_row(desk, admin, alice, stripe, log_in, link):
    await alice.pays("lifetime")
    await stripe.sells()
    await log_in(machine_id="box")

    async def whose():
        owners = [(each.id, each.owner_id) for each in await rows(desk, License)]
        others = [*await rows(desk, Payment), *await rows(desk, Login)]
        return owners, [(each.id, each.customer_id) for each in others]

    await alice.hears()
    before = await whose()
    await link()
    assert (await whose(), (await one(desk, Customer, email=EMAIL)).telegram_id) == (before, None)
    assert "yearly" in (await alice.says("/licenses")).text
    await admin.says(f"/account unlink {EMAIL}")
    assert await whose() == before
    assert "yearly" not in (await alice.says("/licenses")).text


async def test_whoever_comes_back_after_an_erasure_can_be_exported_and_erased_again(
    desk, admin, alice, account, link
):
    await link()
    for _ in range(2):
        await admin.says("/erase @alice")
        await admin.presses("leave their keys")
        assert "monthly" in (await alice.says("/licenses")).text
        held = json.loads((await admin.says("/data @alice")).file)
        assert (len(held["license"]), EMAIL in str(held)) == (1, False)
    await admin.says("/account create new@example.com")
    await link("new@example.com")
    assert "monthly" in (await alice.says("/licenses")).text


async def test_after_unlinking_each_export_has_only_its_own(parted, admin, alice):
    hers = (await admin.says("/data @alice")).file.decode()
    accounts_own = (await admin.says(f"/data {EMAIL}")).file.decode()
    of_the_account = (EMAIL, HER_ADDRESS, HER_PC, "stripe")
    of_the_chat = ("Alice", "alice", str(alice.id), '"lifetime"')
    assert [each for each in of_the_account if each in hers] == []
    assert [each for each in of_the_chat if each in accounts_own] == []
    assert all(each in accounts_own for each in of_the_account)
    assert all(each in hers for each in of_the_chat)


async def test_erasing_the_chat_leaves_the_account_whole(
    parted, desk, admin, stripe, mailbox, log_in
):
    await admin.says("/erase @alice")
    await admin.presses("leave their keys")
    assert "alice" not in str(await everything(desk)).lower()
    mailbox.unread()
    await stripe.sells()
    assert "Thank you" in (await mailbox.next()).text
    assert (await log_in(machine_id="box")).data["subscription"]["days_remaining"] == 730
    assert await rows(desk, Check, address=HER_ADDRESS)


async def test_erasing_the_account_leaves_no_address_behind(parted, desk, admin, alice, app):
    await admin.says(f"/erase {EMAIL}")
    await admin.presses("leave their keys")
    dump = str(await everything(desk))
    assert [each for each in (EMAIL, HER_ADDRESS, HER_PC, "Ann") if each in dump] == []
    assert app.accept((await alice.requests("phone")).file).type == "lifetime"


async def test_a_card_refund_after_linking_is_told_to_both_by_name(stripe, admin, alice, link):
    await stripe.sends(stripe.checkout())
    await link()
    await admin.hears()
    await stripe.sends(stripe.refund())
    assert "49.00 USD has been refunded" in (await alice.hears()).text
    assert f"Payment #1 of Ann Lee ({EMAIL})" in (await admin.hears()).text


async def test_who_paid_into_the_others_license_keeps_using_it(admin, alice, app, account, link):
    await link()
    await alice.pays("monthly")
    told = (await admin.says(f"/account unlink {EMAIL}")).text
    assert "both had paid into" in told
    assert app.accept((await alice.requests("phone")).file).type == "pro"


async def test_a_linked_pair_is_one_customer_to_admins(desk, admin, alice, account, panel, link):
    await link()
    await alice.buys_key("solo")
    for listing, lines in (("customers", 1), ("licenses", 2)):
        table = (await admin.says(f"/export {listing}")).file.decode().splitlines()
        assert sum(EMAIL in line and str(alice.id) in line for line in table) == lines
    async with desk.look() as work:
        assert (await stats.gather(work, 30)).active_customers == 1
    for record in await rows(desk, Customer):
        if record.linked_id:
            page = (await panel.get(f"/admin/customers/{record.id}"))[1]
            assert all(each in page for each in (EMAIL, "@alice", "/unlink", "monthly", "solo"))


@pytest.mark.parametrize("replace", [False, True])
async def test_a_login_takes_its_own_seat_then_a_free_one_and_only_then_moves(
    desk, api, admin, account, replace
):
    await edit_catalog(desk, new="[products.studio.plans.single]")
    for _ in range(2):
        await admin.says(f"/account grant {EMAIL} studio single")

    async def log_in(machine):
        asked = {"product": "studio", "machine_id": machine, "replace": replace}
        return (await api.post("/api/auth/login", email=EMAIL, password=PASSWORD, **asked)).data

    a, b = await log_in("a"), await log_in("b")
    assert a["subscription"]["license_id"] != b["subscription"]["license_id"]
    await api.post("/api/auth/logout", token=a["access_token"])
    for machine, before in (("b", b), ("a", a)):
        again = await log_in(machine)
        assert again["subscription"]["license_id"] == before["subscription"]["license_id"]
    assert (await api.post("/api/auth/validate", token=b["access_token"])).data


async def test_unlinking_frees_no_seat_whose_file_still_works(desk, admin, alice, app, link):
    await admin.says(f"/account grant {EMAIL} planner solo")
    await link()
    assert app.accept((await alice.requests("phone")).file).type == "solo"
    await admin.says(f"/account unlink {EMAIL}")
    await link()
    assert not (await alice.requests("tablet")).files
    assert app.accept((await alice.requests("phone")).file).type == "solo"


async def test_unlinking_stops_the_stars_that_renew_the_others_license(desk, admin, alice, link):
    await admin.says(f"/account grant {EMAIL} planner club")
    await link()
    await alice.pays("club")
    await alice.hears()
    await admin.says(f"/account unlink {EMAIL}")
    assert "won't be charged again" in (await alice.hears()).text
    assert (await one(desk, Renewal)).stopped


async def test_stars_paid_into_the_accounts_license_count_toward_a_new_plan(
    desk, alice, stripe, link
):
    await stripe.sells()
    await link()
    await alice.pays("yearly")
    await alice.pays("lifetime")
    await alice.hears()
    paid = [(each.stars, each.outcome) for each in await rows(desk, Payment, shop=None)]
    assert paid == [(1825, "granted"), (3175, "granted")]


async def test_an_account_that_paid_into_the_chats_license_still_logs_in(
    desk, admin, alice, api, stripe, link
):
    await submit(link_in((await admin.says(f"/account create {EMAIL} Ann")).text))
    await alice.pays("yearly")
    await link()
    await stripe.sells()
    await admin.says(f"/account unlink {EMAIL}")
    session = await api.post("/api/auth/login", email=EMAIL, password=PASSWORD, machine_id="box")
    assert session.data["subscription"]["plan"] == "yearly"
    checked = await api.post("/api/auth/validate", token=session.data["access_token"])
    assert checked.json["success"]


async def test_a_card_subscription_stays_with_the_address_that_pays_it(
    desk, admin, alice, stripe, clock, office, mailbox, link
):
    await admin.says(f"/account create {EMAIL} Ann")
    await alice.pays("monthly")
    await link()
    clock.advance(days=40)
    await stripe.sends(stripe.invoice("in_1", 30))
    await admin.says(f"/account unlink {EMAIL}")
    await alice.hears()
    mailbox.unread()
    clock.advance(days=30)
    await stripe.sends(stripe.invoice("in_2", 30))
    await office.settle()
    paid_by_card = await one(desk, License, renews=True)
    assert paid_by_card.owner_id == (await one(desk, Customer, email=EMAIL)).id
    assert any("is now valid" in " ".join(mail.text.split()) for mail in mailbox.unread())


async def test_a_new_address_after_an_erasure_keeps_the_old_payments(admin, alice, stripe, link):
    await stripe.sends(stripe.invoice("in_1", 30))
    await link()
    await admin.says("/erase @alice")
    await admin.presses("leave their keys")
    await admin.says("/account create new@example.com")
    await link("new@example.com")
    assert len(json.loads((await admin.says("/data @alice")).file)["payment"]) == 1


async def imported(desk, row):
    table = f"key,email,telegram_id,name\n{row}\n".encode()
    await imports.carry_out(
        desk, ITSELF, await imports.preview(desk, table, Choices("planner", "yearly"))
    )


async def test_an_import_gives_no_erased_address_to_a_customer_who_has_returned(desk, admin, alice):
    await imported(desk, f"FIRST-KEY-0001,{EMAIL},{alice.id},Ann Lee")
    await alice.says("/start")
    await admin.says("/erase @alice")
    await admin.presses("leave their keys")
    await alice.says("/start")
    await imported(desk, f"FIRST-KEY-0002,{EMAIL},{alice.id},Ann Lee")
    assert EMAIL not in str(await everything(desk))
    assert (await alice.says("/licenses")).text.count("yearly") == 2


async def test_an_import_reaches_a_new_telegram_id_beside_an_erased_address(
    desk, admin, bob, stripe
):
    await stripe.sells()
    await admin.says(f"/erase {EMAIL}")
    await admin.presses("leave their keys")
    await imported(desk, f"FIRST-KEY-0001,{EMAIL},{bob.id},Ann Lee")
    assert EMAIL not in str(await everything(desk))
    assert "yearly" in (await bob.says("/licenses")).text
