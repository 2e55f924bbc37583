"""Names and titles as people type them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

from bot.classroom.limits import MAX_NAME_LENGTH
from bot.i18n import escape
from bot.storage.classes import Student
from bot.views.text import markup
from calc import Refusal
from calc.model.text import Msg, Text, join

_LISTED_LENGTH = 550
_LOOKALIKES = str.maketrans("abcehikmoptxyё", "авсенікмортхуе")


def title(text: str) -> str:
    """One line, without the characters that turn or hide the text around it."""
    line = cleaned(text)
    if not 0 < len(line) <= MAX_NAME_LENGTH:
        raise Refusal(Msg("A name or title may be up to {limit} characters long.", limit=MAX_NAME_LENGTH))
    return line


def provisional(text: str) -> str:
    """From a text that was not written for this: a Telegram name, a list's first row."""
    return cleaned(text)[:MAX_NAME_LENGTH] or "?"


def duplicates(students: Sequence[Student]) -> list[list[Student]]:
    """Those who share a name, in any order of its words, or a record book, however it is punctuated."""
    holders = defaultdict[tuple[str, ...], list[Student]](list)
    for one in students:
        holders["name", *name_key(one.name)].append(one)
        if one.record_book:
            holders["book", book_key(one.record_book)].append(one)
    return [list(group) for group in dict.fromkeys(tuple(group) for group in holders.values() if len(group) > 1)]


def some(names: Sequence[str]) -> Text:
    """As many as a few lines hold, and none cut short."""
    count = sum(length <= _LISTED_LENGTH for length in accumulate(markup.length(escape(one)) + 2 for one in names))
    shown = join(names[:count])
    return shown if count == len(names) else Msg("{list} and {count} more", list=shown, count=len(names) - count)


def name_key(name: str) -> tuple[str, ...]:
    return tuple(sorted(_folded_words(name) or [name]))


def book_key(record_book: str) -> str:
    return "".join(_folded_words(record_book))


def _folded_words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub("['’ʼ`]", "", text.casefold().translate(_LOOKALIKES)))


def cleaned(text: str) -> str:
    return " ".join(
        "".join(char for char in text if char.isspace() or not unicodedata.category(char).startswith("C")).split()
    )
