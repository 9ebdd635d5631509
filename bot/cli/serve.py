"""`run`, `demo`, `doctor` and `panel`."""

import asyncio
import gc
import logging
import signal
import sys
from contextlib import suppress
from typing import Annotated

import typer

from bot.cli.shell import blocking, the_desk, working
from bot.ops.logs import scrub, set_up_logging
from bot.settings import Settings, load_settings, warnings_about
from licensing.admin import first_steps
from licensing.errors import SetupError
from licensing.staff import admins

app = typer.Typer()


@app.command()
def run() -> None:
    """Serve until stopped."""
    from bot import first_run

    settings = load_settings()
    new_vendor = settings.bot_token is None and sys.stdin.isatty() and sys.stdout.isatty()
    if new_vendor:
        settings = first_run.with_token(settings)
    set_up_logging(as_json=settings.log_format == "json")
    for warning in warnings_about(settings):
        logging.getLogger(__name__).warning("%s", warning)
    asyncio.run(_serve(settings))


@app.command()
@blocking
async def demo() -> None:
    """Play the whole flow locally, with no token, no network and no real data."""
    from bot.demo import play

    set_up_logging(logging.WARNING)
    await play()


@app.command()
@blocking
async def panel() -> None:
    """Print a one-time link to the admin panel of the running desk."""
    async with working() as work:
        link = admins.panel_link(work)
    print(link)


@app.command()
@blocking
async def doctor(
    mail_to: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Also send a test mail there.")
    ] = None,
) -> None:
    """Check the token, webhook, database, catalog, keys and file modes."""
    from bot.ops.doctor import examine

    failed = []
    async for finding in examine(load_settings(), mail_to):
        print(scrub(f"{finding.verdict:5}{finding.topic}: {finding.text}"), flush=True)
        failed += [finding.topic] * (finding.verdict == "FAIL")
    if failed:
        raise SetupError(f"needs mending: {', '.join(failed)}")


async def _serve(settings: Settings) -> None:
    from bot.service import serving

    stop = asyncio.Event()
    for each in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):  # on Windows, Ctrl+C cancels instead
            asyncio.get_running_loop().add_signal_handler(each, stop.set)
    async with the_desk(settings) as desk, serving(desk, settings):
        async with desk.work() as work:
            is_new = settings.bot_token is None or (
                sys.stdout.isatty() and (await first_steps.checklist(work)).shown
            )
            link = admins.panel_link(work) if is_new else None
        if link:
            print(f"Activation page: {desk.site}/\nAdmin panel (works once): {link}", flush=True)
        gc.freeze()  # or each full collection walks all that the imports have made
        await stop.wait()
    logging.getLogger(__name__).info("Stopped")
