"""Linking an e-mail account to a customer in Telegram, and parting the two again.

Linking sets a reference between the two records and merges nothing: each keeps its own licenses.
"""

from datetime import datetime, timedelta

from db.queries import credentials, customers, licenses, memos, payments, seats
from db.tables import Customer, Holder, License
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.licenses import held_seats, renewals
from licensing.licenses.standing import describe
from licensing.messages import links
from licensing.messages.links import TokenPurpose
from licensing.messages.notices import Notice, can_mail, mail, tell, tell_admins
from licensing.people import accounts
from licensing.roles import Permission
from licensing.work import Work

RECEIPT = "mine"
_MAX_PAYLOAD, _SECRET_LENGTH = 64, 32


async def telegram_link(work: Work, customer: Customer, *, voids_others: bool = True) -> str | None:
    """A bot link that offers the account to whoever opens it.

    None if the customer has a chat already, or if there is no bot.
    """
    if customer.chat or await links.to_bot(work) is None:
        return None
    if voids_others:
        await credentials.drop_tickets(work.session, customer.id, TokenPurpose.LINK_ACCOUNT)
    secret = links.new_ticket(work, TokenPurpose.LINK_ACCOUNT, customer)
    return await links.to_bot(work, f"{TokenPurpose.LINK_ACCOUNT}_{secret}")


def receipt_payload(key: str, secret: str | None) -> str:
    """The payload of a receipt's link into the bot: the key and, if it fits, a link's secret."""
    both = f"{RECEIPT}_{secret}{license_key.canonical(key)}"
    return both if secret and len(both) <= _MAX_PAYLOAD else key


def in_receipt(payload: str) -> tuple[str, str]:
    """The secret and the key in what follows `RECEIPT` in such a payload."""
    return payload[:_SECRET_LENGTH], payload[_SECRET_LENGTH:]


async def mail_link_to_owner(work: Work, license: License) -> None:
    """Mail a license's owner the link that joins their account to a chat. A key holder may ask.

    The link joins the chat of whoever opens it, so asking gains nothing. One goes out in an hour.
    """
    owner = await customers.by_id(work.session, license.owner_id)
    if owner is None or not awaits_chat(work, owner):
        return
    memo = f"mailed:{TokenPurpose.LINK_ACCOUNT}:{owner.id}"
    last = await memos.recall(work.session, memo)
    if last is None or work.now - datetime.fromisoformat(last) >= timedelta(hours=1):
        await memos.note(work.session, memo, work.now.isoformat())
        link = await telegram_link(work, owner, voids_others=False)
        mail(work, owner, Notice.LINK_CHAT, {"link": link})


def awaits_chat(work: Work, owner: Customer) -> bool:
    """Whether an owner is an e-mail account with no chat, which a mailed link could give one."""
    return owner.chat is None and can_mail(work, owner)


async def awaiting_link(work: Work, *, secret: str, customer: Customer) -> Customer:
    """The account that this link would join to a Telegram customer."""
    ticket = await links.check_ticket(work, TokenPurpose.LINK_ACCOUNT, secret)
    account = await customers.by_id(work.session, ticket.customer_id)
    if account is None or account.email is None or account.chat:
        raise Refused(Code.INVALID_TOKEN)
    if customer.account:
        raise Refused(Code.ACCOUNT_EXISTS, email=customer.account.email)
    return account


async def join(work: Work, *, secret: str, customer: Customer) -> None:
    """Link an account to the Telegram customer who has opened its link and said yes."""
    account = await awaiting_link(work, secret=secret, customer=customer)
    await accounts.drop_links(work, account)
    await link(work, customer, account)


async def link(work: Work, chat: Customer, account: Customer) -> None:
    if erased := chat.linked_id and chat.linked:  # the chat keeps an erased account's licenses
        for license in await brought(work, chat):
            license.owner_id = chat.id
        for payment in await payments.where(work.session, customer_id=erased.id):
            payment.customer_id = chat.id
        erased.link_to(None)
        await work.session.flush()  # a record has one link at every moment
    for record, other in ((chat, account), (account, chat)):
        record.link_to(other)
        work.record("account-linked", customer=record)


async def brought(work: Work, customer: Customer) -> list[License]:
    """The licenses that are the e-mail account's, and not the Telegram customer's."""
    chat = customer.chat
    owned = await accounts.owned_licenses(work, customer)
    return [each for each in owned if chat is None or each.owner_id != chat.id]


async def unlink(work: Work, *, customer: Customer) -> Customer:
    """Unlink a person's two records, given either one, and return the e-mail account.

    Each record loses its seats on the other's licenses, as `_leave_licenses_of` describes.
    """
    work.require(Permission.CUSTOMERS)
    chat, account = customer.chat, customer.account
    if chat is None or account is None or chat is account:
        raise Refused(Code.NOT_LINKED)
    tell(work, account, Notice.UNLINKED, {"email": account.email})
    await credentials.end_logins_elsewhere(work.session, account.id)
    await accounts.drop_links(work, account)
    for record, other in ((chat, account), (account, chat)):
        await _leave_licenses_of(work, other, record)
        record.link_to(None)
        work.record("account-unlinked", customer=record)
    return account


async def _leave_licenses_of(work: Work, owner: Customer, leaver: Customer) -> None:
    """End the leaver's logins and Stars subscriptions on the owner's licenses.

    A leaver who has paid into a license stays on it as a key holder. A seat whose file still
    works stays taken, because freeing that seat would let one license serve any number of devices.
    """
    shared = await licenses.paid_into_by(work.session, leaver.id, owner.id)
    for license in shared:
        if await licenses.holder(work.session, leaver.id, license.id) is None:
            work.session.add(Holder(customer_id=leaver.id, license_id=license.id))
        for renewal in await payments.renewals(work.session, license_id=license.id):
            if renewal.customer_id == leaver.id and not (renewal.stopped or renewal.shop):
                await renewals.stop(work, renewal, license)
        facts = {"key": license.key, "owner": owner.label, "payer": leaver.label}
        await tell_admins(work, Notice.PAID_INTO, describe(work, license) | facts)
    kept = {license.id for license in shared}
    for seat in await seats.taken_by(work.session, leaver.id, owner.id):
        used = await licenses.by_id(work.session, seat.license_id)
        if used and seat.by_login:
            held_seats.free(work, used, seat, moved=False)
        elif seat.license_id not in kept:  # the seat is now the owner's, and names no device
            seat.customer_id, seat.nickname = None, None
            seat.request = {k: v for k, v in seat.request.items() if k != "details"}
