"""A printed table's cells, from its rules and the gaps between its runs. A photo's rules are only roughly right."""

import math
import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise, product
from statistics import fmean
from typing import TypeAlias

from bot.lists.limits import MAX_COLUMNS, TOO_MANY_ROWS
from bot.recognition.leaf import Rule, Run
from calc import Refusal

Cells: TypeAlias = list[list[list[Run]]]
"""Rows of cells of runs. A merged cell is the same list in each place that it covers."""

_VALUE = re.compile(
    r"(?<![^\W\d]{3} )(?<![^\W\d])(?<![0-9^·×*-])[0-9]|[A-Za-z][0-9]+/|^[^\W\d]{1,2}[0-9]{1,2}$|[ØMМ][0-9]{2}"
)
_NUMBER = re.compile(r"[0-9]{1,3}\.?")


@dataclass
class Lattice:
    level: list[Rule] = field(default_factory=list)
    upright: list[Rule] = field(default_factory=list)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        xs = [*(x for one in self.level for x in (one.start, one.end)), *(one.at for one in self.upright)]
        ys = [*(y for one in self.upright for y in (one.start, one.end)), *(one.at for one in self.level)]
        return min(xs), min(ys), max(xs), max(ys)


def merged(rules: Sequence[Rule], slack: float) -> list[Rule]:
    """The pieces of one line, and the two lines of a double one."""
    whole: list[Rule] = []
    for line in _in_line(rules, slack):
        first = len(whole)
        for rule in sorted(line, key=lambda one: one.start):
            if len(whole) > first and rule.start < whole[-1].end + 1.5 * slack:
                whole[-1] = Rule(whole[-1].at, whole[-1].start, max(rule.end, whole[-1].end))
            else:
                whole.append(rule)
    return whole


def _in_line(rules: Sequence[Rule], slack: float) -> list[list[Rule]]:
    lines: list[list[Rule]] = []
    for rule in sorted(rules, key=lambda one: one.at):
        if not lines or rule.at - lines[-1][-1].at > slack:
            lines.append([])
        lines[-1].append(rule)
    return lines


def lattices(level: Sequence[Rule], upright: Sequence[Rule], height: float) -> list[Lattice]:
    """Rules that cross or meet, and upright ones that stand abreast."""
    found: list[Lattice] = []
    for rule in upright:
        crossed = [
            one
            for one in level
            if one.start - height < rule.at < one.end + height and rule.start - height < one.at < rule.end + height
        ]
        own = Lattice(crossed, [rule])
        for other in found[:]:
            twin = other.upright[0]
            is_abreast = (
                not (crossed or other.level) and abs(twin.start - rule.start) + abs(twin.end - rule.end) < 4 * height
            )
            if (
                is_abreast
                or any(_are_in_line(*pair, height) for pair in product(crossed[:2] + crossed[-2:], other.level))
                or not set(crossed).isdisjoint(other.level)
            ):
                found.remove(other)
                own = Lattice(list({*own.level, *other.level}), own.upright + other.upright)
        found.append(own)
    return found


def _are_in_line(one: Rule, other: Rule, height: float) -> bool:
    return abs(one.at - other.at) < height and max(one.start - other.end, other.start - one.end) < 6 * height


def middle(run: Run) -> tuple[float, float]:
    return (run.left + run.right) / 2, run.baseline - run.height / 2


def lines(runs: Sequence[Run]) -> list[list[Run]]:
    """From the top, each from the left."""
    found: list[list[Run]] = []
    for run in sorted(runs, key=lambda one: one.baseline):
        # A photo's line may slope a little.
        first, last = (found[-1][0], found[-1][-1]) if found else (run, run)
        drop = max(run.baseline - last.baseline, (run.baseline - first.baseline) * 0.65)
        if not found or drop > 0.7 * max(run.height, first.height):
            found.append([])
        found[-1].append(run)
    return [sorted(line, key=lambda one: one.left) for line in found]


def gutters(rows: Sequence[Sequence[Run]]) -> list[float]:
    """Where no run of the lines with values stands. A heading may span several columns."""
    data = [row for row in rows if len(row) > 1 and _has_value(row)]
    spaces = [(one.right + other.left) / 2 for row in rows if row not in data for one, other in pairwise(row)]
    found, right = [], None
    for run in sorted((one for row in data for one in row), key=lambda one: one.left):
        if right is not None and run.left > right:
            between = (x for x in spaces if right < x < run.left)
            found.append(next(between, (right + run.left) / 2))
        right = run.right if right is None else max(right, run.right)
    return found


def cells(runs: Sequence[Run], lattice: Lattice, height: float) -> Cells:
    def inner(rules: Sequence[Rule], axis: int) -> list[list[Rule]]:
        places = [middle(one)[axis] for one in runs]
        return [line for line in _in_line(rules, height) if min(places) < line[0].at < max(places)]

    walls, floors = inner(lattice.upright, 0), inner(lattice.level, 1)
    walls = sorted([*walls, *_lost(walls, lines(runs))], key=lambda line: line[0].at) if walls else []
    xs = [fmean(one.at for one in line) for line in walls] or gutters(lines(runs))
    ys = [fmean(one.at for one in line) for line in floors]
    if len(xs) >= MAX_COLUMNS:
        raise Refusal(TOO_MANY_ROWS)
    heading, *body = lines(runs)
    if not walls and body and _has_value(body[0]) and not _has_value(heading):
        runs = [*(piece for one in heading for piece in _cut(one, xs)), *(one for line in body for one in line)]
    across = [min(one.left for one in runs), *xs, max(one.right for one in runs)]
    down = [min(one.baseline - one.height for one in runs), *ys, max(one.baseline for one in runs)]
    bands: list[list[Run]] = [[] for _ in down[1:]]
    for run in runs:
        bands[bisect(ys, middle(run)[1])].append(run)
    table: Cells = []
    for index, band in enumerate(bands):
        for place, own in enumerate(
            _rows(band, xs, is_ruled=len(ys) > 2 or bool(ys and walls and len(lines(runs)) < 7))
        ):
            row: list[list[Run]] = [[] for _ in across[1:]]
            for run in own:
                row[bisect(xs, middle(run)[0])].append(run)
            for column, x in enumerate(xs):
                is_crossed = any(one.left + height < x < one.right - height for one in own)
                is_open = bool(walls) and not _covers(walls[column], down[index], down[index + 1])
                is_shared = is_crossed and bool(walls) if row[column] and row[column + 1] else is_open or is_crossed
                if is_shared and (is_open or not walls):
                    _merge([row], row[column], row[column + 1])
            table.append(row)
            for column in range(len(row)) if index and not place and len(table) > 1 else ():
                upper, lower = table[-2][column], row[column]
                is_own = upper and _has_value(lower)
                if not is_own and not _covers(floors[index - 1], across[column], across[column + 1]):
                    _merge(table, upper, lower)
    return table


def _has_value(runs: Sequence[Run]) -> bool:
    return any(_VALUE.search(one.text) for one in runs)


def _cut(run: Run, xs: Sequence[float]) -> Iterator[Run]:
    """Neighbouring headings may stand as close as words do. Each word goes to the column that it is over."""
    letter = (run.right - run.left) / len(run.text)
    words = re.finditer(r"(?:\S*, )*\S+", run.text)
    for _, group in groupby(words, key=lambda word: bisect(xs, run.left + letter * fmean(word.span()))):
        start, *_, end = (place for word in group for place in word.span())
        yield replace(run, text=run.text[start:end], left=run.left + letter * start, right=run.left + letter * end)


def _lost(walls: Sequence[Sequence[Rule]], rows: Sequence[Sequence[Run]]) -> Iterator[list[Rule]]:
    """An upright rule that was too faint still shows as a gap between two runs, in nearly every line."""
    for x in gutters(rows):
        pairs = [pair for row in rows for pair in pairwise(row) if pair[0].right < x < pair[1].left]
        is_walled = any(middle(left)[0] < line[0].at < middle(right)[0] for left, right in pairs for line in walls)
        is_crossed = any(one.left < x < one.right for row in rows for one in row)
        if len(pairs) > 0.7 * len(rows) and not (is_walled or is_crossed):
            yield [Rule(x, -math.inf, math.inf)]


def _covers(line: Sequence[Rule], start: float, end: float) -> bool:
    return sum(max(min(one.end, end) - max(one.start, start), 0) for one in line) > 0.3 * (end - start)


def _merge(table: Cells, kept: list[Run], gone: list[Run]) -> None:
    if kept is not gone:
        kept += gone
        for row, column in product(table, range(len(table[0]))):
            if row[column] is gone:
                row[column] = kept


def _rows(band: Sequence[Run], xs: Sequence[float], *, is_ruled: bool) -> Iterator[list[Run]]:
    """What lies between two level rules is one row, unless its first column numbers several, or rows have no rules."""

    def columns(line: Sequence[Run]) -> set[int]:
        return {bisect(xs, middle(one)[0]) for one in line}

    own = lines(band)
    first = min(columns(band), default=0)
    keyed = [line for line in own if first in columns(line)]
    numbered = [line for line in keyed if _NUMBER.fullmatch(line[0].text)]
    if is_ruled and sum(len(line) > 1 for line in numbered) < 2:
        yield list(band)
        return
    start = next((place for place, line in enumerate(own) if _has_value(line)), len(own))
    heading: list[Run] = []
    for line in own[:start]:
        heading += line
        if any(one.left < x < one.right for one in line for x in xs) and len(columns(line)) < len(xs):
            yield heading
            heading = []
    if heading:
        yield heading
    body = own[start:]
    gaps = {lower[0]: lower[0].baseline - upper[0].baseline for upper, lower in pairwise(own)}
    anchors = [line for line in body if line in keyed and (_has_value(line) or not line[0].text[0].islower())]
    # A further row of the same variant is as full as the others, and no nearer to the line above it.
    least = 0.9 * min((gaps.get(line[0], 0) for line in anchors[1:]), default=0)
    anchors = [
        line
        for line in body
        if line in anchors or (len(columns(line)) >= max(len(xs), 2) and gaps.get(line[0], least) >= least)
    ] or body
    if anchors and anchors[0] is body[0]:
        cuts = [line[0].baseline - line[0].height for line in anchors[1:]]
    else:  # The cells are centred on their row.
        cuts = [(upper[0].baseline + lower[0].baseline) / 2 for upper, lower in pairwise(anchors)]
    rows: list[list[Run]] = [[] for _ in anchors]
    for line in body:
        rows[bisect(cuts, line[0].baseline)] += line
    yield from rows
