import json

import jwt
import pytest

from db.tables import Event
from tests.harness.app import hash_of
from tests.harness.databases import one


@pytest.fixture
def desk(live_desk):
    return live_desk


async def test_what_is_done_in_the_shell_reaches_the_customers_chat(shell, alice, admin, desk):
    license = await alice.buys_key("monthly", "phone")
    assert "files queued: 1" in await shell.ok("extend", license.key[:9], "-5d")
    assert (await alice.hears()).files
    await admin.says("/block @alice")
    await shell.ok("unblock", hash_of("phone")[:8])
    assert "no longer blocked" in (await alice.hears()).text
    assert "still work offline" in await shell.ok("revoke", "@alice", "did", "not", "pay")
    assert "revoked" in (await alice.hears()).text
    event = await one(desk, Event, action="revoked")
    assert (event.door, event.reason) == ("cli", "did not pay")

    figures = json.loads(await shell.ok("stats", "--json"))
    assert figures["licenses"] == {"planner": {"monthly": {"revoked": 1}}}
    token, key = await shell.ok("revocations", "planner"), await shell.ok("keys", "public", "desk")
    assert jwt.decode(token.strip(), key, ["EdDSA"], audience="planner")["revoked"] == [license.id]


@pytest.mark.sqlite_only
async def test_an_unclear_target_changes_nothing(shell, alice):
    await alice.buys_key("monthly")
    await alice.buys_key("yearly")
    assert "matches 2 licenses" in await shell.fails("revoke", "@alice")
    assert "no device matches" in await shell.fails("unblock", "abcdef")
    assert "planner monthly: 1 active" in await shell.ok("stats", "7d")
