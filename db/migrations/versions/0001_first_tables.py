"""First tables."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
BYTEWISE = sa.String().with_variant(sa.String(collation="C"), "postgresql")
TIME = sa.DateTime(timezone=True)
AT_COMMIT: dict[str, Any] = {"initially": "DEFERRED", "deferrable": True}


def upgrade() -> None:
    op.create_table(
        "admintoken",
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_admintoken")),
        sa.UniqueConstraint("name", name=op.f("uq_admintoken_name")),
    )
    op.create_table(
        "checks",
        sa.Column("id", ID, nullable=False),
        sa.Column("at", TIME, nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("outcome", sa.String(), nullable=False),
        sa.Column("address", sa.String(), nullable=True),
        sa.Column("license_id", sa.String(), nullable=True),
        sa.Column("subject", sa.String(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_checks")),
    )
    op.create_index(
        "ix_checks_id",
        "checks",
        ["id"],
        sqlite_where=sa.text("kind = 'login'"),
        postgresql_where=sa.text("kind = 'login'"),
    )
    op.create_index(
        "ix_checks_license_id",
        "checks",
        ["license_id"],
        sqlite_where=sa.text("license_id IS NOT NULL"),
        postgresql_where=sa.text("license_id IS NOT NULL"),
    )
    op.create_table(
        "customer",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("telegram_id", sa.BigInteger(), nullable=True),
        sa.Column("username", BYTEWISE, nullable=True),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("search_name", BYTEWISE, nullable=True),
        sa.Column("search_surname", BYTEWISE, nullable=True),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column("language_chosen", sa.Boolean(), nullable=False),
        sa.Column("admin", sa.String(), nullable=True),
        sa.Column("banned", sa.Boolean(), nullable=False),
        sa.Column("muted", sa.Boolean(), nullable=False),
        sa.Column("unreachable", sa.Boolean(), nullable=False),
        sa.Column("dialog", sa.JSON(), nullable=False),
        sa.Column("email", BYTEWISE, nullable=True),
        sa.Column("account_id", sa.String(), nullable=True),
        sa.Column("password", sa.String(), nullable=True),
        sa.Column("disabled", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_customer")),
    )
    op.create_index(
        "ix_customer_admin",
        "customer",
        ["admin"],
        sqlite_where=sa.text("admin IS NOT NULL"),
        postgresql_where=sa.text("admin IS NOT NULL"),
    )
    op.create_index(
        "ix_customer_email",
        "customer",
        ["email"],
        unique=True,
        sqlite_where=sa.text("email IS NOT NULL"),
        postgresql_where=sa.text("email IS NOT NULL"),
    )
    op.create_index(
        "ix_customer_search_name",
        "customer",
        ["search_name"],
        sqlite_where=sa.text("search_name IS NOT NULL"),
        postgresql_where=sa.text("search_name IS NOT NULL"),
    )
    op.create_index(
        "ix_customer_search_surname",
        "customer",
        ["search_surname"],
        sqlite_where=sa.text("search_surname IS NOT NULL"),
        postgresql_where=sa.text("search_surname IS NOT NULL"),
    )
    op.create_index(
        "ix_customer_telegram_id",
        "customer",
        ["telegram_id"],
        unique=True,
        sqlite_where=sa.text("telegram_id IS NOT NULL"),
        postgresql_where=sa.text("telegram_id IS NOT NULL"),
    )
    op.create_index(
        "ix_customer_username",
        "customer",
        ["username"],
        sqlite_where=sa.text("username IS NOT NULL"),
        postgresql_where=sa.text("username IS NOT NULL"),
    )
    op.create_table(
        "device",
        sa.Column("id", ID, nullable=False),
        sa.Column("product", sa.String(), nullable=False),
        sa.Column("hash", sa.String(), nullable=False),
        sa.Column("lookup", BYTEWISE, nullable=False),
        sa.Column("details", sa.JSON(), nullable=False),
        sa.Column("first_seen_at", TIME, nullable=False),
        sa.Column("last_seen_at", TIME, nullable=False),
        sa.Column("forget_at", TIME, nullable=True),
        sa.Column("suspicion", sa.String(), nullable=True),
        sa.Column("related", sa.JSON(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("attempted_at", TIME, nullable=True),
        sa.Column("refused_files", sa.JSON(), nullable=False),
        sa.Column("block", sa.String(), nullable=True),
        sa.Column("trial_allowed", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_device")),
    )
    op.create_index(
        "ix_device_forget_at",
        "device",
        ["forget_at"],
        sqlite_where=sa.text("forget_at IS NOT NULL"),
        postgresql_where=sa.text("forget_at IS NOT NULL"),
    )
    op.create_index("ix_device_lookup_product", "device", ["lookup", "product"], unique=True)
    op.create_index(
        "ix_device_suspicion",
        "device",
        ["suspicion"],
        sqlite_where=sa.text("suspicion IS NOT NULL"),
        postgresql_where=sa.text("suspicion IS NOT NULL"),
    )
    op.create_table(
        "inbox",
        sa.Column("id", ID, nullable=False),
        sa.Column("bot_id", sa.BigInteger(), nullable=False),
        sa.Column("update_id", sa.BigInteger(), nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("update", sa.String(), nullable=False),
        sa.Column("received_at", TIME, nullable=False),
        sa.Column("done_at", TIME, nullable=True),
        sa.Column("error", sa.String(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_inbox")),
    )
    op.create_index(
        "ix_inbox_done_at",
        "inbox",
        ["done_at"],
        sqlite_where=sa.text("done_at IS NOT NULL"),
        postgresql_where=sa.text("done_at IS NOT NULL"),
    )
    op.create_index(
        "ix_inbox_id",
        "inbox",
        ["id"],
        sqlite_where=sa.text("done_at IS NULL"),
        postgresql_where=sa.text("done_at IS NULL"),
    )
    op.create_index(
        "ix_inbox_id_chat_id",
        "inbox",
        ["id", "chat_id"],
        sqlite_where=sa.text("error IS NOT NULL"),
        postgresql_where=sa.text("error IS NOT NULL"),
    )
    op.create_index("ix_inbox_update_id_bot_id", "inbox", ["update_id", "bot_id"], unique=True)
    op.create_table(
        "knownkey",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("product", sa.String(), nullable=False),
        sa.Column("added_at", TIME, nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_knownkey")),
    )
    op.create_table(
        "memo",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("value", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_memo")),
    )
    op.create_table(
        "outbox",
        sa.Column("id", ID, nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("priority", sa.Integer(), nullable=False),
        sa.Column("method", sa.String(), nullable=True),
        sa.Column("notice", sa.String(), nullable=True),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column("data", sa.JSON(), nullable=False),
        sa.Column("file_name", sa.String(), nullable=True),
        sa.Column("file", sa.LargeBinary(), nullable=True),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("done_at", TIME, nullable=True),
        sa.Column("error", sa.String(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_outbox")),
    )
    op.create_index(
        "ix_outbox_chat_id_id",
        "outbox",
        ["chat_id", "id"],
        sqlite_where=sa.text("done_at IS NULL"),
        postgresql_where=sa.text("done_at IS NULL"),
    )
    op.create_index(
        "ix_outbox_done_at",
        "outbox",
        ["done_at"],
        sqlite_where=sa.text("done_at IS NOT NULL"),
        postgresql_where=sa.text("done_at IS NOT NULL"),
    )
    op.create_index(
        "ix_outbox_priority_id",
        "outbox",
        ["priority", "id"],
        sqlite_where=sa.text("done_at IS NULL"),
        postgresql_where=sa.text("done_at IS NULL"),
    )
    op.create_table(
        "hardwaremark",
        sa.Column("device_id", ID, nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("value", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["device_id"], ["device.id"], name=op.f("fk_hardwaremark_device_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("device_id", "kind", "value", name=op.f("pk_hardwaremark")),
    )
    op.create_index("ix_hardwaremark_value", "hardwaremark", ["value"])
    op.create_table(
        "license",
        sa.Column("id", BYTEWISE, nullable=False),
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("lookup", BYTEWISE, nullable=False),
        sa.Column("product", sa.String(), nullable=False),
        sa.Column("plan", sa.String(), nullable=False),
        sa.Column("terms", sa.JSON(), nullable=False),
        sa.Column("days", sa.Integer(), nullable=True),
        sa.Column("state", sa.String(), nullable=False),
        sa.Column("owner_id", ID, nullable=True),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("starts_at", TIME, nullable=True),
        sa.Column("ends_at", TIME, nullable=True),
        sa.Column("used", sa.Boolean(), nullable=False),
        sa.Column("merged_into", BYTEWISE, nullable=True),
        sa.Column("trial_device_id", ID, nullable=True),
        sa.Column("trial_network", sa.String(), nullable=True),
        sa.Column("reminded_at", TIME, nullable=True),
        sa.Column("remind_at", TIME, nullable=True),
        sa.Column("usage", sa.BigInteger(), nullable=False),
        sa.Column("networks", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["merged_into"], ["license.id"], name=op.f("fk_license_merged_into"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["customer.id"], name=op.f("fk_license_owner_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["trial_device_id"], ["device.id"], name=op.f("fk_license_trial_device_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_license")),
    )
    op.create_index("ix_license_created_at_id", "license", ["created_at", "id"])
    op.create_index(
        "ix_license_ends_at",
        "license",
        ["ends_at"],
        sqlite_where=sa.text("ends_at IS NOT NULL"),
        postgresql_where=sa.text("ends_at IS NOT NULL"),
    )
    op.create_index("ix_license_lookup", "license", ["lookup"], unique=True)
    op.create_index(
        "ix_license_merged_into",
        "license",
        ["merged_into"],
        sqlite_where=sa.text("merged_into IS NOT NULL"),
        postgresql_where=sa.text("merged_into IS NOT NULL"),
    )
    op.create_index(
        "ix_license_owner_id",
        "license",
        ["owner_id"],
        sqlite_where=sa.text("owner_id IS NOT NULL"),
        postgresql_where=sa.text("owner_id IS NOT NULL"),
    )
    op.create_index(
        "ix_license_product_state",
        "license",
        ["product", "state"],
        sqlite_where=sa.text("state != 'active'"),
        postgresql_where=sa.text("state != 'active'"),
    )
    op.create_index(
        "ix_license_remind_at",
        "license",
        ["remind_at"],
        sqlite_where=sa.text("remind_at IS NOT NULL"),
        postgresql_where=sa.text("remind_at IS NOT NULL"),
    )
    op.create_index(
        "ix_license_trial_device_id",
        "license",
        ["trial_device_id"],
        sqlite_where=sa.text("trial_device_id IS NOT NULL"),
        postgresql_where=sa.text("trial_device_id IS NOT NULL"),
    )
    op.create_index(
        "ix_license_trial_network",
        "license",
        ["trial_network"],
        sqlite_where=sa.text("trial_network IS NOT NULL"),
        postgresql_where=sa.text("trial_network IS NOT NULL"),
    )
    op.create_table(
        "sighting",
        sa.Column("id", ID, nullable=False),
        sa.Column("customer_id", ID, nullable=False),
        sa.Column("device_id", ID, nullable=False),
        sa.Column("product", sa.String(), nullable=False),
        sa.Column("request", sa.JSON(), nullable=False),
        sa.Column("seen_at", TIME, nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_sighting_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["device_id"], ["device.id"], name=op.f("fk_sighting_device_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sighting")),
    )
    op.create_index("ix_sighting_customer_id_device_id", "sighting", ["customer_id", "device_id"])
    op.create_index("ix_sighting_device_id", "sighting", ["device_id"])
    op.create_table(
        "ticket",
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("purpose", sa.String(), nullable=False),
        sa.Column("customer_id", ID, nullable=True),
        sa.Column("expires_at", TIME, nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_ticket_customer_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_ticket")),
    )
    op.create_index(
        "ix_ticket_customer_id",
        "ticket",
        ["customer_id"],
        sqlite_where=sa.text("customer_id IS NOT NULL"),
        postgresql_where=sa.text("customer_id IS NOT NULL"),
    )
    op.create_index("ix_ticket_expires_at", "ticket", ["expires_at"])
    op.create_table(
        "apikey",
        sa.Column("id", ID, nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("hint", sa.String(), nullable=False),
        sa.Column("license_id", BYTEWISE, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.ForeignKeyConstraint(
            ["license_id"], ["license.id"], name=op.f("fk_apikey_license_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_apikey")),
        sa.UniqueConstraint("digest", name=op.f("uq_apikey_digest")),
    )
    op.create_index("ix_apikey_license_id", "apikey", ["license_id"])
    op.create_table(
        "event",
        sa.Column("id", ID, nullable=False),
        sa.Column("at", TIME, nullable=False),
        sa.Column("action", sa.String(), nullable=False),
        sa.Column("actor", sa.String(), nullable=False),
        sa.Column("door", sa.String(), nullable=False),
        sa.Column("address", sa.String(), nullable=True),
        sa.Column("reason", sa.String(), nullable=True),
        sa.Column("license_id", BYTEWISE, nullable=True),
        sa.Column("device_id", ID, nullable=True),
        sa.Column("customer_id", ID, nullable=True),
        sa.Column("details", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_event_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["device_id"], ["device.id"], name=op.f("fk_event_device_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["license_id"], ["license.id"], name=op.f("fk_event_license_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_event")),
    )
    op.create_index("ix_event_action_at", "event", ["action", "at"])
    op.create_index(
        "ix_event_customer_id",
        "event",
        ["customer_id"],
        sqlite_where=sa.text("customer_id IS NOT NULL"),
        postgresql_where=sa.text("customer_id IS NOT NULL"),
    )
    op.create_index(
        "ix_event_device_id",
        "event",
        ["device_id"],
        sqlite_where=sa.text("device_id IS NOT NULL"),
        postgresql_where=sa.text("device_id IS NOT NULL"),
    )
    op.create_index(
        "ix_event_license_id",
        "event",
        ["license_id"],
        sqlite_where=sa.text("license_id IS NOT NULL"),
        postgresql_where=sa.text("license_id IS NOT NULL"),
    )
    op.create_table(
        "holder",
        sa.Column("customer_id", ID, nullable=False),
        sa.Column("license_id", BYTEWISE, nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_holder_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["license_id"], ["license.id"], name=op.f("fk_holder_license_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("customer_id", "license_id", name=op.f("pk_holder")),
    )
    op.create_index("ix_holder_license_id", "holder", ["license_id"])
    op.create_table(
        "offer",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("customer_id", ID, nullable=False),
        sa.Column("product", sa.String(), nullable=False),
        sa.Column("plan", sa.String(), nullable=False),
        sa.Column("sold", sa.JSON(), nullable=False),
        sa.Column("stars", sa.Integer(), nullable=False),
        sa.Column("replaces_id", BYTEWISE, nullable=True),
        sa.Column("created_at", TIME, nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_offer_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["replaces_id"], ["license.id"], name=op.f("fk_offer_replaces_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_offer")),
    )
    op.create_index("ix_offer_customer_id", "offer", ["customer_id"])
    op.create_index(
        "ix_offer_replaces_id",
        "offer",
        ["replaces_id"],
        sqlite_where=sa.text("replaces_id IS NOT NULL"),
        postgresql_where=sa.text("replaces_id IS NOT NULL"),
    )
    op.create_table(
        "payment",
        sa.Column("id", ID, nullable=False),
        sa.Column("charge_id", sa.String(), nullable=False),
        sa.Column("customer_id", ID, nullable=False),
        sa.Column("stars", sa.Integer(), nullable=False),
        sa.Column("paid_at", TIME, nullable=False),
        sa.Column("outcome", sa.String(), nullable=False),
        sa.Column("refunded_at", TIME, nullable=True),
        sa.Column("license_id", BYTEWISE, nullable=True),
        sa.Column("days", sa.Integer(), nullable=True),
        sa.Column("ends_at", TIME, nullable=True),
        sa.Column("credit", sa.Integer(), nullable=False),
        sa.Column("extra_days", sa.Integer(), nullable=False),
        sa.Column("carried_to", ID, nullable=True),
        sa.Column("carried_stars", sa.Integer(), nullable=False),
        sa.Column("carried_days", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["carried_to"], ["payment.id"], name=op.f("fk_payment_carried_to"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_payment_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["license_id"], ["license.id"], name=op.f("fk_payment_license_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_payment")),
    )
    op.create_index(
        "ix_payment_carried_to",
        "payment",
        ["carried_to"],
        sqlite_where=sa.text("carried_to IS NOT NULL"),
        postgresql_where=sa.text("carried_to IS NOT NULL"),
    )
    op.create_index("ix_payment_charge_id", "payment", ["charge_id"], unique=True)
    op.create_index("ix_payment_customer_id", "payment", ["customer_id"])
    op.create_index(
        "ix_payment_license_id",
        "payment",
        ["license_id"],
        sqlite_where=sa.text("license_id IS NOT NULL"),
        postgresql_where=sa.text("license_id IS NOT NULL"),
    )
    op.create_index("ix_payment_paid_at", "payment", ["paid_at"])
    op.create_table(
        "receipt",
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("request", sa.String(), nullable=False),
        sa.Column("license_id", BYTEWISE, nullable=False),
        sa.Column("expires_at", TIME, nullable=True),
        sa.ForeignKeyConstraint(
            ["license_id"], ["license.id"], name=op.f("fk_receipt_license_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_receipt")),
    )
    op.create_index(
        "ix_receipt_expires_at",
        "receipt",
        ["expires_at"],
        sqlite_where=sa.text("expires_at IS NOT NULL"),
        postgresql_where=sa.text("expires_at IS NOT NULL"),
    )
    op.create_index("ix_receipt_license_id", "receipt", ["license_id"])
    op.create_table(
        "renewal",
        sa.Column("id", ID, nullable=False),
        sa.Column("offer_id", sa.String(), nullable=False),
        sa.Column("customer_id", ID, nullable=False),
        sa.Column("license_id", BYTEWISE, nullable=False),
        sa.Column("first_charge_id", sa.String(), nullable=False),
        sa.Column("due_at", TIME, nullable=False),
        sa.Column("stopped", sa.Boolean(), nullable=False),
        sa.Column("paused", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_renewal_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["license_id"], ["license.id"], name=op.f("fk_renewal_license_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_renewal")),
    )
    op.create_index("ix_renewal_license_id", "renewal", ["license_id"])
    op.create_index(op.f("ix_renewal_offer_id"), "renewal", ["offer_id"])
    op.create_table(
        "seat",
        sa.Column("id", ID, nullable=False),
        sa.Column("license_id", BYTEWISE, nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("name", BYTEWISE, nullable=False),
        sa.Column("later_name", sa.String(), nullable=True),
        sa.Column("device_id", ID, nullable=True),
        sa.Column("customer_id", ID, nullable=True),
        sa.Column("request", sa.JSON(), nullable=False),
        sa.Column("taken_at", TIME, nullable=False),
        sa.Column("freed_at", TIME, nullable=True),
        sa.Column("moved", sa.Boolean(), nullable=False),
        sa.Column("file_ends_at", TIME, nullable=True),
        sa.Column("refresh_at", TIME, nullable=True),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_seat_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["device_id"], ["device.id"], name=op.f("fk_seat_device_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["license_id"], ["license.id"], name=op.f("fk_seat_license_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_seat")),
    )
    op.create_index(
        "ix_seat_device_id",
        "seat",
        ["device_id"],
        sqlite_where=sa.text("device_id IS NOT NULL"),
        postgresql_where=sa.text("device_id IS NOT NULL"),
    )
    op.create_index("ix_seat_license_id", "seat", ["license_id"])
    op.create_index(
        "ix_seat_name",
        "seat",
        ["name"],
        sqlite_where=sa.text("kind = 'domain'"),
        postgresql_where=sa.text("kind = 'domain'"),
    )
    op.create_index(
        "ix_seat_refresh_at",
        "seat",
        ["refresh_at"],
        sqlite_where=sa.text("refresh_at IS NOT NULL"),
        postgresql_where=sa.text("refresh_at IS NOT NULL"),
    )
    op.create_table(
        "approval",
        sa.Column("id", ID, nullable=False),
        sa.Column("matter", sa.String(), nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("customer_id", ID, nullable=True),
        sa.Column("device_id", ID, nullable=True),
        sa.Column("license_id", BYTEWISE, nullable=True),
        sa.Column("seat_id", ID, nullable=True),
        sa.Column("request", sa.JSON(), nullable=False),
        sa.Column("message", sa.String(), nullable=False),
        sa.Column("decided_at", TIME, nullable=True),
        sa.Column("decided_by", sa.String(), nullable=True),
        sa.Column("approved", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_approval_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["device_id"], ["device.id"], name=op.f("fk_approval_device_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["license_id"], ["license.id"], name=op.f("fk_approval_license_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["seat_id"], ["seat.id"], name=op.f("fk_approval_seat_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_approval")),
    )
    op.create_index(
        "ix_approval_device_id",
        "approval",
        ["device_id"],
        sqlite_where=sa.text("device_id IS NOT NULL"),
        postgresql_where=sa.text("device_id IS NOT NULL"),
    )
    op.create_index(
        "ix_approval_id",
        "approval",
        ["id"],
        sqlite_where=sa.text("decided_at IS NULL"),
        postgresql_where=sa.text("decided_at IS NULL"),
    )
    op.create_index(
        "ix_approval_license_id",
        "approval",
        ["license_id"],
        sqlite_where=sa.text("license_id IS NOT NULL"),
        postgresql_where=sa.text("license_id IS NOT NULL"),
    )
    op.create_table(
        "login",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("customer_id", ID, nullable=False),
        sa.Column("seat_id", ID, nullable=False),
        sa.Column("network", sa.String(), nullable=True),
        sa.Column("flagged_network", sa.String(), nullable=True),
        sa.Column("generation", sa.Integer(), nullable=False),
        sa.Column("rotated_at", TIME, nullable=False),
        sa.Column("expires_at", TIME, nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customer.id"], name=op.f("fk_login_customer_id"), **AT_COMMIT
        ),
        sa.ForeignKeyConstraint(
            ["seat_id"], ["seat.id"], name=op.f("fk_login_seat_id"), **AT_COMMIT
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_login")),
    )
    op.create_index("ix_login_customer_id", "login", ["customer_id"])
    op.create_index("ix_login_expires_at", "login", ["expires_at"])
