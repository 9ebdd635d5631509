"""E-mail accounts as records of their own, and the causes of a license's state.

Earlier releases kept these facts only in the history, so this is the last code that reads it.
"""

from collections import defaultdict
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_ACCOUNT_FIELDS = {"email": None, "account_id": None, "password": None, "disabled": False}
_OF_AN_ACCOUNT = (
    *("account-created", "account-disabled", "account-enabled", "email-changed", "mailed"),
    *("password-reset", "password-set", "login-ended", "login-flagged", "granted-to-address"),
)
_STATES = ("suspended", "cancelled", "revoked", "resumed")
_MONEY_BACK = ("refunded", "dispute-lost", "dispute-open", "dispute-won", "appeal-approved")
_DONE_HERE = ("paid", "extended", "edited", "owner-changed", *_STATES)


def upgrade() -> None:
    _add_columns()
    desk = _Desk()
    _name_actors(desk)
    _store_holds(desk)
    _mark_imports(desk)
    _part_accounts(desk)
    _attach_addresses(desk)
    for table, column, unique in (("customer", "linked_id", True), ("event", "actor_id", False)):
        has_one = sa.text(f"{column} IS NOT NULL")
        where: dict[str, Any] = {"sqlite_where": has_one, "postgresql_where": has_one}
        op.create_index(f"ix_{table}_{column}", table, [column], unique=unique, **where)


def _add_columns() -> None:
    op.create_table(
        "erasedaddress",
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("customer_id", _ID, nullable=False),
        sa.Column("erased_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"],
            ["customer.id"],
            name=op.f("fk_erasedaddress_customer_id"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_erasedaddress")),
    )
    op.add_column("customer", sa.Column("linked_id", sa.BigInteger()))
    op.add_column("event", sa.Column("actor_id", sa.BigInteger()))
    op.add_column("checks", sa.Column("customer_id", sa.BigInteger()))
    op.add_column("license", sa.Column("imported", sa.String()))
    for table, name in (("customer", "former_emails"), ("license", "holds")):
        op.add_column(table, sa.Column(name, sa.JSON(), nullable=False, server_default="[]"))
    for table, name in (("license", "in_ledger"), ("sale", "automatic")):
        op.add_column(
            table, sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
        )


class _Desk:
    """The tables as they stand at this revision."""

    def __init__(self) -> None:
        self.connection, self._schema = op.get_bind(), sa.MetaData()

    def table(self, name: str) -> sa.Table:
        return sa.Table(name, self._schema, autoload_with=self.connection, resolve_fks=False)

    def rows(self, name: str, *conditions: Any, **having: Any) -> list[Any]:
        table = self.table(name)
        query = sa.select(table).where(*conditions, *self._matching(table, having))
        return list(self.connection.execute(query.order_by(*table.primary_key)))

    def set(self, name: str, values: dict[str, Any], *conditions: Any, **having: Any) -> None:
        table = self.table(name)
        query = sa.update(table).where(*conditions, *self._matching(table, having))
        self.connection.execute(query.values(values))

    def _matching(self, table: sa.Table, having: dict[str, Any]) -> list[Any]:
        return [
            table.c[name].in_(value) if isinstance(value, tuple) else table.c[name] == value
            for name, value in having.items()
        ]


def _name_actors(desk: _Desk) -> None:
    """Whoever acted in chat was the event's own customer, unless an admin or Telegram did."""
    event, customer = desk.table("event").c, desk.table("customer").c
    admins = {_label(each): each.id for each in desk.rows("customer", customer.admin.is_not(None))}
    by_a_customer = event.actor.not_in([*admins, "Telegram"])
    desk.set("event", {"actor_id": event.customer_id}, by_a_customer, door="chat")
    for label, number in admins.items():
        desk.set("event", {"actor_id": number}, door="chat", actor=label)


def _label(customer: Any) -> str:
    handle = (
        f"@{customer.username}" if customer.username else customer.email or customer.telegram_id
    )
    return f"{customer.name} ({handle})" if customer.name else str(handle)


def _store_holds(desk: _Desk) -> None:
    table = desk.table("license").c
    for license in desk.rows("license", table.state != "active", merged_into=None):
        history = desk.rows("event", license_id=license.id, action=(*_STATES, *_MONEY_BACK))
        holds, by_refund = _admins_holds(history)
        refunded = license.refunded or (by_refund and license.state == "cancelled")
        for payment in desk.rows(
            "payment", license_id=license.id, dispute="open", refunded_at=None
        ):
            if desk.rows("ledger", license_id=license.id, payment_id=payment.id, refunded=False):
                holds["disputed"] = None
        final = [cause for cause in holds if cause in ("revoked", "cancelled")]
        state = final[-1] if final else "cancelled" if refunded else "suspended" if holds else ""
        if state != license.state:  # imported so, or its history has been erased
            holds = {k: v for k, v in holds.items() if k not in final} | {license.state: None}
            refunded &= license.state != "suspended"
        desk.set("license", {"holds": list(holds.items()), "refunded": refunded}, id=license.id)


def _admins_holds(history: list[Any]) -> tuple[dict[str, int | None], bool]:
    """What admins have said and not taken back, and whether a refund has cancelled the license."""
    holds: dict[str, int | None] = {}
    by_refund = False
    refunds = {(e.at, e.door, e.actor) for e in history if e.action in _MONEY_BACK}
    for event in (each for each in history if each.action in _STATES):
        is_automatic = event.door == "shop" or (event.at, event.door, event.actor) in refunds
        if event.reason == "undone":
            holds = dict(list(holds.items())[:-1])
        elif event.action == "resumed":
            holds, by_refund = {}, False
        elif is_automatic and event.action != "revoked":
            by_refund |= event.action == "cancelled"
        else:
            holds.pop(event.action, None)
            holds[event.action] = event.id
    return holds, by_refund


def _mark_imports(desk: _Desk) -> None:
    event, license = desk.table("event").c, desk.table("license").c
    imported = sa.select(event.license_id).where(event.action == "imported")
    desk.set("license", {"imported": "unchanged"}, license.id.in_(imported))
    not_a_correction = sa.func.coalesce(event.reason, "") != "corrected by an import"
    changed = sa.select(event.license_id).where(event.action.in_(_DONE_HERE), not_a_correction)
    desk.set("license", {"imported": "changed"}, license.id.in_(changed), imported="unchanged")


def _part_accounts(desk: _Desk) -> None:
    """Linking had moved an account into its Telegram customer's row, and unlinking moved it out."""
    customer = desk.table("customer").c
    is_somebody = customer.email.is_not(None) | customer.telegram_id.is_not(None)
    desk.set("customer", {"erased_as": None}, is_somebody, customer.erased_as.is_not(None))
    links = desk.rows("event", action=("account-linked", "account-unlinked"))
    was_linked = customer.id.in_({event.customer_id for event in links})
    in_chat = customer.telegram_id.is_not(None)
    for chat in desk.rows("customer", in_chat, was_linked | customer.email.is_not(None)):
        history, since = desk.rows("event", customer_id=chat.id), 0
        for event in (each for each in history if each.action == "account-unlinked"):
            # The account's own event was written next.
            twin = next((e for e in links if e.id > event.id and e.reason == event.reason), None)
            if twin and event.reason:
                during = [each for each in history if since < each.id < event.id]
                _give_back(desk, chat, twin.customer_id, during)
            since = event.id
        if chat.email:
            _part(desk, chat, [each for each in history if each.id > since])
        own = {"customer_id": chat.id, "action": ("account-linked", "account-unlinked")}
        desk.set("event", {"reason": None, "details": {}}, **own)
        # Somebody with no username was labelled with the address of their linked account.
        has_address = desk.table("event").c.actor.like("%_@_%._%")
        in_telegram = f"{chat.name} ({chat.telegram_id})" if chat.name else str(chat.telegram_id)
        desk.set("event", {"actor": in_telegram}, has_address, actor_id=chat.id)


def _part(desk: _Desk, chat: Any, history: list[Any]) -> None:
    """Give a linked account its own row again, with what came through its address."""
    linking = next((e for e in reversed(history) if e.action == "account-linked"), None)
    earlier: Any = linking.details.get("earlier_customer") if linking else None
    desk.set("customer", _ACCOUNT_FIELDS, id=chat.id)
    fields = {name: getattr(chat, name) for name in (*_ACCOUNT_FIELDS, "language", "muted")}
    if desk.rows("customer", id=earlier, email=None, telegram_id=None, erased_as=None):
        account = earlier
        desk.set("customer", fields, id=account)
    else:
        blank = {"name": "", "dialog": {}, "created_at": chat.created_at}
        flags = dict.fromkeys(("language_chosen", "banned", "unreachable"), False)
        made = desk.connection.execute(sa.insert(desk.table("customer")), fields | blank | flags)
        account = (made.inserted_primary_key or [None])[0]
    desk.set("customer", {"linked_id": account}, id=chat.id)
    desk.set("customer", {"linked_id": chat.id}, id=account)

    during = [each for each in history if linking is None or each.id > linking.id]
    came = {e.license_id for e in during if e.action == "granted-to-address"}
    came |= {e.license_id for e in during if (e.action, e.door) == ("granted", "admin-api")}
    if linking and "licenses" in linking.details:
        came |= set(linking.details["licenses"])
    elif linking:  # the first release did not list them
        came |= {event.license_id for event in desk.rows("event", customer_id=earlier)}
    for license in desk.rows("license", owner_id=chat.id, merged_into=None):
        paid_in_chat = {"customer_id": chat.id, "outcome": "granted", "shop": None}
        if license.id in came and not (
            desk.rows("payment", license_id=license.id, **paid_in_chat)
            or desk.rows("license", merged_into=license.id, owner_id=chat.id)
        ):
            desk.set("license", {"owner_id": account}, id=license.id)
    _give_back(desk, chat, account, during)
    desk.set("login", {"customer_id": account}, customer_id=chat.id)
    desk.set("ticket", {"customer_id": account}, customer_id=chat.id, purpose="password")
    desk.set("outbox", {"customer_id": account}, customer_id=chat.id, channel="mail")
    for sighting in desk.rows("sighting", customer_id=chat.id):
        by_login = "key_id" not in sighting.request and "pinned" not in sighting.request
        if by_login and not desk.rows(
            "sighting", customer_id=account, device_id=sighting.device_id
        ):
            desk.set("sighting", {"customer_id": account}, id=sighting.id)


def _give_back(desk: _Desk, chat: Any, account: int, during: list[Any]) -> None:
    """What an account did while it was linked. `during` is the Telegram row's history meanwhile."""
    to_account = {"customer_id": account}
    owned = {license.id for license in desk.rows("license", owner_id=account)}
    paid = tuple(e.details["payment"] for e in during if "payment" in e.details)
    by_card = desk.table("payment").c.shop.is_not(None)
    for payment in desk.rows("payment", by_card, customer_id=chat.id, id=paid):
        desk.set("payment", to_account, id=payment.id)
        desk.set("renewal", to_account, license_id=payment.license_id, shop=payment.shop)
    logged_in_on = {e.device_id for e in during if e.action == "seat-taken" and e.door == "api"}
    for seat in desk.rows("seat", customer_id=chat.id, by_login=True):
        if seat.device_id in logged_in_on or chat.email:
            desk.set("seat", to_account, id=seat.id)
    seats = desk.rows("seat", customer_id=account)
    logins = {seat.device_id for seat in seats} - {None}
    machines = {(s.license_id, s.request.get("details", {}).get("machine_name")) for s in seats}
    for event in during:
        by_login = event.door == "api" and event.device_id in logins
        by_login |= (event.license_id, event.details.get("seat") or "") in machines
        if (
            event.action in _OF_AN_ACCOUNT
            or event.license_id in owned
            or by_login
            or event.door == "shop"
        ):
            desk.set("event", to_account, id=event.id)


def _attach_addresses(desk: _Desk) -> None:
    """Each account's former addresses, and its logins in the log of checks."""
    former: dict[int, set[str]] = defaultdict(set)
    for event in desk.rows("event", action="email-changed"):
        former[event.customer_id] |= {word for word in (event.reason or "").split() if "@" in word}
    for number, addresses in former.items():
        for account in (each for each in desk.rows("customer", id=number) if each.email):
            desk.set("customer", {"former_emails": sorted(addresses - {account.email})}, id=number)
    checks, customer, login = (desk.table(name).c for name in ("checks", "customer", "login"))
    by_address = sa.select(customer.id).where(customer.email == checks.note).scalar_subquery()
    desk.set("checks", {"customer_id": by_address}, kind="login")
    seat = desk.table("seat").c
    by_machine = sa.select(sa.func.min(login.customer_id)).where(
        login.seat_id == seat.id,
        seat.license_id == checks.license_id,
        login.machine == checks.subject,
    )
    desk.set("checks", {"customer_id": by_machine.scalar_subquery()}, kind="token")
