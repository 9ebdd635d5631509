"""What a product costs, and where to buy it."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from licensing.catalog import TRIAL, Plan
from licensing.errors import Code
from licensing.sales import pay_links
from licensing.sales.offers import CURRENCY
from web.api.shapes import ProductSlug, Success, documented, success
from web.visit import Caller

router = APIRouter(prefix="/api/v1/{product}", tags=["Buying"])

Asked = Annotated[str, Query(max_length=128)]


class Price(BaseModel):
    name: str
    duration: int | None = Field(description="In days; null for a lifetime.")
    price: int | float | None
    currency: str | None = Field(description="XTR is Telegram Stars.")
    stars: int | None
    max_devices: int
    features: list[str]
    description: str | None
    max_domains: int
    max_usage: int | None
    checkout_url: str | None


class Pricing(BaseModel):
    product: str
    purchase_url: str | None
    plans: dict[str, Price]


class PurchaseUrl(BaseModel):
    url: str | None = Field(description="Null with no shop_url, until the bot has run once.")
    plan: str | None


@router.get("/pricing", **documented(Success[Pricing], Code.PRODUCT_NOT_FOUND))
async def pricing(product: ProductSlug, visit: Caller) -> Response:
    """The paid plans."""
    async with visit.look() as work:
        plans = work.catalog.product(product).plans
        prices = {
            name: _price(name, plan)
            for name, plan in plans.items()
            if name != TRIAL and not plan.hidden
        }
        url = await pay_links.to_buy(work, product)
    return success(Pricing(product=product, purchase_url=url, plans=prices))


@router.get(
    "/purchase-url", **documented(Success[PurchaseUrl], Code.PRODUCT_NOT_FOUND, Code.PLAN_NOT_FOUND)
)
async def purchase_url(
    product: ProductSlug, visit: Caller, plan: Asked = "", machine_id: Asked = ""
) -> Response:
    """The product's shop or, if it has none, a link that opens the plan in the bot."""
    async with visit.look() as work:
        work.catalog.product(product)
        if chosen := plan.strip() or None:
            work.catalog.plan(product, chosen)
        url = await pay_links.to_buy(work, product, chosen, machine_id.strip())
    return success(PurchaseUrl(url=url, plan=chosen))


def _price(name: str, plan: Plan) -> Price:
    in_stars = plan.price is None
    return Price(
        name=plan.name or name,
        duration=plan.days,
        price=plan.stars if in_stars else plan.price,
        currency=(CURRENCY if plan.stars else None) if in_stars else plan.currency,
        stars=plan.stars,
        max_devices=plan.seats,
        features=[feature for feature, value in plan.features.items() if value],
        description=plan.description,
        max_domains=plan.domains,
        max_usage=plan.max_usage,
        checkout_url=plan.checkout_url,
    )
