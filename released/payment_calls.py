"""What only programs written against an earlier release use. See released/old_names.py."""

from bot.chat.bot_api import Telegram
from bot.chat.payment_calls import PAYMENT_CALLS
from db.tables import Outgoing
from licensing.desk import Desk


async def _call_and_record(desk: Desk, telegram: Telegram, row: Outgoing) -> None:
    if effect := await PAYMENT_CALLS[row.notice or ""](telegram, row):
        async with desk.work() as work:
            await effect(work)


ERRANDS = dict.fromkeys(PAYMENT_CALLS, _call_and_record)
