"""The tools that vendors come from: their headings, and what their words and empty cells mean.

Headings are given as `vocabulary.bare` leaves them. Lemon Squeezy, Keygen and Polar export no
table, so theirs are the field names of their APIs.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import time
from typing import Literal

from licensing.formats import dates
from licensing.transfer.vocabulary import NO, plain

Cells = dict[str, str]
Rows = list[tuple[int, Cells]]


@dataclass(frozen=True)
class Tool:
    name: str
    marks: tuple[str, ...]  # sets of headings; all of any one tell that a table is this tool's
    columns: Mapping[str, str]  # a heading, and its field
    harmless: str = ""  # headings that seem to bear on a key's validity, but do not
    statuses: Mapping[str, str] = field(default_factory=dict)
    empty_end: Literal["lifetime"] | None = None  # none if it can also mean "not begun"
    unlimited: tuple[str, ...] = ("0",)  # as a limit on seats
    seats_are_sites: bool = False
    fold: Callable[[Rows], Rows] | None = None  # for a tool that has several rows to a key


def _pairs(words: str) -> dict[str, str]:
    return {name: meaning for name, _, meaning in (each.partition("=") for each in words.split())}


_MONTHS = {"monthly": 1, "quarterly": 3, "biannually": 6, "yearly": 12, "every_two_years": 24}


def _is_set(cells: Cells, name: str) -> bool:
    return plain(cells.get(name, "")) not in NO


def _gumroad_sales(rows: Rows) -> Rows:
    """Fold Gumroad's rows, one for each charge, into one row for each key.

    A renewal repeats its key. The row of totals has no key, and is dropped.
    """
    by_key: dict[str, Rows] = defaultdict(list)
    for line, cells in rows:
        if _is_set(cells, "disputed") and not _is_set(cells, "dispute_won"):
            cells["refunded"] = "1"
        if "key" in cells:
            by_key[cells["key"]].append((line, cells))
    return [(sales[0][0], _gumroad_key([cells for _, cells in sales])) for sales in by_key.values()]


def _gumroad_key(sales: list[Cells]) -> Cells:
    kept = [cells for cells in sales if not _is_set(cells, "refunded")]
    key = dict((kept or sales)[0])
    for cells in kept:  # what ended it may be noted on any of its charges
        key |= {name: cells[name] for name in ("end", "disabled") if _is_set(cells, name)}
    if "giftee" in key:
        key |= {"email": key["giftee"], "name": ""}
    if "recurrence" in key and "end" not in key:  # it still renews, so its paid time counts
        key["end"] = f"unknown, for {key['recurrence']}"
        with suppress(KeyError, ValueError):
            last = max(dates.read_date(cells["start"], None, time()) for cells in kept or sales)
            months = _MONTHS[plain(key["recurrence"])]
            key["end"] = dates.months_on(last, months).date().isoformat()
    return key


OWN = Tool(
    "License Desk",
    ("key product plan startsat endsat seatsused",),
    _pairs("id=id terms=terms usage=usage note=note otherkeys=other_keys"),
    harmless="createdat",
    empty_end="lifetime",
)
TOOLS = (
    OWN,
    Tool(
        "Gumroad",
        ("purchaseid itemname licensekey",),
        _pairs(
            """licensekey=key itemname=product buyername=name purchaseemail=email gifteeemail=giftee
            purchasedate=start subscriptionenddate=end recurrence=recurrence fullyrefunded=refunded
            disputed=disputed disputewon=dispute_won
            accessrevoked=disabled licensekeyenabled=enabled"""
        ),
        # "Refunded?" counts partial refunds, and a cancellation's date is when it was asked for.
        harmless="state refunded partialrefund cancellationdate purchasetime "
        "preorderauthorizationtime",
        empty_end="lifetime",
        fold=_gumroad_sales,
    ),
    Tool(
        "Easy Digital Downloads",
        ("licensekey licensestatus activationlimit activatedurls",),
        _pairs("activatedurls=domains"),
        statuses=_pairs("inactive=active"),  # an inactive key has no site yet
        empty_end="lifetime",
        seats_are_sites=True,
    ),
    Tool(
        "License Manager for WooCommerce",
        (
            "licensekey validfor orderid",
            "licensekey timesactivatedmax",
            "licensekey validfor productid",
        ),
        _pairs("productid=product timesactivatedmax=seats"),
        harmless="createdat updatedat updatedby",
        # An active key is in stock, and an inactive one has been taken out of it.
        statuses=_pairs(
            "sold=active delivered=active active=unused inactive=suspended 1=active 2=active "
            "3=unused 4=suspended 5=suspended"
        ),
        empty_end="lifetime",
        unlimited=("", "0"),
    ),
    Tool(
        "Lemon Squeezy",
        ("key activationlimit instancescount", "key keyshort"),
        _pairs("productid=product username=name useremail=email"),
        harmless="createdat updatedat statusformatted",
        statuses=_pairs("inactive=active"),  # an inactive key has no activation yet
        empty_end="lifetime",
        unlimited=("",),
    ),
    Tool(
        "Keygen",
        ("key expiry maxmachines", "key expiry uses", "key expiry lastvalidated"),
        _pairs("suspended=disabled name=note"),
        harmless="created updated lastvalidated lastcheckin nextcheckin lastcheckout",
        statuses=_pairs("inactive=active"),  # an inactive key has been idle for 90 days
        unlimited=(),
    ),
    Tool(
        "Polar",
        ("key benefitid", "key displaykey", "key limitactivations"),
        _pairs("benefitid=product limitactivations=seats limitusage=max_usage usage=usage"),
        harmless="createdat modifiedat lastvalidatedat validations",
        statuses=_pairs("granted=active"),
        empty_end="lifetime",
        unlimited=("",),
    ),
)


def recognise(headings: set[str]) -> Tool | None:
    return next(
        (tool for tool in TOOLS if any(headings >= set(m.split()) for m in tool.marks)), None
    )
