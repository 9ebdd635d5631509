"""Erasing a customer: names, addresses and messages go; the books and the trial rules stay."""

import html
import re
from collections.abc import Sequence

import pydantic_core

from db import footprint, tables
from db.footprint import Footprint
from db.queries import customers, licenses, outbox
from db.tables import Approval, ApprovalKind, Customer, Event, Hold, State
from db.text_index import upkeep as text_index
from licensing.errors import Code, Refused
from licensing.licenses import renewals, states
from licensing.messages.notices import Notice
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.people import erased
from licensing.people.customers import erased_id, rename
from licensing.roles import Permission
from licensing.work import Work

_NOBODY = "an erased customer"
_GONE = (
    tables.DeviceUser,
    tables.Login,
    tables.Ticket,
    tables.Holder,
    tables.Check,
    tables.Remark,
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
    """Erase a customer and their linked record. Their license keys still work, unless `revoke`."""
    work.require(Permission.DATA)
    if any(each.admin for each in customer.records):
        raise Refused(Code.IS_ADMIN)
    found = await footprint.of(work.session, customer)
    if any(row.notice == Notice.REFUND and not row.done_at for row in found[tables.Outgoing]):
        raise Refused(Code.REFUND_UNDER_WAY)
    await _stop_subscriptions(work, customer.chat or customer, found)
    await _clear_texts_that_name(work, found)
    for row in (row for table in _GONE for row in found[table]):
        await work.session.delete(row)
    for case in found[tables.Approval]:
        _empty(work, case)
    for update in found[tables.Incoming]:  # its id stays, or Telegram could deliver it again
        update.chat_id, update.update, update.error = outbox.NO_CHAT, "", None
        update.done_at = update.done_at or work.now
    _strip_history(found[Event], await footprint.actions_of(work.session, customer))
    _strip_machines(found)
    for member in found[tables.Member]:
        member.name = f"#{member.id}"
    for sale in found[tables.Sale]:
        sale.email, sale.name = None, ""
    for note in found[tables.ShopNote]:
        note.email, note.data = None, note.data | {"name": ""}
    for license in found[tables.License]:
        license.note, license.networks, license.trial_network = None, [], None
        if revoke and license.state != State.REVOKED and not license.merged_into:
            await states.hold(work, license, Hold.REVOKED, quietly=True)
            announce(work, WebhookEvent.REVOKED, license)
    await erased.remember(work, customer.account or customer, found.addresses)
    for person in found[Customer]:
        rename(person, "")
        person.erased_as = person.erased_as or erased_id(work, person.telegram_id)
        person.telegram_id = person.username = None
        person.email = person.account_id = person.password = None
        person.dialog, person.last_refusal, person.former_emails = {}, {}, []
    for renewal in found[tables.Renewal]:  # now that the admins' notice will not name them
        paid_for = await licenses.by_id(work.session, renewal.license_id)
        if renewal.shop and paid_for and not renewal.stopped:
            await renewals.stop(work, renewal, paid_for)
    await text_index.purge(work.session)
    work.record("erased", customer=customer)


async def _stop_subscriptions(work: Work, customer: Customer, found: Footprint) -> None:
    """Queue the cancellation of the customer's Stars subscriptions.

    Telegram needs the customer's id for this, which the outbox keeps only until the call is made.
    """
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
    for license in (each for each in found[tables.License] if each.renews):
        await renewals.sync_renews(work, license)


async def _clear_texts_that_name(work: Work, found: Footprint) -> None:
    """Delete stored texts that name the person but have no column that says whom they are about.

    Examples are an unsent reply to an admin's command, an alert queued by an earlier release, and
    an unreadable shop event.
    """
    people: list[Customer] = found[Customer]
    names = {*found.addresses, *(f"@{each.username}" for each in people if each.username)}
    names |= {each.label for each in people if each.telegram_id}
    whole_name = re.compile(
        rf"(?<![\w.+-])({'|'.join(map(re.escape, names))})(?![\w@-]|\.\w)", re.I
    )

    def names_them(facts: object) -> bool:
        text = html.unescape(pydantic_core.to_json(facts).decode()).replace("\\n", " ")
        return bool(names and whole_name.search(text))

    admins, cases = await customers.admins(work.session), {c.id for c in found[tables.Approval]}
    exports = {f"customer-{each.id}.json" for each in people}
    chats, accounts = [a.telegram_id or 0 for a in admins], [a.id for a in admins if a.email]
    for row in await footprint.still_to_send(work.session, chats, accounts):
        is_theirs = row.data.get("approval_id") in cases or row.file_name in exports
        if row.customer_id in (None, *accounts) and (is_theirs or names_them(row.data)):
            await work.session.delete(row)
    for alert in await footprint.alerts(work.session):
        is_about_them = alert in found[tables.Alert]  # it may still ask for a refund or the like
        alert.customer_id = None if is_about_them else alert.customer_id
        alert.facts = {
            name: _NOBODY if names_them(fact) or (is_about_them and name == "customer") else fact
            for name, fact in alert.facts.items()
        }
    for admin in admins:
        admin.last_refusal = {} if names_them(admin.last_refusal) else admin.last_refusal
    for event in await footprint.unreadable_shop_events(work.session):
        if names_them(event.body):
            await work.session.delete(event)


def _empty(work: Work, case: Approval) -> None:
    """Its row stays, or SQLite would give its id, and so its old buttons, to another's case."""
    case.message = ""
    if case.matter != ApprovalKind.PAYMENT:  # whose Stars are still owed a license or a refund
        case.customer_id = case.device_id = case.license_id = case.seat_id = case.member_id = None
        case.request, case.decided_at = {}, case.decided_at or work.now
        case.decided_by = case.decided_by or work.actor.name


def _strip_history(about_them: Sequence[Event], by_them: Sequence[Event]) -> None:
    for event in about_them:
        if event.actor_id is None and event.door in ("api", "web"):
            event.address = None
        event.reason = None
        event.details = {k: value for k, value in event.details.items() if k in _BOOKKEEPING}
    for event in by_them:
        event.actor, event.address = _NOBODY if event.door == "chat" else event.actor, None


def _strip_machines(found: Footprint) -> None:
    """Remove names, details and addresses from the person's seats and devices.

    The devices' hashes stay, for the seats and the trial rules.
    """
    for seat in found[tables.Seat]:
        seat.nickname, seat.refresh_at, seat.file_owed = None, None, False
        seat.request = {name: value for name, value in seat.request.items() if name != "details"}
    for device in found[tables.Device]:
        device.details, device.first_address, device.last_address = {}, None, None
