"""A server on loopback that stands between the kit and the desk, or in the desk's place."""

import hashlib
import http.client
import json
import threading
from contextlib import closing, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from licensing.formats import tokens


@dataclass
class Request:
    method: str
    path: str
    headers: dict
    body: bytes

    @property
    def route(self):
        return self.path.rpartition("/")[2]

    @property
    def fields(self):
        return json.loads(self.body or "{}")


@dataclass
class Response:
    status: int
    body: bytes = b""
    headers: dict = field(default_factory=dict)


def signed(key, at, request, status=200, **reply):
    """As the desk would answer, by the holder of `key`."""
    body, stamp = json.dumps(reply).encode(), int(at.timestamp())
    nonce, asked = request.headers["X-License-Nonce"], f"{request.method} {request.path}"
    digests = (hashlib.sha256(each).hexdigest() for each in (request.body, body))
    signature = tokens.sign_lines(
        key, "license-desk-response", stamp, nonce, asked, status, *digests
    )
    headers = {"X-License-Timestamp": stamp, "X-License-Nonce": nonce}
    return Response(status, body, headers | {"X-License-Signature": signature})


class Relay:
    """`answer` gives a `Response`; None, to hang up; or an iterator of raw bytes."""

    def __init__(self, desk_port=None, tls=None):
        self.requests, self.answer, self.closing = [], self.forward, threading.Event()
        self._desk_port = desk_port
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.relay = self
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.url = f"http{'s' if tls else ''}://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.005]).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()

    @property
    def routes(self):
        return [request.route for request in self.requests]

    def forward(self, request):
        with closing(http.client.HTTPConnection("127.0.0.1", self._desk_port())) as desk:
            headers = request.headers | {"Content-Length": str(len(request.body))}
            desk.request(request.method, request.path, request.body, headers)
            reply = desk.getresponse()
            kept = {k: v for k, v in reply.getheaders() if k.startswith("x-license")}
            return Response(reply.status, reply.read(), kept)


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        request = Request(self.command, self.path, dict(self.headers), body)
        self.server.relay.requests.append(request)
        answer = self.server.relay.answer(request)
        with suppress(OSError):  # the kit may have given up
            if isinstance(answer, Response):
                self.send_response(answer.status)
                for name, value in ({"Content-Length": len(answer.body)} | answer.headers).items():
                    self.send_header(name, value)
                self.end_headers()
                answer = [answer.body]
            for chunk in answer or ():
                self.wfile.write(chunk)

    do_GET = do_POST

    def log_message(self, *_):
        pass
