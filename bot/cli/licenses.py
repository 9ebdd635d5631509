"""Commands that make and change licenses."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.shell import blocking, looking, working
from bot.cli.targets import LicenseArgument, Term, one_license, only
from db.tables import State
from licensing.admin import blocks, license_changes, lookup
from licensing.errors import SetupError
from licensing.licenses import grants
from licensing.licenses.revocations import signed_list
from licensing.licenses.standing import validity

app = typer.Typer()

Words = Annotated[list[str] | None, typer.Argument(help="Kept in the history.")]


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


@app.command()
@blocking
async def revoke(license: LicenseArgument, reason: Words = None) -> None:
    """Revoke a license, and tell its owner."""
    async with working() as work:
        found = await one_license(work, license)
        changed = await license_changes.set_state(
            work, license=found, state=State.REVOKED, reason=" ".join(reason or [])
        )
    print(f"Revoked {found.id}.")
    if changed.files_end_at:
        print(f"Files already issued still work offline until {changed.files_end_at:%Y-%m-%d}.")


@app.command(context_settings={"ignore_unknown_options": True})  # or -5d would be an option
@blocking
async def extend(license: LicenseArgument, term: Term) -> None:
    """Move a license's end, and send its owner fresh files."""
    async with working() as work:
        found = await one_license(work, license)
        sent = await license_changes.extend(work, license=found, typed=term)
    print(f"{found.id} is valid {validity(found)}. Fresh files queued: {sent}.")


@app.command()
@blocking
async def unblock(
    device: Annotated[str, typer.Argument(help="A hash, its beginning, a @username or an id.")],
    trial: Annotated[bool, typer.Option("--trial", help="Also grant it a new trial.")] = False,
) -> None:
    """Clear a device's block, suspicion and attempts, and tell its owner."""
    async with working() as work:
        found = only(await lookup.devices_for(work, device), device, "device")
        cleared = await blocks.unblock(work, device=found)
        if trial:
            await blocks.allow_trial(work, device=found)
    print(f"Unblocked {found.hash}." if cleared else f"{found.hash} was not blocked.")
    if trial:
        print("It has been granted a new trial.")


@app.command()
@blocking
async def revocations(
    product: str,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Default: print it.")
    ] = None,
) -> None:
    """Write the product's signed revocation list."""
    async with looking() as work:
        token = await signed_list(work, product)
    if output:
        output.write_text(token + "\n")
    else:
        print(token)
