"""Telling a document's tables of variants from its text, and from a task's own small table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from bot.documents import numbering, variants
from bot.documents.model import Contents
from bot.documents.numbering import Section
from bot.lists import headings, labels
from bot.lists.grid import Cell, Grid, Line
from bot.lists.headings import Purpose
from bot.lists.tasks import SEVERAL, WITH_SPARE, has_task, reads, trial
from calc import Options, Refusal
from calc.model.text import Msg

_CAPTION = re.compile(r"(?i)табл|вар[иі]ант|[ив][сх]\w+ дан")
_LONGEST_VALUE = 40
_TABLES_TRIED = 5
_ABOVE, _BELOW = 10, 2
"""How many paragraphs by a table may speak of it."""


def lines_of(grid: Grid) -> Sequence[Line]:
    """A text's own lines, where they are sentences rather than rows."""
    rows = [line for line in grid.lines if len(line.filled) > 1]
    short = [
        line for line in rows if max(map(len, line.filled.values())) <= _LONGEST_VALUE and line.text[-1] not in ".:;"
    ]
    if not grid.text or len(short) * 2 > len(grid.lines) or any(map(_names_variants, rows)):
        return [
            line if line.table or len(line.filled) > 1 else replace(line, cells=(line.at(min(line.filled)),))
            for line in grid.lines
        ]
    return [Line("", (Cell(text.strip()),)) for text in grid.text.split("\n") if text.strip()]


def one_under_another(lines: Sequence[Line]) -> list[Line]:
    """Short tasks may be printed in several columns, each with its own number."""

    def is_abreast(line: Line) -> bool:
        return bool(line.cells[1:]) and all((own := labels.opening(one)) and own.rest for one in line.filled.values())

    found: list[Line] = []
    for are_tasks, run in groupby(lines, key=is_abreast):
        own = list(run)
        apart = [replace(line, cells=(line.at(column),)) for line in own if are_tasks for column in line.filled]
        numbers = {line: opening.last for line in apart if (opening := labels.opening(line.text))}
        is_one_list = apart and len(set(numbers.values())) == len(apart)
        found += sorted(apart, key=numbers.__getitem__) if is_one_list else own
    return found


def _names_variants(line: Line) -> bool:
    texts = list(line.filled.values()) if line.cells[1:] else []
    wordy = (one for one in texts if len(one) <= 2 * _LONGEST_VALUE and re.search(r"(?i)вар|цифр|^в[-.]", one))
    return any(labels.worded(one) or headings.purpose(one) is Purpose.VARIANT for one in wordy)


def is_list(paragraphs: Sequence[str]) -> bool:
    """Several are headed «Вариант 3», or most are counted by bare numbers, as in «3 Ø40H7/g6»."""
    headed = [one for one in paragraphs if labels.worded(one) or (re.match("(?i)вар", one) and labels.opening(one))]
    counted = [found[1] for one in paragraphs if (found := re.match("([0-9]{1,3}) [^а-яіїє]", one))]
    is_counted = len(counted) * 2 > len(paragraphs) > 1 and labels.count_on(counted)
    return len(headed) > 1 or (is_counted and not labels.opening(paragraphs[-1]))


def parted(section: Section) -> list[Section]:
    """A table of variants, with its caption, is no part of the task above it."""
    lines = section.lines
    start = next((place for place, line in enumerate(lines) if _names_variants(line)), 0)
    while start > 1 and lines[start - 1].table and lines[start - 1].table == lines[start].table:
        start -= 1
    start = next((place for place in range(max(start - 2, 1), start) if _CAPTION.match(lines[place].text)), start)
    return [replace(section, lines=lines[:start]), Section(None, lines[start:])] if start else [section]


def with_variants(sections: Sequence[Section], grid: Grid, options: Options) -> list[Section]:
    """Those whose table says so. Where none does, the first few tables are tried, which takes far longer."""
    named = [one for one in sections if any(map(_names_variants, one.lines))]
    tabled = [one for one in sections if any(line.cells[1:] for line in one.lines)]
    return named or [one for one in tabled[:_TABLES_TRIED] if _has_variants(one, grid, options)]


def _has_variants(section: Section, grid: Grid, options: Options) -> bool:
    """Rather than a small table of one task's data."""
    rows = [line for line in section.lines if line.cells[1:]]
    if sum(bool(re.match(r"(?:№ ?)?[0-9]{1,4}\b", line.text)) for line in rows) < 2:
        return False
    whole = trial(section.text, options)
    if whole.score >= WITH_SPARE and whole.score != SEVERAL:
        return False
    try:
        tried = contents([grid], section.lines, options).items[:5]
    except Refusal:
        return False
    whole_variants = [one for one in tried if one.label and all(reads(text, options) for text in one.waiting)]
    return len(whole_variants) * 2 > len(tried) > 1


def contents(grids: list[Grid], lines: Sequence[Line], options: Options) -> Contents:
    """A sentence with data is no row. It may be meant for every variant."""
    if grids[1:]:
        return variants.contents(grids, options)
    near = list(_by_variants(lines)) if any(map(_names_variants, lines)) else list(lines)
    said = [line for line in near if not line.cells[1:] and re.search("[а-яіїє]{4,},? [а-яіїє]", line.text)]
    said = [line for line in said if not re.search(r"(?i)(?:всех|сіх) вар", line.text)]  # A list takes these itself.
    no_rows = {line for line in said if numbering.is_given(line.text) or has_task(line.text, options)}
    kept = {line.place for line in near if line not in no_rows}
    own = replace(grids[0], lines=tuple(line for line in grids[0].lines if line.place in kept))
    sentences = [opening.rest if (opening := labels.opening(line.text)) else line.text for line in said]
    found = variants.contents([own], options, sentences)
    rest = [Msg("the text that stands far from the tables of variants")] * (len(near) < len(lines))
    return replace(found, left_out=(*found.left_out, *rest))


def _by_variants(lines: Sequence[Line]) -> Iterator[Line]:
    """A manual also has pages of text, and tables of other things. One with no heading may go on from the last."""
    runs = [list(run) for _, run in groupby(lines, key=lambda line: bool(line.cells[1:]))]
    kept: set[int] = set()
    for place, run in enumerate(runs):
        goes_on = place - 2 in kept and len(runs[place - 1]) <= _ABOVE and re.match("[0-9]", run[-1].text)
        if any(map(_names_variants, run)) or goes_on:
            kept.add(place)
    for place, run in enumerate(runs):
        start, end = _BELOW * (place - 1 in kept), len(run) - _ABOVE * (place + 1 in kept)
        yield from (line for index, line in enumerate(run) if place in kept or not start <= index < end)
