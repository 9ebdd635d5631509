"""A value that is read otherwise than its writer meant gets a message that names it."""

import pytest

from bot.settings import load_settings, warnings_about
from licensing.catalog import parse_catalog
from licensing.errors import SetupError
from licensing.transfer import backup_archives
from tests.harness.office import edit_catalog

pytestmark = pytest.mark.sqlite_only


async def test_a_feature_that_is_off_in_quotes_is_named(desk, admin, shell, caplog):
    await edit_catalog(desk, "sync = false", 'sync = "false"')
    key = "products.planner.plans.yearly.features.sync"
    assert key in caplog.text
    assert key in (await admin.says("/reload")).text
    assert key in (await shell("doctor")).out


def test_metadata_under_a_name_of_the_desks_own_is_named():
    catalog = parse_catalog(b'[products.a]\nname = "A"\nmetadata.updatesUntil = "soon"')
    assert [each.split()[0] for each in catalog.warnings] == ["products.a.metadata.updatesUntil"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("name = “Planner”", "curly quotes"),
        ('name\u00a0= "A"', "non-breaking"),
        ("web_trials = True", "small letters"),
        ("price = 4,5", "a comma"),
    ],
)
def test_a_slip_in_the_catalog_is_named(line, cause):
    with pytest.raises(SetupError, match=f"line 2.*{cause}"):
        parse_catalog(f"[products.a]\n{line}".encode())


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("my pass #1 word", "' #'"),
        ("Tr0ub$dor7horse", "Compose"),
        ("“secret”", "curly"),
        ("'a #$b'", None),
        ("a#b", None),
    ],
)
def test_a_value_that_would_be_cut_is_warned_of_and_never_shown(tmp_path, value, cause):
    (tmp_path / ".env").write_text(f"BACKUP_PASSPHRASE={value}\nSEND_RATE=5 # a second\n")
    found = warnings_about(load_settings())
    assert [
        each.startswith("BACKUP_PASSPHRASE") and cause in each and value not in each
        for each in found
    ] == [True] * bool(cause)


def test_under_compose_a_passphrase_is_described(monkeypatch):
    monkeypatch.setenv("UNDER_COMPOSE", "1")
    monkeypatch.setenv("BACKUP_PASSPHRASE", "Tr0ub")
    assert "BACKUP_PASSPHRASE arrived with 5 characters" in warnings_about(load_settings())[0]


@pytest.mark.parametrize(
    ("whole", "cut"), [("my pass #1 word", "my pass"), ("Tr0ub$dor7horse", "Tr0ub")]
)
async def test_a_backup_under_the_cut_passphrase_opens_with_the_whole(desk, tmp_path, whole, cut):
    await backup_archives.write(desk.folder, desk.database, tmp_path / "backup", cut)
    (tmp_path / "out").mkdir()
    backup_archives.unpack(tmp_path / "backup", tmp_path / "out", whole)
    assert (tmp_path / "out/catalog.toml").exists()


def test_an_id_with_spaces_in_it_is_refused(monkeypatch):
    monkeypatch.setenv("ADMIN_IDS", "712345678 712345679")
    assert len(load_settings().admin_ids) == 2
    monkeypatch.setenv("ADMIN_IDS", "712 345 678")
    with pytest.raises(SetupError, match=r"ADMIN_IDS.*one id or several"):
        load_settings()
