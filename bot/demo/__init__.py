"""`license-desk demo`: the story. Its people are made up; everything that answers them is real."""

import tempfile
from datetime import timedelta
from pathlib import Path

from pydantic import SecretStr

from bot.demo import shop
from bot.demo.stage import PRODUCT, Calendar, Stage
from bot.loopback import LocalTelegram, Message, User
from bot.service import serving
from bot.settings import Settings
from licensing.admin import catalog_edits, signing_keys
from licensing.desk import CATALOG_FILE, open_desk
from licensing.keys.file_verification import verify
from licensing.licenses import grants
from licensing.work import ITSELF

_SECOND_PRODUCT = """
[products.notes]
name = "Notes"
app_ids = ["com.example.notes"]
license_format = "paseto"
open_url = "https://example.com/notes#{license}"
plans.trial = { days = 14, type = "pro", features = { sync = true } }
"""


async def play() -> None:
    folder = Path(tempfile.mkdtemp(prefix="license-desk-demo-"))
    calendar = Calendar()
    print("A real desk, talking to a stand-in for Telegram on this machine.")
    async with LocalTelegram() as telegram, open_desk(folder / "data", clock=calendar) as desk:
        admin = telegram.user(name="Admin")
        customer = telegram.user(name="Customer", username="customer")
        farmer = telegram.user(name="Farmer")
        # Built without reading the environment, which may name a real bot and real data.
        settings = Settings.model_construct(
            bot_token=SecretStr(telegram.token),
            telegram_api_url=telegram.url,
            send_rate=0,
            http_port=0,
            backup_keep=0,
            stripe_webhook_secret=SecretStr(shop.SECRET),
            admin_ids=(admin.id,),
        )
        stage = Stage(desk, telegram, calendar, folder)
        async with serving(desk, settings) as port:
            await _trial(stage, customer)
            key = await _key(stage, customer)
            await _trial_farming(stage, farmer)
            await _unblocking(stage, admin, farmer)
            await _extension(stage, admin, customer, key)
            await _reminder(stage, customer)
            await _revocation(stage, admin, customer, key)
            await _purchase(stage, farmer)
            await _card_sale(stage, admin, port)
            await _paseto_app(stage, customer)
            await _figures(stage, admin)
    stage.scene("The end")
    print(f"The requests, the licenses and the desk's own data are in {folder}")


async def _trial(stage: Stage, customer: User) -> None:
    stage.scene("A request becomes a trial")
    stage.types(customer, "/start")
    await stage.answer_to(customer, expecting="Hello")
    stage.shares_request(customer, "customer-phone")
    _check_file(stage, await stage.answer_to(customer, expecting="trial"))


async def _key(stage: Stage, customer: User) -> str:
    stage.scene("A key brings a paid license")
    async with stage.desk.work() as work:
        key = grants.grant(work, product=PRODUCT, plan="monthly").key
    stage.types(customer, key.lower())
    await stage.answer_to(customer, expecting="now yours")
    _check_file(stage, await stage.answer_to(customer, expecting="Monthly"))
    return key


async def _trial_farming(stage: Stage, farmer: User) -> None:
    stage.scene("A trial farmer is refused")
    for number, expected in enumerate(["Here is", "Here is", "can't start"], start=1):
        stage.shares_request(farmer, f"emulator-{number}")
        await stage.answer_to(farmer, expecting=expected)


async def _unblocking(stage: Stage, admin: User, farmer: User) -> None:
    stage.scene("The third attempt blocks the device, and an admin relents")
    for _ in range(2):
        await stage.time_passes(timedelta(minutes=65), "An hour later")
        stage.shares_request(farmer, "emulator-3")
        await stage.answer_to(farmer, expecting="can't start", quietly=True)
    await stage.answer_to(admin, expecting="blocked")
    stage.types(admin, f"/unblock {stage.hash_of('emulator-3')[:10]}")
    await stage.answer_to(admin, expecting="Unblocked")
    await stage.answer_to(farmer, expecting="no longer blocked")


async def _extension(stage: Stage, admin: User, customer: User, key: str) -> None:
    stage.scene("An admin extends a license")
    stage.types(admin, f"/extend {key[:9]} 2w")
    await stage.answer_to(admin, expecting="now valid")
    await stage.answer_to(customer, expecting="extended")
    await stage.answer_to(customer, expecting="fresh file")


async def _reminder(stage: Stage, customer: User) -> None:
    stage.scene("The end draws near")
    await stage.time_passes(timedelta(days=41), "41 days later")
    await stage.answer_to(customer, expecting="ends in 3 days")


async def _revocation(stage: Stage, admin: User, customer: User, key: str) -> None:
    stage.scene("An admin revokes it")
    stage.types(admin, f"/revoke {key} chargeback")
    await stage.answer_to(admin, expecting="still work offline")
    await stage.answer_to(customer, expecting="revoked")


async def _purchase(stage: Stage, buyer: User) -> None:
    stage.scene("The farmer's trials are over, and they buy")
    await stage.answer_to(buyer, expecting="ended")
    stage.presses(buyer, "See plans")
    await stage.answer_to(buyer, expecting="accept")
    stage.presses(buyer, "Yearly")
    await stage.answer_to(buyer, expecting="365 days")
    stage.show(buyer.name, f"(pays {(await buyer.pay()).amount} ⭐)")
    await stage.answer_to(buyer, expecting="Thank you")
    _check_file(stage, await stage.answer_to(buyer, expecting="Yearly"))


async def _card_sale(stage: Stage, admin: User, port: int) -> None:
    stage.scene("Somebody with no Telegram pays by card")
    await catalog_edits.save_plan(
        stage.desk, ITSELF, PRODUCT, "yearly", {"shop_ids": shop.LINK}, {"shop_ids": ""}
    )
    for caption in ("checkout.session.completed, 49.00 USD", "(the same event again)"):
        stage.show("Stripe", caption)
        await shop.report_sale(port, "buyer@example.com")
    await stage.answer_to(admin, expecting="pass the key on")


async def _paseto_app(stage: Stage, customer: User) -> None:
    stage.scene("A second product: a Flutter app on PASETO")
    with (stage.desk.folder / CATALOG_FILE).open("a", encoding="utf-8") as catalog:
        catalog.write(_SECOND_PRODUCT)
    async with stage.desk.look() as work:
        stage.show("App", f"Embeds {signing_keys.public_text(work, 'notes')}")
    stage.pastes(customer, stage.request_of("customer-phone", "notes").decode())
    reply = await stage.answer_to(customer, expecting="Notes trial")
    stage.show(customer.name, f"(presses “{reply.buttons[0].label}”)")
    _check_license(stage, (reply.buttons[0].url or "").partition("#")[2].encode(), "notes")


async def _figures(stage: Stage, admin: User) -> None:
    stage.scene("The figures")
    stage.types(admin, "/stats 1y")
    await stage.answer_to(admin, expecting="New licenses")
    await stage.answer_to(admin, expecting="Active devices")


def _check_file(stage: Stage, message: Message) -> None:
    _check_license(stage, message.file or b"", PRODUCT)


def _check_license(stage: Stage, content: bytes, product: str) -> None:
    file = verify(stage.desk.keyring, content)
    if file.product != product or file.ends_at <= stage.calendar():
        raise RuntimeError("the app would not accept this file")
    unlocked = ", ".join(name for name, on in file.features.items() if on)
    stage.show("App", f"Signature verified. Type “{file.tier}”, with {unlocked}.")
