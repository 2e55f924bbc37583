"""The notes that set general tolerances by sides: `H14, h14, ±IT14/2`, `H14, h14, ±t2/2`, `+t2, -t2, ±t2/2`."""

import re
from typing import NamedTuple

from calc.fields.form import Form
from calc.model.limits import Part
from calc.reading.statement import Statement
from calc.tasks.sizes.general.solving import CLASS_NUMBERS

_TERM = re.compile(
    r"(?<![^\W\d])(?:(?P<letter>[HНh])(?P<own>1[0-8])"
    r"|(?P<sign>[+±-]\s?)?\(?(?:[IІ][TТ]\s?(?P<grade>1[0-8])|[tт]_?\s?(?P<number>[1-4])))"
    r"(?![0-9]|[.,][0-9]|\s?=)\)?(?P<half>\s?/\s?2)?"
)
_EITHER_WAY = re.compile("(?i)плюс[ /-]{1,3}м[иі]нус")
_PARTS = {"H": Part.HOLE, "Н": Part.HOLE, "+": Part.HOLE, "h": Part.SHAFT, "-": Part.SHAFT}
_IN_WORDS = {Part.HOLE: ("plus", "upward"), Part.SHAFT: ("minus", "downward")}
_CLASSES = {str(number): name for name, number in CLASS_NUMBERS.items()}


class Term(NamedTuple):
    """One of a note's three."""

    span: tuple[int, int]
    parts: frozenset[Part | None]
    """The sizes that it is for. None is any that is neither a hole nor a shaft."""
    grade: str | None
    precision: str | None
    is_telling: bool
    """It is written so in no other task."""


def terms(statement: Statement) -> list[Term]:
    """By the text, as the reader may take a t2 for the symbol of the number after it."""
    return [_term(one) for span in statement.spans for one in _TERM.finditer(statement.text, *span)]


def served(form: Form, found: list[Term], *, graded: bool) -> frozenset[Part | None]:
    """The sizes that the note has a rule for. It may be in words: «в минус», «односторонние»."""
    parts = frozenset[Part | None]().union(*(one.parts for one in found))
    if parts and len(parts) <= len(found):
        return parts
    if form.statement.find(_EITHER_WAY) or form.word("symmetric"):
        return frozenset({None})
    worded = frozenset(part for part, words in _IN_WORDS.items() if form.word(*words))
    return worded or frozenset(Part if form.word("one_sided") or parts or graded else ())


def _term(found: re.Match[str]) -> Term:
    sign = found["sign"] or ""
    # In «размер 25 - IT14» and «ГОСТ 30893.1-IT14» the minus is a dash.
    is_glued = found.string[: found.start()][-1:].isdigit()
    is_dash = sign.startswith("-") and bool(found["grade"]) and (is_glued or len(sign) > 1)
    side = found["letter"] or ("" if is_dash else sign.strip())
    is_even = side == "±" or bool(found["half"])
    parts: list[Part | None] = [None] if is_even else [_PARTS[side]] if side else [*Part, None]
    return Term(
        found.span(),
        frozenset(parts),
        found["own"] or found["grade"],
        _CLASSES.get(found["number"]),
        bool(found["half"]) or (len(sign) == 1 and not (sign == "-" and is_glued)),
    )
