"""What the tests' own process is spared: work that a desk does once, and slowness on purpose.

Commands run in processes of their own, and are spared nothing.
"""

import asyncio
import functools
import ssl
from types import SimpleNamespace
from unittest.mock import AsyncMock

import pytest
from argon2 import PasswordHasher
from sqlalchemy.ext.asyncio import create_async_engine


class CompiledStatements:
    """One cache for all engines. SQLAlchemy's keys begin with an engine's own dialect object."""

    def __init__(self):
        self._known = {}

    def get(self, key):
        return self._known.get(self._shared(*key))

    def __setitem__(self, key, compiled):
        self._known[self._shared(*key)] = compiled

    def _shared(self, dialect, *rest):
        return dialect.name, dialect.server_version_info, dialect.insert_returning, *rest


def engine_with(cache, url, **options):
    return create_async_engine(url, execution_options={"compiled_cache": cache}, **options)


async def nap(seconds):
    """Between them, uvicorn and aiogram sleep for half a second when they stop."""
    await asyncio.sleep(min(seconds, 0.015))


@pytest.fixture(scope="session", autouse=True)
def savings():
    root_certificates = functools.cache(ssl.create_default_context)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            "aiogram.client.session.aiohttp.ssl",
            SimpleNamespace(create_default_context=root_certificates),
        )
        patch.setattr(
            "db.database.create_async_engine", functools.partial(engine_with, CompiledStatements())
        )
        patch.setattr("licensing.people.passwords._hasher", PasswordHasher(1, 64, 1))
        for module in ("uvicorn.server", "aiogram.client.session.aiohttp"):
            patch.setattr(f"{module}.asyncio", SimpleNamespace(**vars(asyncio) | {"sleep": nap}))
        yield


@pytest.fixture(autouse=True)
def no_menus_at_start(request, monkeypatch):
    """Setting them is a third of all that a bot does as it starts."""
    if not request.node.get_closest_marker("menus"):
        monkeypatch.setattr("handlers.menus.publish", AsyncMock())
