import asyncio
import re
from email.header import decode_header, make_header
from email.message import EmailMessage

import pytest
from aiosmtpd.smtp import AuthResult

from bot.ops.doctor import examine
from bot.sending.courier import Courier, NotSent
from bot.sending.mail import Mail
from bot.sending.smtp import Connection, Server
from bot.settings import Settings, load_settings
from db.tables import Customer, Event, License, Outgoing
from licensing.errors import SetupError
from tests.harness.certificates import self_signed, serving_with
from tests.harness.databases import one, rows
from tests.harness.mailbox import SENDER, Mailbox
from tests.harness.office import edit_catalog, until
from tests.harness.shops import BUYER, SHOP_SETTINGS, SOLD_IN_SHOPS, Stripe


async def actions(desk):
    return [each.action for each in await rows(desk, Event)]


async def test_an_account_hears_of_its_password_its_key_and_each_change(desk, admin, mailbox):
    await admin.says(f"/account create {BUYER} Ann")
    assert (await mailbox.next()).link("/password/")
    await admin.says(f"/account grant {BUYER} planner yearly")
    key = (await one(desk, License)).key
    assert any(key in letter.text for letter in mailbox.unread())
    for command, words in (("extend", "extended"), ("suspend", "on hold"), ("resume", "restored")):
        await admin.says(f"/{command} {key} 5d")
        letter = await mailbox.next()
        assert words in letter.text
        assert " /" not in letter.text  # no chat command
    assert all(not each.data for each in await rows(desk, Outgoing))


async def test_a_reminder_is_noted_once_sent_and_can_be_turned_off(
    desk, office, stripe, mailbox, clock
):
    await stripe.sells()
    await mailbox.next()
    clock.advance(days=359)
    await office.sweep()
    letter = await mailbox.next()
    assert f"\r\nList-Unsubscribe: <{letter.link('/reminders/')}>\r\n".encode() in letter.raw
    await office.settle()
    assert (await actions(desk)).count("reminded") == 1


async def test_with_mail_off_nobody_is_said_to_be_reminded(desk, office, admin, account, clock):
    clock.advance(days=28)
    await office.sweep()
    assert "reminded" not in await actions(desk)
    assert await rows(desk, Outgoing, channel="mail") == []


async def test_a_name_stays_text(stripe, mailbox):
    await stripe.sells(name='<b>"A", b@evil.example\r\nBcc: c@evil.example =?utf-8?q?=0A?= Ж')
    letter = await mailbox.next()
    [to] = letter.message["To"].addresses
    assert (letter.recipients, to.addr_spec, letter.message["Bcc"]) == ([BUYER], BUYER, None)
    assert to.display_name.startswith('<b>"A", b@evil.example Bcc')
    assert letter.raw.isascii()


async def test_a_passing_failure_is_retried_and_holds_up_nobody(office, stripe, mailbox, clock):
    mailbox.refusals = ["451 Try later"]
    await stripe.sells()
    await stripe.sells("bo@example.com")
    assert (await mailbox.next()).to == "bo@example.com"
    clock.advance(seconds=3)
    assert (await mailbox.next()).to == BUYER
    await office.settle()


@pytest.mark.expects_errors
async def test_a_final_failure_reaches_the_admins(desk, stripe, mailbox, admin):
    mailbox.refusals = ["550 No such user"]
    await stripe.sells()
    told = (await admin.hears()).text
    assert BUYER in told
    assert "550 No such user" in told
    assert "mailed" not in await actions(desk)


async def test_an_outage_is_told_once_and_loses_nothing(office, stripe, mailbox, admin, clock):
    await mailbox.__aexit__()
    await stripe.sells()
    for _ in range(8):
        await office.settle()
        clock.advance(minutes=31)
    assert (await admin.hears()).text.count("has been failing") == 1
    async with mailbox:
        clock.advance(hours=1)
        assert (await mailbox.next()).to == BUYER
        await office.settle()


async def test_mail_takes_over_when_the_chat_is_closed(desk, admin, alice, mailbox):
    license = await alice.buys_key()
    async with desk.work() as work:
        (await work.session.get(Customer, (await one(desk, License)).owner_id)).email = BUYER
    await admin.says(f"/extend {license.key} 1d")
    assert (mailbox.received, "extended" in (await alice.hears()).text) == ([], True)
    alice.user.block()
    await admin.says(f"/extend {license.key} 1d")
    assert "extended" in (await mailbox.next()).text


@pytest.mark.sqlite_only
async def test_a_kill_between_an_event_and_its_mail_loses_nothing(live_desk, shell):
    await edit_catalog(live_desk, "[products.planner.plans.yearly]", SOLD_IN_SHOPS)
    async with Mailbox() as mailbox:
        mailbox.refusals = ["451 Try later"] * 100
        settings = {"SMTP_URL": mailbox.url, "MAIL_FROM": SENDER}
        settings |= {name.upper(): value for name, value in SHOP_SETTINGS.items()}
        async with shell.running(**settings):  # which ends in SIGKILL
            serving = await until(lambda: re.search(r"Serving \S+:(\d+)", shell.log))
            await Stripe(lambda: serving[1], live_desk.clock).sells()
        mailbox.refusals = []
        async with shell.running(**settings):
            assert (await one(live_desk, License)).key in (await mailbox.next()).text


async def test_doctor_signs_in_to_the_server(folder):
    def checks(server, session, envelope, mechanism, login):
        return AuthResult(success=login.password == b"p@ss/w#rd", handled=False)

    async with Mailbox(authenticator=checks, auth_require_tls=False) as mailbox:
        for password, verdict in (
            ("p@ss/w#rd", "ok"),
            ("p%40ss%2Fw%23rd", "ok"),
            ("hunter2", "FAIL"),
        ):
            url = f"smtp://me@acme.example:{password}@127.0.0.1:{mailbox.port}"
            settings = Settings(
                smtp_url=url, mail_from=SENDER, data_dir=folder, public_url="https://a.example"
            )
            [found] = [each async for each in examine(settings) if each.topic == "mail"]
            assert (found.verdict, password in found.text) == (verdict, False)
        assert mailbox.received == []


async def test_no_password_goes_in_the_clear_beyond_loopback(monkeypatch):
    monkeypatch.setattr(Server, "is_loopback", False)
    async with Mailbox() as mailbox:
        with pytest.raises(NotSent, match="STARTTLS"):
            await Connection(Server.at(mailbox.url)).open()


@pytest.mark.parametrize(
    ("tls", "is_loopback"), [("tls_context", False), ("tls_context", True), ("implicit_tls", False)]
)
async def test_a_password_goes_only_to_a_trusted_certificate(
    monkeypatch, tmp_path, tls, is_loopback
):
    passwords, letter = [], EmailMessage()
    letter.set_content("Your key")
    letter.add_alternative("<p>Your key</p>", "html")

    def checks(server, session, envelope, mechanism, login):
        passwords.append(login.password)
        return AuthResult(success=True)

    monkeypatch.setattr(Server, "is_loopback", is_loopback)
    certificate = self_signed(tmp_path / "tls.pem")
    # aiosmtpd knows only of the TLS that it has started itself.
    options = {tls: serving_with(certificate), "auth_require_tls": tls == "tls_context"}
    async with Mailbox(authenticator=checks, **options) as mailbox:
        connection = Connection(Server.at(mailbox.url.replace("://", "://me:hunter2@")))
        with pytest.raises(NotSent, match="CERTIFICATE_VERIFY_FAILED") as refusal:
            await connection.send(letter, "sales@acme.example", BUYER)
        assert (refusal.value.final, passwords) == (False, [])
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        await connection.send(letter, "sales@acme.example", BUYER)
        await connection.close()
    assert (passwords, (await mailbox.next()).to) == ([b"hunter2"], BUYER)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"SMTP_URL": "smtp://u:hunter2@h"}, "needs MAIL_FROM"),
        ({"SMTP_URL": "http://u:hunter2@h", "MAIL_FROM": SENDER}, "SMTP_URL: expected smtp://"),
        ({"MAIL_FROM": "Acme"}, "MAIL_FROM: expected an address"),
        ({"EVENTS_URL": "https://a.example"}, "needs EVENTS_SECRET"),
        ({"EVENTS_SECRET": "hunter2"}, "24 to 64 bytes"),
    ],
)
def test_a_wrong_setting_is_named(monkeypatch, settings, cause):
    for name, value in settings.items():
        monkeypatch.setenv(name, value)
    with pytest.raises(SetupError, match=cause) as refusal:
        load_settings()
    assert "hunter2" not in str(refusal.value)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("step", "answer"),
    [
        ("refusals", "550 5.4.5 Daily user sending limit exceeded"),
        ("refusals", "550 5.1.0 <sales@acme.example>: Sender address rejected: User unknown"),
        ("refusals", "554 5.7.1 Relay access denied"),
        ("late_refusals", "550 The from address does not match a verified Sender Identity"),
        ("late_refusals", "554 Message rejected: Email address is not verified"),
        ("late_refusals", "554 5.2.252 SendAsDenied"),
    ],
)
async def test_a_refusal_of_the_sender_is_told_at_once_and_retried(
    desk, stripe, mailbox, admin, clock, step, answer
):
    setattr(mailbox, step, [answer])
    await stripe.sells()
    assert answer in (await admin.hears()).text
    clock.advance(minutes=1)
    assert (await one(desk, License)).key in (await mailbox.next()).text
    await admin.hears()


@pytest.mark.parametrize(
    "answer", ["550 5.1.1 <from@example.com>: The account does not exist", "550 User unknown"]
)
async def test_only_a_refusal_of_the_recipient_is_final(answer):
    async with Mailbox() as mailbox:
        mailbox.refusals, connection = [answer], Connection(Server.at(mailbox.url))
        with pytest.raises(NotSent) as refusal:
            await connection.send(EmailMessage(), "sales@acme.example", "from@example.com")
        await connection.close()
    assert refusal.value.final


@pytest.mark.sqlite_only
async def test_doctor_sends_a_test_mail_when_asked(shell):
    async with Mailbox() as mailbox:
        settings = {"SMTP_URL": mailbox.url, "MAIL_FROM": SENDER}
        mailbox.late_refusals = ["554 Email address is not verified"]
        refused = await shell("doctor", "--mail-to", BUYER, **settings)
        assert (refused.code, "FAIL mail: 554 Email address" in refused.out) == (1, True)
        assert "has taken a test mail" in await shell.ok("doctor", "--mail-to", BUYER, **settings)
        assert (await mailbox.next()).to == BUYER


@pytest.mark.sqlite_only
async def test_a_letter_that_hangs_holds_up_no_other(office, stripe, mailbox):
    mailbox.hangs = [release := asyncio.Event()]
    await stripe.sells()
    await stripe.sells("bo@example.com")
    assert (await asyncio.wait_for(mailbox.next(), 20)).to == "bo@example.com"
    release.set()
    assert (await mailbox.next()).to == BUYER
    await office.settle()


@pytest.mark.sqlite_only
async def test_a_domain_is_spelled_by_idna_2008_and_encoded_words_stay_short(stripe, mailbox):
    name = "Александра Константиновна Преображенская, старший бухгалтер"
    await stripe.sells("pat@straße.example", name=name, locale="ru")
    letter = await mailbox.next()
    assert letter.to == "pat@xn--strae-oqa.example"
    head = letter.raw.partition(b"\r\n\r\n")[0].decode("ascii")
    assert max(map(len, re.findall(r"=\?\S+\?=", head))) <= 75
    to = re.search(r"^To: (.*?)\r\n\S", head, re.DOTALL | re.MULTILINE)[1]
    assert str(make_header(decode_header(to))) == f"{name} <{letter.to}>"
    assert Server.at("smtp://straße.example").host == "xn--strae-oqa.example"


async def test_a_stop_just_after_a_mail_was_marked_sent_marks_nothing_twice(desk, mailbox, account):
    """The courier is cancelled during that commit, and so still remembers the outcome."""
    sent = (await rows(desk, Outgoing, channel="mail"))[0]
    courier = Courier(desk, Mail(desk, None, None))
    courier._outcomes[sent.id] = True
    await courier._stop()
    assert (await rows(desk, Outgoing, id=sent.id))[0].tries == sent.tries == 1
