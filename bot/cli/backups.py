"""`backup`, `restore` and `move-database`."""

import getpass
import sys
import tempfile
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.shell import blocking
from bot.settings import Settings, load_settings, reveal, warnings_about
from db import copying, roles
from db.database import Database
from licensing.desk import (
    CATALOG_FILE,
    KEYS_FOLDER,
    SQLITE_FILE,
    holds_a_desk,
    open_database,
    system_clock,
)
from licensing.errors import SetupError
from licensing.transfer import backup_archives

app = typer.Typer()

_DESK_FILES = (CATALOG_FILE, KEYS_FOLDER, SQLITE_FILE, f"{SQLITE_FILE}-wal", f"{SQLITE_FILE}-shm")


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
) -> None:
    """Make DATA_DIR and the database what a backup holds."""
    settings = load_settings()
    folder = settings.data_dir
    passphrase = (
        (reveal(settings.backup_passphrase) or _ask()) if backup_archives.is_sealed(file) else None
    )
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".new-", dir=folder) as name:
        backup_archives.unpack(file, unpacked := Path(name), passphrase)
        async with open_database(unpacked, None):  # migrates it, or refuses a newer one
            pass
        aside = await _put_in_place(settings, unpacked, force=force)
    print(f"Restored into {folder}." + (f" What was there is now in {aside}." if aside else ""))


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


async def _put_in_place(settings: Settings, unpacked: Path, *, force: bool) -> Path | None:
    """Nothing is deleted. Returns the folder to which the present desk went, if there was one."""
    folder, aside = settings.data_dir, None
    present = [folder / name for name in _DESK_FILES if (folder / name).exists()]
    async with AsyncExitStack() as stack:
        if settings.database:
            target = await stack.enter_async_context(open_database(folder, settings.database))
        else:
            target = Database(folder / SQLITE_FILE)  # never opened, since it may be the ruin
        await stack.enter_async_context(_stopped(target))
        in_use = bool(settings.database) and not await copying.is_empty(target)
        if present or in_use:
            if not force:
                raise SetupError("there is already a desk here; --force sets it aside and goes on")
            stamp = f"replaced-{system_clock():%Y-%m-%d}-"
            aside = Path(tempfile.mkdtemp(prefix=stamp, dir=folder))
            if in_use:
                await copying.snapshot(target, aside / "database.sqlite3")
        if settings.database:
            async with open_database(unpacked, None) as source:
                await copying.copy(source, target)
        if aside:
            for path in present:
                path.rename(aside / path.name)
        for name in (CATALOG_FILE, KEYS_FOLDER, *([] if settings.database else [SQLITE_FILE])):
            (unpacked / name).rename(folder / name)
    return aside


@asynccontextmanager
async def _stopped(database: Database) -> AsyncIterator[None]:
    async with roles.claim(database, roles.SWEEP, keep=True) as held:  # a running desk has it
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
