"""`import`."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.shell import blocking, operator, read_file, the_desk
from licensing.errors import SetupError
from licensing.formats.dates import Order
from licensing.transfer import imports, license_table, vocabulary
from licensing.transfer.import_entries import Choices, EmptyEnd

app = typer.Typer()

_SHOWN = 10
_HOW_TO_ANSWER = {
    "dates": "--dates day-first or --dates month-first",
    "encoding": "--encoding, such as " + ", ".join(license_table.CODE_PAGES),
    "column": '--column "HEADING=FIELD", with one of: '
    + ", ".join((*vocabulary.COLUMNS, vocabulary.IGNORE)),
    "status": '--status "WORD=MEANING", with one of: ' + ", ".join(vocabulary.STATUSES),
    "sheet": "--sheet NAME",
    "empty_end": "--empty-end lifetime or --empty-end unused",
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
    column: Annotated[
        list[str] | None, typer.Option(help="HEADING=FIELD, or HEADING=ignore.")
    ] = None,
    status: Annotated[
        list[str] | None, typer.Option(help="WORD=MEANING, such as inactive=active.")
    ] = None,
    name: Annotated[
        list[str] | None,
        typer.Option(help="THEIRS=OURS, for a product or a plan. OURS may be product/plan."),
    ] = None,
    empty_end: Annotated[EmptyEnd | None, typer.Option(help="What an empty end means.")] = None,
    update: Annotated[
        bool, typer.Option("--update", help="Correct licenses that are here.")
    ] = False,
    sheet: Annotated[str | None, typer.Option(help="Of a workbook that has several.")] = None,
) -> None:
    """Preview a table of existing licenses and, once confirmed, import its good rows."""
    content = read_file(file, license_table.MAX_BYTES)
    choices = Choices(
        product,
        plan,
        dates,
        encoding,
        _pairs(column),
        _pairs(status),
        _pairs(name),
        empty_end,
        update,
        sheet,
    )
    async with the_desk() as desk:
        try:
            preview = await imports.preview(desk, content, choices)
        except license_table.BadTable as error:
            raise SetupError(f"{file}: {error}") from None
        if preview.question:
            _show_reading(preview)
            topic, why = preview.question
            raise SetupError(f"{file}: {why} Give {_HOW_TO_ANSWER[topic]}")
        _show(preview)
        if preview.total and (yes or (sys.stdin.isatty() and typer.confirm("Go ahead?"))):
            added = await imports.carry_out(desk, operator(), preview, _progress(preview.total))
            print(f"Imported {added}." + f" Corrected {len(preview.corrections)}." * update)
        else:
            print("Nothing was changed." + " Add --yes to import." * bool(preview.total))
    if preview.faults:
        raise SetupError(f"{file}: bad rows were left out: {len(preview.faults)}")


def _show(preview: imports.Preview) -> None:
    _show_reading(preview)
    for entry in preview.new[:_SHOWN]:
        owner = " ".join(filter(None, (entry.name, entry.email)))
        print(f"{entry.key}  {entry.product} {entry.plan}  {entry.status}  {entry.term}  {owner}")
    if len(preview.new) > _SHOWN:
        print("…")
    for correction in preview.corrections if preview.update else ():
        for what, old, new in correction.changes:
            print(
                f"Line {correction.entry.line}: {correction.entry.key[:60]}: {what}: {old or '–'} "
                f"→ {new}"
            )
    for line, fault in sorted([*preview.faults, *preview.remarks]):
        print(f"Line {line}: {fault}")
    if preview.unknown_names:
        print('Say which of yours a product or a plan is with --name "THEIRS=OURS".')
    if preview.corrections and not preview.update:
        print(f"Of those already here, {len(preview.corrections)} differ. --update shows how.")
    print(f"New: {len(preview.new)}. Already here: {preview.known}. Bad: {len(preview.faults)}.")


def _show_reading(preview: imports.Preview) -> None:
    read = [f"{each.heading} → {each.taken_for}" for each in preview.layout if each.taken_for]
    statuses = [f"{word} → {meaning or '?'}" for word, meaning in preview.statuses.items()]
    lines = {
        "Recognised": [preview.tool] if preview.tool else [],
        "Columns": read,
        "Columns ignored": preview.ignored,
        "Statuses": statuses,
    }
    for title, items in lines.items():
        if items:
            print(f"{title}: {', '.join(items)}")


def _pairs(given: list[str] | None) -> dict[str, str]:
    pairs = [each.rpartition("=") for each in given or ()]
    if not all(sign for _, sign, _ in pairs):
        raise SetupError("--column, --status and --name take THEIRS=OURS")
    return {theirs.strip(): ours.strip().lower() for theirs, _, ours in pairs}


def _progress(total: int) -> Callable[[int], None]:
    def show(done: int) -> None:
        if done % 1000 == 0:
            print(f"{done:,} of {total:,}", flush=True)

    return show
