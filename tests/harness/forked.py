"""Real processes of the command, forked from one that has done its seconds of imports."""

import asyncio
import multiprocessing
import os
import sys
from unittest import mock

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["tests.harness.warm", __name__])


class Forked:
    """As much of `asyncio.subprocess.Process` as the tests use."""

    def __init__(self, args, cwd, env, out, err):
        self._process = _FORKS.Process(target=_run, args=(args, cwd, env, out, err), daemon=True)
        # The first start also starts their parent, which must find the project.
        with mock.patch.dict(os.environ, PYTHONPATH=env["PYTHONPATH"]):
            self._process.start()
        self.pid, self.kill = self._process.pid, self._process.kill
        self.terminate = self._process.terminate

    @property
    def returncode(self):
        return self._process.exitcode

    def send_signal(self, number):
        os.kill(self.pid, number)

    async def wait(self):
        while self.returncode is None:  # noqa: ASYNC110
            await asyncio.sleep(0.01)
        return self.returncode


def _run(args, cwd, env, out, err):
    from bot.cli import main

    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    for number, path in ((1, out), (2, err)):
        os.dup2(os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT), number)
    sys.argv = ["license-desk", *args]
    main()
