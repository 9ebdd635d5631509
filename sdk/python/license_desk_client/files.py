"""Where the kit's files are, and reading, writing and locking them safely."""

from __future__ import annotations

import os
import secrets
import stat
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

LICENSE = "license.lic"
HARDWARE_ID = "hardware-id.txt"
REVOCATIONS = "revocations.jwt"

_LOCK_SECONDS = 60


def usual_folders(product: str, platform: str = sys.platform) -> list[Path]:
    """The user's own, which alone is written to; then the computer's; then the program's."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111  (`Path.home` raises for a homeless user)
    if platform == "win32":
        # Local, not roaming: what is in it belongs to this computer.
        own = Path(os.environ.get("LOCALAPPDATA") or home / "AppData" / "Local")
        shared = Path(os.environ.get("PROGRAMDATA") or "C:/ProgramData")
    elif platform == "darwin":
        own, shared = home / "Library/Application Support", Path("/Library/Application Support")
    else:
        own, shared = Path(os.environ.get("XDG_CONFIG_HOME") or home / ".config"), Path("/etc")
    script = getattr(sys.modules.get("__main__"), "__file__", None)
    program = sys.executable if getattr(sys, "frozen", False) else script
    return [own / product, shared / product, *([Path(program).resolve().parent] if program else [])]


def read(path: Path, limit: int) -> bytes | None:
    """None if there is no such file. `ValueError` if it is too large, or is no plain file."""
    try:
        if not stat.S_ISREG(path.stat().st_mode):  # opening a pipe would wait for ever
            raise ValueError(f"{path} is not a file")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (FileNotFoundError, NotADirectoryError):
        return None
    if len(content) > limit:
        raise ValueError(f"{path} is larger than {limit} bytes")
    return content


def write(path: Path, content: bytes, *, mode: int = 0o644) -> None:
    """Whenever the power goes, the file is the old one or the new one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            _give_to_owner_of(path.parent, descriptor)
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        Path(name).chmod(mode)
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other processes out. A folder that takes no lock, or a stuck process, stops nobody."""
    with ExitStack() as stack:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            descriptor = os.open(
                path, os.O_RDONLY | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0), 0o644
            )
            stack.callback(os.close, descriptor)  # which lets the lock go
            deadline = time.monotonic() + _LOCK_SECONDS
            while not _try_lock(descriptor) and time.monotonic() < deadline:
                time.sleep(0.02)
        yield


@contextmanager
def present(folder: Path, group: str) -> Iterator[None]:
    """Keep a locked file, by which `anyone_present` knows of us. A crash lets its lock go."""
    path = folder / f"{group}-{secrets.token_hex(8)}.lock"
    try:
        with locked(path):
            yield
    finally:
        with suppress(OSError):
            path.unlink()


def anyone_present(folder: Path, group: str) -> bool:
    """Whether any thread or process is `present`. Clears away the files of those that crashed."""
    for path in folder.glob(f"{group}-*.lock"):
        with suppress(OSError):
            with path.open("rb") as file:
                if not _try_lock(file.fileno()):
                    return True
            path.unlink()
    return False


def _try_lock(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True


def _give_to_owner_of(folder: Path, descriptor: int) -> None:
    """One run under sudo must not leave the user with files that they cannot open."""
    if sys.platform != "win32" and os.geteuid() == 0:
        with suppress(OSError):
            owner = folder.stat()
            os.fchown(descriptor, owner.st_uid, owner.st_gid)
