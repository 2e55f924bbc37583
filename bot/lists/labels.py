"""The numbers of variants and the marks of their parts, as lists write them."""

import re
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from bot.lists.limits import PARTS

_WORD = r"(?i:вар(?:[иі]ант|\.)?|variant|в(?=[-.]?[0-9]))[-.]? ?(?:№ ?)?"
_NUMBER = r"([0-9]{1,4})(?:[.,]0)?"
_WORDED = re.compile(rf"{_WORD}{_NUMBER}[.:)]?|([0-9]{{1,4}})(?:-?[а-яі]{{1,2}})? (?i:вар[иі]ант)[.:]?")
_BARE = re.compile(rf"(?:№ ?)?{_NUMBER}[.)]?")
_LEADING = re.compile(
    rf"(?s)(?P<word>{_WORD})?(?:№ ?)?{_NUMBER}(?P<sign> ?[.):,;–—-]\s+|\)\s?|\.(?=[^\W\d])|\s+)(?P<rest>.+)"
)
_NUMBERS = re.compile(r"[0-9]{1,4}(?:(?:[,;]\s|\n)[0-9]{1,4}){1,50}")
_RANGE = re.compile(r"([0-9]{1,3}) ?(?:[-–—…]|\.{2,3}) ?([0-9]{1,3})")
_LONGEST_RANGE = 50
_PART_MARK = re.compile(rf"(?:[0-9]{{1,2}}\.\s|[0-9]{{1,2}}\)|[{PARTS}a-f]\)|[•·▪●] )\s?")


class Rank(IntEnum):
    """Of the ways to number tasks. A later one may stand inside an earlier."""

    TICKET = 0
    WORDED = 1
    DOTTED = 2
    PLAIN = 3
    BRACKETED = 4


_OF_TASK = r"(?P<label>[0-9]{1,3}(?:\.[0-9]{1,3}){0,2})\*?(?:[.:)](?![0-9])|\s|$)"
_OPENINGS = {
    Rank.TICKET: re.compile(rf"(?i:(?:[эе]кзамена\w+ )?б[иі]лет ?(?:№|No?)? ?|{_WORD}){_OF_TASK}"),
    Rank.WORDED: re.compile(
        rf"(?i:(?:задача|задание|завдання|пример|приклад|упражнение|вправа) ?(?:№|No?)?|№) ?{_OF_TASK}"
    ),
    Rank.DOTTED: re.compile(
        r"(?P<label>[1-9][0-9]?(?:\.[0-9]{1,3}){1,2})\*?(?:[.)](?![0-9])|,$|,? (?=[А-ЯІЇЄ](?:[а-яіїє’']{2}| [а-яіїє])))"
    ),
    Rank.PLAIN: re.compile(r"(?P<label>[0-9]{1,4})\*?(?:\.(?![0-9])|,? (?=[А-ЯІЇЄ][а-яіїє’']{2,} ))"),
    Rank.BRACKETED: re.compile(r"(?P<label>[0-9]{1,3})\)"),
}


class Opening(NamedTuple):
    rank: Rank
    label: str
    rest: str

    @property
    def last(self) -> int:
        return int(self.label.rpartition(".")[2])

    @property
    def is_bare(self) -> bool:
        return self.rank >= Rank.DOTTED


def opening(text: str) -> Opening | None:
    """
    >>> [opening(one).label for one in ("2.11. Вал", "Задача №5", "Білет № 14", "3) Ø40H7")], opening("2.5 мм")
    (['2.11', '5', '14', '3'], None)
    """
    found = ((rank, pattern.match(text)) for rank, pattern in _OPENINGS.items())
    return next((Opening(rank, own["label"], text[own.end() :].lstrip("*. \t")) for rank, own in found if own), None)


def worded(text: str) -> str:
    """
    >>> [worded(one) for one in ("Вариант №3.", "2-й вариант", "В-07", "3")]
    ['3', '2', '07', '']
    """
    found = _WORDED.fullmatch(" ".join(text.split()))
    return found[1] or found[2] if found else ""


def number(text: str) -> str:
    """Of a cell that holds nothing else."""
    found = _BARE.fullmatch(text)
    return found[1] if found else worded(text)


def each(text: str) -> list[str]:
    """
    >>> each("1, 16"), each("3–5"), each("7"), each("доп.")
    (['1', '16'], ['3', '4', '5'], ['7'], [])
    """
    ends = _RANGE.fullmatch(text)
    if ends and 0 < int(ends[2]) - int(ends[1]) < _LONGEST_RANGE:
        return [str(one) for one in range(int(ends[1]), int(ends[2]) + 1)]
    return re.findall("[0-9]+", text) if _NUMBERS.fullmatch(text) else list(filter(None, [number(text)]))


def leading(text: str) -> tuple[str, str, bool] | None:
    """The number that opens the text, the rest, and whether it is surely a label: in «40 H7/g6» it is the size."""
    found = _LEADING.fullmatch(text)
    if not found:
        return None
    return found[2], found["rest"], found["sign"].strip() in ((".", ")", ":") if found["word"] else (".", ")"))


def without_mark(text: str) -> str:
    """
    >>> without_mark("б) Ø55H7/s6")
    'Ø55H7/s6'
    """
    found = _PART_MARK.match(text)
    return text[found.end() :] if found else text


def marked_parts(text: str) -> list[str]:
    """
    >>> marked_parts("1. Отв. Ø60P7 2. Вал Ø10h9"), marked_parts("Ø60P7 2. Вал")
    (['Отв. Ø60P7', 'Вал Ø10h9'], [])
    """
    for marks in ("123456789", PARTS):
        parts, rest = list[str](), f" {text}"
        for mark in marks:
            before, *after = re.split(rf"\s{mark}(?:\.\s|\))", rest, maxsplit=1)
            if not after:
                break
            parts, rest = [*parts, before], after[0]
        if parts and not parts[0]:
            return [one.strip(" ;,\n") for one in (*parts[1:], rest)]
    return []


def count_on(numbers: list[str]) -> bool:
    """Whether each is one more than the one before."""
    return all(numbers) and all(int(high) - int(low) == 1 for low, high in pairwise(numbers))
