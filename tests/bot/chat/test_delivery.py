"""Nothing is lost, whatever Telegram does."""

import itertools
import json

import pytest

from db.tables import Customer, Incoming, License
from handlers import payments
from licensing.activation import file_delivery
from licensing.errors import Code, Refused
from tests.harness.databases import one, rows
from tests.harness.office import until


@pytest.mark.parametrize(
    ("method", "status", "options"),
    [
        ("sendDocument", 429, {"times": 1}),
        ("sendDocument", 502, {"times": 3}),
        ("sendDocument", 502, {"times": 2, "after_effect": True}),
        ("getFile", 400, {"times": 3}),
        ("getFile", 429, {}),
        ("download", 502, {"times": 2}),
        ("download", 404, {}),
        ("getUpdates", 502, {"times": 2}),
        ("getUpdates", 409, {}),
    ],
)
async def test_everyone_gets_one_license_through(office, app, caplog, method, status, options):
    people = [office.person() for _ in range(6)]
    office.telegram.fail(method, status, **options)
    for person in people:
        person.user.send_file(app.request(str(person.id)))
    for person in people:
        [content] = set((await person.hears()).files)
        app.accept(content, str(person.id))
    assert len(await rows(office.desk, License)) == 6
    assert office.telegram.token not in caplog.text


async def test_somebody_who_blocked_the_bot_holds_up_nobody_and_keeps_the_license(
    alice, bob, app, desk
):
    alice.user.send_file(app.request())
    alice.user.block()
    assert (await bob.requests("bobs")).files
    assert (await one(desk, Customer, telegram_id=alice.id)).unreachable
    alice.user.unblock()
    app.accept((await alice.requests()).file)
    assert len(await rows(desk, License)) == 2


async def test_a_file_that_is_gone_for_good_is_asked_for_again(alice, telegram):
    telegram.fail("getFile", 400, description="Bad Request: invalid file_id")
    assert "send it once more" in (await alice.requests()).text


async def test_an_update_delivered_twice_is_answered_once(office, alice, telegram):
    update = alice.user.send_text("/start")
    assert len(await alice.hears()) == 1
    await office.stop()
    telegram.redeliver(update)
    await office.start()
    assert not await alice.hears()


@pytest.mark.expects_errors
async def test_an_unparsable_update_is_set_aside_and_holds_up_nobody(alice, telegram, desk):
    message = json.loads(json.dumps(alice.user.send_text("hello")["message"]))
    await alice.hears()
    telegram.push({"message": message | {"forward_origin": {"type": "hidden_user", "date": 1}}})
    alice.user.send_text("/start")
    apology, greeting = await alice.hears()
    assert "couldn't handle" in apology.text
    assert "Hello" in greeting.text
    [aside] = [row for row in await rows(desk, Incoming) if row.error]
    assert "hidden_user" in aside.update


@pytest.mark.expects_errors
async def test_a_handler_that_fails_leaves_no_effect_behind(alice, desk, monkeypatch):
    monkeypatch.setattr(file_delivery, "send", lambda *_: 1 / 0)
    assert "couldn't handle" in (await alice.requests()).text
    assert await rows(desk, License) == []


async def test_a_chats_messages_keep_their_order_through_retries(alice, app, telegram):
    telegram.fail("getFile", 400)
    telegram.fail("sendDocument", 502)
    alice.user.send_file(app.request())
    alice.user.send_text("/start")
    assert [bool(message.file) for message in await alice.hears()] == [True, False]


async def test_names_that_no_database_takes_are_cleaned(office):
    assert (await office.person("a\0b").requests()).files


@pytest.mark.sqlite_only
async def test_sending_is_paced_overall_and_per_chat(office, alice, telegram):
    await office.start(send_rate=20)
    for person in (alice, alice, *(office.person() for _ in range(9))):
        person.user.send_text("/help")
    await office.settle()
    sent = [call for call in telegram.calls if call.method == "sendMessage"]
    first, second = (call.at for call in sent if call.params["chat_id"] == alice.id)
    assert second - first >= 1
    assert sent[9].at - sent[0].at >= 0.3


@pytest.mark.sqlite_only
async def test_a_429_pauses_every_chat(office, alice, bob, telegram):
    await alice.says("/start")
    telegram.fail("sendMessage", 429, retry_after=2)
    alice.user.send_text("/help")
    await until(lambda: any(call.status == 429 for call in telegram.calls))
    await bob.says("/help")
    sent = [call for call in telegram.calls if call.method == "sendMessage"]
    refused, *later = itertools.dropwhile(lambda call: call.status != 429, sent)
    assert [call.at - refused.at >= 2 for call in later] == [True, True]


@pytest.mark.expects_errors
@pytest.mark.parametrize("fault", [KeyError("a bug"), Refused(Code.NOT_FOUND)])
async def test_one_failure_costs_the_others_in_its_commit_nothing(office, app, monkeypatch, fault):
    people, take = [office.person() for _ in range(12)], payments.take

    async def failing(work, update):
        if update.message.chat.id == people[5].id:
            raise fault
        return await take(work, update)

    monkeypatch.setattr(payments, "take", failing)
    async with office.desk.database.write():  # so that they arrive together
        for person in people:
            person.user.send_file(app.request(str(person.id)))

    files = [len((await person.hears()).files) for person in people]
    assert files == [1] * 5 + [0] + [1] * 6
    assert len(await rows(office.desk, License)) == 11
