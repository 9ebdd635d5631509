"""Links into the bot and the portal, and the secrets of one-time links."""

import hashlib
import hmac
import re
import secrets
from datetime import timedelta
from enum import StrEnum
from urllib.parse import urlencode, urlsplit

from db.queries import customers, memos
from db.tables import Customer, License, Ticket
from licensing.catalog import LICENSE_SLOT
from licensing.errors import Code, Refused
from licensing.work import Work

BUY = "buy"
BOT_USERNAME = "bot_username"  # the memo that a running bot leaves for the other entrances

_PUBLIC = re.compile(r"https?://(?!127\.)[^/?#]+\.", re.IGNORECASE)


class TokenPurpose(StrEnum):
    """What a one-time link is for. In a link to the bot, the value comes before the secret."""

    FIRST_ADMIN = "admin"
    INVITATION = "staff"
    PASSWORD = "password"
    LINK_ACCOUNT = "account"
    PANEL = "panel"
    SESSION = "session"  # no link, but the cookie that a panel link is exchanged for
    PORTAL = "portal"
    PORTAL_SESSION = "portal-session"
    FIRST_TAP = "first-tap"  # no link, but the note that one has just been used


_LIFETIMES = {
    TokenPurpose.FIRST_ADMIN: timedelta(days=1),
    TokenPurpose.PANEL: timedelta(minutes=30),
    TokenPurpose.SESSION: timedelta(hours=12),
    TokenPurpose.PORTAL: timedelta(minutes=30),
    TokenPurpose.PORTAL_SESSION: timedelta(days=7),
    TokenPurpose.PASSWORD: timedelta(days=3),
    TokenPurpose.LINK_ACCOUNT: timedelta(hours=1),
}


async def to_bot(work: Work, payload: str = "") -> str | None:
    """A link to the bot, or None until the bot has run once."""
    username = await memos.recall(work.session, BOT_USERNAME)
    return username and f"https://t.me/{username}" + (f"?start={payload}" if payload else "")


def buying(product: str, plan: str | None = None) -> str:
    """The payload of a link that opens the plans, or one of them. No slug holds "--"."""
    return f"{BUY}_{product}" + (f"--{plan}" if plan else "")


async def to_shop(
    work: Work, product: str, plan: str | None = None, machine_id: str | None = None
) -> str | None:
    """The product's own shop or, failing that, its plans in the bot."""
    entry = work.catalog.products.get(product)
    if entry is None or entry.shop_url is None:
        return await to_bot(work, buying(product, plan))
    shop = urlsplit(entry.shop_url)
    asked = urlencode({k: v for k, v in (("plan", plan), ("machine_id", machine_id)) if v})
    return shop._replace(query="&".join(filter(None, (shop.query, asked)))).geturl()


def to_app(work: Work, product: str, license_text: str | None) -> str | None:
    """The product's `open_url`, with a license in it."""
    template = work.catalog.product(product).open_url if license_text else None
    return template and template.replace(LICENSE_SLOT, license_text or "")


def to_app_from_chat(work: Work, product: str, license_text: str | None) -> str | None:
    """The link that opens the app from a Telegram button.

    A button opens only web addresses, so an app's own URL scheme goes through the desk's page.
    """
    link = to_app(work, product, license_text)
    if link is None or is_public(link):
        return link
    return f"{work.site}/open/{product}#{license_text}" if is_public(work.site) else None


def to_portal(work: Work, customer: Customer) -> str:
    """A link that signs its reader in, once."""
    return f"{work.site}/account/sign-in/{new_ticket(work, TokenPurpose.PORTAL, customer)}"


def mute_token(work: Work, customer: Customer) -> str:
    """The token with which a customer turns reminders off and on.

    It can do nothing else, so it stays valid for as long as the customer keeps their e-mail
    address.
    """
    email = (customer.account or customer).email
    seal = hmac.new(work.secret, f"mute {customer.id} {email}".encode(), "sha256")
    return f"{customer.id}-{seal.hexdigest()[:32]}"


async def customer_behind(work: Work, token: str) -> Customer:
    """The customer whom a `mute_token` belongs to. Raises `Refused` if the token is invalid."""
    match = re.fullmatch(r"([0-9]{1,18})-[0-9a-f]{32}", token)
    customer = await customers.by_id(work.session, int(match[1])) if match else None
    if customer is None or not hmac.compare_digest(token, mute_token(work, customer)):
        raise Refused(Code.INVALID_TOKEN)
    return customer


def is_public(address: str) -> bool:
    """Whether a customer's browser could reach this address."""
    return _PUBLIC.match(address) is not None


def new_ticket(
    work: Work,
    purpose: TokenPurpose,
    customer: Customer | None = None,
    *,
    lasts: timedelta | None = None,
    secret: str | None = None,
) -> str:
    """Store a ticket and return its secret, which is random unless the caller has derived one."""
    secret = secret or secrets.token_urlsafe(24)
    work.session.add(
        Ticket(
            digest=digest_of(secret),
            purpose=purpose,
            customer_id=customer.id if customer else None,
            expires_at=work.now + (lasts or _LIFETIMES[purpose]),
        )
    )
    return secret


async def check_ticket(work: Work, purpose: TokenPurpose, secret: str) -> Ticket:
    ticket = await work.session.get(Ticket, digest_of(secret))
    if ticket is None or ticket.purpose != purpose or ticket.expires_at <= work.now:
        raise Refused(Code.INVALID_TOKEN)
    return ticket


async def spend_ticket(work: Work, purpose: TokenPurpose, secret: str) -> Ticket:
    ticket = await check_ticket(work, purpose, secret)
    await work.session.delete(ticket)
    return ticket


def digest_of(secret: str) -> str:
    """A secret's SHA-256 hash. The desk's secrets are long and random, so a fast hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def to_billing(work: Work, license: License) -> str | None:
    """Where a card subscriber manages or cancels the subscription, if the catalog says."""
    product = work.catalog.products.get(license.product)
    return product.billing_url if product else None
