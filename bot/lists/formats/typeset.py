"""Fractions and raised or lowered text, written out on one line."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import groupby
from typing import TypeAlias

from bot.lists.grid import STRUCK
from calc.reading.notation.spelling import normalise

_DEVIATIONS = re.compile(r"(?:[+±-] ?[0-9][0-9.,]*|0)(?: (?:[+-] ?[0-9][0-9.,]*|0))?")
_TAKES_A_POWER = re.compile(r"(?:[*·×∙]|[0-9] ?[xх]) ?10$")


class Level(Enum):
    LINE = auto()
    RAISED = auto()
    LOWERED = auto()
    APART = auto()
    """On the line, but its digits must not run into its neighbours'."""


Piece: TypeAlias = tuple[Level, str]


def written(pieces: Iterable[Piece]) -> str:
    """
    >>> written([(Level.LINE, "Ø40"), (Level.LOWERED, "-0,025"), (Level.RAISED, "0")])
    'Ø40(0 -0,025)'
    >>> written([(Level.LINE, "A"), (Level.LOWERED, "0"), (Level.LINE, "=1")])
    'A0=1'
    """
    line, was_plain = [""], True
    for level, run in groupby(_without_struck(pieces), key=_kind):
        own = list(run)
        before = "".join(line[-8:])[-8:]
        text = _scripts(before, own) if level is Level.RAISED else "".join(text for _, text in own)
        is_plain = level is Level.LINE
        if before[-1:].isdigit() and text[:1].isdigit() and not (is_plain and was_plain):
            line.append(" ")
        line.append(text)
        was_plain = is_plain
    return "".join(line)


def _without_struck(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """The mark stays where nothing else does, between one tab or line break and the next."""
    for _, run in groupby((one for one in pieces if one[1]), key=lambda one: one[1] in ("\t", "\n")):
        own = list(run)
        kept = [one for one in own if one[1] != STRUCK]
        yield from kept if len(kept) == len(own) or any(text.strip() for _, text in kept) else [(Level.LINE, STRUCK)]


def _kind(piece: Piece) -> Level:
    return Level.RAISED if piece[0] is Level.LOWERED else piece[0]


def _scripts(before: str, pieces: list[Piece]) -> str:
    upper, lower = (
        "".join(text for level, text in pieces if level is own).strip() for own in (Level.RAISED, Level.LOWERED)
    )
    if upper and not lower and _TAKES_A_POWER.search(before):
        return f"^{upper}"
    both = f"{upper} {lower}".strip()
    # «A₀» is a name and «мин⁻¹» a unit.
    is_index = before[-1:].isalpha() and not re.search("[.,+±]", both)
    if is_index or not _are_deviations(both):
        return both if upper and lower else "".join(text for _, text in pieces)
    return both if before.rstrip().endswith("(") else f"({both})"


def _are_deviations(text: str) -> bool:
    return _DEVIATIONS.fullmatch(normalise(text)) is not None


def fraction(numerator: str, denominator: str) -> list[Piece]:
    """With one side struck out, the other would pass for a whole task, so the mark stays."""
    if {numerator.strip(), denominator.strip()} <= {"", STRUCK}:
        return [(Level.LINE, numerator.strip() or denominator.strip())]
    sides = (f"({one})" if _are_deviations(one) else one for one in (numerator.strip(), denominator.strip()))
    return [(Level.APART, "/".join(sides))]


def stack(rows: list[str]) -> list[Piece]:
    """Rows with no bar between them: two deviations, or a fit."""
    rows = [one for one in rows if one != STRUCK] or rows[:1] if len(rows) > 2 else rows
    if len(rows) != 2:
        return [(Level.APART, " ".join(rows))]
    if all(_are_deviations(one) or not one.strip() for one in rows):
        return [(Level.RAISED, rows[0]), (Level.LOWERED, rows[1])]
    return fraction(*rows)
