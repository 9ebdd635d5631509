"""Both kits spending units of metered usage: on the real desk, then on a fake one."""

import asyncio
import json

import pytest

from db.tables import State
from tests.harness.office import until
from tests.sdk.site_kits import NODE, KitError
from tests.sdk.test_site_fake_desk import FAULTS, refusal
from tests.sdk.test_site_real_desk import set_state

pytestmark = pytest.mark.sqlite_only

VALID, REVOKED = ("valid", None), ("LICENSE_REVOKED", None)
RATE_LIMITED = refusal(429, "RATE_LIMIT_EXCEEDED", headers={"Retry-After": "600"})


def outcome(usage):
    assert usage["counted"] is (usage["code"] is None)
    return usage["code"] or "counted", usage["problem"]


async def test_every_spend_reaches_the_desk_and_reports_the_meter(kit, proxy):
    await kit.validate("a.com", "mine")
    assert await kit.spend(3, fingerprint="mine") == {
        "counted": True,
        "code": None,
        "message": None,
        "purchaseUrl": None,
        "problem": None,
        "retryAt": None,
        "usageCount": 3,
        "maxUsage": 100,
    }
    for units, total in ((3, 6), (0, 6), (94.0, 100)):
        assert (await kit.spend(units, fingerprint="mine"))["usageCount"] == total
    assert (await kit.state("a.com", "mine"), proxy.calls, kit.log) == (VALID, 5, [])


async def test_a_spend_that_does_not_fit_leaves_the_site_licensed(kit, proxy):
    await kit.validate()
    usage = await kit.spend(101)
    assert (outcome(usage), usage["usageCount"]) == (("USAGE_EXCEEDED", None), None)
    assert usage["purchaseUrl"].startswith("https://shop.example.com/vault")
    assert (await kit.state(), proxy.calls) == (VALID, 2)
    assert (await kit.spend(100))["usageCount"] == 100


async def test_a_revocation_that_a_spend_meets_locks_the_site_and_ends_the_grace(
    kit, proxy, license, desk, office, clock
):
    await kit.validate()
    await set_state(desk, license, State.REVOKED)
    assert outcome(await kit.spend(1, idempotencyKey="заказ/1")) == REVOKED
    assert (await kit.state(), proxy.calls) == (REVOKED, 2)
    await office.stop()
    for _ in range(2):
        await kit.stop()
        clock.advance(hours=1)
        assert await kit.state() == ("LICENSE_REVOKED", "UNREACHABLE")
    assert license.key not in str(kit.log) + "".join(file.read_text() for file in kit.records)


async def test_a_counted_spend_has_a_refused_site_checked_again_at_once(kit, license, desk):
    await set_state(desk, license, State.SUSPENDED)
    assert await kit.state() == ("LICENSE_SUSPENDED", None)
    await set_state(desk, license, State.ACTIVE)
    assert (await kit.spend(1))["counted"]
    assert await kit.state() == VALID


async def test_an_outage_counts_no_units_and_says_so(kit, office):
    await kit.validate()
    await office.stop()
    usage = await kit.spend(4)
    assert (outcome(usage), usage["usageCount"]) == (("NOT_CONFIRMED", "UNREACHABLE"), None)
    assert usage["message"] == "The desk did not confirm that the units were counted."
    assert await kit.state() == VALID
    await office.start()
    assert (await kit.spend(1))["usageCount"] == 1


async def test_spends_wait_for_no_check_and_are_never_merged(dupe, new_kit, fake):
    dupe.options["timeoutSeconds"] = 20
    fake.open.clear()
    if dupe.runtime is NODE:  # one process serves many requests
        spend = {"licenseKey": dupe.key, "domain": "a.com", "units": 1}
        check = {"method": "validateLicense", "args": [dupe.key, "a.com"]}
        calls = [check, *[{"method": "spendUnits", "args": spend}] * 2]
        together = asyncio.create_task(dupe.call("together", calls))
    else:
        spends = (new_kit(dupe.key, **dupe.options).spend(1) for _ in range(2))
        together = asyncio.gather(dupe.validate(), *spends)
    await until(lambda: len(fake.requests) == 3)
    fake.open.set()
    verdict, *usages = await together
    assert verdict["valid"]
    assert [(usage["counted"], usage["maxUsage"]) for usage in usages] == [(True, None)] * 2


async def test_a_slower_check_does_not_undo_a_revocation_that_a_spend_met(dupe, new_kit, fake):
    dupe.options["timeoutSeconds"] = 20
    held = fake.open
    held.clear()
    checking = asyncio.create_task(dupe.validate())
    await until(lambda: fake.bodies)
    fake.open = asyncio.Event()
    fake.open.set()
    fake.behave(**refusal(403, "LICENSE_REVOKED"))
    spending = asyncio.create_task(new_kit(dupe.key, **dupe.options).spend(1))
    try:
        await until(lambda: len(fake.bodies) == 2)
        await asyncio.wait([spending], timeout=0.2)
    finally:
        held.set()
    assert ((await checking)["valid"], outcome(await spending)) == (True, REVOKED)
    assert await dupe.state() == REVOKED


async def test_no_fault_counts_units_or_changes_the_verdict(dupe, fake):
    await dupe.validate()
    turned_down = {"RATE_LIMIT_EXCEEDED", "NOT_FOUND"}
    for problem, fault in FAULTS:
        fake.behave(**fault)
        expected = (problem, None) if problem in turned_down else ("NOT_CONFIRMED", problem)
        assert outcome(await dupe.spend(1)) == expected, fault
        assert await dupe.state() == VALID, fault
    assert len(fake.requests) == 1 + len(FAULTS)


async def test_an_idempotency_key_is_sent_only_if_it_is_given(dupe, fake):
    for key in ("order/1", "🔑" * 255):
        await dupe.spend(1_000_000_000, idempotencyKey=key)
        sent = json.loads(fake.bodies[-1])
        assert (sent["units"], sent["idempotency_key"]) == (1_000_000_000, key)
    await dupe.spend(1)
    assert "idempotency_key" not in json.loads(fake.bodies[-1])
    fake.behave(**refusal(409, "IDEMPOTENCY_CONFLICT"))
    assert outcome(await dupe.spend(2, idempotencyKey="order/1")) == ("IDEMPOTENCY_CONFLICT", None)


async def test_unusable_units_and_idempotency_keys_are_refused_before_any_call(dupe, fake):
    for units in (-1, 1_000_000_001, 1e30, 1.5, "1", True, None, [1]):
        with pytest.raises(KitError, match=r"^units must be a whole number"):
            await dupe.spend(units)
    for key in ("", " ", "k" * 256, "a\0b", 7):
        with pytest.raises(KitError, match=r"^idempotencyKey must be") as refused:
            await dupe.spend(1, idempotencyKey=key)
        assert dupe.key not in refused.value.dump
    assert outcome(await dupe.spend(1, " ")) == ("NOT_CONFIGURED", None)
    assert fake.requests == []


async def test_a_rate_limited_spend_unlocks_nothing_and_puts_checks_off(dupe, fake, clock):
    await dupe.validate()
    fake.behave(**refusal(403, "LICENSE_REVOKED"))
    await dupe.spend(1)
    fake.behave(**RATE_LIMITED)
    for _ in range(7):  # which must not double the pause each time
        usage = await dupe.spend(1)
        assert (outcome(usage), usage["retryAt"]) == (("RATE_LIMIT_EXCEEDED", None), dupe.now + 600)
    locked = ("LICENSE_REVOKED", "RATE_LIMIT_EXCEEDED")
    for seconds, calls in ((599, 9), (1, 10)):
        await dupe.stop()
        clock.advance(seconds=seconds)
        assert (await dupe.state(), len(fake.requests)) == (locked, calls)


async def test_a_rate_limited_spend_leaves_a_running_token_alone(dupe, fake):
    await dupe.validate()
    fake.behave(**RATE_LIMITED)
    assert not (await dupe.spend(1))["counted"]
    assert await dupe.state() == VALID


async def test_a_tampered_record_of_a_spend_counts_as_none(dupe, fake):
    fake.behave(**refusal(403, "LICENSE_REVOKED"))
    await dupe.spend(1, idempotencyKey="order-1")
    [file] = dupe.records
    good = json.loads(file.read_text())
    fake.behave(signer=None)
    for edit in (None, 7, "x", [], {"units": []}, {"units": 1}, good["spend"] | {"units": 2}):
        file.write_text(json.dumps(good | {"spend": edit}))
        assert await dupe.state() == ("NOT_VERIFIED", "BAD_SIGNATURE"), edit
    file.write_text(json.dumps(good))
    assert await dupe.state() == REVOKED
