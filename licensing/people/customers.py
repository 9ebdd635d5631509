"""Keeping the record of a Telegram account current."""

import hmac
import re

from db.adding import insert
from db.queries import customers
from db.tables import Customer
from licensing.activation import file_delivery
from licensing.messages.languages import DEFAULT, language_for
from licensing.work import Work

_MAX_NAME = 130
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")  # a terminal would obey them


async def meet(
    work: Work,
    *,
    telegram_id: int,
    name: str,
    username: str | None,
    language_tag: str | None,
    leaving: bool = False,
) -> Customer:
    """Create or update the record of an update's sender, as Telegram now describes them.

    `leaving` means that they have just blocked the bot, so the files owed to them are not sent.
    """
    known = await _known(work, telegram_id)
    customer = known or Customer(telegram_id=telegram_id, created_at=work.now)
    username = username.lower() if username else None
    if username and username != customer.username:
        await customers.release_username(work.session, username)
    returned, customer.username, customer.unreachable = customer.unreachable, username, False
    rename(customer, name)
    if language_tag and not customer.language_chosen:
        customer.language = language_for(language_tag) or DEFAULT
    if known is None:
        await insert(work.session, customer)
    if returned and not leaving:
        await file_delivery.send_owed(work, customer)
    return customer


def rename(customer: Customer, name: str) -> None:
    customer.name = _CONTROLS.sub(" ", name).strip()[:_MAX_NAME]
    customer.search_name = customer.name.casefold() or None
    words = customer.name.casefold().split()
    customer.search_surname = words[-1] if len(words) > 1 else None


async def with_telegram_id(work: Work, telegram_id: int) -> Customer:
    """The record of an account that may not have written yet."""
    customer = await _known(work, telegram_id)
    if customer is None:
        customer = Customer(telegram_id=telegram_id, created_at=work.now)
        await insert(work.session, customer)
    return customer


def erased_id(work: Work, telegram_id: int | None) -> str:
    return hmac.new(work.secret, f"erased:{telegram_id}".encode(), "sha256").hexdigest()


async def _known(work: Work, telegram_id: int) -> Customer | None:
    """The record of this Telegram id, if any. An erased record gets its id back.

    Somebody who returns after erasure thus has their licenses, their trials and any ban again.
    """
    if customer := await customers.by_telegram_id(work.session, telegram_id):
        return customer
    if customer := await customers.by_erased_id(work.session, erased_id(work, telegram_id)):
        customer.telegram_id, customer.erased_as = telegram_id, None
    return customer
