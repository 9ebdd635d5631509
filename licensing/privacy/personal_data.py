"""Everything that the desk holds on one person, as a JSON file."""

from typing import Any

import pydantic_core

from db import footprint
from db.queries.outbox import NO_CHAT
from db.tables import Alert, Customer, DeviceUser, Event, Outgoing, Remark, Ticket
from licensing.roles import Permission
from licensing.work import Work

_SECRET = {"password", "digest", "lookup", "former_keys", "erased_as", "file"}
_HEADINGS: dict[type, str] = {DeviceUser: "sighting"}  # else a table goes by its class's name


async def export(work: Work, customer: Customer) -> tuple[str, bytes]:
    """The name and content of the person's JSON file, by table, with a linked record's rows."""
    work.require(Permission.DATA)
    found = await footprint.of(work.session, customer)
    chats = {NO_CHAT, *(each.telegram_id for each in customer.records)}
    found.rows[Outgoing] = [
        each
        for each in found[Outgoing]
        if each.chat_id in chats and each.customer_id in (None, *customer.ids)
    ]
    held = {
        _HEADINGS.get(table, table.__name__.lower()): [_shown(row, customer) for row in rows]
        for table, rows in found.rows.items()
        if table not in (Ticket, Alert)
    }
    work.record("exported", customer=customer, listing="customer")
    return f"customer-{customer.id}.json", pydantic_core.to_json(
        {"exported_at": work.now, **held}, indent=2
    )


def _shown(row: Any, customer: Customer) -> dict[str, object]:
    """A row's fields, without hashes of secrets or the name and address of any other actor."""
    fields = {name: getattr(row, name) for name in type(row).model_fields if name not in _SECRET}
    if isinstance(row, Event) and row.actor_id not in (None, *customer.ids):
        return fields | {"actor": "somebody else", "address": None}
    if isinstance(row, Remark) and row.author:
        return fields | {"author": "somebody else"}
    return fields
