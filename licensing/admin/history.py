"""The history as sentences in the reader's language. All of it is plain text."""

import re
from collections.abc import Mapping
from typing import Any

from db.tables import ApprovalKind
from licensing.messages.languages import DEFAULT, LOCALES, Texts
from licensing.roles import Permission
from licensing.work import ITSELF, Actor

_ENGLISH = dict(
    re.findall(r"(?m)^([\w-]+) = (.*)", (LOCALES / DEFAULT / "history.ftl").read_text("utf-8"))
)
_STEPS = ("queued", "continued", "approved", "declined", "closed")
ACTIONS = (
    *(name.removeprefix("event-") for name in _ENGLISH if name.startswith("event-")),
    *(
        f"{matter}-{step}"
        for matter in ApprovalKind
        for step in _STEPS
        if (step == "closed") <= (matter == ApprovalKind.QUESTION)
    ),
)


def sentence(event: Any, language: str) -> str:
    """The sentence that names an event's action. `event` is an `Event` or its row in a listing."""
    return action_name(event["action"] if isinstance(event, Mapping) else event.action, language)


def action_name(action: str, language: str) -> str:
    texts, (matter, _, step) = Texts(LOCALES, language), action.partition("-")
    if f"event-{action}" in _ENGLISH:
        return texts.plain(f"event-{action}")
    return (
        texts.plain("case", matter=matter, step=step)
        if action in ACTIONS
        else action.replace("-", " ")
    )


def particulars(event: Any, language: str = DEFAULT, reader: Actor = ITSELF) -> str:
    """An event's details on one line: what it concerned, the reason given, and the user agent."""
    details, why = (
        (event["details"], event["reason"])
        if isinstance(event, Mapping)
        else (event.details, event.reason)
    )
    action = event["action"] if isinstance(event, Mapping) else event.action
    is_about_money = "payment" in details or action.startswith(("sale-", "payment-", "partly-"))
    if is_about_money and not reader.may(Permission.FIGURES):
        return ""
    is_message = action == "answered" or action.endswith(("-queued", "-continued"))
    if is_message and not reader.may(Permission.ANSWER):
        return ""
    why = why and reader.sees_text(why)
    change = f"{details['old']} → {details['new']}" if {"old", "new"} <= details.keys() else None
    about = change or details.get("domain") or details.get("seat")
    return " · ".join(
        map(str, filter(None, (about, reason(why, language), details.get("user_agent"))))
    )


def reason(text: str | None, language: str) -> str:
    """Translate the reasons that the desk wrote. What a person typed stays as it is."""
    texts, parts = Texts(LOCALES, language), (text or "").split("; ")
    return "; ".join(texts.translated("reason-", part, value=r"[\w-]+") for part in parts)
