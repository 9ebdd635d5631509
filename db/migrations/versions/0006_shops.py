"""Mail, events and shops."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "shopevent",
        sa.Column("id", _ID, nullable=False),
        sa.Column("shop", sa.String(), nullable=False),
        sa.Column("event_id", sa.String(), nullable=False),
        sa.Column("body", sa.String(), nullable=False),
        sa.Column("tests_count", sa.Boolean(), nullable=False),
        sa.Column("received_at", _TIME, nullable=False),
        sa.Column("done_at", _TIME),
        sa.Column("error", sa.String()),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_shopevent")),
    )
    op.create_index(
        "ix_shopevent_done_at", "shopevent", ["done_at"], **_where("done_at IS NOT NULL")
    )
    op.create_index("ix_shopevent_event_id_shop", "shopevent", ["event_id", "shop"], unique=True)
    op.create_index("ix_shopevent_id", "shopevent", ["id"], **_where("done_at IS NULL"))
    op.create_table(
        "shopnote",
        sa.Column("id", _ID, nullable=False),
        sa.Column("shop", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("about", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("rank", sa.BigInteger(), nullable=False),
        sa.Column("email", sa.String()),
        sa.Column("data", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_shopnote")),
    )
    op.create_index(
        "ix_shopnote_about_shop_kind_name",
        "shopnote",
        ["about", "shop", "kind", "name"],
        unique=True,
    )
    op.create_index("ix_shopnote_email", "shopnote", ["email"], **_where("email IS NOT NULL"))
    op.create_index("ix_shopnote_name", "shopnote", ["name"])
    op.create_table(
        "sale",
        sa.Column("id", _ID, nullable=False),
        sa.Column("shop", sa.String(), nullable=False),
        sa.Column("charge", sa.String(), nullable=False),
        sa.Column("line", sa.Integer(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("subscription", sa.String()),
        sa.Column("shop_ids", sa.JSON(), nullable=False),
        sa.Column("quantity", sa.Integer(), nullable=False),
        sa.Column("amount", sa.BigInteger(), nullable=False),
        sa.Column("currency", sa.String(), nullable=False),
        sa.Column("since", _TIME),
        sa.Column("until", _TIME),
        sa.Column("buyer", sa.String()),
        sa.Column("email", sa.String()),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("language", sa.String()),
        sa.Column("test", sa.Boolean(), nullable=False),
        sa.Column("received_at", _TIME, nullable=False),
        sa.Column("closed_at", _TIME),
        sa.Column("approval_id", _ID),
        sa.Column("payment_id", _ID),
        sa.Column("product", sa.String()),
        sa.Column("plan", sa.String()),
        sa.Column("sold", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["approval_id"],
            ["approval.id"],
            name=op.f("fk_sale_approval_id"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.ForeignKeyConstraint(
            ["payment_id"],
            ["payment.id"],
            name=op.f("fk_sale_payment_id"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sale")),
    )
    op.create_index(
        "ix_sale_approval_id", "sale", ["approval_id"], **_where("approval_id IS NOT NULL")
    )
    op.create_index("ix_sale_buyer", "sale", ["buyer"], **_where("buyer IS NOT NULL"))
    op.create_index("ix_sale_charge_shop_line", "sale", ["charge", "shop", "line"], unique=True)
    op.create_index("ix_sale_id", "sale", ["id"], **_where("closed_at IS NULL"))
    op.create_index(
        "ix_sale_payment_id", "sale", ["payment_id"], **_where("payment_id IS NOT NULL")
    )
    op.create_index(
        "ix_sale_subscription", "sale", ["subscription"], **_where("subscription IS NOT NULL")
    )
    op.add_column("ledger", sa.Column("until", _TIME))
    op.add_column(
        "outbox", sa.Column("channel", sa.String(), nullable=False, server_default="chat")
    )
    op.add_column("outbox", sa.Column("address", sa.String()))
    op.add_column("outbox", sa.Column("customer_id", sa.BigInteger()))
    op.add_column("outbox", sa.Column("due_at", _TIME))
    op.add_column("outbox", sa.Column("tries", sa.Integer(), nullable=False, server_default="0"))
    op.create_index("ix_outbox_due_at", "outbox", ["due_at"], **_where("due_at IS NOT NULL"))
    op.add_column("payment", sa.Column("shop", sa.String()))
    op.add_column("payment", sa.Column("currency", sa.String()))
    op.add_column(
        "payment", sa.Column("amount", sa.BigInteger(), nullable=False, server_default="0")
    )
    op.add_column(
        "payment", sa.Column("amount_refunded", sa.BigInteger(), nullable=False, server_default="0")
    )
    op.add_column("payment", sa.Column("dispute", sa.String()))
    op.add_column("renewal", sa.Column("shop", sa.String()))


def _where(condition: str) -> dict[str, Any]:
    return {"sqlite_where": sa.text(condition), "postgresql_where": sa.text(condition)}
