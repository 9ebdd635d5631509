"""Conversations with support, and names for devices."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("approval", sa.Column("answered_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("approval", sa.Column("answered_by", sa.BigInteger(), nullable=True))
    has_one = sa.text("customer_id IS NOT NULL")
    op.create_index(
        "ix_approval_customer_id",
        "approval",
        ["customer_id"],
        sqlite_where=has_one,
        postgresql_where=has_one,
    )
    op.execute(
        "UPDATE approval SET answered_at = (SELECT max(at) FROM event WHERE action = 'answered' "
        "AND event.customer_id = approval.customer_id AND at >= approval.created_at)"
    )
    op.add_column(
        "customer", sa.Column("last_refusal", sa.JSON(), nullable=False, server_default="{}")
    )
    op.add_column("seat", sa.Column("nickname", sa.String(), nullable=True))
    op.add_column("seat", sa.Column("number", sa.Integer(), nullable=False, server_default="1"))
    op.execute(
        "UPDATE seat SET number = (SELECT count(*) FROM seat AS earlier "
        "WHERE earlier.id <= seat.id AND earlier.license_id = seat.license_id "
        "AND earlier.kind = seat.kind)"
    )
