"""Settings, from the environment or else from `.env`. See docs/settings.md."""

import difflib
import io
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from dotenv import dotenv_values
from pydantic import Field, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from bot.sending.smtp import Server, sender_in
from licensing.errors import SetupError
from licensing.formats import text, typos
from licensing.keys.private_files import write_private
from licensing.messages import standard_webhooks

ENV_FILE = Path(".env")
TOKEN = re.compile(r"\d{1,18}:[\w-]+", re.ASCII)

_MAX_ENV_BYTES = 64 * 1024
_PROXY_PORTS = {"http": 80, "https": 443} | dict.fromkeys(
    ("socks4", "socks4a", "socks5", "socks5h"), 1080
)

Networks = Annotated[tuple[IPv4Network | IPv6Network, ...], NoDecode]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_ignore_empty=True, extra="ignore", frozen=True)

    bot_token: SecretStr | None = None
    admin_ids: Annotated[tuple[Annotated[int, Field(gt=0, lt=2**63)], ...], NoDecode] = ()
    data_dir: Path = Path("data")
    database_url: SecretStr | None = None
    telegram_api_url: str = "https://api.telegram.org"
    telegram_proxy: SecretStr | None = None
    telegram_files_dir: Path | None = None
    telegram_test: bool = False
    subscription_seconds: Annotated[int, Field(gt=0)] = 30 * 24 * 60 * 60
    send_rate: Annotated[float, Field(ge=0, le=100_000)] = 25
    rate_limits: bool = True
    http_host: str = "127.0.0.1"
    http_port: Annotated[int, Field(ge=0, le=65535)] = 8080
    public_url: str | None = None
    trusted_proxies: Networks = ()
    unlimited_clients: Networks = ()
    redis_url: SecretStr | None = None
    webhook: bool = False
    smtp_url: SecretStr | None = None
    mail_from: str | None = None
    stripe_webhook_secret: SecretStr | None = None
    paddle_webhook_secret: SecretStr | None = None
    shop_test_sales: bool = False
    events_url: SecretStr | None = None
    events_secret: SecretStr | None = None
    key_passphrase: SecretStr | None = None
    backup_dir: Path | None = None
    backup_keep: Annotated[int, Field(ge=0, le=10_000)] = 7
    backup_passphrase: SecretStr | None = None
    backup_to_chat: bool = False
    metrics_token: SecretStr | None = None
    log_format: Literal["text", "json"] = "text"

    @field_validator("admin_ids", mode="before")
    @classmethod
    def _split(cls, value: object) -> object:
        if isinstance(value, str) and re.search(r"(?<!\d)\d{1,3}(?:[\s,.']\d{3}(?!\d)){2}", value):
            raise ValueError(
                "this could be one id or several; write each id without spaces, and put commas "
                "between them"
            )
        return re.findall(r"[^,;\s\[\]]+", value) if isinstance(value, str) else value

    @field_validator("trusted_proxies", "unlimited_clients", mode="before")
    @classmethod
    def _networks(cls, value: str | Sequence[object]) -> object:
        listed = re.findall(r"[^,;\s]+", value) if isinstance(value, str) else value
        try:
            return tuple(ip_network(str(each), strict=False) for each in listed)
        except ValueError:
            raise ValueError("expected addresses or ranges, such as 127.0.0.1,10.0.0.0/8") from None

    @field_validator("redis_url")
    @classmethod
    def _redis(cls, value: SecretStr | None) -> SecretStr | None:
        if value and not value.get_secret_value().startswith(("redis://", "rediss://")):
            raise ValueError("expected an address that starts with redis:// or rediss://")
        return value

    @field_validator("telegram_proxy")
    @classmethod
    def _proxy(cls, value: SecretStr | None) -> SecretStr | None:
        return value and SecretStr(proxy_address(value.get_secret_value()))

    @field_validator("smtp_url")
    @classmethod
    def _mail_server(cls, value: SecretStr | None) -> SecretStr | None:
        if value:
            Server.at(value.get_secret_value())
        return value

    @field_validator("mail_from")
    @classmethod
    def _sender(cls, value: str | None) -> str | None:
        if value:
            sender_in(value)
        return value

    @field_validator("events_url")
    @classmethod
    def _receiver(cls, value: SecretStr | None) -> SecretStr | None:
        cls._address(reveal(value))
        return value

    @field_validator("events_secret")
    @classmethod
    def _signing_key(cls, value: SecretStr | None) -> SecretStr | None:
        if value:
            standard_webhooks.keys_in(value.get_secret_value())
        return value

    @field_validator(
        "bot_token", "stripe_webhook_secret", "paddle_webhook_secret", "events_url", mode="before"
    )
    @classmethod
    def _trim(cls, value: object) -> object:
        return value.strip() or None if isinstance(value, str) else value

    @field_validator("data_dir", "backup_dir", "telegram_files_dir")
    @classmethod
    def _expand(cls, value: Path | None) -> Path | None:
        return value and value.expanduser()

    @field_validator("telegram_api_url", "public_url")
    @classmethod
    def _address(cls, value: str | None) -> str | None:
        if value and not re.fullmatch(r"https?://[^\s/]+\S*", value.strip()):
            raise ValueError("expected an address that starts with https:// or http://")
        return value and value.strip().rstrip("/")

    @field_validator("log_format", mode="before")
    @classmethod
    def _any_case(cls, value: str) -> str:
        return value.strip().lower()

    @model_validator(mode="after")
    def _webhook_has_an_address(self) -> Self:
        if self.webhook and not self.public_url:
            raise ValueError("WEBHOOK needs PUBLIC_URL, at which Telegram can reach the desk")
        return self

    @model_validator(mode="after")
    def _pairs_are_whole(self) -> Self:
        if self.smtp_url and not self.mail_from:
            raise ValueError("SMTP_URL needs MAIL_FROM, the address that mail comes from")
        if self.backup_to_chat and not self.backup_passphrase:
            raise ValueError("BACKUP_TO_CHAT needs BACKUP_PASSPHRASE, to seal the private keys")
        if self.events_url and not self.events_secret:
            raise ValueError(f"EVENTS_URL needs EVENTS_SECRET. {standard_webhooks.HOW_TO_MAKE_ONE}")
        return self

    def site(self, port: int | None = None) -> str:
        """Where people reach the desk's pages."""
        host = "127.0.0.1" if self.http_host in ("0.0.0.0", "::") else self.http_host
        host = f"[{host}]" if ":" in host else host
        return self.public_url or f"http://{host}:{port or self.http_port}"

    @property
    def database(self) -> str | None:
        return reveal(self.database_url)

    @property
    def shop_secrets(self) -> dict[str, list[str]]:
        """A shop can have several: one for its test mode, or one that replaces another."""
        set_for = {"stripe": self.stripe_webhook_secret, "paddle": self.paddle_webhook_secret}
        return {
            shop: re.findall(r"[^\s,]+", reveal(each) or "")
            for shop, each in set_for.items()
            if each
        }

    @property
    def backups(self) -> Path:
        return self.backup_dir or self.data_dir / "backups"


def reveal(secret: SecretStr | None) -> str | None:
    return secret.get_secret_value() if secret else None


def proxy_address(typed: str) -> str:
    """With its scheme and port spelled out. Raises `ValueError`, which never quotes it."""
    typed = typed.strip().rstrip("/")
    with suppress(ValueError):
        parts = urlsplit(typed if "://" in typed else f"http://{typed}")
        if parts.scheme in _PROXY_PORTS and parts.hostname and not parts.path:
            port = "" if parts.port else f":{_PROXY_PORTS[parts.scheme]}"
            return f"{parts.scheme}://{parts.netloc}{port}"
    raise ValueError("expected http://host:port or socks5://user:password@host:port")


def load_settings() -> Settings:
    # pydantic-settings reads `.env` in one fixed encoding, and Windows editors use several.
    in_environment = {name.lower() for name, value in os.environ.items() if value}
    from_file: dict[str, Any] = {
        name.lower(): value
        for name, value in _env_values().items()
        if value and name.lower() in Settings.model_fields.keys() - in_environment
    }
    try:
        return Settings(**from_file)
    except ValidationError as error:
        # The value is left out: it may be a secret in the wrong place.
        first = error.errors()[0]
        name = f"{first['loc'][0]}: ".upper() if first["loc"] else ""
        raise SetupError(name + first["msg"].removeprefix("Value error, ")) from None


def misspelt_settings() -> dict[str, str]:
    """Names in `.env` that are nearly a setting's, and which. Other programs may share the file."""
    known = [name.upper() for name in Settings.model_fields]
    unknown = {name.upper() for name in _env_values()} - {*known}
    return {
        name: close[0]
        for name in sorted(unknown)
        if (close := difflib.get_close_matches(name, known, n=1, cutoff=0.8))
    }


def warnings_about(settings: Settings) -> list[str]:
    """Settings that may have been read otherwise than they were meant."""
    found = [
        f"{name} in .env {what}"
        for name, what in typos.in_env(_env_text())
        if name.lower() in Settings.model_fields
    ]
    if os.environ.get("UNDER_COMPOSE"):  # which reads .env for us, so the file cannot be looked at
        for name in ("key_passphrase", "backup_passphrase"):
            if value := reveal(getattr(settings, name)):
                found.append(
                    f"{name.upper()} arrived with {len(value)} characters. If it should have more,"
                    " Compose has cut it at a $ or a #: put it in single quotes"
                )
    return found


def save_token(token: str) -> None:
    """Write `BOT_TOKEN` to `.env`, keeping the rest of the file."""
    setting = re.compile(r"\s*(export\s+)?BOT_TOKEN\s*=", re.IGNORECASE)
    kept = [line for line in _env_text().splitlines() if not setting.match(line)]
    write_private(ENV_FILE, "\n".join([*kept, f"BOT_TOKEN={token}", ""]).encode(), replace=True)


def _env_values() -> dict[str, str | None]:
    return dotenv_values(stream=io.StringIO(_env_text()), interpolate=False)


def _env_text() -> str:
    if not ENV_FILE.is_file():
        return ""
    if ENV_FILE.stat().st_size > _MAX_ENV_BYTES:
        raise SetupError(".env is larger than 64 KiB")
    try:
        return text.decode_settings(ENV_FILE.read_bytes())
    except text.NotText as error:
        raise SetupError(f".env: {error}") from None
