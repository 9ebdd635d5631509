"""The customer's portal, at /account."""

from web.portal import devices, licenses, reminders, sign_in, sites, support, teams

ROUTERS = (
    sign_in.open_router,
    sign_in.router,
    licenses.open_router,
    licenses.router,
    devices.router,
    sites.router,
    teams.router,
    support.router,
    reminders.router,
    reminders.one_click_router,
)
