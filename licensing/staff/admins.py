"""The desk's first owners, and signing in to the panel."""

from collections.abc import Collection
from dataclasses import replace
from datetime import timedelta

from db.queries import credentials, customers
from db.tables import Customer
from licensing.errors import Code, Refused
from licensing.messages import double_taps, links
from licensing.messages.links import TokenPurpose
from licensing.messages.notices import Notice, mail
from licensing.people.customers import with_telegram_id
from licensing.roles import Permission, Role
from licensing.work import Actor, Work

_PANEL = (TokenPurpose.PANEL, TokenPurpose.SESSION)
_LINKS_AT_ONCE = 3  # that a stranger can have mailed to one of the staff


async def sync_with_settings(work: Work, telegram_ids: Collection[int]) -> list[Customer]:
    """Copy `ADMIN_IDS` to the database, for every process to see. Returns the removed admins."""
    # The owner whom the first link made stays only while `ADMIN_IDS` is empty.
    replaced = ("settings", "link") if telegram_ids else ("settings",)
    removed = [
        admin
        for admin in await customers.admins(work.session)
        if admin.admin in replaced and admin.telegram_id not in telegram_ids
    ]
    for admin in removed:
        await dismiss(work, admin)
    for telegram_id in telegram_ids:
        await appoint(work, await with_telegram_id(work, telegram_id), "settings", Role.OWNER)
    return removed


async def owners(work: Work) -> list[Customer]:
    return [each for each in await customers.admins(work.session) if each.role == Role.OWNER]


async def invitation(work: Work) -> str | None:
    """A link that makes its first user an owner, or None if there is an owner already."""
    work.require(Permission.STAFF)
    if await owners(work):
        return None
    secret = links.new_ticket(work, TokenPurpose.FIRST_ADMIN)
    return await links.to_bot(work, f"{TokenPurpose.FIRST_ADMIN}_{secret}")


async def accept_invitation(work: Work, *, secret: str, customer: Customer) -> None:
    await links.spend_ticket(work, TokenPurpose.FIRST_ADMIN, secret)
    if await owners(work):  # each start prints a link, and old logs keep theirs
        raise Refused(Code.INVALID_TOKEN)
    await appoint(work, customer, "link", Role.OWNER)


async def appoint(work: Work, customer: Customer, source: str, role: Role) -> None:
    work.require(Permission.STAFF)
    if customer.admin is None:
        work.record("admin-added", customer=customer, reason=role)
    elif customer.role != role:
        work.record("role-changed", customer=customer, old=customer.role, new=role)
    await _void_links(work, customer, role)
    customer.admin, customer.role, customer.banned = source, role, False


async def dismiss(work: Work, admin: Customer) -> None:
    work.require(Permission.STAFF)
    await _void_links(work, admin, None)
    admin.admin, admin.hears_sales = None, False
    await credentials.drop_tickets(work.session, admin.id, *_PANEL)
    work.record("admin-removed", customer=admin)


def panel_link(work: Work, admin: Customer | None = None, lasts: timedelta | None = None) -> str:
    """A sign-in link for the admin panel.

    Without `admin`, the link is for the operator, who has shell access and so every right.
    """
    if admin is None or admin.id != work.actor.customer_id:
        work.require(Permission.STAFF)
    secret = links.new_ticket(work, TokenPurpose.PANEL, admin, lasts=lasts)
    return f"{work.site}/admin/sign-in/{secret}"


async def mail_panel_link(work: Work, *, email: str, language: str | None = None) -> None:
    """Mail a sign-in link, if the address is on the staff. Anybody may ask.

    A link is held back only while earlier ones still work, so the limit locks nobody out.
    """
    admin = await customers.by_email(work.session, email)
    if not (work.channels.mail and admin and admin.admin):
        return
    unspent = await credentials.count_tickets(work.session, admin.id, TokenPurpose.PANEL, work.now)
    if unspent < _LINKS_AT_ONCE:
        mail(work, admin, Notice.PANEL_LINK, {"link": panel_link(work, admin)}, language=language)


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
    replace(work, actor=actor_for(admin, "panel", work.actor.address)).record(
        "signed-in", customer=admin
    )
    if browser:
        await double_taps.note(work, *tap)
    return links.new_ticket(work, TokenPurpose.SESSION, admin, secret=session)


async def signed_in(work: Work, session: str) -> str:
    """The name of the admin whose session this is."""
    return (await actor_behind(work, session)).name


async def actor_behind(work: Work, session: str) -> Actor:
    """Whose session this is, in the role that they have now."""
    ticket = await links.check_ticket(work, TokenPurpose.SESSION, session)
    admin = await customers.by_id(work.session, ticket.customer_id)
    return actor_for(admin, "panel", work.actor.address)


def actor_for(admin: Customer | None, entrance: str, address: str | None = None) -> Actor:
    """One of the staff as an actor, or the operator for None."""
    if admin is None:
        return Actor("operator", entrance, address, role=Role.OWNER)
    if admin.admin is None:
        raise Refused(Code.INVALID_TOKEN)
    return Actor(admin.label, entrance, address, admin.id, Role(admin.role))


async def _void_links(work: Work, person: Customer, role: Role | None) -> None:
    """Void the links with which somebody could get more than the role that they are now given."""
    steps_down = person.staff_role == Role.OWNER and role != Role.OWNER
    for each in await credentials.invitations(work.session, work.now):
        if each.username == person.username or (steps_down and each.inviter_id == person.id):
            await work.session.delete(each)
    if steps_down and not work.channels.mail:  # owners are then shown the others' sign-in links
        for other in await customers.admins(work.session):
            if other.email and other.id not in (person.id, work.actor.customer_id):
                await credentials.drop_tickets(work.session, other.id, *_PANEL)
