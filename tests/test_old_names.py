"""Programs written against a release still find its modules, and the public names in them."""

import ast
from collections import Counter
from importlib import import_module

import licensing
from released.old_names import MOVED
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
    assert used & MOVED.keys() == set()


def test_no_folder_is_crowded():
    counts = Counter(path.parent for path in sources(*PACKAGES) if path.name != "__init__.py")
    assert [folder for folder, count in counts.items() if count > 20] == []
