"""The daily backup as a message in an admin's chat."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from db.queries import customers
from handlers.replies import Reply
from licensing.desk import Desk
from licensing.messages.languages import Texts
from licensing.roles import Permission, allows
from licensing.transfer import backup_archives


async def message(desk: Desk, texts: Texts, facts: Mapping[str, Any], chat_id: int) -> Reply | None:
    """None for somebody who is no longer an owner. An unsealed file is never sent."""
    async with desk.look() as work:
        reader = await customers.by_telegram_id(work.session, chat_id)
    if reader is None or not allows(reader.staff_role, Permission.DATA):
        return None
    path = Path(facts["path"])
    if not (path.is_file() and backup_archives.is_sealed(path)):
        return Reply(texts("backup-not-found", path=path))
    if (size := path.stat().st_size) > facts["most"]:
        sizes = {"size": math.ceil(size / 10**6), "most": facts["most"] // 10**6}
        return Reply(texts("backup-too-large", path=path, **sizes))
    return Reply(texts("notice-backup"), (), (path.name, path))
