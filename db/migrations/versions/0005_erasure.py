"""What is kept of an erased customer."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("customer", sa.Column("erased_as", sa.String(), nullable=True))
    erased = sa.text("erased_as IS NOT NULL")
    op.create_index(
        "ix_customer_erased_as",
        "customer",
        ["erased_as"],
        sqlite_where=erased,
        postgresql_where=erased,
    )
