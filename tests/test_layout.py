from tests.harness.process import ROOT

TESTS = ROOT / "tests"


def test_every_folder_of_tests_mirrors_a_source_folder():
    folders = {path.parent.relative_to(TESTS) for path in TESTS.rglob("test_*.py")}
    assert len(folders) > 20
    assert {folder for folder in folders if not (ROOT / folder).is_dir()} == set()
