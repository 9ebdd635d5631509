"""The yardstick for files: an aiogram bot that only downloads each one and sends it back."""

import asyncio
import os

from aiogram import Bot, Dispatcher
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.types import BufferedInputFile, Message

dispatcher = Dispatcher()


@dispatcher.message()
async def echo(message: Message, bot: Bot) -> None:
    if message.document and (file := await bot.download(message.document)):
        await message.answer_document(BufferedInputFile(file.read(), "echo.bin"))


if __name__ == "__main__":
    server = TelegramAPIServer.from_base(os.environ["TELEGRAM_API_URL"])
    asyncio.run(dispatcher.start_polling(Bot(os.environ["BOT_TOKEN"], AiohttpSession(api=server))))
