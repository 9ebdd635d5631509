"""Recognising an erased person in what a shop or an import says, without keeping who they were."""

import hmac
from collections.abc import Iterable

from db.queries import customers
from db.tables import Customer, ErasedAddress
from licensing.people.customers import erased_id
from licensing.work import Work


async def remember(work: Work, account: Customer, addresses: Iterable[str]) -> None:
    for address in addresses:
        mark = ErasedAddress(
            digest=_digest(work, address), customer_id=account.id, erased_at=work.now
        )
        await work.session.merge(mark)


async def at_address(work: Work, email: str | None) -> ErasedAddress | None:
    """The mark that erasure left for this address. None if there is none, or it is in use again."""
    mark = await work.session.get(ErasedAddress, _digest(work, email)) if email else None
    return None if mark and await customers.by_email(work.session, email or "") else mark


async def record_of(work: Work, *, email: str | None, telegram_id: int | None) -> Customer | None:
    """The nameless record that is left of the person with this Telegram id or address."""
    if telegram_id:
        if await customers.by_telegram_id(work.session, telegram_id):
            return None
        return await customers.by_erased_id(work.session, erased_id(work, telegram_id))
    mark = await at_address(work, email)
    return await customers.by_id(work.session, mark.customer_id) if mark else None


def _digest(work: Work, email: str) -> str:
    return hmac.new(work.secret, f"erased:{email.lower()}".encode(), "sha256").hexdigest()
