"""The real bot on a real database, and people who talk to it through the local Bot API."""

import asyncio
import time

from sqlalchemy import Boolean, bindparam, exists, or_, select

from bot.scheduler import sweep
from bot.service import serving
from bot.settings import Settings
from db.tables import Incoming, Outgoing
from licensing.licenses import grants
from tests.harness.app import App

ADMIN_ID, SECOND_ADMIN_ID = 2**40 + 1, 2**40 + 2
_IS_DUE = (Outgoing.due_at <= bindparam("now")) & or_(
    *((Outgoing.channel == name) & bindparam(name, type_=Boolean) for name in ("mail", "event"))
)
_ANYTHING_WAITS = select(
    exists().where(Incoming.done_at.is_(None))
    | exists().where(Outgoing.done_at.is_(None), (Outgoing.channel == "chat") | _IS_DUE)
)


async def until(condition, seconds=30):
    """Wait for something that another task or process does."""
    deadline, pause = time.monotonic() + seconds, 0.005
    while not (value := await v if asyncio.iscoroutine(v := condition()) else v):
        assert time.monotonic() < deadline, "it never happened"
        await asyncio.sleep(pause := min(pause * 1.3, 0.05))
    return value


async def is_idle(desk, telegram):
    if telegram.pending:
        return False
    on = {"mail": desk.channels.mail, "event": desk.channels.events, "now": desk.clock()}
    async with desk.database.look_up() as session:
        return not await session.scalar(_ANYTHING_WAITS, on)


async def new_license(desk, plan="yearly", product="planner"):
    async with desk.work() as work:
        return grants.grant(work, product=product, plan=plan)


async def edit_catalog(desk, old="", new=""):
    """Replace a text in the catalog or, with no `old`, add one at its end."""
    path = desk.folder / "catalog.toml"
    before = path.read_text()
    assert old in before
    path.write_text(before.replace(old, new, 1) if old else f"{before}\n{new}\n")
    await desk.load()


class Answer(list):
    """The messages that one action brought."""

    @property
    def text(self):
        return "\n".join(message.text for message in self)

    @property
    def files(self):
        return [message.file for message in self if message.file]

    @property
    def file(self):
        assert len(self.files) == 1, self.text
        return self.files[0]

    @property
    def buttons(self):
        return [button.label for message in self for button in message.buttons]


class Person:
    def __init__(self, office, user):
        self.office, self.user, self.id = office, user, user.id

    async def hears(self):
        await self.office.settle()
        return Answer(self.user.unread())

    async def does(self, action, *args, **options):
        await self.hears()
        action(*args, **options)
        return await self.hears()

    async def says(self, text):
        return await self.does(self.user.send_text, text)

    async def sends(self, content, **options):
        return await self.does(self.user.send_file, content, **options)

    async def requests(self, phone="phone", product="planner", **options):
        return await self.sends(App(self.office.desk, product).request(phone), **options)

    async def presses(self, label, message=None):
        return await self.does(self.user.press, label, message)

    async def forges(self, action):
        data = action if isinstance(action, str) else action.pack()
        return await self.does(self.user.press_data, data)

    async def asks_for(self, plan):
        """The message with the plan's invoice."""
        await self.says("/buy")
        [invoice] = await self.presses(plan)
        return invoice

    async def pays(self, plan):
        payment = await self.user.pay(await self.asks_for(plan))
        assert payment.ok, payment.error
        return payment

    async def pays_by(self, *labels):
        """Press these buttons in turn, pay the invoice, and return the payment and what follows."""
        for label in labels:
            answer = await self.presses(label)
        payment = await self.user.pay(answer[-1])
        assert payment.ok, payment.error
        return payment, await self.hears()

    async def opens(self, link):
        return await self.says(f"/start {link.partition('?start=')[2]}")

    async def buys_key(self, plan="yearly", *phones):
        """Redeem a new key, and put it on these phones."""
        license = await new_license(self.office.desk, plan)
        await self.says(license.key)
        for phone in phones:
            assert (await self.requests(phone)).files
        return license


class Office:
    def __init__(self, desk, telegram):
        self.desk, self.telegram = desk, telegram
        self.admin = self.person("Admin", id=ADMIN_ID)
        self._task = None

    def person(self, name="Customer", **details):
        return Person(self, self.telegram.user(name=name, **details))

    async def start(self, **changes):
        await self.stop()
        settings = {
            "bot_token": self.telegram.token,
            "telegram_api_url": self.telegram.url,
            "admin_ids": [ADMIN_ID],
            "send_rate": 0,
            "http_port": 0,
            "trusted_proxies": "127.0.0.1",
            "rate_limits": False,
        }
        self.changes = changes
        self.settings = Settings(**settings | changes)
        self._stopping, started = asyncio.Event(), asyncio.Event()

        async def serve():
            async with serving(self.desk, self.settings) as self.port:
                started.set()
                await self._stopping.wait()

        self._task = asyncio.create_task(serve())
        await until(lambda: started.is_set() or self._task.done())

    async def stop(self):
        if task := self._task:
            self._task = None
            self._stopping.set()
            await task

    async def sweep(self):
        await self.settle()
        await sweep(self.desk)

    async def settle(self):
        await until(lambda: self._task.done() or is_idle(self.desk, self.telegram))
        assert not self._task.done(), self._task.result()
