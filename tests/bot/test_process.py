"""The real process: killed, stopped and started wrongly."""

import asyncio
import os
import pty
import sys
from collections import Counter

import pytest

from db.tables import License
from tests.harness.app import App
from tests.harness.databases import rows
from tests.harness.office import is_idle, until


async def test_sigkill_in_a_burst_loses_nothing_and_repeats_no_effect(shell, live_desk, telegram):
    app, users = App(live_desk), [telegram.user() for _ in range(150)]
    for user in users:
        user.send_file(app.request(str(user.id)))
    async with shell.running(telegram) as process:
        await until(lambda: sum(bool(user.messages) for user in users) >= 10, 90)
        process.kill()
    assert not all(user.messages for user in users)
    async with shell.running(telegram) as process:
        await until(lambda: all(user.messages for user in users), 90)
        await until(lambda: is_idle(live_desk, telegram))
        process.terminate()
        assert await process.wait() == 0
    for user in users:
        [content] = {message.file for message in user.messages}
        app.accept(content, str(user.id))
    owners = Counter(license.owner_id for license in await rows(live_desk, License))
    assert list(owners.values()) == [1] * len(users)
    assert telegram.token not in shell.log
    assert "Traceback" not in shell.log


async def test_a_clean_stop_in_a_burst_repeats_not_even_a_message(office, app):
    users = [office.telegram.user() for _ in range(80)]
    for user in users:
        user.send_file(app.request(str(user.id)))
    await until(lambda: any(user.messages for user in users))
    await office.start()
    await office.settle()
    assert [len(user.messages) for user in users] == [1] * len(users)


@pytest.mark.sqlite_only
async def test_a_wrong_token_is_named_in_the_log_and_ends_nothing(shell, telegram):
    async with shell.running(telegram, BOT_TOKEN="123456:" + "x" * 35) as process:
        await until(lambda: shell.log.count("does not accept this BOT_TOKEN") > 1, 90)
        assert process.returncode is None
    assert "Traceback" not in shell.log
    assert "xxxx" not in shell.log


@pytest.mark.sqlite_only
async def test_a_new_vendor_is_asked_for_the_token_and_it_is_saved(shell, telegram, tmp_path):
    (tmp_path / ".env").write_text("SEND_RATE=0\nBOT_TOKEN=\n", "utf-16")
    ours, theirs = pty.openpty()
    os.set_blocking(ours, False)
    screen = bytearray()

    def shows(words):
        try:
            screen.extend(os.read(ours, 4096))
        except BlockingIOError:
            return words in screen
        return False

    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "bot", "run"),
        env={**os.environ, **shell.env, "TELEGRAM_API_URL": telegram.url},
        **dict.fromkeys(("stdin", "stdout", "stderr"), theirs),
        start_new_session=True,
    )
    try:
        await until(lambda: shows(b"Paste the token"), 90)
        os.write(ours, b"1:mistyped\n")
        await until(lambda: shows(b"") and screen.count(b"Paste the token") == 2, 90)
        os.write(ours, f" {telegram.token}\n".encode())
        await until(lambda: shows(b"The bot is running"), 90)
    finally:
        process.kill()
        await process.wait()
        os.close(ours)
        os.close(theirs)
    assert b"BotFather" in screen
    assert telegram.token.encode() not in screen
    assert (tmp_path / ".env").read_text() == f"SEND_RATE=0\nBOT_TOKEN={telegram.token}\n"
    assert (tmp_path / ".env").stat().st_mode & 0o777 == 0o600


@pytest.mark.sqlite_only
async def test_the_demo_plays_through_and_touches_no_real_data(shell, folder, tmp_path):
    real = {"BOT_TOKEN": "1:real", "DATABASE_URL": "postgresql://127.0.0.1:9/real"}
    out = await shell.ok("demo", TMPDIR=str(tmp_path), **real)
    assert "Signature verified" in out
    assert not (folder / "keys").exists()
    assert list(tmp_path.glob("license-desk-demo-*/*.licensify"))
