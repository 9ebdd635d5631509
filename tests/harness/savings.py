"""Work that a real desk does once, and that would otherwise be done again for every test."""

import asyncio
import functools
import ssl
from types import SimpleNamespace

import pytest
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
        for module in ("uvicorn.server", "aiogram.client.session.aiohttp"):
            patch.setattr(f"{module}.asyncio", SimpleNamespace(**vars(asyncio) | {"sleep": nap}))
        yield
