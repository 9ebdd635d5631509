"""Telling a license's owner what has happened to it."""

from db.queries import customers
from db.tables import License
from licensing.licenses.standing import describe
from licensing.messages.notices import Notice, tell
from licensing.work import Work


async def tell_owner(work: Work, license: License, notice: Notice, **facts: object) -> None:
    owner = await customers.by_id(work.session, license.owner_id)
    tell(work, owner, notice, describe(work, license) | facts)
