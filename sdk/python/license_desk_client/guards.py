"""Wrapping a function, plain or async, so that it runs only when licensed."""

from __future__ import annotations

import asyncio
import functools
import inspect
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Callable, TypeVar, cast

from license_desk_client.errors import NotLicensed
from license_desk_client.status import Reason, Status

Function = TypeVar("Function", bound=Callable[..., Any])

RAISE: Any = object()  # in place of a default, since None is one


def demand(status: Status, features: Sequence[str]) -> Status:
    if not status:
        raise NotLicensed(status)
    if not status.has_all(*features):
        raise NotLicensed(replace(status, reason=Reason.FEATURE_MISSING))
    return status


@dataclass(frozen=True)
class Guard:
    """A decorator. The license is judged at each call, not at import."""

    status: Callable[[], Status]
    known_status: Callable[[], Status | None]
    features: Sequence[str]
    default: object

    def __call__(self, function: Function) -> Function:
        @functools.wraps(function)
        def plain(*args: Any, **kwargs: Any) -> Any:
            return function(*args, **kwargs) if self._admits(self.status()) else self.default

        @functools.wraps(function)
        async def awaited(*args: Any, **kwargs: Any) -> Any:
            status = self.known_status()
            if status is None:  # finding out can mean the disk and the network
                status = await asyncio.to_thread(self.status)
            return await function(*args, **kwargs) if self._admits(status) else self.default

        return cast(Function, awaited if inspect.iscoroutinefunction(function) else plain)

    def _admits(self, status: Status) -> bool:
        if self.default is RAISE:
            demand(status, self.features)
        return status.has_all(*self.features)
