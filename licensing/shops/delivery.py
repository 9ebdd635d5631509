"""Making a purchase of a sale whose plan is known, and telling its buyer."""

from datetime import timedelta

from db.adding import insert
from db.queries import approvals, customers, payments
from db.queries import shops as stored
from db.tables import (
    Customer,
    EntryKind,
    Hold,
    LedgerEntry,
    License,
    Outcome,
    Payment,
    Purpose,
    Sale,
    SaleKind,
    State,
)
from licensing.activation import file_delivery
from licensing.catalog import Plan
from licensing.licenses import books, grants, purchases, redeem, states
from licensing.licenses.ledger import DAY
from licensing.licenses.standing import describe, has_ended, is_lifetime, terms_of
from licensing.messages.languages import DEFAULT
from licensing.messages.notices import Notice, can_mail, can_reach, in_chat, tell, tell_admins
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.people import accounts
from licensing.people.accounts import account_of
from licensing.people.customers import rename
from licensing.sales import ending_seats, money, paying_twice, receipts, sold_keys
from licensing.shops import periods, references, subscriptions
from licensing.shops.items import CHANGES, RECURRING
from licensing.shops.references import Aim
from licensing.shops.references import only_renews as only_renews
from licensing.work import Work


async def deliver(work: Work, sale: Sale, *, to: License | None = None) -> License:
    """Give what a sale bought. `to` is a license that the sale renews, in place of a new one."""
    plan, before = Plan(**sale.sold), await subscriptions.before(work, sale)
    aim = Aim() if to or before.sale else await references.aim_of(work, sale)
    renewed = to or before.license or aim.license
    payer = before.payer or await payer_for(work, sale)
    owner = payer if payer.email or payer.telegram_id else None
    license, is_new = renewed, False
    if license is None:
        license, is_new = await sold_keys.license_for(
            work,
            charge_id_of(sale),
            sale=_name_of(sale),
            product=sale.product or "",
            name=sale.plan or "",
            plan=plan,
            owner=owner,
            adds_to=None
            if aim.purpose == Purpose.ANOTHER
            else await _extended_by(work, sale, plan, payer),
            paid_at=sale.paid_at,
        )
    await _take_amounts_of_extras(work, sale)
    payment = await note_payment(work, sale, payer, Outcome.GRANTED)
    book = await _open_book(work, sale, license, is_new=is_new)
    payment.license_id, payment.purpose = license.id, aim.purpose
    if to and to is not before.license and _paid_for_it_so_far(sale, to):
        book.enter(license, EntryKind.TAKEOVER)
    if aim.purpose == Purpose.SEATS:
        references.enter_seats(book, sale, payment, license, aim)
    else:
        entry = _enter(book, sale, before.sale, payment, license, is_new=is_new)
        if aim.license:
            purchases.move_to_successor(license, sale.plan or "", payment)
            references.fit_renewal(book, entry, sale, license)
    await subscriptions.settle(work, sale, license, book, f"payment {payment.id}")
    await close(work, sale)

    payment.days, payment.ends_at = plan.days, license.ends_at
    work.record("paid", license=license, reason=_amount_and_shop(sale), payment=payment.id)
    announce(work, WebhookEvent.PAID, license, payment=payment)
    await receipts.tell_owners(work, payment, license, payer)
    await subscriptions.sync_renewal(work, sale, payment, await stored.notes_on(work.session, sale))
    is_anothers = sale.reference is not None and renewed is not None and not payer.owns(license)
    if license.state == State.ACTIVE and (is_anothers or aim.purpose == Purpose.SEATS):
        await receipts.tell_of_addition(work, payment, payer, license)
        await file_delivery.send_all_fresh(work, license)
    else:
        await _send_receipt(work, sale, license, Notice.RENEWED if renewed else Notice.SOLD)
    await ending_seats.warn(work, license)
    if not renewed and aim.purpose != Purpose.ANOTHER:
        await paying_twice.warn(work, license)
    return license


def describe_sale(work: Work, sale: Sale) -> dict[str, object]:
    product = sale.product and work.catalog.product_name(sale.product)
    return {
        "shop": sale.shop.title(),
        "charge": sale.charge,
        "amount": money.written(sale.amount, sale.currency),
        "ids": ", ".join(sale.shop_ids) or "–",
        "buyer": sale.email,
        "sold": product
        and f"{product} ({work.catalog.plan_name(sale.product or '', sale.plan or '')})",
    }


async def payer_for(work: Work, sale: Sale) -> Customer:
    payment = await payments.by_id(work.session, sale.payment_id)  # of a refund that then failed
    if payment and (payer := await customers.by_id(work.session, payment.customer_id)):
        return payer
    known = await customers.by_email(work.session, sale.email) if sale.email else None
    if known:
        return known
    if sale.email:
        customer = await accounts.create(work, email=sale.email, name=sale.name)
    else:
        customer = Customer(created_at=work.now)
        rename(customer, sale.name or sale.buyer or sale.charge)
        await insert(work.session, customer)
    customer.language = sale.language or DEFAULT
    return customer


async def note_payment(work: Work, sale: Sale, payer: Customer, outcome: Outcome) -> Payment:
    if payment := await payments.by_id(work.session, sale.payment_id):
        payment.outcome = outcome
        return payment
    payment = Payment(
        charge_id=charge_id_of(sale),
        customer_id=payer.id,
        stars=0,
        shop=sale.shop,
        currency=sale.currency,
        amount=0 if sale.test else sale.amount,
        paid_at=work.now,
        outcome=outcome,
    )
    await insert(work.session, payment)
    sale.payment_id = payment.id
    return payment


async def close(work: Work, sale: Sale) -> None:
    sale.closed_at, sale.email, sale.name = work.now, None, ""
    approval = await approvals.by_id(work.session, sale.approval_id) if sale.approval_id else None
    if approval and approval.decided_at is None:
        approval.decided_at, approval.decided_by = work.now, work.actor.name
        approval.approved = sale.product is not None


def _paid_for_it_so_far(sale: Sale, license: License) -> bool:
    """Whether a license's time is that of the running subscription that is being attached to it."""
    within = sale.until and license.ends_at and license.ends_at <= sale.until + DAY
    return bool(within and (sale.automatic or sale.free))


async def _take_amounts_of_extras(work: Work, sale: Sale) -> None:
    """A subscription's fees and add-ons count as part of the payment for its license."""
    for line in await stored.sales(work.session, shop=sale.shop, charge=sale.charge):
        is_extra = not (line.product or line.payment_id or work.catalog.sold_as(line.shop_ids))
        if sale.subscription and is_extra:
            sale.amount, line.amount = sale.amount + line.amount, 0


async def _open_book(work: Work, sale: Sale, license: License, *, is_new: bool) -> books.Book:
    grants.begin(work, license)
    if is_new and sale.until and (sale.free or not periods.pays_for_updates(sale)):
        # Otherwise the history would say that the first purchase moved the license's end.
        license.ends_at = max(sale.until, work.now)
    book = await books.open_book(work, *([] if is_new else [license]))
    book.licenses[license.id] = license
    return book


def _enter(
    book: books.Book,
    sale: Sale,
    earlier: Sale | None,
    payment: Payment,
    license: License,
    *,
    is_new: bool,
) -> LedgerEntry:
    days, terms = sale.sold["days"], subscriptions.terms_sold(sale)
    if sale.kind == SaleKind.PERIOD and sale.since and sale.until is None:
        # The shop left the period out of its event. The next invoice corrects this estimate.
        last = earlier.until - earlier.since if earlier and earlier.until and earlier.since else DAY
        sale.until = sale.since + max(last, DAY * (days or 30))
    changes = sale.kind in CHANGES and earlier is not None and earlier.sold["days"] == days
    rest_of_period = sale.prorated and earlier is not None and earlier.until == sale.until
    for_good = periods.pays_for_updates(sale) and not (sale.free or changes or rest_of_period)
    if changes and "max_usage" in terms:  # units come with each period
        terms["max_usage"] = 0
    if sale.free and sale.until and "updates_days" in terms:  # a trial has updates while it lasts
        terms["updates_days"] = max((sale.until - book.now).days + 1, 1)
    entry = purchases.enter(book, license, days=days, terms=terms, payment=payment)
    if only_renews(sale) and not is_new:
        entry.span = timedelta()
    entry.until = None if for_good else sale.until
    return entry


async def _extended_by(work: Work, sale: Sale, plan: Plan, payer: Customer) -> License | None:
    """A second purchase adds to the first, as with Stars. A subscription only revives a license."""
    license = await redeem.extendable(work, payer, sale.product or "", sale.plan or "")
    if license is None or (plan.days is None and not is_lifetime(license)):
        return None
    if only_renews(sale):
        return license
    if sale.kind in RECURRING:
        others = await payments.renewals(work.session, license_id=license.id)
        is_over = has_ended(license.ends_at, work.now) and all(each.stopped for each in others)
        # Its receipts go to the license's owner, who must stay the payer if the two unlink.
        return license if is_over and license.owner_id == payer.id else None
    return license if sale.quantity == 1 or plan.max_usage else None


async def _send_receipt(work: Work, sale: Sale, license: License, notice: Notice) -> None:
    owner = await customers.by_id(work.session, license.owner_id)
    facts = describe(work, license) | describe_sale(work, sale) | {"key": license.key}
    if license.state != State.ACTIVE:
        await tell_admins(
            work,
            Notice.MONEY_MOVED,
            facts | {"what": "paid", "customer": owner and owner.label},
            about=license.owner_id,
        )
    if Hold.DISPUTED in states.holds_of(license):
        tell(work, owner, Notice.DISPUTED, facts)
    if owner is None or license.state != State.ACTIVE:
        return
    if notice == Notice.SOLD and not can_reach(work, owner):
        await tell_admins(
            work, Notice.PASS_KEY_ON, facts | {"customer": owner.label}, about=owner.id
        )
    if (
        notice == Notice.SOLD
        and can_mail(work, owner)
        and not (in_chat(owner) or account_of(owner).password)
    ):
        facts["password_link"] = accounts.new_password_link(work, account_of(owner))
    if notice == Notice.SOLD and license.created_at == work.now:
        facts["first_use"] = terms_of(license).kind
    tell(work, owner, notice, facts)
    await file_delivery.send_all_fresh(work, license)


def _name_of(sale: Sale) -> str:
    """A name for what was bought, which all the charges for a subscription's item share."""
    if sale.subscription and sale.kind in RECURRING:
        return f"{sale.shop} {sale.subscription} {sale.product}"
    return f"{sale.shop} {charge_id_of(sale)}"


def charge_id_of(sale: Sale) -> str:
    return f"{sale.charge}#{sale.line + 1}" if sale.line else sale.charge


def _amount_and_shop(sale: Sale) -> str:
    return f"{money.written(sale.amount, sale.currency)}, {sale.shop.title()}"
