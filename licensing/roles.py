"""What each role of the vendor's staff may do."""

from collections.abc import Callable
from enum import StrEnum
from typing import TypeVar

Entrance = TypeVar("Entrance", bound=Callable[..., object])


class Role(StrEnum):
    """The values are stored, so never change one."""

    OWNER = "owner"
    SUPPORT = "support"
    VIEWER = "viewer"


class Permission(StrEnum):
    READ = "read"  # licenses, customers, devices and their history
    FIGURES = "figures"  # statistics, revenue and payments
    ANSWER = "answer"  # what waits for an admin, and writing to customers
    ASSIST = "assist"  # release a seat, unblock a device, send a key again, add a few days
    KEYS = "keys"  # see a whole key
    LICENSES = "licenses"  # make, edit, extend without limit, and withdraw
    CUSTOMERS = "customers"  # accounts, their addresses and passwords; bans and blocks
    MONEY = "money"  # refunds, and payments that wait
    DATA = "data"  # exports, imports, backups and erasure
    SETUP = "setup"  # the catalog, the bot, the webhook and the desk's own health
    STAFF = "staff"  # staff and tokens


GRANTED = {
    Role.OWNER: frozenset(Permission),
    Role.SUPPORT: frozenset({Permission.READ, Permission.ANSWER, Permission.ASSIST}),
    Role.VIEWER: frozenset({Permission.READ, Permission.FIGURES}),
}


def allows(role: str | None, permission: Permission) -> bool:
    """Whether a member of staff with this stored role has the permission."""
    return role is not None and permission in GRANTED[Role(role)]


def needs(permission: Permission) -> Callable[[Entrance], Entrance]:
    """State what an admin's command, button, page or route needs.

    Its entrance hides it from other roles and refuses them. Whatever it changes is guarded by the
    operation as well, through `Work.require`.
    """

    def state(entrance: Entrance) -> Entrance:
        vars(entrance)["permission"] = permission
        return entrance

    return state


def needed_by(entrance: object) -> Permission:
    """One that states no permission is left to owners."""
    return getattr(entrance, "permission", Permission.STAFF)
