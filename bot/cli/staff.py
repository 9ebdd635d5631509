"""`admin …`: the staff and their roles."""

from typing import Annotated

import typer

from bot.cli.people import Account
from bot.cli.shell import blocking, looking, working
from licensing.roles import Role
from licensing.staff import roster

app = typer.Typer(help="The staff and their roles.", no_args_is_help=True)

_SOURCES = {None: " (invited)", "settings": " (in ADMIN_IDS)"}


@app.command()
@blocking
async def add(account: Account, role: Annotated[Role, typer.Option(case_sensitive=False)]) -> None:
    """Give somebody a role, or another one. It holds from their next action."""
    async with working() as work:
        added = await roster.add(work, account=account, role=role)
    print(f"{added.label}: {role}")
    if added.link:
        print(f"Pass this link on. It works once, for three days: {added.link}")


@app.command("list")
@blocking
async def list_staff() -> None:
    """Show each person's role."""
    async with looking() as work:
        for each in await roster.entries(work):
            print(f"{each.role:8}{each.label}{_SOURCES.get(each.source, '')}")


@app.command()
@blocking
async def remove(account: Account) -> None:
    """Take somebody off the staff, and end their sessions in the panel."""
    async with working() as work:
        label = await roster.remove(work, account=account)
    print(f"{label} is no longer on the staff.")
