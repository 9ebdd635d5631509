"""The daily backup, and its copy in the admins' chats."""

import logging
import shutil
from pathlib import Path

from bot.settings import Settings, reveal
from db.database import DatabaseError
from db.queries import customers
from licensing.desk import Desk
from licensing.messages.notices import Notice, tell_admins_daily
from licensing.transfer import backup_archives

# What a bot may upload: to Telegram itself, and to a Bot API server of the vendor's own.
_MAX_UPLOAD, _MAX_LOCAL_UPLOAD = 50_000_000, 2_000_000_000

log = logging.getLogger(__name__)


def dailies(settings: Settings) -> list[Path]:
    """Oldest first."""
    return sorted(settings.backups.glob("daily-????-??-??.backup"))


async def make_daily(desk: Desk, settings: Settings) -> None:
    """Today's, unless there is one. Older ones go only once it is safely written."""
    archive = settings.backups / f"daily-{desk.clock():%Y-%m-%d}.backup"
    if not settings.backup_keep:
        return
    if not archive.exists() or (settings.backup_to_chat and not backup_archives.is_sealed(archive)):
        await _write(desk, settings, archive)
    if settings.backup_to_chat and archive.exists():
        await _queue_for_admins(desk, settings, archive)


async def _write(desk: Desk, settings: Settings, archive: Path) -> None:
    try:
        settings.backups.mkdir(mode=0o700, parents=True, exist_ok=True)
        for leftover in settings.backups.glob(".new-*"):  # of a process that was killed
            if leftover.stat().st_mtime < desk.clock().timestamp() - 6 * 3600:
                shutil.rmtree(leftover, ignore_errors=True)
        await backup_archives.write(
            desk.folder, desk.database, archive, reveal(settings.backup_passphrase)
        )
        # One that bears a later date was made while the clock was ahead, and is not the newest.
        by_age = sorted(dailies(settings), key=lambda each: each.name <= archive.name)
        for old in by_age[: -settings.backup_keep]:
            old.unlink()
    except (OSError, DatabaseError) as error:
        log.error("The daily backup failed, and is tried again in an hour: %s", error)
    else:
        log.info("Backed up to %s", archive)


async def _queue_for_admins(desk: Desk, settings: Settings, archive: Path) -> None:
    """The notice names the file, which is read when it is sent."""
    most = _MAX_LOCAL_UPLOAD if settings.telegram_files_dir else _MAX_UPLOAD
    async with desk.work() as work:
        if await customers.admins(work.session):
            facts = {"path": str(archive.resolve()), "most": most}
            await tell_admins_daily(work, "backup sent", Notice.BACKUP, facts)
