"""The languages that the desk speaks, and texts from Fluent files in them."""

import html
import re
import secrets
from collections.abc import Mapping
from datetime import UTC, date, datetime
from functools import cache
from pathlib import Path
from typing import Any

from babel.dates import format_date
from fluent.runtime import FluentBundle, FluentResource

LOCALES = Path(__file__).with_name("locales")  # the texts that chat and the pages share
DEFAULT = "en"
LANGUAGES = {"en": "English", "ru": "Русский", "th": "ไทย", "zh-Hant": "繁體中文"}

# A day alone would mislead: an end on December 25 can be half an hour into it.
_DEADLINES = {"ends_at", "grace_ends_at", "file_ends_at", "files_end_at", "due_at", "again_at"}
_DEADLINES |= {"now_at", "last_at"}
_VARIABLE = re.compile(re.escape(re.escape("{ $NAME }")).replace("NAME", r"(\w+)"))  # once escaped
# In Russian the date comes last, since its abbreviated "year" ends the sentence.
_SHORT_DAYS = {"zh-Hant": "M月d日"}
_MOMENTS = {"en": "{date}, {time}", "ru": "{time} {date}"}
_LONG = 200  # characters; Fluent's limit of 2,500 is on a whole clause, which can hold several


def language_for(tag: str | None) -> str | None:
    """The supported language that is nearest to an IETF tag such as `ru-RU`, or None."""
    primary = (tag or "").replace("_", "-").partition("-")[0].strip().lower()
    return next((code for code in LANGUAGES if code.partition("-")[0] == primary), None)


class Texts:
    """One language's messages, as HTML. What is filled in is escaped, so it stays text.

    Fluent sees a flag as "yes" or "no", nothing as "none", and a fact named `…_at` as a date.
    A `device` that is a mapping has no name, and is called by its number.
    """

    def __init__(self, folder: Path, language: str) -> None:
        self.language = language if language in LANGUAGES else DEFAULT
        self._folder = folder
        self._bundles = (_bundle(folder, self.language), _bundle(folder, DEFAULT))

    @property
    def list_separator(self) -> str:
        """What Excel splits a CSV at, for a reader of this language."""
        return ";" if self.language == "ru" else ","

    def __call__(self, message: str, /, **facts: object) -> str:
        return self.say(message, facts)

    def has(self, message: str) -> bool:
        return self._bundles[-1].has_message(message)

    def say(self, message: str, facts: Mapping[str, object]) -> str:
        bundle = next((b for b in self._bundles if b.has_message(message)), self._bundles[-1])
        arguments = {name: self._argument(name, value) for name, value in facts.items()}
        # Fluent refuses a long value, so a marker goes in its place until the end.
        long = {
            name: (secrets.token_hex(), value)
            for name, value in arguments.items()
            if isinstance(value, str) and len(value) > _LONG
        }
        arguments |= {name: marker for name, (marker, _) in long.items()}
        pattern = bundle.get_message(message).value
        assert pattern is not None
        text, errors = bundle.format_pattern(pattern, arguments)
        if errors:
            raise LookupError(f"{self.language}: {message}: {errors[0]}")
        for marker, value in long.values():
            text = str(text).replace(marker, value)
        return str(text)

    def plain(self, message: str, /, **facts: object) -> str:
        """A message with no HTML escapes, for places that take no markup, such as a button."""
        return html.unescape(self.say(message, facts))

    def translated(self, prefix: str, english: str, *, value: str = ".+") -> str:
        """Translate English text from the code, if it matches a message whose id has this prefix.

        `value` is a pattern for what may stand in a variable. Text that matches no message is
        returned as it is.
        """
        for message, pattern in _english_patterns(self._folder, prefix, value).items():
            if found := pattern.fullmatch(english):
                return self.plain(message, **found.groupdict())
        return english

    def date(self, moment: datetime) -> str:
        return format_date(moment.date(), "long", self.language.replace("-", "_"))

    def unnamed_device(self, seat: Mapping[str, Any]) -> str:
        """What to call a device that has only a `number`, and perhaps the day it was `added`."""
        form, locale = _SHORT_DAYS.get(self.language, "d MMM"), self.language.replace("-", "_")
        day = seat.get("added") and format_date(date.fromisoformat(seat["added"]), form, locale)
        return Texts(LOCALES, self.language).plain("unnamed-device", number=seat["number"], day=day)

    def moment(self, moment: datetime) -> str:
        form = _MOMENTS.get(self.language, "{date} {time}")
        return form.format(date=self.date(moment), time=f"{moment.astimezone(UTC):%H:%M} UTC")

    def _argument(self, name: str, value: object) -> int | str:
        if value is None:
            return "none"
        if name == "device" and isinstance(value, Mapping):
            return html.escape(self.unnamed_device(value))
        if isinstance(value, bool):
            return "yes" if value else "no"
        if name.endswith("_at") and isinstance(value, str):
            value = datetime.fromisoformat(value)  # it has been through the outbox
        if isinstance(value, datetime):
            return self.moment(value) if name in _DEADLINES else self.date(value)
        return value if isinstance(value, int) else html.escape(str(value))


@cache
def _english_patterns(folder: Path, prefix: str, value: str) -> dict[str, re.Pattern[str]]:
    source = "".join(path.read_text("utf-8") for path in sorted((folder / DEFAULT).glob("*.ftl")))
    return {
        message: re.compile(_VARIABLE.sub(lambda v: f"(?P<{v[1]}>{value})", re.escape(words)))
        for message, words in re.findall(rf"(?m)^({prefix}[\w-]+) = (.*)", source)
    }


@cache
def _bundle(folder: Path, language: str) -> FluentBundle:
    # Isolation marks would end up inside keys that people copy.
    bundle = FluentBundle([language], use_isolating=False)
    for path in sorted((folder / language).glob("*.ftl")):
        bundle.add_resource(FluentResource(path.read_text(encoding="utf-8")))
    return bundle
