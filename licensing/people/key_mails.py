"""Sending a license's key to its owner again."""

from db.queries import customers
from db.tables import Customer, License
from licensing.errors import Code, Refused
from licensing.licenses.standing import describe, is_good, is_trial, longest_first, terms_of
from licensing.messages.notices import Notice, can_mail, can_reach, mail, tell
from licensing.people import accounts
from licensing.roles import Permission
from licensing.work import Work

_AT_ONCE = 10  # mails after a change of address; the portal lists every license


async def send_again(work: Work, license: License) -> Customer:
    """Send a license's key to its owner, in chat or by mail. Returns the owner."""
    work.require(Permission.ASSIST)
    owner = await customers.by_id(work.session, license.owner_id)
    if owner is None or license.merged_into or not can_reach(work, owner):
        raise Refused(Code.UNREACHABLE)
    tell(work, owner, Notice.KEY, _facts(work, license))
    work.record("key-sent", license=license)
    return owner


async def mend_address(work: Work, *, customer: Customer, email: str) -> None:
    """Change an account's address, and mail the new one what the old one may never have got."""
    account = accounts.account_of(customer)
    await accounts.change_address(work, customer=account, email=email)
    if not can_mail(work, account):
        return
    owned = await accounts.owned_licenses(work, account)
    paid = [each for each in owned if is_good(each, work.now) and not is_trial(each)]
    needs_password = account.password is None and account.chat is None
    for license in longest_first(paid, work.now)[:_AT_ONCE]:
        link = accounts.new_password_link(work, account) if needs_password else None
        mail(work, account, Notice.KEY, _facts(work, license) | {"password_link": link})
        work.record("key-sent", license=license)


def _facts(work: Work, license: License) -> dict[str, object]:
    return describe(work, license) | {"key": license.key, "first_use": terms_of(license).kind}
