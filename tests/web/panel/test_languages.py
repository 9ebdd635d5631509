import re
from collections import defaultdict

import aiohttp
import pytest

from db.tables import ApprovalKind, Outcome, State
from licensing.errors import Code, Refused
from licensing.messages.languages import LANGUAGES, Texts
from licensing.messages.refusal_causes import cause_of
from tests.harness.app import Clock
from tests.harness.office import new_license
from tests.harness.panel import fill_with_everything, text_of
from tests.harness.process import ROOT
from web.pages import LOCALES
from web.panel import refusals

pytestmark = pytest.mark.sqlite_only

SOURCE = "".join((LOCALES / f"en/{name}.ftl").read_text("utf-8") for name in ("panel", "staff"))
ENGLISH = dict(re.findall(r"(?m)^([\w-]+) = (.*)", SOURCE))


async def test_every_page_is_in_each_language(office, api, panel):
    sentences = {words for words in ENGLISH.values() if re.fullmatch(r"[A-Z]\w+( \w+)+\.?", words)}
    for path in await fill_with_everything(office, api, panel):
        for language in LANGUAGES:
            status, page = await panel.get(f"{path}{'&' if '?' in path else '?'}lang={language}")
            assert (status, f'<html lang="{language}">' in page) == (200, True), path
            if language != "en":
                shown = text_of(re.sub(r"(?s)<pre.*?</pre>", "", page))
                assert not [words for words in sentences if words in shown], path


async def test_the_browsers_language_serves_until_one_is_chosen(panel):
    panel.session.headers["Accept-Language"] = "de, th;q=0.8"
    assert "ภาพรวม" in (await panel.get("/admin"))[1]
    page = (await panel.get("/admin/licenses?status=active"))[1]
    assert 'href="?status=active&amp;lang=ru"' in page
    await panel.get("/admin/licenses?status=active&lang=ru")
    await panel.get("/admin?lang=nonsense")
    assert "Обзор" in (await panel.get("/admin"))[1]
    assert "Вы не вошли" in await panel.post("/admin/sign-out")


async def test_news_confirmations_and_refusals_are_in_the_readers_language(panel, desk):
    here = f"/admin/licenses/{(await new_license(desk, 'monthly')).id}"
    assert 'data-confirm="Отозвать лицензию' in (await panel.get(f"{here}?lang=ru"))[1]
    for path, form, news in (
        ("term", {"by": "2d"}, "действует 32 дня с первого использования"),
        ("term", {"by": "<b>"}, "Не выполнено: '<b>' — не срок"),
        ("edit", {"seats": "many"}, "Места — нужно целое число"),
        ("edit", {"seats": "9999999"}, "нужно не больше 1000000"),
        ("state", {"state": "revoked"}, "Статус лицензии: отозвана"),
        ("term", {"by": "2d"}, "статус лицензии — отозвана"),
    ):
        assert news in text_of(await panel.post(f"{here}/{path}", **form))


@pytest.mark.parametrize("code", Code)
def test_in_english_a_refusal_has_the_words_of_the_command_line(code):
    names = (
        "asked",
        "known",
        "seats",
        "email",
        "app_id",
        "field",
        "cause",
        "status",
        "shop",
        "charge",
    )
    facts = {name: f"<{name}>" for name in names} | {"expired_at": Clock()()}
    refusal = Refused(code, **facts)
    assert refusals.cause(Texts(LOCALES, "en"), refusal) == cause_of(refusal)


def test_every_label_status_and_piece_of_news_has_a_message():
    source = defaultdict(str)
    for path in (ROOT / "web").rglob("*.*"):
        if "panel" in path.parts[-3:] and path.suffix in (".py", ".html"):
            source[path.suffix] += path.read_text("utf-8")
    calls = re.findall(r"\blabels?\(((?:[\"'][\w-]*[\"'](?:, )?)+)[*)]", source[".html"])
    wanted = {f"label-{name}" for call in calls for name in re.findall(r"[\w-]+", call)}
    wanted |= set(re.findall(r'"(news-[a-z-]+)"', source[".py"]))
    wanted |= {f"status-{each}" for each in (*State, *Outcome)} | {
        f"matter-{m}" for m in ApprovalKind
    }
    assert len(wanted) > 100
    assert wanted - ENGLISH.keys() == set()


async def test_public_pages_carry_the_vendors_name(panel, api):
    await panel.post("/admin/vendor", name="Acme <Tools>")
    for path in ("/", "/docs", "/nothing", "/admin"):
        async with aiohttp.request("GET", api.url + path) as response:
            assert '">Acme &lt;Tools&gt;</p>' in await response.text(), path
            assert not response.cookies
