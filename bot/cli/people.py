"""`data` and `erase`: a person's data."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.shell import blocking, working
from licensing.admin import lookup
from licensing.errors import SetupError
from licensing.keys.private_files import write_private
from licensing.privacy import erasure, personal_data

app = typer.Typer()

Account = Annotated[str, typer.Argument(help="An e-mail address, a @username or a Telegram id.")]


@app.command()
@blocking
async def data(
    account: Account,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Default: print it.")
    ] = None,
) -> None:
    """Write all that the desk holds on one customer, as JSON."""
    async with working() as work:
        _, content = await personal_data.export(work, await lookup.one_customer(work, account))
    if output:
        write_private(output, content, replace=True)
    else:
        sys.stdout.buffer.write(content + b"\n")


@app.command()
@blocking
async def erase(
    account: Account,
    yes: Annotated[bool, typer.Option("--yes", help="Do it. There is no undoing it.")] = False,
    revoke: Annotated[bool, typer.Option("--revoke", help="Revoke their licenses too.")] = False,
) -> None:
    """Erase a customer's names, addresses and messages."""
    async with working() as work:
        customer = await lookup.one_customer(work, account)
        if not yes:
            raise SetupError(f"this would erase {customer.label} for good; add --yes to go ahead")
        await erasure.erase(work, customer=customer, revoke=revoke)
    licenses = "are revoked" if revoke else "go on working by key"
    print(f"Erased. Their licenses {licenses}. Older backups still hold their data.")
