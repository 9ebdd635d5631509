"""Writing the license file for a seat, and sending it."""

import hmac
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

from db import customers, licenses, seats
from db import devices as known_devices
from db.tables import Customer, License, Seat
from licensing import devices
from licensing.devices import DeviceRequest
from licensing.errors import Code, Refused
from licensing.formats.license_file import FOREVER, LicenseFile, write_license
from licensing.notices import BULK, REPLY, Notice, tell
from licensing.seats import Activation, activate, label_of, seat_of
from licensing.standing import describe, is_good, is_trial, require_good, terms_of
from licensing.work import Work

_MAX_HEAD_START = timedelta(days=7)


@dataclass(frozen=True)
class IssuedFile:
    name: str  # short and ASCII, since Telegram rewrites anything else
    content: bytes
    ends_at: datetime


def issue(work: Work, activation: Activation) -> IssuedFile:
    license, seat = activation.license, activation.seat
    require_good(work, license)
    ends_at = term_end = min(license.ends_at or FOREVER, FOREVER)
    if file_days := terms_of(license).file_days:
        ends_at = min(term_end, work.now + timedelta(days=file_days))
    issued = _licensify_file(work, license, DeviceRequest(**seat.request), ends_at)
    seat.file_ends_at = max(ends_at, seat.file_ends_at or ends_at)
    head_start = min((ends_at - work.now) / 3, _MAX_HEAD_START)
    seat.refresh_at = ends_at - head_start if ends_at < term_end else None
    return issued


def send(
    work: Work,
    activation: Activation,
    customer: Customer,
    *,
    occasion: str = "asked",
    priority: int = REPLY,
) -> None:
    issued, license = issue(work, activation), activation.license
    facts = {
        **describe(work, license),
        "occasion": occasion,
        "device": label_of(activation.seat),
        "file_ends_at": issued.ends_at if activation.seat.refresh_at else None,
    }
    file = (issued.name, issued.content)
    tell(work, customer, Notice.FILE, facts, file=file, priority=priority)


async def send_fresh(work: Work, license: License, seat: Seat, *, priority: int = REPLY) -> bool:
    """Send a new file to whoever took the seat, if there can be one and they can be reached."""
    customer = await customers.by_id(work.session, seat.customer_id or license.owner_id)
    device = await known_devices.by_id(work.session, seat.device_id)
    if customer is None or customer.telegram_id is None or customer.banned or device is None:
        return False
    with suppress(Refused):
        devices.require_unblocked(work, device)
        send(work, Activation(license, seat), customer, occasion="fresh", priority=priority)
        return True
    return False


async def send_all_fresh(work: Work, license: License, *, but: DeviceRequest | None = None) -> int:
    """A new file for each seat that has had one. Returns how many went out."""
    taken = await seats.taken(work.session, license.id)
    skipped = seat_of(taken, but) if but else None
    due = [seat for seat in taken if seat.file_ends_at and seat is not skipped]
    return sum([await send_fresh(work, license, seat) for seat in due])


async def deliver(work: Work, *, license: License, customer: Customer, extended: bool) -> bool:
    """Send the files that a new or longer license makes due. False if no device is known yet."""
    latest = await devices.latest_request(work, customer, license.product)
    sent = await send_all_fresh(work, license, but=latest) if extended else 0
    if latest:
        send(
            work, await activate(work, license=license, request=latest, customer=customer), customer
        )
    return bool(latest or sent)


async def deliver_or_ask(
    work: Work, *, license: License, customer: Customer, extended: bool
) -> None:
    """As `deliver`, where nothing may fail. The request that it asks for gets the full answer."""
    with suppress(Refused):
        if await deliver(work, license=license, customer=customer, extended=extended):
            return
    tell(work, customer, Notice.REQUEST_NEEDED, describe(work, license))


async def send_due(work: Work, limit: int) -> int:
    """Renew the files of plans with `file_days`. Returns how many seats it looked at."""
    due = await seats.due_for_file(work.session, work.now, limit)
    for seat in due:
        seat.refresh_at = None
        license = await licenses.by_id(work.session, seat.license_id)
        if license and is_good(license, work.now):
            sent = await send_fresh(work, license, seat, priority=BULK)
            if not sent and (seat.customer_id or license.owner_id):
                seat.refresh_at = work.now + timedelta(days=1)  # a block or a ban may be lifted
    return len(due)


def _licensify_file(
    work: Work, license: License, request: DeviceRequest, ends_at: datetime
) -> IssuedFile:
    product, terms = work.catalog.product(license.product), terms_of(license)
    # Never fall back to the current key: the app would replace a good file with one it rejects.
    key = work.keyring.keys.get(request.key_id or "")
    if key is None or request.app_id is None:
        raise Refused(Code.NEW_REQUEST_NEEDED)
    contents = LicenseFile(
        id=license.id,
        app_id=request.app_id,
        created_at=license.starts_at or work.now,
        expires_at=ends_at,
        type=terms.type or license.plan,
        features={**terms.features, **terms.limits},
        metadata={"deviceHash": request.hash, "userHash": _user_hash(work, license)}
        | product.metadata,
        is_trial=is_trial(license),
    )
    content = write_license(contents, key.private, header=product.license_format == "licensify")
    name = f"{license.product}-{license.plan}.{product.license_format}"
    return IssuedFile(name, content, ends_at)


def _user_hash(work: Work, license: License) -> str:
    who = f"customer:{license.owner_id}" if license.owner_id else f"license:{license.id}"
    return hmac.new(work.secret, who.encode(), "sha256").hexdigest()
