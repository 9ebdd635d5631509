"""Commands that make and change licenses."""

from typing import Annotated

import typer

from bot.cli.shell import blocking, working
from licensing import grants
from licensing.errors import SetupError

app = typer.Typer()


@app.command()
@blocking
async def grant(
    product: str, plan: str, count: Annotated[int, typer.Option(help="How many keys.")] = 1
) -> None:
    """Print new keys, one a line. A key's term starts at its first use."""
    if not 1 <= count <= grants.MAX_AT_ONCE:
        raise SetupError(f"--count must be from 1 to {grants.MAX_AT_ONCE}")
    async with working() as work:
        keys = [grants.grant(work, product=product, plan=plan).key for _ in range(count)]
    print("\n".join(keys))
