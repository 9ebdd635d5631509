"""`token …`: bearer tokens for the admin API."""

from typing import Annotated

import typer

from bot.cli.shell import blocking, looking, working
from db.queries import credentials
from licensing.roles import Role
from licensing.staff import admin_tokens

app = typer.Typer(help="Bearer tokens for the admin API.", no_args_is_help=True)


@app.command()
@blocking
async def create(
    name: str, role: Annotated[Role, typer.Option(case_sensitive=False)] = Role.OWNER
) -> None:
    """Print a new token, this once. NAME stands in the history for what it does."""
    async with working() as work:
        secret = await admin_tokens.create(work, name, role)
    print(secret)


@app.command("list")
@blocking
async def list_tokens() -> None:
    """Show when each token was made, its name, and its role unless that is owner."""
    async with looking() as work:
        for token in await credentials.admin_tokens(work.session):
            role = "" if token.role == Role.OWNER else f" ({token.role})"
            print(f"{token.created_at:%Y-%m-%d} {token.name}{role}")


@app.command()
@blocking
async def revoke(name: str) -> None:
    """Make a token useless."""
    async with working() as work:
        await admin_tokens.revoke(work, name)
    print(f"The token {name} is revoked.")
