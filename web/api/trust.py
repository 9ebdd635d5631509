"""What lets a client trust the desk: its keys, a challenge, and the revocation list."""

from importlib import metadata
from typing import Annotated, Literal

import pydantic_core
from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from licensing.activation.revocations import signed_list
from licensing.errors import Code, Refused
from licensing.formats import tokens
from web.api.shapes import Body, ProductSlug, Success, Text, documented, json_reply, success
from web.visit import Caller

router = APIRouter(tags=["Trust"])

VERSION = metadata.version("license-desk")
_SKEW_SECONDS = 300


class Challenge(Body):
    challenge: Annotated[
        str, Field(min_length=32, max_length=64, pattern=r"^[ -~]*$", examples=["c4" * 16])
    ]
    timestamp: Annotated[int, Field(strict=False, description="Unix seconds.")]
    app_name: Text | None = None
    app_version: Text | None = None


class Proof(BaseModel):
    success: bool = True
    challenge: str
    timestamp: int
    server_version: str
    signature: str


class Revocations(BaseModel):
    token: str


class KeySet(BaseModel):
    keys: list[dict[str, str]]


@router.get("/.well-known/jwks.json", **documented(KeySet))
async def key_set(visit: Caller, alg: Literal["EdDSA", "ES256"] | None = None) -> Response:
    """The desk's public keys, the current one first. Pin them; do not fetch them at run time.

    These are its Ed25519 keys, unless `alg` or a key id in the header asks for its P-256 ones.
    """
    wanted = alg or visit.keyring.desk_key.algorithm
    keys = [key for key in visit.desk.keyring.desk_keys.values() if key.algorithm == wanted]
    return json_reply(pydantic_core.to_json(tokens.key_set(keys)))


@router.post(
    "/api/v1/{product}/verify-server",
    **documented(Proof, Code.PRODUCT_NOT_FOUND, Code.TIMESTAMP_INVALID),
)
async def verify_server(product: ProductSlug, body: Challenge, visit: Caller) -> Response:
    """Have the desk sign a challenge."""
    desk = visit.desk
    desk.catalog.product(product)
    if abs(body.timestamp - int(desk.clock().timestamp())) > _SKEW_SECONDS:
        raise Refused(Code.TIMESTAMP_INVALID)
    signature = tokens.sign_lines(
        visit.keyring.desk_key, "license-desk-challenge", product, body.challenge, body.timestamp
    )
    proof = Proof(
        challenge=body.challenge,
        timestamp=body.timestamp,
        server_version=VERSION,
        signature=signature,
    )
    return json_reply(proof.model_dump_json())


@router.get(
    "/api/v1/{product}/revocations", **documented(Success[Revocations], Code.PRODUCT_NOT_FOUND)
)
async def revocations(product: ProductSlug, visit: Caller) -> Response:
    """The signed list of revoked, suspended and cancelled license ids."""
    async with visit.look() as work:
        return success(Revocations(token=await signed_list(work, product)))
