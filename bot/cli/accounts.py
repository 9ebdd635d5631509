"""`account …`: e-mail accounts and their subscriptions."""

import sys
from typing import Annotated

import typer

from bot.cli.shell import blocking, looking, working
from bot.cli.targets import Term, only, sold
from db.tables import License, State
from licensing.admin import license_changes
from licensing.licenses import end_dates
from licensing.licenses.standing import validity
from licensing.people import accounts, key_mails, linking, logins
from licensing.work import Work

app = typer.Typer(help="E-mail accounts and their subscriptions.", no_args_is_help=True)

Product = Annotated[str | None, typer.Option(help="If the account has several subscriptions.")]


@app.command()
@blocking
async def create(email: str, name: Annotated[str, typer.Option(help="Their name.")] = "") -> None:
    """Make an account, and print the one-time link that sets its password."""
    async with working() as work:
        link = accounts.password_link(work, await accounts.create(work, email=email, name=name))
    print(link)


@app.command()
@blocking
async def reset(email: str) -> None:
    """End its password and logins, and print a link that sets a new password."""
    async with working() as work:
        link = await accounts.reset_password(work, customer=await accounts.with_email(work, email))
    print(link)


@app.command("email")
@blocking
async def change_address(email: str, new: str) -> None:
    """Change its e-mail address. Its password, logins and licenses stay."""
    async with working() as work:
        customer = await accounts.with_email(work, email)
        await key_mails.mend_address(work, customer=customer, email=new)
    print(f"The account is now {customer.email}.")


@app.command()
@blocking
async def unlink(email: str) -> None:
    """Part it from Telegram. Each side keeps the licenses that it brought."""
    async with working() as work:
        account = await linking.unlink(work, customer=await accounts.with_email(work, email))
    print(f"{account.email} is no longer linked to Telegram.")


@app.command()
@blocking
async def disable(email: str) -> None:
    """End its logins and refuse new ones."""
    await _set_disabled(email, True)


@app.command()
@blocking
async def enable(email: str) -> None:
    """Let it log in again."""
    await _set_disabled(email, False)


@app.command()
@blocking
async def show(email: str) -> None:
    """Show an account and its subscriptions."""
    async with looking() as work:
        customer = await accounts.with_email(work, email)
        state = "disabled" if customer.disabled else "enabled"
        print(f"{customer.email}: {state}, {'has a' if customer.password else 'no'} password")
        for license in await accounts.owned_licenses(work, customer):
            print(_line(work, license))


@app.command()
@blocking
async def grant(email: str, product: str, plan: str) -> None:
    """Start a subscription, or add a term to the one that it has on this plan."""
    async with working() as work:
        product, plan = sold(work, product, plan)
        customer = await accounts.found_or_made(work, email)
        if customer.password is None:
            print(
                f"Its password is set at {accounts.password_link(work, customer)}", file=sys.stderr
            )
        license = await license_changes.subscribe(
            work, product=product, plan=plan, customer=customer
        )
    print(_line(work, license))


@app.command(context_settings={"ignore_unknown_options": True})  # or -5d would be an option
@blocking
async def extend(email: str, by: Term, product: Product = None) -> None:
    """Move the subscription's end."""
    async with working() as work:
        license = await _subscription(work, email, product)
        await license_changes.extend(work, license=license, typed=by)
    print(_line(work, license))


@app.command(context_settings={"ignore_unknown_options": True})
@blocking
async def shorten(email: str, by: Term, product: Product = None) -> None:
    """Bring the subscription's end forward."""
    async with working() as work:
        license = await _subscription(work, email, product)
        await license_changes.extend(work, license=license, typed=end_dates.backward(by))
    print(_line(work, license))


@app.command()
@blocking
async def cancel(email: str, product: Product = None) -> None:
    """End the subscription now."""
    async with working() as work:
        license = await _subscription(work, email, product)
        await license_changes.set_state(work, license=license, state=State.CANCELLED)
    print(_line(work, license))


async def _set_disabled(email: str, disabled: bool) -> None:
    async with working() as work:
        customer = await accounts.with_email(work, email)
        await accounts.set_disabled(work, customer=customer, disabled=disabled)
    print(f"{customer.email} is {'disabled' if disabled else 'enabled'}.")


async def _subscription(work: Work, email: str, product: str | None) -> License:
    owned = await accounts.owned_licenses(work, await accounts.with_email(work, email))
    owned = [license for license in owned if product in (None, license.product)]
    return only(accounts.current(work, owned), email, "subscription")


def _line(work: Work, license: License) -> str:
    status = logins.status(license, work.now)
    return f"{license.id} {license.product} {license.plan}: {status}, {validity(license)}"
