"""`POST /shops/stripe` and `POST /shops/paddle`. Each exists only once its secret is set."""

import time

from fastapi import APIRouter, Request, Response

from bot.settings import Settings
from licensing.desk import Desk
from licensing.errors import Code, Refused
from licensing.shops import inbox

PATHS = tuple(f"/shops/{name}" for name in inbox.SHOPS)
MAX_BODY = 1024 * 1024


def router(desk: Desk, settings: Settings) -> APIRouter:
    routes = APIRouter()

    @routes.post("/shops/{name}")
    async def receive(name: str, request: Request) -> Response:
        if (secrets := settings.shop_secrets.get(name)) is None:
            raise Refused(Code.NOT_FOUND)
        shop, body = inbox.SHOPS[name], await request.body()
        header = request.headers.get(shop.HEADER, "")
        if not any(shop.is_signed(body, header, each, time.time()) for each in secrets):
            why = f"The signature does not fit {name.upper()}_WEBHOOK_SECRET, or the desk's clock"
            return Response(why, 400, media_type="text/plain")
        try:
            await inbox.accept(desk, name, body, tests_count=settings.shop_test_sales)
        except Refused as refusal:
            if refusal.code == Code.UNAVAILABLE:
                raise
            return Response("Expected an event, in JSON", 400, media_type="text/plain")
        return Response()

    return routes
