"""What customers' buttons carry: 64 bytes that anyone can forge, so handlers check it all again."""

from typing import Annotated

from aiogram.filters.callback_data import CallbackData
from pydantic import Field

Id = Annotated[int, Field(ge=0, lt=2**63)]


class ChooseLanguage(CallbackData, prefix="lang"):
    language: str
