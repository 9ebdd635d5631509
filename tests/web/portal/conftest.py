from contextlib import AsyncExitStack

import aiohttp
import pytest

from tests.harness.portal import Browser, link_for


@pytest.fixture
async def browser(api):
    async with AsyncExitStack() as stack:

        def browser(network=None):
            headers = {"X-Forwarded-For": network} if network else {}
            session = aiohttp.ClientSession(
                cookie_jar=aiohttp.CookieJar(unsafe=True), headers=headers
            )
            stack.push_async_callback(session.close)
            return Browser(session, api)

        yield browser


@pytest.fixture
async def ann(browser, desk):
    """Signed in, and with no license yet."""
    await (ann := browser()).follow(await link_for(desk))
    return ann
