"""A desk with many customers, written straight into SQLite, since a million would take hours.

Each has a device, a license, a seat and an event, from some time in the last 300 days. Two in five
have paid for a year, and the others had a trial, which is over. Two in five are e-mail accounts,
one name in ten is Chinese, and one license in ten has a note.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

from bot.scheduler import sweep
from db.text_index import on_sqlite
from licensing.desk import SQLITE_FILE, open_desk

PRODUCT = "moniplan"

_NAMES = ["María García", "Пётр Фёдоров", "สมชาย ใจดี", "John", "Li Wei", "Zoë", "Ann Lee"]
_ROWS = """
PRAGMA synchronous = OFF;
PRAGMA cache_size = -1000000;
BEGIN;
CREATE TEMP TABLE seed AS
WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < {count})
SELECT n, n % 5 < 2 AS paid, lower(hex(randomblob(16))) AS license,
    lower(hex(randomblob(32))) AS hash, lower(hex(randomblob(5))) AS word,
    replace(replace(hex(randomblob(8)), '0', 'X'), '1', 'Y') AS key,
    n % 5 > 2 AS by_mail, json_extract('{names}', '$[' || (n % 7) || ']') AS given,
    iif(n % 10 = 3, char(29579 + n % 97, 23567 + n % 499, 26126 + n % 503), NULL) AS chinese,
    datetime('now', (-300 + 290.0 * n / {count}) || ' days') || '.000000' AS at
FROM numbers;

INSERT INTO customer (id, created_at, telegram_id, username, name, search_name, search_surname,
    email, language, language_chosen, banned, muted, unreachable, dialog, disabled)
SELECT n, at, iif(by_mail, NULL, 1000 + n), iif(by_mail, NULL, 'u' || word),
    coalesce(chinese, given || ' ' || word), coalesce(chinese, lower(given) || ' ' || word), word,
    iif(by_mail, word || n || '@' || iif(n % 2, 'gmail', 'acme-' || (n % 9973)) || '.com', NULL),
    'en', 0, 0, 0, 0, '{{}}', 0 FROM seed;

INSERT INTO device (id, product, hash, lookup, details, first_seen_at, last_seen_at, related,
    attempts, refused_files, trial_allowed)
SELECT n, '{product}', hash, hash,
    json_object('machine_name', 'DESKTOP-' || upper(substr(hash, 20, 7))),
    at, at, '[]', 0, '[]', 0 FROM seed;

INSERT INTO sighting (customer_id, device_id, product, request, seen_at)
SELECT n, n, '{product}', json_object('product', '{product}', 'hash', hash), at FROM seed;

INSERT INTO license (id, key, lookup, product, plan, terms, days, state, owner_id, created_at,
    starts_at, ends_at, used, trial_device_id, reminded_at, remind_at, usage, networks, note)
SELECT license, key, key, '{product}', iif(paid, 'yearly', 'trial'), '{terms}', iif(paid, 365, 7),
    'active', n, at, at, datetime(at, iif(paid, '365 days', '7 days')), 1, iif(paid, NULL, n), at,
    iif(paid, datetime(at, '358 days'), NULL), 0, '[]',
    iif(n % 10, NULL, 'Invoice ' || n || ' was paid by bank transfer') FROM seed;

INSERT INTO seat (license_id, kind, name, device_id, customer_id, request, taken_at, moved)
SELECT license, 'device', hash, n, n, json_object('product', '{product}', 'hash', hash), at, 0
FROM seed;

INSERT INTO payment (charge_id, customer_id, stars, paid_at, outcome, license_id, days, credit,
    extra_days, carried_stars, carried_days)
SELECT hash, n, 1200, at, 'granted', license, 365, 0, 0, 0, 0 FROM seed WHERE paid;

INSERT INTO event (at, action, actor, door, license_id, device_id, customer_id, details)
SELECT at, iif(paid, 'paid', 'trial-started'), 'Sample', 'chat', license, n, n, '{{}}' FROM seed;
COMMIT;
"""
_SAMPLE = """
SELECT license.key, seat.name, customer.username, customer.search_surname
FROM license JOIN seat ON seat.license_id = license.id JOIN customer ON customer.id = owner_id
WHERE license.plan = 'yearly' ORDER BY license.id LIMIT ?
"""


async def seeded(root: Path, count: int) -> Path:
    """The folder of a desk with this many licenses, made unless it is already there."""
    folder = root / str(count)
    if not folder.exists():
        async with open_desk(folder) as desk:
            await sweep(desk)
            terms = json.dumps(desk.catalog.plan(PRODUCT, "yearly").terms())
        with closing(sqlite3.connect(folder / SQLITE_FILE)) as database:
            on_sqlite.drop(database.execute)  # opening the desk builds the index in one go
            facts = {"count": count, "terms": terms, "names": json.dumps(_NAMES)}
            database.executescript(_ROWS.format(product=PRODUCT, **facts))
        async with open_desk(folder):
            pass
    return folder


def sample(folder: Path, count: int) -> list[tuple[str, str, str, str]]:
    """Paid licenses from all over the tables: key, device, and the owner's username and surname."""
    with closing(sqlite3.connect(folder / SQLITE_FILE)) as database:
        return database.execute(_SAMPLE, [count]).fetchall()
