"""What tells the items of a shop's subscription apart, and how each was charged."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    for name in ("item", "line_id"):
        op.add_column("sale", sa.Column(name, sa.String()))
    for name in ("free", "prorated", "added"):
        op.add_column(
            "sale", sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
        )
    op.execute("UPDATE sale SET prorated = true WHERE kind = 'change'")
