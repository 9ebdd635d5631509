"""Idempotency keys: a retried request has its effect once."""

from datetime import timedelta

from db.queries import licenses
from db.tables import IdempotencyRecord, License
from licensing.errors import Code, Refused
from licensing.messages.links import digest_of
from licensing.work import Work


async def earlier(work: Work, scope: str, key: str | None, request: object) -> License | None:
    """The license that this request has already been carried out on, if it has."""
    receipt = (
        await work.session.get(IdempotencyRecord, digest_of(f"{scope}\n{key}")) if key else None
    )
    if receipt is None:
        return None
    if receipt.request != digest_of(repr(request)):
        raise Refused(Code.IDEMPOTENCY_CONFLICT)
    return await licenses.by_id(work.session, receipt.license_id)


def keep(
    work: Work,
    scope: str,
    key: str | None,
    request: object,
    license: License,
    lasting: timedelta | None = None,
) -> None:
    if key:
        work.session.add(
            IdempotencyRecord(
                digest=digest_of(f"{scope}\n{key}"),
                request=digest_of(repr(request)),
                license_id=license.id,
                expires_at=work.now + lasting if lasting else None,
            )
        )
