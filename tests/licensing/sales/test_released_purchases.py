"""A desk of the first format, with payments from before there was a ledger.

Alice bought yearly, monthly and lifetime. Bob bought monthly twice, and holds an unpaid invoice.
"""

import json

import pytest

from db.queries import customers
from db.tables import License, Seat
from licensing.sales import offers, payments
from tests.harness.app import DATA
from tests.harness.databases import rows
from tests.harness.release import restored
from tests.licensing.sales.test_second_purchases import held

KEPT = DATA / "purchases-0001"
LEFT = json.loads((KEPT / "held.json").read_text())


@pytest.fixture
async def desk(folder, database_url, clock):
    async with restored(KEPT / "desk.backup", folder, database_url, clock) as desk:
        yield desk


async def test_every_end_and_seat_is_as_it_was(desk):
    ends = {
        each.id: each.ends_at and each.ends_at.isoformat() for each in await rows(desk, License)
    }
    assert ends == LEFT["ends"]
    assert len(await rows(desk, Seat, freed_at=None)) == LEFT["seats"]


async def test_its_payments_are_refunded_as_later_ones_are(desk):
    for name in ("bob-1", "bob-2", "alice-yearly", "alice-lifetime"):
        charge = LEFT["charges"][name]
        async with desk.work() as work:
            payer = await customers.by_telegram_id(work.session, LEFT[name.split("-")[0]])
            await payments.note_refund(work, charge=payments.Charge(charge, None, 1), payer=payer)
        if name == "bob-1":
            assert await held(desk) == {"lifetime": None, "monthly": 30, "trial": 7}
    assert await held(desk) == {"monthly": 30, "trial": 7}


async def test_its_unpaid_invoice_is_honoured(desk):
    async with desk.work() as work:
        bob = await customers.by_telegram_id(work.session, LEFT["bob"])
        await offers.approve(work, customer=bob, offer_id=LEFT["offer"], stars=300, currency="XTR")
        await payments.receive(work, charge=payments.Charge("new", LEFT["offer"], 300), payer=bob)
    assert (await held(desk))["monthly"] == 90
