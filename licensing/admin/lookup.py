"""From what an admin types to the licenses, devices and customers that it may mean."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from db.queries import credentials, customers, devices, licenses, payments, search
from db.tables import Customer, Device, License, Payment
from licensing.errors import Code, Refused
from licensing.formats import domain_name, license_key
from licensing.licenses.standing import longest_first
from licensing.work import Work

Row = TypeVar("Row", License, Device, Customer, Payment)

LIMIT = 50
MAX_LENGTH = 256

_SHORTEST_PREFIX = 4


@dataclass(frozen=True)
class Found:
    licenses: list[License]
    devices: list[Device]
    customers: list[Customer]


async def anything(work: Work, typed: str) -> Found:
    typed = typed.strip()[:MAX_LENGTH]
    people = await customers_for(work, typed)
    if not people and (name := typed.casefold().removeprefix("@")):
        people = [
            *await search.customers_by_username(work.session, name, LIMIT),
            *await search.customers_by_name(work.session, name, LIMIT),
            *await search.customers_by_email(work.session, name, LIMIT),
        ]
    named = [*await _licenses_named(work, typed), *await _licenses_on_domain(work, typed)]
    return Found(
        _distinct(named),
        await _devices_named(work, typed),
        _distinct(each.chat or each for each in people),
    )


async def customers_for(work: Work, typed: str) -> list[Customer]:
    """The customer with exactly this @username, e-mail address or Telegram id, as a list."""
    if "@" in typed[1:]:
        account = await customers.by_email(work.session, typed)
        return [account] if account else []
    if typed.startswith("@"):
        found = await search.customers_by_username(work.session, typed[1:].lower(), 1)
        return [customer for customer in found if customer.username == typed[1:].lower()]
    if typed.isascii() and typed.isdigit() and len(typed) <= 18:
        customer = await customers.by_telegram_id(work.session, int(typed))
        return [customer] if customer else []
    return []


async def one_customer(work: Work, typed: str) -> Customer:
    for customer in await customers_for(work, typed.strip()[:MAX_LENGTH]):
        return customer
    raise Refused(Code.NOT_FOUND, asked=typed[:80])


async def licenses_for(work: Work, typed: str) -> list[License]:
    """The licenses whose key or id starts with `typed`, and those of the customer it names."""
    found = await _licenses_named(work, typed)
    for customer in await customers_for(work, typed):
        theirs = await licenses.of_customer(work.session, customer.id)
        found += longest_first([each for each in theirs if customer.owns(each)], work.now)
    return _distinct(found)


async def devices_for(work: Work, typed: str) -> list[Device]:
    """The devices whose hash starts with `typed`, and those used by the customer it names."""
    found = await _devices_named(work, typed)
    for customer in await customers_for(work, typed):
        uses = (await devices.used_by(work.session, *customer.ids))[:LIMIT]
        found += reversed(await devices.by_ids(work.session, [s.device_id for s in uses]))
    return _distinct(found)


async def payments_for(work: Work, typed: str) -> list[Payment]:
    """The payment with this charge id or number, or those of the customer or license named."""
    session, number = work.session, typed.removeprefix("#")
    named = await payments.by_charge(session, typed)
    if named is None and number.isascii() and number.isdigit() and len(number) <= 18:
        named = await payments.by_id(session, int(number))
    found = [named] if named else []
    for customer in await customers_for(work, typed):
        found += await payments.where(session, customer_id=customer.ids)
    for license in [] if found else await _licenses_named(work, typed):
        found += await payments.where(session, license_id=license.id)
    return _distinct(found)


async def _licenses_named(work: Work, typed: str) -> list[License]:
    key = license_key.canonical(typed)
    if len(key) < _SHORTEST_PREFIX or "@" in typed:
        return []
    member = await credentials.member_with_key(work.session, key)
    team = await licenses.by_id(work.session, member.license_id) if member else None
    if exact := team or await licenses.by_key(work.session, key):
        return [exact]
    found = [
        *await search.licenses_by_key(work.session, key, LIMIT),
        *await search.licenses_by_id(work.session, typed.lower(), LIMIT),
    ]
    return _distinct([await licenses.current(work.session, each) or each for each in found])


async def _licenses_on_domain(work: Work, typed: str) -> list[License]:
    try:
        domain = domain_name.pattern(typed).partition("/")[0]
    except ValueError:
        return []
    found = await search.domain_seats(work.session, domain, LIMIT)
    return [each for seat in found if (each := await licenses.by_id(work.session, seat.license_id))]


async def _devices_named(work: Work, typed: str) -> list[Device]:
    found = await search.devices_by_hash(work.session, typed.lower(), LIMIT) if typed else []
    exact = [device for device in found if device.lookup == typed.lower()]
    return exact or (list(found) if len(typed) >= _SHORTEST_PREFIX else [])


def _distinct(rows: Iterable[Row]) -> list[Row]:
    return list({row.id: row for row in rows}.values())
