"""`hardware-id.txt`, as a kit writes it and as it looks after Notepad, chat or another tool."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from licensing.errors import Code, Refused
from licensing.formats import serials
from licensing.formats.fingerprints import COMPONENTS, usable
from licensing.formats.text import normalized

_FLAGS = re.IGNORECASE | re.ASCII
_GAP = "[ _-]?"
_SERIAL = rf"{_GAP}(?:serial(?:{_GAP}(?:number|no\.?))?|id|sn|address|hash)"
_LABELS = {
    "combined": f"combined{_GAP}hash",
    "hardware": f"hardware{_GAP}(?:id|hash)|hwid",  # counts where there is no combined hash
    "product": "product",
    "keyid": "keyid",
    "dongle": "dongle",
    "cpu": "cpu|processor",
    "board": f"(?:(?:mother|main|base){_GAP})?board",
    "bios": "bios",
    "disk": f"(?:hard{_GAP})?(?:disk|drive)|hdd|ssd",
    "mac": "mac",
}
# Labels are found anywhere, since pasting can join lines or wrap them in quotes.
_LABEL = re.compile(
    r"\b(?:{})[\"'*]{{0,2}}\s{{0,40}}[:=][ \t\"'`*]*".format(
        "|".join(
            f"(?P<{name}>(?:{label})(?:{_SERIAL})?)"
            if name in COMPONENTS
            else f"(?P<{name}>{label})"
            for name, label in _LABELS.items()
        )
    ),
    _FLAGS,
)
_NAMES_A_SERIAL = re.compile(f"{_SERIAL}$", _FLAGS)
_HASH = re.compile(r"\s*([0-9a-f]{64})(?![0-9a-z])", _FLAGS)
_CUT_HASH = re.compile(r"[0-9a-f]{33}", _FLAGS)
_WORD = re.compile(r"[\w-]*", _FLAGS)
_END_OF_SERIAL = re.compile(r"[\n\"'`*,;}]|\s[\w-]+:(\s|$)")
_NAME = re.compile(r"^[ \t>]*Computer[ \t]*:[ \t]*(\S{1,64})", re.IGNORECASE | re.MULTILINE)
_MAX_VALUE = 256


@dataclass(frozen=True)
class HardwareId:
    hash: str
    components: dict[str, str]
    product: str | None = None
    dongle: str | None = None
    machine_name: str | None = None
    key_id: str | None = None


@dataclass(frozen=True)
class _Field:
    name: str
    label: str  # as it was written
    rest: str  # what follows it, up to the next label

    @property
    def hash(self) -> str | None:
        found = _HASH.match(self.rest)
        return found[1].lower() if found else None

    @property
    def value(self) -> str:
        word = _WORD.match(self.rest)
        return self.hash or (word[0].lower() if word else "")


def is_hardware_id(text: str) -> bool:
    """Whether a text is a hardware id: a bare hash, or one with a label.

    "Hardware ID:" counts only before something like a hash, since people write those words too.
    """
    plain = _plain(text)
    return bool(_HASH.fullmatch(_bare(plain))) or any(
        field.name == "combined" or (field.name == "hardware" and _CUT_HASH.match(field.value))
        for field in _fields(plain)
    )


def read_hardware_id(text: str) -> HardwareId:
    plain = _plain(text)
    fields = list(_fields(plain))

    def values(name: str) -> set[str]:
        return {field.value for field in fields if field.name == name}

    hashes = values("combined") or values("hardware") or {_bare(plain).lower()}
    if len(hashes) != 1 or not _HASH.fullmatch(combined := hashes.pop()) or not usable(combined):
        raise Refused(Code.HARDWARE_ID_DAMAGED)
    components: dict[str, str] = {}
    for field in sorted(fields, key=lambda field: field.hash is None):
        if field.name in COMPONENTS and (value := _component(field, shout=plain.islower())):
            components.setdefault(field.name, value)
    dongles = [value for value in values("dongle") if _HASH.fullmatch(value)]
    name = _NAME.search(plain)
    return HardwareId(
        hash=combined,
        components={kind: components[kind] for kind in COMPONENTS if kind in components},
        product=min(values("product"), default="")[:40] or None,
        key_id=min(values("keyid"), default="")[:64] or None,
        dongle=usable(dongles[0]) if len(dongles) == 1 else None,
        machine_name=name[1] if name else None,
    )


def _fields(plain: str) -> Iterator[_Field]:
    labels = list(_LABEL.finditer(plain))
    for label, following in zip_longest(labels, labels[1:]):
        end = min(following.start() if following else len(plain), label.end() + _MAX_VALUE)
        name = label.lastgroup or ""
        yield _Field(name, label[name], plain[label.end() : end])


def _component(field: _Field, *, shout: bool) -> str | None:
    """The component's hash. `shout` restores a serial's capitals in an all-lower-case file."""
    if field.hash:
        return usable(field.hash)
    serial = _END_OF_SERIAL.split(field.rest, maxsplit=1)[0].strip()
    # A bare "Board:" can be followed by a model, which all its owners share.
    if _CUT_HASH.match(serial) or not (field.name == "mac" or _NAMES_A_SERIAL.search(field.label)):
        return None
    return serials.hash_of(field.name, serial.upper() if shout else serial)


def _plain(text: str) -> str:
    """The text without full-width forms, and without the invisible marks that copying picks up."""
    normal = normalized(text)
    return "".join(c for c in normal if unicodedata.category(c) != "Cf")


def _bare(text: str) -> str:
    return text.strip(" \t\n\r\"'`")
