"""The activation page, for customers who have no Telegram."""

import base64
import hashlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Form, Request, Response

from licensing.activation import issuing, moves, uploads
from licensing.errors import Code, Refused
from licensing.formats.license_file import BadLicense
from licensing.keys.file_verification import verify
from licensing.licenses import held_seats
from licensing.licenses.standing import describe
from licensing.messages import links
from licensing.people import members
from licensing.sales import pay_links
from licensing.work import Work
from web import activation_hints, rate_limits, request_files
from web.forms import Typed, file_in
from web.pages import attachment, page
from web.visit import Caller, Visit

router = APIRouter()

MAX_BODY = 2 * uploads.MAX_BYTES  # so that a file just too large gets its own answer
_CHOICES = 20
_REFUSALS = {
    "not-a-request": (Code.FILE_UNKNOWN, Code.FILE_IS_PICTURE, Code.REQUEST_TOO_NEW),
    "damaged": (
        Code.FILE_EMPTY,
        Code.REQUEST_CUT,
        Code.REQUEST_UNREADABLE,
        Code.HARDWARE_ID_DAMAGED,
    ),
    "too-large": (Code.FILE_TOO_LARGE,),
    "archive": (Code.FILE_IS_ARCHIVE,),
    "is-license": (Code.FILE_IS_LICENSE,),
    "clock": (Code.REQUEST_EXPIRED, Code.REQUEST_FROM_FUTURE),
    "other-app": (Code.APP_MISMATCH, Code.PRODUCT_NOT_FOUND),
    "which-product": (Code.PRODUCT_NEEDED,),
    "dongle": (Code.DONGLE_NEEDED,),
    "online-only": (Code.ONLINE_ONLY,),
    "unknown-key": (Code.INVALID_LICENSE,),
    "withdrawn": (Code.LICENSE_REVOKED, Code.LICENSE_SUSPENDED),
    "ended": (Code.LICENSE_EXPIRED,),
    "full": (Code.MAX_ACTIVATIONS,),
    "no-moves": (Code.TRANSFER_LIMIT,),
    "blocked": (Code.DEVICE_BLOCKED,),
    "trial-over": (Code.TRIAL_EXPIRED,),
    "no-trial": (Code.TRIAL_ABUSE_DETECTED, Code.TRIAL_NOT_AVAILABLE),
    "pending": (Code.APPROVAL_PENDING,),
}
MESSAGES = {code: f"activation-{name}" for name, codes in _REFUSALS.items() for code in codes}
_BUYING_HELPS = {f"activation-{name}" for name in ("ended", "full", "trial-over", "no-trial")}
_NEW_FILE_NEEDED = {
    f"activation-{name}"
    for name in (
        "not-a-request",
        "damaged",
        "too-large",
        "archive",
        "is-license",
        "clock",
        "other-app",
        "dongle",
    )
}
_HAS_PAID_SEAT = "activation-has-paid-seat"


@dataclass(frozen=True)
class _Entry:
    """What a customer has put into the form. The page hands it back, so nothing is stored."""

    content: bytes = b""
    is_pasted: bool = False
    key: str = ""
    product: str = ""

    @property
    def digest(self) -> str:
        return hashlib.sha256(repr((self.content, self.key, self.product)).encode()).hexdigest()


@router.get("/")
async def ask(request: Request, visit: Caller) -> Response:
    return await _form(request, visit, 200, _Entry())


@router.post("/")
async def activate(
    request: Request,
    visit: Caller,
    key: Typed = "",
    product: Typed = "",
    text: Annotated[str, Form(description="A request, pasted in place of a file.")] = "",
    again: Annotated[str, Form(description="The request of a refused try, in base64.")] = "",
    seat: Annotated[int | None, Form(ge=0, lt=2**63, description="The seat to move.")] = None,
    without_key: Annotated[bool, Form(description="Go on despite a paid seat.")] = False,
    translate: Annotated[bool, Form(description="Only the language was changed.")] = False,
    answered: Annotated[str, Form(description="The digest of what the page answers.")] = "",
) -> Response:
    file, pasted = await file_in(request), text.encode(errors="replace")
    is_pasted = not file and bool(pasted.strip())
    entry = _Entry(pasted if is_pasted else file or _decoded(again), is_pasted, key, product)
    # A refused entry is tried again, to word its refusal anew. Any other waits for its own button.
    if translate and answered != entry.digest:
        return await _form(request, visit, 200, entry)
    await visit.spend(rate_limits.UPLOADS)
    try:
        context = await _license_for(visit, entry.content, key, product or None, seat, without_key)
    except Refused as refusal:
        if refusal.code not in MESSAGES:
            raise
        return await _form(request, visit, 422, entry, _problem_in(refusal), refusal.facts)
    if context is None:
        return await _form(request, visit, 200, entry, _HAS_PAID_SEAT)
    return page(request, "activated.html", **context)


@router.post("/download")
async def download(visit: Caller, content: Annotated[str, Form()], name: Typed) -> Response:
    """Nothing is kept between the two steps. Only what the desk has signed is served."""
    with suppress(BadLicense, ValueError):
        file = base64.b64decode(content)
        verify(visit.keyring, file)
        if issuing.FILE_NAME.fullmatch(name):
            return Response(file, 200, attachment(name), "application/octet-stream")
    raise Refused(Code.VALIDATION_FAILED)


@router.get("/open/{slug}")
async def open_app(slug: str, request: Request, visit: Caller) -> Response:
    """Hands the license in the address's fragment, which the desk never sees, to the app."""
    product = visit.desk.catalog.product(slug)
    if product.open_url is None:
        raise Refused(Code.NOT_FOUND)
    return page(request, "open_app.html", product=product)


async def _license_for(
    visit: Visit,
    content: bytes,
    key: str,
    product: str | None,
    seat_id: int | None,
    without_key: bool,
) -> dict[str, object] | None:
    """What the page with the license shows, or None if a paid seat is to be pointed out first."""
    asked = request_files.Asked(content, key, product, seat_id, warns=not without_key)
    if (answer := await request_files.answer(visit, asked)) is None:
        return None
    work, activation, issued = answer
    return {
        "facts": describe(work, activation.license),
        "file_ends_at": issued.ends_at if activation.seat.refresh_at else None,
        "name": issued.name,
        "for_kit": issued.is_for_kit,
        "open_url": links.to_app(work, activation.license.product, issued.as_text),
        "content": base64.b64encode(issued.content).decode(),
    }


def _problem_in(refusal: Refused) -> str:
    if refusal.facts.get("why") == "approval":
        return MESSAGES[Code.APPROVAL_PENDING]
    if refusal.facts.get("why") == "declined":
        return "move-declined"
    if refusal.facts.get("trials_only"):  # to the customer, an automatic block is a refused trial
        return MESSAGES[Code.TRIAL_NOT_AVAILABLE]
    return MESSAGES[refusal.code]


async def _form(
    request: Request,
    visit: Visit,
    status: int,
    entry: _Entry,
    problem: str | None = None,
    facts: Mapping[str, object] | None = None,
) -> Response:
    products, facts = visit.desk.catalog.products, facts or {}
    slug = str(facts.get("product_slug"))
    async with visit.look() as work:
        shop, is_full = None, problem == MESSAGES[Code.MAX_ACTIVATIONS]
        if problem in _BUYING_HELPS:
            shop = await pay_links.after_refusal(work, facts, is_full=is_full)
        bot = await links.to_bot(work)
        movable = await _movable(work, entry.key) if facts.get("moves_left") else []
        next_move_at = None
        if facts.get("moves_left") == 0:
            next_move_at = await activation_hints.next_move_at(work, str(facts["license_id"]))
    is_usable = problem not in _NEW_FILE_NEEDED and len(entry.content) <= uploads.MAX_BYTES
    is_kept = bool(movable) or (is_usable and not entry.is_pasted)
    return page(
        request,
        "activation.html",
        status,
        products=products,
        problem=problem,
        support=products[slug].support if slug in products else None,
        key=entry.key,
        text=entry.content.decode() if entry.is_pasted else "",
        chosen=entry.product if entry.product in products else "",
        answered=entry.digest if problem else "",
        shop=shop,
        bot=bot,
        movable=movable,
        moves_left=facts.get("moves_left"),
        out_of_moves=next_move_at is not None,
        again_at=next_move_at or facts.get("again_at"),
        again=base64.b64encode(entry.content).decode() if is_kept else "",
    )


async def _movable(work: Work, typed: str) -> list[dict[str, object]]:
    if (key := await members.key_in(work, typed)) is None:
        return []
    work, license = await members.by_key(work, key)
    offered = (await moves.open_to_key(work, license))[:_CHOICES]
    seen = await held_seats.last_seen(work, license, offered)
    return [{"id": s.id, "device": held_seats.name_of(s), "seen_at": seen[s.id]} for s in offered]


def _decoded(text: str) -> bytes:
    try:
        return base64.b64decode(text)
    except ValueError:
        return b""
