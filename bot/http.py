"""Serving `web` from the bot's own process."""

import asyncio
import os
import socket
from collections.abc import Iterator
from contextlib import contextmanager

import uvicorn
from fastapi import FastAPI

from bot.settings import Settings, reveal
from handlers import notices
from licensing.activation.validation_log import CheckLog
from licensing.desk import Desk
from licensing.errors import SetupError
from web.rate_limits import RateLimiter
from web.visit import Site


class _Server(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """They are the program's, which has more to stop than this."""
        yield


def listen(settings: Settings) -> socket.socket:
    host, port = settings.http_host, settings.http_port
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        bound = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such host"
        raise SetupError(f"cannot listen on {host}:{port} ({cause}); see HTTP_PORT") from None
    # asyncio turns Nagle's delay off only on sockets that say that they are TCP.
    return socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP, bound.detach())


def site_for(desk: Desk, settings: Settings) -> Site:
    return Site(
        desk,
        RateLimiter(enabled=settings.rate_limits, redis_url=reveal(settings.redis_url)),
        CheckLog(desk),
        proxies=settings.trusted_proxies,
        unlimited=settings.unlimited_clients,
        alert_text=notices.alert_text,
    )


async def serve(app: FastAPI, site: Site, listener: socket.socket) -> None:
    """When cancelled, it finishes the requests in hand and writes out their log."""
    config = uvicorn.Config(
        app,
        http="h11",  # which bounds a request's head
        ws="none",
        lifespan="off",
        log_config=None,
        access_log=False,  # paths can hold keys and one-time links
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=5,
    )
    server, stopped = _Server(config), asyncio.Event()
    answering = asyncio.create_task(server.serve([listener]))
    logging = asyncio.create_task(site.checks.keep_writing(stopped))
    try:
        await asyncio.wait((answering, logging), return_when=asyncio.FIRST_COMPLETED)
    finally:
        server.should_exit = True
        await answering
        stopped.set()
        await logging
