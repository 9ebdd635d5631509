"""Naming the slips that make a settings file say something else than its writer meant."""

import re
from collections.abc import Iterator

_STRAYS = {
    "[“”„«»‘’＂]": 'curly quotes; type straight ones (") in their place',
    "[\u00a0\u2000-\u200f\u202f\u3000]": "an invisible or non-breaking space; type the line again",
    "[＝，：［］｛｝０-９]": "full-width characters; type them in plain Latin",
    r"=\s*(?!true|false)(?i:true|false|yes|no|on|off)\b": (
        "a flag; write true or false, in small letters"
    ),
    r"=\s*\d+,\d+\s*$": "a comma in a number; write 4.5 or 1200",
    r'"[^"]*\\[^"btnfru\\]': "a backslash between double quotes; use single quotes",
}
_SETTING = re.compile(r"(?m)^[ \t]*(?:export[ \t]+)?(\w+)[ \t]*=[ \t]*(.*)")


def in_toml(words: str, error: str) -> str:
    """A hint to append to a TOML error, on what is probably wrong on its line. It may be empty."""
    place = re.search(r"at line (\d+)", error)
    line = words.split("\n")[int(place[1]) - 1][:300] if place else ""
    return next(
        (f": it has {cause}" for stray, cause in _STRAYS.items() if re.search(stray, line)), ""
    )


def in_env(words: str) -> Iterator[tuple[str, str]]:
    """Yield the name and fault of each suspect `.env` setting, never its value, often secret."""
    seen = set()
    for name, raw in _SETTING.findall(words):
        name, value = name.upper(), raw.strip()
        if name in seen and value:
            yield name, "is set more than once, and only the last counts"
        seen |= {name} if value else set()
        is_free_text = any(
            part in name for part in ("PASSPHRASE", "SECRET", "URL", "PROXY", "FROM", "METRICS")
        )
        if value[:1] not in ("'", '"') and re.search(
            r"\s#\S" if not is_free_text else r"\s#", value
        ):
            yield name, "is cut at its ' #'. If the rest belongs to it, put it in single quotes"
        if not value.startswith("'") and re.search(r"\$[\w{$]", value):
            yield name, "has a $, at which Docker Compose cuts it. Put it in single quotes"
        if value[:1] in tuple("“”«‘"):
            yield name, "has curly quotes, which count as part of it. Type straight ones"
        if value.startswith('"') and re.search(r"\\[abfnrtv]", value):
            yield name, "has a backslash that double quotes read as an escape. Use single quotes"


def misreadings(value: str) -> list[str]:
    """What an unquoted value has been read as: by this program, and by Docker Compose."""
    cut = re.split(r"\s+#", value)[0]
    filled = [re.sub(r"\$(\$)|\$\{[^}]*\}|\$[A-Za-z_]\w*", r"\1", each) for each in (value, cut)]
    return [each for each in dict.fromkeys([cut, *filled]) if each and each != value]
