"""Why an admin's action was refused, in the reader's language.

The English messages repeat the words of `refusal_causes`, and of the checks behind an edit.
"""

import re
from functools import cache

from licensing.errors import Refused
from licensing.messages.languages import DEFAULT, Texts
from licensing.messages.refusal_causes import cause_of
from web.pages import LOCALES
from web.panel.wording import word

_FACTS = ("known", "seats", "email", "app_id", "field", "status", "shop", "charge")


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
    try:
        return texts.plain(f"cause-{refusal.code.lower().replace('_', '-')}", **facts)
    except KeyError:
        return cause_of(refusal)


def translated(texts: Texts, english: str) -> str:
    """A check's own words, if a `why-` message has them. Otherwise they stay as they are."""
    for message, pattern in _patterns().items():
        if found := pattern.fullmatch(english):
            return texts.plain(message, n=found[found.lastindex or 0])
    return english


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    source = (LOCALES / DEFAULT / "panel.ftl").read_text("utf-8")
    return {
        message: re.compile(re.escape(words).replace(re.escape("{ $n }"), "(.+)"))
        for message, words in re.findall(r"(?m)^(why-[\w-]+) = (.*)", source)
    }
