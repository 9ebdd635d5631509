"""Values that firmware and tools write where there is no serial number."""

from __future__ import annotations

import re

# Both are compared with a value's letters and digits alone, in lower case.
# Never change the first: licenses and states from version 0.1 rest on whatever it let through.
_NEVER_COUNTED = re.compile(
    r"tobefilled.*|default(string)?|not(specified|available|applicable|present|settable|defined)"
    r"|(system|chassis|(base|main|mother)?board|type\d+board)?serial(number)?\d?"
    r"|none|null|na|oem|unknown|invalid|empty|uninitialized|standard"
    r"|0?1234567(8(9(0|abcdef?|012)?)?)?|(bsn|sys|mb)123456789\d*"
    r"|03000200040005000006000700080009"  # the UUID of countless boards
    r"|qm0000\d"  # QEMU's disks
    r"|(?P<filler>.)(?P=filler)*|0+1"
)
_ONCE_COUNTED = re.compile(
    r"(system|chassis|oem|enter|(base|main|mother|type\d+)?board)?serial(numb(er)?)?\d?"
    r"|(tobeset|fill(ed)?)byoem|(no|chassis)?asset(tag|information)"
    r"|unknow(n.*)?|notfound|unavailable|error|eval|.*denied"
    r"|([cps]?sn|atn|asset|eeepc)123456789\d*|sn12345|sys9876543210"
    r"|123456?|0123456789ab|123456789000|12345678901234567"
    r"|91wtx00xpxx"  # a model's number
    r"|00020003000400050006000700080009|123456781234567890abcddeefaabbcc|(01){16}"  # UUIDs
)


def never_counted(value: str) -> bool:
    """Whether this is a placeholder to every version of the kit."""
    plain = _plain(value)
    return len(plain) < 3 or bool(_NEVER_COUNTED.fullmatch(plain))


def once_counted(value: str) -> bool:
    """Whether this is a placeholder that version 0.1 took for a serial."""
    return bool(_ONCE_COUNTED.fullmatch(_plain(value)))


def _plain(value: str) -> str:
    return re.sub(r"[\W_]", "", value.lower())
