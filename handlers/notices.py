"""Wording the notices that operations leave in the outbox."""

from collections.abc import AsyncGenerator, Mapping
from contextlib import aclosing
from typing import Any

from db.tables import Outgoing
from handlers import daily_backup, sent_files
from handlers.admin import conversations, exports, plan_terms, stats
from handlers.buttons import AddSeats, ApiKeys, AskSupport, Domains
from handlers.customer.appeals import appeal_button
from handlers.customer.licenses import mute_button, renew_button
from handlers.replies import Keyboard, Reply, attached, button, paragraphs, texts_in
from handlers.staff.alerts import Seen
from licensing.desk import Desk
from licensing.messages.languages import Texts
from licensing.messages.notices import FOR_STAFF, REMINDERS, Notice
from licensing.roles import allows
from licensing.staff import admins
from licensing.staff.alerts import recipient_of
from licensing.work import ITSELF, Actor

# These show how things stand when they are sent, and so read the database.
_LIVE = {
    Notice.STATS: stats.figures,
    Notice.CHART: stats.chart,
    Notice.TERMS_PREVIEW: plan_terms.preview,
}

# What a notice lacks if an earlier release queued it.
LATER_FACTS: dict[str, Any] = {
    "grace_ends_at": None,
    "shop": None,
    "updates_end_at": None,
    "first_use": None,
}


async def word(desk: Desk, row: Outgoing) -> AsyncGenerator[Reply, None]:
    texts, notice, facts = texts_in(row.language), Notice(row.notice or ""), LATER_FACTS | row.data
    if (reader := await _reader_of(desk, row)) is None:
        return
    if notice == Notice.EXPORT:
        async with aclosing(exports.files(desk, texts, facts["listing"])) as parts:
            async for part in parts:
                yield part
    elif notice in (Notice.QUESTION, Notice.APPROVAL):
        async for part in conversations.question(desk, texts, facts, reader):
            yield part
    elif notice == Notice.BACKUP:
        if backup := await daily_backup.message(desk, texts, facts, row.chat_id):
            yield backup
    elif notice == Notice.FILES_SENT:
        yield await sent_files.report(desk, texts, facts)
    elif notice in _LIVE:
        async with desk.look(reader) as work:
            reply = await _LIVE[notice](work, texts, facts)
        yield reply
    else:
        # A device's first step is a message of its own, which is left out if its file is sent.
        first_use = facts["first_use"] not in (None, "devices") and texts.say("first-use", facts)
        yield Reply(
            paragraphs(texts.say(f"notice-{name_of(notice, facts)}", facts), first_use or None),
            _keyboard(texts, notice, facts),
            row.attachment,
        )
        if facts.get("attachment"):
            yield attached(facts["attachment"])


def alert_text(language: str, notice: str, facts: Mapping[str, Any]) -> str:
    """A kept alert in words, as HTML."""
    return texts_in(language).say(f"notice-{notice}", LATER_FACTS | dict(facts))


async def _reader_of(desk: Desk, row: Outgoing) -> Actor | None:
    """Who reads a notice, or None if their role has stopped allowing it since it was queued."""
    if (needed := FOR_STAFF.get(Notice(row.notice or ""))) is None:
        return ITSELF
    async with desk.look() as work:
        reader = await recipient_of(work, row)
    if reader is None or not allows(reader.staff_role, needed):
        return None
    return admins.actor_for(reader, "chat")


def name_of(notice: Notice, facts: Mapping[str, Any]) -> str:
    """That of its words. A reminder about a license that never ends is about its updates."""
    about_updates = notice in REMINDERS and facts["ends_at"] is None
    return f"{notice}-updates" if about_updates else notice


def _keyboard(texts: Texts, notice: Notice, facts: Mapping[str, Any]) -> Keyboard:
    if alert_id := facts.get("alert_id"):
        return [[button(texts.plain("button-seen"), Seen(alert_id=alert_id))]]
    match notice:
        case Notice.FILE if facts.get("open_url"):
            return [[{"text": texts.plain("button-open-app", **facts), "url": facts["open_url"]}]]
        case Notice.REMINDER | Notice.ENDED:
            return [[renew_button(texts, facts), mute_button(texts, False)]]
        case Notice.PAID | Notice.SOLD if facts["first_use"] == "sites":
            return [
                [button(texts.plain("button-domains"), Domains(license_id=facts["license_id"]))]
            ]
        case Notice.PAID | Notice.SOLD if facts["first_use"] == "units":
            return [
                [button(texts.plain("button-api-keys"), ApiKeys(license_id=facts["license_id"]))]
            ]
        case Notice.REVOKED | Notice.SUSPENDED | Notice.DISPUTED | Notice.BLOCKED | Notice.BANNED:
            return [[appeal_button(texts, facts)]]
        case Notice.SEATS_ENDING:
            more = AddSeats(license_id=facts["license_id"])
            return [[button(texts.plain("button-more-seats", kind="seats"), more)]]
        case Notice.ANSWERED:
            return [[button(texts.plain("button-reply"), AskSupport())]]
    return ()
