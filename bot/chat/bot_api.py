"""Calls to the Bot API, with its many failures sorted into the few that need different handling."""

from collections.abc import Iterator
from contextlib import aclosing, contextmanager
from pathlib import Path
from typing import Any

from aiogram import Bot, exceptions
from aiogram.client.telegram import TelegramAPIServer
from aiogram.methods import Response, TelegramMethod
from aiogram.types import BufferedInputFile, FSInputFile
from aiohttp import ClientError, ClientResponseError

from bot.chat import proxies
from bot.ops.logs import scrub
from bot.settings import TOKEN, Settings
from handlers.replies import Call
from licensing.errors import SetupError

WRONG_TOKEN = "Telegram does not accept this BOT_TOKEN; copy it again from @BotFather"

LOGGED_OUT = (
    "the bot has logged out of this Bot API server, which takes it back after ten minutes; "
    "if it has moved to another, set TELEGRAM_API_URL"
)
_NO_ANSWER = (ClientError, TimeoutError, ConnectionError)
_GATEWAY_PAGES = (exceptions.ClientDecodeError, UnicodeDecodeError, LookupError)

# aiogram names this class for each reply, and pydantic builds it anew unless somebody holds it.
_REPLY = Response[Any]


class TelegramError(Exception):
    """The text never holds the token."""


class Outage(TelegramError):
    """It may work later. Whether this call took effect is unknown."""


class Flood(Outage):
    def __init__(self, seconds: float, method: str = "sendMessage") -> None:
        super().__init__(f"asked to wait {seconds} s before another {method}")
        self.seconds = seconds
        self.is_about_sending = method.startswith("send")


class WrongToken(Outage):
    """An outage too: queued messages must still go out once the token is mended."""


class Rejected(TelegramError):
    """The same call would be rejected again."""


class _AnyMethod(TelegramMethod[Any]):
    """Results stay plain data: aiogram fails a whole batch over one update it cannot validate."""

    __returning__ = Any
    _name: str

    @property
    def __api_method__(self) -> str:  # type: ignore[override]
        return self._name


class Telegram:
    def __init__(self, token: str, settings: Settings) -> None:
        if not TOKEN.fullmatch(token):
            raise SetupError("BOT_TOKEN is not a bot token; @BotFather gives one like 123456:AAH…")
        base, bot = settings.telegram_api_url, "bot{token}" + "/test" * settings.telegram_test
        server = TelegramAPIServer(f"{base}/{bot}/{{method}}", f"{base}/file/{bot}/{{path}}")
        self.bot = Bot(token, proxies.ProxiedSession(server, proxies.proxy_for(settings)))
        self.shut_out = False  # the latest answer refused the token itself
        self._files_dir = settings.telegram_files_dir
        self.subscription_seconds = settings.subscription_seconds

    async def call(self, call: Call, *, timeout: int = 30) -> Any:
        params = dict(call.params)
        if call.file:
            name, content = call.file
            params["photo" if call.method == "sendPhoto" else "document"] = (
                FSInputFile(content, name)
                if isinstance(content, Path)
                else BufferedInputFile(content, name)
            )
            timeout = 600 if isinstance(content, Path) else timeout
        method = _AnyMethod(**params)
        method._name = call.method
        with self._sorted_errors(call.method):
            result = await self.bot(method, request_timeout=timeout)
        self.shut_out = False
        return result

    async def download(self, file_id: str, *, limit: int) -> bytes | None:
        """The file's content, or None if it is over the limit, whatever size it claimed."""
        file = await self.call(Call("getFile", {"file_id": file_id}))
        if file.get("file_size", 0) > limit:
            return None
        if not file.get("file_path"):
            raise Rejected("the file is temporarily unavailable")
        if self._files_dir or file["file_path"].startswith("/"):
            return self._read_local(file["file_path"], limit)
        url = self.bot.session.api.file_url(self.bot.token, file["file_path"])
        content = b""
        with self._sorted_errors("download"):
            async with aclosing(self.bot.session.stream_content(url)) as chunks:
                async for chunk in chunks:
                    content += chunk
                    if len(content) > limit:
                        return None
        return content

    async def aclose(self) -> None:
        await self.bot.session.close()

    def _read_local(self, named: str, limit: int) -> bytes | None:
        """Telegram's self-hosted server leaves files on its disk. Their paths hold the token."""
        if self._files_dir is None:
            raise Rejected("this Bot API server keeps files on its disk; set TELEGRAM_FILES_DIR")
        try:
            folder = self._files_dir.resolve()
            path = (folder / self.bot.token / named).resolve()  # an absolute one stands alone
            if not path.is_relative_to(folder):
                raise Rejected("the Bot API server named a file outside TELEGRAM_FILES_DIR")
            if not path.is_file():
                raise Rejected("the file is temporarily unavailable in TELEGRAM_FILES_DIR")
            with path.open("rb") as file:
                content = file.read(limit + 1)
        except (OSError, ValueError) as error:
            raise Rejected(f"TELEGRAM_FILES_DIR cannot be read ({type(error).__name__})") from None
        return content if len(content) <= limit else None

    @contextmanager
    def _sorted_errors(self, method: str) -> Iterator[None]:
        # Causes are dropped, since aiohttp's errors quote the address, and so the token.
        try:
            yield
        except exceptions.TelegramRetryAfter as error:
            raise Flood(error.retry_after, method) from None
        except exceptions.TelegramUnauthorizedError:
            self.shut_out = True
            raise WrongToken(WRONG_TOKEN) from None
        except (
            exceptions.TelegramBadRequest,
            exceptions.TelegramForbiddenError,
            exceptions.TelegramNotFound,
            exceptions.TelegramEntityTooLarge,
            exceptions.TelegramMigrateToChat,
        ) as error:
            if "logged out" in error.message.lower():
                self.shut_out = True
                raise Outage(LOGGED_OUT) from None
            raise Rejected(error.message) from None
        except exceptions.TelegramAPIError as error:
            raise Outage(scrub(error.message.replace(self.bot.token, "<token>"))) from None
        except ClientResponseError as error:
            if error.status < 500 and error.status != 429:
                raise Rejected(f"the file is temporarily unavailable ({error.status})") from None
            raise Outage(f"the download failed with {error.status}") from None
        except proxies.FAILURES as error:
            raise Outage(f"the proxy failed ({type(error).__name__})") from None
        except (*_NO_ANSWER, *_GATEWAY_PAGES) as error:
            raise Outage(f"no proper answer ({type(error).__name__})") from None


async def username_behind(token: str, settings: Settings) -> str:
    """Raises `SetupError` if Telegram refuses the token, and `Outage` if it does not say."""
    try:
        async with aclosing(Telegram(token, settings)) as telegram:
            return str((await telegram.call(Call("getMe")))["username"])
    except (WrongToken, Rejected):
        raise SetupError(WRONG_TOKEN) from None
