"""Commands that make and change licenses."""

import json
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.shell import blocking, looking, operator, the_desk, working
from bot.cli.targets import LicenseArgument, Term, one_license, only, sold
from db.tables import State
from licensing.activation.revocations import signed_list
from licensing.admin import blocks, license_changes, license_edits, lookup, plan_terms
from licensing.errors import SetupError
from licensing.keys.keyring import DESK, DESK_ES256
from licensing.licenses import grants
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
        product, plan = sold(work, product, plan)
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
        print(
            "Files already issued still work offline "
            f"until {changed.files_end_at:%Y-%m-%d %H:%M} UTC."
        )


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
async def edit(
    license: LicenseArgument,
    seats: Annotated[str | None, typer.Option(metavar="N", help="How many devices.")] = None,
    domains: Annotated[str | None, typer.Option(metavar="N", help="How many web sites.")] = None,
    max_usage: Annotated[str | None, typer.Option(metavar="N", help="Or: unlimited.")] = None,
    features: Annotated[
        list[str] | None,
        typer.Option("--feature", "--features", help="NAME, NAME=VALUE, or NAME= to remove it."),
    ] = None,
    limits: Annotated[
        list[str] | None, typer.Option("--limit", "--limits", help="NAME=N, or NAME= to remove it.")
    ] = None,
    plan: Annotated[str | None, typer.Option(help="Its terms; the end stays.")] = None,
    owner: Annotated[
        str | None,
        typer.Option("--owner", "--email", help="An e-mail address, @username or Telegram id."),
    ] = None,
    note: Annotated[str | None, typer.Option(help="For admins only; empty to remove it.")] = None,
) -> None:
    """Change a license's terms, plan, owner or note. The changes outlast renewals."""
    named = [",".join(each) if each else None for each in (features, limits)]
    values = (seats, domains, max_usage, *named, plan, owner, note)
    given = {k: v for k, v in zip(license_edits.FIELDS, values, strict=True) if v is not None}
    if not given:
        raise SetupError("say what to change; see license-desk edit --help")
    async with working() as work:
        found = await one_license(work, license)
        queued = await license_edits.edit(work, license=found, changes=license_edits.typed(given))
    print(f"{found.id} is on {found.plan}: {json.dumps(found.terms, ensure_ascii=False)}")
    print(f"Fresh files queued: {queued}.")


@app.command()
@blocking
async def apply(
    product: str,
    plan: str,
    yes: Annotated[bool, typer.Option("--yes", help="Do it; otherwise only count.")] = False,
) -> None:
    """Give a plan's present terms to its running licenses."""
    async with the_desk() as desk:
        async with desk.look() as work:
            product, plan = sold(work, product, plan)
            found = await plan_terms.preview(work, product, plan)
        print(
            f"Running: {found.running}. To change: {found.changing}, "
            f"of which {found.losing_seats} lose seats."
        )
        if not (yes and found.changing):
            print("Nothing was changed." + " Add --yes to go ahead." * bool(found.changing))
            return
        async with desk.work(operator()) as work:
            finished = await plan_terms.apply(
                work, product=product, plan=plan, version=found.version
            )
        while not finished:
            async with desk.work(operator()) as work:
                finished = not await plan_terms.carry_on(work, plan_terms.AT_ONCE)
    print("Done. Their owners are told, and get fresh files.")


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
    es256: Annotated[bool, typer.Option("--es256", help="Sign it for the .NET kit.")] = False,
    key_id: Annotated[str, typer.Option(help="Sign it with the key that an older app pins.")] = "",
) -> None:
    """Write the product's signed revocation list."""
    async with looking() as work:
        signer = key_id.lower() or work.keyring.newest(DESK_ES256 if es256 else DESK).id
        if signer not in work.keyring.desk_keys:
            raise SetupError(
                f"the desk has no key {key_id}; see KeyId in the app's hardware-id.txt"
            )
        token = await signed_list(work, product, signer)
    if output:
        output.write_text(token + "\n")
    else:
        print(token)
