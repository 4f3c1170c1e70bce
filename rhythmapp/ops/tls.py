"""HTTPS in front of Waitress, which has none of its own."""

import asyncio
import contextlib
import socket
import ssl
import threading
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

Application = Callable[[Any, Any], Iterable[bytes]]


class TlsRelay:
    """Decrypts connections and passes their bytes on to a port on loopback."""

    def __init__(self, certificate: Path) -> None:
        self._context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        self._context.load_cert_chain(certificate)
        self._clients: dict[str, str] = {}  # by the port that Waitress sees

    def start(self, *, host: str, port: int, target_port: int) -> None:
        self._target_port = target_port
        serving = self._serve(socket.create_server((host, port)))
        threading.Thread(target=asyncio.run, args=[serving], name="tls", daemon=True).start()

    def with_real_addresses(self, application: Application) -> Application:
        def relayed(environ: Any, start_response: Any) -> Iterable[bytes]:
            environ["REMOTE_ADDR"] = self._clients.get(environ["REMOTE_PORT"], "127.0.0.1")
            return application(environ, start_response)

        return relayed

    async def _serve(self, listener: socket.socket) -> None:
        server = await asyncio.start_server(self._relay, sock=listener, ssl=self._context)
        await server.serve_forever()

    async def _relay(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with contextlib.closing(writer):
            answers, requests = await asyncio.open_connection("127.0.0.1", self._target_port)
            port = str(requests.get_extra_info("sockname")[1])
            self._clients[port] = writer.get_extra_info("peername")[0]
            try:
                await asyncio.gather(_copy(reader, requests), _copy(answers, writer))
            finally:
                self._clients.pop(port, None)


async def _copy(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
    with contextlib.closing(writer), contextlib.suppress(OSError):
        while chunk := await reader.read(65536):
            writer.write(chunk)
            await writer.drain()
