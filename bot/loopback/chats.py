"""Chats as their readers see them: the bot's messages, and which of them are still unread."""

import asyncio
from collections import deque
from dataclasses import dataclass, field

from bot.loopback.faults import BLOCKED
from bot.loopback.invoices import Invoice
from bot.loopback.keyboards import Button
from bot.loopback.wire import ApiError, Clock, Json, bad_request


@dataclass(frozen=True, slots=True)
class Message:
    """One version of a message from the bot. An edit makes a new version with the same id."""

    id: int
    text: str
    html: str = field(repr=False)
    buttons: list[Button]
    file: bytes | None = field(default=None, repr=False)
    file_name: str | None = None
    invoice: Invoice | None = None
    edited: bool = False
    raw: Json = field(default_factory=dict, repr=False, compare=False)

    def __str__(self) -> str:
        attachment = [f"<{self.file_name or 'photo'}>"] if self.file is not None else []
        labels = [f"[{button.label}]" for button in self.buttons]
        return " ".join([*attachment, self.text, *labels]).strip()


class Chat:
    def __init__(self, raw: Json, clock: Clock) -> None:
        self.id: int = raw["id"]
        self.raw = raw
        self.blocked = False
        self.messages: list[Message] = []
        self.last_message_id = 0
        self._clock = clock
        self._positions: dict[int, int] = {}
        self._unread: deque[Message] = deque()
        self._arrival = asyncio.Event()

    def compose(self, sender: Json, content: Json) -> Json:
        """The chat's next message, from either side, in the Bot API's form."""
        self.last_message_id += 1
        return {
            "message_id": self.last_message_id,
            "from": sender,
            "chat": self.raw,
            "date": int(self._clock()),
            **content,
        }

    def show(self, message: Message) -> None:
        """Add a message from the bot, or put an edit in the place of its original."""
        if message.id in self._positions:
            self.messages[self._positions[message.id]] = message
        else:
            self._positions[message.id] = len(self.messages)
            self.messages.append(message)
        self._unread.append(message)
        self._arrival.set()

    def find(self, message_id: int) -> Message | None:
        position = self._positions.get(message_id)
        return None if position is None else self.messages[position]

    def unread(self) -> list[Message]:
        messages = list(self._unread)
        self._unread.clear()
        return messages

    async def next_message(self, timeout: float = 10) -> Message:
        try:
            async with asyncio.timeout(timeout):
                while not self._unread:
                    self._arrival.clear()
                    await self._arrival.wait()
        except TimeoutError:
            raise TimeoutError(f"No new message in {timeout} s. {self.transcript()}") from None
        return self._unread.popleft()

    def transcript(self) -> str:
        lines = [f"  {message.id}: {message}" for message in self.messages]
        return "\n".join([f"The bot's messages in chat {self.id}:", *(lines or ["  none"])])


class Chats:
    """The chats the bot knows."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._by_id: dict[int, Chat] = {}

    def open(self, raw: Json) -> Chat:
        chat = self._by_id[raw["id"]] = Chat(raw, self._clock)
        return chat

    def known(self, chat_id: int | None) -> Chat:
        if chat_id is None:
            raise bad_request("chat_id is empty")
        if chat_id not in self._by_id:
            raise bad_request("chat not found")
        return self._by_id[chat_id]

    def writable(self, chat_id: int | None) -> Chat:
        chat = self.known(chat_id)
        if chat.blocked:
            raise ApiError(403, BLOCKED)
        return chat
