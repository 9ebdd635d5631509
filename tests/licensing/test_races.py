"""Each racer has a desk of its own on the one database, as separate processes would."""

import asyncio
from contextlib import AsyncExitStack

import pytest

from db.tables import License, Seat
from licensing.activation import requests, seats
from licensing.desk import open_desk
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import redeem
from licensing.people import customers
from tests.harness.databases import POSTGRES, one, rows
from tests.harness.office import new_license


@pytest.fixture
async def race(desk, folder, database_url, clock):
    async def run(racer, number, operation):
        try:
            async with racer.work() as work:
                customer = await customers.with_telegram_id(work, 2**33 + number)
                return await operation(work, customer)
        except Refused as refusal:
            return refusal.code

    async with AsyncExitStack() as stack:
        opened = [open_desk(folder, database_url, clock) for _ in range(5)]
        racers = [await stack.enter_async_context(each) for each in opened]
        yield lambda operation: asyncio.gather(
            *(run(r, n, operation) for n, r in enumerate(racers))
        )


def test_postgresql_is_tested_too():
    if not POSTGRES:
        pytest.skip("every test on PostgreSQL: install postgresql and set TEST_DATABASE_URL")
    assert POSTGRES.startswith("postgres")


async def test_one_device_gets_one_trial(desk, race):
    request = DeviceRequest(product="planner", hash="phone")
    results = await race(lambda work, who: requests.answer(work, request=request, customer=who))
    assert results.count(Code.TRIAL_TAKEN) == 4
    assert len(await rows(desk, License)) == 1


async def test_one_key_gets_one_owner(desk, race):
    key = (await new_license(desk)).key

    async def operation(work, who):
        result = await redeem.redeem(work, license=await redeem.by_key(work, key), customer=who)
        return result.outcome, who.id

    results = await race(operation)
    assert sorted(outcome for outcome, _ in results) == ["shared"] * 4 + ["yours"]
    assert (await one(desk, License)).owner_id == dict(results)["yours"]


async def test_the_last_seat_goes_to_one_device(desk, race):
    key = (await new_license(desk, "solo")).key

    async def operation(work, who):
        request = DeviceRequest(product="planner", hash=f"phone-{who.id}")
        return await seats.activate(work, license=await redeem.by_key(work, key), request=request)

    assert (await race(operation)).count(Code.MAX_ACTIVATIONS) == 4
    assert len(await rows(desk, Seat)) == 1
