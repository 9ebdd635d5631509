"""Everything that the desk holds on one customer, as a JSON file."""

import pydantic_core

from db import footprint
from db.tables import Customer, Ticket
from licensing.work import Work

_SECRET = {"password", "digest", "lookup", "former_keys", "erased_as", "file"}
_INNER = (Ticket,)


async def export(work: Work, customer: Customer) -> tuple[str, bytes]:
    """Its name and its content, by table. Hashes of secrets are left out."""
    found = await footprint.of(work.session, customer)
    held = {
        table.__name__.lower(): [
            {name: getattr(row, name) for name in type(row).model_fields if name not in _SECRET}
            for row in rows
        ]
        for table, rows in found.rows.items()
        if table not in _INNER
    }
    work.record("exported", customer=customer, listing="customer")
    return f"customer-{customer.id}.json", pydantic_core.to_json(
        {"exported_at": work.now, **held}, indent=2
    )
