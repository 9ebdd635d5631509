"""`license-desk doctor`: checks of a desk's set-up, each with its cure."""

import os
import shlex
import shutil
import stat
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import aclosing
from dataclasses import dataclass
from datetime import timedelta
from email.headerregistry import Address
from email.utils import make_msgid
from pathlib import Path
from typing import Any, Literal

from redis import RedisError
from redis.asyncio import Redis

from bot.chat import webhook
from bot.chat.bot_api import WRONG_TOKEN, Outage, Rejected, Telegram, WrongToken
from bot.ops import backups, health
from bot.sending import envelopes, smtp
from bot.sending.courier import NotSent
from bot.settings import ENV_FILE, Settings, misspelt_settings, reveal, warnings_about
from db.database import DatabaseError
from db.queries import customers, outbox, queues, shops, statistics
from db.tables import Channel
from handlers.replies import Call
from licensing.catalog import TRIAL, content_of, parse_catalog
from licensing.desk import (
    CATALOG_FILE,
    KEYS_FOLDER,
    SQLITE_FILE,
    Desk,
    open_database,
    open_desk,
    system_clock,
)
from licensing.errors import SetupError
from licensing.keys.self_test import failing_keys
from licensing.messages import links
from licensing.people.accounts import is_email
from licensing.shops.inbox import SHOPS

_LOW_DISK = 200 * 1024 * 1024


@dataclass(frozen=True)
class Finding:
    verdict: Literal["ok", "note", "FAIL"]
    topic: str
    text: str


async def examine(settings: Settings, mail_to: str | None = None) -> AsyncIterator[Finding]:
    """With `mail_to`, a test mail is sent to that address."""
    for name, meant in misspelt_settings().items():
        yield Finding("note", "settings", f"{name} in .env is ignored. Did you mean {meant}?")
    for warning in warnings_about(settings):
        yield Finding("note", "settings", warning)
    basics = [_catalog(settings), await _database(settings)]
    for finding in basics:
        yield finding
    if all(finding.verdict != "FAIL" for finding in basics):
        async for finding in _desk(settings):
            yield finding
    for finding in _files(settings):
        yield finding
    async for finding in _telegram(settings):
        yield finding
    if url := reveal(settings.redis_url):
        yield await _redis(url)
    if url := reveal(settings.smtp_url):
        yield await _mail(url, settings, mail_to)
    elif mail_to:
        yield Finding("FAIL", "mail", "there is no server to send by. Set SMTP_URL and MAIL_FROM")


def _catalog(settings: Settings) -> Finding:
    path = settings.data_dir / CATALOG_FILE
    try:
        return Finding("ok", "catalog", ", ".join(parse_catalog(content_of(path)).products))
    except FileNotFoundError:
        return Finding(
            "note", "catalog", f"there is no {path.resolve()}; a new desk gets the starter"
        )
    except (SetupError, OSError) as error:
        return Finding("FAIL", "catalog", f"{error}. Mend {path}; docs/catalog.md lists its keys")


async def _database(settings: Settings) -> Finding:
    file, keys = settings.data_dir / SQLITE_FILE, settings.data_dir / KEYS_FOLDER
    if not (settings.database or file.exists()) and any(keys.glob("*.pem")):
        mend = "Put it back, set DATABASE_URL, or restore a backup"
        return Finding("FAIL", "database", f"there are keys, but no {file}. {mend}")
    try:
        async with open_database(settings.data_dir, settings.database) as database:
            await database.check()
            async with database.read() as session:
                await database.require_writable(session)
            return Finding("ok", "database", "SQLite" if database.is_sqlite else "PostgreSQL")
    except (DatabaseError, OSError) as error:
        mend = "Check DATABASE_URL, the server and the disk, or restore a backup"
        return Finding("FAIL", "database", f"{error}. {mend}")


async def _desk(settings: Settings) -> AsyncIterator[Finding]:
    passphrase = reveal(settings.key_passphrase)
    try:
        async with open_desk(settings.data_dir, settings.database, passphrase=passphrase) as desk:
            findings = [
                *await _products(desk, settings),
                *_keys(desk),
                *await _queues(desk, settings),
                *await _selling(desk, settings),
            ]
    except (SetupError, OSError) as error:
        findings = [Finding("FAIL", "desk", str(error))]
    for finding in findings:
        yield finding


async def _products(desk: Desk, settings: Settings) -> list[Finding]:
    async with desk.look() as work:
        counts = await statistics.licenses_by_plan(work.session, work.now)
    in_use = {product for product, _, status, _ in counts if status in ("active", "unused")}
    products = desk.catalog.products
    gone = "has good licenses, which fail until it is back under that short name"
    found = [Finding("FAIL", "catalog", f"{each} {gone}") for each in sorted(in_use - {*products})]
    found += [Finding("note", "catalog", warning) for warning in desk.catalog.warnings]
    for slug, product in products.items():
        if product.on_request == "trial" and TRIAL not in product.plans:
            mend = 'Add plans.trial, or set on_request = "paid"'
            found.append(Finding("note", "catalog", f"{slug} gives no trials. {mend}"))
        if product.open_url and not any(map(links.is_public, (product.open_url, settings.site()))):
            mend = "Telegram opens only web addresses. Make it one, or set PUBLIC_URL"
            found.append(Finding("note", "catalog", f"{slug}'s open_url gets no button. {mend}"))
    return found


def _keys(desk: Desk) -> Iterator[Finding]:
    failing = failing_keys(desk.keyring, desk.clock())
    for key_id, owner in desk.keyring.owners.items():
        if key_id in failing:
            yield Finding(
                "FAIL", "key", f"{owner} {key_id} does not work; restore it from a backup"
            )
        else:
            yield Finding("ok", "key", f"{owner} {key_id} signs and verifies")


async def _queues(desk: Desk, settings: Settings) -> list[Finding]:
    if settings.bot_token is None:
        return []
    async with desk.look() as work:
        mend = "has not moved for minutes. See that the desk is running, and read its log"
        found = [Finding("FAIL", queue, mend) for queue in await health.stalled_queues(work)]
        if count := await queues.count_set_aside(work.session):
            found.append(Finding("note", "inbox", f"updates set aside: {count}. Send /stuck"))
        if not (settings.admin_ids or await customers.admins(work.session)):
            mend = "there is none. Set ADMIN_IDS, or open the link in the start-up log"
            found.append(Finding("note", "admins", mend))
    return found


def _files(settings: Settings) -> Iterator[Finding]:
    folder = settings.data_dir
    secret = [ENV_FILE, folder / SQLITE_FILE, *(folder / KEYS_FOLDER).glob("*.pem")]
    exposed = [path for path in (*secret, *backups.dailies(settings)) if _is_shared(path)]
    if exposed:
        mend = "chmod 600 " + " ".join(shlex.quote(str(path)) for path in exposed)
        yield Finding("FAIL", "file modes", f"other users may read secrets. Run: {mend}")
    else:
        yield Finding("ok", "file modes", "secrets are private")
    if folder.exists() and (free := shutil.disk_usage(folder).free) < _LOW_DISK:
        yield Finding("FAIL", "disk", f"{free // 2**20} MiB are free at {folder}. Make room")
    newest = max((path.stat().st_mtime for path in backups.dailies(settings)), default=0)
    if settings.backup_to_chat and not (settings.bot_token and settings.backup_keep):
        mend = "It needs BOT_TOKEN, and a BACKUP_KEEP above 0"
        yield Finding("FAIL", "backups", f"BACKUP_TO_CHAT sends nothing. {mend}")
    elif time.time() - newest < timedelta(days=2).total_seconds():
        elsewhere = (
            ", and sent to the admins' chats"
            if settings.backup_to_chat
            else "; copy them off this machine, or set BACKUP_TO_CHAT"
        )
        yield Finding("ok", "backups", f"in {settings.backups}{elsewhere}")
    else:
        mend = "A running desk makes one a day, unless BACKUP_KEEP is 0"
        yield Finding("note", "backups", f"no daily backup is recent. {mend}")


def _is_shared(path: Path) -> bool:
    others = stat.S_IRWXG | stat.S_IRWXO
    return os.name == "posix" and path.exists() and bool(path.stat().st_mode & others)


async def _telegram(settings: Settings) -> AsyncIterator[Finding]:
    if (token := reveal(settings.bot_token)) is None:
        yield Finding("note", "token", "there is none, so Telegram is off. Set BOT_TOKEN")
        return
    try:
        async with aclosing(Telegram(token, settings)) as telegram:
            me = await telegram.call(Call("getMe"))
            hook = await telegram.call(Call("getWebhookInfo"))
    except SetupError as error:
        yield Finding("FAIL", "token", str(error))
    except (WrongToken, Rejected):
        yield Finding("FAIL", "token", WRONG_TOKEN)
    except Outage as error:
        yield Finding(
            "FAIL",
            "token",
            f"Telegram is out of reach ({error}). Check the network or TELEGRAM_PROXY",
        )
    else:
        yield Finding("ok", "token", f"@{me['username']}")
        yield _webhook(settings, hook)
    if (folder := settings.telegram_files_dir) and not os.access(folder, os.R_OK | os.X_OK):
        yield Finding("FAIL", "files", f"{folder} cannot be read. Check TELEGRAM_FILES_DIR")


def _webhook(settings: Settings, hook: dict[str, Any]) -> Finding:
    if hook.get("url", "") != (settings.site() + webhook.PATH if settings.webhook else ""):
        now = "another webhook" if hook.get("url") else "no webhook"
        mend = "Restart the desk, and see that no other program uses this token"
        return Finding("FAIL", "webhook", f"Telegram has {now}, unlike these settings. {mend}")
    if hook.get("pending_update_count") and (error := hook.get("last_error_message")):
        mend = "See that PUBLIC_URL reaches the desk, with a valid certificate"
        return Finding("FAIL", "webhook", f"Telegram cannot deliver: {error}. {mend}")
    return Finding("ok", "webhook", "registered" if settings.webhook else "none; the desk polls")


async def _redis(url: str) -> Finding:
    try:
        async with Redis.from_url(url, socket_timeout=3, socket_connect_timeout=3) as client:
            await client.exists("license-desk")
    except RedisError as error:
        return Finding(
            "FAIL", "redis", f"{error} Check REDIS_URL; limits count per process meanwhile"
        )
    return Finding("ok", "redis", "answers")


async def _mail(url: str, settings: Settings, mail_to: str | None) -> Finding:
    """Sign in and name the sender. Many relays refuse a sender only once they have a letter."""
    connection = smtp.Connection(server := smtp.Server.at(url))
    sender = smtp.sender_in(settings.mail_from or "")
    try:
        if mail_to:
            await _send_test_mail(connection, sender, mail_to.strip())
        else:
            await connection.check(sender.addr_spec)
    except NotSent as error:
        mend = "Check the address" if error.final else "Check SMTP_URL and MAIL_FROM"
        return Finding("FAIL", "mail", f"{error}. {mend}")
    finally:
        await connection.close()
    text = (
        f"{server.host} has taken a test mail for {mail_to}"
        if mail_to
        else f"{server.host} lets {settings.mail_from} begin a mail; --mail-to ADDRESS sends one"
    )
    if not links.is_public(settings.site()):
        return Finding("note", "mail", f"{text}. Its links lead to this machine. Set PUBLIC_URL")
    return Finding("ok", "mail", text)


async def _send_test_mail(connection: smtp.Connection, sender: Address, address: str) -> None:
    try:
        recipient = envelopes.named("", address) if is_email(address) else None
    except ValueError:
        recipient = None
    if recipient is None:
        raise NotSent(f"{address[:80]!r} is not an e-mail address", final=True)
    letter = envelopes.addressed(sender, recipient, "A test from License Desk", system_clock())
    letter["Message-ID"] = make_msgid(domain=sender.domain)
    letter.set_content("If you can read this, your customers' keys can reach them too.\n")
    await connection.send(letter, sender.addr_spec, recipient.addr_spec)


async def _selling(desk: Desk, settings: Settings) -> list[Finding]:
    found, products = [], desk.catalog.products.values()
    for shop in settings.shop_secrets:
        found.append(Finding("ok", shop, f"its webhook is {settings.site()}/shops/{shop}"))
    if found and not any(plan.shop_ids for each in products for plan in each.plans.values()):
        found.append(Finding("note", "shops", "no plan has shop_ids, so every sale will wait"))
    for product, plan in desk.catalog.with_nowhere_to_pay:
        mend = "Give the plan a checkout_url, or the product a shop_url"
        text = f"a card buyer has nowhere to pay for renewing {product}'s plan {plan}. {mend}"
        found.append(Finding("note", "renewals", text))
    if settings.shop_secrets and not settings.smtp_url:
        found.append(Finding("note", "shops", "admins must pass each key on. Set SMTP_URL"))
    if settings.shop_test_sales:
        found.append(Finding("note", "shops", "test sales make real licenses: SHOP_TEST_SALES"))
    async with desk.look() as work:
        for shop in settings.shop_secrets:
            if not await shops.has_snapshot(work.session, shop):
                events = " and ".join(SHOPS[shop].SUBSCRIPTION_EVENTS)
                advice = (
                    f"if you sell subscriptions, add {events} to the webhook. None has come yet"
                )
                found.append(Finding("note", shop, advice))
        if unread := await shops.unread_events(work.session):
            found.append(Finding("FAIL", "shops", f"events unread: {len(unread)}. See the log"))
        for channel in (Channel.MAIL, Channel.EVENT):
            if stuck := await outbox.failing(work.session, channel):
                found.append(Finding("FAIL", channel, f"{stuck.error}, {stuck.tries} times"))
    return found
