"""`stats`."""

from collections.abc import Mapping
from typing import Annotated

import pydantic_core
import typer

from bot.cli.shell import blocking, looking
from licensing.admin.stats import DEFAULT_PERIOD, PERIODS, gather
from licensing.errors import SetupError

app = typer.Typer()


@app.command()
@blocking
async def stats(
    period: Annotated[str, typer.Argument(help="7d, 30d or 1y.")] = DEFAULT_PERIOD,
    as_json: Annotated[bool, typer.Option("--json", help="For programs.")] = False,
) -> None:
    """Show the desk in figures."""
    if period not in PERIODS:
        raise SetupError(f"the period must be one of {', '.join(PERIODS)}")
    async with looking() as work:
        figures = await gather(work, PERIODS[period])
    if as_json:
        print(pydantic_core.to_json(figures, indent=2).decode())
        return
    print(f"In the last {figures.days} days")
    print(f"  Trials: {figures.trials}, of which {figures.trial_to_paid_percent}% went on to pay")
    print(f"  New paid licenses: {figures.paid}")
    print(f"  Revenue: {figures.revenue_stars} Stars, after {figures.refunded_stars} refunded")
    for currency, each in figures.by_card.items():
        print(f"  By card: {each.revenue} {currency}, after {each.refunded} refunded or disputed")
    print(f"  Trials refused: {_listed(figures.refusals)}")
    print("Now")
    for product, plans in figures.licenses.items():
        for plan, counts in plans.items():
            print(f"  {product} {plan}: {_listed(counts)}")
    print(f"  Active customers: {figures.active_customers}")
    print(f"  Active devices: {figures.active_devices}")
    print(f"  Waiting for a decision: {figures.waiting}")
    print(f"  Ending within a week: {figures.ending_in_a_week}")
    for ending in figures.ending_first:
        print(f"    {ending.ends_at:%Y-%m-%d} {ending.license_id} {ending.product} {ending.plan}")


def _listed(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count} {name}" for name, count in counts.items()) or "none"
