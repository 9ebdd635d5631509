"""Slowing down password guessing, in a way that leaves the account's owner a way in."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from db.queries import customers
from db.tables import Customer
from licensing.activation import abuse
from licensing.errors import Code, Refused
from licensing.messages.links import digest_of
from licensing.people import passwords
from web.rate_limits import LAST_PASSWORD_TRIES, PASSWORD_TRIES, WRONG_PASSWORDS
from web.visit import Visit


@asynccontextmanager
async def counted(visit: Visit, account: str) -> AsyncIterator[None]:
    """Around a password's check. Only a network's own wrong tries ever keep it from trying.

    A try is counted before it is checked, or a burst would pass.
    """
    limiter, everywhere = visit.site.limiter, digest_of(account)
    here = f"{everywhere} {abuse.network_of(visit.address)}"
    await limiter.spend(PASSWORD_TRIES, here)
    try:
        await limiter.require_left(WRONG_PASSWORDS, everywhere)
    except Refused:
        await limiter.spend(LAST_PASSWORD_TRIES, here)
    try:
        yield
    except Refused:
        await limiter.spend(WRONG_PASSWORDS, everywhere)
        raise
    for limit in (PASSWORD_TRIES, LAST_PASSWORD_TRIES):
        await limiter.clear(limit, here)


async def owner_of(visit: Visit, email: str, password: str) -> Customer:
    """The slow hash is made outside any transaction."""
    async with visit.look() as work:
        customer = await customers.by_email(work.session, email)
    password_hash = customer.password if customer else None
    # A new password starts the count afresh.
    async with counted(visit, f"{email.lower()} {password_hash}"):
        if not (await passwords.matches(password, password_hash) and customer):
            raise Refused(Code.INVALID_CREDENTIALS)
    return customer
