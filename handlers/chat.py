"""One turn of a conversation: who wrote, the transaction, and ways to answer.

Answers are outbox rows, so they commit with the turn's effects. No handler talks to Telegram.
"""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from db.queries import outbox
from db.tables import Customer
from handlers.replies import Call, Keyboard, Reply, texts_in
from handlers.throttle import Throttle
from licensing.activation.uploads import Reading
from licensing.desk import Desk
from licensing.errors import Code
from licensing.messages.languages import Texts
from licensing.staff import admins
from licensing.work import Work

Upload = bytes | Code  # the message's file, or why it was not fetched


@dataclass(frozen=True)
class Chat:
    id: int
    desk: Desk
    work: Work
    customer: Customer
    throttle: Throttle
    upload: Upload | None = None
    pressed: int | None = None  # the text message whose button this turn answers
    dialog: dict[str, Any] = field(default_factory=dict)  # the question that was open
    reading: Reading | None = None  # of the file or pasted request, made before the transaction

    @property
    def texts(self) -> Texts:
        return texts_in(self.customer.language)

    def as_staff(self) -> "Chat":
        """The same turn, with the sender's role. Until then, they act as any customer does."""
        return replace(self, work=replace(self.work, actor=admins.actor_for(self.customer, "chat")))

    def as_customer(self) -> "Chat":
        return replace(self, work=replace(self.work, actor=replace(self.work.actor, role=None)))

    def say(self, message: str, keyboard: Keyboard = (), /, **facts: object) -> None:
        self.send(Reply(self.texts.say(message, facts), keyboard))

    def send(self, reply: Reply) -> None:
        for part in reply.parts():
            enqueue(self.work, self.id, part.sent_to(self.id))

    def replace(self, reply: Reply) -> None:
        """Rewrite the message whose button was pressed; failing that, send a new one."""
        if self.pressed is None or len(reply.parts()) > 1:
            self.send(reply)
        else:
            enqueue(self.work, self.id, reply.in_place_of(self.id, self.pressed))


def enqueue(work: Work, chat_id: int, call: Call) -> None:
    file = None
    if call.file:
        name, content = call.file
        file = name, content.read_bytes() if isinstance(content, Path) else content
    outbox.add(work.session, chat_id, call.params, work.now, method=call.method, file=file)
