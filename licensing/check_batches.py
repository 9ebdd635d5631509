"""Running many checks at once, by the same rules as any other operation.

A check is first run with no lock. Only if it turns out to change something is it run again, in a
transaction that it shares with the others that wait. Nothing is cached between batches, so a
revocation fails the very next check, whichever process made it.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from db import lookups
from db.database import Database, ReadOnly, Session, foretold_a_write
from db.preloading import Hint, preload
from db.queries import outbox
from licensing.batches import Batches
from licensing.errors import Refused

Result = TypeVar("Result")

_BATCH = 100
_WRITERS_KEPT = 100_000
_CHANGES = object()


@dataclass(frozen=True, slots=True)
class _Check:
    run: Callable[[Session], Awaitable[Any]]
    hint: Hint


class CheckBatches:
    def __init__(self, database: Database, committed: Callable[[], None]) -> None:
        """`committed` is called after each commit that has queued a message."""
        self._database, self._committed = database, committed
        self._reads = Batches(self._read, size=_BATCH)
        self._writes = Batches(self._write, size=_BATCH)
        # Hashes of the hints of checks that wrote last time, as a lease's renewals all do.
        self._writers: set[int] = set()

    async def run(
        self, operation: Callable[[Session], Awaitable[Result]], hint: Hint, *, writes: bool
    ) -> Result:
        """Run a check in a batch, and return its result.

        The operation may run twice, so it must change nothing but the session.
        """
        check = _Check(operation, hint)
        writes = writes or hash(hint) in self._writers
        outcome: Any = _CHANGES if writes else await self._reads.submit(check)
        if outcome is _CHANGES:
            outcome = await self._writes.submit(check)
        if isinstance(outcome, Refused):
            raise outcome
        result: Result = outcome
        return result

    async def _read(self, checks: Sequence[_Check]) -> list[object]:
        outcomes = []
        async with self._database.look_up() as session:
            await _prepare(session, checks)
            for check in checks:
                try:
                    outcome = await _outcome(session, check)
                except ReadOnly:
                    outcome = _CHANGES
                outcomes.append(_CHANGES if lookups.discard_changes(session) else outcome)
        return outcomes

    async def _write(self, checks: Sequence[_Check]) -> list[object]:
        outcomes = []
        async with self._database.write() as session:
            await _prepare(session, checks)
            for check in checks:
                outcomes.append(await _outcome(session, check))
                self._remember(check.hint, writes=foretold_a_write(session))
            queued = outbox.has_added(session)
        if queued:
            self._committed()
        return outcomes

    def _remember(self, hint: Hint, *, writes: bool) -> None:
        """Note whether a check wrote, so that its next run can skip the attempt with no lock.

        This only saves time: forgetting a check changes no answer.
        """
        if not writes or hint == Hint():  # unrelated checks share the empty hint
            self._writers.discard(hash(hint))
        elif len(self._writers) < _WRITERS_KEPT:
            self._writers.add(hash(hint))
        else:
            self._writers.clear()


async def _prepare(session: Session, checks: Sequence[_Check]) -> None:
    if len(checks) > 1:
        await preload(session, [check.hint for check in checks])


async def _outcome(session: Session, check: _Check) -> object:
    try:
        return await check.run(session)
    except Refused as refusal:
        return refusal
