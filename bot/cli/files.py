"""`request`, `issue` and `verify`: the files, without Telegram."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.shell import blocking, looking, read_file, working
from db.queries import licenses
from licensing.activation import issuing, requests, seats, uploads
from licensing.errors import SetupError
from licensing.formats import app_files, license_file, request_file
from licensing.keys import file_verification as verifying
from licensing.licenses import standing
from licensing.licenses.standing import validity
from licensing.people import members

app = typer.Typer()

Output = Annotated[Path, typer.Option("--output", "-o", help="The file to write.")]


@app.command()
@blocking
async def request(
    product: str,
    device: Annotated[str, typer.Option(metavar="HASH", help="The device's hash.")],
    output: Output,
) -> None:
    """Make a request, as the app would."""
    if not request_file.is_name(device):
        raise SetupError(
            f"--device takes 1 to {request_file.MAX_FIELD_LENGTH} printable characters"
        )
    async with looking() as work:
        entry, now = work.catalog.product(product), work.now
        asked = request_file.Request(
            device, work.catalog.app_ids(product)[0], now, now + request_file.LIFETIME
        )
        key = work.keyring.current(product).private
    output.write_bytes(app_files.make_request(asked, key, entry.suite))
    print(f"Wrote {output}")


@app.command()
@blocking
async def issue(
    file: Path,
    output: Output,
    plan: Annotated[str | None, typer.Option(help="Make a new license on this plan.")] = None,
    key: Annotated[str | None, typer.Option(help="Take a seat on this license.")] = None,
    product: Annotated[str | None, typer.Option(help="For a hardware id that names none.")] = None,
) -> None:
    """Answer a request or a hardware-id.txt. With no plan or key, `on_request` decides."""
    if plan is not None and key is not None:
        raise SetupError("give --plan or --key, not both")
    content = read_file(file, uploads.MAX_BYTES)
    if output.exists() and output.samefile(file):
        raise SetupError(f"{output} is the request itself; give the license another name")
    async with working() as work:
        if key is not None:
            product = (await members.by_key(work, key, product))[1].product
        asked = await uploads.receive(work, content, product)
        if plan is not None:
            activation = await requests.answer_on_plan(work, request=asked, plan=plan)
        elif key is not None:
            keyed, license = await members.by_key(work, key, asked.product)
            activation = await seats.activate(keyed, license=license, request=asked)
        else:
            activation = await requests.answer(work, request=asked, customer=None)
        # Before the commit, so that a path that cannot be written spends no seat.
        output.write_bytes((await issuing.issue(work, activation)).content)
    license = activation.license
    print(f"Wrote {output}: {license.product} {license.plan}, {validity(license)}")
    print(f"License {license.id}" + (f", key {license.key}" if plan else ""))
    if asked.pinned and asked.pinned not in work.keyring.desk_keys:
        print(
            "The program pins a key that this desk lacks, so it may reject the file. "
            "Compare its key with: license-desk keys public desk (for .NET, add --es256)",
            file=sys.stderr,
        )


@app.command()
@blocking
async def verify(file: Path) -> None:
    """Check a license file as the app would, and show it."""
    async with looking() as work:
        try:
            shown = verifying.verify(work.keyring, read_file(file))
        except license_file.BadLicense as error:
            raise SetupError(f"{file}: {error}") from None
        on_record = await licenses.by_id(work.session, shown.license_id)
    rows = {
        "Id": shown.license_id,
        "Product": shown.product,
        "Type": shown.tier + (" (a trial)" if shown.is_trial else ""),
        "Expires": f"{shown.ends_at:%Y-%m-%d %H:%M} UTC",
        "Features": json.dumps(shown.features, ensure_ascii=False),
        "Device": shown.device or "any",
        "At the desk": standing.status(on_record, work.now) if on_record else "unknown",
    }
    for name, value in rows.items():
        print(f"{name + ':':13}{value}")
    if shown.ends_at <= work.now:
        raise SetupError(f"{file}: the signature is good, but the license has expired")
    print("The license is valid: the app would accept it on that device.")
