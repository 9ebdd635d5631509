"""The desk: its folder and database, opened and kept current. Every entrance starts here."""

import hmac
import json
import logging
import os
import secrets
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import asdict
from datetime import UTC, datetime
from importlib import resources
from pathlib import Path
from typing import TypeVar

from db.database import Database, Session
from db.migrate import migrate
from db.preloading import Hint
from db.queries import licenses, memos, outbox
from db.text_index import upkeep as text_index
from licensing import known_keys
from licensing.catalog import Catalog, content_of, parse_catalog
from licensing.check_batches import CheckBatches
from licensing.errors import Refused, SetupError
from licensing.keys.keyring import KeyFolder, Keyring
from licensing.keys.private_files import write_private
from licensing.work import ITSELF, Actor, Channels, Work

Clock = Callable[[], datetime]
# Given its id in Telegram, a file's content; None if it cannot be had now.
FileFetcher = Callable[[str], Awaitable[bytes | None]]
Result = TypeVar("Result")

CATALOG_FILE, KEYS_FOLDER, SQLITE_FILE = "catalog.toml", "keys", "desk.sqlite3"

log = logging.getLogger(__name__)


def system_clock() -> datetime:
    return datetime.now(UTC)


class Desk:
    catalog: Catalog
    keyring: Keyring

    def __init__(
        self, folder: Path, database: Database, clock: Clock, passphrase: str | None
    ) -> None:
        self.folder = folder
        self.key_folder = KeyFolder(folder / KEYS_FOLDER, passphrase)
        self.database = database
        self.clock = clock
        self.site = ""  # the address of the desk's pages, set by whoever opens the desk
        self.channels = Channels()
        self.fault: str | None = None  # why the files now on disk are not the ones in use
        self.after_work: list[Callable[[], None]] = []  # told of commits that queue messages
        self.fetch_file: FileFetcher = _no_file  # set while the desk has a bot
        self._catalog_file = folder / CATALOG_FILE
        self._secret = b""
        self._checks = CheckBatches(database, self._wake_senders)
        self._stamp: object = None

    @asynccontextmanager
    async def work(self, actor: Actor = ITSELF) -> AsyncIterator[Work]:
        """One transaction. A refusal commits too (see `Work`), and any other error rolls back."""
        await self.refresh()
        refusal = None
        async with self.database.write() as session:
            try:
                yield self._work(session, actor)
            except Refused as error:
                refusal = error
            queued = outbox.has_added(session)
        if queued:
            self._wake_senders()
        if refusal:
            raise refusal

    @asynccontextmanager
    async def look(self, actor: Actor = ITSELF) -> AsyncIterator[Work]:
        """A read-only transaction, which neither waits for writers nor holds them up."""
        await self.refresh()
        async with self.database.read() as session:
            yield self._work(session, actor)

    async def check(
        self,
        operation: Callable[[Work], Awaitable[Result]],
        actor: Actor,
        hint: Hint,
        *,
        pinned: str | None = None,
        writes: bool = False,
    ) -> Result:
        """Run a license check, taking the write lock only if the check changes something.

        The operation may run twice: first with no lock and, if it turns out to write, again in a
        transaction. All that the first run wrote or queued is discarded. So the operation must
        have no effect but through `work`, and must fetch its rows itself.
        """
        keyring = self.keyring.signing_with(pinned)

        def run(session: Session) -> Awaitable[Result]:
            return operation(self._work(session, actor, keyring))

        return await self._checks.run(run, hint, writes=writes)

    async def open_channels(self, channels: Channels) -> None:
        """Store the running desk's channels, so that notices from the command line use them too."""
        async with self.database.write() as session:
            await memos.note(session, "channels", json.dumps(asdict(channels)))
        self.channels = channels

    def derive(self, purpose: str) -> str:
        """Derive a secret for one purpose. All of a desk's processes get the same value."""
        return hmac.new(self._secret, purpose.encode(), "sha256").hexdigest()

    async def refresh(self) -> None:
        """Reload the catalog and keys if they changed on disk. If that fails, keep the old ones."""
        if self._stamp_now() == self._stamp:
            return
        try:
            await self.load()
        except (SetupError, OSError) as error:
            self._stamp, self.fault = self._stamp_now(), str(error)
            log.error("Keeping the catalog and keys as they were: %s", error)

    async def load(self) -> None:
        stamp = self._stamp_now()
        catalog = parse_catalog(content_of(self._catalog_file))
        async with self.database.write() as session:
            keyring = await known_keys.open_keyring(session, self.key_folder, catalog, self.clock())
            if (secret := await memos.recall(session, "secret")) is None:
                await memos.note(session, "secret", secret := secrets.token_hex(32))
            self.channels = Channels(**json.loads(await memos.recall(session, "channels") or "{}"))
        self.catalog, self.keyring, self._secret = catalog, keyring, bytes.fromhex(secret)
        self._stamp, self.fault = stamp, None
        for warning in catalog.warnings:
            log.warning("catalog.toml: %s", warning)

    def _work(self, session: Session, actor: Actor, keyring: Keyring | None = None) -> Work:
        keys, now = keyring or self.keyring, self.clock()
        return Work(session, self.catalog, keys, self._secret, self.site, now, actor, self.channels)

    def _wake_senders(self) -> None:
        for listener in self.after_work:
            listener()

    def _stamp_now(self) -> object:
        try:
            catalog = self._catalog_file.stat()
            keys = os.listdir(self.key_folder.path)  # noqa: PTH208  (runs for every request)
        except OSError:
            return None
        return catalog.st_mtime_ns, catalog.st_size, catalog.st_ino, sorted(keys)


@asynccontextmanager
async def open_database(folder: Path, url: str | None) -> AsyncIterator[Database]:
    """Open only the desk's database, creating or migrating it as needed."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if url is None:
        # Never open a live SQLite file here: closing it would drop this process's locks on it.
        with suppress(FileExistsError):
            (folder / SQLITE_FILE).touch(mode=0o600, exist_ok=False)
    database = Database(url or folder / SQLITE_FILE)
    try:
        await migrate(database)
        await text_index.ensure(database)
        yield database
    finally:
        await database.close()


@asynccontextmanager
async def open_desk(
    folder: Path,
    database_url: str | None = None,
    clock: Clock = system_clock,
    passphrase: str | None = None,
) -> AsyncIterator[Desk]:
    """Open a desk, first making whatever a new one lacks."""
    async with open_database(folder, database_url) as database:
        (folder / KEYS_FOLDER).mkdir(mode=0o700, exist_ok=True)
        if not (folder / CATALOG_FILE).exists():
            await _write_starter(folder / CATALOG_FILE, database)
        desk = Desk(folder, database, clock, passphrase)
        await desk.load()
        yield desk


def holds_a_desk(folder: Path) -> bool:
    return any((folder / name).exists() for name in (CATALOG_FILE, KEYS_FOLDER, SQLITE_FILE))


async def _no_file(_: str) -> None:
    return None


async def _write_starter(path: Path, database: Database) -> None:
    async with database.read() as session:
        if await licenses.any_exist(session) and not path.exists():
            raise SetupError(f"{path} is missing, but there are licenses; put it back")
    with suppress(FileExistsError):
        write_private(path, (resources.files("licensing") / "starter_catalog.toml").read_bytes())
