"""One HTTP exchange: over TLS unless on loopback, never redirected, bounded in size and time."""

from __future__ import annotations

import functools
import http.client
import ipaddress
import queue
import ssl
import threading
import time
import urllib.request
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlsplit

from license_desk_client import root_certificates
from license_desk_client.errors import Unreachable


@dataclass(frozen=True, repr=False)
class Response:
    status: int
    headers: http.client.HTTPMessage
    body: bytes


class Transport:
    def __init__(self, url: str, timeout: float, tls: ssl.SSLContext | None = None) -> None:
        parts = urlsplit(url)
        self.host = parts.hostname or ""
        local = is_loopback(self.host)
        if not self.host or parts.scheme not in (("https", "http") if local else ("https",)):
            raise ValueError("the desk's URL must start with https://, unless it is on loopback")
        if "@" in parts.netloc or parts.query or parts.fragment:
            raise ValueError("the desk's URL takes no user, query or fragment")
        self._url, self._timeout = url.rstrip("/"), timeout
        self._tls, self._is_https = tls, parts.scheme == "https"

    @functools.cached_property
    def _opener(self) -> urllib.request.OpenerDirector:
        """Put together by hand, since the usual opener follows redirects."""
        opener = urllib.request.OpenerDirector()
        opener.add_handler(urllib.request.HTTPHandler())
        if self._is_https:
            context = self._tls or root_certificates.verifying_context()
            opener.add_handler(urllib.request.HTTPSHandler(context=context))
        if not is_loopback(self.host):
            opener.add_handler(urllib.request.ProxyHandler())
        return opener

    def send(
        self, method: str, path: str, headers: Mapping[str, str], body: bytes, limit: int
    ) -> Response:
        request = urllib.request.Request(self._url + path, body or None, {**headers}, method=method)
        outcome: queue.SimpleQueue[Response | Exception] = queue.SimpleQueue()

        def exchange() -> None:
            try:
                outcome.put(self._exchange(request, limit))
            except Exception as error:
                outcome.put(error)

        # A socket's timeout bounds neither a name lookup nor a reply that comes byte by byte.
        threading.Thread(target=exchange, name="license-desk-request", daemon=True).start()
        try:
            result = outcome.get(timeout=self._timeout)
        except queue.Empty:
            result = TimeoutError("timed out")
        if isinstance(result, Exception):
            raise Unreachable(f"The license server cannot be reached: {_cause(result)}.")
        return result

    def _exchange(self, request: urllib.request.Request, limit: int) -> Response:
        deadline, body = time.monotonic() + self._timeout, bytearray()
        with self._opener.open(request, timeout=self._timeout) as response:
            while chunk := response.read1(64 * 1024):
                body += chunk
                if len(body) > limit:
                    raise OSError(f"its reply is larger than {limit} bytes")
                if time.monotonic() > deadline:
                    raise TimeoutError("timed out")
            if response.length:
                raise OSError("its reply was cut short")
            return Response(response.status, response.headers, bytes(body))


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _cause(error: Exception) -> str:
    """The system's own words. Other errors can quote what was sent or received."""
    if isinstance(error, OSError):
        return str(getattr(error, "reason", None) or error)
    return type(error).__name__
