"""Amounts by card, which are kept as whole numbers of a currency's smallest unit."""

from decimal import Decimal

# As the shops count, which is not always as ISO 4217 does: ISK and UGX have two places there.
_PLACES = dict.fromkeys(
    [
        "BIF",
        "CLP",
        "DJF",
        "GNF",
        "JPY",
        "KMF",
        "KRW",
        "MGA",
        "PYG",
        "RWF",
        "VND",
        "VUV",
        "XAF",
        "XOF",
        "XPF",
    ],
    0,
)
_PLACES |= dict.fromkeys(["BHD", "JOD", "KWD", "OMR", "TND"], 3)


def in_units(amount: int, currency: str) -> Decimal:
    return Decimal(amount).scaleb(-_PLACES.get(currency, 2))


def written(amount: int, currency: str) -> str:
    return f"{in_units(amount, currency)} {currency}"
