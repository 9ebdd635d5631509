"""Running the program's parts side by side."""

import asyncio
from collections.abc import AsyncIterator, Coroutine
from contextlib import asynccontextmanager
from typing import Any


@asynccontextmanager
async def together(*parts: Coroutine[Any, Any, None]) -> AsyncIterator[None]:
    """They run while the block does. If one fails, all are cancelled and its error is raised."""
    try:
        async with asyncio.TaskGroup() as group:
            running = [group.create_task(part) for part in parts]
            yield
            for task in running:
                task.cancel()
    except BaseExceptionGroup as failures:
        raise failures.exceptions[0] from None
