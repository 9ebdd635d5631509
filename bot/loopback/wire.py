"""The Bot API's wire format: parameters in any of its three encodings, results and refusals."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from aiohttp import BodyPartReader, web

Json = dict[str, Any]
Clock = Callable[[], float]

MAX_UPLOAD = 50 * 1024 * 1024

# Forms carry only strings, so a parameter's name has to tell its type.
_TYPES: dict[str, type] = {
    "allowed_updates": list,
    "chat_id": int,
    "commands": list,
    "drop_pending_updates": bool,
    "is_canceled": bool,
    "limit": int,
    "link_preview_options": dict,
    "max_connections": int,
    "message_id": int,
    "offset": int,
    "ok": bool,
    "prices": list,
    "protect_content": bool,
    "reply_markup": dict,
    "reply_parameters": dict,
    "scope": dict,
    "show_alert": bool,
    "subscription_period": int,
    "timeout": int,
    "user_id": int,
}


class ApiError(Exception):
    """A refusal, with the status and the words Telegram uses for it."""

    def __init__(self, status: int, description: str, retry_after: int | None = None) -> None:
        super().__init__(description)
        self.status = status
        self.description = description
        self.retry_after = retry_after


def bad_request(reason: str) -> ApiError:
    return ApiError(400, f"Bad Request: {reason}")


@dataclass(frozen=True, slots=True)
class Upload:
    name: str
    content: bytes = field(repr=False)


def without_none(**fields: Any) -> Json:
    """Telegram leaves a field out rather than send null."""
    return {name: value for name, value in fields.items() if value is not None}


async def read_params(request: web.Request) -> Json:
    """The call's parameters, with the same types whichever way they were encoded."""
    params: Json = dict(request.query)
    try:
        params.update(await _read_body(request))
    except web.HTTPRequestEntityTooLarge:
        raise ApiError(413, "Request Entity Too Large") from None
    except (ValueError, TypeError):
        raise bad_request("can't parse the request body") from None
    return {name: _typed(name, value) for name, value in params.items() if value is not None}


async def _read_body(request: web.Request) -> Json:
    if request.content_type == "application/json":
        return dict(json.loads(await request.read() or b"{}"))
    if request.content_type != "multipart/form-data":
        return dict(await request.post())
    # request.post() would spool each upload to a temporary file through a thread.
    fields: Json = {}
    async for part in await request.multipart():
        if isinstance(part, BodyPartReader) and part.name:
            content = bytes(await part.read())
            is_file = part.filename is not None
            fields[part.name] = (
                Upload(part.filename or "", content) if is_file else content.decode()
            )
    return fields


def _typed(name: str, value: Any) -> Any:
    wanted = _TYPES.get(name)
    if wanted is None:
        return value if isinstance(value, str | Upload) else json.dumps(value)
    if wanted is bool:
        return str(value).lower() in ("true", "yes", "1")
    try:
        decoded = json.loads(value) if isinstance(value, str) else value
    except ValueError:
        decoded = None
    if type(decoded) is wanted:
        return decoded
    raise bad_request("chat not found" if name == "chat_id" else f"can't parse {name}")


def success(result: Any) -> web.Response:
    return web.json_response({"ok": True, "result": result})


def failure(error: ApiError) -> web.Response:
    if error.status >= 500:
        # These come from the proxy in front of the Bot API, which speaks no JSON.
        page = f"<html><body><h1>{error.status} {error.description}</h1></body></html>"
        return web.Response(status=error.status, text=page, content_type="text/html")
    body: Json = {"ok": False, "error_code": error.status, "description": error.description}
    if error.retry_after is not None:
        body["parameters"] = {"retry_after": error.retry_after}
    return web.json_response(body, status=error.status)
