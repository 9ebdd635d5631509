"""How much an operation asks of the database, which unlike its time is the same on every run."""

from contextlib import contextmanager
from dataclasses import dataclass

from sqlalchemy import Engine, event
from sqlalchemy.orm import Session


@dataclass
class Effort:
    statements: int = 0
    rows: int = 0  # that were made into objects


@contextmanager
def effort():
    counted = Effort()

    def statement(*_):
        counted.statements += 1

    def row(*_):
        counted.rows += 1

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
