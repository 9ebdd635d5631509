"""What all tables have in common."""

from copy import copy
from functools import cache
from typing import Any

from sqlmodel import SQLModel


class Row(SQLModel):
    def __init__(self, **values: Any) -> None:
        # SQLModel's own sets each field through pydantic and the ORM, at ten times the cost. It
        # validates no table either.
        self.__dict__.update(
            {name: copy(default) for name, default in _defaults(type(self)).items()} | values
        )


@cache
def _defaults(table: type[Row]) -> dict[str, Any]:
    fields = table.model_fields.items()
    return {name: field.default for name, field in fields if not field.is_required()}
