"""Logging in to a subscription, which is a license owned by an e-mail account."""

import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from db.queries import credentials, customers, licenses
from db.queries import seats as known_seats
from db.tables import Customer, License, Login, Seat
from licensing.activation import abuse, devices, seats
from licensing.errors import Code, Refused
from licensing.formats import tokens
from licensing.formats.tokens import Purpose
from licensing.licenses import leases, standing, updates
from licensing.licenses.standing import is_good
from licensing.people import login_licenses, login_seats
from licensing.work import Work

_ACCESS, _OFFLINE, _REFRESH = timedelta(hours=24), timedelta(days=7), timedelta(days=30)
_HONEST_RETRY = timedelta(minutes=1)
_SEEN_EVERY = timedelta(hours=1)  # so that most checks write nothing
_LOGINS_A_SEAT = 5


@dataclass(frozen=True)
class SignedIn:
    login: Login
    customer: Customer
    license: License
    foreign: bool = False  # the login is used from another network than it began on


async def log_in(
    work: Work,
    *,
    customer: Customer,
    product: str | None,
    machine: dict[str, Any] | None,
    replace: bool = False,
    released_at: datetime | None = None,
) -> SignedIn:
    """Begin a login for a customer whose password the caller has checked.

    `machine` holds the fields of a `DeviceRequest`, except its product. With `replace`, the login
    may take the seat of a machine that is still in use.
    """
    customer = customer.account or customer
    work = work.by(customer)
    if customer.disabled:
        raise Refused(Code.ACCOUNT_DISABLED)
    owned = await login_licenses.best_first(work, customer, product)
    if not owned:
        raise Refused(Code.SUBSCRIPTION_EXPIRED, product_slug=product)
    of_one_product = [each for each in owned if each.product == owned[0].product]
    choices = login_licenses.fitting(work, of_one_product, released_at)
    if not choices:
        require_active(work, owned[0])
        updates.require_covered(work, owned[0], released_at)
    license, seat = await login_licenses.first_with_room(
        work, customer, choices, machine, replace=replace
    )
    theirs = await credentials.logins_of(work.session, customer.id)
    on_it = [each for each in theirs if each.seat_id == seat.id]
    for spare in sorted(on_it, key=lambda each: each.rotated_at)[: 1 - _LOGINS_A_SEAT]:
        await work.session.delete(spare)
    login = Login(
        id=secrets.token_urlsafe(16),
        customer_id=customer.id,
        seat_id=seat.id,
        machine=machine["hash"] if machine else None,
        network=abuse.network_of(work.actor.address),
        rotated_at=work.now,
        expires_at=work.now + _REFRESH,
    )
    work.session.add(login)
    return SignedIn(login, customer, license)


async def refresh(work: Work, token: str, released_at: datetime | None = None) -> SignedIn:
    claims = tokens.read(work.keyring.desk_keys, Purpose.REFRESH, token, work.now)
    signed_in, seat = await _find(work, claims)
    work = work.by(signed_in.customer)
    login = signed_in.login
    behind = login.generation - claims["gen"]
    if behind and (behind != 1 or work.now - login.rotated_at > _HONEST_RETRY):
        # Two parties hold this login's tokens, and there is no telling which is the thief.
        work.record("login-ended", customer=signed_in.customer, reason="a refresh token was reused")
        await end(work, login)
        raise Refused(Code.INVALID_TOKEN)
    signed_in = await _go_on(work, signed_in, seat, released_at, reconsider=True)
    if not behind:
        login.generation += 1
        login.rotated_at, login.expires_at = work.now, work.now + _REFRESH
    return signed_in


async def authenticate(work: Work, token: str, product: str | None = None) -> SignedIn:
    claims = tokens.read(work.keyring.desk_keys, Purpose.ACCESS, token, work.now)
    if product not in (None, claims["aud"]):
        raise Refused(Code.INVALID_TOKEN)
    return await _resume(work, claims)


async def authorize(work: Work, token: str, product: str | None) -> SignedIn:
    """As `authenticate`, but the account must be enabled and its subscription good."""
    claims = tokens.read(work.keyring.desk_keys, Purpose.ACCESS, token, work.now)
    return await admit(work, claims, product)


async def admit(work: Work, claims: dict[str, Any], product: str | None) -> SignedIn:
    """As `authorize`, for an access token that has been read."""
    if product not in (None, claims["aud"]):
        raise Refused(Code.INVALID_TOKEN)
    if await credentials.login(work.session, claims["sid"]) is None:  # disabling ends all logins
        customer = await customers.by_email(work.session, claims["email"])
        raise Refused(
            Code.ACCOUNT_DISABLED if customer and customer.disabled else Code.INVALID_TOKEN
        )
    signed_in = await _resume(work, claims)
    require_active(work, signed_in.license)
    return signed_in


def require_active(work: Work, license: License) -> None:
    if not is_good(license, work.now):
        raise Refused(Code.SUBSCRIPTION_EXPIRED, **standing.describe(work, license))


async def log_out(work: Work, token: str) -> None:
    """End the login that an access token names. A blocked device can log out too."""
    claims = tokens.read(work.keyring.desk_keys, Purpose.ACCESS, token, work.now)
    signed_in, _ = await _find(work, claims)
    await end(work, signed_in.login)


async def end(work: Work, login: Login) -> None:
    if seat := await known_seats.by_id(work.session, login.seat_id):
        login_seats.leave(work, seat)
    await work.session.delete(login)


async def end_all(work: Work, customer: Customer) -> None:
    for login in await credentials.logins_of(work.session, (customer.account or customer).id):
        await end(work, login)


def status(license: License, now: datetime) -> str:
    found = standing.status(license, now)
    return found if found in ("active", "expired") else "cancelled"


def offline_until(work: Work, license: License) -> datetime:
    offline = min(_OFFLINE, leases.length_of(license) or _OFFLINE)
    until = work.now + offline if is_good(license, work.now) else work.now
    return min(until, standing.works_until(license) or until)


def claims_of(work: Work, signed_in: SignedIn) -> dict[str, Any]:
    license = signed_in.license
    return {
        "sub": signed_in.customer.account_id,
        "email": signed_in.customer.email,
        "subscription_status": status(license, work.now),
        "expires_at": tokens.timestamp(standing.works_until(license)),
        "offline_until": tokens.timestamp(offline_until(work, license)),
    }


def tokens_for(work: Work, signed_in: SignedIn) -> tuple[str, str]:
    """The access token and the refresh token."""
    login, key, product = signed_in.login, work.keyring.desk_key, signed_in.license.product

    def sign(purpose: Purpose, claims: dict[str, Any], end: datetime) -> str:
        claims = claims | {"sid": login.id}
        return tokens.sign(key, purpose, claims, product=product, now=work.now, expires_at=end)

    return (
        sign(Purpose.ACCESS, claims_of(work, signed_in), work.now + _ACCESS),
        sign(Purpose.REFRESH, {"gen": login.generation}, login.expires_at),
    )


async def _resume(work: Work, claims: dict[str, Any]) -> SignedIn:
    return await _go_on(work, *await _find(work, claims), None, reconsider=False)


async def _find(work: Work, claims: dict[str, Any]) -> tuple[SignedIn, Seat]:
    login = await credentials.login(work.session, claims["sid"])
    seat = await known_seats.by_id(work.session, login.seat_id) if login else None
    customer = await customers.by_id(work.session, login.customer_id) if login else None
    license = await licenses.by_id(work.session, seat.license_id) if seat else None
    if not (login and seat and customer and license):
        raise Refused(Code.INVALID_TOKEN)
    if not await login_licenses.may_use(work, customer, license):
        raise Refused(Code.INVALID_TOKEN)
    if seat.freed_at and not leases.floats(license):
        raise Refused(Code.INVALID_TOKEN)
    return SignedIn(login, customer, license, _note_network(work, login, customer, license)), seat


async def _go_on(
    work: Work, signed_in: SignedIn, former: Seat, released_at: datetime | None, *, reconsider: bool
) -> SignedIn:
    login, customer, present = signed_in.login, signed_in.customer, signed_in.license
    work = work.by(customer)
    await seats.require_unblocked(work, former)
    if login.machine and login.machine.lower() != former.name:
        await devices.require_hash_unblocked(work, present.product, login.machine)
    license, seat = await login_licenses.reseat(
        work, customer, present, former, released_at, reconsider=reconsider
    )
    if seat.id != former.id:
        login.seat_id = seat.id
        login_seats.leave(work, former)
    if is_good(license, work.now):
        leases.renew(work, license, seat)
    if work.now - (seat.seen_at or seat.taken_at) > _SEEN_EVERY:
        seat.seen_at = work.now
    return SignedIn(login, customer, license, signed_in.foreign)


def _note_network(work: Work, login: Login, customer: Customer, license: License) -> bool:
    network = abuse.network_of(work.actor.address)
    if network == login.network:
        return False
    if network != login.flagged_network:
        login.flagged_network = network
        work.by(customer).record(
            "login-flagged", license=license, customer=customer, began_on=login.network
        )
    product = work.catalog.products.get(license.product)
    if product and product.foreign_logins == "refuse":
        raise Refused(Code.INVALID_TOKEN)
    return True
