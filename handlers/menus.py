"""The command menus that Telegram shows. They are only hints, and grant nothing."""

from db.queries import customers
from db.queries.outbox import NO_CHAT
from db.tables import Customer
from handlers.chat import enqueue
from handlers.replies import Call, texts_in
from licensing.messages.languages import DEFAULT, LANGUAGES
from licensing.work import Work

COMMANDS = (
    *("start", "licenses", "buy", "portal", "support"),
    *("language", "help", "terms", "paysupport"),
)
ADMIN_COMMANDS = (
    *("find", "pending", "stats", "grant", "extend", "edit"),
    *("revoke", "suspend", "resume", "rekey"),
    *("unblock", "block", "ban", "unban", "refund", "account", "data", "erase"),
    *("export", "reload", "apply", "panel", "stuck"),
)


async def publish(work: Work) -> None:
    for language in LANGUAGES:
        params: dict[str, object] = {"commands": _described(COMMANDS, language)}
        if language != DEFAULT:
            params["language_code"] = language[:2]  # menus know no scripts or regions
        enqueue(work, NO_CHAT, Call("setMyCommands", params))
    for admin in await customers.admins(work.session):
        publish_for(work, admin)


def publish_for(work: Work, customer: Customer) -> None:
    if customer.admin and customer.telegram_id:
        commands = _described(ADMIN_COMMANDS + COMMANDS, customer.language)
        call = Call("setMyCommands", {"commands": commands, **_scope(customer)})
        enqueue(work, NO_CHAT, call)


def withdraw(work: Work, former_admin: Customer) -> None:
    enqueue(work, NO_CHAT, Call("deleteMyCommands", _scope(former_admin)))


def _scope(customer: Customer) -> dict[str, object]:
    return {"scope": {"type": "chat", "chat_id": customer.telegram_id}}


def _described(commands: tuple[str, ...], language: str) -> list[dict[str, str]]:
    texts = texts_in(language)
    return [{"command": name, "description": texts.plain(f"menu-{name}")} for name in commands]
