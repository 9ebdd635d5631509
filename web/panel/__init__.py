"""The admin panel. Every action calls the operation that chat calls."""

from web.panel import (
    cases,
    catalog_forms,
    checklist,
    customers,
    devices,
    imports,
    licenses,
    lists,
    new_license,
    overview,
    products,
    sign_in,
    webhooks,
)
from web.panel.staff import alerts, roster

# A fixed path comes before a pattern that would take it. The lists' would take any page's name.
_TOPICS = (
    *(overview, checklist, new_license, licenses, devices, customers, cases),
    *(catalog_forms, products, imports, webhooks, roster, alerts, lists),
)
ROUTERS = [sign_in.open_router, sign_in.router, *(topic.router for topic in _TOPICS)]
