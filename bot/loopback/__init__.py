"""A Telegram Bot API server on 127.0.0.1, with users to act as, for demos, tests and benchmarks."""

from bot.loopback.chats import Message
from bot.loopback.invoices import Invoice
from bot.loopback.keyboards import Button
from bot.loopback.server import Call, LocalTelegram
from bot.loopback.stars import Payment
from bot.loopback.user import User

__all__ = ["Button", "Call", "Invoice", "LocalTelegram", "Message", "Payment", "User"]
