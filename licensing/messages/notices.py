"""Notices: what a person must be told, written to the outbox in the operation's transaction.

A notice is worded and sent later, whichever entrance the operation came through: in chat if the
person can be reached there, and otherwise by e-mail.
"""

from collections.abc import Mapping
from datetime import timedelta
from enum import StrEnum

from db.adding import insert
from db.queries import customers, memos, outbox
from db.tables import Alert, Channel, Customer
from licensing.messages import links
from licensing.roles import Permission, allows
from licensing.work import Work

REPLY, BULK = 0, 1  # priorities in the outbox


class Notice(StrEnum):
    """The kinds of notice. The values are stored in the outbox, so never change one."""

    FILE = "file"
    REQUEST_NEEDED = "request-needed"
    SEAT_TAKEN = "seat-taken"
    GRANTED = "granted"
    EXTENDED = "extended"
    SHORTENED = "shortened"
    REVOKED = "revoked"
    SUSPENDED = "suspended"
    CANCELLED = "cancelled"
    RESUMED = "resumed"
    KEY_REPLACED = "key-replaced"
    TERMS_CHANGED = "terms-changed"
    OWNER_CHANGED = "owner-changed"
    SEAT_FREED = "seat-freed"
    BLOCKED = "blocked"
    UNBLOCKED = "unblocked"
    BANNED = "banned"
    UNBANNED = "unbanned"
    APPROVED = "approved"
    DECLINED = "declined"
    ANSWERED = "answered"
    REMINDER = "reminder"
    ENDED = "ended"
    PASSWORD_LINK = "password-link"
    UNLINKED = "unlinked"
    DOMAIN_ATTACHED = "domain-attached"
    PAID = "paid"
    REFUNDED = "refunded"
    RENEWAL_STOPPED = "renewal-stopped"  # sent once Telegram has stopped it
    REFUND = "refund"  # an order to Telegram, which REFUNDED follows
    SUBSCRIBE = "subscribe"  # with a link that only Telegram can make
    PAYMENT_WAITS = "payment-waits"
    SOLD = "sold"  # by card
    RENEWED = "renewed"  # by card
    CARD_REFUNDED = "card-refunded"
    DISPUTED = "disputed"  # suspended, because its payment is in dispute
    PAYS_TWICE = "pays-twice"
    GIFT_BOUGHT = "gift-bought"
    ADDED_TO = "added-to"  # more seats, or somebody else's payment
    PAID_FOR_ANOTHER = "paid-for-another"
    SEATS_ENDING = "seats-ending"
    KEY = "key"  # sent again
    MEMBER_ADDED = "member-added"
    MEMBER_REMOVED = "member-removed"
    # By e-mail only
    SIGN_IN_LINK = "sign-in-link"
    CHOOSE_PASSWORD = "choose-password"
    LINK_CHAT = "link-chat"
    # For admins
    APPROVAL = "approval"
    QUESTION = "question"
    DECIDED = "decided"
    DIGEST = "digest"
    UNKNOWN_APP_ID = "unknown-app-id"
    UNKNOWN_PINNED_KEY = "unknown-pinned-key"
    MANY_NETWORKS = "many-networks"
    PAID_INTO = "paid-into"
    BOTH_PAID = "both-paid"  # what 0.2.0 queued in place of PAID_INTO
    NOT_HONOURED = "not-honoured"
    REFUND_MADE = "refund-made"
    REFUND_FAILED = "refund-failed"
    STOP_FAILED = "stop-failed"
    UNDELIVERED = "undelivered"
    UNMATCHED = "unmatched"
    CHANNEL_DOWN = "channel-down"
    EVENT_FAILED = "event-failed"
    PASS_KEY_ON = "pass-key-on"
    TEST_SALE = "test-sale"
    MONEY_MOVED = "money-moved"
    CUSTOMER_PAYS_TWICE = "customer-pays-twice"
    CANCEL_IN_SHOP = "cancel-in-shop"
    SHOP_EVENT_FAILED = "shop-event-failed"
    LATE_REFERENCE = "late-reference"
    CLOCK_JUMPED = "clock-jumped"
    SALE = "sale"  # only for those who have asked to hear of each
    ROLE = "role"  # its reader has joined the staff, has a new role, or has left
    PANEL_LINK = "panel-link"  # by e-mail only
    # Reports, which are worked out when they are sent, so that they hold up no transaction
    FILES_SENT = "files-sent"
    TERMS_PREVIEW = "terms-preview"
    STATS = "stats"
    CHART = "chart"
    EXPORT = "export"
    BACKUP = "backup"


# What the staff hear, and the permission that its reader needs when it is sent.
FOR_STAFF = {
    notice: permission
    for permission, notices in {
        Permission.ANSWER: (Notice.APPROVAL, Notice.QUESTION, Notice.DECIDED, Notice.UNDELIVERED),
        Permission.FIGURES: (Notice.DIGEST, Notice.STATS, Notice.CHART),
        Permission.KEYS: (Notice.PASS_KEY_ON,),
        Permission.LICENSES: (Notice.MANY_NETWORKS, Notice.TERMS_PREVIEW),
        Permission.DATA: (Notice.EXPORT, Notice.BACKUP),
        Permission.MONEY: (
            *(Notice.PAID_INTO, Notice.BOTH_PAID, Notice.NOT_HONOURED, Notice.REFUND_MADE),
            *(Notice.REFUND_FAILED, Notice.STOP_FAILED, Notice.UNMATCHED, Notice.TEST_SALE),
            *(Notice.MONEY_MOVED, Notice.CUSTOMER_PAYS_TWICE, Notice.CANCEL_IN_SHOP),
            *(Notice.LATE_REFERENCE, Notice.SALE),
        ),
        Permission.SETUP: (
            *(Notice.UNKNOWN_APP_ID, Notice.UNKNOWN_PINNED_KEY, Notice.CHANNEL_DOWN),
            *(Notice.EVENT_FAILED, Notice.SHOP_EVENT_FAILED, Notice.CLOCK_JUMPED),
        ),
    }.items()
    for notice in notices
}
_CHAT_ONLY = (Notice.DECIDED, Notice.BACKUP)
# A case stays under Pending, and the others ask nothing of their reader.
_NOT_KEPT = (*_CHAT_ONLY, Notice.APPROVAL, Notice.QUESTION, Notice.DIGEST, Notice.SALE)
REMINDERS = (Notice.REMINDER, Notice.ENDED)
WITH_KEY = (Notice.GRANTED, Notice.PAID, Notice.SOLD, Notice.KEY_REPLACED, Notice.KEY)  # by mail
_RECEIPT_LINK_LASTS = timedelta(days=3)
# The notices that `tell` may send by e-mail. The others make sense only in a chat.
MAILED = frozenset(
    {
        *(Notice.GRANTED, Notice.PAID, Notice.SOLD, Notice.RENEWED, Notice.FILE),
        *(Notice.EXTENDED, Notice.SHORTENED, Notice.TERMS_CHANGED, Notice.KEY_REPLACED),
        *(Notice.REVOKED, Notice.SUSPENDED, Notice.CANCELLED, Notice.RESUMED),
        *(Notice.SEAT_TAKEN, Notice.SEAT_FREED, Notice.DOMAIN_ATTACHED, Notice.OWNER_CHANGED),
        *(Notice.BLOCKED, Notice.UNBLOCKED, Notice.REFUNDED, Notice.CARD_REFUNDED),
        *(Notice.DISPUTED, Notice.PAYS_TWICE, Notice.ADDED_TO, Notice.PAID_FOR_ANOTHER),
        Notice.SEATS_ENDING,
        *(Notice.GIFT_BOUGHT, Notice.KEY, Notice.MEMBER_ADDED, Notice.MEMBER_REMOVED),
        *(Notice.REMINDER, Notice.ENDED, Notice.APPROVED, Notice.DECLINED, Notice.ANSWERED),
    }
)


def can_mail(work: Work, customer: Customer) -> bool:
    return work.channels.mail and customer.account is not None


def in_chat(customer: Customer) -> bool:
    return (chat := customer.chat) is not None and not chat.unreachable


def can_reach(work: Work, customer: Customer) -> bool:
    return in_chat(customer) or can_mail(work, customer)


def tell(
    work: Work,
    customer: Customer | None,
    notice: Notice,
    facts: Mapping[str, object],
    *,
    file: tuple[str, bytes] | None = None,
    priority: int = REPLY,
    about: int | None = None,
) -> None:
    """Queue a notice for a person, given either of their records.

    `about` is the id of the customer whom an admin's notice concerns, for when they are erased.
    Nothing is queued for somebody who has neither a chat nor an address that we can mail.
    """
    if customer is None:
        return
    if notice in MAILED and can_mail(work, customer) and not in_chat(customer):
        mail(work, customer, notice, facts, file=file, priority=priority)
    elif (chat := customer.chat) and chat.telegram_id is not None:
        outbox.add(
            work.session,
            chat.telegram_id,
            facts,
            work.now,
            notice=notice,
            language=chat.language,
            file=file,
            priority=priority,
            customer_id=about or (None if chat.admin else customer.id),
        )


def mail(
    work: Work,
    customer: Customer,
    notice: Notice,
    facts: Mapping[str, object],
    *,
    file: tuple[str, bytes] | None = None,
    priority: int = REPLY,
    language: str | None = None,
) -> None:
    """Queue a notice by e-mail only, such as a link that proves the customer owns the address.

    `language` is that of the page on which the mail was asked for, if it was.
    """
    if work.channels.mail and (account := customer.account):
        if notice in WITH_KEY and not (customer.chat or account.password):
            purpose = links.TokenPurpose.LINK_ACCOUNT
            secret = links.new_ticket(work, purpose, account, lasts=_RECEIPT_LINK_LASTS)
            facts = {**facts, "link_secret": secret}
        outbox.add(
            work.session,
            outbox.NO_CHAT,
            facts,
            work.now,
            notice=notice,
            language=language or (customer.chat or account).language,
            file=file,
            priority=priority,
            channel=Channel.MAIL,
            address=account.email,
            customer_id=account.id,
        )


async def tell_admins(
    work: Work,
    notice: Notice,
    facts: Mapping[str, object],
    *,
    but: Customer | None = None,
    about: int | None = None,
    needs: Permission | None = None,
) -> None:
    """Tell the staff whose role has the notice's permission, and keep an alert for the panel."""
    needs = needs or FOR_STAFF.get(notice, Permission.STAFF)
    if notice not in _NOT_KEPT:
        alert = Alert(at=work.now, notice=notice, needs=needs, facts=dict(facts), customer_id=about)
        await insert(work.session, alert)
        facts = {**facts, "alert_id": alert.id}
    for admin in await customers.admins(work.session):
        is_wanted = notice != Notice.SALE or admin.hears_sales
        if allows(admin.role, needs) and is_wanted and not (but and admin.id in but.ids):
            tell_admin(work, admin, notice, facts, about=about)


def tell_admin(
    work: Work,
    admin: Customer,
    notice: Notice,
    facts: Mapping[str, object],
    *,
    about: int | None = None,
) -> None:
    """Write to the very record that holds the role, and never to one that is linked to it."""
    if admin.telegram_id is not None:
        tell(work, admin, notice, facts, about=about)
    elif notice not in _CHAT_ONLY:
        mail(work, admin, notice, facts)


async def tell_admins_daily(
    work: Work, topic: str, notice: Notice, facts: Mapping[str, object]
) -> None:
    """Tell the admins at most once a day for each topic.

    One outage fails many messages, and is worth only one alert.
    """
    if await memos.recall(work.session, topic) != (today := work.now.date().isoformat()):
        await memos.note(work.session, topic, today)
        await tell_admins(work, notice, facts)
