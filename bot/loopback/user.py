"""A person with a Telegram app: writes to the bot, reads its answers, presses buttons, pays."""

import re

from bot.loopback.callbacks import new_query_id
from bot.loopback.chats import Chat, Message
from bot.loopback.invoices import Invoice
from bot.loopback.markup import utf16_length
from bot.loopback.stars import Payment
from bot.loopback.wire import Json, without_none
from bot.loopback.world import World

_COMMAND = re.compile(r"(?<![\w/<>])/[A-Za-z0-9_]{1,64}(?:@[A-Za-z0-9_]{3,32})?(?![\w/<>])")


class User:
    def __init__(
        self, world: World, id: int, name: str, username: str | None, language: str | None
    ) -> None:
        self.id = id
        self.name = name
        self.username = username
        self.language = language
        self.toasts: list[str] = []  # the texts of the bot's answers to button presses
        self._world = world
        self._chat = world.chats.open(
            without_none(id=id, type="private", first_name=name, username=username)
        )

    def __repr__(self) -> str:
        return f"User({self.id}, {self.name!r})"

    @property
    def raw(self) -> Json:
        """This user in the Bot API's form."""
        return without_none(
            id=self.id,
            is_bot=False,
            first_name=self.name,
            username=self.username,
            language_code=self.language,
        )

    @property
    def messages(self) -> list[Message]:
        """What the bot sent to this chat, oldest first, each in its latest version."""
        return self._chat.messages

    async def next_message(self, timeout: float = 10) -> Message:
        """The oldest unread message or edit, waiting for one if need be."""
        return await self._chat.next_message(timeout)

    def unread(self) -> list[Message]:
        """Every unread message and edit, which now count as read."""
        return self._chat.unread()

    def send_text(self, text: str) -> Json:
        return self._send(self._chat, text=text, entities=_commands_in(text))

    def reply(self, to: Message, text: str) -> Json:
        return self._send(self._chat, text=text, reply_to_message=to.raw)

    def send_in_group(self, text: str) -> Json:
        return self._send(self._world.group, text=text, entities=_commands_in(text))

    def send_file(
        self,
        content: bytes,
        name: str | None = "request.mlr",
        caption: str | None = None,
        declare_size: bool = True,
    ) -> Json:
        document = self._world.files.add(content, name).as_document(declare_size=declare_size)
        entities = _commands_in(caption or "")
        return self._send(self._chat, document=document, caption=caption, caption_entities=entities)

    def send_photo(self, caption: str | None = None) -> Json:
        return self._send(
            self._chat, photo=[self._world.files.add(b"photo").as_image()], caption=caption
        )

    def send_media(self, kind: str, content: bytes, **more: object) -> Json:
        """A "photo", or one of `MEDIA`. `more` are other fields, such as `media_group_id`."""
        file = self._world.files.add(content)
        described = [file.as_image()] if kind == "photo" else file.as_media()
        return self._send(self._chat, **{kind: described}, **more)

    def send_link(self, before: str, word: str, url: str) -> Json:
        """A text that ends in a link behind a word."""
        place = {"offset": utf16_length(before), "length": utf16_length(word)}
        link = {"type": "text_link", "url": url, **place}
        return self._send(self._chat, text=before + word, entities=[link])

    def send_sticker(self) -> Json:
        kind = {"type": "regular", "is_animated": False, "is_video": False}
        return self._send(self._chat, sticker=self._world.files.add(b"sticker").as_image() | kind)

    def press(self, label_part: str, message: Message | None = None) -> Json:
        """Press a button on `message`, or on the newest message with a label that fits."""
        searched = [message] if message else self.messages
        for candidate in reversed(searched):
            if fitting := [button for button in candidate.buttons if label_part in button.label]:
                button = next((each for each in fitting if each.label == label_part), fitting[0])
                if button.data is None:
                    raise LookupError(f"Pressing {button.label!r} sends the bot nothing")
                current = self._chat.find(candidate.id) or candidate
                return self._callback(button.data, current.raw)
        labels = [button.label for candidate in searched for button in candidate.buttons]
        raise LookupError(f"No button has {label_part!r} in its label. The labels are {labels}")

    def press_data(self, data: str) -> Json:
        """Send any callback data, as from a message that the bot can no longer reach."""
        lost = self._chat.compose(self._world.bot, {})["message_id"]
        return self._callback(data, {"chat": self._chat.raw, "message_id": lost, "date": 0})

    def block(self) -> Json:
        return self._set_blocked(True)

    def unblock(self) -> Json:
        return self._set_blocked(False)

    async def pay(
        self,
        message: Message | None = None,
        deliver_update: bool = True,
        amount: int | None = None,
        currency: str = "XTR",
        *,
        timeout: float = 10,
    ) -> Payment:
        """Check out and, if the bot agrees, be charged."""
        payment = await self.checkout(message, amount, currency, timeout=timeout)
        return self.complete(payment, deliver_update) if payment.ok else payment

    async def checkout(
        self,
        message: Message | None = None,
        amount: int | None = None,
        currency: str = "XTR",
        *,
        timeout: float = 10,
    ) -> Payment:
        """Ask the bot to approve the invoice on `message`, or the newest one in this chat."""
        invoice = self._invoice(message)
        payment = Payment(invoice, invoice.stars if amount is None else amount, currency)
        return await self._world.stars.checkout(self.raw, payment, timeout)

    def complete(self, payment: Payment, deliver_update: bool = True) -> Payment:
        """Be charged, whatever the bot said at checkout. Each call is a new charge."""
        return self._world.stars.charge(
            self.raw, self._chat, payment, renewal=False, deliver_update=deliver_update
        )

    def renew(self, payment: Payment, deliver_update: bool = True) -> Payment:
        """Be charged for one more period, even if a cancellation has just crossed with it."""
        return self._world.stars.charge(
            self.raw, self._chat, payment, renewal=True, deliver_update=deliver_update
        )

    def _invoice(self, message: Message | None) -> Invoice:
        for candidate in reversed([message] if message else self.messages):
            if candidate.invoice is not None:
                return candidate.invoice
        raise LookupError(f"There is no invoice to pay. {message or self._chat.transcript()}")

    def _send(self, chat: Chat, **content: object) -> Json:
        message = chat.compose(self.raw, without_none(**content))
        return self._world.updates.push({"message": message})

    def _callback(self, data: str, message: Json) -> Json:
        query_id = new_query_id()
        self._world.callbacks.expect(query_id, self.toasts)
        query = {
            "id": query_id,
            "from": self.raw,
            "message": message,
            "chat_instance": str(self.id),
            "data": data,
        }
        return self._world.updates.push({"callback_query": query})

    def _set_blocked(self, blocked: bool) -> Json:
        self._chat.blocked = blocked
        member = {"user": self._world.bot, "status": "member"}
        kicked = {"user": self._world.bot, "status": "kicked", "until_date": 0}
        change = {
            "chat": self._chat.raw,
            "from": self.raw,
            "date": int(self._world.clock()),
            "old_chat_member": member if blocked else kicked,
            "new_chat_member": kicked if blocked else member,
        }
        return self._world.updates.push({"my_chat_member": change})


def _commands_in(text: str) -> list[Json] | None:
    entities = [
        {
            "type": "bot_command",
            "offset": utf16_length(text[: command.start()]),
            "length": len(command[0]),
        }
        for command in _COMMAND.finditer(text)
    ]
    return entities or None
