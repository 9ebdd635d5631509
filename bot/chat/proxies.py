"""Reaching Telegram through a proxy, as many hosts must."""

import ipaddress
import urllib.request
from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit

from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiohttp import ClientSession, TCPConnector
from aiohttp_socks import ProxyConnectionError, ProxyConnector, ProxyError, ProxyTimeoutError

from bot.settings import Settings, proxy_address, reveal
from licensing.errors import SetupError

FAILURES = (ProxyError, ProxyConnectionError, ProxyTimeoutError, EOFError)


def proxy_for(settings: Settings) -> str | None:
    """`TELEGRAM_PROXY`, or else what the usual variables say, which is never for loopback."""
    if chosen := reveal(settings.telegram_proxy):
        return chosen
    server, usual = urlsplit(settings.telegram_api_url), urllib.request.getproxies()
    named = usual.get(server.scheme) or usual.get("all")
    if (
        not named
        or _is_loopback(server.hostname or "")
        or urllib.request.proxy_bypass(server.netloc)
    ):
        return None
    try:
        return proxy_address(named)
    except ValueError as error:
        raise SetupError(f"{server.scheme.upper()}_PROXY or ALL_PROXY: {error}") from None


class ProxiedSession(AiohttpSession):
    """aiogram's own proxy support drops its root certificates, and knows no `socks5h`."""

    def __init__(self, server: TelegramAPIServer, proxy: str | None) -> None:
        super().__init__(api=server)
        self._through = proxy

    async def create_session(self) -> ClientSession:
        if self._through is None:
            return await super().create_session()
        if self._session is None or self._session.closed:
            options: dict[str, Any] = self._connector_init
            scheme, _, rest = self._through.partition("://")
            if scheme.startswith("socks"):
                # The proxy looks the name up, since a host that needs one often cannot.
                address = f"{scheme.rstrip('ha')}://{rest}"
                self._session = ClientSession(
                    connector=ProxyConnector.from_url(address, rdns=True, **options)
                )
            else:
                self._session = ClientSession(
                    connector=TCPConnector(**options), proxy=self._through
                )
        return self._session


def _is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return f".{host}".endswith(".localhost")
