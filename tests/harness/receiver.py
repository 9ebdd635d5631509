"""A vendor's webhook on loopback, which checks each event's signature."""

import base64
from contextlib import asynccontextmanager

from aiohttp import web
from aiohttp.test_utils import TestServer as Server
from standardwebhooks import Webhook

from tests.harness.shops import SHOP_SETTINGS

SECRET = "whsec_" + base64.b64encode(bytes(range(32))).decode()


class Receiver:
    def __init__(self):
        self.events, self.ids, self.answers = [], [], []
        self.hangs = []  # asyncio events, each of which one request waits for

    async def take(self, request):
        self.events.append(Webhook(SECRET).verify(await request.read(), dict(request.headers)))
        self.ids.append(request.headers["webhook-id"])
        if self.hangs:
            await self.hangs.pop(0).wait()
        return web.Response(
            status=self.answers.pop(0) if self.answers else 204, headers={"Location": "/hook"}
        )

    def unread(self):
        kinds, self.events = [each["type"] for each in self.events], []
        return kinds


@asynccontextmanager
async def receiving(office):
    """The office starts again, with events and both shops on."""
    receiver, app = Receiver(), web.Application()
    app.router.add_post("/hook", receiver.take)
    async with Server(app, host="127.0.0.1") as server:
        await office.start(
            events_url=str(server.make_url("/hook")), events_secret=SECRET, **SHOP_SETTINGS
        )
        yield receiver
        await office.stop()
