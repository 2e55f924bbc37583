"""Columns of a register that no heading gives away: the students' groups, record books and addresses."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.lists import headings, labels, people
from bot.lists.grid import Line
from bot.lists.headings import Purpose
from bot.lists.model import Column, Table
from bot.lists.plans import sample
from bot.lists.tasks import reads
from calc import Options

_ADDRESS = re.compile(r"[\w.+-]{0,64}@[\w.-]{3,64}|\+[0-9][0-9 ()-]{9,18}")
_CODE = re.compile(r"[0-9]{2,12}(?:[-/.][0-9]{1,4}){0,2}|[0-9]{1,4}[- ]?[А-яІіЇїЄє]{1,4}")
_GROUP = re.compile(r"(?i)гр\.?|групп?а")
_LABEL = re.compile("[0-9]{1,3}[а-яі]")
_RECORD_BOOK_DIGITS = 5


def by_content(found: Sequence[Column], body: Sequence[Line], options: Options) -> list[Column]:
    """One with no heading is named by its first cell."""
    columns, names = list(found), _of_names(found, body)
    for place, column in enumerate(found):
        may_be_group = not column.heading or headings.may_name_group(column.heading)
        is_unknown = may_be_group or not headings.is_known(column.heading)
        if column.purpose is not Purpose.DATA or place == names or not is_unknown:
            continue
        texts = [line.at(place).text for line in body if line.at(place)]
        if not texts or _counts(texts):
            continue
        if _leads_names(place, names, body, options) or (
            may_be_group and (all(map(_is_telling, texts)) or _are_codes(place, names, columns, body, options))
        ):
            columns[place] = replace(column, heading=column.heading or texts[0], purpose=Purpose.ASIDE)
    return columns


def with_counts(found: Sequence[Column], table: Table) -> list[Column]:
    """«Группа» or «Гр.» over a few digits counts a selective assembly's groups, if the title names one."""
    is_selective = any("selective" in headings.concepts(line.text) for line in table.titles)
    columns = list(found)
    for place, column in enumerate(found):
        if _GROUP.fullmatch(column.heading) and all(len(line.at(place).text) < 2 for line in table.body):
            is_count = is_selective and all(line.at(place).text != "1" for line in table.body)
            columns[place] = Column("n", column.top) if is_count else replace(column, purpose=Purpose.ASIDE)
    return columns


def _of_names(columns: Sequence[Column], body: Sequence[Line]) -> int | None:
    def has_names(place: int, column: Column) -> bool:
        texts = [line.at(place).text for line in sample(body, 8)]
        return column.purpose is Purpose.PERSON or (not column.heading and people.are_names(texts))

    return next((place for place, column in enumerate(columns) if has_names(place, column)), None)


def _is_telling(text: str) -> bool:
    return people.is_group(text) or _ADDRESS.fullmatch(text) is not None


def _leads_names(place: int, names: int | None, body: Sequence[Line], options: Options) -> bool:
    """Where the tasks follow a student's name, what stands before it is about the student, or the variant's number."""
    if names is None or place > names:
        return False
    rows, texts = sample(body), [line.at(place).text for line in body if line.at(place)]
    are_labels = all(_LABEL.fullmatch(text) or labels.number(text) for text in texts) and len(set(texts)) == len(texts)
    rests = [" ".join(cell.text for cell in line.cells[names + 1 :] if not _is_telling(cell.text)) for line in rows]
    has_tasks = any(re.search("[0-9]", rest) for rest in rests)
    return has_tasks and not are_labels and not any(reads(line.at(place).text, options) for line in rows)


def _are_codes(
    place: int, names: int | None, columns: Sequence[Column], body: Sequence[Line], options: Options
) -> bool:
    """A group «321» looks like a size, so only the table around it can tell."""
    texts = [line.at(place).text for line in body if line.at(place)]
    if not all(_CODE.fullmatch(text) or _is_telling(text) for text in texts):
        return False
    if len(set(texts)) == len(texts) and min(map(len, texts)) < _RECORD_BOOK_DIGITS:
        return False  # A group has several students.
    others = [one for one, column in enumerate(columns) if one != place and column.purpose is not Purpose.ASIDE]
    if len(others) > 1 and place < others[0] and _counts([line.at(others[0]).text for line in body]):
        return True
    if names is None:
        return False
    is_odd = not columns[place].heading and all(columns[one].heading for one in others if one >= names)
    return is_odd or all(any(reads(line.at(one).text, options) for one in others) for line in sample(body))


def _counts(texts: Sequence[str]) -> bool:
    """As the variants' numbers do, which may begin anew in each group."""
    if not labels.number(texts[0]):
        return False
    numbers = list(dict.fromkeys(labels.number(text) for text in texts if text))
    return len(numbers) > 1 and labels.count_on(numbers) and (int(numbers[0]) <= 1 or len(numbers) == len(texts))
