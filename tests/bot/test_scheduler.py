from datetime import timedelta

from bot.scheduler import sweep
from db.tables import Incoming, Outgoing
from tests.harness.app import START, App
from tests.harness.databases import rows
from tests.harness.office import until


async def live_through(office, clock, person, days):
    """What the person is told on each of these days, counted from the start."""
    heard = {}
    for day in days:
        clock.now = START + timedelta(days=day)
        await office.sweep()
        if answer := await person.hears():
            heard[day] = answer.text
    return heard


async def test_a_licenses_whole_life(office, alice, admin, clock):
    await alice.requests()
    assert await live_through(office, clock, alice, range(6)) == {
        4: "Your Planner trial ends in 3 days, on March 8, 2027, 12:00 UTC."
    }
    paid = await alice.buys_key("monthly")  # ends on day 35; the trial's last reminders are dropped
    assert await live_through(office, clock, alice, range(6, 30)) == {
        28: "Your Planner (monthly) ends in 7 days, on April 5, 2027, 12:00 UTC."
    }
    await office.start()
    assert await live_through(office, clock, alice, [29, 31]) == {}

    await admin.says(f"/extend {paid.key} 10d")  # ends on day 45
    assert "extended" in (await alice.hears()).text
    assert await live_through(office, clock, alice, range(32, 38)) == {}
    await office.stop()
    clock.advance(days=7)  # past the marks for 7, 3 and 1 days
    await office.start()
    await until(lambda: alice.user.messages[-1].buttons)
    assert (
        await alice.hears()
    ).text == "Your Planner (monthly) ends in 1 day, on April 15, 2027, 12:00 UTC."
    await office.start()
    assert await live_through(office, clock, alice, [44, 45, 46, 100]) == {
        45: "Your Planner (monthly) ended on April 15, 2027, 12:00 UTC."
    }
    assert "Renew monthly: 300 ⭐" in (await alice.presses("Renew")).buttons


async def test_shortening_arms_the_marks_that_are_still_ahead(office, alice, admin, clock):
    await alice.buys_key("monthly")
    await admin.says("/extend @alice -28d")
    await alice.hears()
    assert list(await live_through(office, clock, alice, range(31))) == [1, 2]


async def test_revoked_lifetime_and_muted_get_no_reminders(office, alice, bob, admin, clock):
    await alice.buys_key("monthly")
    await admin.says("/revoke @alice")
    await alice.buys_key("lifetime")
    await bob.buys_key("monthly")
    assert list(await live_through(office, clock, bob, [23])) == [23]
    await bob.presses("Mute")
    assert await live_through(office, clock, bob, [27]) == {}
    await bob.says("/licenses")
    await bob.presses("Turn reminders on")
    assert list(await live_through(office, clock, bob, [28, 29, 30])) == [29, 30]
    assert not await alice.hears()


async def test_a_mark_added_to_the_catalog_reaches_running_licenses(office, alice, clock, folder):
    await alice.buys_key("monthly")
    catalog = folder / "catalog.toml"
    catalog.write_text(catalog.read_text().replace("support =", "reminders = [14]\nsupport ="))
    assert list(await live_through(office, clock, alice, [1, 15, 16, 23, 30])) == [16]


async def test_short_files_are_renewed_ahead_while_the_license_is_good(
    office, alice, admin, app, clock
):
    await alice.buys_key("leashed", "phone")
    assert list(await live_through(office, clock, alice, [22, 23, 24, 45, 46])) == [23, 46]
    assert app.accept(alice.user.messages[-1].file).expires_at == START + timedelta(days=76)
    assert "until May 16, 2027" in (await admin.says("/suspend @alice")).text
    await alice.hears()
    assert await live_through(office, clock, alice, [69, 80]) == {}
    await admin.says("/resume @alice")
    assert app.accept((await alice.hears()).file).expires_at == START + timedelta(days=110)


async def test_admins_get_a_digest_on_days_with_news(office, alice, admin, clock):
    await office.sweep()
    await alice.requests()
    heard = await live_through(office, clock, admin, [0.2, 1, 1.2, 2, 3])
    assert list(heard) == [1]
    assert "Trials started: 1" in heard[1]


async def test_replies_go_ahead_of_reminders(office, alice, clock, telegram):
    crowd = [office.person() for _ in range(12)]
    for person in crowd:
        person.user.send_file(App(office.desk).request(str(person.id)))
    await office.settle()
    await office.start(send_rate=4)
    clock.advance(days=7)
    await sweep(office.desk)
    await until(lambda: any(len(person.user.messages) == 2 for person in crowd))
    alice.user.send_text("/help")
    await alice.user.next_message(30)
    assert sum(len(person.user.messages) == 2 for person in crowd) < len(crowd)


async def test_finished_rows_are_pruned_after_three_days(office, alice, clock, desk):
    await alice.says("/start")
    for days, left in ((2, 1), (2, 0)):
        clock.advance(days=days)
        await office.sweep()
        assert len(await rows(desk, Incoming)) == left
        assert len(await rows(desk, Outgoing, chat_id=alice.id)) == left
