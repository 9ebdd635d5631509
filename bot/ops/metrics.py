"""/metrics, for Prometheus. Without METRICS_TOKEN there is no such page."""

import hmac

from fastapi import APIRouter, Request, Response
from prometheus_client import CONTENT_TYPE_LATEST, Counter, Gauge, generate_latest

from bot.ops import backups
from bot.settings import Settings, reveal
from db.queries import queues
from web.visit import Caller

UPDATES = Counter("desk_updates", "Updates from Telegram, by outcome", ["outcome"])
MESSAGES = Counter("desk_messages", "Tries to send to Telegram, by outcome", ["outcome"])
LEADING = Gauge("desk_leading", "Whether this process has the role", ["role"])
_WAITING = Gauge("desk_queue_waiting", "Rows that wait", ["queue"])
_STALLED = Gauge("desk_queue_stalled_seconds", "For how long none has moved", ["queue"])
_SET_ASIDE = Gauge("desk_updates_set_aside", "Updates that wait for an admin to retry them")
_LAST_BACKUP = Gauge("desk_last_backup_timestamp_seconds", "When the latest daily backup was made")


def router(settings: Settings) -> APIRouter:
    routes, token = APIRouter(), reveal(settings.metrics_token)

    async def metrics(request: Request, visit: Caller) -> Response:
        sent = request.headers.get("authorization", "")
        if not hmac.compare_digest(sent.encode(), f"Bearer {token}".encode()):
            return Response(status_code=401, headers={"WWW-Authenticate": "Bearer"})
        async with visit.look() as work:
            for queue in queues.QUEUES:
                _WAITING.labels(queue).set(await queues.waiting(work.session, queue))
                stalled = await queues.stalled_for(work.session, queue, work.now)
                _STALLED.labels(queue).set(stalled.total_seconds())
            _SET_ASIDE.set(await queues.count_set_aside(work.session))
        _LAST_BACKUP.set(
            max((path.stat().st_mtime for path in backups.dailies(settings)), default=0)
        )
        return Response(generate_latest(), media_type=CONTENT_TYPE_LATEST)

    if token:
        routes.add_api_route("/metrics", metrics)
    return routes
