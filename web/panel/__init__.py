"""The admin panel. Every action calls the operation that chat calls."""

from web.panel import (
    cases,
    customers,
    devices,
    imports,
    licenses,
    lists,
    overview,
    products,
    sign_in,
)

# The lists come last, since their pattern would take any other page's name.
_TOPICS = (overview, licenses, devices, customers, cases, products, imports, lists)
ROUTERS = [sign_in.open_router, sign_in.router, *(topic.router for topic in _TOPICS)]
