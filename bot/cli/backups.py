"""`backup`, `restore`, `carry-over` and `move-database`."""

import getpass
import json
import shlex
import sys
import tempfile
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from bot.cli import losses
from bot.cli.shell import blocking, operator
from bot.settings import Settings, load_settings, reveal, warnings_about
from db import copying, leader_locks
from db.comparing import Losses
from db.database import Database, DatabaseError
from licensing.desk import (
    CATALOG_FILE,
    KEYS_FOLDER,
    SQLITE_FILE,
    holds_a_desk,
    open_database,
    open_desk,
    system_clock,
)
from licensing.errors import SetupError
from licensing.keys.keyring import KeyFolder
from licensing.keys.private_files import write_private
from licensing.sales import sold_keys
from licensing.transfer import backup_archives, carry_over

app = typer.Typer()

_DESK_FILES = (CATALOG_FILE, KEYS_FOLDER, SQLITE_FILE, f"{SQLITE_FILE}-wal", f"{SQLITE_FILE}-shm")
_SNAPSHOT = "database.sqlite3"  # of a PostgreSQL database that was replaced
_LOSSES = "lacking.json"  # for `carry-over`
_CARRIED = "revocations, erasures, blocks and replaced keys"


@app.command()
@blocking
async def backup(
    file: Annotated[Path | None, typer.Argument(help="Default: a new one in BACKUP_DIR.")] = None,
    encrypt: Annotated[bool, typer.Option("--encrypt", help="Ask for a passphrase.")] = False,
) -> None:
    """Archive the database, keys and catalog. BACKUP_PASSPHRASE, if set, encrypts it."""
    settings = load_settings()
    passphrase = reveal(settings.backup_passphrase) or (_ask(twice=True) if encrypt else None)
    _require_desk(settings)
    for warning in (each for each in warnings_about(settings) if each.startswith("BACKUP_")):
        print(f"Warning: {warning}.", file=sys.stderr)
    if file is None or file.is_dir():
        (folder := file or settings.backups).mkdir(mode=0o700, parents=True, exist_ok=True)
        file = folder / f"{system_clock():%Y-%m-%d-%H%M%S}.backup"
    if file.exists():
        raise SetupError(f"{file} exists; give another name")
    if not file.parent.is_dir():
        raise SetupError(f"there is no folder {file.parent}")
    async with open_database(settings.data_dir, settings.database) as database:
        await backup_archives.write(settings.data_dir, database, file, passphrase)
    print(file)


@app.command()
@blocking
async def restore(
    file: Path,
    force: Annotated[bool, typer.Option("--force", help="Set the present desk aside.")] = False,
    carry: Annotated[
        bool | None,
        typer.Option(
            "--carry-over/--no-carry-over",
            help="Keep the present desk's revocations and erasures. Default: ask, in a terminal.",
        ),
    ] = None,
) -> None:
    """Make DATA_DIR and the database what a backup holds. It first lists what the backup lacks."""
    settings = load_settings()
    folder = settings.data_dir
    passphrase = (
        (reveal(settings.backup_passphrase) or _ask()) if backup_archives.is_sealed(file) else None
    )
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".new-", dir=folder) as name:
        backup_archives.unpack(file, unpacked := Path(name), passphrase)
        async with open_database(unpacked, None) as backup, _present(settings) as present:
            in_use = bool(settings.database) and not await copying.is_empty(present)
            replaces = in_use or any((folder / name).exists() for name in _DESK_FILES)
            lost = await _show_losses(present, backup, unpacked) if replaces else None
            if replaces and not force:
                raise SetupError("there is already a desk here; --force sets it aside and goes on")
            can_carry = lost is not None and carry_over.has_any(lost)
            if can_carry and carry is None and sys.stdin.isatty():
                carry = typer.confirm(f"Carry over {_CARRIED}?", default=True)
            async with backup.write() as session:
                await sold_keys.note_restore(session)
            if lost and can_carry and carry:
                await _carry_into(unpacked, None, settings, lost, folder)
            apart = present if in_use else None
            aside = await _set_aside(folder, apart, lost) if replaces else None
            if settings.database:
                await copying.copy(backup, present)
            await backup.close()
            _put_in_place(settings, unpacked, aside)
    print(f"Restored into {folder}." + (f" What was there is now in {aside}." if aside else ""))
    if can_carry and not carry:
        print(f"To carry over {_CARRIED}, run: license-desk carry-over {shlex.quote(str(aside))}")


@app.command("carry-over")
@blocking
async def carry_over_from(
    replaced: Annotated[Path, typer.Argument(help="The replaced-… folder that a restore left.")],
) -> None:
    """Bring over the revocations and erasures of the desk that a restore replaced."""
    settings = load_settings()
    _require_desk(settings)
    try:
        lost = Losses(**json.loads((replaced / _LOSSES).read_text()))
    except (FileNotFoundError, ValueError, TypeError):
        raise SetupError(f"{replaced} has no {_LOSSES} from a restore") from None
    if not lost.same_desk:
        raise SetupError(f"{replaced} holds another desk")
    await _carry_into(settings.data_dir, settings.database, settings, lost, replaced)


@app.command("move-database")
@blocking
async def move_database(url: Annotated[str, typer.Argument(help="postgresql://…")]) -> None:
    """Copy the whole database into an empty one. Stop the desk first."""
    settings = load_settings()
    _require_desk(settings)
    async with (
        open_database(settings.data_dir, settings.database) as source,
        _stopped(source),
        open_database(settings.data_dir, url) as target,
    ):
        if not await copying.is_empty(target):
            raise SetupError("that database already holds a desk; give an empty one")
        rows = await copying.copy(source, target)
    print(f"Copied {sum(rows.values())} rows, with {rows['license']} licenses.")
    print(
        "Now set DATABASE_URL to that address, and start the desk. The old database is unchanged."
    )


def _require_desk(settings: Settings) -> None:
    """It is not opened, so that one with a mistake in its catalog can be copied too."""
    if not holds_a_desk(settings.data_dir):
        where = settings.data_dir.resolve()
        raise SetupError(f"there is no desk in {where}; change to its folder, or set DATA_DIR")


@asynccontextmanager
async def _present(settings: Settings) -> AsyncIterator[Database]:
    """The database that a restore replaces, once it is sure that no desk runs on it."""
    async with AsyncExitStack() as stack:
        if settings.database:
            opening = open_database(settings.data_dir, settings.database)
            database = await stack.enter_async_context(opening)
        else:
            database = Database(settings.data_dir / SQLITE_FILE)  # not opened: it may be the ruin
        async with _stopped(database):
            yield database


async def _show_losses(present: Database, backup: Database, scratch: Path) -> Losses | None:
    try:
        if present.is_sqlite and not Path(str(present.url.database)).exists():
            raise DatabaseError("it has no database")
        lost = await carry_over.compare(present, backup, scratch)
    except DatabaseError as error:
        print(f"What the backup lacks is unknown, since the present desk cannot be read: {error}")
        return None
    print(*losses.lines_about(lost, most=losses.SHOWN), sep="\n", flush=True)
    return lost


async def _carry_into(
    folder: Path, database_url: str | None, settings: Settings, lost: Losses, replaced: Path
) -> None:
    passphrase = reveal(settings.key_passphrase)
    async with (
        open_desk(folder, database_url, passphrase=passphrase) as desk,
        desk.work(operator()) as work,
    ):
        failures = await carry_over.carry_over(work, lost, KeyFolder(replaced / KEYS_FOLDER))
    print(f"Carried over {_CARRIED}.", *failures, sep="\n")


async def _set_aside(folder: Path, database: Database | None, lost: Losses | None) -> Path:
    """A new folder for the present desk, with a copy of a database that is not among its files."""
    aside = Path(tempfile.mkdtemp(prefix=f"replaced-{system_clock():%Y-%m-%d}-", dir=folder))
    if database:
        await copying.snapshot(database, aside / _SNAPSHOT)
    if lost:
        write_private(aside / "lacking.txt", "\n".join([*losses.lines_about(lost), ""]).encode())
        write_private(aside / _LOSSES, json.dumps(asdict(lost)).encode())
    return aside


def _put_in_place(settings: Settings, unpacked: Path, aside: Path | None) -> None:
    """Nothing is deleted."""
    folder = settings.data_dir
    for name in _DESK_FILES:
        if aside and (folder / name).exists():
            (folder / name).rename(aside / name)
    for name in (CATALOG_FILE, KEYS_FOLDER, *([] if settings.database else [SQLITE_FILE])):
        (unpacked / name).rename(folder / name)


@asynccontextmanager
async def _stopped(database: Database) -> AsyncIterator[None]:
    async with leader_locks.claim(
        database, leader_locks.SWEEP, keep=True
    ) as held:  # a running desk has it
        if held is None:
            raise SetupError("the desk is running; stop it first")
        yield


def _ask(*, twice: bool = False) -> str:
    if not sys.stdin.isatty():
        raise SetupError("a passphrase is needed; set BACKUP_PASSPHRASE")
    passphrase = getpass.getpass("Passphrase: ")
    if not passphrase or (twice and getpass.getpass("The same again: ") != passphrase):
        raise SetupError("the passphrase is empty, or the two differ")
    return passphrase
