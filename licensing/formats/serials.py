"""Raw hardware serials, hashed as the Python kit hashes them on the machine itself."""

import hashlib
import re

# What firmware and tools write where there is no serial, as letters and digits in lower case.
_PLACEHOLDER = re.compile(
    r"tobefilled.*|(tobeset|fill(ed)?)byoem|default(string)?|(no|chassis)?asset(tag|information)"
    r"|not(specified|available|applicable|present|found|defined|settable)"
    r"|(system|chassis|oem|enter|(base|main|mother|type\d+)?board)?serial(numb(er)?)?\d?"
    r"|none|null|na|oem|unknow(n.*)?|unavailable|uninitialized|invalid|empty|error|standard"
    r"|eval|.*denied|91wtx00xpxx|sn12345|sys9876543210"
    r"|0?1234567(8(9(0|abcdef?|012)?)?)?|([bcps]?sn|atn|asset|eeepc|sys|mb)123456789\d*"
    r"|123456?|0123456789ab|123456789000|12345678901234567"
    r"|00020003000400050006000700080009|123456781234567890abcddeefaabbcc|(01){16}"
    r"|03000200040005000006000700080009|qm0000\d|(?P<filler>.)(?P=filler)*|0+1"
)
_MAC = re.compile(r"[0-9A-F]{12}")


def hash_of(kind: str, serial: str) -> str | None:
    """The hash of a serial, or None for a malformed one or a placeholder that machines share."""
    plain = re.sub(r"[\W_]", "", serial.lower())
    if len(plain) < 3 or _PLACEHOLDER.fullmatch(plain):
        return None
    if kind == "mac":
        if not _MAC.fullmatch(digits := plain.upper()):
            return None
        serial = ":".join(re.findall("..", digits))
    return hashlib.sha256(serial.encode()).hexdigest()
