"""Activation, validation and trials, for apps on a device."""

from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import Annotated, Any

from fastapi import APIRouter, Path, Response

from db.preloading import Hint
from db.queries import devices
from db.queries import seats as known_seats
from licensing.activation import abuse, issuing, moves, seats, trials, validation
from licensing.activation.seats import Activation
from licensing.errors import Code, Refused
from licensing.formats import license_key, tokens
from licensing.licenses import leases, standing, updates
from licensing.messages import links
from licensing.people import members
from licensing.sales import pay_links
from licensing.work import Work
from web import rate_limits
from web.api.device_shapes import (
    Activated,
    Activating,
    KeyOnMachine,
    KeyStatus,
    Machine,
    Registration,
    Trial,
    TrialBrief,
    TrialStatus,
    Validated,
    Validation,
)
from web.api.shapes import (
    NOT_GOOD,
    Done,
    Key,
    ProductSlug,
    Success,
    documented,
    done,
    success,
    terms_of,
)
from web.visit import Caller, Visit

router = APIRouter(prefix="/api/v1/{product}", tags=["Devices"])


def _answers(reply: Any, *codes: Code) -> dict[str, Any]:
    return documented(reply, Code.PRODUCT_NOT_FOUND, *codes)


@router.post(
    "/validate",
    **_answers(
        Success[Validated],
        *NOT_GOOD,
        Code.DEVICE_BLOCKED,
        Code.DEVICE_MISMATCH,
        Code.UPDATES_EXPIRED,
    ),
)
async def validate(product: ProductSlug, body: Validation, visit: Caller) -> Response:
    """Check that this machine has a seat on a good license, and renew its lease if it floats."""
    asked, key = body.describing(product, body.machine_id), body.license_key

    async def check(work: Work) -> Validated:
        license, has_key = await validation.named_by(
            work, asked, key=key, license_id=body.license_id
        )
        attempt.license_id = license.id
        updates.require_covered(work, license, body.released_at)
        seated = await validation.validate(work, license=license, request=asked)
        validated = Validated(**_terms(work, seated))
        if body.license_file:
            validated.license_file = await _file(work, seated, named=has_key)
        return validated

    hint = Hint(
        key and license_key.canonical(key),
        body.license_id,
        machine=asked.hash.lower(),
        owner=body.license_file,
    )
    with visit.site.checks.attempt("device", visit.address, body.machine_id) as attempt:
        visit.desk.catalog.product(product)
        attempt.key = key
        async with visit.guessing(key or body.license_id or ""):
            return success(await visit.check(check, hint))


@router.post(
    "/activate",
    **_answers(
        Success[Activated],
        *NOT_GOOD,
        Code.DEVICE_BLOCKED,
        Code.MAX_ACTIVATIONS,
        Code.DONGLE_NEEDED,
        Code.TRANSFER_LIMIT,
        Code.UPDATES_EXPIRED,
    ),
)
async def activate(product: ProductSlug, body: Activating, visit: Caller) -> Response:
    """Take a seat, or use the one that this machine has."""
    return await take_seat(
        product, body, visit, moves.take_over if body.replace else seats.activate
    )


async def take_seat(
    product: str,
    body: KeyOnMachine,
    visit: Visit,
    seating: Callable[..., Awaitable[Activation]],
    file_lasts: timedelta | None = None,
) -> Response:
    name = visit.desk.catalog.product(product).name
    async with visit.guessing(body.license_key), visit.work() as work:
        asked = body.describing(product, body.machine_id)
        license, has_key = await validation.named_by(work, asked, key=body.license_key)
        work = await members.acting(work, license, body.license_key)
        seating = seating if has_key else validation.validate  # a former key takes no new seat
        updates.require_covered(work, license, body.released_at)
        async with moves.offered(work, license):
            activation = await seating(work, license=license, request=asked)
        activated = Activated(
            **_terms(work, activation),
            product_name=name,
            max_devices=standing.terms_of(license).seats,
            current_devices=len(await known_seats.taken(work.session, license.id)),
            license_file=await _file(work, activation, named=has_key, at_most=file_lasts),
        )
    return success(activated)


@router.post(
    "/deactivate", **_answers(Done, Code.INVALID_LICENSE, Code.DEVICE_MISMATCH, Code.TRANSFER_LIMIT)
)
async def deactivate(product: ProductSlug, body: KeyOnMachine, visit: Caller) -> Response:
    """Give this machine's seat up. Unless it floats, that counts as one of the plan's moves."""
    visit.desk.catalog.product(product)
    async with visit.guessing(body.license_key), visit.work() as work:
        work, license = await members.by_key(work, body.license_key, product)
        await moves.release(
            work, license=license, request=body.describing(product, body.machine_id)
        )
    return done("The seat is free.")


@router.get("/status/{key}", **_answers(Success[KeyStatus], Code.INVALID_LICENSE))
async def status(product: ProductSlug, key: Annotated[Key, Path()], visit: Caller) -> Response:
    """How a key stands. This does not start its term."""
    visit.desk.catalog.product(product)
    async with visit.guessing(key), visit.look() as work:
        _, license = await members.by_key(work, key, product)
        return success(
            KeyStatus(
                **terms_of(license, work.now),
                is_valid=standing.is_good(license, work.now),
                activations=len(await leases.held(work, license)),
                max_activations=standing.terms_of(license).seats,
            )
        )


@router.post("/register-device", **_answers(Success[Registration]))
async def register_device(product: ProductSlug, body: Machine, visit: Caller) -> Response:
    """Say hello, and learn how the device stands. It grants nothing."""
    visit.desk.catalog.product(product)
    asked = body.describing(product, body.machine_id)

    async def check(work: Work) -> Registration:
        device, is_new = await validation.register(work, asked)
        found = await validation.standing_of(work, device)
        trial = terms_of(found.trial, work.now) if found.trial else None
        return Registration(
            device_status=found.status,
            is_new=is_new,
            has_license=found.paid is not None,
            can_start_trial=not found.paid and await trials.can_start(work, device, asked),
            is_suspicious=device.suspicion is not None,
            trial=TrialBrief(**trial, is_active=trial["status"] == "active") if trial else None,
            purchase_url=await pay_links.to_buy(work, product, machine_id=body.machine_id),
            **(terms_of(found.paid, work.now) if found.paid else {}),
        )

    network = abuse.network_of(visit.address)
    hint = Hint(machine=asked.hash.lower(), standing=True, network=network, memo=links.BOT_USERNAME)
    return success(await visit.check(check, hint))


@router.post(
    "/demo",
    **_answers(
        Success[Trial],
        *(Code.DEVICE_BLOCKED, Code.TRIAL_EXPIRED),
        *(Code.TRIAL_ABUSE_DETECTED, Code.TRIAL_NOT_AVAILABLE),
    ),
)
async def demo(product: ProductSlug, body: Machine, visit: Caller) -> Response:
    """Start this device's trial, or get the running one again."""
    await visit.admit(rate_limits.TRIALS)
    visit.desk.catalog.product(product)
    async with visit.work() as work:
        activation = await validation.trial(work, body.describing(product, body.machine_id))
        license = activation.license
        trial = Trial(
            **_terms(work, activation),
            license_file=await _file(work, activation, named=False),
        )
        if validation.may_see_key(work, license):
            trial.license_key = license.key
    return success(trial)


@router.post("/demo/check", **_answers(Success[TrialStatus], Code.NO_TRIAL))
async def check_demo(product: ProductSlug, body: Machine, visit: Caller) -> Response:
    """How this device's trial stands."""
    await visit.admit(rate_limits.TRIAL_CHECKS)
    visit.desk.catalog.product(product)
    async with visit.look() as work:
        device = await devices.by_hash(work.session, product, body.machine_id)
        found = await validation.standing_of(work, device) if device else None
        if found is None or found.trial is None:
            raise Refused(Code.NO_TRIAL)
        asked = body.describing(product, body.machine_id)
        good = standing.is_good(found.trial, work.now)
        return success(
            TrialStatus(
                **terms_of(found.trial, work.now),
                is_valid=good and found.status != "blocked",
                is_expired=not good,
                can_start_trial=await trials.can_start(work, found.device, asked),
            )
        )


def _terms(work: Work, activation: Activation) -> dict[str, Any]:
    license, terms = activation.license, terms_of(activation.license, work.now)
    if end := leases.end_of(license, activation.seat):
        minutes = license.terms["lease_minutes"]
        return terms | {"lease_minutes": minutes, "lease_expires_at": tokens.timestamp(end)}
    return terms


async def _file(
    work: Work, activation: Activation, *, named: bool = True, at_most: timedelta | None = None
) -> str:
    issued = await issuing.issue(work, activation, named=named, at_most=at_most)
    return issued.content.decode().strip()
