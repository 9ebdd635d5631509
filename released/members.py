"""Released fields and methods of classes that are still in use.

Each function is given its module once that has been imported, and so imports none of ours ahead.
"""

from collections.abc import Callable
from typing import Any


def _of_work(module: Any) -> None:
    actor, init = module.Actor, module.Actor.__init__

    def taking_door(self: Any, *args: Any, door: str | None = None, **fields: Any) -> None:
        init(self, *args, **(fields | {"entrance": door} if door else fields))

    actor.__init__, actor.door = taking_door, property(lambda self: self.entrance)


def _of_visit(module: Any) -> None:
    site, init = module.Site, module.Site.__init__

    def taking_a_finder(self: Any, *args: Any, finder: object = None, **fields: Any) -> None:
        init(self, *(each for each in args if type(each).__name__ != "SeatFinder"), **fields)

    def make_finder(self: Any) -> object:
        from released.seat_finder import SeatFinder

        return SeatFinder(self.desk)

    site.__init__, site.finder = taking_a_finder, property(make_finder)


ADAPTERS: dict[str, Callable[[Any], None]] = {"licensing.work": _of_work, "web.visit": _of_visit}
