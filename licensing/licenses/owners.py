"""Telling a license's owner what has happened to it."""

from db.queries import customers
from db.tables import License, State
from licensing.licenses.standing import describe
from licensing.messages.notices import Notice, tell
from licensing.work import Work

_SAY_IT_WORKS = (Notice.EXTENDED, Notice.SHORTENED, Notice.TERMS_CHANGED)


async def tell_owner(work: Work, license: License, notice: Notice, **facts: object) -> None:
    if notice in _SAY_IT_WORKS and license.state == State.SUSPENDED:
        return
    owner = await customers.by_id(work.session, license.owner_id)
    tell(work, owner, notice, describe(work, license) | facts)
