"""Erasing a customer: names, addresses and messages go; the books and the trial rules stay."""

from collections.abc import Sequence

import pydantic_core

from db import footprint, tables
from db.footprint import Footprint
from db.queries import customers, licenses, outbox
from db.tables import Customer, Event, State
from licensing.errors import Code, Refused
from licensing.licenses import renewals
from licensing.messages.notices import Notice
from licensing.messages.webhooks import Happening, announce
from licensing.people.customers import erased_id, rename
from licensing.work import Work

_NOBODY = "an erased customer"
_GONE = (
    tables.Sighting,
    tables.Login,
    tables.Ticket,
    tables.Holder,
    tables.Check,
    tables.Approval,
    tables.Outgoing,
)
_BOOKKEEPING = {
    "payment",
    "stars",
    "days",
    "days_left",
    "before",
    "after",
    "plan",
    "rules",
    "related",
}


async def erase(work: Work, *, customer: Customer, revoke: bool = False) -> None:
    """Their licenses go on working by key, unless `revoke`."""
    if customer.admin:
        raise Refused(Code.IS_ADMIN)
    found, admins = await footprint.of(work.session, customer), await customers.admins(work.session)
    if any(row.notice == Notice.REFUND and not row.done_at for row in found[tables.Outgoing]):
        raise Refused(Code.REFUND_UNDER_WAY)
    await _stop_subscriptions(work, customer, found)
    await _clear_admins_queue(work, customer, found, admins)
    for row in (row for table in _GONE for row in found[table]):
        await work.session.delete(row)
    for update in found[tables.Incoming]:  # its id stays, or Telegram could deliver it again
        update.chat_id, update.update, update.error = outbox.NO_CHAT, "", None
        update.done_at = update.done_at or work.now
    for event in found[Event]:
        _strip(event, {admin.label for admin in admins})
    _strip_machines(found)
    for sale in found[tables.Sale]:
        sale.email, sale.name = None, ""
    for note in found[tables.ShopNote]:
        note.email, note.data = None, note.data | {"name": ""}
    for license in found[tables.License]:
        license.note, license.networks, license.trial_network = None, [], None
        if revoke and license.state != State.REVOKED and not license.merged_into:
            work.record("revoked", license=license, before=license.state)
            license.state = State.REVOKED
            announce(work, Happening.REVOKED, license)
    for person in found[Customer]:
        rename(person, "")
        person.erased_as = person.erased_as or erased_id(work, person.telegram_id)
        person.telegram_id = person.username = None
        person.email = person.account_id = person.password = None
        person.dialog, person.last_refusal = {}, {}
    for renewal in found[tables.Renewal]:  # now that the admins' notice will not name them
        paid_for = await licenses.by_id(work.session, renewal.license_id)
        if renewal.shop and paid_for and not renewal.stopped:
            await renewals.stop(work, renewal, paid_for)
    work.record("erased", customer=customer)


async def _stop_subscriptions(work: Work, customer: Customer, found: Footprint) -> None:
    """That takes the customer's id, which the call keeps only until it has been made."""
    waiting = {row.data.get("charge_id") for row in found[tables.Outgoing]}
    for renewal in found[tables.Renewal]:
        if not renewal.shop and (not renewal.stopped or renewal.first_charge_id in waiting):
            renewal.stopped = True
            about = {
                "user_id": customer.telegram_id,
                "telegram_payment_charge_id": renewal.first_charge_id,
            }
            outbox.add(
                work.session,
                outbox.NO_CHAT,
                about | {"is_canceled": True},
                work.now,
                method="editUserStarSubscription",
            )
    for license in found[tables.License]:
        await renewals.follow(work, license)


async def _clear_admins_queue(
    work: Work, customer: Customer, found: Footprint, admins: Sequence[Customer]
) -> None:
    """Whatever has not yet been sent to an admin about them."""
    names = [
        name
        for name in (customer.label, customer.email, customer.username and f"@{customer.username}")
        if name
    ]
    cases = {case.id for case in found[tables.Approval]}

    def names_them(facts: object) -> bool:
        return any(name in pydantic_core.to_json(facts).decode() for name in names)

    for row in await footprint.still_to_send(
        work.session, [admin.telegram_id or 0 for admin in admins]
    ):
        if (
            row.data.get("approval_id") in cases
            or names_them(row.data)
            or row.file_name == f"customer-{customer.id}.json"
        ):
            await work.session.delete(row)
    for admin in admins:
        admin.last_refusal = {} if names_them(admin.last_refusal) else admin.last_refusal


def _strip(event: Event, admins: set[str]) -> None:
    if event.door == "chat" and event.actor not in (*admins, "Telegram"):
        event.actor = _NOBODY
    event.address = None if event.door in ("api", "web") else event.address
    event.reason = None
    event.details = {name: value for name, value in event.details.items() if name in _BOOKKEEPING}


def _strip_machines(found: Footprint) -> None:
    """Their hashes stay, for the seats and the trial rules."""
    for seat in found[tables.Seat]:
        seat.nickname, seat.refresh_at, seat.file_owed = None, None, False
        seat.request = {name: value for name, value in seat.request.items() if name != "details"}
    for device in found[tables.Device]:
        device.details, device.first_address, device.last_address = {}, None, None
