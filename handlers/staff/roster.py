"""/staff."""

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.types import Message

from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Keyboard, Reply, column, command_button, fits_a_button, paragraphs
from licensing.roles import Permission, Role, needs
from licensing.staff import roster

router = Router(name="staff")

_SHOWN = 30


@router.message(command("staff", "admin"))
@needs(Permission.STAFF)
async def staff(_: Message, command: CommandObject, chat: Chat) -> None:
    work = chat.work
    match [word for word in (command.args or "").lower().split() if word != "--role"]:
        case ["add", account, role] if role in list(Role):
            added = await roster.add(work, account=account, role=Role(role))
            chat.say("admin-staff-added", person=added.label, role=role, link=added.link)
        case ["add", account]:
            chat.say("admin-staff-which-role", _choices(chat, account), person=account)
        case ["remove", account]:
            chat.say("admin-staff-removed", person=await roster.remove(work, account=account))
        case ["sales", "on" | "off" as choice]:
            await roster.hear_of_sales(work, wanted=choice == "on")
            chat.say("admin-sales-heard", wanted=choice == "on")
        case _:
            chat.send(await _everybody(chat))


async def _everybody(chat: Chat) -> Reply:
    texts, entries = chat.texts, await roster.entries(chat.work)
    lines = [
        texts("staff-line", person=each.label, role=each.role, source=each.source)
        for each in entries
    ]
    changes = {f"staff add {e.account}": e.label for e in entries if e.source != "settings"}
    hears = chat.customer.hears_sales
    sales = {f"staff sales {'off' if hears else 'on'}": texts.plain("button-sales", hears=hears)}
    keyboard = _buttons(dict(list(changes.items())[:_SHOWN]) | sales)
    return Reply(paragraphs("\n".join(lines), texts("usage-staff")), keyboard)


def _choices(chat: Chat, account: str) -> Keyboard:
    roles = {f"staff add {account} {role}": chat.texts.plain("role", role=role) for role in Role}
    return _buttons(roles | {f"staff remove {account}": chat.texts.plain("button-staff-remove")})


def _buttons(labels: dict[str, str]) -> Keyboard:
    """By command. One that is too long for a button is left to be typed."""
    return column([command_button(labels[line], line) for line in labels if fits_a_button(line)])
