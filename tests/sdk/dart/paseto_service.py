"""Real cryptography for the double of paseto_dart, on loopback. It is told only public keys."""

import json
import os

import pyseto
from aiohttp import web
from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PublicKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from tests.harness.client import unpadded

_PRIME = 2**255 - 19


async def handle(request):
    _, operation, paserk = request.path.split("/")
    key, content = unpadded(paserk.removeprefix("k4.public.")), await request.read()
    try:
        return web.Response(body={"seal": _seal, "verify": _verify}[operation](key, content))
    except (pyseto.PysetoError, ValueError):
        return web.Response(status=422, text="not signed by this key")


def _verify(key, token):
    return pyseto.decode(pyseto.Key.from_asymmetric_key_params(4, x=key), token).payload


def _seal(key, message):
    one_time = pyseto.Key.new(4, "local", os.urandom(32))
    recipient = _exchange_key(key).public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)
    footer = json.dumps({"k4seal": one_time.to_paserk(sealing_key=recipient)})
    return pyseto.encode(one_time, message, footer)


def _exchange_key(ed25519):
    """The X25519 twin of a public key: u = (1 + y) / (1 - y)."""
    y = int.from_bytes(ed25519, "little") % 2**255
    u = (1 + y) * pow(1 - y, -1, _PRIME) % _PRIME
    return X25519PublicKey.from_public_bytes(u.to_bytes(32, "little"))
