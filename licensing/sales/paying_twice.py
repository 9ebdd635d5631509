"""Warning a customer whose new purchase overlaps a subscription that goes on charging them."""

from db.queries import customers, licenses
from db.tables import License
from licensing.licenses import renewals
from licensing.licenses.standing import describe, is_good, is_lifetime
from licensing.messages import links
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.work import Work


async def warn(work: Work, bought: License) -> None:
    """Tell the owner and the admins if a subscription runs beside a lifetime or another one."""
    owner = await customers.by_id(work.session, bought.owner_id)
    if owner is None or not (bought.renews or is_lifetime(bought)):
        return
    others = [
        each
        for each in await licenses.of_customer(work.session, owner.id, bought.product)
        if each.id != bought.id and owner.owns(each) and is_good(each, work.now)
    ]
    renewing = [each for each in others if each.renews]
    if not renewing and bought.renews and any(map(is_lifetime, others)):
        renewing = [bought]
    for license in renewing[:1]:
        if renewal := await renewals.of_license(work, license):
            facts = describe(work, license) | {"shop": (renewal.shop or "telegram").title()}
            billing_url = links.to_billing(work, license) if renewal.shop else None
            tell(work, owner, Notice.PAYS_TWICE, facts | {"billing_url": billing_url})
            facts |= {"customer": owner.label}
            await tell_admins(work, Notice.CUSTOMER_PAYS_TWICE, facts, about=owner.id)
