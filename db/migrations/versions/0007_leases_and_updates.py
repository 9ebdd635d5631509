"""Floating seats, and a term of updates."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    for table, column in (("license", "updates_until"), ("seat", "lease_ends_at")):
        op.add_column(table, sa.Column(column, sa.DateTime(timezone=True)))
        has_one = sa.text(f"{column} IS NOT NULL")
        op.create_index(
            f"ix_{table}_{column}", table, [column], sqlite_where=has_one, postgresql_where=has_one
        )
