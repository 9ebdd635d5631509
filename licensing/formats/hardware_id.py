"""`hardware-id.txt`, as a kit writes it and as it looks after Notepad, chat or another tool."""

import re
import unicodedata
from dataclasses import dataclass

from licensing.errors import Code, Refused
from licensing.fingerprints import COMPONENTS, usable

_HASH = re.compile(r"[0-9a-f]{64}")
_COMBINED = r"combined[ _-]?hash"
# Labels are found anywhere, since pasting can join lines or wrap them in quotes.
_FIELD = re.compile(
    rf"\b({_COMBINED}|product|keyid|dongle|{'|'.join(COMPONENTS)})[\"']?\s*[:=][ \t\"'`*]*"
    r"(\s*[0-9a-f]{64}(?![0-9a-z])|[0-9a-z_-]*)"
)
_NAME = re.compile(r"^[ \t>]*Computer[ \t]*:[ \t]*(\S{1,64})", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class HardwareId:
    hash: str
    components: dict[str, str]
    product: str | None = None
    dongle: str | None = None
    machine_name: str | None = None
    key_id: str | None = None


def is_hardware_id(text: str) -> bool:
    plain = _plain(text).lower()
    return bool(re.search(rf"{_COMBINED}[\"']?\s*[:=]", plain) or _HASH.fullmatch(_bare(plain)))


def read_hardware_id(text: str) -> HardwareId:
    plain = _plain(text)
    found: dict[str, set[str]] = {}
    for label, value in _FIELD.findall(plain.lower()):
        found.setdefault("hash" if "hash" in label else label, set()).add(value.strip())
    hashes = found.get("hash", {_bare(plain.lower())})
    if len(hashes) != 1 or not _HASH.fullmatch(combined := hashes.pop()) or not usable(combined):
        raise Refused(Code.HARDWARE_ID_DAMAGED)

    def only_hash(label: str) -> str | None:
        # Another tool may put raw serials under these labels, and those are not kept.
        values = [value for value in found.get(label, ()) if _HASH.fullmatch(value)]
        return usable(values[0]) if len(values) == 1 else None

    name = _NAME.search(plain)
    return HardwareId(
        hash=combined,
        components={kind: value for kind in COMPONENTS if (value := only_hash(kind))},
        product=min(found.get("product", {""}))[:40] or None,
        key_id=min(found.get("keyid", {""}))[:64] or None,
        dongle=only_hash("dongle"),
        machine_name=name[1] if name else None,
    )


def _plain(text: str) -> str:
    """Without full-width forms, and the invisible marks that copying picks up."""
    normal = unicodedata.normalize("NFKC", text)
    return "".join(c for c in normal if unicodedata.category(c) != "Cf")


def _bare(text: str) -> str:
    return text.strip(" \t\n\r\"'`")
