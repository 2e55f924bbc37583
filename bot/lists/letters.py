"""A field whose letter has a column of its own, apart from its grade."""

import re
from collections.abc import Iterator, Sequence

from bot.lists import headings
from bot.lists.grid import Cell
from bot.lists.model import Filled
from bot.lists.plans import has_value
from bot.lists.tasks import Field
from calc.model.limits import Part
from calc.model.text import Msg
from calc.reading.notation.spelling import latin
from calc.standards.iso286 import LETTERS

_OF_LETTERS = frozenset({"letter", "field", "hole", "shaft", "housing"})
_GRADE = re.compile(r"(?i:[IІИ][TТ] ?)?([0-9]{1,2})")


def with_grades(found: Sequence[Filled], *, is_thread: bool) -> Iterator[Filled]:
    """Apart, the reader would take «d» for a diameter and «к» for a word. A bearing's class gives its grades itself."""
    letters = {place: _part_of(one) for place, one in enumerate(found) if _are_letters(*_texts(one))}
    grades = {place: _part_in(one[0].heading) for place, one in enumerate(found) if _are_grades(*_texts(one))}
    pairs = {place: _grade_for(place, found, letters, grades) for place in letters}
    for place, (column, cells) in enumerate(found):
        if place in letters:
            own = pairs[place]
            apart = [Cell()] * len(cells) if own is None else found[own][1]
            yield column, [_field(*pair, is_thread=is_thread) for pair in zip(cells, apart, strict=True)]
        elif place not in pairs.values():
            yield column, cells


def fault(field: Field, notation: str) -> Msg | None:
    """Of a letter that the task was read without."""
    letter = field.value
    if _are_letters(field.heading, {letter}) and not re.search(f"(?i){letter}[0-9]|[0-9]{letter}", notation):
        return Msg("The letter «{text}» has no grade.", text=letter)
    return None


def _texts(column: Filled) -> tuple[str, set[str]]:
    return column[0].heading, {cell.text for cell in column[1] if has_value(cell.text)}


def _are_letters(heading: str, texts: set[str]) -> bool:
    """«М» alone is a ring's local load."""
    known = sum(latin(text).lower() in LETTERS for text in texts if len(text) < 3)
    is_of_letters = known * 2 > len(texts) and texts != {"М"} and "Ц" not in texts
    return is_of_letters and bool(headings.concepts(heading) & _OF_LETTERS)


def _are_grades(heading: str, texts: set[str]) -> bool:
    is_named = heading == "IT" or "grade" in headings.concepts(heading)
    return is_named and sum(bool(_GRADE.fullmatch(text)) for text in texts) * 2 > len(texts)


def _part_in(heading: str) -> Part | None:
    said = headings.concepts(heading)
    is_hole, is_shaft = bool(said & {"hole", "housing", "hub", "nut"}), bool(said & {"shaft", "bolt"})
    return None if is_hole == is_shaft else Part.HOLE if is_hole else Part.SHAFT


def _part_of(letters: Filled) -> Part | None:
    heading, texts = _texts(letters)
    cases = {Part.HOLE if text[0].isupper() else Part.SHAFT for text in texts}
    return _part_in(heading) or (cases.pop() if len(cases) == 1 else None)


def _grade_for(
    place: int, found: Sequence[Filled], letters: dict[int, Part | None], grades: dict[int, Part | None]
) -> int | None:
    """The only one that may be its own, or its like in the order of the columns."""
    part, top = letters[place], found[place][0].top
    suited = [one for one, own in grades.items() if own in (part, None) or part is None]
    own = [one for one in suited if top and found[one][0].top == top] or suited
    rivals = [one for one, other in letters.items() if other is part or all(grades[each] is None for each in own)]
    return own[0] if len(own) == 1 else own[rivals.index(place)] if len(own) == len(rivals) else None


def _field(letter: Cell, grade: Cell, *, is_thread: bool) -> Cell:
    text, number = latin(letter.text), _GRADE.fullmatch(grade.text)
    if text.lower() not in LETTERS:
        return letter
    graded = text if not number else number[1] + text if is_thread else text + number[1]
    return Cell(graded, letter.origin + grade.origin)
