"""Writing a seat's license file: for a Flutter app, or `license.lic` for a kit."""

import base64
import hmac
import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import takewhile

from db.queries import customers, seats
from db.tables import Customer, License, Seat
from licensing import known_keys
from licensing.activation import binding
from licensing.activation.seats import Activation
from licensing.errors import Code, Refused
from licensing.formats import app_files, tokens
from licensing.formats.device_request import DeviceRequest
from licensing.formats.license_file import FOREVER, LicenseFile, dart_minute
from licensing.licenses import books, leases
from licensing.licenses.standing import is_trial, require_good, terms_of, updates_end, works_until
from licensing.work import Work

FILE_NAME = re.compile(r"[a-z0-9_-]{1,60}\.(lic|licensify|json)")
_MAX_HEAD_START = timedelta(days=7)

_KIT_FILE = "license.lic"


@dataclass(frozen=True)
class IssuedFile:
    name: str  # short and ASCII, since Telegram rewrites anything else
    content: bytes
    ends_at: datetime
    as_text: str | None = None  # an app's file, as a link that opens the app carries it

    @property
    def is_for_kit(self) -> bool:
        return self.name == _KIT_FILE


async def issue(
    work: Work, activation: Activation, *, named: bool = True, at_most: timedelta | None = None
) -> IssuedFile:
    """Sign a license file for the seat, in the format that its device asked for.

    Pass `named=False` for a caller who showed only a hash or an id. That copy leaves out the
    owner's name and, unless it is a trial's first file, works on no other machine.
    """
    license, seat = activation.license, activation.seat
    require_good(work, license)
    ends_at = term_end = min(
        works_until(license) or FOREVER, await _seat_ends_at(work, license, seat)
    )
    if file_days := terms_of(license).file_days:
        ends_at = min(term_end, work.now + timedelta(days=file_days))
    if at_most:
        ends_at = min(ends_at, work.now + at_most)
    leases.require_online(work, license.product, terms_of(license))
    ends_at = min(ends_at, leases.end_of(license, seat) or FOREVER)
    online = work.actor.is_app
    if binding.is_for_app(seat) and not online:
        issued = await _app_file(work, license, seat, ends_at)
    else:
        owner = await customers.by_id(work.session, license.owner_id) if named else None
        name = _name_of(owner) if owner else None
        may_roam = named or (is_trial(license) and seat.file_ends_at is None)
        issued = _kit_file(work, license, seat, name, ends_at, may_roam)
    if seat.file_ends_at is None or seat.file_ends_at < ends_at:
        seat.file_ends_at = ends_at
    if online and named and work.keyring.pinned not in (None, seat.request.get("pinned")):
        # A file that is sent later, by chat or mail, must be one that this app can read.
        seat.request = seat.request | {"pinned": work.keyring.pinned}
    if seat.online != online:
        seat.online = online
    if not online:  # an app that can reach the desk fetches its own next file
        head_start = min((ends_at - work.now) / 3, _MAX_HEAD_START)
        seat.refresh_at = ends_at - head_start if ends_at < term_end else None
    return issued


async def _seat_ends_at(work: Work, license: License, seat: Seat) -> datetime:
    """When a seat ends before its license does, because added seats are not paid for any longer."""
    if license.review_at is None:
        return FOREVER
    earlier = takewhile(lambda each: each is not seat, await seats.taken(work.session, license.id))
    holding = (await books.open_book(work, license)).holdings()[license.id]
    return holding.seat_ends_at(len(list(earlier)) + 1, work.now) or FOREVER


def _kit_file(
    work: Work, license: License, seat: Seat, name: str | None, ends_at: datetime, may_roam: bool
) -> IssuedFile:
    terms, dates = terms_of(license), _dates(work, license, "paid_until", "updates_until")
    claims = {
        "sub": license.id,
        "name": name,
        "plan": license.plan,
        "tier": terms.type or license.plan,
        "ends_at": tokens.timestamp(works_until(license)),  # includes the grace: kits lock then
        **{name: tokens.timestamp(at) for name, at in dates.items()},
        **({"lease_minutes": terms.lease_minutes} if terms.lease_minutes else {}),
        "trial": is_trial(license),
        "features": terms.features,
        "limits": terms.limits,
        "binding": binding.claim(seat, terms, may_roam=may_roam),
        "online": terms.online,
    }
    pinned = None if work.actor.is_app else seat.request.get("pinned")
    token = tokens.sign(
        work.keyring.signing_with(pinned).desk_key,
        tokens.Purpose.LICENSE,
        claims,
        product=license.product,
        now=work.now,
        expires_at=None if ends_at == FOREVER else ends_at,
    )
    return IssuedFile(_KIT_FILE, f"{token}\n".encode(), ends_at)


async def _app_file(work: Work, license: License, seat: Seat, ends_at: datetime) -> IssuedFile:
    request = DeviceRequest(**seat.request)
    product, terms = work.catalog.product(license.product), terms_of(license)
    # Never fall back to the current key: the app would replace a good file with one it rejects.
    key = work.keyring.keys.get(request.key_id or "")
    if key is None or request.app_id is None or request.hash.lower() != seat.name:
        raise Refused(Code.NEW_REQUEST_NEEDED)
    dates = _dates(work, license, "paidUntil", "updatesUntil")
    contents = LicenseFile(
        id=license.id,
        app_id=request.app_id,
        created_at=work.now if key.is_paseto else license.starts_at or work.now,
        expires_at=ends_at,
        type=terms.type or license.plan,
        features={**terms.features, **terms.limits},
        metadata={"deviceHash": request.hash, "userHash": _user_hash(work, license)}
        | product.metadata
        | {name: dart_minute(at) for name, at in dates.items()},
        is_trial=is_trial(license),
    )
    form = "licensify" if key.is_paseto else await known_keys.classic_format(work, key)
    more = {"limits": terms.limits, "ends_at": license.ends_at and dart_minute(license.ends_at)}
    content = app_files.write_license(contents, key.private, header=form == "licensify", more=more)
    as_text = content if key.is_paseto else base64.urlsafe_b64encode(content).rstrip(b"=")
    name = f"{license.product}-{license.plan}.{form}"
    return IssuedFile(name, content, ends_at, as_text.decode())


def _dates(work: Work, license: License, paid: str, updates: str) -> dict[str, datetime]:
    """The term's end before its grace and the end of updates, under the given names, if any."""
    has_grace = works_until(license) != license.ends_at
    dates = {paid: license.ends_at if has_grace else None, updates: updates_end(license, work.now)}
    return {name: at for name, at in dates.items() if at}


def _name_of(owner: Customer) -> str | None:
    return owner.name or owner.records[-1].name or (owner.account or owner).email


def _user_hash(work: Work, license: License) -> str:
    who = f"customer:{license.owner_id}" if license.owner_id else f"license:{license.id}"
    return hmac.new(work.secret, who.encode(), "sha256").hexdigest()
