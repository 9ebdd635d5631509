"""E-mail accounts: their addresses and their passwords."""

import re
import uuid

from db.adding import insert
from db.queries import credentials, customers, licenses
from db.tables import Customer, License, State
from licensing.errors import Code, Refused
from licensing.licenses.standing import is_good
from licensing.messages import double_taps, links
from licensing.messages.links import TokenPurpose
from licensing.messages.notices import Notice, mail, tell
from licensing.people import logins
from licensing.people.customers import rename
from licensing.roles import Permission
from licensing.work import Work

MAX_EMAIL = 254
_EMAIL = re.compile(r"[^@\s<>,;\"]+@[^@\s<>,;\".]+(\.[^@\s<>,;\".]+)+")


def is_email(typed: str) -> bool:
    return len(typed) <= MAX_EMAIL and typed.isprintable() and _EMAIL.fullmatch(typed) is not None


async def create(work: Work, *, email: str, name: str = "") -> Customer:
    work.require(Permission.CUSTOMERS)
    email = await _free_address(work, email, None)
    customer = Customer(created_at=work.now, email=email, account_id=str(uuid.uuid4()))
    rename(customer, name)
    await insert(work.session, customer)
    work.record("account-created", customer=customer)
    return customer


def account_of(customer: Customer) -> Customer:
    """The person's e-mail account, given either of their records."""
    if customer.account is None:
        raise Refused(Code.INVALID_EMAIL, asked=customer.label)
    return customer.account


async def change_address(work: Work, *, customer: Customer, email: str) -> None:
    """Change an account's e-mail address, and void the links that went to the old one.

    The account's password, logins and licenses stay.
    """
    work.require(Permission.CUSTOMERS)
    customer = account_of(customer)
    if customer.admin:  # the role would go to whoever has the new address
        raise Refused(Code.IS_ADMIN)
    email = await _free_address(work, email, customer)
    work.record("email-changed", customer=customer, reason=f"{customer.email} to {email}")
    customer.former_emails = sorted({*customer.former_emails, customer.email or ""} - {email})
    customer.email = email
    await drop_links(work, customer)


async def with_email(work: Work, email: str) -> Customer:
    customer = await customers.by_email(work.session, email.strip())
    if customer is None:
        raise Refused(Code.NOT_FOUND, asked=email[:80])
    return customer


async def found_or_made(work: Work, email: str) -> Customer:
    return await customers.by_email(work.session, email.strip()) or await create(work, email=email)


async def reset_password(work: Work, *, customer: Customer) -> str:
    """End the account's password, links and logins. Returns a link that sets a new password."""
    work.require(Permission.CUSTOMERS)
    customer = account_of(customer)
    if customer.password:
        work.record("password-reset", customer=customer)
    customer.password = None
    await _shut_out(work, customer)
    link = password_link(work, customer)
    tell(work, customer, Notice.PASSWORD_LINK, {"email": customer.email, "link": link})
    return link


def password_link(work: Work, customer: Customer, *, language: str | None = None) -> str:
    """Make a link that sets the password, mail it, and return it.

    With mail off, an admin or the vendor's own code passes the link on.
    """
    customer = account_of(customer)
    link = new_password_link(work, customer)
    facts = {"email": customer.email, "link": link}
    mail(work, customer, Notice.CHOOSE_PASSWORD, facts, language=language)
    return link


def new_password_link(work: Work, customer: Customer) -> str:
    work.require(Permission.CUSTOMERS)
    return f"{work.site}/password/{links.new_ticket(work, TokenPurpose.PASSWORD, customer)}"


async def drop_links(work: Work, customer: Customer) -> None:
    """Void every link that was sent to the customer, and sign them out of the portal."""
    purposes = (
        TokenPurpose.PASSWORD,
        TokenPurpose.LINK_ACCOUNT,
        TokenPurpose.PORTAL,
        TokenPurpose.PORTAL_SESSION,
    )
    for id in customer.ids:
        await credentials.drop_tickets(work.session, id, *purposes)


async def awaiting_password(work: Work, secret: str) -> Customer:
    ticket = await links.check_ticket(work, TokenPurpose.PASSWORD, secret)
    customer = await customers.by_id(work.session, ticket.customer_id)
    if customer is None or customer.email is None:
        raise Refused(Code.INVALID_TOKEN)
    return customer


async def set_password(
    work: Work, *, secret: str, password_hash: str, browser: str | None = None
) -> Customer:
    """Spend a password link. `browser` is a secret by which `just_set_password` knows its user."""
    customer = await awaiting_password(work, secret)
    customer.password = password_hash
    await _shut_out(work, customer)
    work.by(customer).record("password-set", customer=customer)
    if browser:
        await double_taps.note(work, TokenPurpose.PASSWORD, secret, browser, customer=customer)
    return customer


async def just_set_password(work: Work, *, secret: str, browser: str) -> Customer | None:
    """The account whose password this browser set with this link a moment ago, if it did."""
    tap = await double_taps.first(work, TokenPurpose.PASSWORD, secret, browser)
    return await customers.by_id(work.session, tap.customer_id) if tap else None


async def set_disabled(work: Work, *, customer: Customer, disabled: bool) -> None:
    work.require(Permission.CUSTOMERS)
    customer = account_of(customer)
    if disabled and customer.admin:  # it would look as if they were shut out of the panel too
        raise Refused(Code.IS_ADMIN)
    if customer.disabled != disabled:
        customer.disabled = disabled
        work.record("account-disabled" if disabled else "account-enabled", customer=customer)
    if disabled:
        for id in customer.ids:
            await credentials.drop_tickets(
                work.session, id, TokenPurpose.PORTAL, TokenPurpose.PORTAL_SESSION
            )
        await logins.end_all(work, customer)


async def owned_licenses(work: Work, customer: Customer) -> list[License]:
    """The licenses that this record owns, and those of the record that it is linked to."""
    held = await licenses.of_customer(work.session, customer.id)
    return [license for license in held if customer.owns(license)]


def current(work: Work, owned: list[License]) -> list[License]:
    """The licenses that "the subscription" can mean: valid ones, else expired ones, else all."""
    running = [license for license in owned if is_good(license, work.now)]
    return running or [license for license in owned if license.state == State.ACTIVE] or owned


async def _free_address(work: Work, typed: str, holder: Customer | None) -> str:
    """The address in its stored form. Refuses an invalid one, or any account's but `holder`'s."""
    if not is_email(email := typed.strip().lower()):
        raise Refused(Code.INVALID_EMAIL, asked=email[:80])
    if await customers.by_email(work.session, email) not in (None, holder):
        raise Refused(Code.ACCOUNT_EXISTS, email=email)
    return email


async def _shut_out(work: Work, customer: Customer) -> None:
    await drop_links(work, customer)
    await logins.end_all(work, customer)
