"""Giving today's functions and classes the arguments and fields that they were released with."""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce, wraps
from operator import attrgetter
from types import ModuleType
from typing import Any, TypeVar

Value = TypeVar("Value")


def adapt(
    module: ModuleType, arguments: Mapping[str, Mapping[str, str]], fields: Mapping[str, str]
) -> None:
    """Apply the tables in `released.old_names` to a module that has just been imported."""
    for owner, name, renamed in _members(module, arguments):
        setattr(owner, name, _taking_old_arguments(getattr(owner, name), renamed))
    for owner, name, field in _members(module, fields):
        setattr(owner, name, property(attrgetter(field)))
    if module.__name__ == "web.visit":
        _give_a_finder(module.Site)


def _members(module: ModuleType, table: Mapping[str, Value]) -> Iterator[tuple[Any, str, Value]]:
    """The table's rows about this module: the module or class, the member's name, and the value."""
    for path, value in table.items():
        home, _, member = path.partition(":")
        if home == module.__name__:
            *classes, name = member.split(".")
            yield reduce(getattr, classes, module), name, value


def _taking_old_arguments(function: Callable[..., Any], renamed: Mapping[str, str]) -> Any:
    @wraps(function)
    def call(*args: Any, **named: Any) -> Any:
        if named:
            named = {renamed.get(name, name): value for name, value in named.items()}
        return function(*args, **named)

    return call


def _give_a_finder(site: Any) -> None:
    """A `Site` was made with a `SeatFinder`, as its third argument."""
    init = site.__init__

    def taking_a_finder(self: Any, *args: Any, finder: object = None, **named: Any) -> None:
        init(self, *(each for each in args if type(each).__name__ != "SeatFinder"), **named)

    def make_finder(self: Any) -> object:
        from released.seat_finder import SeatFinder

        return SeatFinder(self.desk)

    site.__init__, site.finder = taking_a_finder, property(make_finder)
