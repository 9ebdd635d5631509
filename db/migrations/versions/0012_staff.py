"""Roles, invitations, alerts that are kept, and conversations that are kept whole."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_BYTEWISE = sa.String().with_variant(sa.String(collation="C"), "postgresql")
_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    for table in ("customer", "admintoken"):
        op.add_column(table, sa.Column("role", sa.String(), nullable=False, server_default="owner"))
    op.add_column(
        "customer",
        sa.Column("hears_sales", sa.Boolean(), nullable=False, server_default=sa.false()),
    )
    op.create_table(
        "invitation",
        sa.Column("username", sa.String(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("role", sa.String(), nullable=False),
        sa.Column("inviter_id", sa.BigInteger()),
        sa.Column("expires_at", _TIME, nullable=False),
        sa.PrimaryKeyConstraint("username", name=op.f("pk_invitation")),
    )
    op.create_index("ix_invitation_expires_at", "invitation", ["expires_at"])
    _create_dated(
        "alert",
        sa.Column("notice", sa.String(), nullable=False),
        sa.Column("needs", sa.String(), nullable=False),
        sa.Column("facts", sa.JSON(), nullable=False),
        sa.Column("customer_id", sa.BigInteger()),
        sa.Column("seen_at", _TIME),
        sa.Column("seen_by", sa.String()),
    )
    for column, condition in (("id", "seen_at IS NULL"), ("seen_at", "seen_at IS NOT NULL")):
        where = sa.text(condition)
        op.create_index(
            f"ix_alert_{column}", "alert", [column], sqlite_where=where, postgresql_where=where
        )
    _create_dated(
        "remark",
        sa.Column("approval_id", _ID, nullable=False),
        sa.Column("author", sa.String()),
        sa.Column("text", sa.String(), nullable=False),
        sa.Column("attachment", sa.JSON(), nullable=False),
        sa.Column("delivery", sa.String()),
        sa.Column("token", sa.String()),
        refers_to="approval",
    )
    _create_dated(
        "goodwill",
        sa.Column("license_id", _BYTEWISE, nullable=False),
        sa.Column("span", sa.Interval(), nullable=False),
        refers_to="license",
    )
    op.execute(
        "INSERT INTO remark (approval_id, at, text, attachment) "
        "SELECT id, created_at, message, '{}' FROM approval WHERE message != '' ORDER BY id"
    )


def _create_dated(table: str, *columns: sa.schema.SchemaItem, refers_to: str | None = None) -> None:
    column = f"{refers_to}_id"
    reference = sa.ForeignKeyConstraint(
        [column],
        [f"{refers_to}.id"],
        name=op.f(f"fk_{table}_{column}"),
        initially="DEFERRED",
        deferrable=True,
    )
    op.create_table(
        table,
        sa.Column("id", _ID, nullable=False),
        sa.Column("at", _TIME, nullable=False),
        *columns,
        *([reference] if refers_to else []),
        sa.PrimaryKeyConstraint("id", name=op.f(f"pk_{table}")),
    )
    if refers_to:
        op.create_index(f"ix_{table}_{column}", table, [column])
