"""Finding the tables in a grid's lines: their titles, their headings, and which way their variants run."""

import re
from collections.abc import Sequence
from itertools import pairwise

from bot.lists import across, headings, labels, people
from bot.lists.doubts import Choices
from bot.lists.grid import UNREADABLE, Line
from bot.lists.headings import Purpose
from bot.lists.model import Table
from bot.lists.tasks import has_task, reads
from calc import Options

_CONTINUED = re.compile(r"(?i)\W*(?:продолж|продовж|окончан|закінчен|кінець)\w*\.? (?:табл|прилож|додат).{0,20}")
_MOST_HEADING_ROWS, _MOST_WORDS_OF_HEADING = 4, 3
_CELLS_TRIED, _LINES_TRIED = 8, 20


def find(lines: Sequence[Line], options: Options, choices: Choices) -> list[Table]:
    """Every line is in one of them, but «Продолжение таблицы» and a row that only numbers the columns."""
    finder = _Finder(options, choices, _name_lines(lines))
    kept = [line for line in lines if not _CONTINUED.fullmatch(line.text)]
    for line, below in zip(kept, [*kept[1:], Line("", ())], strict=False):
        finder.take(line, below)
    return finder.finished()


def _name_lines(lines: Sequence[Line]) -> set[str]:
    """Those that head each student's tasks, as «Вариант 3» would."""
    heads = [
        line.text
        for line, below in pairwise(lines)
        if len(line.filled) == 1 and not re.search("[0-9]", line.text) and re.search("[0-9]", below.text)
    ]
    is_numbered = any(labels.worded(line.text) or len(line.filled) > 1 for line in lines)
    return set(heads) if not is_numbered and people.are_names([one.rstrip(":") for one in heads]) else set()


def _is_short(text: str) -> bool:
    return len(text.split()) <= _MOST_WORDS_OF_HEADING


class _Finder:
    def __init__(self, options: Options, choices: Choices, name_lines: set[str]) -> None:
        self.options, self.choices, self.name_lines = options, choices, name_lines
        self.tables = [Table()]
        self.notes: list[Line] = []
        """Lines without tasks since the last that had one."""

    @property
    def table(self) -> Table:
        return self.tables[-1]

    @property
    def _pending(self) -> list[Line]:
        """What may head the next line."""
        return [*([] if self.table.body else self.table.heading), *self.notes[-1:]]

    def finished(self) -> list[Table]:
        self._open()
        first = self.tables[0]
        is_bare = not (first.heading or first.label) and first.across is None
        is_preamble = is_bare and any(one.heading or one.across for one in self.tables)
        if is_preamble and not any(self._has_whole_task(line) for line in first.body[:_LINES_TRIED]):
            first.titles, first.body = [*first.titles, *first.body], []
        return self.tables

    def _has_whole_task(self, line: Line) -> bool:
        return any(reads(text, self.options) for text in (line.text, *list(line.filled.values())[:_CELLS_TRIED]))

    def take(self, line: Line, below: Line) -> None:
        if len(line.filled) == 1:
            self._take_single(line, below)
        elif (start := across.first_column(line, below, self.table, self.notes)) is not None:
            if across.runs_down_instead(line, below, start, self._pending, self.choices):
                self._open_heading(line)
            else:
                self._open_across(line, start)
        elif self._numbers_columns(line):
            return
        elif self._continues_heading(line):
            self.table.heading.append(line)
        elif self._is_heading(line):
            self._open_heading(line)
        elif self._has_data(line):
            self._add(line)
        else:
            self.notes.append(line)

    def _open(self, *, heading: Sequence[Line] = (), label: str = "", start: int | None = None) -> None:
        table = Table(self.notes, list(heading), label=label, across=start)
        if self.table.body or self.table.titles or self.table.heading or self.table.label:
            self.tables.append(table)
        else:
            self.tables[-1] = table
        self.notes = []

    def _open_heading(self, line: Line) -> None:
        above = self.notes[-1:]
        is_top_row = bool(above) and above[0].table == line.table and not above[0].at(min(line.filled))
        if is_top_row and len(line.filled) > 1 and sum(map(bool, above[0].cells)) > 1:
            self._open(heading=[self.notes.pop(), line], label=self.table.label)
        else:
            self._open(heading=[line], label=self.table.label)

    def _open_across(self, line: Line, start: int) -> None:
        above = (one.filled for one in self._pending if any(map(headings.is_label, one.filled.values())))
        over = [pair for one in above for pair in one.items()]
        if not self.table.body:
            self.table.heading = []  # It was «Вариант» above the numbers.
        self._open(start=start)
        self.table.over_labels = " ".join(text for column, text in over if column >= start)
        self.table.over_names = " ".join(text for column, text in over if column < start)
        self.table.body.append(line)

    def _add(self, line: Line) -> None:
        table = self.table
        last = (table.body or table.heading or [line])[-1]
        if line.table != last.table and not (line.table and len(line.cells) == len(last.cells)):
            self._open(label=table.label)
        elif self.notes and table.across is None and (table.body or not table.heading):
            self._open(heading=table.heading, label=table.label)
        self.table.titles += self.notes
        self.table.body.append(line)
        self.notes = []

    def _take_single(self, line: Line, below: Line) -> None:
        table, (column,) = self.table, line.filled
        purposes = [headings.purpose(one.at(column).text) for one in table.heading if one.table == line.table]
        is_row = Purpose.VARIANT in purposes and line.at(column) != line.at(column + 1)
        if (label := labels.worded(line.text)) and not is_row:
            inherits = table.heading and (table.heading[0].table == line.table)
            self._open(heading=table.heading if inherits else (), label=label)
        elif line.text in self.name_lines:
            self._open()
            self.table.name = line.text.rstrip(":")
        elif self._heads_one_column(line, below):
            self._open_heading(line)
        elif self._is_row(line, purposes):
            self._add(line)
        else:
            self.notes.append(line)

    def _heads_one_column(self, line: Line, below: Line) -> bool:
        if self.table.body or self.table.heading or self.table.label or below.filled.keys() != line.filled.keys():
            return False
        is_word = " " not in headings.split_unit(line.text)[0] and not headings.is_value(line.text)
        return is_word and headings.is_known(line.text) and headings.is_value(below.text)

    def _is_row(self, line: Line, purposes: Sequence[Purpose]) -> bool:
        """Rather than a title or a note. A faulty row is one too."""
        table = self.table
        last = (table.body or table.heading or [line])[-1]
        is_below_a_table = not line.table and bool(last.table)
        if is_below_a_table and not table.label:
            return reads(line.text, self.options)
        if is_below_a_table or ((table.label or table.name) and not table.heading):
            return True
        is_narrow = sum(map(bool, line.cells)) == 1
        if is_narrow and Purpose.PERSON in purposes and not headings.is_note(line.text):
            return True
        if not (table.body or table.heading):
            return self._has_task(line)
        if len(last.filled) > 1 and not (is_narrow and min(line.filled) > min(last.filled)):
            return self._has_task(line)
        is_wrapped = line.text[0].islower() and bool(headings.concepts(line.text))
        is_datum = is_wrapped or UNREADABLE in line.text or headings.is_value(line.text)
        return is_datum and not (headings.is_note(line.text) or line.text.endswith(":"))

    def _has_task(self, line: Line) -> bool:
        """The number of a student's group would be a stray datum in it."""
        return any(has_task(text, self.options) for text in {line.text, people.without_group(line.text)})

    def _has_data(self, line: Line) -> bool:
        texts = list(line.filled.values())
        if self.table.body or self.table.heading:
            return not self._is_footer(line)
        is_numbered = any(re.match("[0-9Ø]", one) for one in texts)
        return is_numbered or any(has_task(one, self.options) for one in (line.text, *texts[:_CELLS_TRIED]))

    def _is_footer(self, line: Line) -> bool:
        """A total or a signature under a headed table."""
        purposes = {headings.purpose(text) for one in self.table.heading for text in one.filled.values()}
        if not purposes:
            return False
        if headings.is_note(line.filled[min(line.filled)]):
            return True
        return Purpose.PERSON not in purposes and not re.search(f"[0-9{UNREADABLE}]", line.text)

    def _is_heading(self, line: Line) -> bool:
        texts = list(line.filled.values())
        if any(re.fullmatch("[0-9.,]+", one) for one in texts):
            return False
        if headings.is_note(texts[0]):
            # «Группа | ФИО | Задание» heads a table, and «Группа | М-21» or «Дата | Подпись» does not.
            texts = [one for one in texts if not headings.is_note(one)]
            if not texts or not all(map(headings.is_known, texts[:2])) or not any(map(_is_short, texts)):
                return False
        if any(map(headings.is_label, texts[:2])):
            return not any(headings.is_value(one) and reads(one, self.options) for one in texts[:_CELLS_TRIED])
        if any(map(headings.is_value, texts)):
            return False
        if self.table.across is not None and not self.notes:
            return False  # «Вид соединения | плотное | свободное».
        if self.table.body:
            return all(map(headings.is_known, texts)) or headings.purpose(texts[0]) is Purpose.PERSON
        return any(map(headings.is_known, texts))

    def _continues_heading(self, line: Line) -> bool:
        table = self.table
        if table.body or self.notes or not 0 < len(table.heading) < _MOST_HEADING_ROWS:
            return False
        above = table.heading[-1]
        # «По последней цифре» may head data as well as labels.
        named = {column: text for column, text in above.filled.items() if not headings.digits(text)}
        keys = [column for column, text in named.items() if headings.purpose(text) is not Purpose.DATA]
        if any(line.at(column).text not in ("", above.at(column).text) for column in keys):
            return False
        own = [text for column, text in line.filled.items() if line.at(column) != above.at(column)]
        return not any(map(headings.is_value, own)) or (bool(keys) and own[:2] == ["1", "2"])

    def _numbers_columns(self, line: Line) -> bool:
        texts = list(line.filled.values())
        if texts != [str(number) for number in range(1, len(texts) + 1)]:
            return False
        return bool(self.table.heading) and min(line.filled) <= min(self.table.heading[0].filled)
