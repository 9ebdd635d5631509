"""A real SMTP server on loopback, and what it has received."""

import asyncio
import re
from email import message_from_bytes, policy

from aiosmtpd.smtp import SMTP

from tests.harness.office import until

SENDER = "Acme Sales <sales@acme.example>"


class Letter:
    def __init__(self, envelope):
        self.raw, self.recipients = envelope.content, envelope.rcpt_tos
        self.message = message_from_bytes(envelope.content, policy=policy.default)
        self.to, self.subject = self.recipients[0], str(self.message["Subject"])
        self.text = self.message.get_body(["plain"]).get_content().replace("\r\n", "\n")
        self.html = (page := self.message.get_body(["html"])) and page.get_content()
        self.links = re.findall(r"https?://\S+", self.text)
        self.files = [part.get_content() for part in self.message.iter_attachments()]

    def link(self, part):
        return next(link for link in self.links if part in link)


class Mailbox:
    def __init__(self, implicit_tls=None, **options):
        self.received, self.refusals = [], []  # each refusal answers one recipient
        self.late_refusals = []  # each answers one whole letter
        self.hangs = []  # events, each of which one letter waits for
        self._read, self._tls, self._options, self.port = 0, implicit_tls, options, 0

    async def __aenter__(self):
        self._server = await asyncio.get_running_loop().create_server(
            lambda: SMTP(self, hostname="mail.test", **self._options),
            "127.0.0.1",
            self.port,
            ssl=self._tls,
        )
        self.port = self._server.sockets[0].getsockname()[1]
        self.url = f"smtp{'s' if self._tls else ''}://127.0.0.1:{self.port}"
        return self

    async def __aexit__(self, *_):
        self._server.close()

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.refusals:
            return self.refusals.pop(0)
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.hangs:
            await self.hangs.pop(0).wait()
        if self.late_refusals:
            return self.late_refusals.pop(0)
        self.received.append(Letter(envelope))
        return "250 OK"

    async def next(self):
        await until(lambda: len(self.received) > self._read)
        self._read += 1
        return self.received[self._read - 1]

    def unread(self):
        letters, self._read = self.received[self._read :], len(self.received)
        return letters
