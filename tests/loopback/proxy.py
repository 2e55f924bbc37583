"""An HTTP proxy that tunnels to one loopback port, whatever it is asked for."""

import asyncio
import contextlib
from types import SimpleNamespace


async def _pipe(reader, writer):
    with contextlib.closing(writer), contextlib.suppress(ConnectionError):
        while chunk := await reader.read(65536):
            writer.write(chunk)


@contextlib.asynccontextmanager
async def open_proxy(port, answer=b"200 OK"):
    """Gives its `url`, and the `targets` that it has been asked for."""
    targets = set()

    async def tunnel(reader, writer):
        targets.add((await reader.readuntil(b"\r\n\r\n")).split()[1].decode())
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
        writer.write(b"HTTP/1.1 " + answer + b"\r\n\r\n")
        await asyncio.gather(_pipe(reader, far_writer), _pipe(far_reader, writer))

    async with await asyncio.start_server(tunnel, "127.0.0.1", 0) as server:
        yield SimpleNamespace(url=f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}", targets=targets)
