"""A letter after a number, which may be a unit, a field's letter, the teacher's own mark or a slip for a digit."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from bot.lists import headings
from bot.lists.model import Block, Row
from bot.lists.tasks import Field
from calc.model.text import Msg, shorten
from calc.reading.units import unit_at
from calc.reading.vocabulary import NOTHING, Concepts, vocabulary

_MARKED = re.compile(r"([0-9]{1,6}(?:[.,][0-9]{1,4})?)[ -]?\(?([^\W\d_]{1,2})\.?\)?")
_MISTYPED = re.compile(r"[0-9][0-9.,]*[оОoOзЗб][0-9.,оОoO]*")
_COUNTS = frozenset({"groups", "teeth", "starts"})


def dropped(block: Block) -> Block:
    has_grades = any("grade" in headings.concepts(column.heading) for column in block.columns)
    for place, column in enumerate(block.columns):
        texts = {row.cells[place].text for row in block.rows if column.heading}
        if bare := _without_marks(column.own_heading, texts, has_grades=has_grades):
            left_out = Msg("the letters after the numbers under «{name}»", name=shorten(column.heading, 40))
            block = replace(_rewritten(block, place, bare), left_out=[*block.left_out, left_out])
    return block


def _rewritten(block: Block, place: int, texts: Mapping[str, str]) -> Block:
    def rewritten(row: Row) -> Row:
        own = row.cells[place]
        cell = replace(own, text=texts.get(own.text, own.text))
        return replace(row, cells=(*row.cells[:place], cell, *row.cells[place + 1 :]))

    return replace(block, rows=list(map(rewritten, block.rows)))


def _without_marks(heading: str, texts: Collection[str], *, has_grades: bool) -> dict[str, str]:
    """The «н» of «3н» under «n» is no newton: the teacher noted there the type of the fit."""
    marked = list(filter(None, map(_MARKED.fullmatch, sorted(texts))))
    marks = _marks(heading, marked, has_grades=has_grades) if marked else set()
    return {one[0]: one[1] for one in marked if one[2] in marks}


def _marks(heading: str, marked: Sequence[re.Match[str]], *, has_grades: bool) -> set[str]:
    meant = headings.meanings(heading, marked[0][1]) or NOTHING
    letters = {one[2] for one in marked}
    if meant & _COUNTS and all(one[1].isdigit() for one in marked):
        return {one for one in letters if one not in "оОoO" and (len(one) == 1 or not unit_at(one, 0))}
    # With no unit given, the «т» of «3т» may be one. Beside a grade, the «к» of «40к» is a field's letter.
    is_measured = "diameter" in meant or bool(headings.split_unit(heading)[1])
    if not (meant and is_measured) or has_grades or "link" in meant:
        return set()
    small = {one for one in letters if re.fullmatch("[а-яіїє]{1,2}", one)} - {"д"}  # «1,2д» is a multiple of d.
    own = {one for one in small if not (_is_unit(one, meant) or headings.concepts(one))}
    # Among marks, one more letter is a mark too, though it could be a unit or a digit.
    return own | {one for one in small if len(one) == 1} if own - set("озб") else set()


def _is_unit(letters: str, meant: Concepts) -> bool:
    found = unit_at(letters, 0)
    measures = {vocabulary().concepts[name].measure for name in meant}
    return found is not None and found[0].dimension in {
        "length" if one in ("size", "fine") else one for one in measures
    }


def fault(field: Field) -> Msg | None:
    """The reader would take «4О» for 4."""
    if field.heading and _MISTYPED.fullmatch(field.value) and headings.meanings(field.heading, "1"):
        return Msg("«{text}» seems to have a letter in place of a digit.", text=shorten(field.value, 40))
    return None
