"""Reading a PostgreSQL address as hosting providers hand it out, which is in libpq's words."""

import ssl
from typing import Any
from urllib.parse import urlencode

from sqlalchemy import URL

_FOR_SQLALCHEMY = ("host", "port", "prepared_statement_cache_size")
# What asyncpg reads itself. It would send any other name to the server, which would refuse it.
_FOR_ASYNCPG = (
    *("sslmode", "sslrootcert", "sslcert", "sslkey", "sslcrl", "sslpassword", "sslnegotiation"),
    *("ssl_min_protocol_version", "ssl_max_protocol_version", "target_session_attrs"),
    *("user", "password", "passfile", "dbname", "application_name", "options"),
)
_SSL_FLAGS = {"true": "require", "1": "require", "false": "disable", "0": "disable"}


def for_asyncpg(url: URL) -> tuple[URL, dict[str, Any]]:
    """The address, and the arguments to connect with. Raises `ValueError`."""
    given = {name: values[-1] for name, values in url.normalized_query.items()}
    if flag := given.get("ssl"):
        given.setdefault("sslmode", _SSL_FLAGS.get(flag.lower(), flag))
    if given.get("channel_binding") == "require":  # asyncpg has none, but it does imply TLS
        given.setdefault("sslmode", "require")
    arguments: dict[str, Any] = {
        "timeout": int(given.get("connect_timeout", 0)) or 10,
        "server_settings": {"timezone": "UTC"},
    }
    if given.get("sslrootcert") == "system":
        arguments["ssl"] = ssl.create_default_context()
        del given["sslrootcert"]
    arguments["dsn"] = "postgresql://?" + urlencode(
        {k: given[k] for k in _FOR_ASYNCPG if k in given}
    )
    query = {name: url.query[name] for name in _FOR_SQLALCHEMY if name in url.query}
    return url.set(drivername="postgresql+asyncpg", query=query), arguments
