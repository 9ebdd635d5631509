"""A test that takes `desk` runs on SQLite, and again on PostgreSQL if TEST_DATABASE_URL is set."""

import asyncio
import functools
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack

import hypothesis
import pytest

from bot.loopback import LocalTelegram
from bot.settings import Settings
from db.tables import Incoming, Outgoing
from licensing.desk import SQLITE_FILE, open_database, open_desk
from tests.harness.app import DATA, App, Clock
from tests.harness.client import Client
from tests.harness.databases import POSTGRES, new_postgres_database, rows
from tests.harness.mailbox import SENDER, Mailbox
from tests.harness.office import Office, edit_catalog
from tests.harness.pages import EMAIL, PASSWORD, link_in, post_request, submit
from tests.harness.panel import panel_link, signed_in
from tests.harness.process import Shell
from tests.harness.shops import SHOP_SETTINGS, SOLD_IN_SHOPS, SUBSCRIBED_IN_SHOPS, Paddle, Stripe

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")


def pytest_generate_tests(metafunc):
    if "database_url" in metafunc.fixturenames:
        both = POSTGRES and not metafunc.definition.get_closest_marker("sqlite_only")
        kinds = ["sqlite", "postgresql"] if both else ["sqlite"]
        metafunc.parametrize("database_url", kinds, indirect=True)


@pytest.fixture(autouse=True)
def no_real_settings(monkeypatch, tmp_path):
    """Keep a developer's own token, data and `.env` out of every test."""
    for name in Settings.model_fields:
        monkeypatch.delenv(name.upper(), raising=False)
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("TELEGRAM_API_URL", "http://127.0.0.1:9")
    monkeypatch.setenv("HTTP_PORT", "0")
    monkeypatch.setenv("BACKUP_KEEP", "0")
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    """Empty databases to copy, which is quicker than migrating one for each test."""
    folder = tmp_path_factory.mktemp("migrated")
    stack = AsyncExitStack()

    async def make():
        url = POSTGRES and await stack.enter_async_context(new_postgres_database())
        for each in {None, url or None}:
            async with open_database(folder, each):
                pass
        return url

    # In a thread, since this can be asked for while a test's own loop is running.
    with ThreadPoolExecutor(1) as thread:
        runner = asyncio.Runner()
        yield folder / SQLITE_FILE, thread.submit(runner.run, make()).result()
        thread.submit(runner.run, stack.aclose()).result()
        thread.submit(runner.close).result()


@pytest.fixture
async def database_url(request, migrated, folder):
    sqlite_file, postgres_template = migrated
    if request.param == "sqlite":
        shutil.copy(sqlite_file, folder)
        yield None
    else:
        async with new_postgres_database(template=postgres_template) as url:
            yield url


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "data").mkdir(mode=0o700)
    shutil.copy(DATA / "catalog.toml", tmp_path / "data")
    return tmp_path / "data"


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
async def desk(folder, database_url, clock):
    async with open_desk(folder, database_url, clock) as desk:
        yield desk


@pytest.fixture
async def live_desk(folder, database_url):
    """On the real clock, to stand beside a real process."""
    async with open_desk(folder, database_url) as desk:
        yield desk


@pytest.fixture
def shell(folder, database_url):
    return Shell(folder, database_url)


@pytest.fixture
def app(desk):
    return App(desk)


@pytest.fixture
async def telegram():
    async with LocalTelegram() as telegram:
        yield telegram


@pytest.fixture
async def office(request, desk, telegram):
    office = Office(desk, telegram)
    await office.start()
    yield office
    await office.stop()
    if not request.node.get_closest_marker("expects_errors"):
        failed = [row.error for table in (Incoming, Outgoing) for row in await rows(desk, table)]
        assert not [error for error in failed if error and "blocked" not in error]


@pytest.fixture
async def mailbox(office):
    """The office starts again, with mail and both shops on."""
    await edit_catalog(office.desk, "[products.planner.plans.yearly]", SOLD_IN_SHOPS)
    await edit_catalog(office.desk, "[products.planner.plans.monthly]", SUBSCRIBED_IN_SHOPS)
    async with Mailbox() as mailbox:
        await office.start(smtp_url=mailbox.url, mail_from=SENDER, **SHOP_SETTINGS)
        await office.admin.says("/start")  # by when the bot knows its own name, for links
        yield mailbox
        await office.stop()


@pytest.fixture
def stripe(office, mailbox):
    return Stripe(lambda: office.port, office.desk.clock)


@pytest.fixture
def paddle(office, mailbox):
    return Paddle(lambda: office.port, office.desk.clock)


@pytest.fixture
def alice(office):
    return office.person("Alice", username="alice")


@pytest.fixture
def bob(office):
    return office.person("Bob", username="bob")


@pytest.fixture
def admin(office):
    return office.admin


@pytest.fixture
def api(office):
    return Client(lambda: office.port, office.desk.keyring.desk_key.private.public_key())


@pytest.fixture
async def panel(admin, api):
    async with signed_in(await panel_link(admin), api) as panel:
        yield panel


@pytest.fixture
async def account(admin):
    """The page that follows setting the password."""
    link = link_in((await admin.says("/account create Ann@Example.com Ann")).text)
    await admin.says(f"/account grant {EMAIL} planner monthly")
    return (await submit(link))[1]


@pytest.fixture
def log_in(api, account):
    async def log_in(**fields):
        return await api.post("/api/auth/login", **{"email": EMAIL, "password": PASSWORD} | fields)

    return log_in


@pytest.fixture
def bring(api):
    return functools.partial(post_request, api)
