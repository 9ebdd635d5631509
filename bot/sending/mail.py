"""The e-mail channel."""

from collections.abc import Sequence
from email.headerregistry import Address

from bot.sending import letters
from bot.sending.smtp import Connection, Server
from db.queries import customers
from db.tables import Channel, Outgoing
from licensing.activation import delivery_reports
from licensing.desk import Desk
from licensing.work import Work


class Mail:
    channel = Channel.MAIL
    pauses: Sequence[int] = (2, 10, 30, 60, 200, 600, 1800, *[3600] * 72)

    def __init__(self, desk: Desk, server: Server, sender: Address) -> None:
        self._desk, self._sender = desk, sender
        self._connection = Connection(server)

    async def send(self, message: Outgoing) -> bool:
        async with self._desk.look() as work:
            customer = await customers.by_id(work.session, message.customer_id)
            if customer and customer.email is None:  # the account was linked or unlinked since
                customer = await customers.by_email(work.session, message.address or "")
            if customer is None or customer.email is None:
                return False
            if customer.email != message.address and message.notice in letters.SECRET_LINKS:
                return False  # the change of address has voided it
            letter = await letters.compose(work, message, customer, self._sender)
        await self._connection.send(
            letter, self._sender.addr_spec, letter["To"].addresses[0].addr_spec
        )
        return True

    async def finish(self, work: Work, message: Outgoing, error: str | None) -> None:
        facts, message.data, message.file = message.data, {}, None  # it held keys and links
        customer = await customers.by_id(work.session, message.customer_id)
        if customer and message.notice:
            await delivery_reports.report_mail(work, customer, message.notice, facts, error)

    async def rest(self) -> None:
        await self._connection.close()
