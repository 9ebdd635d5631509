"""Support and viewers at every entrance: what they can do, and all that they cannot get."""

import json
import re

import pytest

from db.tables import Approval, Customer, Device, License, Payment, Seat
from handlers import admin as admin_handlers
from handlers.admin import approvals, conversations, plan_terms, revoke, stuck, verbs
from handlers.staff import guard
from licensing.roles import Permission, Role, allows, needed_by
from licensing.staff import admin_tokens
from tests.harness.app import hash_of
from tests.harness.databases import everything, one, rows
from tests.harness.office import new_license
from tests.harness.panel import fill_with_everything, panel_link, signed_in, text_of
from tests.harness.shops import BUYER
from web import api as web_api
from web import panel as web_panel
from web.api import admin as admin_api
from web.panel import access, sign_in

HANDLERS = [
    handler.callback
    for root in (admin_handlers.router, conversations.router)
    for router in root.chain_tail
    for observer in (router.message, router.callback_query)
    for handler in observer.handlers
]
PAGES = [r for each in web_panel.ROUTERS if each is not sign_in.open_router for r in each.routes]
ROUTES = [r for each in web_api.ROUTERS for r in each.routes if r.path.startswith("/api/admin")]
FORM = {
    "email": "thief@example.com",
    "owner": "thief@example.com",
    "account": "@sam",
    "role": "owner",
    "what": "planner/lifetime",
    "plan": "lifetime",
    "by": "1y",
    "seats": "9",
    "state": "revoked",
    "domain": "thief.example",
    "verdict": "approve",
    "name": "Thief",
    "version": "1",
    "token": "1:x",
    "wanted": "yes",
    "id": "1",
    "term": "1y",
}
BODIES = {
    "grant": {"product": "planner", "plan": "lifetime"},
    "apply_terms": {"product": "planner", "plan": "yearly", "confirm": True},
    "extend": {"term": "1y"},
    "attach_domain": {"domain": "thief.example"},
    "add_member": {"name": "Thief"},
}


def test_every_entrance_states_its_permission():
    actions = [each.action for each in verbs._VERBS.values()]
    entrances = [*HANDLERS, *actions, *(route.endpoint for route in PAGES + ROUTES)]
    assert len(entrances) > 150
    assert [each.__qualname__ for each in entrances if not hasattr(each, "permission")] == []


class Walk:
    """Every command, button, page and route, by one of the staff, on a desk with everything."""

    def __init__(self, office, api, person, role, paths):
        self.office, self.desk, self.api, self.person = office, office.desk, api, person
        self.role, self.paths, self.seen = role, paths, []

    async def all_of_it(self, only=lambda permission: True):
        desk = self.desk
        self.license = await one(
            desk, License, id=(await rows(desk, Payment, shop="stripe"))[0].license_id
        )
        self.only = only
        await self.chat()
        async with signed_in(await panel_link(self.person), self.api) as panel:
            await self.panel(panel)
        await self.routes()
        return "\n".join(self.seen)

    def note(self, answer):
        for message in answer:
            self.seen += [message.text, repr(message.buttons), repr(message.file)]

    async def chat(self):
        user, owner = self.person.user, await one(self.desk, Customer, id=self.license.owner_id)
        targets = {License: self.license, Customer: owner}
        targets |= {table: (await rows(self.desk, table))[-1] for table in (Device, Payment)}
        for name, verb in verbs._VERBS.items():
            if self.only(needed_by(verb.action)):
                user.press_data(verbs.Act(verb=name, target=str(targets[verb.table].id)).pack())
        lines = {
            "grant": "planner lifetime @sam",
            "account": f"email {BUYER} thief@example.com",
            "apply": "planner yearly",
            "staff": "add @sam owner",
            "extend": f"{self.license.id} 1y",
            "edit": f"{self.license.id} owner @sam",
            "refund": "1",
        }
        for name in (n for n, needed in admin_handlers.commands().items() if self.only(needed)):
            for words in ("", lines.get(name, self.license.id)):
                user.send_text(f"/{name} {words}")
        buttons = [stuck.Retry(number=1), revoke.Undo(license_id=self.license.id, event_id=1)]
        buttons += [plan_terms.Apply(product="planner", plan="yearly", version="1")]
        for case in await rows(self.desk, Approval):
            number = {"approval_id": case.id}
            buttons += [approvals.OpenCase(**number), approvals.ReadAll(**number)]
            buttons += [approvals.Decide(**number, approve=True, plan="lifetime")]
            buttons += [approvals.Decide(**number, approve=False)] * (case.matter != "question")
            buttons += [approvals.IgnoreSale(**number)]
            buttons += [approvals.AttachSale(**number, license_id=self.license.id)]
        for button in buttons:
            user.press_data(button.pack())
        self.note(await self.person.hears())

    def filled(self, route):
        names = {"id": self.license.id, "license": self.license.id, "slug": "planner"}
        names |= {"plan": "yearly", "name": "licenses", "email": BUYER, "account": BUYER}
        names |= {"id": 1} if route.path.endswith("members/{id}") else {}
        names |= {"number": self.license.owner_id} if "/customers/" in route.path else {}
        return re.sub(r"\{(\w+)\}", lambda slot: str(names.get(slot[1], 1)), route.path)

    async def panel(self, panel):
        for path in (*self.paths, *(self.filled(r) for r in PAGES if "GET" in r.methods)):
            status, page = await panel.get(path)
            assert status in (200, 403, 404), path
            self.seen.append(page)
        for route in PAGES:
            is_form = "POST" in route.methods and route.endpoint is not sign_in.sign_out
            if is_form and self.only(needed_by(route.endpoint)):
                self.seen.append(await panel.post(self.filled(route), **FORM, key=self.license.id))

    async def routes(self):
        for route in (each for each in ROUTES if self.only(needed_by(each.endpoint))):
            [method] = route.methods
            body = BODIES.get(route.name, {"email": FORM["email"]} if method == "PATCH" else None)
            path = f"{self.filled(route)}?q={self.license.id[:8]}"
            sent = json.dumps(body).encode() if body else b""
            reply = await self.api.call(method, path, sent, token=self.token)
            if not allows(self.role, needed_by(route.endpoint)):
                assert reply.status in (403, 404), route.path
            self.seen.append(json.dumps(reply.json, ensure_ascii=False))


@pytest.fixture
async def walk(request, office, desk, api, stripe, admin, hire):
    person = await hire(request.param)
    async with signed_in(await panel_link(admin), api) as panel:
        paths = await fill_with_everything(office, api, panel)
    await stripe.sends(stripe.checkout(), stripe.checkout("cs_2", payment_link="plink_unknown"))
    await office.settle()
    for license in await rows(desk, License, plan="yearly"):
        await admin.says(f"/edit {license.id} note replaces {license.key}")
        await office.person().says(f"/support is {license.key.lower()} mine?")
    walk = Walk(office, api, person, request.param, paths)
    walk.note(await person.hears())
    async with desk.work() as work:
        walk.token = await admin_tokens.create(work, "helper", Role(request.param))
    return walk


async def what_matters(desk):
    tables = await everything(desk)
    aside = ("event", "inbox", "outbox", "ticket", "memo", "checks", "customer")
    people = [
        (c.id, c.email, c.password, c.staff_role, c.banned, c.disabled)
        for c in await rows(desk, Customer)
    ]
    catalog = (desk.folder / "catalog.toml").read_text()
    return {name: found for name, found in tables.items() if name not in aside}, people, catalog


@pytest.mark.sqlite_only
@pytest.mark.parametrize("walk", ["support", "viewer"], indirect=True)
async def test_no_entrance_gives_a_key_a_link_or_more_than_the_role_has(walk, desk, mailbox):
    before = await what_matters(desk)
    await walk.all_of_it(only=lambda needed: not allows(walk.role, needed))
    assert await what_matters(desk) == before
    seen = await walk.all_of_it()
    plain = seen.upper().replace("-", "")
    for license in await rows(desk, License):
        assert license.lookup[:8] not in plain and license.lookup[4:12] not in plain
    assert f"••••-{walk.license.key[-4:]}" in seen
    assert not re.search(r"/password/|/account/sign-in/|lda_|ldk_", seen)
    assert ("49.00" in seen) == (walk.role == "viewer")
    assert not [letter for letter in mailbox.received if "thief" in letter.to]
    assert (await one(desk, Customer, username="sam")).staff_role == walk.role


@pytest.mark.sqlite_only
@pytest.mark.parametrize("walk", ["viewer"], indirect=True)
async def test_the_operations_refuse_even_if_no_entrance_does(walk, desk, monkeypatch):
    before = await what_matters(desk)
    for entrance in (guard, verbs, access, admin_api):
        monkeypatch.setattr(entrance, "needed_by", lambda _: Permission.READ)
    await walk.all_of_it()
    assert await what_matters(desk) == before


@pytest.mark.sqlite_only
@pytest.mark.parametrize("walk", ["support", "viewer"], indirect=True)
async def test_nothing_that_is_offered_is_refused(walk, api, desk):
    async with signed_in(await panel_link(walk.person), api) as panel:
        pages = [page for status, page in [await panel.get(p) for p in walk.paths] if status == 200]
        for link in {each for page in pages for each in re.findall(r'href="(/admin[^"#]*)', page)}:
            assert (await panel.get(link.replace("&amp;", "&")))[0] == 200, link
    forms = {each for page in pages for each in re.findall(r'post" action="([^"]*)', page)}
    for form in forms:
        route = next(r for r in PAGES if "POST" in r.methods and r.path_regex.match(form))
        assert allows(walk.role, needed_by(route.endpoint)), form
    [license] = await rows(desk, License, plan="site")
    for asked in ("@alice", license.id, hash_of("second")):
        [card] = await walk.person.says(f"/find {asked}")
        for button in card.buttons:
            assert "Your role" not in (await walk.person.presses(button.label, card)).text


async def test_support_does_its_job(hire, alice, admin, api, app, desk, clock):
    sam = await hire("support")
    license = await alice.buys_key("solo", "old phone")
    await alice.says("/support I have a new phone")
    assert "I have a new phone" in (await sam.hears()).text
    await sam.presses("Reply")
    await sam.says("One moment")
    assert "One moment" in (await alice.hears()).text
    await sam.says(f"/find {license.key}")
    await sam.presses("Free a seat")
    await sam.presses("Device")
    await admin.says(f"/block {hash_of('old phone')}")
    await sam.says(f"/unblock {hash_of('old phone')}")
    assert (await one(desk, Device, hash=hash_of("old phone"))).block is None
    before = app.accept((await alice.requests("new phone")).file, "new phone")
    await sam.says(f"/extend {license.id} 2w")
    after = app.accept((await alice.hears()).file, "new phone")
    assert (after.expires_at - before.expires_at).days == 14
    await sam.says(f"/find {license.id}")
    assert license.key not in (await sam.presses("Send the key")).text
    assert license.key in (await alice.hears()).text


async def test_support_adds_thirty_days_a_year_and_none_to_its_own(hire, alice, api, desk, clock):
    sam, kim = await hire("support"), await hire("support", "Kim")
    license = await alice.buys_key("yearly", "phone")
    for term in ("31d", "1y", "lifetime", "-5d", "2099-01-01", f"{clock():%Y}-12-31"):
        assert "Days left for this one: 30" in (await sam.says(f"/extend {license.id} {term}")).text
    assert "is now valid" in (await sam.says(f"/extend {license.id} 20d")).text
    async with signed_in(await panel_link(kim), api) as panel:
        refused = await panel.post(f"/admin/licenses/{license.id}/term", by="11d")
    assert "days left for this one: 10" in text_of(refused)
    async with desk.work() as work:
        token = await admin_tokens.create(work, "help desk", Role.SUPPORT)
    extend = f"/api/admin/licenses/{license.id}/extend"
    assert (await api.post(extend, token=token, term="10d")).data
    assert (await api.post(extend, token=token, term="1d")).refusal == (403, "FORBIDDEN")
    clock.advance(days=366)
    assert (await api.post(extend, token=token, term="30d")).data

    own = await new_license(desk, "solo")
    await sam.says(own.key)
    await sam.presses("for myself")
    assert own.key in (await sam.says("/licenses")).text
    await sam.requests("sams phone")
    seat = await one(desk, Seat, license_id=own.id)
    assert "Your role" in (await sam.says(f"/extend {own.id} 1d")).text
    assert "Your role" in (await sam.forges(revoke.Review(license_id=own.id, release=seat.id))).text
