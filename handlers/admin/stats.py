"""/stats."""

import asyncio
from collections.abc import Mapping
from typing import Any

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.types import Message

from handlers.admin.chart import draw_chart
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Button, Reply, command_button, fitted
from licensing.admin import stats
from licensing.messages.languages import Texts
from licensing.messages.notices import Notice, tell
from licensing.roles import Permission, needs
from licensing.work import Work

router = Router(name="stats")

_UNITS = str.maketrans("дг天年", "dydy")


@router.message(command("stats"))
@needs(Permission.FIGURES)
async def ask_for_stats(_: Message, command: CommandObject, chat: Chat) -> None:
    period = (command.args or stats.DEFAULT_PERIOD).strip().lower().translate(_UNITS)
    if period not in stats.PERIODS:
        chat.say("usage-stats", [_periods(chat.texts)])
        return
    for part in (Notice.CHART, Notice.STATS):
        tell(chat.work, chat.customer, part, {"days": stats.PERIODS[period]})


async def chart(work: Work, texts: Texts, facts: Mapping[str, Any]) -> Reply:
    picture = await asyncio.to_thread(draw_chart, await stats.bars(work, facts["days"]), texts)
    caption = texts("notice-chart", monthly=facts["days"] > 31)
    return Reply(caption, file=("stats.png", picture), as_photo=True)


async def figures(work: Work, texts: Texts, facts: Mapping[str, Any]) -> Reply:
    found, catalog = await stats.gather(work, facts["days"]), work.catalog
    lines = [
        texts(
            "notice-stats",
            days=found.days,
            trials=found.trials,
            paid=found.paid,
            percent=found.trial_to_paid_percent,
            converted=found.converted_trials,
            stars=found.revenue_stars,
            refunded=found.refunded_stars,
        ),
        *(
            texts(
                "stats-revenue",
                amount=f"{each.revenue} {currency}",
                refunded=f"{each.refunded} {currency}",
            )
            for currency, each in found.by_card.items()
        ),
        *(texts("stats-refusals", rule=rule, count=n) for rule, n in found.refusals.items()),
        "",
        texts(
            "stats-now",
            customers=found.active_customers,
            devices=found.active_devices,
            waiting=found.waiting,
        ),
        texts("stats-ending", count=found.ending_in_a_week),
        *(
            texts(
                "stats-ends",
                ends_at=each.ends_at,
                owner=each.owner or each.license_id[:8],
                plan=catalog.plan_name(each.product, each.plan),
            )
            for each in found.ending_first
        ),
    ]
    for product, plans in found.licenses.items():
        lines += ["", texts("stats-product", product=catalog.product_name(product))]
        for plan, counts in plans.items():
            listed = (texts.plain("stats-count", status=s, count=n) for s, n in counts.items())
            name = catalog.plan_name(product, plan)
            lines.append(texts("stats-plan", plan=name, counts=", ".join(listed)))
    return Reply(fitted(lines), [_periods(texts)])


def _periods(texts: Texts) -> list[Button]:
    return [
        command_button(texts.plain("button-period", days=days), f"stats {name}")
        for name, days in stats.PERIODS.items()
    ]
