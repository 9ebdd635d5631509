"""The e-mail channel."""

from collections.abc import Sequence
from email.headerregistry import Address

import idna

from bot.sending import letters
from bot.sending.courier import NotSent
from bot.sending.smtp import Connection, Server
from db.queries import customers
from db.tables import Channel, Outgoing
from handlers import notices
from licensing.activation import delivery_reports
from licensing.desk import Desk
from licensing.messages.approvals import attached_file, file_name_of
from licensing.messages.notices import FOR_STAFF
from licensing.work import Work


class Mail:
    channel = Channel.MAIL
    pauses: Sequence[int] = (2, 10, 30, 60, 200, 600, 1800, *[3600] * 72)

    def __init__(self, desk: Desk, server: Server, sender: Address) -> None:
        self._desk, self._server, self._sender = desk, server, sender
        self._idle: list[Connection] = []

    async def send(self, message: Outgoing) -> bool:
        said = await self._for_staff(message) if message.notice in FOR_STAFF else None
        if said == []:
            return False
        file = await self._attached_to(message)
        async with self._desk.look() as work:
            customer = await customers.by_id(work.session, message.customer_id)
            if customer is None or customer.email is None:
                return False
            if customer.email != message.address and message.notice in letters.SECRET_LINKS:
                return False  # the change of address has voided it
            try:
                letter = await letters.compose(work, message, customer, self._sender, said, file)
            except idna.IDNAError as error:
                raise NotSent(f"the address has no valid domain: {error}", final=True) from None
        connection = self._idle.pop() if self._idle else Connection(self._server)
        try:
            await connection.send(
                letter, self._sender.addr_spec, letter["To"].addresses[0].addr_spec
            )
        finally:
            self._idle.append(connection)
        return True

    async def finish(self, work: Work, message: Outgoing, error: str | None) -> None:
        facts, message.data, message.file = message.data, {}, None  # it held keys and links
        customer = await customers.by_id(work.session, message.customer_id)
        if customer and message.notice:
            await delivery_reports.report_mail(work, customer, message.notice, facts, error)

    async def _for_staff(self, message: Outgoing) -> list[str]:
        """The words that a colleague reads in chat. None are left if the reader's role has gone."""
        return [reply.text async for reply in notices.word(self._desk, message) if reply.text]

    async def _attached_to(self, message: Outgoing) -> tuple[str, bytes] | None:
        """What somebody attached in Telegram. Without it the letter still goes, and says so."""
        if not (attachment := message.data.get("attachment")):
            return None
        content = await self._desk.fetch_file(attached_file(attachment)[1])
        return None if content is None else (file_name_of(attachment), content)

    async def rest(self) -> None:
        while self._idle:
            await self._idle.pop().close()
