"""The spinner on a pressed button. Its alert reaches somebody even in a chat where the bot cannot write."""

import asyncio

from aiogram import Bot

from bot.telegram.errors import best_effort
from calc.model.text import shorten

_ALERT_LIMIT = 200
_LONGEST_SPIN = 2


class Spinner:
    def __init__(self, bot: Bot, query_id: str) -> None:
        self._bot, self._query_id = bot, query_id
        self._is_stopped = False
        self._timer: asyncio.Task[None] | None = None

    async def stop(self, alert: str = "") -> bool:
        """False if it has stopped already, or the press is too old: then no alert is shown."""
        if self._is_stopped:
            return False
        self._is_stopped = True
        with best_effort():
            text = shorten(alert, _ALERT_LIMIT) or None
            return await self._bot.answer_callback_query(self._query_id, text, show_alert=bool(text))
        return False

    def stop_soon(self) -> None:
        self._timer = self._timer or asyncio.create_task(self._stop_in_time())

    async def _stop_in_time(self) -> None:
        await asyncio.sleep(_LONGEST_SPIN)
        await self.stop()
