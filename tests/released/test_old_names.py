"""Programs written against a release still find its modules, and the public names in them."""

import ast
from collections import Counter
from datetime import timedelta
from importlib import import_module

import licensing
from licensing.admin import license_changes
from released.old_names import MOVED, RENAMED
from tests.harness.app import DATA
from tests.harness.process import ROOT

PACKAGES = ("bot", "db", "handlers", "licensing", "web")
# A line for each released module: its name, then the names that it defined.
RELEASED = [line.split() for line in (DATA / "public_names.txt").read_text().splitlines()]


def sources(*folders):
    return [path for folder in folders for path in (ROOT / folder).rglob("*.py")]


def test_every_released_name_is_still_there():
    lost = [f"{m}.{n}" for m, *names in RELEASED for n in names if not hasattr(import_module(m), n)]
    assert lost == []


def test_an_old_name_is_the_same_module_and_not_a_copy():
    new = import_module("licensing.activation.file_delivery")
    assert import_module("licensing.files") is licensing.files is new
    assert new.__spec__.name == "licensing.activation.file_delivery"


def test_nothing_of_ours_uses_an_old_name():
    used = set()
    for path in sources(*PACKAGES, "benchmarks", "tests"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                used |= {node.module, *(f"{node.module}.{each.name}" for each in node.names)}
            elif isinstance(node, ast.Import):
                used |= {each.name for each in node.names}
    assert used & (MOVED.keys() | RENAMED.keys()) == set()
    assert {name for name in used if name.startswith("released.")} <= {
        f"released.old_names{member}" for member in ("", ".MOVED", ".RENAMED")
    }


async def test_a_program_written_against_the_last_release_runs(desk):
    """It reaches the old names as strings, so that the test above finds none of them."""
    work_module, accounts, links, passwords, end_dates, limits, visit = (
        import_module(name)
        for name in (
            *("licensing.work", "licensing.accounts", "licensing.links", "licensing.passwords"),
            *("licensing.term", "web.budgets", "web.visit"),
        )
    )
    actor = work_module.Actor(name="a script", door="cli")
    async with desk.work(actor) as work:
        account = await accounts.create(work, email="ann@example.com")
        secret = links.new_ticket(work, errand=links.Errand.PASSWORD, customer=account)
        scrambled = await passwords.scramble("correct horse")
        await accounts.set_password(work, secret=secret, scrambled=scrambled)
        license = await license_changes.give(
            work, product="planner", plan="monthly", customer=account
        )
        end_dates.extend(work, license, timedelta(days=5))
        await license_changes.extend(work, license=license, typed="1d")
        assert await accounts.subscriptions(work, account) == [license]
    assert (actor.door, license.ends_at - license.starts_at) == ("cli", timedelta(days=36))

    finder = import_module("licensing.checks").SeatFinder(desk)
    site = visit.Site(desk, limits.Budgets(enabled=True, redis_url=None), finder, "a log")
    await site.budgets.spend(budget=limits.LOGINS, who="somebody")
    assert site.checks == "a log"
    assert await site.finder.passing("planner", license.key, "a machine with no seat") is None


def test_no_folder_is_crowded():
    counts = Counter(path.parent for path in sources(*PACKAGES) if path.name != "__init__.py")
    assert [folder for folder, count in counts.items() if count > 20] == []
