"""The `license-desk` command. aiogram takes seconds to import, so only `serve` may, and late."""

import io
import sys
from importlib import metadata
from typing import Annotated

import typer

from bot.cli import (
    accounts,
    backups,
    files,
    imports,
    init,
    keys,
    licenses,
    people,
    serve,
    staff,
    stats,
    tokens,
)
from bot.ops.logs import scrub
from db.database import DatabaseError
from licensing.errors import Refused, SetupError
from licensing.messages.refusal_causes import cause_of

app = typer.Typer(
    help="A license server, run from a Telegram bot or a web panel.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,  # they would print local variables, secrets among them
)
for topic in (init, serve, files, licenses, imports, people, stats, backups):
    app.add_typer(topic.app)
app.add_typer(keys.app, name="keys")
app.add_typer(accounts.app, name="account")
app.add_typer(staff.app, name="admin")
app.add_typer(tokens.app, name="token")


def _print_version(asked: bool) -> None:
    if asked:
        print(f"license-desk {metadata.version('license-desk')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name must not fail a command under cron
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="license-desk")
    except Refused as refusal:
        _fail(f"{cause_of(refusal)} ({refusal.code})")
    except (SetupError, DatabaseError) as error:
        _fail(str(error))
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))


def _fail(cause: str) -> None:
    sys.exit("license-desk: " + " ".join(scrub(cause).splitlines()))
