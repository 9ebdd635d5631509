"""Loads the fixtures, which take seconds to import, only in a process that runs tests."""

import gc
import os

import pytest


def pytest_configure(config):
    if config.getoption("numprocesses", None) and not hasattr(config, "workerinput"):
        return
    gc.disable()
    for plugin in ("tests.harness.fixtures", "tests.harness.savings"):
        config.pluginmanager.import_plugin(plugin)


def pytest_collection_finish():
    """What has been imported stays to the end, so the collector need not walk it."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)
    gc.enable()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("TEST_SKIP_NOTHING"):
        report.outcome, report.longrepr = "failed", f"skipped: {report.longrepr}"
    return report
