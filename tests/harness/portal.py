"""A customer in the portal."""

import re
from dataclasses import dataclass

from db.tables import Seat
from licensing.licenses import grants
from licensing.messages import links
from licensing.people import accounts
from tests.harness.databases import rows
from tests.harness.pages import EMAIL, PASSWORD
from tests.harness.panel import text_of


@dataclass
class Seen:
    status: int
    path: str
    headers: dict
    body: bytes

    @property
    def html(self):
        return self.body.decode()

    @property
    def text(self):
        return text_of(self.html)


class Browser:
    """A customer's cookies, and the token of the last form that they were shown."""

    def __init__(self, session, api):
        self.session, self.api, self.token = session, api, ""

    async def send(self, method, path, **options):
        url = self.api.url + re.sub(r"^https?://[^/]+", "", path)
        async with self.session.request(method, url, **options) as response:
            body = await response.read()
        if found := re.search(rb'name="csrf" value="(\w+)"', body):
            self.token = found[1].decode()
        return Seen(response.status, response.url.path, response.headers, body)

    async def get(self, path="/account"):
        return await self.send("GET", path)

    async def post(self, path, **form):
        if not self.token:
            await self.get()
        return await self.send("POST", path, data={"csrf": self.token} | form)

    async def follow(self, link):
        await self.get(link)
        return await self.post(link)

    async def sign_in(self, email=EMAIL, password=PASSWORD):
        await self.get()
        return await self.post("/account/sign-in", email=email, password=password)

    async def is_signed_in(self):
        return "/account/sign-out" in (await self.get()).html


async def link_for(desk, email=EMAIL):
    async with desk.work() as work:
        return links.to_portal(work, await accounts.found_or_made(work, email))


async def owned(desk, plan="yearly", product="planner", email=EMAIL):
    async with desk.work() as work:
        owner = await accounts.found_or_made(work, email)
        license = grants.grant(work, product=product, plan=plan)
        license.owner_id = owner.id
    return license


async def seat_on(desk, bring, app, license, phone="phone"):
    """The address of the seat that this phone takes."""
    assert "Your license is ready" in await bring(app.request(phone), key=license.key)
    return f"{page_of(license)}/seats/{(await rows(desk, Seat))[-1].id}"


def page_of(license):
    return f"/account/licenses/{license.id}"


async def mailed(mailbox, part):
    """The next link to such a path."""
    while True:
        for link in (await mailbox.next()).links:
            if part in link:
                return link
