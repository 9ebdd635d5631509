"""The command menus that Telegram shows. They are only hints, and grant nothing."""

from db.queries import customers
from db.queries.outbox import NO_CHAT
from db.tables import Customer
from handlers import admin
from handlers.chat import enqueue
from handlers.replies import Call, texts_in
from licensing.messages.languages import DEFAULT, LANGUAGES
from licensing.roles import allows
from licensing.work import Work

COMMANDS = (
    *("start", "licenses", "buy", "portal", "support"),
    *("language", "help", "terms", "paysupport"),
)
ADMIN_COMMANDS = (
    *("find", "pending", "stats", "grant", "extend", "edit"),
    *("revoke", "suspend", "resume", "rekey"),
    *("unblock", "block", "ban", "unban", "refund", "account", "data", "erase"),
    *("export", "reload", "apply", "panel", "stuck", "staff"),
)


async def publish(work: Work) -> None:
    for language in LANGUAGES:
        params: dict[str, object] = {"commands": _described(COMMANDS, language)}
        if language != DEFAULT:
            params["language_code"] = language[:2]  # menus know no scripts or regions
        enqueue(work, NO_CHAT, Call("setMyCommands", params))
    for each in await customers.admins(work.session):
        publish_for(work, each)


def commands_of(customer: Customer) -> tuple[str, ...]:
    """The admins' commands that this customer's role allows, if they have one."""
    needed = admin.commands()
    return tuple(name for name in ADMIN_COMMANDS if allows(customer.staff_role, needed[name]))


async def follow_role(work: Work, chat_id: int) -> None:
    if (customer := await customers.by_telegram_id(work.session, chat_id)) is None:
        return
    if customer.admin:
        publish_for(work, customer)
    else:
        withdraw(work, customer)


def publish_for(work: Work, customer: Customer) -> None:
    if customer.admin and customer.telegram_id:
        commands = _described(commands_of(customer) + COMMANDS, customer.language)
        call = Call("setMyCommands", {"commands": commands, **_scope(customer)})
        enqueue(work, NO_CHAT, call)


def withdraw(work: Work, former_admin: Customer) -> None:
    enqueue(work, NO_CHAT, Call("deleteMyCommands", _scope(former_admin)))


def _scope(customer: Customer) -> dict[str, object]:
    return {"scope": {"type": "chat", "chat_id": customer.telegram_id}}


def _described(commands: tuple[str, ...], language: str) -> list[dict[str, str]]:
    texts = texts_in(language)
    return [{"command": name, "description": texts.plain(f"menu-{name}")} for name in commands]
