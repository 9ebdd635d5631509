"""Floating seats, and a term of updates."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("license", sa.Column("updates_until", sa.DateTime(timezone=True)))
    op.add_column("seat", sa.Column("lease_ends_at", sa.DateTime(timezone=True)))
    leased = sa.text("lease_ends_at IS NOT NULL")
    op.create_index(
        "ix_seat_lease_ends_at",
        "seat",
        ["lease_ends_at"],
        sqlite_where=leased,
        postgresql_where=leased,
    )
