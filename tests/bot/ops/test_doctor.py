import json

import pytest

from bot.ops.doctor import examine
from bot.settings import Settings
from licensing.desk import SQLITE_FILE, open_desk
from licensing.errors import SetupError
from licensing.shops import inbox
from tests.harness.office import new_license
from tests.harness.shops import SHOP_SETTINGS, Stripe
from tests.harness.subscriptions import AtStripe

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def failures(folder, telegram):
    async def failures(**changes):
        given = {"data_dir": folder, "bot_token": telegram.token, "telegram_api_url": telegram.url}
        found = [finding async for finding in examine(Settings(**given | changes))]
        return {each.topic: each.text for each in found if each.verdict == "FAIL"}

    return failures


async def test_a_sound_desk_passes(shell, telegram, folder):
    (folder / SQLITE_FILE).chmod(0o600)
    report = await shell.ok("doctor", BOT_TOKEN=telegram.token, TELEGRAM_API_URL=telegram.url)
    assert report.count("signs and verifies") == 5
    assert "ok   token: @license_desk_bot" in report


async def test_each_fault_is_named_with_its_mend(failures, folder):
    assert await failures() == {}
    assert "@BotFather" in (await failures(bot_token="1:x"))["token"]
    assert "Restart" in (await failures(webhook=True, public_url="https://a.example"))["webhook"]
    assert "DATABASE_URL" in (await failures(database_url="postgresql://127.0.0.1:9/x"))["database"]
    assert "REDIS_URL" in (await failures(redis_url="redis://127.0.0.1:9"))["redis"]
    (key := folder / "keys/vault.1.pem").chmod(0o644)
    assert f"chmod 600 {key}" in (await failures())["file modes"]
    key.unlink()
    assert "put it back" in (await failures())["desk"]
    (folder / "catalog.toml").write_text("[products.x]")
    (folder / SQLITE_FILE).write_bytes(b"ruined" * 1000)
    assert (await failures()).keys() == {"catalog", "database"}


async def test_a_lost_product_catalog_or_database_is_not_papered_over(failures, folder, caplog):
    async with open_desk(folder) as desk:
        await new_license(desk, "yearly")
    catalog = folder / "catalog.toml"
    words = catalog.read_text()
    catalog.write_text(words.replace("products.planner", "products.renamed"))
    assert "planner has good licenses" in (await failures())["catalog"]
    catalog.unlink()
    assert "catalog.toml is missing" in (await failures())["desk"]
    assert not catalog.exists()
    catalog.write_text(words)
    (folder / SQLITE_FILE).unlink()
    assert "restore a backup" in (await failures())["database"]
    async with open_desk(folder):
        assert "The keys are not new, but the database is" in caplog.text


async def test_likely_slips_are_noted(folder, tmp_path):
    (tmp_path / ".env").write_text("HTTP_PROT=1\nkey_pasphrase=x\nPOSTGRES_USER=x\n")
    (folder / "catalog.toml").write_text('[products.x]\nname="X"\napp_ids=["x"]\nplans.trail={}')
    found = [each async for each in examine(Settings(data_dir=folder))]
    assert [each.text for each in found if each.verdict == "note"][:3] == [
        "HTTP_PROT in .env is ignored. Did you mean HTTP_PORT?",
        "KEY_PASPHRASE in .env is ignored. Did you mean KEY_PASSPHRASE?",
        'x gives no trials. Add plans.trial, or set on_request = "paid"',
    ]


async def test_keys_can_be_kept_under_a_passphrase(shell, folder):
    secret = {"KEY_PASSPHRASE": "correct horse"}
    public = await shell.ok("keys", "public", "planner")
    await shell.ok("keys", "protect", **secret)
    await shell.ok("keys", "rotate", "vault", **secret)
    assert all(b"ENCRYPTED" in path.read_bytes() for path in (folder / "keys").iterdir())
    assert "set KEY_PASSPHRASE" in await shell.fails("keys", "public", "planner")
    with pytest.raises(SetupError, match="does not open"):
        await open_desk(folder, passphrase="wrong").__aenter__()
    await shell.ok("keys", "unprotect", **secret)
    assert await shell.ok("keys", "public", "planner") == public


async def test_the_subscription_events_are_named_until_one_has_come(folder):
    async def notes():
        settings = Settings(data_dir=folder, **SHOP_SETTINGS)
        return " ".join([each.text async for each in examine(settings) if each.topic == "stripe"])

    assert "add customer.subscription.created and customer.subscription.updated" in await notes()
    async with open_desk(folder) as desk:
        [event] = AtStripe(Stripe(None, desk.clock)).snapshot()
        await inbox.accept(desk, "stripe", json.dumps(event).encode())
    assert "customer.subscription" not in await notes()
