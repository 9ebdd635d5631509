"""What the tests of floating seats share."""

from asyncio import to_thread
from contextlib import asynccontextmanager


@asynccontextmanager
async def block(kit, *args, **options):
    lease = await to_thread(kit.lease(*args, **options).__enter__)
    try:
        yield lease
    finally:
        await to_thread(lease.__exit__)


async def reason_of(kit):
    return await to_thread(lambda: kit.status.reason)
