import io
import stat

import pytest

from bot.ops import backups
from bot.settings import Settings
from db.tables import License
from licensing.admin import signing_keys
from licensing.desk import open_desk
from licensing.errors import SetupError
from licensing.formats import sealed
from licensing.transfer import backup_archives
from tests.harness.app import App
from tests.harness.databases import POSTGRES, everything, new_postgres_database, rows
from tests.harness.office import Office, new_license
from tests.harness.process import Shell


async def test_a_backup_restored_elsewhere_answers_an_old_apps_request(
    office, alice, app, shell, desk, tmp_path
):
    license = await alice.buys_key("yearly", "phone")
    async with desk.work() as work:
        signing_keys.add_key(work, product="planner")
    secret = {"BACKUP_PASSPHRASE": "correct horse"}
    await shell.ok("backup", "desk.backup", **secret)
    assert stat.S_IMODE((tmp_path / "desk.backup").stat().st_mode) == 0o600
    assert "stop it first" in await shell.fails("restore", "desk.backup", "--force", **secret)
    await office.stop()

    elsewhere = Shell(tmp_path / "elsewhere")
    await elsewhere.ok("restore", "desk.backup", **secret)
    async with open_desk(tmp_path / "elsewhere", clock=desk.clock) as restored:
        alice.office = Office(restored, office.telegram)
        await alice.office.start()
        assert app.accept((await alice.sends(app.request())).file).id == license.id
        await alice.office.stop()


async def test_restoring_overwrites_only_when_asked_and_keeps_what_was_there(
    shell, folder, database_url, tmp_path
):
    async with open_desk(folder, database_url) as desk:
        kept = await new_license(desk)
        await backup_archives.write(folder, desk.database, tmp_path / "desk.backup", None)
        await new_license(desk)
    assert "--force" in await shell.fails("restore", "desk.backup")
    assert "What was there is now in" in await shell.ok("restore", "desk.backup", "--force")
    assert list(folder.glob("replaced-*/*.sqlite3")) and list(folder.glob("replaced-*/keys/*.pem"))
    async with open_desk(folder, database_url) as desk:
        assert [each.id for each in await rows(desk, License)] == [kept.id]
        await new_license(desk)  # its event needs the next id


@pytest.mark.sqlite_only
@pytest.mark.parametrize("passphrase", [None, "right"])
async def test_a_damaged_backup_is_refused(desk, tmp_path, passphrase):
    archive = tmp_path / "desk.backup"
    await backup_archives.write(desk.folder, desk.database, archive, passphrase)
    whole = archive.read_bytes()
    flipped = whole[:-6] + bytes([whole[-6] ^ 1]) + whole[-5:]
    for number, content in enumerate((b"", whole[:-20], flipped)):
        archive.write_bytes(content)
        (target := tmp_path / str(number)).mkdir()
        with pytest.raises(SetupError, match="damaged"):
            backup_archives.unpack(archive, target, passphrase)


def test_a_sealed_stream_opens_only_whole_and_with_its_passphrase():
    plain, box, opened = bytes(2 * 2**20), io.BytesIO(), io.BytesIO()
    sealed.seal(io.BytesIO(plain), box, "right")
    sealed.unseal(io.BytesIO(box.getvalue()), opened, "right")
    assert opened.getvalue() == plain
    for content, passphrase in ((box.getvalue(), "wrong"), (box.getvalue()[:-16], "right")):
        with pytest.raises(sealed.BadSeal):
            sealed.unseal(io.BytesIO(content), io.BytesIO(), passphrase)


@pytest.mark.sqlite_only
async def test_one_daily_backup_a_day_and_only_the_latest_are_kept(desk, clock):
    settings = Settings(data_dir=desk.folder, backup_keep=2)
    for _ in range(6):
        await backups.make_daily(desk, settings)
        clock.advance(hours=12)
    names = [path.name for path in sorted(settings.backups.iterdir())]
    assert names == ["daily-2027-03-03.backup", "daily-2027-03-04.backup"]


@pytest.mark.sqlite_only
@pytest.mark.skipif(not POSTGRES, reason="needs the postgresql package, and TEST_DATABASE_URL")
async def test_a_desk_moves_to_postgresql_whole(office, alice, shell, desk, folder):
    await alice.requests()
    await alice.pays("club")
    await alice.hears()
    async with new_postgres_database() as url:
        assert "stop it first" in await shell.fails("move-database", url)
        await office.stop()
        assert "with 2 licenses" in await shell.ok("move-database", url)
        assert "already holds a desk" in await shell.fails("move-database", url)
        async with open_desk(folder, url, desk.clock) as moved:
            assert await everything(moved) == await everything(desk)
            alice.office = Office(moved, office.telegram)
            await alice.office.start()
            assert (await alice.sends(App(moved).request("tablet"))).text
            await alice.office.stop()


async def test_a_command_in_the_wrong_folder_says_so(tmp_path):
    shell = Shell(tmp_path / "data")
    assert f"there is no desk in {tmp_path}" in await shell.fails("backup")
    assert f"no desk in {tmp_path}/data, so a new one" in (await shell("stats")).err
    assert (await shell("stats")).err == ""
