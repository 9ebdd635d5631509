"""Alembic's entry point. The connection, and its transaction, come from `db.migrate`."""

from typing import Literal

from alembic import context
from sqlmodel import AutoString, SQLModel
from sqlmodel.sql.sqltypes import UTCDateTime

import db.tables  # noqa: F401  (fills the metadata)
from db.text_index.upkeep import is_outside_index


def plain_type(kind: str, item: object, _context: object) -> str | Literal[False]:
    """Keep SQLModel's own types out of migrations, which must outlive them."""
    if kind == "type" and isinstance(item, AutoString):
        return "sa.String()"
    if kind == "type" and isinstance(item, UTCDateTime):
        return "sa.DateTime(timezone=True)"
    return False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=SQLModel.metadata,
    include_name=is_outside_index,
    render_item=plain_type,
)
context.run_migrations()
