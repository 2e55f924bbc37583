"""A table's columns: from its heading, or from their own content where it has none."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from bot.lists import headings, labels, people
from bot.lists.grid import BLANK, Line
from bot.lists.headings import Purpose
from bot.lists.model import Column
from calc.messages import starts_task

_SAMPLE = 9


def from_heading(heading: Sequence[Line], width: int, *, is_turned: bool = False) -> list[Column]:
    """A file that cannot merge cells leaves a shared heading in the first of its columns."""
    stacks = [[line.at(column) for line in heading] for column in range(width)]
    for left, own in pairwise(stacks if len(heading) > 1 else ()):
        is_shared = not own[0] and own[-1] and left[-1] not in (BLANK, left[0])
        # Down the side of a table, the last cell is often just the row's unit.
        if is_shared and not (is_turned and not headings.split_unit(left[-1].text)[0]):
            own[0] = left[0]
    tops = Counter(stack[0] for stack in stacks if stack)
    return [
        _column([cell.text for cell in dict.fromkeys(stack) if cell], has_shared_top=tops[stack[0]] > 1)
        if any(stack)
        else Column()
        for stack in stacks
    ]


def _column(texts: Sequence[str], *, has_shared_top: bool) -> Column:
    purposes = [headings.purpose(text) for text in texts]
    telling = [one for one in (purposes[-1:] if has_shared_top else purposes) if one is not Purpose.DATA]
    is_designation = telling[-1:] == [Purpose.COUNTER] and purposes[0] is Purpose.DATA  # «№» under «Подшипник».
    if telling and not is_designation:
        return Column(headings.combined(texts), purpose=telling[-1])
    # «Данные по вариантам» says nothing of a value.
    own = [text for text, purpose in zip(texts, purposes, strict=True) if purpose is not Purpose.VARIANT]
    return Column(headings.combined(own), texts[0] if len(texts) > 1 else "")


def from_content(body: Sequence[Line], first: int, width: int) -> list[Column]:
    """`first` is the first column that is used."""
    found = [Column()] * width
    for column in _of_labels(body, first, width):
        found[column] = Column(purpose=Purpose.COUNTER)
    for column in range(first, min(first + 2, width - 1)):
        if people.are_names([line.at(column).text for line in body]):
            found[column] = Column(purpose=Purpose.PERSON)
    return found


def _of_labels(body: Sequence[Line], first: int, width: int) -> list[int]:
    """«55;H7/s6» begins with a size rather than with its variant."""
    numbered = [line for line in body if labels.number(line.at(first).text)]
    own = [labels.number(line.at(first).text) for line in numbered]
    counts = len(set(own)) > 1 and labels.count_on(list(dict.fromkeys(own)))
    is_sure = (counts and int(own[0]) <= 1) or any(labels.worded(line.at(first).text) for line in numbered)
    rests = [" ".join(cell.text for cell in line.cells[first + 1 : first + _SAMPLE]) for line in numbered[:_SAMPLE]]
    if not is_sure and sum(map(starts_task, rests)) * 2 <= len(rests):
        return []
    for step in range(2, width - first) if counts else ():
        columns = range(first, width, step)
        numbers = [labels.number(line.at(column).text) for column in columns for line in body if line.at(column)]
        if labels.count_on(numbers) and len(numbers) > len(own) + 1:
            return list(columns)
    return [first]


def with_counters(found: Sequence[Column], body: Sequence[Line]) -> list[Column]:
    """A first column that counts 1, 2, 3 has the variants' numbers, whatever unknown word heads it, if any does."""
    first = min(min(line.filled) for line in body)
    heading = found[first].heading
    numbers = [labels.number(line.at(first).text) for line in body if line.at(first)]
    has_labels = any(one.purpose in (Purpose.VARIANT, Purpose.COUNTER) for one in found)
    is_unknown = not heading or not headings.is_known(heading) or headings.names_task(heading)
    if has_labels or not is_unknown or not labels.count_on(list(dict.fromkeys(numbers))):
        return list(found)
    twins = [place for place, one in enumerate(found) if one.heading == heading] if heading else [first]
    return [Column(heading, purpose=Purpose.COUNTER) if place in twins else one for place, one in enumerate(found)]
