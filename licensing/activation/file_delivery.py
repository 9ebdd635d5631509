"""Sending license files, in chat or by mail."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from typing import Any

from db.queries import customers, licenses, seats
from db.tables import Customer, License, Seat
from licensing.activation import devices, requests
from licensing.activation.issuing import issue
from licensing.activation.seats import Activation, activate, require_unblocked, seat_of
from licensing.errors import Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import held_seats, leases
from licensing.licenses.standing import describe, is_good, terms_of
from licensing.messages import links
from licensing.messages.notices import BULK, REPLY, Notice, can_reach, in_chat, tell
from licensing.work import Work

_AT_ONCE = 50  # files per operation; the sweep writes the rest, so that no check waits for them
_MAILED_UNASKED = 5  # seats; a larger license gets no mail for an app that fetches its own files


async def send(
    work: Work,
    activation: Activation,
    customer: Customer,
    *,
    occasion: str = "asked",
    priority: int = REPLY,
) -> None:
    issued, license = await issue(work, activation), activation.license
    facts = {
        **describe(work, license),
        "occasion": occasion,
        "for_kit": issued.is_for_kit,
        "device": held_seats.name_of(activation.seat),
        "machine": activation.seat.name,
        "file_ends_at": issued.ends_at if activation.seat.refresh_at else None,
        "open_url": links.to_app_from_chat(work, license.product, issued.as_text),
    }
    activation.seat.file_owed = False
    file = (issued.name, issued.content)
    tell(work, customer, Notice.FILE, facts, file=file, priority=priority)


async def send_fresh(
    work: Work, license: License, seat: Seat, *, priority: int = REPLY, later: bool = False
) -> bool:
    """Send a new file to whoever took the seat, if there can be one and they can be reached."""
    customer = await customers.by_id(work.session, _goes_to(license, seat))
    if customer is None or seat.device_id is None or seat.withheld:
        return False
    if leases.floats(license):  # its app fetches the next one itself
        return False
    if (customer.chat or customer).banned or not can_reach(work, customer):
        seat.file_owed = customer.chat is not None
        return False
    if seat.online and not in_chat(customer) and terms_of(license).seats > _MAILED_UNASKED:
        return False
    if later:
        seat.file_owed, seat.refresh_at = True, work.now
        return True
    with suppress(Refused):
        await require_unblocked(work, seat)
        await send(work, Activation(license, seat), customer, occasion="fresh", priority=priority)
        return True
    return False


async def send_all_fresh(work: Work, license: License, *, but: DeviceRequest | None = None) -> int:
    """Send a new file for each seat that has had one. Returns how many were queued."""
    taken = await seats.taken(work.session, license.id)
    skipped = seat_of(license, taken, but) if but else None
    due = [seat for seat in taken if seat.file_ends_at and seat is not skipped]
    return await _send_each(work, [(license, seat) for seat in due])


async def send_owed(work: Work, customer: Customer) -> None:
    """Send the files that are owed to a customer who can be reached again."""
    held = await licenses.of_customer(work.session, customer.id)
    taken = await seats.taken_on(work.session, [license.id for license in held])
    owed = [(license, seat) for license in held for seat in taken[license.id] if seat.file_owed]
    await _send_each(work, [each for each in owed if _goes_to(*each) in customer.ids])


async def note_undelivered(work: Work, customer: Customer, facts: Mapping[str, Any]) -> None:
    """Mark a file that Telegram refused as still owed. `facts` are those of the file's notice."""
    if (license := await licenses.by_id(work.session, facts["license_id"])) is None:
        return
    for seat in await (
        seats.named(work.session, license.id, facts["machine"])
        if "machine" in facts
        else seats.taken(work.session, license.id)
    ):
        seat.file_owed |= not seat.freed_at and _goes_to(license, seat) in customer.ids


async def _send_each(work: Work, due: list[tuple[License, Seat]]) -> int:
    queued = 0
    for license, seat in due:
        if is_good(license, work.now):
            queued += await send_fresh(work, license, seat, later=queued >= _AT_ONCE)
    return queued


def _goes_to(license: License, seat: Seat) -> int | None:
    return seat.customer_id or license.owner_id


async def deliver(work: Work, *, license: License, customer: Customer, extended: bool) -> bool:
    """Send the files that a new or longer license makes due. False if no device is known yet."""
    if leases.floats(license):
        return False
    latest = await devices.latest_request(work, customer.chat or customer, license.product)
    sent = await send_all_fresh(work, license, but=latest) if extended else 0
    if latest:
        activation = await activate(
            work, license=license, request=latest, customer=customer.chat or customer
        )
        await send(work, activation, customer)
    return bool(latest or sent)


async def deliver_or_ask(
    work: Work, *, license: License, customer: Customer, extended: bool
) -> None:
    """As `deliver`, but if that is refused or finds no device, ask the customer for a request.

    No refusal is raised here; the customer hears it in the answer to that request.
    """
    with suppress(Refused):
        if await deliver(work, license=license, customer=customer, extended=extended):
            return
    _ask_for_request(work, license, customer)


async def refresh_or_ask(work: Work, *, license: License, customer: Customer) -> None:
    """As `deliver_or_ask`, but the customer's latest device gets a seat only if it has no paid one.

    A customer who has named the license may have others, on which that device already works.
    """
    latest = await devices.latest_request(work, customer.chat or customer, license.product)
    if latest and not await requests.has_paid_seat(work, latest, customer):
        await deliver_or_ask(work, license=license, customer=customer, extended=True)
    elif not await send_all_fresh(work, license):
        _ask_for_request(work, license, customer)


def _ask_for_request(work: Work, license: License, customer: Customer) -> None:
    if terms_of(license).kind == "devices" and not customer.account:
        tell(work, customer, Notice.REQUEST_NEEDED, describe(work, license))


async def send_due(work: Work, limit: int) -> int:
    """Renew the files of plans with `file_days`. Returns how many seats it looked at."""
    due = await seats.due_for_file(work.session, work.now, limit)
    for seat in due:
        seat.refresh_at = None
        license = await licenses.by_id(work.session, seat.license_id)
        if license and seat.withheld:  # its leaver's file has run out
            held_seats.free(work, license, seat, moved=False)
        elif license and is_good(license, work.now):
            sent = await send_fresh(work, license, seat, priority=BULK)
            if not sent and _goes_to(license, seat):
                seat.refresh_at = work.now + timedelta(days=1)  # a block or a ban may be lifted
        else:
            seat.file_owed = True  # in case the license is valid again, as after a wrong clock
    return len(due)
