"""What a kit is pointed at, on loopback: a proxy before the real desk, or a fake desk."""

import asyncio
import hashlib
import json
from contextlib import asynccontextmanager

import aiohttp
from aiohttp import web
from aiohttp.test_utils import RawTestServer
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from jwt.utils import base64url_encode
from yarl import URL

from tests.sdk.site_kits import APP_ID, PRODUCT


@asynccontextmanager
async def listening(handler, **options):
    server = RawTestServer(handler)
    await server.start_server(**options)
    try:
        yield str(server.make_url("")).rstrip("/")
    finally:
        await server.close()


class Proxy:
    """Serves the desk under a prefix and in chunks, as proxies do. It can replay what it saw."""

    PREFIX = "/licensing"

    def __init__(self, desk_url):
        self.desk_url, self.calls, self.replays, self._last = desk_url, 0, False, None

    async def handle(self, request):
        self.calls += 1
        if not self.replays:
            url = URL(self.desk_url() + request.raw_path.removeprefix(self.PREFIX), encoded=True)
            sent = {"data": await request.read(), "headers": request.headers}
            try:
                async with aiohttp.request("POST", url, **sent) as reply:
                    headers = {k: v for k, v in reply.headers.items() if k != "content-length"}
                    self._last = {"status": reply.status, "headers": headers}, await reply.read()
            except aiohttp.ClientConnectionError:
                return web.Response(status=502, text="Bad gateway")
        head, body = self._last
        response = web.StreamResponse(**head)
        await response.prepare(request)
        for chunk in (body[:50], body[50:]):
            await response.write(chunk)
        return response


class FakeDesk:
    """Grants every license, and is right in all but what a test changes."""

    def __init__(self, clock):
        self.clock, self.key = clock, Ed25519PrivateKey.generate()
        der = self.key.public_key().public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)
        self.key_id = hashlib.sha256(der).hexdigest()[:16]
        self.requests, self.bodies, self.open = [], [], asyncio.Event()
        self.open.set()
        self.behave()

    def behave(self, **faults):
        self.faults = faults

    async def handle(self, request):
        self.requests.append(request)
        body, fault = await request.read(), self.faults.get
        self.bodies.append(body)
        await self.open.wait()
        if instead := fault("instead"):
            return await instead(request)
        content = fault("content") or {"success": True, "data": self._grant(await request.json())}
        response = web.json_response(content, status=fault("status", 200), headers=fault("headers"))
        signed = {
            "purpose": "license-desk-response",
            "timestamp": int(self.clock().timestamp()) + fault("skew", 0),
            "nonce": request.headers["X-License-Nonce"],
            "route": f"POST {request.raw_path}",
            "status": response.status,
            "request": hashlib.sha256(body).hexdigest(),
            "reply": hashlib.sha256(response.body).hexdigest(),
        } | fault("signed", {})
        if signer := fault("signer", self.key):
            signature = signer.sign("\n".join(map(str, signed.values())).encode())
            response.headers["X-License-Signature"] = base64url_encode(signature).decode()
            response.headers["X-License-Key-Id"] = self.key_id
            response.headers["X-License-Timestamp"] = str(signed["timestamp"])
            response.headers["X-License-Nonce"] = signed["nonce"]
        return response

    def _grant(self, asked):
        now, fault = int(self.clock().timestamp()), self.faults.get
        claims = {
            "aud": PRODUCT,
            "app_id": APP_ID,
            "domain": asked["domain"],
            "sub": "L1",
            "iat": now,
            "exp": now + 3600,
            "expires_at": None,
            "license_type": "lifetime",
            "tier": "pro",
            "features": [],
            "limits": {"users": 5},
        } | fault("claims", {})
        header = {"alg": "EdDSA", "typ": "ld-domain+jwt", "kid": self.key_id} | fault("header", {})
        # By hand, since PyJWT would not sign under a header that names another algorithm.
        text = b".".join(base64url_encode(json.dumps(part).encode()) for part in (header, claims))
        token = text + b"." + base64url_encode(fault("token_signer", self.key).sign(text))
        usage = {"usage_count": asked.get("units", 0), "max_usage": None}
        return {"token": token.decode(), "domain": asked["domain"]} | usage
