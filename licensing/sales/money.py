"""Amounts by card, which are kept as whole numbers of a currency's smallest unit."""

from decimal import Decimal

# As the shops count, which is not always as ISO 4217 does: ISK and UGX have two places there.
_NO_PLACES = "BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF"
_THREE_PLACES = "BHD JOD KWD OMR TND"
_PLACES = dict.fromkeys(_NO_PLACES.split(), 0) | dict.fromkeys(_THREE_PLACES.split(), 3)


def in_units(amount: int, currency: str) -> Decimal:
    return Decimal(amount).scaleb(-_PLACES.get(currency, 2))


def written(amount: int, currency: str) -> str:
    return f"{in_units(amount, currency)} {currency}"
