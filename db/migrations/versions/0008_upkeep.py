"""What keeps a desk small and quick: leases that are pruned, pauses between tries, and indexes."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.add_column("seat", sa.Column("forget_at", _TIME))
    op.add_column("shopevent", sa.Column("retry_at", _TIME))
    op.add_column("sale", sa.Column("paid_at", _TIME))
    _index("seat", "forget_at", having="forget_at")
    _index("seat", "license_id", "name")
    _index("login", "seat_id")
    _index("approval", "seat_id", having="seat_id")
    _index("outbox", "channel", "priority", "tries", "due_at", "id", having="due_at")
    # Leases that were given back before now are pruned too, 30 days after their last use.
    later = "{} + interval '30 days'"
    if op.get_bind().dialect.name == "sqlite":
        later = "datetime({}, '+30 days') || '.000000'"
    last_use = "CASE WHEN file_ends_at > freed_at THEN file_ends_at ELSE freed_at END"
    op.execute(
        f"UPDATE seat SET forget_at = {later.format(last_use)} "
        "WHERE freed_at IS NOT NULL AND kind = 'device' AND NOT moved AND nickname IS NULL "
        "AND (device_id IS NULL OR license_id IN "
        "(SELECT id FROM license WHERE CAST(terms AS TEXT) LIKE '%\"lease_minutes\"%'))"
    )


def _index(table: str, *columns: str, having: str | None = None) -> None:
    where = sa.text(f"{having} IS NOT NULL") if having else None
    name = "_".join(("ix", table, *columns))
    op.create_index(name, table, list(columns), sqlite_where=where, postgresql_where=where)
