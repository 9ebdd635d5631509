"""Bearer tokens for the admin API."""

import secrets

from db.queries import credentials
from db.tables import AdminToken
from licensing.errors import Code, Refused, SetupError
from licensing.messages.links import digest_of
from licensing.roles import Permission, Role
from licensing.work import Actor, Work

_MAX_NAME = 40


async def create(work: Work, name: str, role: Role = Role.OWNER) -> str:
    """Create an admin token and return it. Only its digest is stored."""
    work.require(Permission.STAFF)
    if not (0 < len(name) <= _MAX_NAME and name.isprintable()):
        raise SetupError(f"a token's name has 1 to {_MAX_NAME} printable characters")
    if any(token.name == name for token in await credentials.admin_tokens(work.session)):
        raise SetupError(f"there is already a token named {name!r}")
    secret = f"lda_{secrets.token_hex(24)}"
    work.session.add(
        AdminToken(digest=digest_of(secret), name=name, role=role, created_at=work.now)
    )
    work.record("token-created", name=name, role=role)
    return secret


async def revoke(work: Work, name: str) -> None:
    work.require(Permission.STAFF)
    for token in await credentials.admin_tokens(work.session):
        if token.name == name:
            await work.session.delete(token)
            work.record("token-revoked", name=name)
            return
    raise SetupError(f"no token is named {name!r}")


async def name_behind(work: Work, secret: str) -> str:
    return (await actor_behind(work, secret)).name


async def actor_behind(work: Work, secret: str) -> Actor:
    token = await work.session.get(AdminToken, digest_of(secret))
    if token is None:
        raise Refused(Code.INVALID_TOKEN)
    return Actor(token.name, "admin-api", work.actor.address, role=Role(token.role))
