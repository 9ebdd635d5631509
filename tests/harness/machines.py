"""What the state machines share: a desk of their own, and a loop to drive it from plain code."""

import asyncio
import shutil
import tempfile
from contextlib import AsyncExitStack
from pathlib import Path

from hypothesis.stateful import RuleBasedStateMachine

from licensing.desk import open_desk
from tests.harness.app import DATA, Clock
from tests.harness.databases import rows


class DeskMachine(RuleBasedStateMachine):
    def __init__(self, template):
        super().__init__()
        self.runner, self.stack, self.clock = asyncio.Runner(), AsyncExitStack(), Clock()
        folder = Path(self.stack.enter_context(tempfile.TemporaryDirectory()))
        for source in (template, DATA / "catalog.toml"):
            shutil.copy(source, folder)
        self.desk = self.run(self.stack.enter_async_context(open_desk(folder, clock=self.clock)))

    def teardown(self):
        self.run(self.stack.aclose())
        self.runner.close()

    def run(self, coroutine):
        return self.runner.run(coroutine)

    def rows(self, table, **where):
        return self.run(rows(self.desk, table, **where))
