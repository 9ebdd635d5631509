"""Wording a notice as an e-mail, in text and in HTML."""

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from email.headerregistry import Address
from email.message import EmailMessage
from typing import Any

from bot.sending.envelopes import addressed, named
from db.queries import credentials, licenses
from db.tables import Customer, Outgoing
from handlers.notices import LATER_FACTS, name_of
from handlers.replies import texts_in
from licensing.messages import links
from licensing.messages.languages import Texts
from licensing.messages.notices import REMINDERS, WITH_KEY, Notice
from licensing.people import linking
from licensing.sales import pay_links
from licensing.work import Work

_NOT_THEIRS = (Notice.PAID_FOR_ANOTHER, Notice.MEMBER_REMOVED)
SECRET_LINKS = (Notice.SIGN_IN_LINK, Notice.CHOOSE_PASSWORD, Notice.LINK_CHAT, Notice.PANEL_LINK)
_OWN_SUBJECT = (Notice.QUESTION, Notice.APPROVAL, Notice.SALE, Notice.DIGEST)
_PARTS = (
    "is_file_missing",
    "conversation",
    "key",
    "next",
    "bot",
    "password_link",
    "shop",
    "seats_link",
    "billing",
    "portal",
    "support",
    "mute",
)
_LINK = re.compile(r'<a href="([^"]*)">(.*?)</a>')
_PAGE = (
    '<!doctype html><html lang="{language}"><head><meta charset="utf-8">'
    '<meta name="viewport" content="width=device-width, initial-scale=1"></head>'
    '<body style="font: 16px/1.5 system-ui, sans-serif; max-width: 36em; margin: 1.5em auto; '
    'padding: 0 1em; overflow-wrap: anywhere">\n{body}\n</body></html>'
)


async def compose(
    work: Work,
    row: Outgoing,
    customer: Customer,
    sender: Address,
    said: Sequence[str] | None = None,
    file: tuple[str, bytes] | None = None,
) -> EmailMessage:
    """`said` are the words of a notice to the staff, and `file` is the notice's attachment."""
    texts, notice = texts_in(row.language), Notice(row.notice or "")
    facts = LATER_FACTS | {"product": None} | row.data
    facts |= {"vendor": work.catalog.vendor_name, "notice": name_of(notice, facts)}
    facts |= await _links(work, notice, facts, customer)
    facts["is_file_missing"] = bool(facts.get("attachment")) and file is None
    if notice == Notice.ROLE:
        parts = [texts.say("mail-role", facts)]
    elif said:
        is_alert = notice not in _OWN_SUBJECT
        facts["notice"] = "alert" if is_alert else notice
        page = "pending" if "approval_id" in facts else "alerts" if is_alert else ""
        parts = [*said, texts("mail-part-panel", panel=f"{work.site}/admin/{page}")]
    else:
        parts = list(_paragraphs(texts, notice, facts))

    letter = addressed(
        named(sender.display_name or work.catalog.vendor_name, sender.addr_spec),
        named(customer.name or customer.records[-1].name, customer.email or ""),
        html.unescape(texts.say("mail-subject", facts)),
        work.now,
    )
    letter["Message-ID"] = f"<{row.id}.{row.created_at:%Y%m%d%H%M%S%f}@{sender.domain}>"
    if facts["mute"]:
        letter["List-Unsubscribe"] = f"<{facts['mute']}>"
        letter["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"
    letter.set_content("\n\n".join(map(_as_text, parts)) + "\n")
    body = "\n".join(f'<div style="margin: 1em 0">{part}</div>' for part in map(_as_html, parts))
    letter.add_alternative(_PAGE.format(language=texts.language, body=body), subtype="html")
    if attached := file or row.attachment:
        name, content = attached
        letter.add_attachment(
            content, maintype="application", subtype="octet-stream", filename=name
        )
    return letter


async def _links(
    work: Work, notice: Notice, facts: Mapping[str, Any], customer: Customer
) -> dict[str, object]:
    """The key is looked up now, so that a letter that was held up brings the one that works."""
    license = await licenses.by_id(work.session, facts.get("license_id"))
    key = license.key if license and customer.owns(license) else None
    key, reminds = key if notice in WITH_KEY else None, notice in REMINDERS
    if member := await credentials.member(work.session, facts.get("member_id")):
        key = member.key
    product = work.catalog.products.get(facts.get("product_slug", ""))
    portal = f"{work.site}/account"
    return {
        "key": key,
        "next": key and facts["first_use"],
        "activation": work.site,
        "bot": key
        and await links.to_bot(work, linking.receipt_payload(key, facts.get("link_secret"))),
        "conversation": f"{portal}/help" if notice == Notice.ANSWERED else None,
        "portal": portal if notice not in _NOT_THEIRS else None,
        "billing": links.to_billing(work, license)
        if license and license.renews and notice in (Notice.SOLD, Notice.RENEWED)
        else None,
        "shop": await pay_links.to_renew_or_buy(work, license) if license and reminds else None,
        "seats_link": await pay_links.to_add_seats(work, license, follow_on=True)
        if license and notice == Notice.SEATS_ENDING
        else None,
        "mute": f"{portal}/reminders/{links.mute_token(work, customer)}" if reminds else None,
        "support": product.support if product else None,
    }


def _paragraphs(texts: Texts, notice: Notice, facts: Mapping[str, Any]) -> Iterator[str]:
    """A notice reads as in chat, unless it has words of its own for e-mail."""
    own = f"mail-{notice}"
    yield texts.say(own if texts.has(own) else f"notice-{facts['notice']}", facts)
    if notice in SECRET_LINKS:
        yield texts.say("mail-not-you", facts)
    else:
        for part in _PARTS:
            if facts.get(part):
                yield texts.say(f"mail-part-{part.replace('_', '-')}", facts)
    yield html.escape(facts["vendor"])


def _as_text(part: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", _LINK.sub(r"\2:\n\1", part)))


def _as_html(part: str) -> str:
    return part.replace("\n", "<br>\n")
