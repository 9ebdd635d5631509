"""Keeping the record of a Telegram account current."""

from collections.abc import Collection

from db import customers
from db.database import insert
from db.tables import Customer
from licensing.languages import DEFAULT, language_for
from licensing.work import Work

_MAX_NAME = 130


async def meet(
    work: Work, *, telegram_id: int, name: str, username: str | None, language_tag: str | None
) -> Customer:
    """The sender of an update, as Telegram now describes them."""
    known = await customers.by_telegram_id(work.session, telegram_id)
    customer = known or Customer(telegram_id=telegram_id, created_at=work.now)
    username = username.lower() if username else None
    if username and username != customer.username:
        await customers.release_username(work.session, username)
    customer.username, customer.unreachable = username, False
    rename(customer, name)
    if language_tag and not customer.language_chosen:
        customer.language = language_for(language_tag) or DEFAULT
    if known is None:
        await insert(work.session, customer)
    return customer


def rename(customer: Customer, name: str) -> None:
    customer.name = name[:_MAX_NAME]
    customer.search_name = customer.name.casefold() or None


async def with_telegram_id(work: Work, telegram_id: int) -> Customer:
    """The record of an account that may not have written yet."""
    customer = await customers.by_telegram_id(work.session, telegram_id)
    if customer is None:
        customer = Customer(telegram_id=telegram_id, created_at=work.now)
        await insert(work.session, customer)
    return customer


async def set_admins(work: Work, telegram_ids: Collection[int]) -> None:
    """Mirror `ADMIN_IDS` in the database, where every door and every process can see it."""
    for admin in await customers.admins(work.session):
        # The link only stands in for the setting, so naming admins there takes over from it.
        if admin.telegram_id not in telegram_ids and (telegram_ids or admin.admin == "settings"):
            admin.admin = None
            work.record("admin-removed", customer=admin)
    for telegram_id in telegram_ids:
        customer = await with_telegram_id(work, telegram_id)
        if customer.admin is None:
            work.record("admin-added", customer=customer)
        customer.admin = "settings"
