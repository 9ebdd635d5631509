"""The customer's portal: who may enter it, their sessions, and what is theirs to change."""

import json
from datetime import datetime, timedelta
from urllib.parse import urlencode

from db.queries import customers, memos
from db.queries import seats as known_seats
from db.tables import Customer, License, Seat, SeatKind, Ticket
from licensing.activation import issuing, moves, seats
from licensing.activation.issuing import IssuedFile
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import held_seats, leases
from licensing.licenses.standing import is_trial, require_good
from licensing.messages import double_taps, links, notices
from licensing.messages.links import TokenPurpose
from licensing.messages.notices import Notice
from licensing.people import accounts
from licensing.work import Work

MAILS_A_DAY = 3  # of each kind; after that, a link is sent only once the last stops working
_TIME_TO_OPEN = timedelta(minutes=5)


def is_admitted(customer: Customer) -> bool:
    """Whether the customer may enter the portal: not erased, disabled or banned.

    An erased record has neither an address nor a chat. A sanction on the linked record counts too.
    """
    known = customer.email or customer.telegram_id
    return bool(known) and not any(
        each.disabled or each.banned for each in customer.records if each.email or each.telegram_id
    )


async def mail_link(
    work: Work,
    *,
    email: str,
    purpose: TokenPurpose,
    language: str | None = None,
    browser: str | None = None,
    leads_to: str | None = None,
) -> None:
    """Mail a sign-in link or a password link, if the address has an account. Anybody may ask.

    A link is held back only while the last one still works, so the limit locks nobody out.
    `language` is that of the asking page, and `leads_to` the path that a sign-in link ends on.
    A second tap by the same `browser` sends no second mail.
    """
    customer = await customers.by_email(work.session, email)
    if not (work.channels.mail and customer and is_admitted(customer)):
        return
    memo = f"mailed:{purpose}:{customer.id}"
    last, times = json.loads(await memos.recall(work.session, memo) or '["", []]')
    recent = [at for at in times if work.now - datetime.fromisoformat(at) < timedelta(days=1)]
    tap = (memo, browser or "", language or "")
    is_repeat = await double_taps.first(work, *tap) is not None
    if (is_repeat or len(recent) >= MAILS_A_DAY) and await _still_works(work, last):
        return
    if browser:
        await double_taps.note(work, *tap)
    if purpose == TokenPurpose.PASSWORD:
        link = accounts.password_link(work, customer, language=language)
    else:
        link = links.to_portal(work, customer)
        whole = f"{link}?{urlencode({'to': leads_to})}" if leads_to else link
        notices.mail(work, customer, Notice.SIGN_IN_LINK, {"link": whole}, language=language)
    last = links.digest_of(link.rpartition("/")[2])
    times = [*recent, work.now.isoformat()][-MAILS_A_DAY:]
    await memos.note(work.session, memo, json.dumps([last, times]))


async def awaiting_sign_in(work: Work, secret: str) -> Customer:
    """The customer whom this link would sign in. The link is not spent."""
    return await _holder_of(work, await links.check_ticket(work, TokenPurpose.PORTAL, secret))


async def sign_in_by_link(
    work: Work, *, secret: str, language: str, browser: str | None = None
) -> str:
    """Spend a sign-in link, and return the secret of a new portal session.

    `browser` is a secret that only the asking browser has. Its second tap gets the same session.
    """
    tap = (TokenPurpose.PORTAL, secret, browser or "")
    session = double_taps.secret_for(work, *tap) if browser else None
    if session and await double_taps.first(work, *tap):
        await signed_in(work, session)
        return session
    customer = await _holder_of(work, await links.spend_ticket(work, TokenPurpose.PORTAL, secret))
    if browser:
        await double_taps.note(work, *tap)
    return _begin_session(work, customer, language, session)


async def sign_in_by_password(work: Work, *, checked: Customer, language: str) -> str:
    """Begin a portal session, and return its secret.

    `checked` is the account as it was when its password matched. A change since then is refused.
    """
    customer = await customers.by_email(work.session, checked.email or "")
    if customer is None or customer.password != checked.password or not is_admitted(customer):
        raise Refused(Code.INVALID_CREDENTIALS)
    return _begin_session(work, customer, language)


async def signed_in(work: Work, session: str) -> Customer:
    return await _holder_of(
        work, await links.check_ticket(work, TokenPurpose.PORTAL_SESSION, session)
    )


async def own_license(work: Work, customer: Customer, license_id: str) -> License:
    """The customer's license with this id. Somebody else's is refused as if it did not exist."""
    for license in await accounts.owned_licenses(work, customer):
        if license.id == license_id:
            return license
    raise Refused(Code.NOT_FOUND)


async def device_seat(work: Work, license: License, seat_id: int) -> Seat:
    for seat in await known_seats.taken(work.session, license.id):
        if seat.id == seat_id:
            return seat
    raise Refused(Code.DEVICE_MISMATCH)


async def freed_seat(work: Work, license: License, seat_id: int) -> Seat | None:
    """The license's device seat with this id, if it has been freed already."""
    seat = await known_seats.by_id(work.session, seat_id)
    is_ours = seat and (seat.license_id, seat.kind) == (license.id, SeatKind.DEVICE)
    return seat if seat and is_ours and seat.freed_at else None


def has_file(license: License, seat: Seat) -> bool:
    """Whether the seat has a license file. Leases and logins without a machine have none."""
    return seat.device_id is not None and not leases.floats(license)


def release_is_a_move(license: License, seat: Seat) -> bool:
    """Whether releasing the seat counts as a move.

    A trial's machine always counts, so that the rule against moving trials refuses its release.
    """
    return has_file(license, seat) or (seat.device_id is not None and is_trial(license))


async def file_for(work: Work, license: License, seat: Seat) -> IssuedFile:
    if seat.withheld:
        raise Refused(Code.DEVICE_MISMATCH)
    if not has_file(license, seat):
        raise Refused(Code.NOT_FOUND)
    await seats.require_unblocked(work, seat)
    issued = await issuing.issue(work, seats.Activation(license, seat))
    seat.file_owed = False
    return issued


async def release(work: Work, *, license: License, seat: Seat, customer: Customer) -> None:
    require_good(work, license)
    if release_is_a_move(license, seat):
        await moves.give_up(work, license, seat, DeviceRequest(**seat.request), customer)
    else:
        held_seats.free(work, license, seat, moved=False)


def _begin_session(work: Work, customer: Customer, language: str, secret: str | None = None) -> str:
    if customer.telegram_id is None:  # a chat has a language of its own
        customer.language = language
    return links.new_ticket(work, TokenPurpose.PORTAL_SESSION, customer, secret=secret)


async def _holder_of(work: Work, ticket: Ticket) -> Customer:
    customer = await customers.by_id(work.session, ticket.customer_id)
    if customer is None or not is_admitted(customer):
        raise Refused(Code.INVALID_TOKEN)
    return customer


async def _still_works(work: Work, digest: str) -> bool:
    ticket = await work.session.get(Ticket, digest)
    return ticket is not None and ticket.expires_at > work.now + _TIME_TO_OPEN
