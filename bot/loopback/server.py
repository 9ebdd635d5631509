"""The HTTP server that the bot talks to, and the controls a test or a demo has over it."""

import inspect
import secrets
import time
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Self

from aiohttp import web

from bot.loopback.faults import Fault, Faults, FloodLimits, GatewayPage
from bot.loopback.user import User
from bot.loopback.wire import MAX_UPLOAD, ApiError, Clock, Json, failure, read_params, success
from bot.loopback.world import Method, World

BOT_ID = 123456


@dataclass(frozen=True, slots=True)
class Call:
    """A call that has been answered. Numbers, flags and JSON in `params` are decoded."""

    method: str
    params: Json
    status: int
    at: float = field(default_factory=time.monotonic)


class LocalTelegram:
    """Serves the Bot API at `url` for the length of an `async with` block."""

    def __init__(
        self, *, flood_limits: bool = False, clock: Clock = time.time, files_dir: Path | None = None
    ) -> None:
        """With `files_dir` it is Telegram's self-hosted server, which leaves files there."""
        self.logged_out = False
        self.url = ""
        self.token = f"{BOT_ID}:{secrets.token_hex(18)}"
        self.username = "license_desk_bot"
        self.calls: list[Call] = []

        bot = {"id": BOT_ID, "is_bot": True, "first_name": "License Desk"}
        self._world = world = World(bot | {"username": self.username}, clock)
        world.files.folder = files_dir and files_dir / self.token
        self.group = world.group
        self.commands = world.menus.commands
        self.refunded = world.stars.refunded
        self.cancelled_subscriptions = world.stars.cancelled_subscriptions

        # Telegram ignores the case of method names.
        self._methods = {name.lower(): (name, method) for name, method in world.methods().items()}
        self._faults = Faults()
        self._flood = FloodLimits(clock) if flood_limits else None
        self._users: dict[int, User] = {}
        self._user_ids = count(5_000_000_001)

    async def __aenter__(self) -> Self:
        app = web.Application(client_max_size=MAX_UPLOAD + 1024 * 1024)
        app.router.add_route("*", "/bot{token}/{method}", self._serve_method)
        if self._world.files.folder is None:
            app.router.add_get("/file/bot{token}/{path:.+}", self._serve_file)
        # Cancelling on disconnect ends the long poll of a bot that has gone away.
        self._runner = web.AppRunner(
            app, access_log=None, handler_cancellation=True, shutdown_timeout=0.1
        )
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0, backlog=1024).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def __aexit__(self, *exception: object) -> None:
        self._world.updates.end_poll()
        await self._runner.cleanup()
        await self._world.webhook.stop()

    def user(
        self,
        id: int | None = None,
        name: str = "Customer",
        username: str | None = None,
        language: str | None = "en",
    ) -> User:
        """A person the bot may write to from now on. An id seen before gives the same person."""
        if id is None:
            id = next(fresh for fresh in self._user_ids if fresh not in self._users)
        if id not in self._users:
            self._users[id] = User(self._world, id, name, username, language)
        return self._users[id]

    @property
    def pending(self) -> int:
        """How many updates the bot has not confirmed."""
        return len(self._world.updates) + self._world.webhook.pending

    def push(self, update: Json) -> Json:
        """Queue any update, however malformed, under the next update id."""
        match update:
            case {"callback_query": {"id": str(query_id)}}:
                self._world.callbacks.expect(query_id, toasts=[])
        return self._world.updates.push(update)

    def redeliver(self, update: Json) -> None:
        """Queue an update again under the id it had."""
        self._world.updates.redeliver(update)

    def charge_back(self, charge_id: str, deliver_update: bool = True) -> Json | None:
        """Refund a charge without asking the bot."""
        return self._world.stars.charge_back(charge_id, deliver_update=deliver_update)

    def fail(
        self,
        method: str,
        status: int,
        times: int | None = 1,
        description: str | None = None,
        retry_after: int = 1,
        chat_id: int | None = None,
        after_effect: bool = False,
        page: bytes | None = None,
    ) -> None:
        """Fail the next calls of a method or of "download"; with `times=None`, until `heal`.

        With `after_effect` the call does its work and only the reply fails. With `page`, that
        is the reply's body, as from a gateway in between.
        """
        if method != "download" and method.lower() not in self._methods:
            raise ValueError(f"This server has no method {method!r}")
        self._faults.add(
            Fault(method, status, times, description, retry_after, chat_id, after_effect, page)
        )

    def heal(self) -> None:
        """Forget every failure that `fail` has scripted."""
        self._faults.clear()

    async def _serve_method(self, request: web.Request) -> web.Response:
        asked = request.match_info["method"]
        name, method = self._methods.get(asked.lower(), (asked, _unknown_method))
        params: Json = {}
        try:
            self._authorize(request)
            params = await read_params(request)
            response = success(await self._perform(name, method, params))
        except ApiError as error:
            response = _refusal(error)
        self.calls.append(Call(name, params, response.status))
        return response

    async def _serve_file(self, request: web.Request) -> web.Response:
        params = {"file_path": request.match_info["path"]}
        try:
            self._authorize(request)
            content = await self._perform("download", self._world.files.download, params)
            response = web.Response(body=content)
        except ApiError as error:
            response = _refusal(error)
        self.calls.append(Call("download", params, response.status))
        return response

    def _authorize(self, request: web.Request) -> None:
        if request.match_info["token"] != self.token:
            raise ApiError(401, "Unauthorized")
        if self.logged_out:
            raise ApiError(400, "Logged out")

    async def _perform(self, name: str, method: Method, params: Json) -> object:
        chat_id = params.get("chat_id", params.get("user_id"))
        fault = self._faults.take(name, chat_id)
        if fault and not fault.after_effect:
            raise fault.error()
        if self._flood and name.startswith("send"):
            self._flood.admit(chat_id)
        if self._flood and name == "setMyCommands":
            self._flood.admit_menu()
        result = method(params)
        if inspect.isawaitable(result):
            result = await result
        if fault:
            raise fault.error()
        return result


def _unknown_method(params: Json) -> object:
    raise ApiError(404, "Not Found")


def _refusal(error: ApiError) -> web.Response:
    if isinstance(error, GatewayPage):
        return web.Response(status=error.status, body=error.page, content_type="text/html")
    return failure(error)
