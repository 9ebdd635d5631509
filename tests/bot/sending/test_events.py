import asyncio
from datetime import UTC, datetime

import pytest

from db.tables import Outgoing
from licensing.messages import standard_webhooks
from tests.harness.databases import rows
from tests.harness.office import edit_catalog, new_license, until
from tests.harness.receiver import SECRET, receiving


@pytest.fixture
async def receiver(office):
    async with receiving(office) as receiver:
        yield receiver


def test_the_specifications_signature():
    at = datetime.fromtimestamp(1_700_000_000, UTC)
    signed = standard_webhooks.headers(standard_webhooks.keys_in(SECRET), "m1", at, b"{}")
    assert signed["webhook-signature"] == "v1,fP+b+C7aPY69LtgA0/kY+sd7JPuhANzB3yVuWI1G3ds="


async def test_a_licenses_life_is_told(desk, receiver, office, alice, admin, clock):
    await alice.requests()
    assert receiver.unread() == ["license.created", "trial.started", "license.activated"]
    await alice.pays("yearly")
    await office.settle()
    [paid] = [each["data"] for each in receiver.events if each["type"] == "payment.succeeded"]
    assert (paid["payment"]["currency"], paid["customer"]["telegram_id"]) == ("XTR", alice.id)
    assert "license.renewed" not in receiver.unread()
    await admin.says(f"/extend {paid['license']['key']} 5d")
    assert receiver.unread() == ["license.renewed"]
    await admin.says("/refund #1")
    assert receiver.unread() == ["payment.refunded"]
    await admin.says(f"/revoke {paid['license']['key']}")
    assert receiver.unread() == ["license.revoked"]
    clock.advance(days=40)
    for _ in range(2):
        await office.sweep()
    await office.settle()
    assert [each["data"]["license"]["trial"] for each in receiver.events] == [True]
    assert receiver.unread() == ["license.expired"]


async def test_an_end_is_told_after_its_grace_unless_renewed(
    desk, receiver, office, alice, bob, admin, clock
):
    await edit_catalog(
        desk, "[products.planner.plans.monthly]", "[products.planner.plans.monthly]\ngrace_days = 3"
    )
    renewed, lapsed = await alice.buys_key("monthly"), await bob.buys_key("monthly")
    clock.advance(days=31)
    await office.sweep()
    await admin.says(f"/extend {renewed.key} 30d")
    assert "license.expired" not in receiver.unread()
    clock.advance(days=3)
    await office.settle()
    assert [each["data"]["license"]["id"] for each in receiver.events] == [lapsed.id]


@pytest.mark.expects_errors
async def test_it_is_retried_as_it_was_and_can_be_sent_again(
    receiver, office, admin, panel, clock, desk
):
    receiver.answers = [500, 307, 410]
    await new_license(desk)
    await office.settle()
    for minutes in (1, 6):
        clock.advance(minutes=minutes)
        told = await admin.hears()
    assert "given up" in told.text
    assert "HTTP 410" in (await panel.get("/admin/webhooks"))[1]
    [event] = [each for each in await rows(desk, Outgoing) if each.channel == "event"]
    woken = []
    desk.after_work.append(lambda: woken.append(True))
    await panel.post(f"/admin/webhooks/{event.id}/send")
    assert woken
    await office.settle()
    assert (len(receiver.ids), len(set(receiver.ids))) == (4, 1)
    assert all(each == receiver.events[0] for each in receiver.events)
    assert "delivered" in (await panel.get("/admin/webhooks"))[1]


@pytest.mark.sqlite_only
@pytest.mark.expects_errors
async def test_events_that_hang_hold_up_no_others_and_the_admins_hear(
    desk, receiver, office, admin, clock, monkeypatch
):
    monkeypatch.setattr("bot.sending.courier._SLOW_SECONDS", 0)
    monkeypatch.setattr("bot.sending.events._SECONDS", 3)
    receiver.hangs = [release := asyncio.Event()] * 3
    for _ in range(10):
        await new_license(desk)
    await until(lambda: len(receiver.ids) == 10)
    assert not any(each.error for each in await rows(desk, Outgoing))  # none has timed out yet
    assert "no answer within 3 seconds" in (await admin.hears()).text
    release.set()
    clock.advance(minutes=1)
    await office.settle()
    assert (len(receiver.ids), len(set(receiver.ids))) == (13, 10)
