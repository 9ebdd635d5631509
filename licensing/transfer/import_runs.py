"""An import that runs in the background, and how far it is."""

import asyncio
import json
import logging
from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Literal

from db.database import Session
from db.queries import memos
from licensing.desk import Desk
from licensing.transfer import imports
from licensing.transfer.imports import Preview
from licensing.work import Actor

_MEMO, _SILENT_SECONDS = "import", 60

log = logging.getLogger(__name__)


@dataclass
class Run:
    """An import that the panel began. It is kept in the database, for all of a desk's processes."""

    total: int
    known: int
    left_out: int
    corrections: int
    done: int = 0
    added: int = 0
    state: Literal["running", "done", "failed"] = "running"
    heard: float = 0  # when its process last wrote it


async def latest_run(desk: Desk) -> Run | None:
    async with desk.look() as work:
        return await _recall(desk, work.session)


async def begin_run(desk: Desk, previewed: Preview) -> Run | None:
    """Record the start of an import, and return its `Run`. None while another import is running."""
    corrections = previewed.total - len(previewed.new)
    run = Run(previewed.total, previewed.known, len(previewed.faults), corrections)
    async with desk.work() as work:
        if (other := await _recall(desk, work.session)) and other.state == "running":
            return None
        await _note(desk, work.session, run)
    return run


async def see_through(desk: Desk, actor: Actor, previewed: Preview, run: Run) -> None:
    """Carry an import out, recording its progress each second and its outcome at the end."""

    def advance(done: int) -> None:
        run.done = done

    async def write() -> None:
        async with desk.work() as work:
            await _note(desk, work.session, run)

    task = asyncio.create_task(imports.carry_out(desk, actor, previewed, advance))
    try:
        while not (await asyncio.wait([task], timeout=1))[0]:
            await write()
        run.added, run.state = task.result(), "done"
    except asyncio.CancelledError:  # the desk is stopping, which is no fault to trace
        log.warning("An import was stopped at %d of %d. Run it again", run.done, run.total)
    except Exception:
        log.exception("An import failed at %d of %d", run.done, run.total)
    finally:
        task.cancel()
        await asyncio.wait([task])
        run.state = "done" if run.state == "done" else "failed"
        with suppress(Exception):  # if this write fails, the silent run is taken for failed
            await write()


async def _recall(desk: Desk, session: Session) -> Run | None:
    if (noted := await memos.recall(session, _MEMO)) is None:
        return None
    run = Run(**json.loads(noted))
    if run.state == "running" and desk.clock().timestamp() - run.heard > _SILENT_SECONDS:
        run.state = "failed"  # its process is gone
    return run


async def _note(desk: Desk, session: Session, run: Run) -> None:
    run.heard = desk.clock().timestamp()
    await memos.note(session, _MEMO, json.dumps(asdict(run)))
