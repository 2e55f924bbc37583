"""Telling a line that labels variants across the page from one of data, of headings, or of the columns' numbers."""

from collections.abc import Sequence

from bot.lists import headings, labels, people
from bot.lists.doubts import Choices
from bot.lists.grid import Line
from bot.lists.headings import Purpose
from bot.lists.model import Table
from calc.model.text import Msg
from calc.reading.vocabulary import Role


def first_column(line: Line, below: Line, table: Table, notes: Sequence[Line]) -> int | None:
    """That of the first variant, if the line labels them. `table` and `notes` are what stands above it."""
    columns, texts = list(line.filled), list(line.filled.values())
    lead = next((place for place, text in enumerate(texts) if labels.number(text)), len(texts))
    if lead == len(texts):
        return columns[1] if _is_named(line, below) else None
    if not all(map(labels.number, texts[lead:])) or any(map(headings.is_value, texts[:lead])):
        return None
    are_labels = all(map(labels.worded, texts[lead:])) or _numbers_variants(line, columns[lead], table, notes)
    return columns[lead] if are_labels else None


def runs_down_instead(line: Line, below: Line, start: int, above: Sequence[Line], choices: Choices) -> bool:
    """«Вариант» in the corner, with numbers both beside it and under it."""
    corner = min(line.filled)
    has_corner = corner < start and headings.is_label(line.at(corner).text)
    if not has_corner or labels.worded(line.at(start).text) or not labels.number(below.at(corner).text):
        return False
    if len(headings.digits(" ".join(one.text for one in (*above, line)))) > 1:
        return False  # Both are the record book's digits.
    question = Msg("Numbers run both along the top of the table and down its side. Which are the variants?")
    return choices.among(question, Msg("Each row is a variant"), Msg("Each column is a variant")) == 0


def _numbers_variants(line: Line, start: int, table: Table, notes: Sequence[Line]) -> bool:
    lead = [text for column, text in line.filled.items() if column < start]
    numbers = [labels.number(text) for column, text in line.filled.items() if column >= start]
    pending = [] if table.body else table.heading
    above = (notes or pending or [Line("", ())])[-1]
    over = [text for column, text in above.filled.items() if column >= start]
    if len(over) == 1 and headings.is_label(over[0]) and (pending or labels.count_on(numbers)):
        return True
    if any(_heads_labels(text, numbers) for text in lead):
        is_total = len(numbers) == 1 and table.body and table.across is None
        is_subheading = pending and line.at(min(line.filled)) == above.at(min(line.filled))
        return not (is_total or is_subheading)
    is_data = bool(lead) and headings.names(lead[0], Role.QUANTITY)
    if table.heading or is_data or not labels.count_on(numbers):
        return False
    if table.across is not None:
        *_, last = table.body[0].filled.values()
        return labels.count_on([labels.number(last), *numbers])
    return not table.body and len(numbers) > 1 and int(numbers[0]) <= 1


def _heads_labels(text: str, numbers: list[str]) -> bool:
    """A bare «Номер» may head bearings' numbers, which do not count on."""
    return headings.is_label(text) and (headings.purpose(text) is Purpose.VARIANT or labels.count_on(numbers))


def _is_named(line: Line, below: Line) -> bool:
    """«ФИО | Иванов | Петров» or «Вариант | А | Б», with the next heading below rather than beside it."""
    corner, under = line.at(min(line.filled)), below.at(min(line.filled))
    # The cheap test goes first: it spares reading a cell of every row of data.
    if not under or under == corner or headings.is_value(under.text):
        return False
    is_corner = headings.is_label(corner.text) or headings.purpose(corner.text) is Purpose.PERSON
    if not (is_corner and headings.is_known(under.text)):
        return False
    others = [text for text in list(line.filled.values())[1:] if len(text) > 3 and not people.is_name(text)]
    are_headings = sum(map(headings.is_known, others)) * 2 >= max(len(others), 1)
    return not are_headings and any(map(headings.is_value, below.filled.values()))
