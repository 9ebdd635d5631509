"""Why an admin's action was refused, in the reader's language.

The English messages repeat the words of `refusal_causes`, and of the checks behind an edit.
"""

from licensing.errors import Code, Refused
from licensing.messages.languages import DEFAULT, Texts
from licensing.messages.refusal_causes import cause_of
from web.panel.wording import word

_FACTS = ("known", "seats", "email", "app_id", "field", "status", "shop", "charge", "role")


def explain(texts: Texts, refusal: Refused) -> str:
    return texts.plain("not-done", cause=cause(texts, refusal))


def cause(texts: Texts, refusal: Refused) -> str:
    """One that no action in the panel meets has no message, and stays in English."""
    facts = {name: str(refusal.facts.get(name, "")) for name in _FACTS}
    facts["asked"] = repr(refusal.facts.get("asked", ""))
    facts["cause"] = translated(texts, str(refusal.facts.get("cause", "")))
    if texts.language != DEFAULT:
        facts["field"] = word(texts, "label", facts["field"])
        facts["status"] = word(texts, "status", facts["status"])
    if refusal.code == Code.FORBIDDEN and (days := refusal.facts.get("days")) is not None:
        return texts.plain("goodwill-left", days=days)
    try:
        return texts.plain(f"cause-{refusal.code.lower().replace('_', '-')}", **facts)
    except KeyError:
        return cause_of(refusal)


def translated(texts: Texts, english: str) -> str:
    """The words of a check behind an edit."""
    return texts.translated("why-", english)
