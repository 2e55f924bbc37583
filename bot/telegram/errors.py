"""Telegram's refusals that are no fault of the bot."""

from collections.abc import Iterator
from contextlib import contextmanager

from aiogram.exceptions import TelegramBadRequest, TelegramForbiddenError

from bot.telegram.retries import Unreachable

_ROUTINE = (
    "is not modified",
    "query is too old",
    "not found",
    "topic_closed",
    "topic_deleted",
    "rights",
    "forbidden",
    "restricted",
    "can't be",
)


def is_routine(error: Exception) -> bool:
    """A blocked bot, a deleted message or topic, a missing right."""
    if isinstance(error, TelegramBadRequest):
        return any(words in error.message.lower() for words in _ROUTINE)
    return isinstance(error, TelegramForbiddenError)


@contextmanager
def best_effort() -> Iterator[None]:
    """For a request whose failure costs nothing, such as stopping a button's spinner."""
    try:
        yield
    except (TelegramBadRequest, TelegramForbiddenError, Unreachable):
        return
