"""An owner of many licenses, and a license of many seats, cost what their size warrants."""

import asyncio

import pytest

from bot.scheduler import sweep
from db.queries import customers, licenses
from db.tables import Outgoing
from licensing.activation import devices, file_delivery, requests, seats, validation
from licensing.admin import license_changes, license_edits
from licensing.errors import Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants
from licensing.people import accounts, logins
from licensing.people.customers import with_telegram_id
from licensing.sales import offers
from licensing.work import Actor
from tests.harness.app import hash_of
from tests.harness.databases import rows
from tests.harness.effort import effort
from tests.harness.office import edit_catalog

OWNER, MANY = 5_000_000_001, 150


def machine(name):
    return DeviceRequest(product="planner", hash=hash_of(str(name)))


async def seat_machines(desk, plan, *, on_each):
    """An owner's licenses with `MANY` machines in all. Returns the last license's id."""
    await edit_catalog(desk, new=f"[products.planner.plans.site]\ndays = 365\nseats = {MANY}")
    async with desk.work() as work:
        owner = await with_telegram_id(work, OWNER)
        for number in range(MANY):
            if number % on_each == 0:
                license = grants.grant(work, product="planner", plan=plan, owner=owner)
            device = await devices.sight(work, machine(number))
            seat = seats.take(work, license, device, machine(number), owner).seat
            seat.file_ends_at = license.ends_at
    return license.id


async def test_licenses_that_end_together_cost_one_reminder_and_one_reading(desk, clock):
    await seat_machines(desk, "solo", on_each=1)
    await sweep(desk)
    clock.advance(days=359)
    with effort() as used:
        await sweep(desk)
    assert len(await rows(desk, Outgoing, notice="reminder")) == 1
    assert used.statements < 100
    assert used.rows < 3 * MANY


async def request_a_file(work, owner):
    with pytest.raises(Refused, match="MAX_ACTIVATIONS"):
        await requests.answer(work, request=machine("new"), customer=owner)


async def log_in(work, owner):
    account = await accounts.create(work, email="many@example.com")
    for license in await licenses.of_customer(work.session, owner.id):
        license.owner_id = account.id
    with pytest.raises(Refused, match="MAX_ACTIVATIONS"):
        await logins.log_in(work, customer=account, product=None, machine=machine("new").stored())


async def ask_for_a_price(work, owner):
    assert (await offers.quote(work, owner, "planner", "club")).stars == 240


@pytest.mark.parametrize(
    "operation", [request_a_file, log_in, ask_for_a_price, file_delivery.send_owed]
)
async def test_no_operation_asks_about_an_owners_licenses_one_by_one(desk, operation):
    await seat_machines(desk, "solo", on_each=1)
    async with desk.work(Actor("an app", "api")) as work:
        owner = await customers.by_telegram_id(work.session, OWNER)
        with effort() as used:
            await operation(work, owner)
    assert used.statements < 30


async def test_a_check_reads_its_own_seat_alone(desk):
    license_id = await seat_machines(desk, "site", on_each=MANY)
    async with desk.look() as work:
        license = await licenses.by_id(work.session, license_id)
        with effort() as used:
            passed = await validation.validate(work, license=license, request=machine(7))
    assert (passed.seat.name, used.rows) == (hash_of("7"), 1)


async def test_an_extension_leaves_most_files_to_the_sweep_and_loses_none(desk):
    license_id = await seat_machines(desk, "site", on_each=MANY)
    async with desk.work() as work:
        license = await licenses.by_id(work.session, license_id)
        assert await license_changes.extend(work, license=license, typed="5d") == MANY
    assert len(await rows(desk, Outgoing, notice="file")) == 50
    for _ in range(2):
        await sweep(desk)
    machines = [each.data["machine"] for each in await rows(desk, Outgoing, notice="file")]
    assert sorted(machines) == sorted(hash_of(str(number)) for number in range(MANY))


async def test_many_seats_that_go_at_once_share_one_notice(desk):
    license_id = await seat_machines(desk, "site", on_each=MANY)
    async with desk.work() as work:
        license = await licenses.by_id(work.session, license_id)
        await license_edits.edit(work, license=license, changes=license_edits.Edit(seats=1))
    [notice] = await rows(desk, Outgoing, notice="seat-freed")
    assert notice.data["device"].endswith(f"(+{MANY - 11})")


async def test_a_check_is_answered_in_the_middle_of_a_long_operation(desk, monkeypatch):
    monkeypatch.setattr("db.sqlite._SLICE_SECONDS", 0)
    async with desk.work() as work:
        other_task = asyncio.create_task(asyncio.sleep(0))
        for _ in range(5):
            await licenses.any_exist(work.session)
        assert other_task.done()
