"""Features and limits as people type them: `export, sync=off, projects=20, -beta`."""

import re
from collections.abc import Mapping

FLAGS = {"true": True, "on": True, "yes": True, "false": False, "off": False, "no": False}

_NUMBER = re.compile(r"-?[0-9]{1,17}")
_PART = re.compile(r'(?:"[^"\n]*"|[^,;\n])+')


def read(text: str) -> dict[str, object]:
    """Parse names and values. `-name` has the value None, and a quoted value is always a text."""
    pairs = (part.partition("=") for part in _PART.findall(text) if part.strip())
    return dict(_named(name.strip(), sign, value.strip()) for name, sign, value in pairs)


def write(values: Mapping[str, object]) -> str:
    def shown(value: object) -> str:
        return "off" if value is False else f'"{value}"' if isinstance(value, str) else str(value)

    return ", ".join(name if v is True else f"{name}={shown(v)}" for name, v in values.items())


def _named(name: str, sign: str, value: str) -> tuple[str, object]:
    if not sign:
        return (name[1:], None) if name.startswith("-") else (name, True)
    if len(value) > 1 and value[0] == value[-1] == '"':
        return name, value[1:-1]
    return name, int(value) if _NUMBER.fullmatch(value) else FLAGS.get(value.lower(), value or None)
