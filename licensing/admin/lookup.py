"""From what an admin types to the licenses, devices and customers that it may mean.

`anything` matches loosely. The other functions serve commands that act, and match only the whole
or the beginning. Staff who may not see keys learn nothing here of a key but its last group.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from db.queries import approvals, credentials, customers, devices, licenses, payments, search, shops
from db.tables import Customer, Device, FormerKey, License, Member, Payment, Sale, Seat
from db.text_index import sources
from licensing.admin.text_search import TextSearch
from licensing.errors import Code, Refused
from licensing.formats import domain_name, license_key
from licensing.licenses.standing import longest_first
from licensing.messages.links import digest_of
from licensing.roles import Permission
from licensing.shops.inbox import SHOPS
from licensing.work import Work

Row = TypeVar("Row", License, Device, Customer, Payment)

LIMIT = 50
MAX_LENGTH = 256

_SHORTEST_PREFIX = 4
_FETCHED = LIMIT + 1  # one more than is shown tells that a list is cut
_PASTED_ADDRESS = re.compile(r"(?:(?P<name>[^<]*)<|mailto:)(?P<address>[^\s<>@]+@[^\s<>]+)>?[,;]?")


@dataclass(frozen=True)
class WaitingSale:
    """A sale that waits for an admin. It has no amount, which not all who find it may see."""

    approval_id: int
    shop: str
    charge: str
    buyer: str


@dataclass(frozen=True)
class Found:
    licenses: list[License]
    devices: list[Device]
    customers: list[Customer]
    sales: list[WaitingSale] = field(default_factory=list)
    is_cut: bool = False  # more may match than is listed

    @property
    def count(self) -> int:
        return len(self.licenses) + len(self.devices) + len(self.customers) + len(self.sales)


async def anything(work: Work, typed: str) -> Found:
    """Whatever the text names or is a part of: up to `LIMIT` of each kind, the closest first."""
    typed = " ".join(typed.replace("\0", "").split())[:MAX_LENGTH]
    if pasted := _PASTED_ADDRESS.fullmatch(typed):
        found = await _found(work, await _matches(work, pasted["address"]))
        if found.count:
            return found
        typed = (pasted["name"] or "").strip(' "')
    return await _found(work, await _matches(work, typed))


async def customers_for(work: Work, typed: str) -> list[Customer]:
    """The customer with exactly this @username, e-mail address or Telegram id, as a list."""
    if "@" in typed[1:]:
        account = await customers.by_email(work.session, typed)
        return [account] if account else []
    if typed.startswith("@"):
        customer = await customers.by_username(work.session, typed[1:])
        return [customer] if customer else []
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


async def _matches(work: Work, typed: str) -> list[Sequence[object]]:
    """The rows that each way of matching brings, the closest way first."""
    if license := await _license_with_key(work, typed) or await _license_once_keyed(work, typed):
        return [[license]]
    session, text = work.session, await TextSearch.of(work, typed, _FETCHED)
    exact_person = await customers_for(work, typed)
    named: list[Sequence[object]] = [
        exact_person,
        await _licenses_named(work, typed, _FETCHED),
        await _devices_named(work, typed, _FETCHED),
        await _charges_named(work, typed),
        await text.with_words(sources.OPEN_SALES) if work.actor.may(Permission.ANSWER) else [],
    ]
    if exact_person or not (name := typed.casefold().removeprefix("@")):
        return named
    return [
        *named,
        await search.customers_by_username(session, name, _FETCHED),
        await search.customers_by_name(session, name, _FETCHED),
        await search.customers_by_email(session, name, _FETCHED),
        await text.with_words(sources.CUSTOMERS),
        await text.with_words(sources.DEVICES),
        await text.with_key_ending(sources.KEYS),
        await text.with_key_ending(sources.MEMBER_KEYS),
        await _seats_on_domain(work, typed),
        await text.with_words(sources.SEATS),
        await text.with_words(sources.MEMBERS),
        await text.with_words(sources.NOTES),
    ]


async def _found(work: Work, matches: list[Sequence[object]]) -> Found:
    shown = [await _shown_for(work, row) for some in matches for row in some]
    its_licenses = _distinct(each for each in shown if isinstance(each, License))
    its_devices = _distinct(each for each in shown if isinstance(each, Device))
    people = _distinct(each for each in shown if isinstance(each, Customer))
    sales = list({s.approval_id: s for s in shown if isinstance(s, WaitingSale)}.values())
    is_cut = any(len(some) > LIMIT for some in (*matches, its_licenses, its_devices, people, sales))
    return Found(its_licenses[:LIMIT], its_devices[:LIMIT], people[:LIMIT], sales[:LIMIT], is_cut)


async def _shown_for(work: Work, row: object) -> object:
    """What an admin opens to see a row: a license, a device, a customer, a case or nothing."""
    session = work.session
    match row:
        case Customer():
            return row.chat or row
        case License():
            return await licenses.current(session, row)
        case Seat() | Member() | Payment() if row.license_id:
            return await licenses.current(session, await licenses.by_id(session, row.license_id))
        case Payment():
            return await _shown_for(work, await customers.by_id(session, row.customer_id))
        case Sale(payment_id=int(payment_id), closed_at=closed_at) if closed_at:
            return await _shown_for(work, await payments.by_id(session, payment_id))
        case Sale():
            return await _waiting(work, row)
    return row


async def _waiting(work: Work, sale: Sale) -> WaitingSale | None:
    case = await approvals.by_id(work.session, sale.approval_id) if sale.approval_id else None
    if case is None or case.decided_at or not work.actor.may(Permission.ANSWER):
        return None
    buyer = f"{sale.name} ({sale.email})" if sale.name and sale.email else sale.email or sale.name
    return WaitingSale(case.id, sale.shop.title(), sale.charge, buyer)


async def _charges_named(work: Work, typed: str) -> list[Payment | Sale]:
    """By a charge's id, or by a shop's id for a payment, a subscription or a buyer."""
    payment = await payments.by_charge(work.session, typed)
    sales = [s for shop in SHOPS for s in await shops.sales_known_as(work.session, shop, [typed])]
    return [*([payment] if payment else []), *sales[-_FETCHED:]]


async def _license_with_key(work: Work, typed: str) -> License | None:
    key = license_key.canonical(typed)
    if len(key) < _SHORTEST_PREFIX or "@" in typed:
        return None
    member = await credentials.member_with_key(work.session, key)
    team = await licenses.by_id(work.session, member.license_id) if member else None
    return team or await licenses.by_key(work.session, key)


async def _license_once_keyed(work: Work, typed: str) -> License | None:
    former = await work.session.get(FormerKey, digest_of(license_key.canonical(typed)))
    return await licenses.by_id(work.session, former.license_id) if former else None


async def _licenses_named(work: Work, typed: str, limit: int = LIMIT) -> list[License]:
    key = license_key.canonical(typed)
    if len(key) < _SHORTEST_PREFIX or "@" in typed:
        return []
    if exact := await _license_with_key(work, typed):
        return [exact]
    found = [*await search.licenses_by_id(work.session, typed.lower(), limit)]
    if work.actor.may(Permission.KEYS):
        found = [*await search.licenses_by_key(work.session, key, limit), *found]
    return _distinct([await licenses.current(work.session, each) or each for each in found])


async def _seats_on_domain(work: Work, typed: str) -> Sequence[Seat]:
    try:
        domain = domain_name.pattern(typed).partition("/")[0]
    except ValueError:
        return []
    return await search.domain_seats(work.session, domain, _FETCHED)


async def _devices_named(work: Work, typed: str, limit: int = LIMIT) -> list[Device]:
    found = await search.devices_by_hash(work.session, typed.lower(), limit) if typed else []
    exact = [device for device in found if device.lookup == typed.lower()]
    return exact or (list(found) if len(typed) >= _SHORTEST_PREFIX else [])


def _distinct(rows: Iterable[Row]) -> list[Row]:
    return list({row.id: row for row in rows}.values())
