"""Receiving updates by webhook. aiogram's own handler says 200 before an update is safe."""

import hmac
import json
from collections.abc import Callable

from fastapi import APIRouter, Request, Response

from bot.chat.inbox import Inbox
from handlers.dispatch import UPDATE_KINDS
from handlers.replies import Call
from licensing.desk import Desk

PATH = "/telegram/webhook"
MAX_BODY = 1024 * 1024


def registration(desk: Desk) -> Call:
    params = {
        "url": desk.site + PATH,
        "secret_token": _secret(desk),
        "allowed_updates": UPDATE_KINDS,
    }
    return Call("setWebhook", params)


def router(desk: Desk, inbox: Inbox | Callable[[], Inbox | None]) -> APIRouter:
    routes = APIRouter()

    @routes.post(PATH)
    async def receive(request: Request) -> Response:
        receiver = inbox() if callable(inbox) else inbox
        if not (receiver and await is_from_telegram(request)):
            return Response(status_code=403)
        try:
            update = json.loads(await request.body())
        except (ValueError, RecursionError):
            update = None
        match update:
            case {"update_id": int(number)} if abs(number) < 2**63:
                await receiver.accept([update])
                return Response()
        return Response(status_code=400)

    return routes


async def is_from_telegram(request: Request) -> bool:
    sent = request.headers.get("x-telegram-bot-api-secret-token", "")
    return hmac.compare_digest(sent.encode(), _secret(request.scope["visit"].desk).encode())


def _secret(desk: Desk) -> str:
    return desk.derive("webhook")
