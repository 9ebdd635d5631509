"""What each purchase is for, seats that are bought beyond a plan, and the members of teams."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_BYTEWISE = sa.String().with_variant(sa.String(collation="C"), "postgresql")


def upgrade() -> None:
    for table in ("offer", "payment"):
        op.add_column(
            table, sa.Column("purpose", sa.String(), nullable=False, server_default="plan")
        )
    for table in ("offer", "ledger"):
        op.add_column(table, sa.Column("added", sa.JSON(), nullable=False, server_default="{}"))
    op.add_column("offer", sa.Column("license_id", sa.String()))
    op.add_column("payment", sa.Column("former_plan", sa.String()))
    op.add_column("sale", sa.Column("reference", sa.String()))
    for table in ("holder", "seat", "approval"):
        op.add_column(table, sa.Column("member_id", sa.BigInteger()))
    for name in ("withheld", "online"):
        op.add_column(
            "seat", sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
        )
    op.create_table(
        "member",
        sa.Column("id", _ID, nullable=False),
        sa.Column("license_id", _BYTEWISE, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("customer_id", _ID),
        sa.Column("key", sa.String()),
        sa.Column("lookup", _BYTEWISE),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        *(
            sa.ForeignKeyConstraint(
                [f"{table}_id"],
                [f"{table}.id"],
                name=op.f(f"fk_member_{table}_id"),
                initially="DEFERRED",
                deferrable=True,
            )
            for table in ("license", "customer")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_member")),
    )
    op.create_index("ix_member_license_id", "member", ["license_id"])
    for table, column in (("member", "lookup"), ("member", "customer_id"), ("seat", "member_id")):
        has_one = sa.text(f"{column} IS NOT NULL")
        op.create_index(
            f"ix_{table}_{column}",
            table,
            [column],
            unique=column == "lookup",
            sqlite_where=has_one,
            postgresql_where=has_one,
        )
