"""Several causes can hold a license at once, and each is lifted only by its own cure."""

from itertools import permutations

import pytest

from db.tables import License, State
from licensing.admin import license_changes
from tests.harness.databases import one, rows
from tests.harness.shops import BUYER


async def state_of(desk, api):
    """As the API has it, which must agree with the row."""
    license = await one(desk, License)
    said = (await api.get(f"/api/v1/planner/status/{license.key}")).data
    assert said["is_valid"] == (license.state == State.ACTIVE)
    return license.state


async def test_an_admins_suspension_outlasts_a_dispute_in_any_order(desk, stripe):
    for number, order in enumerate(permutations(["suspend", "needs_response", "lost", "won"])):
        await stripe.sends(stripe.checkout(f"cs_{number}", f"buyer{number}@example.com"))
        [license] = [each for each in await rows(desk, License) if each.state == State.ACTIVE]
        for step in order:
            if step != "suspend":
                await stripe.sends(stripe.dispute(f"cs_{number}", step))
                continue
            async with desk.work() as work:
                stored = await work.session.get(License, license.id)
                await license_changes.set_state(work, license=stored, state=State.SUSPENDED)
        after = await one(desk, License, id=license.id)
        assert (after.state, after.ends_at) == (State.SUSPENDED, license.ends_at), order


async def test_undoing_a_revocation_leaves_the_suspension(desk, api, stripe, admin):
    await stripe.sends(stripe.checkout())
    await admin.says(f"/suspend {BUYER}")
    await admin.says(f"/revoke {BUYER}")
    await admin.presses("Undo")
    await stripe.sends(stripe.dispute(), stripe.dispute(status="won"))
    assert await state_of(desk, api) == State.SUSPENDED
    await admin.says(f"/resume {BUYER}")
    assert await state_of(desk, api) == State.ACTIVE


async def test_only_its_end_lifts_a_disputes_hold(desk, api, stripe, admin, panel):
    await stripe.sends(stripe.checkout(), stripe.dispute())
    assert "in dispute" in (await admin.says(f"/resume {BUYER}")).text
    assert "Resume" not in (await panel.get(f"/admin/licenses/{(await one(desk, License)).id}"))[1]
    await admin.says(f"/revoke {BUYER}")
    assert "on hold" in (await admin.presses("Undo")).text
    await stripe.sends(stripe.dispute(status="won"))
    assert await state_of(desk, api) == State.ACTIVE


@pytest.mark.parametrize("reason", ["refunded", "card dispute", "undone"])
async def test_a_reasons_wording_changes_nothing(desk, api, stripe, admin, clock, reason):
    await stripe.sends(stripe.invoice("in_1", 30, old_shape=True))
    await admin.says(f"/account cancel {BUYER} {reason}")
    await stripe.sends(stripe.refund("in_1", 900))
    clock.advance(days=30)
    await stripe.sends(stripe.invoice("in_2", 30))
    assert await state_of(desk, api) == State.CANCELLED
    await admin.says(f"/resume {BUYER}")
    assert await state_of(desk, api) == State.ACTIVE
