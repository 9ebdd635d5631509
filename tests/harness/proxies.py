"""A proxy on loopback that speaks HTTP and SOCKS5, and leads every name to one local port."""

import asyncio
from contextlib import asynccontextmanager, suppress


async def _pipe(reader, writer):
    with suppress(ConnectionError):
        while chunk := await reader.read(65536):
            writer.write(chunk)
    writer.close()


async def _socks(reader, writer):
    await reader.readexactly((await reader.readexactly(1))[0])
    writer.write(b"\5\0")
    *_, length = await reader.readexactly(5)
    name = (await reader.readexactly(length + 2))[:-2]
    writer.write(b"\5\0\0\1" + bytes(6))
    return name


@asynccontextmanager
async def proxy_to(port):
    """Yields its own port, and the list of what it has been asked for."""
    asked = []

    async def serve(reader, writer):
        if (first := await reader.readexactly(1)) == b"\5":
            first, name = b"", await _socks(reader, writer)
        else:
            name = first = first + await reader.readline()
        asked.append(name.decode())
        theirs, to_them = await asyncio.open_connection("127.0.0.1", port)
        to_them.write(first)
        await asyncio.gather(_pipe(reader, to_them), _pipe(theirs, writer))

    server = await asyncio.start_server(serve, "127.0.0.1", 0)
    try:
        yield server.sockets[0].getsockname()[1], asked
    finally:
        server.close()
