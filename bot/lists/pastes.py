"""A list pasted in several messages."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise

from bot.lists import labels, people
from bot.lists.limits import PARTS
from bot.lists.tasks import reads
from bot.views.text.markup import TEXT_LIMIT
from calc import Options

MAX_MESSAGES = 40
# A space at the cut is trimmed.
_NEARLY_FULL = TEXT_LIMIT - 2
_NUMBERED = re.compile(r"(?i:вар[иі]ант )?([0-9]{1,4})(?:[.:] |[);\t])")
_LATER_PART = re.compile(rf"[{PARTS[1:]}]\) ")
_DELIMITERS = "\t;|"


def _length(text: str) -> int:
    return len(text.encode("utf-16-le", "replace")) // 2


def may_be_cut(text: str) -> bool:
    """Apps cut a long paste at the limit, or at a line's end in the second half."""
    return _length(text) >= TEXT_LIMIT // 2


def looks_like_more(text: str) -> bool:
    """Rather than like one task for the calculator."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    first = lines[0]
    if labels.worded(first) or _NUMBERED.match(first) or _LATER_PART.match(first) or _is_named(first):
        return True
    rows = lines[1:] if any(sign in first for sign in _DELIMITERS) else lines  # A heading may come again.
    return len(lines) > 1 and all(re.search("[0-9]", line) and not re.match(r"\w+ ?=", line) for line in rows)


def _is_named(line: str) -> bool:
    name, task = people.leading_name(line)
    # One capitalised word alone may open a task in prose.
    return bool(task) and " " in name and people.is_name(name)


def starts_anew(first: str, text: str) -> bool:
    """Whether the text is the list that `first` began, pasted again, rather than its next part.

    >>> starts_anew("1. Ø55H7/t6", "1. Ø55H7/s6"), starts_anew("№;Задание\\n1;Ø55H7", "№;Задание\\n2;Ø40H7")
    (True, False)
    """
    own = _opening(text)
    return own is not None and own == _opening(first)


def _opening(text: str) -> str | None:
    """The heading or the number of its first variant, or else its first task."""
    lines = [line.strip() for line in text.splitlines()]
    headed = (f"variant {number}" for line in lines if (number := labels.worded(line)))
    numbered = (found[1] for line in lines if (found := _NUMBERED.match(line)))
    return next(chain(headed, numbered, (line for line in lines if re.search("[0-9]{2}", line))), None)


def joined(pieces: Sequence[str], options: Options) -> tuple[str, list[str]]:
    """The whole text, and the lines that were cut in two and are put together again."""
    text, mended = pieces[0], []
    for before, piece in pairwise(pieces):
        *earlier, last = text.splitlines() or [""]
        first, newline, rest = piece.partition("\n")
        if _length(before) < _NEARLY_FULL or (_is_whole(last, earlier, options) and _is_whole(first, earlier, options)):
            text += f"\n{piece}"
            continue
        gap = _trimmed(last + first, earlier, is_full=_length(before) >= TEXT_LIMIT)
        text += gap + first + newline + rest
        mended.append(last + gap + first)
    return text, mended


def _trimmed(line: str, earlier: Sequence[str], *, is_full: bool) -> str:
    """What Telegram took off at the cut. After a full message, it can only have opened the next one."""
    if line.count("\t") < _usual("\t", earlier):
        return "\t"
    spaces = {one.count(" ") for one in earlier[-3:]}
    return " " if not is_full or spaces == {line.count(" ") + 1} else ""


def _usual(sign: str, earlier: Sequence[str]) -> int:
    return Counter(line.count(sign) for line in earlier[-9:] or [""]).most_common(1)[0][0]


def _is_whole(line: str, earlier: Sequence[str], options: Options) -> bool:
    """Whether it looks like the lines above it."""
    if labels.worded(line):
        return True
    if usual := {sign: count for sign in _DELIMITERS if (count := _usual(sign, earlier))}:
        return (
            all(line.count(sign) >= count for sign, count in usual.items())
            and line[:1] not in _DELIMITERS
            and line[-1:] not in _DELIMITERS
        )
    if earlier and all(map(_NUMBERED.match, earlier[-3:])):
        return bool(_NUMBERED.match(line))
    return reads(line, options)
