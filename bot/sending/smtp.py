"""The vendor's mail server."""

import ipaddress
import re
import ssl
from contextlib import suppress
from dataclasses import dataclass, field
from email.headerregistry import Address
from email.message import EmailMessage
from typing import Self
from urllib.parse import unquote, urlsplit

import aiosmtplib

from bot.sending.courier import NotSent

_PORTS = {"smtp": 587, "smtps": 465}
_SECONDS = 30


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
                return cls(parts.hostname, port, tls, unquote(user) or None, unquote(password))
        raise ValueError("expected smtp://user:password@host:587 or smtps://user:password@host:465")

    @property
    def is_loopback(self) -> bool:
        with suppress(ValueError):
            return ipaddress.ip_address(self.host).is_loopback
        return self.host == "localhost"


def sender_in(typed: str) -> Address:
    """From `sales@example.com` or `Acme, Inc. <sales@example.com>`. Raises `ValueError`."""
    name, _, address = typed.strip().removesuffix(">").rpartition("<")
    user, _, domain = address.strip().partition("@")
    if not (typed.isprintable() and re.fullmatch(r"[!-~]+@[\w.-]+", address.strip(), re.ASCII)):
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
        client = aiosmtplib.SMTP(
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
        except (aiosmtplib.SMTPException, OSError, ssl.SSLError) as error:
            client.close()
            raise NotSent(_cause(error), final=False) from None
        self._client = client
        return client

    async def check(self, sender: str) -> None:
        try:
            await (await self.open()).mail(sender)
        except (aiosmtplib.SMTPException, OSError) as error:
            raise NotSent(_cause(error), final=False) from None

    async def send(self, letter: EmailMessage, sender: str, recipient: str) -> None:
        client = await self.open()
        try:
            options = [] if recipient.isascii() else ["SMTPUTF8"]
            await client.sendmail(sender, [recipient], letter.as_bytes(), mail_options=options)
        except aiosmtplib.SMTPRecipientsRefused as error:
            [refusal] = error.recipients
            raise NotSent(_cause(refusal), final=_is_final(refusal.code)) from None
        except aiosmtplib.SMTPDataError as error:
            raise NotSent(_cause(error), final=_is_final(error.code)) from None
        except aiosmtplib.SMTPNotSupported as error:  # an address that is not in ASCII
            raise NotSent(_cause(error), final=True) from None
        except (aiosmtplib.SMTPException, OSError) as error:
            client.close()
            raise NotSent(_cause(error), final=False) from None

    async def close(self) -> None:
        if client := self._client:
            self._client = None
            try:
                with suppress(aiosmtplib.SMTPException, OSError):
                    await client.quit(timeout=2)
            finally:
                client.close()


def _is_final(code: int) -> bool:
    return code >= 500 and code != 530  # which asks for a password


def _cause(error: Exception) -> str:
    if isinstance(error, aiosmtplib.SMTPResponseException):
        return f"{error.code} {error.message}"
    return str(error) or type(error).__name__
