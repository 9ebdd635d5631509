"""/healthz."""

from fastapi import APIRouter
from fastapi.responses import JSONResponse

from db import memos
from db.database import Unavailable
from web.visit import Caller

router = APIRouter()


@router.get("/healthz")
async def health(visit: Caller) -> JSONResponse:
    try:
        async with visit.look() as work:
            await memos.recall(work.session, "secret")
    except Unavailable:
        return JSONResponse({"status": "failing", "failing": ["database"]}, 503)
    return JSONResponse({"status": "ok", "failing": []})
