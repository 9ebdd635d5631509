"""/block and /unblock for a device, /ban and /unban for an account."""

from aiogram import Router

from db.tables import Customer, Device
from handlers.admin.verbs import act, acts, choices, verb
from handlers.chat import Chat
from licensing.admin import blocks
from licensing.catalog import TRIAL
from licensing.roles import Permission, needs

router = Router(name="blocks")


@verb("block", Device, router)
@needs(Permission.CUSTOMERS)
async def block(chat: Chat, device: Device, reason: str) -> None:
    await blocks.block(chat.work, device=device, reason=reason)
    chat.say("admin-blocked", [[act(chat, "unblock", device)]], device=device.label)


@verb("unblock", Device, router)
@needs(Permission.ASSIST)
async def unblock(chat: Chat, device: Device, _: str) -> None:
    cleared = await blocks.unblock(chat.work, device=device)
    product = chat.work.catalog.products.get(device.product)
    offer = acts(chat, ["trial"], device) if product and TRIAL in product.plans else []
    chat.say("admin-unblocked", [offer], device=device.label, cleared=cleared)


@verb("trial", Device)
@needs(Permission.LICENSES)
async def grant_trial(chat: Chat, device: Device, _: str) -> None:
    told = await blocks.allow_trial(chat.work, device=device)
    chat.say("admin-trial-granted", device=device.label, customer=told.label if told else None)


@verb("ban", Customer, router)
@needs(Permission.CUSTOMERS)
async def ban(chat: Chat, customer: Customer, reason: str) -> None:
    blocks.ban(chat.work, customer=customer, reason=reason)
    chat.say("admin-banned", [[act(chat, "unban", customer)]], customer=customer.label)


@verb("ask-ban", Customer)
@needs(Permission.CUSTOMERS)
async def confirm_ban(chat: Chat, customer: Customer, _: str) -> None:
    yes = choices(chat, "ban", [(chat.texts.plain("button-ban-sure"), customer, "")])
    chat.say("admin-ban-sure", [yes], customer=customer.label)


@verb("unban", Customer, router)
@needs(Permission.CUSTOMERS)
async def unban(chat: Chat, customer: Customer, _: str) -> None:
    await blocks.readmit(chat.work, customer=customer)
    chat.say("admin-unbanned", customer=customer.label)
