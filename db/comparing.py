"""What a newer copy of a desk's database has, that an older copy lacks.

Both are SQLite files at this version's schema, as backups and snapshots always are.
"""

import sqlite3
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from db.database import DatabaseError

Rows = list[tuple[str, ...]]

_SAME_LICENSE = "FROM license n JOIN old.license o USING (id)"
_SAME_CUSTOMER = "FROM customer n JOIN old.customer o USING (id, created_at)"
_OLD_LABEL = "coalesce(o.email, '@' || o.username, o.telegram_id, o.name)"
_IS_LOST = "n.id NOT IN (SELECT id FROM old.license)"
_ANY_DESK = {
    "licenses": f"""
        SELECT n.key, n.product, n.plan, coalesce(c.email, '@' || c.username, c.telegram_id, '')
        FROM license n LEFT JOIN customer c ON c.id = n.owner_id
        WHERE {_IS_LOST} AND n.merged_into IS NULL ORDER BY n.plan = 'trial', n.created_at""",
    "payments": """
        SELECT p.charge_id, coalesce(p.shop, 'telegram'), substr(p.paid_at, 1, 10),
            coalesce(n.id, ''), coalesce(n.key, ''), coalesce(n.holds, '[]')
        FROM payment p LEFT JOIN license n ON n.id = p.license_id
        WHERE p.charge_id NOT IN (SELECT charge_id FROM old.payment) ORDER BY p.id""",
    "signing_keys": """
        SELECT id, product FROM knownkey WHERE id NOT IN (SELECT id FROM old.knownkey)""",
}
_SAME_DESK = {
    "changed": f"""
        SELECT n.key, n.product, n.plan {_SAME_LICENSE} WHERE o.starts_at IS NOT NULL
        AND (n.ends_at IS NOT o.ends_at OR n.terms != o.terms OR n.owner_id IS NOT o.owner_id
            OR n.updates_until IS NOT o.updates_until
            OR n.refunded != o.refunded OR n.state = 'active' AND o.state != n.state)""",
    "withdrawn": """
        SELECT n.key, n.state, n.id, n.holds FROM license n LEFT JOIN old.license o USING (id)
        WHERE n.state != 'active' AND n.merged_into IS NULL AND o.holds IS NOT n.holds
        AND EXISTS (SELECT 1 FROM json_each(n.holds) WHERE value NOT LIKE '%disputed%')""",
    "replaced_keys": f"SELECT o.key, n.key, n.id {_SAME_LICENSE} WHERE n.key != o.key",
    "erased": f"""
        SELECT {_OLD_LABEL}, o.id {_SAME_CUSTOMER}
        WHERE n.erased_as IS NOT NULL AND o.erased_as IS NULL""",
    "erased_addresses": """
        SELECT digest, erased_at FROM erasedaddress
        WHERE digest NOT IN (SELECT digest FROM old.erasedaddress)""",
    "banned": """
        SELECT coalesce('@' || n.username, n.telegram_id), n.telegram_id
        FROM customer n LEFT JOIN old.customer o USING (telegram_id)
        WHERE n.banned AND n.telegram_id IS NOT NULL AND NOT coalesce(o.banned, 0)""",
    "disabled": f"SELECT {_OLD_LABEL}, o.id {_SAME_CUSTOMER} WHERE n.disabled AND NOT o.disabled",
    "blocked": """
        SELECT n.product, n.hash FROM device n LEFT JOIN old.device o USING (lookup, product)
        WHERE n.block = 'admin' AND o.block IS NOT 'admin'""",
    "staff": f"""
        SELECT {_OLD_LABEL}, o.id, CASE WHEN n.admin IS NULL THEN '' ELSE n.role END
        {_SAME_CUSTOMER}
        WHERE o.admin != 'settings' AND (n.admin IS NULL OR n.role NOT IN (o.role, 'owner'))""",
    "admin_tokens": """
        SELECT name, digest FROM old.admintoken
        WHERE digest NOT IN (SELECT digest FROM admintoken)""",
    "api_keys": """
        SELECT hint, digest FROM old.apikey WHERE digest NOT IN (SELECT digest FROM apikey)""",
}
_IS_SAME_DESK = "SELECT 1 FROM memo JOIN old.memo o USING (name, value) WHERE name = 'secret'"


@dataclass(frozen=True)
class Losses:
    """What the older copy lacks. Each row holds, as text, the columns that its query selects."""

    same_desk: bool
    licenses: Rows  # key, product, plan, owner
    payments: Rows  # charge, shop, day, and its license's id, key and holds
    signing_keys: Rows  # id, product
    changed: Rows = field(default_factory=list)  # key, product, plan
    withdrawn: Rows = field(default_factory=list)  # key, state, id, holds
    replaced_keys: Rows = field(default_factory=list)  # old key, new key, id
    erased: Rows = field(default_factory=list)  # customer, id
    disabled: Rows = field(default_factory=list)  # customer, id
    erased_addresses: Rows = field(default_factory=list)  # digest, time
    banned: Rows = field(default_factory=list)  # customer, Telegram id
    blocked: Rows = field(default_factory=list)  # product, hash
    admin_tokens: Rows = field(default_factory=list)  # name, digest
    api_keys: Rows = field(default_factory=list)  # last characters, digest
    staff: Rows = field(default_factory=list)  # person, id, their later role if they have one


def losses(newer: Path, older: Path) -> Losses:
    try:
        return _losses(newer, older)
    except sqlite3.Error as error:
        raise DatabaseError(f"the database is damaged: {error}") from None


def _losses(newer: Path, older: Path) -> Losses:
    with closing(sqlite3.connect(newer)) as both:
        both.execute("ATTACH DATABASE ? AS old", [str(older)])
        same_desk = both.execute(_IS_SAME_DESK).fetchone() is not None
        found = {
            name: [tuple(map(str, row)) for row in both.execute(query)]
            for name, query in (_ANY_DESK | _SAME_DESK if same_desk else _ANY_DESK).items()
        }
    return Losses(same_desk, **found)
