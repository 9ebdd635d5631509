"""Cards: all about one license, device or customer, with the buttons that act on it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

from db.queries import checks, customers, devices, events, licenses, seats
from db.tables import Block, Customer, Device, License, Outcome, Seat, SeatKind, State
from handlers.admin.verbs import Target, act, acts, label_of
from handlers.chat import Chat
from handlers.replies import Keyboard, Reply, column, fitted, message_for, rows
from licensing.activation.devices import last_seen
from licensing.admin import history
from licensing.errors import Code
from licensing.licenses import leases
from licensing.licenses.held_seats import label_of as seat_label
from licensing.licenses.standing import describe, describe_product, longest_first, terms_of
from licensing.messages.languages import Texts
from licensing.roles import Permission
from licensing.sales import refunds
from licensing.work import Work

_SHOWN = 8


async def license_card(chat: Chat, license: License) -> Reply:
    session, texts, actor = chat.work.session, chat.texts, chat.work.actor
    owner = await customers.by_id(session, license.owner_id)
    taken = await leases.held(chat.work, license)
    taken += await seats.taken(session, license.id, SeatKind.DOMAIN)
    on_devices = sum(seat.kind == SeatKind.DEVICE for seat in taken)
    on_seats = await devices.by_ids(session, [s.device_id for s in taken[:_SHOWN] if s.device_id])
    related = await devices.by_ids(session, [n for device in on_seats for n in device.related])
    paid, minutes = await refunds.behind(chat.work, license), terms_of(license).lease_minutes
    lines = [
        texts("license-summary", **describe(chat.work, license)),
        texts(
            "card-license",
            key=actor.sees_key(license.key),
            id=license.id,
            owner=owner.label if owner else None,
        ),
        texts("license-seats", used=on_devices, seats=terms_of(license).seats),
        *([texts("license-floats", minutes=minutes)] if minutes else []),
        *_terms(chat, license),
        *(texts("license-seat", device=seat_line(s), taken_at=s.taken_at) for s in taken[:_SHOWN]),
        *(label_of(chat, payment) for payment in paid[:3] if actor.may(Permission.FIGURES)),
        *_related(chat, related),
        *await _history(chat, license_id=license.id),
    ]
    verbs = ["extend", "suspend"] if license.state == State.ACTIVE else ["resume"]
    verbs += ["edit", "revoke"] if license.state != State.REVOKED else ["edit"]
    verbs += ["ask-rekey", "ask-free"] if taken else ["ask-rekey"]
    verbs += ["attach", "reset-quota"] if terms_of(license).domains else ["reset-quota"]
    verbs += ["send-key"] if owner else []
    verbs += ["ask-refund"] if any(each.outcome != Outcome.REFUNDED for each in paid) else []
    links: list[Target] = [*([owner] if owner else []), *on_seats]
    return Reply(fitted(lines), [*rows(acts(chat, verbs, license)), *links_to(chat, links)])


async def device_card(chat: Chat, device: Device) -> Reply:
    session = chat.work.session
    senders = await devices.senders_of(session, device.id, 3)
    held = {seat.license_id for seat in await seats.on_device(session, device.id, _SHOWN)}
    its_licenses = [
        found for each in sorted(held) if (found := await licenses.by_id(session, each))
    ]
    related = await devices.by_ids(session, device.related)
    last_seen_at, last_address = await last_seen(chat.work, device)
    lines = [
        chat.texts(
            "card-device",
            **describe_product(chat.work, device.product),
            hash=device.hash,
            details=", ".join(device.details.values()) or None,
            first_seen_at=device.first_seen_at,
            last_seen_at=last_seen_at,
            block=device.block,
            attempts=device.attempts,
            suspicion=history.reason(device.suspicion, chat.texts.language) or None,
        ),
        *(
            [
                chat.texts(
                    "card-addresses", first=device.first_address or last_address, last=last_address
                )
            ]
            if last_address
            else []
        ),
        *_related(chat, related),
        *await _history(chat, device_id=device.id),
    ]
    verbs = ["unblock"] if device.block or device.suspicion else []
    verbs += ["block", "trial"] if device.block != Block.ADMIN else []
    links = links_to(chat, [*senders, *its_licenses, *related[:3]])
    return Reply(fitted(lines), [*rows(acts(chat, verbs, device)), *links])


async def customer_card(chat: Chat, customer: Customer) -> Reply:
    session, account = chat.work.session, customer.account
    customer = customer.chat or customer
    held = await licenses.of_customer(session, customer.id)
    held.sort(key=lambda license: license.created_at, reverse=True)
    uses = await devices.used_by(session, *customer.ids)
    seen = await devices.by_ids(session, [use.device_id for use in uses[:3]])
    lines = [
        chat.texts(
            "card-customer",
            customer=customer.label,
            id=str(customer.telegram_id) if customer.telegram_id else None,
            created_at=customer.created_at,
            licenses=len(held),
            devices=len(uses),
            banned=customer.banned,
        ),
        *await _history(chat, customer_id=customer.ids),
    ]
    verbs = ["give"] if customer.erased_as else ["message", "give"]
    if account:
        lines.insert(1, chat.texts("card-account", email=account.email, disabled=account.disabled))
        verbs += ["reset", "enable" if account.disabled else "disable"][: 1 if account.admin else 2]
        verbs += ["unlink"] if customer.telegram_id else []
    if customer.telegram_id and not customer.admin:
        verbs.append("unban" if customer.banned else "ask-ban")
    verbs += ["data"] if customer.admin or customer.erased_as else ["data", "erase"]
    actions = rows(acts(chat, verbs, customer))
    return Reply(fitted(lines), [*actions, *links_to(chat, [*held[:_SHOWN], *seen])])


async def for_support(work: Work, texts: Texts, customer: Customer) -> list[str]:
    """Lines on a customer's licenses, and on the latest time that they were refused."""
    held = longest_first(await licenses.of_customer(work.session, customer.id), work.now)[:3]
    keys = [texts("license-key", key=work.actor.sees_key(each.key)) for each in held]
    lines = [
        f"{texts('license-summary', **describe(work, each))} {key}"
        for each, key in zip(held, keys, strict=True)
    ]
    refusals = []
    if last := customer.last_refusal:
        with suppress(LookupError, ValueError):  # a later version may word it from other facts
            said = texts.plain(message_for(Code(last["code"])), **last["facts"])
            refusals.append((datetime.fromisoformat(last["at"]), re.sub("<[^<>]*>", "", said)))
    for license in held:
        failed = [c for c in await checks.latest(work.session, license.id, 20) if c.outcome != "OK"]
        refusals += [(each.at, each.outcome) for each in failed[:1]]
    if refusals:
        at, said = max(refusals)
        lines.append(texts("support-refusal", refused_at=at, said=work.actor.sees_text(said)[:250]))
    return lines or [texts("support-no-licenses")]


def links_to(chat: Chat, things: Sequence[Target]) -> Keyboard:
    return column([act(chat, verb_to_show(each), each, label_of(chat, each)) for each in things])


def seat_line(seat: Seat) -> str:
    """With the start of its hash, which commands take."""
    return f"{seat.name[:12]} ({seat_label(seat)})" if seat.device_id else seat_label(seat)


def verb_to_show(thing: Target) -> str:
    return f"show-{type(thing).__name__.lower()}"


def _terms(chat: Chat, license: License) -> list[str]:
    terms, texts = terms_of(license), chat.texts
    shown = {
        "domains": terms.domains or None,
        "max_usage": None if terms.max_usage is None else f"{license.usage} / {terms.max_usage}",
        "features": ", ".join(name for name, on in terms.features.items() if on)[:300] or None,
        "limits": ", ".join(f"{name}={n}" for name, n in terms.limits.items())[:300] or None,
        "note": license.note and chat.work.actor.sees_text(license.note),
    }
    return [texts("card-term", field=name, value=v) for name, v in shown.items() if v is not None]


def _related(chat: Chat, related: Sequence[Device]) -> list[str]:
    names = ", ".join(device.hash[:12] for device in related[:_SHOWN])
    return [chat.texts("card-related", devices=names)] if related else []


async def _history(chat: Chat, **about: int | str | tuple[int, ...]) -> list[str]:
    language, reader = chat.texts.language, chat.work.actor
    lines = [
        chat.texts(
            "card-event",
            happened_at=event.at,
            action=history.sentence(event, language),
            actor=event.actor[:60],
            reason=history.particulars(event, language, reader)[:160] or None,
        )
        for event in await events.latest(chat.work.session, limit=_SHOWN, actions=(), **about)
    ]
    return ["", chat.texts("card-history"), *lines] if lines else []
