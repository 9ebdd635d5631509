"""The demo's set: a real desk and bot against Telegram on loopback, with the chat printed."""

import asyncio
import hashlib
import textwrap
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from bot.loopback import LocalTelegram, Message, User
from bot.scheduler import sweep
from licensing.admin import clock_jumps
from licensing.desk import Desk, system_clock
from licensing.formats import app_files, request_file

PRODUCT = "moniplan"

_WIDTH, _MARGIN = 100, 16


@dataclass
class Calendar:
    """The real clock, which the story can put forward."""

    ahead: timedelta = timedelta()

    def __call__(self) -> datetime:
        return system_clock() + self.ahead


@dataclass(frozen=True)
class Stage:
    desk: Desk
    telegram: LocalTelegram
    calendar: Calendar
    folder: Path

    def scene(self, title: str) -> None:
        print(f"\n── {title} ".ljust(_WIDTH, "─"))

    def show(self, speaker: str, text: str) -> None:
        lines = [
            part for line in text.splitlines() for part in textwrap.wrap(line, _WIDTH - _MARGIN)
        ]
        for number, line in enumerate(lines):
            print(f"{speaker + ':' if number == 0 and speaker else '':{_MARGIN}}{line}", flush=True)

    def types(self, user: User, text: str) -> None:
        self.show(user.name, text)
        user.send_text(text)

    def presses(self, user: User, label: str) -> None:
        self.show(user.name, f"(presses “{label}”)")
        user.press(label)

    def request_of(self, phone: str, slug: str = PRODUCT) -> bytes:
        product, now = self.desk.catalog.product(slug), self.calendar()
        asked = request_file.Request(
            self.hash_of(phone), product.app_ids[0], now, now + request_file.LIFETIME
        )
        return app_files.make_request(asked, self.desk.keyring.current(slug).private, product.suite)

    def pastes(self, user: User, text: str) -> None:
        self.show(user.name, f"{text[:60]}… ({len(text)} characters)")
        user.send_text(text)

    def shares_request(self, user: User, phone: str) -> None:
        content = self.request_of(phone)
        (self.folder / f"{phone}.mlr").write_bytes(content)
        self.show(user.name, f"📎 {phone}.mlr")
        user.send_file(content, name=f"{phone}.mlr")

    async def time_passes(self, span: timedelta, caption: str) -> None:
        self.show("", f"({caption})")
        self.calendar.ahead += span
        async with self.desk.work() as work:
            await clock_jumps.forget_time(work)  # the desk would tell its admin of the jump
        await sweep(self.desk)

    def hash_of(self, phone: str) -> str:
        return hashlib.sha256(phone.encode()).hexdigest()

    async def answer_to(self, user: User, *, expecting: str, quietly: bool = False) -> Message:
        """Print the bot's next message. The demo fails if it is not what the story needs."""
        message = await user.next_message(timeout=60)
        while "Daily digest" in message.text:  # when it comes depends on the time of day
            message = await user.next_message(timeout=60)
        lines = [f"📎 {message.file_name or 'a chart'}"] if message.file else []
        lines += [message.text, "  ".join(f"[{button.label}]" for button in message.buttons)]
        self.show(f"Bot → {user.name}", "(the same answer)" if quietly else "\n".join(lines))
        if message.file:
            await asyncio.to_thread(self.saved(user, message).write_bytes, message.file)
        if expecting not in message.text:
            raise RuntimeError(f"the demo expected the bot to say {expecting!r}")
        return message

    def saved(self, user: User, message: Message) -> Path:
        return self.folder / f"{user.name.lower()}-{message.id}-{message.file_name or 'chart.png'}"
