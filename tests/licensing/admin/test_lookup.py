"""What /find and the panel's search box find, and what they keep from staff who may not see it."""

import re

import pytest

from db.tables import Approval, ApprovalKind, License, Payment
from licensing.admin import lookup
from licensing.formats import license_key
from licensing.licenses import grants
from licensing.people import accounts, members
from licensing.roles import Role
from licensing.work import Actor
from tests.harness.databases import one
from tests.harness.office import new_license
from tests.harness.panel import text_of

NOTHING = "Nothing matches"
KEY, IMPORTED = "7KQ2-M9XD-4HTR-WB6N", "zq81x.77vbn.pl0k3"
SUPPORT = Actor("Sam", "panel", role=Role.SUPPORT)
VIEWER = Actor("Vic", "panel", role=Role.VIEWER)
OWNER = Actor("Olga", "panel", role=Role.OWNER)

PEOPLE = {
    "maria@mail.acme-corp.example": "María José García López",
    "petr@example.com": "Пётр Фёдоров",
    "somchai@example.com": "สมชาย ใจดี",
    "wang@example.com": "王小明",
    "kim@example.com": "김민준",
    "lukasz@example.com": "Łukasz Straße-O’Neil",
    "wei@example.com": "Zhang Li Wei",
    "odd@example.com": 'The "100%" a_b NEAR(x* back\\slash Shop',
}


@pytest.fixture
def search(admin, panel):
    """What chat says, and what the panel shows."""

    async def search(typed):
        answer = await admin.says(f"/find {typed}")
        async with panel.session.get(f"{panel.api.url}/admin/search", params={"q": typed}) as page:
            assert page.status == 200
            return "\n".join([answer.text, *answer.buttons]), text_of(await page.text())

    return search


@pytest.fixture
def finds(search):
    async def finds(expected, *queries):
        for typed in queries:
            for said in await search(typed):
                assert expected in said and (NOTHING in said) == (expected == NOTHING), typed

    return finds


@pytest.fixture
async def people(desk):
    await create_accounts(desk, PEOPLE)


async def create_accounts(desk, names):
    async with desk.work() as work:
        for email, name in names.items():
            await accounts.create(work, email=email, name=name)


async def license_with(desk, key=None, note=None):
    async with desk.work() as work:
        license = grants.grant(work, product="planner", plan="yearly")
        license.key, license.note = key or license.key, note
        license.lookup = license_key.canonical(license.key)
    return license


async def found_by(actor, desk, typed):
    async with desk.look(actor) as work:
        return await lookup.anything(work, typed)


async def test_a_customer_is_found_by_any_part_of_a_name_or_address(people, finds):
    await finds("García López", "acme-corp", "@mail.acme", "garcia", "ARCÍ", "lopez, maria acme")
    await finds("Фёдоров", "Федоров", "ФЁДОР", "доров петр")
    await finds("สมชาย", "ใจดี", "ชาย")
    await finds("王小明", "小明", "王小", "明", "王 小明")
    await finds("김민준", "민준")
    await finds("Łukasz", "lukasz strasse", "o'neil", "ＮＥＩＬ")
    await finds("Zhang Li Wei", "li", "wei li")
    await finds(NOTHING, "garcia федоров", "明小", "ng")


async def test_signs_and_operators_are_plain_text(people, finds):
    await finds("a_b", '"100%"', "00%", "a_b", "NEAR(x*", "k\\s", '"1')
    await finds(NOTHING, "%", "___", "m%a", "m_ria", "garcia OR wang", "gar*", '"""', "́", "a/b")
    await finds(NOTHING, "folded:garcia", "^maria", "{folded}", "'; --", "😀")


async def test_a_pasted_name_and_address_finds_the_address_or_else_the_name(people, finds):
    await finds("Фёдоров", "García <Petr@Example.com>", "<petr@example.com>,")
    await finds("Фёдоров", "mailto:petr@example.com", '"Федоров, Петр" <new@example.org>')
    await finds(NOTHING, "<new@example.org>")


async def test_a_changed_name_or_address_is_followed(people, admin, office, finds):
    await admin.says("/account email petr@example.com tsar@kremlin.example")
    await finds("Фёдоров", "kremlin", "petr@example.com", "etr@exa")
    person = office.person("Dorothy Gale", username="the_wizard")
    await person.says("/start")
    await finds("Dorothy", "rothy", "wizard", "@the_wiz")
    person.user.name, person.user.username = "Glinda Good", None
    await person.says("/start")
    await finds("Glinda", "linda")
    await finds(NOTHING, "rothy", "wizard")


async def test_a_whole_address_leads_to_its_owner_alone(desk, search):
    await create_accounts(desk, {"ann@example.com": "Ann", "joann@example.com": "Joann"})
    assert not [said for said in await search("ann@example.com") if "Joann" in said]


async def test_a_key_is_found_by_its_end(desk, finds):
    license, imported = await license_with(desk, KEY), await license_with(desk, IMPORTED)
    long = await license_with(desk, "Ab3+" * 40 + "x9/Yz==")
    await finds(license.id, "WB6N", "wb6n", license_key.masked(KEY), "4HTR-WB6N", "7KQ2-M9")
    await finds(imported.id, license_key.last_group(IMPORTED))
    await finds(long.id, license_key.last_group(long.key))
    await finds(NOTHING, "B6N", "AAAA-WB6N")


async def test_a_replaced_key_leads_to_its_license(desk, admin, finds):
    license = await license_with(desk, KEY)
    await admin.says(f"/rekey {KEY}")
    new_key = (await one(desk, License)).key
    await finds(new_key, KEY, KEY.lower().replace("-", " "), new_key[-4:])
    await finds(NOTHING, "WB6N")
    assert new_key != license.key


async def test_a_device_is_found_by_its_name_and_a_license_by_its_owners_name_for_it(
    alice, api, finds
):
    license = await alice.buys_key("yearly")
    await api.device("activate", "pc", license.key, machine_name="Büro-Reception-PC")
    await finds("Büro-Reception-PC", "reception", "buro")
    await alice.forges("rename:1")
    await alice.says("Кухонный ноутбук")
    await finds(license.key, "ноутбук")


async def test_a_license_is_found_by_its_note_member_or_domain(desk, admin, api, finds):
    license, site = await new_license(desk), await new_license(desk, "site", "vault")
    await admin.says(f"/edit {license.key} note Paid by wire, invoice 2031/774")
    async with desk.work() as work:
        team = await work.session.get(License, license.id)
        member = await members.add(work, license=team, name="Benoît Mandelbrot")
    await finds(license.key, "invoice wire", "1/774", "benoit", "delbro", member.key[-4:])
    await admin.says(f"/edit {license.key} note Paid in cash")
    await finds(NOTHING, "wire")
    domain = {"domain": "shop.blue-heron.example.com", "app_id": "com.example.vault"}
    await api.post("/api/licenses/validate", license_key=site.key, **domain)
    await finds(site.key, "heron", "https://shop.blue-heron.example.com/cart")


async def test_a_charge_leads_to_its_license(desk, alice, stripe, finds):
    await alice.pays("yearly")
    await alice.hears()
    await finds((await one(desk, License)).key, (await one(desk, Payment)).charge_id)
    await stripe.sends(stripe.checkout("cs_77"))
    await alice.hears()
    paid = await one(desk, Payment, charge_id="cs_77")
    await finds((await one(desk, License, id=paid.license_id)).key, "cs_77", "pi_cs_77")


async def test_a_sale_that_waits_leads_to_its_case(desk, stripe, admin, panel, search, finds):
    async with desk.work() as work:
        earlier = {"matter": ApprovalKind.REQUEST, "created_at": work.now}
        work.session.add_all(Approval(**earlier) for _ in range(20))
    await stripe.sends(stripe.checkout("cs_88", name="Zoë Quux", payment_link="plink_unknown"))
    await finds("Zoë Quux", "zoe", "ann@example.com", "cs_88", "pi_cs_88")
    assert not [said for said in await search("zoe") if re.search(r"\b49\b", said)]
    assert "Sale by card" in (await admin.presses("Waiting sale")).text
    page = (await panel.get("/admin/search?q=quux"))[1]
    path = re.search(r'href="(/admin/pending/\d+)"', page)[1]
    assert "Approve" in (await panel.get(path))[1]

    for typed in ("zoe", "pi_cs_88"):
        assert (await found_by(SUPPORT, desk, typed)).sales
        assert await found_by(VIEWER, desk, typed) == lookup.Found([], [], [])
    await admin.presses("Decline")
    assert not (await found_by(OWNER, desk, "cs_88")).sales


async def test_a_list_that_is_cut_says_so(desk, search):
    async def says_cut(count):
        await create_accounts(desk, {f"{n}.{count}@acme.example": "" for n in range(count)})
        return ["cut short" in said for said in await search("acme")]

    assert await says_cut(12) == [False, False]
    assert await says_cut(38) == [True, False]
    assert await says_cut(1) == [True, True]


async def test_a_name_that_begins_so_comes_before_those_that_only_contain_it(desk, finds):
    await create_accounts(desk, {f"{n}@example.com": "Joanna" for n in range(60)})
    await create_accounts(desk, {"a@example.com": "Anna Karenina"})
    await create_accounts(desk, {f"{n}@example.org": "Joanna" for n in range(60)})
    await finds("Karenina", "anna")


async def test_commands_that_act_do_not_match_loosely(desk, people, admin):
    await license_with(desk, KEY, note="chargeback")
    for line in ("/revoke WB6N", "/revoke chargeback", "/refund WB6N", "/ban garcia"):
        assert NOTHING in (await admin.says(line)).text
    await admin.says(f"/rekey {KEY}")
    assert NOTHING in (await admin.says(f"/revoke {KEY}")).text


async def test_support_finds_a_key_only_whole_or_by_its_last_group(desk, alice):
    await alice.pays("yearly")
    await alice.hears()
    key = (await one(desk, License)).key
    for typed in (key, key[-4:]):
        assert (await found_by(SUPPORT, desk, typed)).licenses
    for actor, part in ((a, p) for a in (OWNER, SUPPORT) for p in (key[:4], key[:9], key[:-1])):
        async with desk.look(actor) as work:
            for find in (lookup.licenses_for, lookup.payments_for):
                assert bool(await find(work, part)) == (actor is OWNER)
    for part in (key[:4], key[:-1], key[5:9], key[-6:], key[-9:], key[-3:]):
        assert not (await found_by(SUPPORT, desk, part)).licenses, part


@pytest.mark.parametrize(
    "quoted", [KEY, KEY.replace("-", "").lower(), KEY.replace("-", " ").lower(), IMPORTED]
)
async def test_a_note_gives_support_no_part_of_a_key_that_it_quotes(desk, quoted):
    for key in (KEY, IMPORTED):
        await license_with(desk, key)
    noted = await license_with(desk, note=f"Follows {quoted}, by phone")
    for part in (quoted[:2], quoted[:4], quoted[1:9], quoted[-8:], f"phone {quoted[5:8]}"):
        assert noted.id in [each.id for each in (await found_by(OWNER, desk, part)).licenses]
        assert not (await found_by(SUPPORT, desk, part)).licenses, part
    for typed in ("phone follows", f"phone {license_key.last_group(quoted)}"):
        assert [each.id for each in (await found_by(SUPPORT, desk, typed)).licenses] == [noted.id]


async def test_hidden_matches_neither_cut_supports_list_nor_crowd_it(desk, monkeypatch):
    monkeypatch.setattr(lookup, "LIMIT", 2)
    monkeypatch.setattr(lookup, "_FETCHED", 3)
    for _ in range(4):
        await license_with(desk, note=f"Was {KEY}")
    plain = await license_with(desk, note="Model M9XD")
    found = await found_by(SUPPORT, desk, "m9xd")
    assert ([each.id for each in found.licenses], found.is_cut) == ([plain.id], False)
    assert (await found_by(OWNER, desk, "m9xd")).is_cut
