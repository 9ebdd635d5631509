"""Blocking and unblocking devices, and banning and unbanning customers."""

from db.queries import approvals as waiting
from db.queries import devices
from db.tables import ApprovalKind, Block, Customer, Device
from licensing.activation import file_delivery, trials
from licensing.catalog import TRIAL
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses.standing import describe_product
from licensing.messages.notices import Notice, tell
from licensing.roles import Permission
from licensing.work import Work

_TOLD = 5  # how many of a device's most recent users are notified


async def block(work: Work, *, device: Device, reason: str | None = None) -> None:
    """Block a device. Unlike a block by the abuse rules, this stops its paid seats too."""
    work.require(Permission.CUSTOMERS)
    if device.block != Block.ADMIN:
        device.block, device.trial_allowed = Block.ADMIN, False
        work.record("blocked", device=device, reason=reason)
        await _tell_senders(work, device, Notice.BLOCKED)


async def unblock(work: Work, *, device: Device) -> bool:
    """Clear a device's block and suspicion. Returns whether there was anything to clear."""
    work.require(Permission.ASSIST)
    if not clear(work, device):
        return False
    await _tell_senders(work, device, Notice.UNBLOCKED)
    for alert in await waiting.waiting_about(work.session, ApprovalKind.BLOCK, device.id):
        alert.decided_at, alert.decided_by, alert.approved = work.now, work.actor.name, True
    return True


def clear(work: Work, device: Device) -> bool:
    if not (device.block or device.suspicion):
        return False
    device.block = device.suspicion = device.attempted_at = None
    device.attempts, device.related, device.refused_files = 0, [], []
    work.record("unblocked", device=device)
    return True


async def allow_trial(work: Work, *, device: Device) -> Customer | None:
    """Send a new trial to the customer who last sent a request from the device, and return them.

    If no such customer is known, the device's next request starts a trial.
    """
    work.require(Permission.LICENSES)
    work.catalog.plan(device.product, TRIAL)
    clear(work, device)
    for customer in await devices.senders_of(work.session, device.id, 1):
        if use := await devices.use_by(work.session, customer.id, device.id):
            request = DeviceRequest(**use.request)
            trial = await trials.grant(work, device, request, customer)
            await file_delivery.send(work, trial, customer)
            return customer
    device.trial_allowed = True
    work.record("trial-allowed", device=device)
    return None


def ban(work: Work, *, customer: Customer, reason: str | None = None) -> None:
    """Ban a customer from the bot. Their licenses and payments stay as they are."""
    work.require(Permission.CUSTOMERS)
    customer = customer.chat or customer
    if customer.admin:
        raise Refused(Code.IS_ADMIN)
    if not customer.banned:
        customer.banned = True
        work.record("banned", customer=customer, reason=reason)
        tell(work, customer, Notice.BANNED, {})


async def readmit(work: Work, *, customer: Customer) -> None:
    """Lift a ban, and send the files that fell due meanwhile."""
    unban(work, customer=customer)
    await file_delivery.send_owed(work, customer)


def unban(work: Work, *, customer: Customer) -> None:
    work.require(Permission.CUSTOMERS)
    customer = customer.chat or customer
    if customer.banned:
        customer.banned = False
        work.record("unbanned", customer=customer)
        tell(work, customer, Notice.UNBANNED, {})


async def _tell_senders(work: Work, device: Device, notice: Notice) -> None:
    about = {"device": device.label, "device_id": device.id}
    for customer in await devices.senders_of(work.session, device.id, _TOLD):
        tell(work, customer, notice, describe_product(work, device.product) | about)
