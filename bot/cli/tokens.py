"""`token …`: bearer tokens for the admin API."""

import typer

from bot.cli.shell import blocking, looking, working
from db.queries import credentials
from licensing.staff import admin_tokens

app = typer.Typer(help="Bearer tokens for the admin API.", no_args_is_help=True)


@app.command()
@blocking
async def create(name: str) -> None:
    """Print a new token, this once. NAME stands in the history for what it does."""
    async with working() as work:
        secret = await admin_tokens.create(work, name)
    print(secret)


@app.command("list")
@blocking
async def list_tokens() -> None:
    """Show when each token was made, and its name."""
    async with looking() as work:
        for token in await credentials.admin_tokens(work.session):
            print(f"{token.created_at:%Y-%m-%d} {token.name}")


@app.command()
@blocking
async def revoke(name: str) -> None:
    """Make a token useless."""
    async with working() as work:
        await admin_tokens.revoke(work, name)
    print(f"The token {name} is revoked.")
