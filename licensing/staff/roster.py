"""Inviting staff, changing their roles and removing them."""

import hmac
import re
import secrets
from dataclasses import dataclass
from datetime import timedelta

from db.queries import credentials, customers
from db.tables import Customer, Invitation
from licensing.errors import Code, Refused
from licensing.messages import links
from licensing.messages.links import TokenPurpose, digest_of
from licensing.messages.notices import Notice, tell_admin
from licensing.people import accounts
from licensing.people.customers import with_telegram_id
from licensing.roles import Permission, Role
from licensing.staff import admins
from licensing.work import Work

INVITATION_LASTS = timedelta(days=3)
_USERNAME = re.compile(r"@([a-z0-9_]{3,32})")
_TELEGRAM_ID = re.compile(r"[1-9][0-9]{0,15}")


@dataclass(frozen=True)
class Entry:
    account: str  # what `add` and `remove` take
    label: str
    role: str
    source: str | None = None  # as in `Customer.admin`; None while the invitation waits
    customer_id: int | None = None


@dataclass(frozen=True)
class Added:
    label: str
    link: str | None = None  # for the inviter to pass on, since the desk cannot reach the person


async def entries(work: Work) -> list[Entry]:
    work.require(Permission.STAFF)
    staff = [
        Entry(each.email or str(each.telegram_id), each.label, each.role, each.admin, each.id)
        for each in await customers.admins(work.session)
    ]
    invited = await credentials.invitations(work.session, work.now)
    return staff + [Entry(f"@{each.username}", f"@{each.username}", each.role) for each in invited]


async def add(work: Work, *, account: str, role: Role) -> Added:
    """Give a role to an e-mail address, a @username or a Telegram id, on the staff yet or not."""
    work.require(Permission.STAFF)
    account = account.strip().lower()
    person = await _known(work, account)
    if person is None and (username := _USERNAME.fullmatch(account)):
        return Added(account, await _invite(work, username[1], role))
    if person is None and _TELEGRAM_ID.fullmatch(account):
        person = await with_telegram_id(work, int(account))
    person = person or await accounts.create(work, email=account)
    if person.staff_role != role:
        await _require_free_to_change(work, person)
        await admins.appoint(work, person, "invited", role)
    link = admins.panel_link(work, person, INVITATION_LASTS) if person.email else None
    tell_admin(work, person, Notice.ROLE, {"role": role, "link": link})
    return Added(person.label, None if work.channels.mail else link)


async def remove(work: Work, *, account: str) -> str:
    """Take somebody off the staff, or void their invitation. Returns their label."""
    work.require(Permission.STAFF)
    account = account.strip().lower()
    person = await _known(work, account)
    invited = await work.session.get(Invitation, account[1:]) if account[:1] == "@" else None
    if person and person.admin:
        await _require_free_to_change(work, person)
        await admins.dismiss(work, person)
        tell_admin(work, person, Notice.ROLE, {"role": None, "link": None})
    elif invited:
        await work.session.delete(invited)
    else:
        raise Refused(Code.NOT_FOUND, asked=account[:80])
    return person.label if person else account


async def accept(work: Work, *, secret: str, customer: Customer) -> None:
    """Follow an invitation's link, which works once, and only for the @username that it names."""
    invited = await work.session.get(Invitation, customer.username or "")
    if not (
        invited
        and invited.expires_at > work.now
        and hmac.compare_digest(invited.digest, digest_of(secret))
    ):
        raise Refused(Code.INVALID_TOKEN)
    await work.session.delete(invited)
    if customer.admin is None:  # a role that was given since is the later word
        await admins.appoint(work, customer, "invited", Role(invited.role))
    tell_admin(work, customer, Notice.ROLE, {"role": customer.role, "link": None})


async def hear_of_sales(work: Work, *, wanted: bool) -> None:
    """Choose, for the actor alone, whether each sale is announced."""
    work.require(Permission.MONEY)
    if (owner := await customers.by_id(work.session, work.actor.customer_id)) is None:
        raise Refused(Code.NOT_FOUND, asked=work.actor.name)
    owner.hears_sales = wanted


async def _known(work: Work, account: str) -> Customer | None:
    if username := _USERNAME.fullmatch(account):
        return await customers.by_username(work.session, username[1])
    if _TELEGRAM_ID.fullmatch(account):
        return await customers.by_telegram_id(work.session, int(account))
    return await customers.by_email(work.session, account)


async def _invite(work: Work, username: str, role: Role) -> str:
    secret = secrets.token_urlsafe(24)
    if (link := await links.to_bot(work, f"{TokenPurpose.INVITATION}_{secret}")) is None:
        raise Refused(Code.NOT_FOUND, asked=f"@{username}")  # with no bot, nobody can follow it
    await work.session.merge(
        Invitation(
            username=username,
            digest=digest_of(secret),
            role=role,
            inviter_id=work.actor.customer_id,
            expires_at=work.now + INVITATION_LASTS,
        )
    )
    work.record("admin-invited", reason=role)
    return link


async def _require_free_to_change(work: Work, person: Customer) -> None:
    if [owner.id for owner in await admins.owners(work)] == [person.id]:
        raise Refused(Code.LAST_OWNER)
    if person.admin == "settings":  # the next start would undo the change
        raise Refused(Code.IN_ADMIN_IDS)
