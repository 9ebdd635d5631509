"""Telling the admins that an app and the desk do not fit, which only the vendor can mend.

Anyone can make such a request, so each value is told once a day, and only a few values are.
"""

import json
import logging

from db.queries import memos
from licensing.licenses.standing import describe_product
from licensing.messages.notices import Notice, tell_admins
from licensing.work import Work

_VALUES_A_DAY = 3  # for each product, and each kind of mistake

log = logging.getLogger(__name__)


async def unknown_app_id(work: Work, product: str, app_id: str) -> None:
    await _alert(work, Notice.UNKNOWN_APP_ID, product, app_id, f"add it to {product}'s app_ids")


async def unknown_pinned_key(work: Work, product: str, key_id: str) -> None:
    cure = "compare its key with: license-desk keys public desk"
    await _alert(work, Notice.UNKNOWN_PINNED_KEY, product, key_id, cure)


async def _alert(work: Work, notice: Notice, product: str, value: str, cure: str) -> None:
    memo, today = f"{notice}:{product}", work.now.date().isoformat()
    told = json.loads(await memos.recall(work.session, memo) or "{}").get(today, [])
    if value in told or len(told) >= _VALUES_A_DAY:
        return
    await memos.note(work.session, memo, json.dumps({today: [*told, value]}))
    work.record(notice, reason=f"{value}: {cure}", product=product)
    if work.actor.entrance != "cli":  # a command says so itself
        log.warning("A request for %s has an %s, %r; %s", product, notice, value, cure)
    await tell_admins(work, notice, describe_product(work, product) | {"value": value})
