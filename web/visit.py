"""What a route is handed: the desk, and who is calling."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, replace
from typing import Annotated

from fastapi import Depends, Request

from licensing.activation import abuse
from licensing.activation.fast_validation import SeatFinder
from licensing.activation.validation_log import CheckLog
from licensing.desk import Desk
from licensing.errors import Code, Refused
from licensing.keys.keyring import Keyring
from licensing.work import Actor, Work
from web import addresses
from web.addresses import Network
from web.rate_limits import WRONG_KEYS, Budget, Budgets

_WRONG_GUESSES = (Code.INVALID_LICENSE, Code.INVALID_API_KEY)


@dataclass(frozen=True)
class Site:
    """What all requests share."""

    desk: Desk
    budgets: Budgets
    finder: SeatFinder
    checks: CheckLog
    proxies: Sequence[Network] = ()
    unlimited: Sequence[Network] = ()


@dataclass(frozen=True)
class Visit:
    site: Site
    actor: Actor
    pinned: str | None = None  # the desk key that the caller holds

    @property
    def desk(self) -> Desk:
        return self.site.desk

    @property
    def address(self) -> str | None:
        return self.actor.address

    @property
    def keyring(self) -> Keyring:
        return self.desk.keyring.signing_with(self.pinned)

    @asynccontextmanager
    async def work(self) -> AsyncIterator[Work]:
        async with self.desk.work(self.actor) as work:
            yield replace(work, keyring=self.keyring)

    @asynccontextmanager
    async def look(self) -> AsyncIterator[Work]:
        async with self.desk.look(self.actor) as work:
            yield replace(work, keyring=self.keyring)

    def by(self, name: str, door: str) -> "Visit":
        return replace(self, actor=Actor(name, door, self.address))

    async def spend(self, budget: Budget) -> None:
        if network := self._limited_as():
            await self.site.budgets.spend(budget, network)

    async def require_guesses_left(self) -> None:
        """Once the limit on wrong keys is reached, a right one is refused too."""
        if network := self._limited_as():
            await self.site.budgets.require_left(WRONG_KEYS, network)

    @asynccontextmanager
    async def guessing(self) -> AsyncIterator[None]:
        """Around a key's lookup."""
        await self.require_guesses_left()
        try:
            yield
        except Refused as refusal:
            if refusal.code in _WRONG_GUESSES:
                with suppress(Refused):
                    await self.spend(WRONG_KEYS)
            raise

    def _limited_as(self) -> str | None:
        if addresses.is_among(addresses.parse(self.address or ""), self.site.unlimited):
            return None
        return abuse.network_of(self.address) or "unknown"


async def visit_of(request: Request) -> Visit:
    visit: Visit = request.scope["visit"]
    return visit


Caller = Annotated[Visit, Depends(visit_of)]
