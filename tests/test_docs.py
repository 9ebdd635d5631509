"""The manual names everything that there is, and its links lead somewhere."""

import re

import pytest
import typer

from bot.cli import app
from bot.settings import Settings
from handlers.menus import ADMIN_COMMANDS, COMMANDS
from licensing.catalog import AbuseLimits, Plan, Product
from licensing.errors import Code
from licensing.messages.webhooks import WebhookEvent
from tests.harness.process import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("sdk/*/README.md")]


def commands_of(group):
    for name, command in group.commands.items():
        inner = commands_of(command) if hasattr(command, "commands") else [""]
        yield from (f"{name} {each}".strip() for each in inner)


NAMES = {
    "settings": [name.upper() for name in Settings.model_fields],
    "catalog": [name for table in (Product, Plan, AbuseLimits) for name in table.model_fields],
    "refusals": list(Code),
    "webhooks": list(WebhookEvent),
    "commands": [
        *commands_of(typer.main.get_command(app)),
        *(f"/{name}" for name in (*COMMANDS, *ADMIN_COMMANDS)),
    ],
}


@pytest.mark.parametrize("page", NAMES)
def test_a_reference_page_leaves_nothing_out(page):
    text = (ROOT / f"docs/{page}.md").read_text()
    assert [name for name in NAMES[page] if not re.search(f"`{name}[` ]", text)] == []


def anchors_in(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_every_link_leads_somewhere():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            assert not anchor or anchor in anchors_in(target), (page, path, anchor)


def test_every_source_path_that_the_manual_names_exists():
    text = "".join(page.read_text() for page in ROOT.glob("docs/*.md"))
    named = set(re.findall(r"`((?:bot|db|handlers|licensing|tests|web)/[\w/.]*)`", text))
    assert len(named) > 20
    assert [path for path in named if not (ROOT / path).exists()] == []
