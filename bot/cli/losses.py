"""Showing what a backup lacks, for `restore` and `carry-over`."""

from collections.abc import Iterator

from db.comparing import Losses

SHOWN = 10  # of each kind, on the screen

# Each kind of loss: its heading, and how one row reads.
_CARRIED = {
    "withdrawn": ("Revoked, suspended or cancelled licenses that would be good again", "{0} {1}"),
    "replaced_keys": ("Replaced keys that would work again, while the new ones would not", "{0}"),
    "erased": ("Erased customers who would be back", "{0}"),
    "erased_addresses": ("Erased addresses that a shop could bring back", "erased {1:.10}"),
    "banned": ("Bans that would end", "{0}"),
    "disabled": ("Disabled accounts that could log in again", "{0}"),
    "blocked": ("Blocks on devices that would end", "{0} {1}"),
    "staff": ("Staff who would have their former roles again", "{0}"),
    "admin_tokens": ("Revoked admin tokens that would work again", "{0}"),
    "api_keys": ("Deleted API keys that would work again", "…{0}"),
    "signing_keys": ("Signing keys, which newer apps may embed", "{0} {1}"),
}
_LOST = {
    "payments": ("Payments, which come back once the shop or Telegram reports them", "{0} {1} {2}"),
    "licenses": ("Licenses, which only a payment brings back", "{0} {1} {2} {3}"),
    "changed": ("Licenses whose end, terms, owner or standing would go back", "{0} {1} {2}"),
}


def lines_about(lost: Losses, *, most: int | None = None) -> Iterator[str]:
    """With `most`, only so many rows of each kind."""
    if not lost.same_desk:
        yield "This backup is of another desk."
    if not any(getattr(lost, kind) for kind in _LOST | _CARRIED):
        yield "The backup lacks no license, payment, revocation or erasure."
        return
    yield "The backup lacks these."
    for kind, (heading, form) in (_LOST | _CARRIED).items():
        if rows := getattr(lost, kind):
            yield f"{heading}: {len(rows)}"
            yield from (f"  {form.format(*row)}".rstrip() for row in rows[:most])
            yield from [f"  and {len(rows) - most} more"] if most and len(rows) > most else []
