"""`import`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.shell import blocking, operator, read_file, the_desk
from licensing.errors import SetupError
from licensing.formats import license_table
from licensing.formats.dates import Order
from licensing.transfer import imports
from licensing.transfer.import_rows import Choices

app = typer.Typer()

_SHOWN = 10
_HOW_TO_ANSWER = {
    "dates": "--dates day-first or --dates month-first",
    "encoding": "--encoding, such as " + ", ".join(license_table.CODE_PAGES),
}
Default = Annotated[str | None, typer.Option(help="For rows that name none.")]


@app.command("import")
@blocking
async def import_licenses(
    file: Path,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Import without asking.")] = False,
    product: Default = None,
    plan: Default = None,
    dates: Annotated[Order | None, typer.Option(help="How to read 03/04/2027.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Of a file that is not Unicode.")] = None,
) -> None:
    """Preview a CSV of existing licenses and, once confirmed, import its good rows."""
    content = read_file(file, license_table.MAX_BYTES)
    async with the_desk() as desk:
        try:
            preview = await imports.preview(desk, content, Choices(product, plan, dates, encoding))
        except license_table.BadTable as error:
            raise SetupError(f"{file}: {error}") from None
        if preview.question:
            topic, why = preview.question
            raise SetupError(f"{file}: {why} Give {_HOW_TO_ANSWER[topic]}")
        _show(preview)
        if preview.new and (yes or (sys.stdin.isatty() and typer.confirm("Import the new ones?"))):
            print(f"Imported {await imports.carry_out(desk, operator(), preview)}.")
        else:
            print("Nothing was changed." + " Add --yes to import." * bool(preview.new))
    if preview.faults:
        raise SetupError(f"{file}: bad rows were left out: {len(preview.faults)}")


def _show(preview: imports.Preview) -> None:
    for entry in preview.new[:_SHOWN]:
        owner = " ".join(filter(None, (entry.name, entry.email)))
        print(f"{entry.key}  {entry.product} {entry.plan}  {entry.status}  {entry.term}  {owner}")
    if len(preview.new) > _SHOWN:
        print("…")
    for line, fault in preview.faults:
        print(f"Line {line}: {fault}")
    if preview.ignored:
        print(f"Columns ignored: {', '.join(preview.ignored)}")
    print(f"New: {len(preview.new)}. Already here: {preview.known}. Bad: {len(preview.faults)}.")
