"""Approving or declining what waits for an admin: requests, claims, moves, appeals and sales."""

import secrets
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from db.queries import approvals, credentials, customers, devices, licenses, shops
from db.queries import seats as known_seats
from db.tables import (
    Approval,
    ApprovalKind,
    Block,
    Customer,
    Delivery,
    Device,
    License,
    Outcome,
    Payment,
    Remark,
    Sale,
    Seat,
    State,
)
from licensing.activation import file_delivery, moves, requests, seats
from licensing.activation.seats import Activation
from licensing.admin import blocks, license_changes
from licensing.catalog import TRIAL
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import books, handover, states
from licensing.licenses.standing import describe, describe_product, terms_of
from licensing.messages.notices import Notice, can_reach, tell, tell_admins
from licensing.people import support
from licensing.roles import Permission
from licensing.sales import lost_invoices, refunds
from licensing.sales.payments import honour_lost_invoice
from licensing.shops import delivery, sales
from licensing.staff import goodwill
from licensing.work import Work


@dataclass(frozen=True)
class Case:
    """An approval with the things that it is about."""

    approval: Approval
    customer: Customer | None
    device: Device | None
    license: License | None
    seat: Seat | None
    owner: Customer | None = None  # of the license
    refunds: tuple[Payment, ...] = ()  # of its payments
    sale: Sale | None = None
    payments: tuple[Payment, ...] = ()  # in Stars, for an invoice that was lost
    remarks: Sequence[Remark] = ()

    @property
    def product(self) -> str | None:
        about = self.device or self.license
        return about.product if about else None

    @property
    def asker(self) -> Customer | None:
        """Who gets the answer. For a move that was asked with the key alone, that is the owner."""
        return self.customer or (self.owner if self.approval.matter == ApprovalKind.MOVE else None)

    @property
    def needs(self) -> Permission:
        """What deciding it needs, without a plan."""
        matter = self.approval.matter
        if matter in (ApprovalKind.SALE, ApprovalKind.PAYMENT):
            return Permission.MONEY
        if matter == ApprovalKind.QUESTION:
            return Permission.ANSWER
        unblocks = matter == ApprovalKind.APPEAL and self.device and not self.license
        if matter in (ApprovalKind.BLOCK, ApprovalKind.MOVE) or (unblocks and not self.needs_plan):
            return Permission.ASSIST
        return Permission.LICENSES

    @property
    def last_heard(self) -> int:
        """The id of the customer's latest remark. Whoever closes the case must have seen it."""
        return max((each.id for each in self.remarks if each.author is None), default=0)

    @property
    def takes_plan(self) -> bool:
        """Whether approving can mean a new license for the device."""
        return self.device is not None and self.license is None and bool(self.approval.request)

    @property
    def needs_plan(self) -> bool:
        """Whether approving needs a plan, without which the customer would get nothing."""
        if self.sale or self.payments:
            return not (self.sale and self.sale.product)
        if self.approval.matter == ApprovalKind.APPEAL:
            return self.takes_plan and self.device is not None and self.device.block != Block.ADMIN
        return self.approval.matter == ApprovalKind.REQUEST


async def open_case(work: Work, approval_id: int) -> Case:
    work.require(Permission.ANSWER)
    approval = await approvals.by_id(work.session, approval_id)
    if approval is None:
        raise Refused(Code.NOT_FOUND, asked=str(approval_id))
    license = await licenses.by_id(work.session, approval.license_id)
    paid = await refunds.behind(work, license) if license else []
    return Case(
        approval,
        await customers.by_id(work.session, approval.customer_id),
        await devices.by_id(work.session, approval.device_id),
        license,
        await known_seats.by_id(work.session, approval.seat_id),
        await customers.by_id(work.session, license.owner_id) if license else None,
        tuple(each for each in paid if each.outcome != Outcome.GRANTED),
        next(iter(await shops.sales(work.session, approval_id=approval.id)), None)
        if approval.matter == ApprovalKind.SALE
        else None,
        tuple(await lost_invoices.payments_of(work, approval))
        if approval.matter == ApprovalKind.PAYMENT
        else (),
        await approvals.remarks(work.session, approval.id),
    )


def describe_case(work: Work, case: Case) -> dict[str, object]:
    approval = case.approval
    return {
        "product": None,
        **(describe_product(work, case.product) if case.product else {}),
        **(describe(work, case.license) if case.license else {}),
        "approval_id": approval.id,
        "matter": approval.matter,
        "customer": case.customer.label if case.customer else None,
        "device": case.device.label if case.device else None,
        "approved": approval.approved,
        "decider": approval.decided_by,
        **(delivery.describe_sale(work, case.sale) if case.sale else {}),
        **({"customer": case.sale.email or case.sale.shop.title()} if case.sale else {}),
    }


def plans_for(work: Work, case: Case) -> dict[str, str]:
    """What `decide` can take as its `plan`, and the name of each."""
    catalog = work.catalog
    if not work.actor.may(Permission.LICENSES):
        return {}
    if case.sale or case.payments:
        return {
            f"{slug}/{plan}": f"{product.name} ({catalog.plan_name(slug, plan)})"
            + (f", {sold.stars} ⭐" if case.payments and sold.stars else "")
            for slug, product in catalog.products.items()
            for plan, sold in product.plans.items()
            if case.needs_plan and plan != TRIAL
        }
    product = catalog.products.get(case.product or "")
    plans = product.plans if product and case.takes_plan else {}
    return {plan: catalog.plan_name(case.product or "", plan) for plan in plans}


async def decide(
    work: Work, *, case: Case, approve: bool, plan: str | None = None, by: Customer | None = None
) -> License | None:
    """Approve or decline a case.

    The first decision stands, and a later one does nothing. Returns the license that approving with
    a plan made, or a sale's license whose key could not be sent.
    """
    work.require(Permission.LICENSES if plan else case.needs)
    if case.license and case.needs == Permission.ASSIST:
        await goodwill.require_anothers(work, case.license)
    approval = case.approval
    if approval.decided_at:
        return None
    if approval.matter == ApprovalKind.QUESTION:
        approval.decided_at, approval.decided_by = work.now, work.actor.name
        work.record("question-closed", customer=case.customer)
        return None
    unsent = None
    product, _, name = (plan or "").partition("/")
    if name == TRIAL:
        raise Refused(Code.PLAN_NOT_FOUND, asked=name, known=", ".join(plans_for(work, case)))
    activation = None
    if case.sale:
        unsent = await sales.decide(work, case.sale, approve=approve, product=product, plan=name)
    elif case.payments and approve:
        await honour_lost_invoice(work, approval, product, name)
    elif case.payments:
        for payment in await lost_invoices.still_waiting(work, approval):
            await refunds.order(work, payment=payment, reason="not honoured: offer")
        await lost_invoices.stop_subscription(work, approval)
    elif approve:
        activation = await _carry_out(work, case, plan)
    approval.decided_at, approval.decided_by, approval.approved = work.now, work.actor.name, approve
    action = f"{approval.matter}-{'approved' if approve else 'declined'}"
    work.record(action, license=case.license, device=case.device, customer=case.customer, plan=plan)
    facts = describe_case(work, case)
    await _tell_colleagues(work, case, by)
    # A payer is told of the license or refund instead. A block's case is no customer's request.
    if not case.payments and (approve or approval.matter != ApprovalKind.BLOCK):
        tell(work, case.asker, Notice.APPROVED if approve else Notice.DECLINED, facts)
    if activation and case.asker:
        with suppress(Refused):  # the license stands, and the next request brings its file
            await file_delivery.send(work, activation, case.asker)
    return activation.license if activation and plan else unsent


async def attach_sale(
    work: Work, *, case: Case, license: License, by: Customer | None = None
) -> None:
    """Approve a waiting sale as a payment for a license that exists."""
    work.require(Permission.MONEY)
    if case.sale and not case.approval.decided_at:
        await sales.attach(
            work, case.sale, await licenses.current(work.session, license) or license
        )
        work.record("sale-approved", license=license)
        await _tell_colleagues(work, case, by)


async def ignore_sale(work: Work, *, case: Case, by: Customer | None = None) -> None:
    """Decline a waiting sale, and ask no more about what it sold."""
    work.require(Permission.MONEY)
    if case.sale and not case.approval.decided_at:
        await sales.ignore(work, case.sale)
        work.record("sale-declined", reason=case.sale.shop_ids[0])
        await _tell_colleagues(work, case, by)


async def close(work: Work, *, case: Case, seen: int, by: Customer | None = None) -> bool:
    """Close a question, unless the customer has written since the remark `seen`."""
    work.require(Permission.ANSWER)
    if case.approval.matter != ApprovalKind.QUESTION or case.last_heard > seen:
        return False
    await decide(work, case=case, approve=False, by=by)
    return True


def write_back(
    work: Work,
    *,
    case: Case,
    message: str,
    attachment: support.Attachment | None = None,
    by: Customer | None = None,
) -> bool:
    """Answer the customer in words, and leave the case open. False if they cannot be reached."""
    work.require(Permission.ANSWER)
    work.record("answered", license=case.license, customer=case.customer, reason=message)
    remark = support.note_answer(work, case.approval, message, attachment, by)
    is_reachable = case.asker is not None and can_reach(work, case.asker)
    remark.token = secrets.token_hex(8)
    remark.delivery = Delivery.WAITING if is_reachable else Delivery.FAILED
    facts = {
        "message": remark.text,
        "attachment": attachment,
        "approval_id": case.approval.id,
        "token": remark.token,
        "device_id": case.approval.device_id,
        "license_id": case.approval.license_id,
    }
    tell(work, case.asker, Notice.ANSWERED, facts)
    return is_reachable


async def _tell_colleagues(work: Work, case: Case, by: Customer | None) -> None:
    needs = Permission.MONEY if case.needs == Permission.MONEY else Permission.ANSWER
    facts, about = describe_case(work, case), case.approval.customer_id
    await tell_admins(work, Notice.DECIDED, facts, but=by, about=about, needs=needs)


async def _carry_out(work: Work, case: Case, plan: str | None) -> Activation | None:
    matter, license, customer = case.approval.matter, case.license, case.customer
    if plan or case.needs_plan:
        if not case.takes_plan:
            raise Refused(Code.NEW_REQUEST_NEEDED)
        work.catalog.plan(case.product or "", plan or "")
    if matter in (ApprovalKind.BLOCK, ApprovalKind.APPEAL):
        await _lift_sanctions(work, case)
    if matter == ApprovalKind.CLAIM and license and customer:
        if license.owner_id != case.approval.request.get("owner_id"):  # it has changed hands since
            raise license_changes.wrong_state(work, license)
        await handover.change_owner(work, license, customer)
        await file_delivery.send_all_fresh(work, license)
    if matter == ApprovalKind.MOVE and license and case.seat:
        return await _move(work, case, license, case.seat)
    if plan:
        request = DeviceRequest(**case.approval.request)
        return await requests.answer_on_plan(work, request=request, plan=plan, customer=customer)
    return None


async def _move(work: Work, case: Case, license: License, seat: Seat) -> Activation | None:
    request = DeviceRequest(**case.approval.request)
    if seats.seat_of(license, [seat], request):  # it asked only to give its own seat up
        if not seat.freed_at:
            await license_changes.free_seat(work, license=license, seat=seat)
        return None
    member = await credentials.member(work.session, case.approval.member_id)
    if member and member.key is None:  # the member who asked has been removed since
        raise license_changes.wrong_state(work, license)
    moved = await moves.move(
        replace(work, member=member),
        license=license,
        seat=seat,
        request=request,
        customer=case.customer,
        approved=True,
    )
    for other in await approvals.waiting_on(work.session, license.id):
        if seat.freed_at and (other.seat_id, other.device_id) == (seat.id, seat.device_id):
            other.decided_at, other.decided_by, other.approved = work.now, work.actor.name, True
    return moved


async def _reinstate(work: Work, license: License) -> None:
    """Lift the admins' holds from a license whose appeal was approved.

    The same holds are lifted from a license that a refund brought back, and that inherited them. A
    refunded license stays cancelled, and a disputed one stays suspended.
    """
    appealed = states.holds_of(license).items()
    for each in (await books.open_book(work, license)).licenses.values():
        held = states.holds_of(each)
        same = [cause for cause in states.admins_holds(each) if (cause, held[cause]) in appealed]
        if same and not each.merged_into:
            if await license_changes.is_refunded(work, each):
                await states.set_refunded(work, each, True)
            await states.lift(work, each, same, "appeal")
            if each.state == State.ACTIVE and terms_of(each).file_days:
                await file_delivery.send_all_fresh(work, each)


async def _lift_sanctions(work: Work, case: Case) -> None:
    """Lift only the appealed sanction: the license's hold, else the block, else the ban."""
    if case.license:
        if case.license.state in (State.REVOKED, State.SUSPENDED):
            await _reinstate(work, case.license)
    elif case.device:
        blocks.clear(work, case.device)
    elif case.customer:
        await blocks.readmit(work, customer=case.customer)
