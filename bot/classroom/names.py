"""Names and titles as people type them."""

import re
import unicodedata

from bot.classroom.limits import MAX_NAME_LENGTH
from calc import Refusal
from calc.model.text import Msg

# A short number needs a comma or № before it: «Студент 12» is a name.
_RECORD_BOOK = re.compile(r"(?P<name>.+?)(?:,? ?№ ?|, ?| (?=[0-9/-]{4}))(?P<number>[0-9][0-9/-]{0,18}[0-9]|[0-9])")


def title(text: str) -> str:
    """One line, without the characters that turn or hide the text around it."""
    cleaned = _cleaned(text)
    if not 0 < len(cleaned) <= MAX_NAME_LENGTH:
        raise Refusal(Msg("A name or title may be up to {limit} characters long.", limit=MAX_NAME_LENGTH))
    return cleaned


def student(text: str) -> tuple[str, str]:
    """The name and the record book's digits.

    >>> student("Іваненко Петро 21-047"), student("Петров И., №7"), student("Петров")
    (('Іваненко Петро', '21047'), ('Петров И.', '7'), ('Петров', ''))
    """
    line = title(text)
    found = _RECORD_BOOK.fullmatch(line)
    return (found["name"], re.sub(r"\D", "", found["number"])) if found else (line, "")


def provisional(text: str) -> str:
    """From a text that was not written for this: a Telegram name, a list's first row."""
    return _cleaned(text)[:MAX_NAME_LENGTH] or "?"


def _cleaned(text: str) -> str:
    return " ".join(
        "".join(char for char in text if char.isspace() or not unicodedata.category(char).startswith("C")).split()
    )
