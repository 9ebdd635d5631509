"""A backup: a tar.gz of the catalog, the keys and the database, which is always an SQLite file."""

import asyncio
import gzip
import io
import os
import re
import shutil
import tarfile
import tempfile
import zlib
from io import BytesIO
from pathlib import Path
from typing import IO

from db import copying
from db.database import Database
from licensing.desk import CATALOG_FILE, KEYS_FOLDER, SQLITE_FILE
from licensing.errors import SetupError
from licensing.formats import sealed, typos
from licensing.keys.keyring import KEY_FILE, KeyFolder

_HEADER, _SMALL, _MAX_MEMBERS = 64 * 1024, 2 * 1024 * 1024, 5000
_MEMBER = re.compile(rf"{CATALOG_FILE}|{SQLITE_FILE}|{KEYS_FOLDER}/{KEY_FILE}")


async def write(folder: Path, database: Database, archive: Path, passphrase: str | None) -> None:
    """Write a backup, which appears whole or not at all.

    The keys are read after the database, so that every key that it knows is included.
    """
    # Beside the archive, since /tmp can be small, and a rename does not cross disks.
    with tempfile.TemporaryDirectory(prefix=".new-", dir=archive.parent) as name:
        scratch = Path(name)
        await copying.snapshot(database, scratch / SQLITE_FILE)
        await asyncio.to_thread(_pack, folder, scratch, archive, passphrase)


def is_sealed(archive: Path) -> bool:
    with archive.open("rb") as file:
        return file.read(len(sealed.MAGIC)) == sealed.MAGIC


def unpack(archive: Path, folder: Path, passphrase: str | None) -> None:
    """Unpack a backup into an empty folder, taking only the file names that a backup has."""
    (folder / KEYS_FOLDER).mkdir(mode=0o700)
    try:
        with archive.open("rb") as file, tempfile.TemporaryFile(dir=folder) as plain:
            if is_sealed(archive):
                _unseal(file, plain, passphrase or "")
                plain.seek(0)
            _extract(
                gzip.GzipFile(fileobj=plain if is_sealed(archive) else file, mode="rb"), folder
            )
    except sealed.BadSeal as error:
        raise SetupError(f"{archive}: {error}") from None
    except (tarfile.TarError, gzip.BadGzipFile, EOFError, zlib.error):
        raise SetupError(f"{archive} is damaged, or is not a backup") from None
    if not all((folder / name).exists() for name in (CATALOG_FILE, SQLITE_FILE)):
        raise SetupError(f"{archive} is not a License Desk backup")


def _unseal(file: IO[bytes], plain: IO[bytes], passphrase: str) -> None:
    """Decrypt a backup with the passphrase, or else with each way that it could be misread.

    A passphrase that stood unquoted in `.env` may have been cut short when the backup was sealed.
    """
    failure = None
    for each in (passphrase, *typos.misreadings(passphrase)):
        file.seek(0)
        try:
            return sealed.unseal(file, plain, each)
        except sealed.BadSeal as error:
            failure = failure or error
            if plain.tell():
                raise
    raise failure or sealed.BadSeal


class _Rationed(io.RawIOBase):
    """A stream that gives at most `left` bytes, since tarfile holds any header in memory."""

    def __init__(self, stream: gzip.GzipFile) -> None:
        self._stream, self.left = stream, _HEADER

    def read(self, size: int = -1) -> bytes:
        self.left -= size
        if self.left < 0:
            raise tarfile.ReadError
        return self._stream.read(size)


def _extract(stream: gzip.GzipFile, folder: Path) -> None:
    with tarfile.open(fileobj=(rationed := _Rationed(stream)), mode="r|") as tar:
        for count, member in enumerate(tar):
            if count > _MAX_MEMBERS or (member.size > _SMALL and member.name != SQLITE_FILE):
                raise tarfile.ReadError
            if member.size > shutil.disk_usage(folder).free:
                raise SetupError(
                    f"the backup needs {member.size // 2**20} MiB, and the disk has less"
                )
            rationed.left = member.size + _HEADER
            if _MEMBER.fullmatch(member.name) and member.isfile():
                (path := folder / member.name).touch(0o600)
                with path.open("wb") as file:
                    shutil.copyfileobj(tar.extractfile(member) or BytesIO(), file)
                    file.flush()
                    os.fsync(file.fileno())
    stream.read(1024 * 1024)  # gzip checks its checksum only at the very end


def _pack(folder: Path, scratch: Path, archive: Path, passphrase: str | None) -> None:
    draft = scratch / "archive"
    with tarfile.open(draft, "w:gz", compresslevel=3, dereference=True) as tar:
        tar.add(folder / CATALOG_FILE, CATALOG_FILE)
        for path, _, _ in KeyFolder(folder / KEYS_FOLDER).files():
            tar.add(path, f"{KEYS_FOLDER}/{path.name}")
        tar.add(scratch / SQLITE_FILE, SQLITE_FILE)
    if passphrase:
        with draft.open("rb") as plain, (draft := scratch / "sealed").open("wb") as file:
            sealed.seal(plain, file, passphrase)
    draft.chmod(0o600)
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    draft.replace(archive)
