"""The HTTP API. A route parses, calls an operation and words the result. See docs/api.md."""

from web.api import (
    accounts,
    admin,
    admin_customers,
    admin_members,
    devices,
    domains,
    requests,
    shop,
    trust,
    xman,
)

# Routes are tried in this order, so the busiest come first.
ROUTERS = [
    topic.router
    for topic in (
        devices,
        domains,
        accounts,
        requests,
        shop,
        trust,
        xman,
        admin,
        admin_customers,
        admin_members,
    )
]
