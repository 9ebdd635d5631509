"""What a device without a license gets: its trial, a new one, or a refusal."""

from collections.abc import Sequence
from datetime import timedelta

from db.queries import devices as known_devices
from db.queries import licenses
from db.tables import ApprovalKind, Block, Customer, Device, License
from licensing.activation import abuse, binding, devices, seats
from licensing.activation.seats import Activation
from licensing.catalog import TRIAL
from licensing.errors import Code
from licensing.formats import fingerprints
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants, leases
from licensing.licenses.standing import describe, is_good, longest_first, objection, require_good
from licensing.messages import approvals
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.work import Work

_ONE_ATTEMPT = timedelta(hours=1)
_REMEMBERED_FILES = 50
_RELATED_SHOWN = 20
_HARDWARE_TOLERANCE = 1


async def ask(
    work: Work,
    device: Device,
    request: DeviceRequest,
    customer: Customer | None,
    *,
    new_trials: bool = True,
) -> Activation:
    product = work.catalog.product(device.product)
    if device.trial_allowed and TRIAL in product.plans:
        return _start(work, device, request, customer)
    nearby = await _trials_around(work, device, customer)
    if own := [trial for trial in nearby if trial.trial_device_id == device.id]:
        return await _resume(work, own, device, request, customer)
    if product.on_request == "approval":
        await approvals.ask(
            work, ApprovalKind.REQUEST, customer=customer, device=device, request=request
        )
        raise devices.refusal(work, Code.APPROVAL_PENDING, device)
    if device.block:
        raise devices.refusal(work, Code.DEVICE_BLOCKED, device, trials_only=True)
    if product.on_request == "paid" or TRIAL not in product.plans or not new_trials:
        raise devices.refusal(work, Code.TRIAL_NOT_AVAILABLE, device)
    hits = await _hits(work, nearby, device, request, customer)
    if hits and not await _is_only_flagged(work, hits, device):
        await _note_refusal(work, hits, device, request, customer)
        raise devices.refusal(work, Code.TRIAL_ABUSE_DETECTED, device)
    activation = _start(work, device, request, customer)
    if hits:
        device.suspicion, device.related = _reason_of(hits), _related_by(hits)
        work.record("trial-flagged", device=device, customer=customer, reason=device.suspicion)
    return activation


async def can_start(work: Work, device: Device, request: DeviceRequest) -> bool:
    """Whether `ask` would begin a new trial for an anonymous request. Nothing is changed."""
    product = work.catalog.product(device.product)
    if TRIAL not in product.plans or device.block:
        return False
    if device.trial_allowed:
        return True
    if product.on_request != "trial" or await licenses.trials_on(work.session, [device.id]):
        return False
    nearby = await _trials_around(work, device, None)
    hits = await _hits(work, nearby, device, request, None)
    return not hits or await _is_only_flagged(work, hits, device)


async def grant(
    work: Work, device: Device, request: DeviceRequest, customer: Customer | None
) -> Activation:
    """Give a trial on an admin's word, skipping the abuse rules. A running one is reused."""
    for trial in await licenses.trials_on(work.session, [device.id]):
        if is_good(trial, work.now) and trial.owner_id == (customer.id if customer else None):
            return await seats.occupy(work, [trial], device, request, customer)
    return _start(work, device, request, customer)


def _start(
    work: Work, device: Device, request: DeviceRequest, customer: Customer | None
) -> Activation:
    plan = work.catalog.plan(device.product, TRIAL)
    binding.require_met(plan, request)
    leases.require_online(work, device.product, plan)
    license = grants.create(work, device.product, TRIAL, plan, customer)
    license.trial_network = _network(work)
    device.trial_allowed = False
    work.record("trial-started", license=license, device=device)
    announce(work, WebhookEvent.TRIAL_STARTED, license)
    return seats.take(work, license, device, request, customer)


async def _resume(
    work: Work,
    own: list[License],
    device: Device,
    request: DeviceRequest,
    customer: Customer | None,
) -> Activation:
    # People can share a hash, and an admin can grant each of them a trial on it.
    open_to_them = [t for t in own if customer is None or t.owner_id in (None, *customer.ids)]
    if not open_to_them:
        raise devices.refusal(work, Code.TRIAL_TAKEN, device)
    trial = longest_first(open_to_them, work.now)[0]
    if objection(trial, work.now) == Code.LICENSE_EXPIRED:
        raise devices.refusal(work, Code.TRIAL_EXPIRED, device, **describe(work, trial))
    require_good(work, trial)
    return await seats.occupy(work, [trial], device, request, customer)


def _network(work: Work) -> str | None:
    return abuse.network_of(work.actor.customers_address)


async def _trials_around(work: Work, device: Device, customer: Customer | None) -> list[License]:
    customer_id = customer.id if customer else None
    return await licenses.trials_around(
        work.session, device.product, device.id, customer_id, _network(work)
    )


async def _hits(
    work: Work,
    nearby: Sequence[License],
    device: Device,
    request: DeviceRequest,
    customer: Customer | None,
) -> list[abuse.Hit]:
    twins = await _same_hardware(work, device, request)
    on_twins = await licenses.trials_on(work.session, twins) if twins else []
    network = _network(work)
    past = [
        abuse.PastTrial(
            device_id=trial.trial_device_id,
            started_at=trial.starts_at or trial.created_at,
            ends_at=trial.ends_at,
            same_hardware=trial.trial_device_id in twins,
            same_account=customer is not None and trial.owner_id == customer.id,
            same_network=network is not None and trial.trial_network == network,
        )
        for trial in (*nearby, *on_twins)
        if trial.trial_device_id
    ]
    return abuse.check(past, work.catalog.product(device.product).abuse, work.now)


async def _same_hardware(work: Work, device: Device, request: DeviceRequest) -> set[int]:
    """The ids of other devices with the hardware that this one shows now or has shown before."""
    marks = request.marks
    if request.key_id is None:  # a licensify app never shows its hardware
        marks |= await known_devices.marks(work.session, device.id)
    telling = {value for kind, value in marks if kind != "cpu"}
    if not telling:
        return set()
    wholes = {mark for mark in marks if mark[0] == fingerprints.WHOLE}
    others = await known_devices.marks_of_lookalikes(work.session, device, telling)
    return {
        other
        for other, theirs in others.items()
        if wholes & theirs
        or fingerprints.within_tolerance(theirs, request.components, _HARDWARE_TOLERANCE)
    }


async def _is_only_flagged(work: Work, hits: list[abuse.Hit], device: Device) -> bool:
    """Whether the product lets a first offence pass, and none of the devices behind it had one."""
    if work.catalog.product(device.product).abuse.first_offence != "flag":
        return False
    earlier = await known_devices.by_ids(work.session, _related_by(hits))
    return not any(each.suspicion for each in earlier)


def _reason_of(hits: list[abuse.Hit]) -> str:
    return "; ".join(hit.reason for hit in hits)


def _related_by(hits: list[abuse.Hit]) -> list[int]:
    return sorted({other for hit in hits for other in hit.devices})[-_RELATED_SHOWN:]


async def _note_refusal(
    work: Work,
    hits: list[abuse.Hit],
    device: Device,
    request: DeviceRequest,
    customer: Customer | None,
) -> None:
    reason, related = _reason_of(hits), _related_by(hits)
    counts = any(hit.counts_toward_block for hit in hits) and _is_new_attempt(work, device, request)
    if counts or reason != device.suspicion:
        work.record(
            "trial-refused",
            device=device,
            customer=customer,
            reason=reason,
            rules=",".join(hit.rule for hit in hits),
            related=related,
        )
    device.suspicion, device.related = reason, related
    if request.digest and request.digest not in device.refused_files:
        device.refused_files = [*device.refused_files, request.digest][-_REMEMBERED_FILES:]
    if not counts:
        return
    device.attempts += 1
    device.attempted_at = work.now
    if 0 < work.catalog.product(device.product).abuse.attempts_to_block <= device.attempts:
        device.block = Block.AUTOMATIC
        work.record("blocked", device=device, customer=customer, reason=reason)
        await approvals.ask(
            work, ApprovalKind.BLOCK, customer=customer, device=device, request=request
        )


def _is_new_attempt(work: Work, device: Device, request: DeviceRequest) -> bool:
    """Whether a refused request is a new attempt: not a file seen before, nor within the hour."""
    if request.digest in device.refused_files:
        return False
    return device.attempted_at is None or work.now - device.attempted_at >= _ONE_ATTEMPT
