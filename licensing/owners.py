"""Telling a license's owner what has happened to it."""

from db import customers
from db.tables import License
from licensing.notices import Notice, tell
from licensing.standing import describe
from licensing.work import Work


async def tell_owner(work: Work, license: License, notice: Notice, **facts: object) -> None:
    owner = await customers.by_id(work.session, license.owner_id)
    tell(work, owner, notice, describe(work, license) | facts)
