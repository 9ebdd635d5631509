"""What all tables have in common."""

from collections.abc import Callable
from copy import copy
from functools import cache, partial
from typing import Any

from sqlmodel import SQLModel


class Row(SQLModel):
    def __init__(self, **values: Any) -> None:
        # SQLModel's `__init__` sets each field through pydantic and the ORM, at ten times the
        # cost. Skipping it loses no validation, since SQLModel does not validate table models.
        self.__dict__.update(
            {name: make() for name, make in _defaults(type(self)) if name not in values} | values
        )


@cache
def _defaults(table: type[Row]) -> list[tuple[str, Callable[..., Any]]]:
    """Each optional field, and what makes its default."""
    return [
        (name, field.default_factory or partial(copy, field.default))
        for name, field in table.model_fields.items()
        if not field.is_required()
    ]
