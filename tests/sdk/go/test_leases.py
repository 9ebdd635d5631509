"""Floating seats, against the real desk."""

import pytest

from tests.harness.office import edit_catalog
from tests.sdk.go.rig import MARKS, in_days

pytestmark = MARKS

LEASE_DAYS = 3 / (24 * 60)


@pytest.fixture
async def key(desk, subscribe, other):
    await edit_catalog(desk, new="[products.planner.plans.shared]\nlease_minutes = 3")
    await other.start()
    return (await subscribe("shared")).key


@pytest.mark.parametrize("way", ["key", "login"])
async def test_the_background_renews_a_lease_and_an_outage_ends_it(
    server, other, key, relay, clock, way
):
    await server.start(background=True)
    await (server.logs_in() if way == "login" else server.does("activate", key=key))
    clock.advance(minutes=2)
    await server.comes_to(reason="OK", offline_until=in_days(clock, LEASE_DAYS))
    clock.advance(minutes=2)
    refusal = (await other.http("/license/activate", key=key))[1]
    assert refusal["error_code"] == "MAX_ACTIVATIONS" and refusal["retry_at"]

    relay.answer = lambda _: None
    clock.advance(minutes=1)
    assert await server.reason() == "LEASE_EXPIRED"
    relay.answer = relay.forward
    clock.advance(minutes=1)
    await server.comes_to(reason="OK")


async def test_the_last_replica_to_close_returns_the_seat(server, new_server, other, key):
    replica = new_server()
    await server.start()
    await server.does("activate", key=key)
    await replica.start()
    await server.does("close")
    assert (await other.does("activate", key=key)).error == "MAX_ACTIVATIONS"
    assert await replica.reason("close") == "NO_SEAT"
    assert await other.reason("activate", key=key) == "OK"

    assert (await server.start()).reason == await server.reason("check") == "NO_SEAT"
    await other.does("close")
    assert await server.reason("check") == "OK"


async def test_a_fast_clock_does_not_shorten_a_lease(server, key, clock):
    server.clock = lambda: clock().replace(minute=4)
    await server.start()
    assert await server.reason("activate", key=key) == await server.reason("check") == "OK"
