"""Who runs a group. The answers are read raw: aiogram refuses an admin whose server lacks the newest rights."""

from typing import Any

from aiogram import Bot
from aiogram.exceptions import TelegramBadRequest
from aiogram.methods import TelegramMethod

from bot.telegram.updates import dig


class _GetMember(TelegramMethod[dict[str, Any]]):
    __returning__ = dict[str, Any]
    __api_method__ = "getChatMember"

    chat_id: int
    user_id: int


class _GetAdmins(TelegramMethod[list[Any]]):
    __returning__ = list[Any]
    __api_method__ = "getChatAdministrators"

    chat_id: int


async def is_admin(bot: Bot, chat_id: int, person: int) -> bool | None:
    """None where Telegram will not tell."""
    try:
        return (await bot(_GetMember(chat_id=chat_id, user_id=person))).get("status") in ("creator", "administrator")
    except TelegramBadRequest:
        pass  # Where members are hidden, only an admin may ask about one.
    try:
        return any(dig(one, "user", "id") == person for one in await bot(_GetAdmins(chat_id=chat_id)))
    except TelegramBadRequest:
        return None
