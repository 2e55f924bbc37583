"""Lists that are lines of text rather than tables."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.lists import labels, people
from bot.lists.grid import Cell
from bot.lists.limits import PARTS
from bot.lists.model import Row, Table
from bot.lists.tasks import UNFINISHED, reads, trial
from calc import Options
from calc.dialogue.homework import starts_task

_LATER_PART = re.compile(rf"[{PARTS[1:]}b-f]\)")


def rows(table: Table, options: Options) -> list[Row]:
    found = [Row(line.place, (line.cells[min(line.filled)],)) for line in table.body]
    if table.label or table.name:
        return [replace(row, label=table.label, name=table.name, follows=True) for row in _unwrapped(found, options)]
    return of_one_column(found, options)


def of_one_column(found: Sequence[Row], options: Options) -> list[Row]:
    """A line may open with its variant's number or a name, and a numbered task may go on in the next line."""
    whole: list[Row] = []
    for row in (labelled(one, options) for one in found):
        may_go_on = whole and whole[-1].label and not (row.label or row.follows)
        if may_go_on and _continues(whole[-1].cells[0].text, row.cells[0].text, options):
            whole[-1] = _with_text(whole[-1], 0, f"{whole[-1].cells[0].text} {row.cells[0].text}")
        else:
            whole.append(row)
    return _named(whole)


def labelled(row: Row, options: Options) -> Row:
    """«3. Ø55H7/s6» begins with its variant. In «40 H7/g6» the number is the size: the rest is no task without it."""
    place = next((place for place, cell in enumerate(row.cells) if cell), None)
    if row.label or place is None:
        return row
    text = row.cells[place].text
    if _LATER_PART.match(text):
        return replace(row, follows=True)
    if re.fullmatch(r"[0-9]{1,4}[.)]", text):
        return replace(_with_text(row, place, ""), label=text)
    number, rest, is_sure = labels.leading(text) or ("", "", False)
    if is_sure or (number and starts_task(rest) and (reads(rest, options) or not reads(text, options))):
        return replace(_with_text(row, place, rest), label=number)
    return row


def _with_text(row: Row, place: int, text: str) -> Row:
    own = row.cells[place]
    return replace(row, cells=tuple(Cell(text, own.origin) if cell == own else cell for cell in row.cells))


def _named(found: list[Row]) -> list[Row]:
    """«Иванов И. — Ø55H7/s6», where most lines begin so."""
    pairs = [people.leading_name(row.cells[0].text) for row in found]
    if not people.are_names(
        [name or row.cells[0].text for row, (name, _) in zip(found, pairs, strict=True) if not row.follows]
    ):
        return found
    return [replace(_with_text(row, 0, rest), name=name) for row, (name, rest) in zip(found, pairs, strict=True)]


def _unwrapped(found: Sequence[Row], options: Options) -> list[Row]:
    """A task's data may go on in the next line, and a line that ends in a colon opens each of the tasks below."""
    whole: list[Row] = []
    opening: Row | None = None
    is_used = True
    for row in found:
        text = labels.without_mark(row.cells[0].text)
        if text.endswith(":") and not reads(text, options):
            whole += [opening] if opening and not is_used else []
            opening, is_used = row, False
            continue
        before = whole[-1].cells[0].text if whole and is_used else ""
        if before and not _mark(row) and _continues(before, text, options):
            whole[-1] = _with_text(whole[-1], 0, f"{before} {text}")
            continue
        if opening and is_used and _mark(row) and _mark(row) == _mark(opening):
            opening = None  # The next item of the opening's own list.
        if opening:
            text = f"{labels.without_mark(opening.cells[0].text)} {text}"
        whole.append(_with_text(row, 0, text))
        is_used = True
    return whole + ([opening] if opening and not is_used else [])


def _mark(row: Row) -> str:
    """The sort of its mark, if it has one."""
    text = row.cells[0].text
    return "" if labels.without_mark(text) == text else "number" if text[0].isdigit() else "letter"


def _continues(before: str, text: str, options: Options) -> bool:
    if trial(before, options).score <= UNFINISHED:
        return trial(text, options).score <= UNFINISHED or not re.search("[0-9]", before)
    return not starts_task(text) or not re.search("[0-9]", text)
