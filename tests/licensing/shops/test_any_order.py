"""However a shop's events are shuffled and repeated, they come to the same."""

import json
import random

import pytest

from db.tables import Approval, License, Payment, ShopEvent
from licensing.licenses.standing import is_good
from licensing.shops import inbox
from tests.harness.databases import rows
from tests.harness.office import edit_catalog
from tests.harness.shops import SOLD_IN_SHOPS, SUBSCRIBED_IN_SHOPS, Paddle, Stripe

# Each story's events, the days left on its good licenses, and the money that was kept.
STRIPE = {
    "sale": (lambda s: [s.checkout(), s.checkout()], [365], 4900),
    "refund": (lambda s: [s.checkout(), s.refund(amount=100, full=False), s.refund()], [], 0),
    "part": (
        lambda s: [s.checkout(), *(s.refund(amount=n, full=False) for n in (100, 300))],
        [365],
        4600,
    ),
    "two sales": (lambda s: [s.checkout(), s.checkout("cs_2"), s.refund()], [365], 4900),
    "dispute": (lambda s: [s.checkout(), s.dispute()], [], 0),
    "won": (lambda s: [s.checkout(), s.dispute(), s.dispute(status="won")], [365], 4900),
    "lost": (lambda s: [s.checkout(), s.dispute(), s.dispute(status="lost")], [], 0),
    "two, one disputed": (lambda s: [s.checkout(), s.checkout("cs_2"), s.dispute()], [365], 4900),
    "periods": (
        lambda s: [
            s.subscribed(),
            *(s.invoice(f"in_{n}", n, "price_x") for n in (30, 61, 92)),
            s.invoice_payment("in_92"),
            s.refund("in_92", 900),
            s.ended(),
        ],
        [61],
        1800,
    ),
    "first period refunded": (
        lambda s: [
            s.invoice("in_1", 30, old_shape=True),
            s.invoice("in_2", 61),
            s.refund("in_1", 900),
        ],
        [61],
        900,
    ),
}
PADDLE = {
    "buyer": (lambda p: [p.customer(), p.transaction()], [365], 4900),
    "parts": (
        lambda p: [
            p.customer(),
            p.transaction(),
            p.adjustment(total=4000),
            p.adjustment(total=900, id="adj_2"),
        ],
        [],
        0,
    ),
    "rejected": (
        lambda p: [
            p.customer(),
            p.transaction(),
            p.adjustment(status="pending_approval"),
            p.adjustment(status="rejected"),
        ],
        [365],
        4900,
    ),
    "chargeback": (lambda p: [p.customer(), p.transaction(), p.adjustment("chargeback")], [], 0),
    "reversed": (
        lambda p: [
            p.customer(),
            p.transaction(),
            p.adjustment("chargeback"),
            p.adjustment("chargeback_reverse", id="adj_2"),
        ],
        [365],
        4900,
    ),
    "renewals": (
        lambda p: [
            p.customer(),
            p.transaction(days=30),
            p.transaction("txn_2", days=61, origin="subscription_recurring"),
            p.ended(),
        ],
        [61],
        9800,
    ),
}
STORIES = [(Stripe, each) for each in STRIPE.values()] + [
    (Paddle, each) for each in PADDLE.values()
]


@pytest.mark.parametrize(("kind", "story"), STORIES, ids=[*STRIPE, *PADDLE])
async def test_any_order(desk, clock, kind, story):
    await edit_catalog(desk, "[products.planner.plans.yearly]", SOLD_IN_SHOPS)
    await edit_catalog(desk, "[products.planner.plans.monthly]", SUBSCRIBED_IN_SHOPS)
    tell, days, kept = story
    for seed in range(6):
        chance, events = random.Random(seed), tell(kind(None, clock))
        events += chance.choices(events, k=2)
        chance.shuffle(events)
        before = {each.id for table in (License, Payment) for each in await rows(desk, table)}
        for event in events:
            await inbox.accept(desk, kind.name, _apart(event, seed))

        made = [each for each in await rows(desk, License) if each.id not in before]
        good = [each for each in made if is_good(each, clock())]
        assert [(each.ends_at - clock()).days for each in good] == days, seed
        paid = [each for each in await rows(desk, Payment) if each.id not in before]
        undisputed = [each for each in paid if each.dispute in (None, "won")]
        assert sum(each.amount - each.amount_refunded for each in undisputed) == kept, seed
    assert all(each.decided_at for each in await rows(desk, Approval))
    assert not any(each.error for each in await rows(desk, ShopEvent))


def _apart(event, seed):
    """The same story, of another buyer."""
    text = json.dumps(event).replace("ann@", f"ann{seed}@")
    for prefix in ("cs_", "in_", "sub_", "txn_", "ctm_"):
        text = text.replace(f'"{prefix}', f'"{prefix}{seed}').replace(
            f'"pi_{prefix}', f'"pi_{prefix}{seed}'
        )
    return text.encode()
