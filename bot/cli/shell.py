"""What all commands share: the open desk, files in and out, and one-line failures."""

import asyncio
import functools
import getpass
import logging
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any, ParamSpec

from bot.settings import Settings, load_settings, reveal
from licensing.desk import Desk, holds_a_desk, open_desk
from licensing.errors import SetupError
from licensing.work import Actor, Work

P = ParamSpec("P")

log = logging.getLogger(__name__)


def blocking(command: Callable[P, Coroutine[Any, Any, None]]) -> Callable[P, None]:
    """Typer calls plain functions."""

    @functools.wraps(command)
    def run(*args: P.args, **kwargs: P.kwargs) -> None:
        asyncio.run(command(*args, **kwargs))

    return run


@asynccontextmanager
async def the_desk(
    settings: Settings | None = None, *, expect_new: bool = False
) -> AsyncIterator[Desk]:
    settings = settings or load_settings()
    passphrase = reveal(settings.key_passphrase)
    if not (expect_new or holds_a_desk(settings.data_dir)):  # a wrong folder looks the same
        log.warning("There is no desk in %s, so a new one is made.", settings.data_dir.resolve())
    async with open_desk(settings.data_dir, settings.database, passphrase=passphrase) as desk:
        desk.site = settings.site()
        yield desk


@asynccontextmanager
async def working() -> AsyncIterator[Work]:
    async with the_desk() as desk, desk.work(operator()) as work:
        yield work


@asynccontextmanager
async def looking() -> AsyncIterator[Work]:
    async with the_desk() as desk, desk.look(operator()) as work:
        yield work


def operator() -> Actor:
    try:
        return Actor(getpass.getuser(), "cli")
    except (KeyError, OSError):  # a container's user often has no name
        return Actor("operator", "cli")


def read_file(path: Path, limit: int = 64 * 1024) -> bytes:
    with path.open("rb") as file:
        content = file.read(limit + 1)
    if len(content) > limit:
        raise SetupError(f"{path} is larger than {limit // 1024} KiB")
    return content
