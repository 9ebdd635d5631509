"""A subscription as its own newest event describes it, in the same form for every shop."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from pydantic import BaseModel

from db.tables import NoteKind, ShopNote
from licensing.shops import reports

# "overdue": a charge has failed, and the shop is trying again. "idle": the shop charges nothing.
Status = Literal["trialing", "active", "overdue", "idle"]


class Item(BaseModel):
    id: str | None = None
    shop_ids: list[str]  # the ids of its price and its product
    quantity: int
    free: bool


class Snapshot(BaseModel):
    at: datetime  # by the shop's clock
    status: Status
    items: list[Item]
    complete: bool = True  # False if the shop left items out of the event
    since: datetime | None  # the current billing period, which need not be paid yet
    until: datetime | None
    ending: bool  # the subscription is cancelled or paused when this period ends

    def as_note(self, subscription: object, rank: int) -> ShopNote:
        fields = self.model_dump(mode="json")
        return reports.note(NoteKind.SNAPSHOT, subscription, rank=rank, **fields)


def among(notes: Sequence[ShopNote]) -> Snapshot | None:
    found = (Snapshot(**note.data) for note in notes if note.kind == NoteKind.SNAPSHOT)
    return next(found, None)
