"""The ledger of purchases. A license's first entries are written when it next changes."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
BYTEWISE = sa.String().with_variant(sa.String(collation="C"), "postgresql")
TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "ledger",
        sa.Column("id", ID, nullable=False),
        sa.Column("license_id", BYTEWISE, nullable=False),
        sa.Column("at", TIME, nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("span", sa.Interval(), nullable=True),
        sa.Column("terms", sa.JSON(), nullable=False),
        sa.Column("payment_id", ID, nullable=True),
        sa.Column("stars", sa.Integer(), nullable=False),
        sa.Column("refunded", sa.Boolean(), nullable=False),
        sa.Column("replaces_id", BYTEWISE, nullable=True),
        sa.Column("credit", sa.Integer(), nullable=False),
        sa.Column("credit_days", sa.Integer(), nullable=False),
        _reference("license_id", "license"),
        _reference("payment_id", "payment"),
        _reference("replaces_id", "license"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_ledger")),
    )
    op.create_index("ix_ledger_license_id", "ledger", ["license_id"])
    _sparse_index("ledger", "replaces_id")

    op.add_column("license", _flag("renews"))
    op.add_column("license", _flag("refunded"))
    op.add_column("license", sa.Column("review_at", TIME, nullable=True))
    op.add_column("license", sa.Column("note", sa.String(), nullable=True))
    _sparse_index("license", "review_at")
    op.add_column("knownkey", sa.Column("license_format", sa.String(), nullable=True))
    op.add_column("seat", _flag("file_owed"))
    op.add_column("seat", sa.Column("seen_at", TIME, nullable=True))
    op.execute("UPDATE seat SET seen_at = (SELECT last_seen_at FROM device WHERE id = device_id)")
    op.execute(
        "UPDATE license SET renews = true WHERE id IN "
        "(SELECT license_id FROM renewal WHERE NOT stopped AND NOT paused)"
    )


def _reference(column: str, table: str) -> sa.ForeignKeyConstraint:
    name = op.f(f"fk_ledger_{column}")
    return sa.ForeignKeyConstraint(
        [column], [f"{table}.id"], name=name, initially="DEFERRED", deferrable=True
    )


def _flag(name: str) -> sa.Column[Any]:
    return sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())


def _sparse_index(table: str, column: str) -> None:
    where = sa.text(f"{column} IS NOT NULL")
    op.create_index(
        f"ix_{table}_{column}", table, [column], sqlite_where=where, postgresql_where=where
    )
