"""Every text exists in every language, and takes the same facts."""

import functools
import re

import pytest
from fluent.syntax import ast, parse, visitor

from bot.loopback.markup import visible_text
from handlers.replies import LOCALES, message_for
from licensing.errors import Code
from licensing.messages import languages
from licensing.messages.languages import DEFAULT, LANGUAGES, Texts
from licensing.messages.notices import Notice
from tests.harness.process import ROOT
from web import activation, pages

FOLDERS = [LOCALES, pages.LOCALES, languages.LOCALES]
OTHERS = [language for language in LANGUAGES if language != DEFAULT]
PLURALS = {"zero", "one", "two", "few", "many", "other"}


class Parts(visitor.Visitor):
    """What a translation must keep: facts, references, cases, tags and commands."""

    def __init__(self, message):
        self.found = set()
        self.visit(message.value)

    def visit_VariableReference(self, node):
        self.found.add("$" + node.id.name)

    def visit_MessageReference(self, node):
        self.found.add(node.id.name)

    def visit_Variant(self, node):
        if isinstance(node.key, ast.Identifier) and node.key.name not in PLURALS:
            self.found.add(f"[{node.key.name}]")
        self.generic_visit(node)

    def visit_TextElement(self, node):
        self.found.update(re.findall(r"</?\w+|(?<![\w<])/[a-z]+", node.value, re.ASCII))


@functools.cache
def messages(folder, language):
    paths = sorted((folder / language).glob("*.ftl"))
    entries = [entry for path in paths for entry in parse(path.read_text("utf-8")).body]
    assert not [entry.content for entry in entries if isinstance(entry, ast.Junk)]
    named = [(entry.id.name, entry) for entry in entries if isinstance(entry, ast.Message)]
    assert len(named) == len(dict(named))
    return dict(named)


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.parent.name)
@pytest.mark.parametrize("language", OTHERS)
def test_a_language_has_every_message_with_the_same_parts(folder, language):
    def parts(language):
        return {name: Parts(entry).found for name, entry in messages(folder, language).items()}

    assert parts(language) == parts(DEFAULT)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("value", [None, True, 1, 3, 5, "<b>&"])
def test_every_message_is_html_that_telegram_takes(language, value):
    found = messages(LOCALES, language)
    facts = {part[1:]: value for m in found.values() for part in Parts(m).found if part[0] == "$"}
    facts |= {name: "2027-03-01T12:00:00Z" for name in facts if value and name.endswith("_at")}
    for name in found:
        shown = visible_text(Texts(LOCALES, language).say(name, facts), "HTML")
        assert shown or (name, value) == ("grace", None), name


def test_every_refusal_and_notice_has_words():
    in_chat = list(Code)[: list(Code).index(Code.VALIDATION_FAILED)]
    wanted = {message_for(code) for code in in_chat} | {f"notice-{notice}" for notice in Notice}
    wanted.remove(f"notice-{Notice.REFUND}")  # it goes to Telegram, not to a person
    assert wanted - messages(LOCALES, DEFAULT).keys() == set()


def test_every_message_that_the_code_names_exists():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "handlers").rglob("*.py"))
    named = set(re.findall(r'(?:\.say|texts|\.plain)\(\s*"([a-z-]+)"', source))
    assert len(named) > 10
    assert named - messages(LOCALES, DEFAULT).keys() == set()


def test_every_message_that_a_page_names_exists():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "web").rglob("*.html"))
    named = {*re.findall(r'say\(["\']([a-z-]+)', source), *activation.MESSAGES.values()}
    assert named - messages(pages.LOCALES, DEFAULT).keys() == set()
