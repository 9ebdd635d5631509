"""`init`."""

import sys
from typing import Annotated, Literal

import typer

from bot.cli.shell import blocking, operator, the_desk
from db.queries import licenses
from licensing.admin import catalog_edits, first_steps, snippets
from licensing.errors import SetupError

app = typer.Typer()


@app.command()
@blocking
async def init(
    name: Annotated[
        str | None, typer.Option(help="The product's name. Without it, you are asked.")
    ] = None,
    kit: Annotated[
        Literal["flutter", "python", "node", "php", "dotnet", "go"],
        typer.Option(help="What it is built with."),
    ] = "python",
    slug: Annotated[str, typer.Option(help="Its short name. Default: from the name.")] = "",
    app_id: Annotated[str, typer.Option(help="The id that its app sends, if any.")] = "",
    features: Annotated[str, typer.Option(help="Such as: export, projects=20")] = "",
    trial_days: Annotated[int, typer.Option(min=0, help="0 for no trial.")] = 7,
    days: Annotated[int, typer.Option(min=0, help="The paid plan's term; 0 for life.")] = 365,
    seats: Annotated[int, typer.Option(min=1, help="Devices, or sites, to a license.")] = 1,
    stars: Annotated[int, typer.Option(min=0, help="Its price in chat; 0 for none.")] = 0,
    vendor: Annotated[str, typer.Option(help="Your name on the public pages.")] = "",
    keep_sample: Annotated[bool, typer.Option("--keep-sample", help="Keep MoniPlan.")] = False,
) -> None:
    """Describe a product, and print the code that licenses it."""
    chosen: str = kit
    if name is None:
        if not sys.stdin.isatty():
            raise SetupError("give the product's --name, or run this in a terminal to be asked")
        name, chosen = str(typer.prompt("Your product's name")), ""
        while chosen not in snippets.KITS:
            chosen = typer.prompt(f"Built with ({', '.join(snippets.KITS)})", kit).strip().lower()
        features = typer.prompt("Features to unlock, with commas", features)
        trial_days = typer.prompt("Days of free trial, or 0", trial_days)
        days = typer.prompt("Days that a license lasts, or 0 for life", days)
        seats = typer.prompt("Devices or sites to a license", seats)
        stars = typer.prompt("Price in Telegram Stars, or 0", stars)
    first = first_steps.FirstProduct(
        name, chosen, app_id, features, trial_days or None, days or None, seats, stars or None, slug
    )
    async with the_desk(expect_new=True) as desk:
        slug = await first_steps.describe(desk, operator(), first)
        if vendor:
            await catalog_edits.set_vendor(desk, operator(), vendor)
        async with desk.look() as work:
            sample = first_steps.sample_in(work.catalog)
            untouched = sample and not await licenses.any_exist(work.session)
            code = await snippets.snippet(work, slug, chosen)
        if sample and untouched and not keep_sample:
            await catalog_edits.remove_product(desk, operator(), sample)
        plan = next(reversed(desk.catalog.product(slug).plans))
    print(f"{name} is in the catalog as {slug}. Put this in your program:\n", file=sys.stderr)
    print(code)
    print(f"Next: license-desk grant {slug} {plan}, and license-desk run", file=sys.stderr)
