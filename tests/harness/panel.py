"""The admin panel, over plain HTTP."""

import html
import re
from contextlib import asynccontextmanager

import aiohttp

from db.queries.listings import LISTINGS
from db.tables import Check, Device, License
from licensing.people import support
from licensing.people.customers import with_telegram_id
from tests.harness.app import hash_of
from tests.harness.databases import rows
from tests.harness.office import until


class Panel:
    """An admin's session over plain HTTP."""

    def __init__(self, session, api):
        self.session, self.api = session, api

    async def get(self, path):
        async with self.session.get(self.api.url + path) as response:
            return response.status, await response.text()

    async def post(self, path, **form):
        token = re.search(r'name="csrf" value="(\w+)"', (await self.get("/admin/products"))[1])[1]
        async with self.session.post(self.api.url + path, data={"csrf": token} | form) as response:
            return await response.text()


async def panel_link(admin):
    return re.search(r"http://\S+", (await admin.says("/panel")).text)[0]


def text_of(page):
    """What a page says, without its markup."""
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def fields_of(page):
    """What a browser would send from the text and hidden inputs, and the ticked boxes."""
    inputs = re.findall(r'<input([^>]*) name="(\w+)"([^>]*?) value="(.*?)"([^>]*)>', page)
    return {
        name: html.unescape(value)
        for before, name, _, value, after in inputs
        if "checkbox" not in before or "checked" in after
    } | dict(re.findall(r'(?s)<select name="(\w+)".*?<option value="(\w+)" selected', page))


async def fill_with_everything(office, api, panel):
    """Give each page something to show. Returns every page's path."""
    desk, alice = office.desk, office.person("Alice Liddell-Hargreaves", username="alice")
    await alice.requests("phone")
    await alice.pays("yearly")
    await alice.hears()
    await alice.requests(product="studio")
    await panel.post("/admin/licenses/new", what="vault/site", owner="accounts.payable@example.com")
    for machine in ("first", "second"):
        await api.device("demo", machine, hardware_hash="ab" * 32, machine_name=f"Office {machine}")
    [site] = await rows(desk, License, product="vault", plan="site")
    for key in (site.key, "AAAA-BBBB-CCCC-7777"):
        await api.post(
            "/api/licenses/validate",
            headers={"X-Forwarded-For": "2001:db8:85a3:8d3:1319:8a2e:370:7348"},
            license_key=key,
            domain="shop.a-rather-long-name.example.com",
            app_id="com.example.vault",
        )
    await api.post(
        "/api/auth/login", email="accounts.payable@example.com", password="not it at all"
    )
    await until(lambda: rows(desk, Check, kind="login"))
    await ask_support(desk, alice, "My new laptop does not take the key.")
    [paid] = await rows(desk, License, plan="yearly")
    [suspect] = await rows(desk, Device, hash=hash_of("second"))
    return [
        f"/admin{path}"
        for path in (
            *(
                "",
                "/pending",
                "/import",
                "/webhooks",
                "/alerts",
                "/staff",
                "/search?q=a",
                "/licenses/new",
            ),
            *(f"/{name}" for name in LISTINGS),
            *(f"/licenses/{paid.id}", f"/licenses/{site.id}", f"/devices/{suspect.id}"),
            *(f"/customers/{paid.owner_id}", f"/customers/{site.owner_id}"),
            *("/products", "/products/_new", "/products/planner", "/products/planner/edit"),
            *(f"/products/planner/plans/{page}" for page in ("_new", "yearly", "yearly/apply")),
        )
    ]


async def ask_support(desk, person, message):
    async with desk.work() as work:
        await support.ask(work, customer=await with_telegram_id(work, person.id), message=message)


@asynccontextmanager
async def signed_in(link, api):
    async with aiohttp.ClientSession(cookie_jar=aiohttp.CookieJar(unsafe=True)) as session:
        (await session.post(link)).close()
        yield Panel(session, api)
