"""How much an operation asks of the database, which unlike its time is the same on every run."""

import asyncio
from contextlib import contextmanager
from dataclasses import dataclass

from sqlalchemy import Engine, event
from sqlalchemy.orm import Session


@dataclass
class Effort:
    statements: int = 0
    rows: int = 0  # that were made into objects


@contextmanager
def effort(task=None):
    """Count what is asked inside the block: by anybody or, given a task, by that task alone."""
    counted = Effort()

    def counts():
        return task is None or task is asyncio.current_task()

    def statement(*_):
        counted.statements += counts()

    def row(*_):
        counted.rows += counts()

    listeners = (
        (Engine, "before_cursor_execute", statement),
        (Session, "loaded_as_persistent", row),
    )
    for listener in listeners:
        event.listen(*listener)
    try:
        yield counted
    finally:
        for listener in listeners:
            event.remove(*listener)
