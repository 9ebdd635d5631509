"""A customer's page, their account, and what can be done to them."""

from fastapi import Request, Response

from db.queries import approvals, customers, devices, events, licenses, payments
from db.tables import Customer
from licensing.admin import blocks, license_changes
from licensing.people import accounts, key_mails, linking, support
from licensing.privacy import erasure, personal_data
from licensing.roles import Permission, needs
from licensing.work import Work
from web.forms import Message, Number, Typed
from web.pages import attachment
from web.panel import cases
from web.panel.access import done, found, panel_router, show
from web.panel.licenses import HISTORY_SHOWN
from web.visit import Caller

router = panel_router("/customers")


@router.post("")
@needs(Permission.CUSTOMERS)
async def create_account(
    request: Request, visit: Caller, email: Typed, name: Typed = ""
) -> Response:
    async with visit.work() as work:
        customer = await accounts.create(work, email=email, name=name)
        link = accounts.password_link(work, customer)
    return done(request, "news-password-link", to=f"/admin/customers/{customer.id}", secret=link)


@router.get("/{number}")
@needs(Permission.READ)
async def details(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.look() as work:
        customer, session = await _customer(work, number), work.session
        held = await licenses.of_customer(session, number)
        seen = [use.device_id for use in await devices.used_by(session, *customer.ids)]
        return show(
            request,
            "customer",
            customer=customer,
            chat=customer.chat,
            account=customer.account,
            now=work.now,
            licenses=sorted(held, key=lambda license: license.created_at, reverse=True),
            devices=await devices.by_ids(session, seen[:50]),
            payments=await payments.where(session, customer_id=customer.ids),
            cases=[
                case for id in customer.ids for case in await approvals.of_customer(session, id, 20)
            ],
            events=await events.latest(session, limit=HISTORY_SHOWN, customer_id=customer.ids),
        )


@router.post("/{number}/grant")
@needs(Permission.LICENSES)
async def grant(number: Number, request: Request, visit: Caller, what: Typed) -> Response:
    product, _, plan = what.partition("/")
    async with visit.work() as work:
        customer = await _customer(work, number)
        license = await license_changes.subscribe(
            work, product=product, plan=plan, customer=customer
        )
    return done(request, "news-granted", to=f"/admin/licenses/{license.id}")


@router.post("/{number}/message")
@needs(Permission.ANSWER)
async def write_first(
    number: Number, request: Request, visit: Caller, message: Message
) -> Response:
    async with visit.work() as work:
        question = await support.question_for(work, await _customer(work, number))
    return await cases.reply(question.id, request, visit, message)


@router.post("/{number}/reset")
@needs(Permission.CUSTOMERS)
async def reset_password(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        link = await accounts.reset_password(work, customer=await _customer(work, number))
    return done(request, "news-password-link", secret=link)


@router.post("/{number}/email")
@needs(Permission.CUSTOMERS)
async def change_address(number: Number, request: Request, visit: Caller, email: Typed) -> Response:
    async with visit.work() as work:
        await key_mails.mend_address(work, customer=await _customer(work, number), email=email)
    return done(request, "news-email-changed")


@router.post("/{number}/unlink")
@needs(Permission.CUSTOMERS)
async def unlink(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        account = await linking.unlink(work, customer=await _customer(work, number))
    return done(request, "news-unlinked", to=f"/admin/customers/{account.id}")


@router.post("/{number}/disable")
@needs(Permission.CUSTOMERS)
async def disable(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await accounts.set_disabled(work, customer=await _customer(work, number), disabled=True)
    return done(request, "news-disabled")


@router.post("/{number}/enable")
@needs(Permission.CUSTOMERS)
async def enable(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await accounts.set_disabled(work, customer=await _customer(work, number), disabled=False)
    return done(request, "news-enabled")


@router.post("/{number}/ban")
@needs(Permission.CUSTOMERS)
async def ban(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        blocks.ban(work, customer=await _customer(work, number))
    return done(request, "news-banned")


@router.post("/{number}/unban")
@needs(Permission.CUSTOMERS)
async def unban(number: Number, request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await blocks.readmit(work, customer=await _customer(work, number))
    return done(request, "news-unbanned")


@router.post("/{number}/data")
@needs(Permission.DATA)
async def export_data(number: Number, visit: Caller) -> Response:
    async with visit.work() as work:
        name, content = await personal_data.export(work, await _customer(work, number))
    return Response(content, headers=attachment(name), media_type="application/json")


@router.post("/{number}/erase")
@needs(Permission.DATA)
async def erase(number: Number, request: Request, visit: Caller, revoke: Typed = "") -> Response:
    async with visit.work() as work:
        await erasure.erase(work, customer=await _customer(work, number), revoke=bool(revoke))
    return done(request, "news-erased")


async def _customer(work: Work, number: int) -> Customer:
    return found(await customers.by_id(work.session, number))
