"""An HTTP client that checks every reply's signature, with the desk's public key alone."""

import base64
import hashlib
import json
import secrets
from dataclasses import dataclass

import aiohttp
import jwt
from yarl import URL

from tests.harness.app import hash_of


def unpadded(text):
    return base64.urlsafe_b64decode(text + "==")


@dataclass
class Reply:
    status: int
    headers: dict
    json: dict

    @property
    def data(self):
        assert (self.status, self.json["success"]) == (200, True), self.json
        return self.json.get("data")

    @property
    def refusal(self):
        assert self.json["success"] is False and self.json["message"], self.json
        return self.status, self.json["error_code"]


class Client:
    def __init__(self, port, public_key, algorithm="EdDSA", key_id=None):
        self.algorithm, self.names = algorithm, {"X-License-Key-Id": key_id} if key_id else {}
        self.port, self.key = port, public_key  # `port` is a function, as restarts change it

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port()}"

    def signed(self, signature, *lines):
        message, algorithm = "\n".join(lines).encode(), jwt.get_algorithm_by_name(self.algorithm)
        return algorithm.verify(message, self.key, unpadded(signature))

    def pinning(self, key):
        """A client that embeds this one of the desk's keys, and names it."""
        return Client(self.port, key.private.public_key(), key.algorithm, key.id)

    async def call(self, method, path, body=b"", *, token=None, via=None, headers=()):
        nonce = secrets.token_hex(16)
        sent = {"X-License-Nonce": nonce, **self.names, **dict(headers)}
        sent |= {"Authorization": f"Bearer {token}"} if token else {}
        sent |= {"X-Forwarded-For": via} if via else {}
        url = URL(self.url + path, encoded=True)
        async with aiohttp.request(method, url, data=body or None, headers=sent) as response:
            content, got = await response.read(), response.headers
        received = b"" if response.status == 413 else body
        lines = [
            *("license-desk-response", got["X-License-Timestamp"], nonce),
            *(f"{method} {path.partition('?')[0]}", str(response.status)),
            *(hashlib.sha256(each).hexdigest() for each in (received, content)),
        ]
        assert self.signed(got["X-License-Signature"], *lines)
        return Reply(response.status, got, json.loads(content))

    async def get(self, path, **options):
        return await self.call("GET", path, **options)

    async def post(self, path, *, token=None, via=None, headers=(), **fields):
        body = json.dumps(fields).encode()
        return await self.call("POST", path, body, token=token, via=via, headers=headers)

    async def device(self, route, machine="pc", key=None, product="planner", **fields):
        fields = {"machine_id": hash_of(machine), "license_key": key} | fields
        return await self.post(f"/api/v1/{product}/{route}", **fields)

    async def schema(self):
        async with aiohttp.request("GET", f"{self.url}/openapi.json") as response:
            return await response.json()

    def claims(self, token, product="planner"):
        lenient = {"verify_exp": False, "verify_iat": False}
        return jwt.decode(token, self.key, [self.algorithm], lenient, audience=product)
