"""Who is an admin."""

from collections.abc import Collection
from dataclasses import replace

from db.queries import credentials, customers
from db.tables import Customer
from licensing.errors import Code, Refused
from licensing.messages import double_taps, links
from licensing.messages.links import TokenPurpose
from licensing.people.customers import with_telegram_id
from licensing.work import Actor, Work


async def sync_with_settings(work: Work, telegram_ids: Collection[int]) -> list[Customer]:
    """Copy `ADMIN_IDS` to the database, for every process to see. Returns the removed admins."""
    removed = [
        admin
        for admin in await customers.admins(work.session)
        # An admin appointed by invitation link stays only while `ADMIN_IDS` is empty.
        if admin.telegram_id not in telegram_ids and (telegram_ids or admin.admin == "settings")
    ]
    for admin in removed:
        admin.admin = None
        await credentials.drop_tickets(
            work.session, admin.id, TokenPurpose.PANEL, TokenPurpose.SESSION
        )
        work.record("admin-removed", customer=admin)
    for telegram_id in telegram_ids:
        _appoint(work, await with_telegram_id(work, telegram_id), "settings")
    return removed


async def invitation(work: Work) -> str | None:
    """A link that makes its first user an admin, or None if there is an admin already."""
    if await customers.admins(work.session):
        return None
    secret = links.new_ticket(work, TokenPurpose.FIRST_ADMIN)
    return await links.to_bot(work, f"{TokenPurpose.FIRST_ADMIN}_{secret}")


async def accept_invitation(work: Work, *, secret: str, customer: Customer) -> None:
    await links.spend_ticket(work, TokenPurpose.FIRST_ADMIN, secret)
    if await customers.admins(work.session):  # each start prints a link, and old logs keep theirs
        raise Refused(Code.INVALID_TOKEN)
    _appoint(work, customer, "link")


def panel_link(work: Work, admin: Customer | None = None) -> str:
    """A sign-in link for the admin panel.

    Without `admin`, the link is for the operator, who has shell access and so every right.
    """
    return f"{work.site}/admin/sign-in/{links.new_ticket(work, TokenPurpose.PANEL, admin)}"


async def sign_in(work: Work, secret: str, *, browser: str | None = None) -> str:
    """Spend a panel link. Returns the session's secret.

    `browser` is a secret that only the asking browser has. Its second tap gets the same session.
    """
    tap = (TokenPurpose.PANEL, secret, browser or "")
    session = double_taps.secret_for(work, *tap) if browser else None
    if session and await double_taps.first(work, *tap):
        await signed_in(work, session)
        return session
    ticket = await links.spend_ticket(work, TokenPurpose.PANEL, secret)
    admin = await customers.by_id(work.session, ticket.customer_id)
    actor = Actor(_name_of(admin), "panel", work.actor.address)
    replace(work, actor=actor).record("signed-in", customer=admin)
    if browser:
        await double_taps.note(work, *tap)
    return links.new_ticket(work, TokenPurpose.SESSION, admin, secret=session)


async def signed_in(work: Work, session: str) -> str:
    """The name of the admin whose session this is."""
    ticket = await links.check_ticket(work, TokenPurpose.SESSION, session)
    admin = await customers.by_id(work.session, ticket.customer_id)
    if admin and admin.admin is None:
        raise Refused(Code.INVALID_TOKEN)
    return _name_of(admin)


def _name_of(admin: Customer | None) -> str:
    return admin.label if admin else "operator"


def _appoint(work: Work, customer: Customer, source: str) -> None:
    if customer.admin is None:
        work.record("admin-added", customer=customer)
    customer.admin, customer.banned = source, False
