"""An erasure takes only its own person's, and nothing that is said later undoes it."""

import pytest

from db.tables import Customer, License, Outgoing
from licensing.messages.notices import Notice, tell_admins
from licensing.people import accounts, support
from licensing.people.customers import meet
from licensing.privacy import erasure
from licensing.transfer import imports
from licensing.transfer.import_entries import Choices
from licensing.work import ITSELF
from tests.harness.databases import everything, one, rows
from tests.harness.shops import BUYER


async def erase(desk, clock):
    clock.advance(hours=1)
    async with desk.work() as work:
        await erasure.erase(work, customer=await accounts.with_email(work, BUYER))
    clock.advance(hours=1)


async def traces(desk):
    dump = str(await everything(desk))
    return [each for each in ("example.com", "Ann Lee") if each in dump]


async def test_only_her_waiting_alerts_go(desk):
    async with desk.work() as work:
        people = {
            name: await meet(work, telegram_id=n, name="Ann", username=name, language_tag=None)
            for n, name in enumerate(("ann", "anna", "admin"), 1)
        }
        people["admin"].admin = "settings"
        await support.ask(work, customer=people["ann"], message="Hello")
        await support.ask(work, customer=people["anna"], message="My friend @ann sent me")
        for name in ("ann", "anna"):  # as an earlier release queued them
            await tell_admins(work, Notice.STOP_FAILED, {"customer": f"Ann (@{name})"})
    async with desk.work() as work:
        await erasure.erase(work, customer=await work.session.get(Customer, people["ann"].id))
    left = [row.data.get("message") or row.data["customer"] for row in await rows(desk, Outgoing)]
    assert left == ["My friend @ann sent me", "Ann (@anna)"]


async def test_stripes_renewals_and_late_events_bring_nobody_back(desk, office, stripe, clock):
    late = [stripe.subscribed(), stripe.checkout("cs_late")]
    await stripe.sends(stripe.invoice("in_1", 30))
    await office.settle()
    await erase(desk, clock)
    renamed = {"customer_email": "ann.new@example.com", "customer_name": "Ann Lee"}
    await stripe.sends(*late, stripe.invoice("in_2", 60, **renamed))
    await stripe.sends(stripe.invoice("in_3", 30, subscription="sub_from_before_the_desk"))
    await office.settle()
    assert await traces(desk) == []
    assert (await one(desk, License)).ends_at == stripe.in_days(60)


async def test_paddles_updates_bring_nobody_back(desk, office, paddle, clock):
    created = paddle.customer()
    await paddle.sends(created, paddle.transaction(days=30))
    await office.settle()
    await erase(desk, clock)
    for email in (BUYER, "ann.new@example.com"):
        updated = paddle.customer(email, kind="customer.updated")
        updated["data"]["created_at"] = created["data"]["created_at"]
        await paddle.sends(updated)
    await paddle.sends(paddle.transaction("txn_2", days=60, origin="subscription_recurring"))
    await office.settle()
    assert await traces(desk) == []


@pytest.mark.parametrize("shop", ["stripe", "paddle"])
async def test_a_purchase_of_her_own_does(desk, office, stripe, paddle, mailbox, clock, shop):
    await stripe.sells()
    await office.settle()
    await erase(desk, clock)
    mailbox.unread()
    await (
        stripe.sells()
        if shop == "stripe"
        else paddle.sends(paddle.customer(), paddle.transaction())
    )
    new = await one(desk, License, owner_id=(await one(desk, Customer, email=BUYER)).id)
    assert new.key in (await mailbox.next()).text


async def test_an_import_brings_nobody_back(desk, clock):
    async def take_in(*keys):
        table = "key,email,name,note\n" + "".join(f"{k},{BUYER},Ann Lee,Ann Lee\n" for k in keys)
        choices = Choices("planner", "yearly", update=True)
        await imports.carry_out(desk, ITSELF, await imports.preview(desk, table.encode(), choices))

    await take_in("FIRST-KEY-0001")
    await erase(desk, clock)
    await take_in("FIRST-KEY-0001", "OTHER-KEY-0002")
    assert (await traces(desk), len(await rows(desk, License))) == ([], 2)
