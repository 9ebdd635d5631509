"""Licenses for web sites, whose seats are domains."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from db.queries import seats as known_seats
from db.tables import License, Seat, SeatKind
from licensing.activation import abuse
from licensing.errors import Code, Refused
from licensing.formats import domain_name, tokens
from licensing.licenses import former_keys, grants, held_seats
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import describe, require_good, terms_of, works_until
from licensing.messages import double_taps
from licensing.messages.links import digest_of
from licensing.messages.notices import Notice, tell_admins
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.roles import Permission
from licensing.sites import api_keys
from licensing.work import Work

_TOKEN_LASTS = timedelta(hours=1)


async def licensed(work: Work, license: License) -> Sequence[Seat]:
    return await known_seats.taken(work.session, license.id, SeatKind.DOMAIN)


async def named_by(work: Work, key: str, domain: str) -> tuple[License, bool]:
    """The license that a site's key names, and whether that key is the license's current one."""
    license, present = await former_keys.look_up(work, key)
    if not present:
        kept = await former_keys.kept(work, license, key, SeatKind.DOMAIN)
        if not any(_seat_for(kept, each) for each in (domain, *_copy_of(work, license, domain))):
            raise Refused(Code.INVALID_LICENSE)
    return license, present


async def validate(
    work: Work,
    *,
    license: License,
    domain: str,
    app_id: str,
    fingerprint: str | None,
    units: int,
    retry_key: str | None = None,
    by_present_key: bool = True,
) -> None:
    """Check a site's license, count its usage, and attach its domain if the plan allows.

    `domain` must be canonical. Everything is checked before anything is changed.
    """
    require_good(work, license)
    product = work.catalog.products.get(license.product)
    if product is None or app_id not in work.catalog.app_ids(license.product):
        raise Refused(Code.APP_MISMATCH, app_id=app_id)
    taken = await licensed(work, license)
    free = _is_free(work, license, taken, domain)
    seat = None if free else _seat_for(taken, domain)
    copies = [] if free or seat else [s for s in taken if domain in _copy_of(work, license, s.name)]
    if not (free or seat):
        _require_room(work, license, [s for s in taken if s not in copies[:1]], by_itself=True)
    # A wildcard stands for many sites, and so holds no project's fingerprint.
    shown, pinned = fingerprint and digest_of(fingerprint), seat and seat.request.get("project")
    if pinned and pinned != shown:
        raise Refused(Code.FINGERPRINT_MISMATCH)
    await api_keys.use(work, license=license, units=units, retry_key=retry_key)
    if not (free or seat):
        for copy in copies:  # a copy of this site, seated before its prefix was free
            held_seats.free(work, license, copy, moved=False)
        seat = _take(work, license, domain)
        await tell_owner(work, license, Notice.DOMAIN_ATTACHED, domain=domain_name.readable(domain))
    if seat and seat.name == domain and by_present_key:
        if shown and not pinned:
            seat.request = {"project": shown}
        if seat.former_keys:  # anyone can name a domain, so the old key ends with its use
            seat.former_keys = []
    if not free:
        await _watch_networks(work, license, product.networks_to_alert)


def token_for(work: Work, license: License, domain: str, claims: dict[str, object]) -> str:
    return tokens.sign(
        work.keyring.desk_key,
        tokens.Purpose.DOMAIN,
        claims | {"sub": license.id, "domain": domain},
        product=license.product,
        now=work.now,
        expires_at=min(work.now + _TOKEN_LASTS, works_until(license) or work.now + _TOKEN_LASTS),
    )


async def add(work: Work, *, license: License, typed: str) -> str:
    """Attach a domain that the owner chose, within the plan's limit. Returns its canonical form."""
    require_good(work, license)
    domain, taken = _chosen(work, license, typed), await licensed(work, license)
    if not _is_served(work, license, taken, domain):
        _require_room(work, license, taken, by_itself=False)
        _take(work, license, domain)
    return domain


async def attach(work: Work, *, license: License, typed: str) -> str:
    """Attach a domain or wildcard for an admin, even beyond the plan's limit.

    Attaching the same domain again clears its fingerprint.
    """
    work.require(Permission.LICENSES)
    domain = _read(typed, wildcard=True)
    for seat in await licensed(work, license):
        if seat.name == domain:
            seat.request, seat.former_keys = {}, []
            work.record("fingerprint-cleared", license=license, domain=domain)
            return domain
    _take(work, license, domain)
    await tell_owner(work, license, Notice.DOMAIN_ATTACHED, domain=domain_name.readable(domain))
    return domain


async def change(
    work: Work,
    *,
    license: License,
    old: str,
    typed: str,
    reason: str | None = None,
    user_agent: str | None = None,
) -> str:
    require_good(work, license)
    new, taken = _chosen(work, license, typed), await licensed(work, license)
    seat = next((seat for seat in taken if seat.name == old), None)
    if seat is None:
        raise Refused(Code.DOMAIN_NOT_LICENSED, domain=old)
    if new == old:
        return new
    await require_change_allowed(work, license)
    held_seats.free(work, license, seat, moved=True)
    if not _is_served(work, license, [each for each in taken if each is not seat], new):
        _take(work, license, new)
    work.record(
        "domain-changed", license=license, reason=reason, old=old, new=new, user_agent=user_agent
    )
    return new


async def just_changed(work: Work, *, license: License, old: str, typed: str) -> str | None:
    """The new domain if this change was made a moment ago, as by the first of two taps."""
    new, taken = _chosen(work, license, typed), await licensed(work, license)
    if any(seat.name == old for seat in taken) or not _is_served(work, license, taken, new):
        return None
    former = await known_seats.named(work.session, license.id, old)
    return new if any(s.moved and double_taps.is_recent(work, s.freed_at) for s in former) else None


async def require_change_allowed(work: Work, license: License) -> None:
    """Refuse if the quota or the cooldown rules out a domain change now."""
    terms, recent = terms_of(license), await _recent_changes(work, license)
    if len(recent) >= terms.domain_changes:
        window = timedelta(days=terms.domain_change_days)
        again_at = recent[-terms.domain_changes] + window if terms.domain_changes else None
        raise Refused(Code.DOMAIN_CHANGE_QUOTA, again_at=again_at)
    cooldown = timedelta(hours=terms.domain_cooldown_hours)
    if recent and recent[-1] + cooldown > work.now:
        hours = -((work.now - recent[-1] - cooldown) // timedelta(hours=1))
        raise Refused(Code.DOMAIN_CHANGE_COOLDOWN, again_at=recent[-1] + cooldown, hours=hours)


async def changes_left(work: Work, license: License) -> int:
    return max(terms_of(license).domain_changes - len(await _recent_changes(work, license)), 0)


async def reset_quota(work: Work, *, license: License) -> None:
    """Forget the license's domain changes and seat moves, and with them the cooldown."""
    work.require(Permission.LICENSES)
    for kind in SeatKind:
        for seat in await known_seats.history(work.session, license.id, kind):
            seat.moved = False
    work.record("quota-reset", license=license)


def _read(typed: str, *, wildcard: bool) -> str:
    try:
        return domain_name.licensable(typed) if wildcard else domain_name.canonical(typed)
    except ValueError:
        raise Refused(Code.INVALID_DOMAIN, asked=typed[:80]) from None


def _chosen(work: Work, license: License, typed: str) -> str:
    """Read a domain that an owner typed. One with no dot is a typo, unless it is a free one."""
    domain = _read(typed, wildcard=False)
    is_one_word = "." not in domain and ":" not in domain  # an IPv6 address has no dot either
    if is_one_word and not _is_free(work, license, [], domain):
        raise Refused(Code.INVALID_DOMAIN, asked=typed[:80])
    return domain


def _free_domains(work: Work, license: License) -> list[str]:
    product = work.catalog.products.get(license.product)
    return product.free_domains if product else []


def _copy_of(work: Work, license: License, domain: str) -> list[str]:
    """The sites that the product's free prefixes make this domain a copy of."""
    return [s for each in _free_domains(work, license) if (s := domain_name.beside(each, domain))]


def _is_free(work: Work, license: License, taken: Sequence[Seat], domain: str) -> bool:
    if any(domain_name.covers(each, domain) for each in _free_domains(work, license)):
        return True
    sites = _copy_of(work, license, domain)
    has_room = bool(sites) and len(taken) < terms_of(license).domains
    return has_room or any(_seat_for(taken, site) for site in sites)


def _seat_for(taken: Sequence[Seat], domain: str) -> Seat | None:
    covering = [seat for seat in taken if domain_name.covers(seat.name, domain)]
    return max(covering, key=lambda seat: seat.name == domain, default=None)


def _is_served(work: Work, license: License, taken: Sequence[Seat], domain: str) -> bool:
    return _is_free(work, license, taken, domain) or _seat_for(taken, domain) is not None


def _require_room(work: Work, license: License, taken: Sequence[Seat], *, by_itself: bool) -> None:
    terms = terms_of(license)
    if len(taken) >= terms.domains or (by_itself and not terms.attach_domains):
        raise Refused(Code.DOMAIN_LIMIT, **describe(work, license), most=terms.domains)


def _take(work: Work, license: License, domain: str) -> Seat:
    grants.begin(work, license)
    seat = Seat(license_id=license.id, kind=SeatKind.DOMAIN, name=domain, taken_at=work.now)
    seat.member_id = work.member.id if work.member else None
    work.session.add(seat)
    work.record("domain-attached", license=license, domain=domain)
    announce(work, WebhookEvent.ACTIVATED, license, domain=domain)
    return seat


async def _recent_changes(work: Work, license: License) -> list[datetime]:
    days = terms_of(license).domain_change_days
    return await held_seats.recent_moves(work, license, SeatKind.DOMAIN, days)


async def _watch_networks(work: Work, license: License, threshold: int) -> None:
    today, network = work.now.date().isoformat(), abuse.network_of(work.actor.address)
    seen = license.networks[1:] if license.networks[:1] == [today] else []
    if network is None or network in seen or len(seen) >= threshold:
        return
    license.networks = [today, *seen, network]
    if len(seen) + 1 == threshold:
        work.record("many-networks", license=license, networks=threshold)
        facts = describe(work, license) | {"key": license.key, "count": threshold}
        await tell_admins(work, Notice.MANY_NETWORKS, facts)
