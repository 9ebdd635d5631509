"""A letter's headers: who it is from and to, written so that every mail program can read them."""

from datetime import datetime
from email.header import Header
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import EmailPolicy
from email.utils import format_datetime
from typing import Any

from bot.sending.smtp import ascii_domain

_LONGEST_LINE = 998


class _Policy(EmailPolicy):
    """Folds only names and subjects. A link that is folded in a header no longer works."""

    def fold_binary(self, name: str, value: Any) -> bytes:
        addresses = getattr(value, "addresses", ())
        words = addresses[0].display_name if addresses else str(value)
        if words.isascii():
            return EmailPolicy.fold_binary(self.clone(max_line_length=_LONGEST_LINE), name, value)
        # RFC 2047 allows 75 characters to an encoded word, and 76 to its line.
        encoded = Header(words, "utf-8", header_name=name).encode(maxlinelen=76, linesep="\r\n")
        address = f"\r\n <{addresses[0].addr_spec}>" if addresses else ""
        return f"{name}: {encoded}{address}\r\n".encode()


def addressed(sender: Address, recipient: Address, subject: str, now: datetime) -> EmailMessage:
    """A letter with its headers, and no body yet."""
    utf8 = not recipient.username.isascii()
    letter = EmailMessage(_Policy(linesep="\r\n", cte_type="7bit", utf8=utf8))
    letter["From"], letter["To"], letter["Subject"] = sender, recipient, _one_line(subject)
    letter["Date"], letter["Auto-Submitted"] = format_datetime(now), "auto-generated"
    return letter


def named(name: str, address: str) -> Address:
    """Raises `idna.IDNAError` if the address has no valid domain."""
    user, _, domain = address.rpartition("@")
    return Address(_one_line(name), user, ascii_domain(domain))


def _one_line(words: str) -> str:
    """A header's text. A "=?" would be read as the start of an encoded word."""
    printable = "".join(each if each.isprintable() else " " for each in words)
    return " ".join(printable.replace("=?", "= ?").split())
