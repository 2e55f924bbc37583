"""A table's columns: from its heading, or from their own content where it has none."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from bot.lists import headings, labels, people
from bot.lists.grid import BLANK, Line
from bot.lists.headings import Purpose
from bot.lists.model import Column
from calc.dialogue.homework import starts_task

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
    digit = next((one for text in texts for one in headings.digits(text)), None)
    if digit and headings.purpose(texts[-1]) is Purpose.DATA:
        own = list(filter(None, map(headings.without_digit, texts)))
        return Column(headings.combined(own), own[0] if len(own) > 1 else "", digit=digit)
    purposes = [headings.purpose(text) for text in texts]
    telling = [one for one in (purposes[-1:] if has_shared_top else purposes) if one is not Purpose.DATA]
    is_designation = telling[-1:] == [Purpose.COUNTER] and purposes[0] is Purpose.DATA  # «№» under «Подшипник».
    if telling and not is_designation:
        return Column(headings.combined(texts), purpose=telling[-1])
    # «Данные по вариантам» says nothing of a value.
    own = [text for text, purpose in zip(texts, purposes, strict=True) if purpose is not Purpose.VARIANT]
    return Column(headings.combined(own), texts[0] if len(texts) > 1 else "")


def from_content(unheaded: Sequence[Column], body: Sequence[Line]) -> list[Column]:
    found, used = list(unheaded), _used(unheaded, body)
    for column in _of_labels(body, used) if used else ():
        found[column] = Column(purpose=Purpose.COUNTER)
    for column in used if len(used) > 1 else ():
        texts = [line.at(column).text for line in body]
        # Among the data, a single word is more likely a material than a surname.
        may_be_names = column in used[:-1][:2] or all(" " in text for text in texts if text)
        if may_be_names and people.are_names(texts):
            found[column] = Column(purpose=Purpose.PERSON)
    return found


def _used(found: Sequence[Column], body: Sequence[Line]) -> list[int]:
    kept = (place for place, one in enumerate(found) if one.purpose is not Purpose.ASIDE)
    return [place for place in kept if any(line.at(place) for line in body)]


def _of_labels(body: Sequence[Line], used: Sequence[int]) -> list[int]:
    """«55;H7/s6» begins with a size rather than with its variant."""
    first, width = used[0], used[-1] + 1
    numbered = [line for line in body if _number(line.at(first).text)]
    own = [_number(line.at(first).text) for line in numbered]
    counts = len(set(own)) > 1 and labels.count_on(list(dict.fromkeys(own)))
    is_sure = (counts and int(own[0]) <= 1) or any(labels.worded(line.at(first).text) for line in numbered)
    rests = [" ".join(line.at(place).text for place in used[1:_SAMPLE]) for line in numbered[:_SAMPLE]]
    if not is_sure and sum(map(starts_task, rests)) * 2 <= len(rests):
        return []
    for step in range(2, width - first) if counts else ():
        columns = range(first, width, step)
        numbers = [labels.number(line.at(column).text) for column in columns for line in body if line.at(column)]
        if labels.count_on(numbers) and len(numbers) > len(own) + 1:
            return list(columns)
    return [first]


def _number(label: str) -> str:
    """«1а» may be a label, but «40h» is a size with its letter."""
    return labels.number(re.sub(r"(?<=[0-9]) ?[а-яі]\)?$", "", label))


def with_counters(found: Sequence[Column], body: Sequence[Line]) -> list[Column]:
    """A first column that counts 1, 2, 3 has the variants' numbers, whatever unknown word heads it, if any does."""
    first = next(iter(_used(found, body)), 0)
    heading = found[first].heading
    numbers = [_number(line.at(first).text) for line in body if line.at(first)]
    has_labels = any(one.purpose in (Purpose.VARIANT, Purpose.COUNTER) for one in found)
    is_unknown = not heading or not headings.is_known(heading) or headings.names_task(heading)
    if has_labels or not is_unknown or not labels.count_on(list(dict.fromkeys(numbers))):
        return list(found)
    twins = [place for place, one in enumerate(found) if one.heading == heading] if heading else [first]
    return [Column(heading, purpose=Purpose.COUNTER) if place in twins else one for place, one in enumerate(found)]
