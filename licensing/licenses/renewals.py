"""Subscriptions that Telegram or a shop renews by itself."""

from datetime import timedelta

from db.queries import customers, licenses, payments
from db.tables import Customer, License, Renewal
from licensing.licenses import reminders
from licensing.licenses.standing import describe, renews
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.work import Work

PERIOD = timedelta(days=30)


async def of_license(work: Work, license: License) -> Renewal | None:
    """The license's subscription from which another charge is expected, if any."""
    known = await payments.renewals(work.session, license_id=license.id)
    return next((renewal for renewal in known if renews(renewal, work.now)), None)


async def by_owners_card(work: Work, license: License) -> bool:
    """Whether a license's owner pays for it by a subscription in a shop."""
    renewal = await of_license(work, license)
    payer = (
        await customers.by_id(work.session, renewal.customer_id)
        if renewal and renewal.shop
        else None
    )
    return payer is not None and payer.owns(license)


async def stop_all(work: Work, license: License) -> None:
    """Stop all of a license's subscriptions. The days already paid for stay."""
    for renewal in await payments.renewals(work.session, license_id=license.id):
        if not renewal.stopped:
            await stop(work, renewal, license)


async def stop(work: Work, renewal: Renewal, license: License) -> None:
    """Order Telegram to stop a subscription or, for a shop's, ask the admins to cancel it.

    Whatever Telegram answers, a later charge in Stars is refunded.
    """
    if renewal.shop:  # only the vendor can stop it, and the shop then says so
        payer = await customers.by_id(work.session, license.owner_id or renewal.customer_id)
        about = {
            "shop": renewal.shop.title(),
            "subscription": renewal.offer_id,
            "customer": payer and payer.label,
        }
        await tell_admins(
            work,
            Notice.CANCEL_IN_SHOP,
            describe(work, license) | about,
            about=payer.id if payer else None,
        )
        return
    renewal.stopped = True
    await sync_renews(work, license)
    work.record("renewal-stop-ordered", license=license)
    facts = describe(work, license) | {"charge_id": renewal.first_charge_id}
    payer = await customers.by_id(work.session, renewal.customer_id)
    tell(work, payer, Notice.RENEWAL_STOPPED, facts)


async def note_stop(
    work: Work, *, license_id: str | None, payer: Customer, cause: str | None
) -> None:
    """Record Telegram's answer to an order to stop a subscription. `cause` is why it refused."""
    license = await licenses.by_id(work.session, license_id)
    action = "renewal-stop-failed" if cause else "renewal-stopped"
    work.record(action, license=license, customer=payer, reason=cause)
    if cause:
        await tell_admins(
            work, Notice.STOP_FAILED, {"customer": payer.label, "cause": cause}, about=payer.id
        )


async def sync_renews(work: Work, license: License) -> None:
    """Note on the license whether a charge is expected, after a change to its subscriptions."""
    license.renews = await of_license(work, license) is not None
    reminders.arm(work, license)


async def set_paused(work: Work, *, offer_id: str, customer_id: int, active: bool) -> None:
    """Note that a customer cancelled or resumed a subscription in Telegram.

    Only newer Bot API servers report this.
    """
    for renewal in await payments.renewals(
        work.session, offer_id=offer_id, customer_id=customer_id
    ):
        renewal.paused = not active
        if license := await licenses.by_id(work.session, renewal.license_id):
            await sync_renews(work, license)
