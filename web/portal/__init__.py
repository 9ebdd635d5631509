"""The customer's portal, at /account."""

from web.portal import devices, licenses, reminders, sign_in, sites, teams

ROUTERS = (
    sign_in.open_router,
    sign_in.router,
    licenses.open_router,
    licenses.router,
    devices.router,
    sites.router,
    teams.router,
    reminders.router,
    reminders.one_click_router,
)
