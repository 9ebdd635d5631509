"""The daily backup."""

import logging
import shutil
from pathlib import Path

from bot.settings import Settings, reveal
from db.database import DatabaseError
from licensing.desk import Desk
from licensing.transfer import backup_archives

log = logging.getLogger(__name__)


def dailies(settings: Settings) -> list[Path]:
    """Oldest first."""
    return sorted(settings.backups.glob("daily-????-??-??.backup"))


async def make_daily(desk: Desk, settings: Settings) -> None:
    """Today's, unless there is one. Older ones go only once it is safely written."""
    archive = settings.backups / f"daily-{desk.clock():%Y-%m-%d}.backup"
    if not settings.backup_keep or archive.exists():
        return
    try:
        settings.backups.mkdir(mode=0o700, parents=True, exist_ok=True)
        for leftover in settings.backups.glob(".new-*"):  # of a process that was killed
            if leftover.stat().st_mtime < desk.clock().timestamp() - 6 * 3600:
                shutil.rmtree(leftover, ignore_errors=True)
        await backup_archives.write(
            desk.folder, desk.database, archive, reveal(settings.backup_passphrase)
        )
        for old in dailies(settings)[: -settings.backup_keep]:
            old.unlink()
    except (OSError, DatabaseError) as error:
        log.error("The daily backup failed, and is tried again in an hour: %s", error)
    else:
        log.info("Backed up to %s", archive)
