"""The vendor's mail server."""

import asyncio
import ipaddress
import re
from contextlib import suppress
from dataclasses import dataclass, field
from email.headerregistry import Address
from email.message import EmailMessage
from typing import Self
from urllib.parse import unquote, urlsplit

import aiosmtplib
import idna

from bot.sending.courier import NoAnswer, NotSent, SenderRefused

_PORTS = {"smtp": 587, "smtps": 465}
_SECONDS = 30  # for one answer; a whole letter gets twice as long
# RFC 3463's codes for a mailbox that is unknown, malformed, moved or disabled.
_RECIPIENT_CODE = re.compile(r"5\.1\.(1|2|3|6|10)\b|5\.2\.1\b")
_RECIPIENT_WORDS = re.compile(
    r"(no such|unknown|invalid|bad) (user|mailbox|recipient|local user)|user unknown"
    r"|(user|mailbox|recipient|account) (is )?(unavailable|not found|disabled|does ?n[o']t exist)"
)
_SENDER_WORDS = re.compile(r"sender|\bfrom\b|quota|\blimit|\brate\b|not verified|authenticat")


@dataclass(frozen=True)
class Server:
    host: str
    port: int
    implicit_tls: bool
    user: str | None
    password: str | None = field(repr=False)

    @classmethod
    def at(cls, url: str) -> Self:
        """Raises `ValueError`, which never quotes the address."""
        scheme, _, rest = url.strip().partition("://")
        login, _, place = rest.rpartition("@")  # so a password needs no escapes but for a %
        user, _, password = login.partition(":")
        with suppress(ValueError, KeyError):
            parts, usual = urlsplit(f"//{place}"), _PORTS[scheme.lower()]
            if parts.hostname and parts.path in ("", "/") and not parts.query:
                port = parts.port or usual
                tls = scheme.lower() == "smtps" or port == _PORTS["smtps"]
                host = ascii_domain(parts.hostname)
                return cls(host, port, tls, unquote(user) or None, unquote(password))
        raise ValueError("expected smtp://user:password@host:587 or smtps://user:password@host:465")

    @property
    def is_loopback(self) -> bool:
        with suppress(ValueError):
            return ipaddress.ip_address(self.host).is_loopback
        return self.host == "localhost"


def ascii_domain(domain: str) -> str:
    """By IDNA 2008. Python's own codec follows IDNA 2003, which makes `straße` another domain."""
    return domain if domain.isascii() else idna.encode(domain, uts46=True).decode()


def sender_in(typed: str) -> Address:
    """From `sales@example.com` or `Acme, Inc. <sales@example.com>`. Raises `ValueError`."""
    name, _, address = typed.strip().removesuffix(">").rpartition("<")
    user, _, domain = address.strip().partition("@")
    with suppress(idna.IDNAError):
        domain = ascii_domain(domain)
    if not (typed.isprintable() and re.fullmatch(r"[!-~]+@[\w.-]+", f"{user}@{domain}", re.ASCII)):
        raise ValueError("expected an address, such as Acme <licenses@example.com>")
    return Address(name.strip().strip('"'), user, domain)


class Connection:
    """Opened when it is first needed, and kept for the letters that follow."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._client: aiosmtplib.SMTP | None = None

    async def open(self) -> aiosmtplib.SMTP:
        """A refusal here is about the settings and not about a letter, so it is never final."""
        if self._client and self._client.is_connected:
            return self._client
        server = self._server
        starts_tls = not (server.implicit_tls or server.is_loopback)
        client = self._client = aiosmtplib.SMTP(
            hostname=server.host,
            port=server.port,
            use_tls=server.implicit_tls,
            start_tls=starts_tls,
            timeout=_SECONDS,
        )
        try:
            await client.connect()
            await client.ehlo()
            if server.user:
                if server.is_loopback and not client.supports_extension("auth"):
                    await client.starttls()  # it takes a password only then
                await client.login(server.user, server.password or "")
        except (aiosmtplib.SMTPException, OSError) as error:
            client.close()
            raise _failure(error) from None
        return client

    async def check(self, sender: str) -> None:
        try:
            await (await self.open()).mail(sender)
        except (aiosmtplib.SMTPException, OSError) as error:
            raise _failure(error) from None

    async def send(self, letter: EmailMessage, sender: str, recipient: str) -> None:
        options = [] if recipient.isascii() else ["SMTPUTF8"]
        try:
            async with asyncio.timeout(2 * _SECONDS):
                client = await self.open()
                await client.sendmail(sender, [recipient], letter.as_bytes(), mail_options=options)
        except aiosmtplib.SMTPRecipientsRefused as error:
            raise _refusal(error.recipients[0], recipient) from None
        except aiosmtplib.SMTPDataError as error:
            raise _refusal(error, recipient) from None
        except aiosmtplib.SMTPNotSupported as error:  # an address that is not in ASCII
            raise NotSent(_cause(error), final=True) from None
        except (aiosmtplib.SMTPException, OSError) as error:
            if self._client:
                self._client.close()
            raise _failure(error) from None

    async def close(self) -> None:
        if client := self._client:
            self._client = None
            try:
                with suppress(aiosmtplib.SMTPException, OSError):
                    await client.quit(timeout=2)
            finally:
                client.close()


def _refusal(error: aiosmtplib.SMTPResponseException, recipient: str) -> NotSent:
    """An answer to RCPT or DATA. Only a refusal of the recipient is final.

    Relays refuse a sender or a spent quota at these steps too, with the same 5xx codes.
    """
    words = error.message.lower().replace(recipient.lower(), "")
    names_recipient = _RECIPIENT_CODE.match(words) or _RECIPIENT_WORDS.search(words)
    if error.code >= 500 and names_recipient and not _SENDER_WORDS.search(words):
        return NotSent(_cause(error), final=True)
    return _failure(error)


def _failure(error: Exception) -> NotSent:
    if isinstance(error, TimeoutError):
        return NoAnswer(_SECONDS)
    if isinstance(error, aiosmtplib.SMTPResponseException) and error.code >= 500:
        return SenderRefused(_cause(error))
    return NotSent(_cause(error), final=False)


def _cause(error: Exception) -> str:
    if isinstance(error, aiosmtplib.SMTPResponseException):
        return f"{error.code} {error.message}"
    return str(error) or type(error).__name__
