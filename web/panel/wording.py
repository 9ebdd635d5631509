"""The panel's words for stored values, such as a status or a term, in the reader's language."""

import re
from datetime import date, datetime
from functools import partial

from babel.dates import format_skeleton

from db.tables import License, State
from licensing.admin import history
from licensing.licenses import held_seats, standing
from licensing.messages.languages import Texts
from licensing.roles import Permission
from licensing.sales import money, refunds
from licensing.work import ITSELF, Actor
from web.pages import moment

_NAMELESS = ("an app", "a visitor", "operator")


def word(texts: Texts, kind: str, value: str) -> str:
    """The message `kind-value`. A value that has none, such as a vendor's own, is spelled out."""
    try:
        return texts.plain(f"{kind}-{re.sub('[_ ]', '-', value.lower())}")
    except KeyError:
        return value.lower().replace("_", " ")


def actor(texts: Texts, name: str) -> str:
    """A person's name stays as it is."""
    return word(texts, "actor", name) if name in _NAMELESS else name


def validity(texts: Texts, license: License) -> str:
    if license.ends_at:
        return texts.plain("valid-until", end=moment(license.ends_at))
    if standing.is_lifetime(license) and license.updates_until:
        return texts.plain("valid-with-updates", end=moment(license.updates_until))
    if standing.is_lifetime(license):
        return texts.plain("valid-for-life")
    return texts.plain("valid-from-first-use", days=license.days)


def chart_date(texts: Texts, day: date, monthly: bool) -> str:
    return format_skeleton("yMMM" if monthly else "MMMd", day, locale=_locale(texts))


def for_templates(texts: Texts, reader: Actor = ITSELF) -> dict[str, object]:
    """The functions that the panel's templates word things with. All give plain text."""
    language, sees_money = texts.language, reader.may(Permission.FIGURES)
    return {
        "word": partial(word, texts),
        "label": partial(word, texts, "label"),
        "labels": lambda *names: [word(texts, "label", name) for name in names],
        "actor": partial(actor, texts),
        "validity": partial(validity, texts),
        "chart_date": partial(chart_date, texts),
        "sentence": partial(history.sentence, language=language),
        "particulars": partial(history.particulars, language=language, reader=reader),
        "action_name": partial(history.action_name, language=language),
        "reason": partial(history.reason, language=language),
        "amount": refunds.amount_of if sees_money else _hidden,
        "money": money.written if sees_money else _hidden,
        "seat_label": partial(held_seats.label_of, language=language),
        "status_of": _status,
    }


def _hidden(*_: object) -> str:
    return "•••"


def _status(license: License, now: datetime) -> str:
    """As the lists have it, where a key that nobody has used is not yet active."""
    status = standing.status(license, now)
    return "unused" if status == State.ACTIVE and license.starts_at is None else status


def _locale(texts: Texts) -> str:
    return texts.language.replace("-", "_")
