"""What passers-by leave behind goes again."""

from db.tables import Device, Event, HardwareMark, Outgoing, Seat, ShopEvent
from tests.harness.app import KEY, hash_of
from tests.harness.databases import rows
from tests.harness.office import edit_catalog
from tests.harness.shops import BUYER


async def test_short_lived_machines_leave_no_rows_and_no_mail(
    desk, office, admin, api, mailbox, clock
):
    await edit_catalog(desk, new="[products.planner.plans.team]\nlease_minutes = 10\nseats = 2")
    await admin.says(f"/account grant {BUYER} planner team")
    [key] = {word for letter in mailbox.unread() for word in KEY.findall(letter.text)}
    assert (await api.device("activate", "a regular", key)).data
    events = len(await rows(desk, Event))
    for number in range(12):
        parts = {"machine_fingerprint": {"board": hash_of(f"board {number}")}}
        assert (await api.device("activate", f"runner {number}", key, **parts)).data
        assert (await api.device("activate", f"refused {number}", key)).status == 403
        await api.device("deactivate", f"runner {number}", key, **parts)
    await office.settle()
    assert (mailbox.unread(), len(await rows(desk, Event))) == ([], events)

    for _ in range(3):
        clock.advance(days=11)
        assert (await api.device("activate", "a regular", key)).data
        await office.sweep()
    assert [seat.name for seat in await rows(desk, Seat)] == [hash_of("a regular")]
    assert [device.hash for device in await rows(desk, Device)] == [hash_of("a regular")]
    assert await rows(desk, HardwareMark) == []
    assert (await api.device("activate", "runner 0", key)).data


async def test_a_login_outlasts_its_pruned_neighbours(desk, office, admin, api, log_in, clock):
    for _ in range(5):  # each replaces the oldest that named no machine
        token = (await log_in()).data["refresh_token"]
    for _ in range(3):
        clock.advance(days=11)
        await admin.says("/extend ann@example.com 11d")
        token = (await api.post("/api/auth/refresh", refresh_token=token)).data["refresh_token"]
        await office.sweep()
    assert [seat.freed_at for seat in await rows(desk, Seat)] == [None, None]


async def test_unreadable_shop_events_are_bounded(desk, office, stripe, admin, clock, monkeypatch):
    monkeypatch.setattr("licensing.shops.inbox.MAX_UNREADABLE", 3)
    thin = [{"id": f"evt_thin{number}", "object": "v2.core.event"} for number in range(5)]
    assert [await stripe.post(event) for event in thin] == [200, 200, 200, 503, 503]
    assert (await admin.hears()).text.count("could not read") == 1
    await stripe.sells()
    assert len(await rows(desk, Outgoing, notice="sold")) == 1
    clock.advance(days=31)
    await office.sweep()
    assert await rows(desk, ShopEvent) == []
