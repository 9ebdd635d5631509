"""Downloads and uploads, with their limits."""

import pytest
from aiogram.exceptions import TelegramBadRequest, TelegramEntityTooLarge
from aiogram.types import BufferedInputFile
from aiohttp import ClientResponseError

from bot.loopback.files import MAX_DOWNLOAD
from bot.loopback.wire import MAX_UPLOAD


def attach(user, content):
    return user.send_file(content)["message"]["document"]["file_id"]


async def test_a_download_succeeds_once_its_failures_are_used_up(telegram, bot, user):
    file_id = attach(user, b"request")
    telegram.fail("getFile", 400)
    telegram.fail("download", 502)
    with pytest.raises(TelegramBadRequest, match="temporarily unavailable"):
        await bot.download(file_id)
    with pytest.raises(ClientResponseError):
        await bot.download(file_id)
    assert (await bot.download(file_id)).read() == b"request"
    assert telegram.calls[-1].method == "download"


async def test_huge_and_unknown_files_cannot_be_fetched(bot, user):
    with pytest.raises(TelegramBadRequest, match="file is too big"):
        await bot.get_file(attach(user, bytes(MAX_DOWNLOAD + 1)))
    with pytest.raises(TelegramBadRequest, match="invalid file_id"):
        await bot.get_file("nonsense")


@pytest.mark.parametrize(
    ("name", "shown"),
    [("app.lic", "app.lic"), ("a:b?c.lic", "a b c.lic"), ("x" * 70 + ".lic", "x" * 64 + ".lic")],
)
async def test_a_document_arrives_whole_under_a_cleaned_name(bot, user, name, shown):
    await bot.send_document(user.id, BufferedInputFile(b"\0\r\n\xff", name), caption="Yours")
    [message] = user.messages
    assert (message.file, message.file_name, message.text) == (b"\0\r\n\xff", shown, "Yours")


async def test_a_photo_can_be_sent_again_by_its_id(bot, user):
    sent = await bot.send_photo(user.id, BufferedInputFile(b"png", "chart.png"))
    await bot.send_photo(user.id, sent.photo[0].file_id)
    assert [message.file for message in user.messages] == [b"png", b"png"]


async def test_empty_files_huge_files_and_long_captions_are_refused(bot, user):
    with pytest.raises(TelegramBadRequest, match="must be non-empty"):
        await bot.send_document(user.id, BufferedInputFile(b"", "a.lic"))
    with pytest.raises(TelegramEntityTooLarge):
        await bot.send_document(user.id, BufferedInputFile(bytes(MAX_UPLOAD + 1), "a.lic"))
    with pytest.raises(TelegramBadRequest, match="caption is too long"):
        await bot.send_document(user.id, BufferedInputFile(b"x", "a.lic"), caption="x" * 1025)
