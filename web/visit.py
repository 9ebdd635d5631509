"""What a route is handed: the desk, and who is calling."""

import secrets
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, replace
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Request

from db.preloading import Hint
from db.queries import checks, licenses
from db.tables import License
from licensing.activation import abuse
from licensing.activation.validation_log import CheckLog
from licensing.desk import Desk
from licensing.errors import Code, Refused
from licensing.keys.keyring import Keyring
from licensing.licenses import former_keys
from licensing.messages.links import digest_of
from licensing.sites import api_keys
from licensing.work import Actor, Work
from web import addresses, claims, rate_limits
from web.addresses import Network
from web.rate_limits import RateLimit, RateLimiter

Result = TypeVar("Result")

_WRONG_GUESSES = (Code.INVALID_LICENSE, Code.INVALID_API_KEY)


@dataclass(frozen=True)
class Site:
    """What all requests share."""

    desk: Desk
    limiter: RateLimiter
    checks: CheckLog
    proxies: Sequence[Network] = ()
    unlimited: Sequence[Network] = ()
    # A kept alert in words, given a language, its notice and its facts. Those words are the chat's.
    alert_text: Callable[[str, str, Mapping[str, Any]], str] = lambda _, notice, __: notice
    # While the desk has no bot: takes a token, starts the bot, and gives its username.
    connect_bot: Callable[[str], Awaitable[str]] | None = None


@dataclass(frozen=True)
class Visit:
    site: Site
    actor: Actor
    pinned: str | None = None  # the desk key that the caller holds
    claim: claims.Claim | None = None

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

    def check(
        self, operation: Callable[[Work], Awaitable[Result]], hint: Hint, *, writes: bool = False
    ) -> Awaitable[Result]:
        return self.desk.check(operation, self.actor, hint, pinned=self.pinned, writes=writes)

    def by(self, name: str, entrance: str) -> "Visit":
        return replace(self, actor=Actor(name, entrance, self.address))

    async def spend(self, rule: RateLimit, on: str = "") -> None:
        """Count against this caller's network or, given `on`, against its use of that one thing."""
        if network := self._limited_as():
            await self.site.limiter.spend(rule, f"{network} {digest_of(on)}" if on else network)

    async def admit(self, rule: RateLimit) -> None:
        """As `spend`, but a caller who proves their claim does not depend on their neighbours."""
        if (claim := self.claim) is None or not self._limited_as():
            await self.spend(rule)
            return
        await self.spend(rule, f"{claim.credential} {claim.subject} {claim.kind}")
        try:
            await self.spend(rule)
        except Refused:
            if (proof := await self._proof(claim)) is None:
                raise
            await self.spend(rule, proof.name)

    async def require_guesses_left(self, key: str = "") -> None:
        """At the limit on wrong keys, right ones are refused too, unless known from here."""
        try:
            if network := self._limited_as():
                await self.site.limiter.require_left(rate_limits.WRONG_KEYS, network)
        except Refused:
            claim = self.claim if self.claim and self.claim.credential == key else None
            if not (await self._has_passed(key) or (claim and await self._proof(claim))):
                raise

    @asynccontextmanager
    async def guessing(self, key: str = "") -> AsyncIterator[None]:
        """Around the lookup of a key or an id. The same wrong one is one guess."""
        await self.require_guesses_left(key)
        try:
            yield
        except Refused as refusal:
            if refusal.code in _WRONG_GUESSES:
                await self.count_guess(key)
            raise

    async def count_guess(self, key: str) -> None:
        with suppress(Refused):
            await self.spend(rate_limits.SAME_WRONG_KEY, key or secrets.token_hex())
            await self.spend(rate_limits.WRONG_KEYS)

    @asynccontextmanager
    async def backing_off(self, key: str, domain: str) -> AsyncIterator[None]:
        """A site that keeps failing is told to wait. Once it would pass, it does so at once."""
        try:
            yield
        except Refused as refusal:
            if refusal.code != Code.USAGE_EXCEEDED:
                await self.spend(rate_limits.FAILING_SITE, f"{domain} {key}")
            raise

    async def _proof(self, claim: claims.Claim) -> claims.Proof | None:
        """The answer tells a right key from a wrong one, so it is limited as any guess is.

        At the address's limit on wrong keys only a seat counts, and each machine has its own limit.
        """
        network, limiter = self._limited_as() or "", self.site.limiter
        subject = f"{network} {digest_of(claim.subject)}"
        may_guess = await limiter.has_left(rate_limits.WRONG_KEYS, network)
        is_guess = claim.kind in ("key", "id", "site", "api-key")
        if is_guess and not (may_guess or await limiter.has_left(rate_limits.WRONG_KEYS, subject)):
            return None
        proof = await self.check(lambda work: claims.prove(work, claim), Hint())
        if proof and (proof.is_seated or may_guess):
            return proof
        if is_guess and may_guess:
            await self.count_guess(claim.credential)
        elif is_guess:
            with suppress(Refused):
                await limiter.spend(rate_limits.WRONG_KEYS, subject)
        return None

    async def _has_passed(self, key: str) -> bool:
        async with self.look() as work:
            with suppress(Refused):
                license = await licenses.by_id(work.session, key) or await _behind(work, key)
                return await checks.has_passed_from(work.session, license.id, self.address)
        return False

    def _limited_as(self) -> str | None:
        unlimited = self.site.unlimited
        if unlimited and addresses.is_among(addresses.parse(self.address or ""), unlimited):
            return None
        return abuse.network_of(self.address) or "unknown"


async def visit_of(request: Request) -> Visit:
    visit: Visit = request.scope["visit"]
    return visit


Caller = Annotated[Visit, Depends(visit_of)]


async def _behind(work: Work, key: str) -> License:
    with suppress(Refused):
        return await api_keys.license_behind(work, key)
    return (await former_keys.look_up(work, key))[0]
