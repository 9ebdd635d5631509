import codecs
import csv
import io

from PIL import Image

from db.queries.listings import LISTINGS
from handlers.admin import exports
from licensing.activation import requests
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants
from tests.harness.app import hash_of


def table(content, delimiter=","):
    assert content.startswith(codecs.BOM_UTF8)
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))


async def test_stats_count_what_happened(alice, bob, admin, clock):
    assert "Trials: 0" in (await admin.says("/stats 1y")).text
    await alice.requests()
    await alice.buys_key("monthly")
    clock.advance(days=25)
    for phone in ("one", "two", "three"):
        await bob.requests(phone)
    answer = await admin.says("/stats")
    assert Image.open(io.BytesIO(answer.file)).size == (1080, 720)
    for line in (
        "Trials: 3",
        "Trial to paid: 33% (1)",
        "Refused for same account: 1",
        "Active devices: 3",
        "March 31, 2027, 12:00 UTC: Alice (@alice), monthly",
        "trial: 2 active, 1 ended",
    ):
        assert line in answer.text
    assert "Trials: 2\nTrial to paid: 0%" in (await admin.says("/stats 7d")).text


async def test_a_trial_after_a_paid_license_is_no_conversion(alice, admin, desk, clock):
    await alice.buys_key("monthly", "phone")
    clock.advance(days=40)
    async with desk.work() as work:
        request = DeviceRequest(product="planner", hash=hash_of("phone"))
        await requests.answer_on_plan(work, request=request, plan="trial")
    assert "Trials: 1\nTrial to paid: 0%" in (await admin.says("/stats 7d")).text


async def test_an_export_keeps_every_letter_and_runs_no_formula(office, admin):
    names = ["=cmd()", "+1", "@x", 'Иван, "Ваня"']
    for name in names:
        await office.person(name).buys_key()
    owners = {row["owner"] for row in table((await admin.says("/export")).file)}
    assert owners == {"'=cmd()", "'+1", "'@x", 'Иван, "Ваня"'}
    for listing in LISTINGS:
        assert (await admin.says(f"/export {listing}"))[0].file_name == f"{listing}.csv"
    admin.user.language = "ru"
    assert table((await admin.says("/export")).file, ";")[0]["ends_at"] == "2028-02-29 12:00:00"


async def test_a_large_export_comes_in_whole_parts(admin, desk, monkeypatch):
    monkeypatch.setattr(exports, "PART_BYTES", 1000)
    async with desk.work() as work:
        keys = [grants.grant(work, product="planner", plan="solo").key for _ in range(700)]
    answer = await admin.says("/export")
    assert [message.file_name for message in answer] == ["licenses-1.csv", "licenses-2.csv"]
    assert sorted(row["key"] for part in answer.files for row in table(part)) == sorted(keys)


async def test_an_export_lists_the_oldest_first(admin, desk, clock):
    keys = []
    for _ in range(8):
        clock.advance(minutes=1)
        async with desk.work() as work:
            keys.append(grants.grant(work, product="planner", plan="solo").key)
    assert [row["key"] for row in table((await admin.says("/export")).file)] == keys
