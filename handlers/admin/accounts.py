"""/account, /data and /erase: accounts, their subscriptions, and what is held on them."""

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.types import Message

from db.tables import Customer, License
from handlers.admin.grant import say_given
from handlers.admin.verbs import choices, offer_latest, offer_or_run, run, verb
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Reply, column
from licensing.admin import license_changes, plan_names
from licensing.licenses import end_dates
from licensing.people import accounts, key_mails, linking
from licensing.people.accounts import account_of
from licensing.privacy import erasure, personal_data
from licensing.roles import Permission, needs

router = Router(name="accounts")


@router.message(command("account"))
@needs(Permission.CUSTOMERS)
async def account(_: Message, command: CommandObject, chat: Chat) -> None:
    first, *words = (command.args or "").split() or [""]
    match first.lower(), words:
        case "create", [email, *name]:
            made = await accounts.create(chat.work, email=email, name=" ".join(name))
            chat.say(
                "admin-password-link",
                email=made.email,
                link=accounts.password_link(chat.work, made),
            )
        case "reset" | "disable" | "enable" | "unlink" as action, [email]:
            await run(chat, action, str((await accounts.with_email(chat.work, email)).id), "")
        case "email", [email, new]:
            customer = await accounts.with_email(chat.work, email)
            await key_mails.mend_address(chat.work, customer=customer, email=new)
            chat.say("admin-email-changed", email=customer.email)
        case "grant", [email, *named] if sold := plan_names.plan_in(
            chat.work.catalog, " ".join(named)
        ):
            await _grant(chat, email, *sold[:2])
        case "extend", [email, span]:
            await _on_subscription(chat, "extend", email, span)
        case "shorten", [email, span]:
            await _on_subscription(chat, "extend", email, end_dates.backward(span))
        case "cancel", [email, *reason]:
            await _on_subscription(chat, "cancel", email, " ".join(reason))
        case _:
            await offer_latest(chat, "show-customer", "usage-account")


@verb("reset", Customer)
@needs(Permission.CUSTOMERS)
async def reset_password(chat: Chat, customer: Customer, _: str) -> None:
    link = await accounts.reset_password(chat.work, customer=customer)
    chat.say("admin-password-link", email=account_of(customer).email, link=link)


@verb("send-key", License)
@needs(Permission.ASSIST)
async def send_key(chat: Chat, license: License, _: str) -> None:
    owner = await key_mails.send_again(chat.work, license)
    chat.say("admin-key-queued", customer=owner.label)


@verb("disable", Customer)
@needs(Permission.CUSTOMERS)
async def disable(chat: Chat, customer: Customer, _: str) -> None:
    await accounts.set_disabled(chat.work, customer=customer, disabled=True)
    chat.say("admin-account-set", email=account_of(customer).email, disabled=True)


@verb("enable", Customer)
@needs(Permission.CUSTOMERS)
async def enable(chat: Chat, customer: Customer, _: str) -> None:
    await accounts.set_disabled(chat.work, customer=customer, disabled=False)
    chat.say("admin-account-set", email=account_of(customer).email, disabled=False)


@verb("unlink", Customer)
@needs(Permission.CUSTOMERS)
async def unlink(chat: Chat, customer: Customer, _: str) -> None:
    label = (customer.chat or customer).label
    account = await linking.unlink(chat.work, customer=customer)
    chat.say("admin-unlinked", email=account.email, customer=label)


@verb("data", Customer, router)
@needs(Permission.DATA)
async def send_data(chat: Chat, customer: Customer, _: str) -> None:
    file = await personal_data.export(chat.work, customer)
    chat.send(Reply(chat.texts("admin-data", customer=customer.label), file=file))


@verb("erase", Customer, router)
@needs(Permission.DATA)
async def confirm_erasure(chat: Chat, customer: Customer, _: str) -> None:
    options = [
        (chat.texts.plain("button-erase-sure", revoke=bool(how)), customer, how)
        for how in ("", "revoke")
    ]
    chat.say(
        "admin-erase-sure", column(choices(chat, "erase-now", options)), customer=customer.label
    )


@verb("erase-now", Customer)
@needs(Permission.DATA)
async def erase(chat: Chat, customer: Customer, how: str) -> None:
    await erasure.erase(chat.work, customer=customer, revoke=bool(how))
    chat.replace(Reply(chat.texts("admin-erased", revoke=bool(how))))


async def _grant(chat: Chat, email: str, product: str, plan: str) -> None:
    customer = await accounts.found_or_made(chat.work, email)
    license = await license_changes.subscribe(
        chat.work, product=product, plan=plan, customer=customer
    )
    say_given(chat, license, customer)


async def _on_subscription(chat: Chat, name: str, email: str, words: str) -> None:
    owned = await accounts.owned_licenses(chat.work, await accounts.with_email(chat.work, email))
    if owned:
        await offer_or_run(chat, name, accounts.current(chat.work, owned), words)
    else:
        chat.say("admin-no-subscription", email=email)
