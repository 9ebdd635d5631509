"""/healthz, for a monitor, and /readyz, for a load balancer."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta

from fastapi import APIRouter
from fastapi.responses import JSONResponse

from db.database import DiskFault, Unavailable
from db.queries import memos, queues
from licensing.desk import Desk
from licensing.work import Work
from web.visit import Caller, Visit

PATIENCE = timedelta(minutes=3)
_NO_ROOM = 1024 * 1024  # free bytes


@dataclass
class Pulse:
    """When Telegram last answered a poll. None while polling is not this process's job."""

    heard_at: datetime | None = None
    refused: str | None = None  # what Telegram will not take: "token" or "webhook"
    shut_out: Callable[[], bool] = bool


def router(pulse: Pulse | Callable[[], Pulse | None] | None) -> APIRouter:
    """With no pulse there is no bot, and so no queue that should move."""
    routes = APIRouter()

    @routes.api_route("/healthz", methods=["GET", "HEAD"])
    async def health(visit: Caller) -> JSONResponse:
        return await _verdict(visit, pulse() if callable(pulse) else pulse, writing=True)

    @routes.api_route("/readyz", methods=["GET", "HEAD"])
    async def readiness(visit: Caller) -> JSONResponse:
        """Trouble at Telegram is no reason to take the API out of service."""
        return await _verdict(visit, None)

    return routes


async def stalled_queues(work: Work) -> list[str]:
    return [
        queue
        for queue in queues.QUEUES
        if await queues.stalled_for(work.session, queue, work.now) > PATIENCE
    ]


async def _verdict(visit: Visit, pulse: Pulse | None, *, writing: bool = False) -> JSONResponse:
    try:
        failing = await _database_faults(visit, has_bot=pulse is not None, writing=writing)
    except DiskFault:
        failing = ["disk"]
    except Unavailable:
        failing = ["database"]
    if writing and "disk" not in failing and _folder_is_full(visit.desk):
        failing.append("disk")
    if pulse and pulse.heard_at and visit.desk.clock() - pulse.heard_at > PATIENCE:
        failing.append("polling")
    if pulse and (refused := "token" if pulse.shut_out() else pulse.refused):
        failing.append(refused)
    verdict = {"status": "failing" if failing else "ok", "failing": failing}
    return JSONResponse(verdict, 503 if failing else 200)


async def _database_faults(visit: Visit, *, has_bot: bool, writing: bool) -> list[str]:
    """The queues that have stalled. Raises `Unavailable`."""
    database = visit.desk.database
    async with database.look_up() as session:
        await memos.recall(session, "secret")
        if writing:
            await database.require_writable(session)
    if writing and database.disk_has_failed:
        await database.try_disk()
    if not has_bot:
        return []
    async with visit.look() as work:
        return await stalled_queues(work)


def _folder_is_full(desk: Desk) -> bool:
    try:
        return shutil.disk_usage(desk.folder).free < _NO_ROOM
    except OSError:
        return True
