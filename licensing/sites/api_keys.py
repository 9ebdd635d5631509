"""A license's API keys, and the usage that is counted against it."""

import secrets
from datetime import timedelta

from db.queries import credentials, licenses
from db.tables import ApiKey, License
from licensing.errors import Code, Refused
from licensing.licenses import grants, idempotency
from licensing.licenses.standing import describe, require_good, terms_of
from licensing.messages import double_taps
from licensing.messages.links import digest_of
from licensing.roles import Permission
from licensing.work import Work

_PREFIX = "ldk_"
_USUAL_ALLOWANCE = 3
_RETRIES_LAST = timedelta(days=2)
_FORMS_LAST = timedelta(days=30)  # longer than any session, so that no form makes its key again


def allowance(license: License) -> int:
    """How many API keys the license may have. Plans for sites or metered use get a default."""
    terms = terms_of(license)
    if terms.api_keys is not None:
        return terms.api_keys
    return _USUAL_ALLOWANCE if terms.domains or terms.max_usage is not None else 0


async def create(work: Work, *, license: License) -> str:
    """Create an API key and return it. Only its digest and last four characters are stored."""
    work.require(Permission.KEYS)
    return await _store(work, license, secrets.token_hex(24))


async def create_once(work: Work, *, license: License, form_id: str, session: str) -> str:
    """Create the one API key that a form stands for, and return it. A second tap gets it too.

    The key is derived from the session's secret, which the desk does not store. Later on the
    form is refused, so that it neither shows its key again nor brings a deleted key back.
    """
    work.require(Permission.KEYS)
    digits = double_taps.secret_for(work, "api-key", license.id, session, form_id)[:48]
    if not await idempotency.earlier(work, "api-key-form", digits, license.id):
        secret = await _store(work, license, digits)
        idempotency.keep(work, "api-key-form", digits, license.id, license, _FORMS_LAST)
        return secret
    key = await credentials.api_key(work.session, digest_of(_PREFIX + digits))
    if key is None or not double_taps.is_recent(work, key.created_at):
        raise Refused(Code.IDEMPOTENCY_CONFLICT)
    return _PREFIX + digits


async def delete(work: Work, *, license: License, key_id: int, digest: str = "") -> None:
    """Delete an API key, if the license still has it.

    SQLite gives a deleted key's id to the next one. So a page or a button also passes the
    beginning of the `digest` of the key that it shows.
    """
    work.require(Permission.LICENSES)
    for key in await credentials.api_keys_of(work.session, license.id):
        if key.id == key_id and key.digest.startswith(digest):
            await work.session.delete(key)
            work.record("api-key-deleted", license=license, hint=key.hint)


async def license_behind(work: Work, secret: str) -> License:
    key = await credentials.api_key(work.session, digest_of(secret))
    license = await licenses.by_id(work.session, key.license_id) if key else None
    if license is None:
        raise Refused(Code.INVALID_API_KEY)
    return license


async def use(work: Work, *, license: License, units: int, retry_key: str | None = None) -> None:
    require_good(work, license)
    if await idempotency.earlier(work, license.id, retry_key, units):
        return
    require_room(work, license, units)
    grants.begin(work, license)
    if units:
        license.usage += units
    idempotency.keep(work, license.id, retry_key, units, license, _RETRIES_LAST)


def require_room(work: Work, license: License, units: int) -> None:
    most = terms_of(license).max_usage
    if most is not None and units and license.usage + units > most:
        raise Refused(Code.USAGE_EXCEEDED, **describe(work, license))


async def _store(work: Work, license: License, digits: str) -> str:
    require_good(work, license)
    if len(await credentials.api_keys_of(work.session, license.id)) >= allowance(license):
        raise Refused(Code.API_KEY_LIMIT, most=allowance(license))
    secret = _PREFIX + digits
    work.session.add(
        ApiKey(
            digest=digest_of(secret), hint=secret[-4:], license_id=license.id, created_at=work.now
        )
    )
    work.record("api-key-created", license=license, hint=secret[-4:])
    return secret
