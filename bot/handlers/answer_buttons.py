from aiogram.filters.callback_data import CallbackData

from bot.handlers.buttons import Id


class StepButton(CallbackData, prefix="o"):
    """Asks for one value of the task that its message is about."""


class TaskButton(CallbackData, prefix="t"):
    """Says which task the answers of message `sent_in` were for."""

    token: str
    deal_id: Id
    sent_in: Id
