"""Replaced keys, devices' addresses, and which machine a login is on."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

BYTEWISE = sa.String().with_variant(sa.String(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "formerkey",
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("license_id", BYTEWISE, nullable=False),
        sa.ForeignKeyConstraint(
            ["license_id"],
            ["license.id"],
            name=op.f("fk_formerkey_license_id"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_formerkey")),
    )
    op.create_index("ix_formerkey_license_id", "formerkey", ["license_id"])
    for flag in ("strict", "by_login"):
        op.add_column(
            "seat", sa.Column(flag, sa.Boolean(), nullable=False, server_default=sa.false())
        )
    op.add_column("seat", sa.Column("former_keys", sa.JSON(), nullable=False, server_default="[]"))
    op.execute(
        "UPDATE seat SET by_login = true WHERE customer_id IS NOT NULL AND file_ends_at IS NULL"
    )
    op.add_column("login", sa.Column("machine", sa.String(), nullable=True))
    for column, order in (("first_address", "ASC"), ("last_address", "DESC")):
        op.add_column("device", sa.Column(column, sa.String(), nullable=True))
        op.execute(
            f"UPDATE device SET {column} = (SELECT address FROM event WHERE device_id = device.id "
            f"AND door IN ('api', 'web') ORDER BY event.id {order} LIMIT 1)"
        )
