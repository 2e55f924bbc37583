"""Which columns make each task. Ways to group them are tried on a few rows, and the best serves for all."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import groupby, takewhile
from statistics import fmean
from typing import TypeAlias, TypeVar

from bot.lists import headings
from bot.lists.limits import PARTS
from bot.lists.model import Column, Row
from bot.lists.tasks import FAULTY, WHOLE, WITH_SPARE, Field, Task, Trial, trial
from calc import Options, Refusal
from calc.model.text import Msg
from calc.reading.vocabulary import Role
from calc.tasks.design import chain
from calc.tasks.kind import Kind

T = TypeVar("T")
Groups: TypeAlias = tuple[tuple[int, ...], ...]
"""For each task, its columns. Tasks may share one, such as the size."""

_NO_VALUE = re.compile(r"[-–—−]+")
_THOUSANDS = re.compile(r"[0-9]{1,3}(?: [0-9]{3})+")
_SCIENTIFIC = re.compile(r"-?[0-9](?:[.,][0-9]{1,15})?[Ee][+-]0[0-9]")
_POINT_ZERO = re.compile(r"^([0-9]+)[.,]00?$")
# «d1», «d2» may be the sizes of two fits.
_INDEX = re.compile(r"(?<=\b[dD])[1-9]\b")
_SAMPLE = 4
_WIDEST_TASK = 14
_MOST_TRIALS = 4000


@dataclass(frozen=True)
class Plan:
    columns: tuple[Column, ...]
    groups: Groups
    opening: str = ""
    kinds: Mapping[tuple[int, ...], frozenset[str]] = field(default_factory=dict)
    """For each group, the kinds that the rows which were tried read as."""
    openings: Mapping[tuple[int, ...], str] = field(default_factory=dict)
    """Of the groups that have their own."""

    @property
    def used(self) -> set[int]:
        return {place for group in self.groups for place in group}

    def unused(self, rows: Sequence[Row]) -> list[int]:
        spare = sorted(set(range(len(self.columns))) - self.used)
        return [place for place in spare if any(row.cells[place] for row in rows)]

    def tasks(self, row: Row) -> dict[tuple[object, ...], Task]:
        """By the cells that each is made of, so that a merged cell's task counts once."""
        found: dict[tuple[object, ...], Task] = {}
        for group in self.groups:
            cells = {row.cells[place]: place for place in reversed(group) if has_value(row.cells[place].text)}
            if set(cells.values()) - self._shared:
                fields = tuple(self._field(place, cell.text) for cell, place in reversed(cells.items()))
                opening, kinds = self.openings.get(group, self.opening), self.kinds.get(group, frozenset())
                found[tuple(cells)] = Task((fields,), opening, kinds)
        return found

    @cached_property
    def _shared(self) -> set[int]:
        counts = Counter(place for group in self.groups for place in group)
        return {place for place, count in counts.items() if count > 1}

    def _field(self, place: int, value: str) -> Field:
        return Field(headings.without_ordinal(self.columns[place].heading), _plain(value))


def _plain(value: str) -> str:
    """A number without its cell's format.

    >>> [_plain(one) for one in ("1 200", "1,25E+01", "206,0", "40E9")]
    ['1200', '12.5', '206', '40E9']
    """
    if _SCIENTIFIC.fullmatch(value):
        return f"{Decimal(value.replace(',', '.')).normalize():f}"
    return value.replace(" ", "") if _THOUSANDS.fullmatch(value) else _POINT_ZERO.sub(r"\1", value)


def has_value(text: str) -> bool:
    return bool(text) and not _NO_VALUE.fullmatch(text)


def sample(rows: Sequence[T], size: int = _SAMPLE) -> Sequence[T]:
    """Spread evenly."""
    return rows[:: -(-len(rows) // size) or 1]


class Planner:
    """Counts its trials, so that no table can keep a worker for long."""

    def __init__(self, options: Options, common: str = "") -> None:
        """`common` are the words that every task gets."""
        self._options, self._common, self._tried = options, common, set[str]()

    def opening(self, kind: Kind | None) -> str:
        return f"{kind.opening if kind else ''} {self._common}".strip()

    def best(self, columns: tuple[Column, ...], rows: Sequence[Row], kind: Kind | None = None) -> Plan:
        opening = self.opening(kind)
        filled = tuple(place for place in range(len(columns)) if any(row.cells[place] for row in rows))
        together, apart = Plan(columns, (filled,), opening), Plan(columns, tuple((one,) for one in filled), opening)
        if len(filled) < 2:
            return together
        tried = sample(rows)
        has_bare_numbers = any(_look(tried, place) == "number" for place in filled)
        if not has_bare_numbers and self._are_tasks(apart, tried):
            return together if len(filled) <= _WIDEST_TASK and self._belong_together(together, tried) else apart
        best, best_score = together, -1.0
        for plan in self._ways(together, tried):
            if (score := self.score(plan, tried)) > best_score:
                best, best_score = plan, score
            if best_score == WHOLE:
                break
        return apart if not has_bare_numbers and self.score(apart, tried) > best_score else best

    def finer(self, plan: Plan, rows: Sequence[Row], named: Sequence[Kind]) -> Plan | None:
        """The same with one of its tasks cut into two of different kinds, if both read, maybe as a `named` one."""
        for index, group in enumerate(plan.groups):
            whole = replace(plan, groups=(group,))
            if len({plan.columns[place].top for place in group} - {""}) == 1 and len(plan.groups) > 1:
                continue  # Its heading says that it is one.
            for cut in range(1, len(group) if len(group) <= _WIDEST_TASK else 0):
                parts = (self._whole(replace(plan, groups=(half,)), rows, named) for half in (group[:cut], group[cut:]))
                halves = list(takewhile(bool, parts))
                if len(halves) == 2 and self._differ(whole, list(filter(None, halves)), rows):
                    openings = {half.groups[0]: half.opening for half in halves if half}
                    groups = (*plan.groups[:index], group[:cut], group[cut:], *plan.groups[index + 1 :])
                    return replace(plan, groups=groups, openings=openings)
        return None

    def _whole(self, plan: Plan, rows: Sequence[Row], named: Sequence[Kind]) -> Plan | None:
        """A lone size would read as almost any kind that is named."""
        titled = (replace(plan, opening=self.opening(kind)) for kind in named if len(plan.used) > 1)
        return next((one for one in (plan, *titled) if self.score(one, rows[:2]) == WHOLE), None)

    def _differ(self, whole: Plan, halves: Sequence[Plan], rows: Sequence[Row]) -> bool:
        """A chain's links read as fields, and a few of them as a shorter chain."""
        first, second = (self.kinds(half, rows) for half in halves)
        return first != second and chain.KIND not in self.kinds(whole, rows)

    def score(self, plan: Plan, rows: Sequence[Row]) -> float:
        return fmean([one.score for one in self._trials(plan, rows)] or [0])

    def kinds(self, plan: Plan, rows: Sequence[Row]) -> set[Kind | None]:
        """Empty unless most of its tasks read."""
        trials = self._trials(plan, sample(rows))
        good = [one.kind for one in trials if one.score >= WITH_SPARE]
        return set(good) if len(good) * 2 > len(trials) else set()

    def whole_kinds(self, plan: Plan, rows: Sequence[Row]) -> dict[tuple[int, ...], frozenset[str]]:
        """For each group of several columns, the names of the kinds that take all of it, if any do."""
        groups = (group for group in plan.groups[: len(PARTS)] if len(group) > 1)
        trials = {group: self._trials(replace(plan, groups=(group,)), sample(rows)) for group in groups}
        whole = {
            group: {one.kind.name for one in own if one.kind and one.score == WHOLE} for group, own in trials.items()
        }
        return {group: frozenset(names) for group, names in whole.items() if names}

    def _trials(self, plan: Plan, rows: Sequence[Row]) -> list[Trial]:
        # One task past the limit is enough to judge by.
        return [self.trial(task) for row in rows for task in list(plan.tasks(row).values())[: len(PARTS) + 1]]

    def trial(self, task: Task) -> Trial:
        self._tried.add(task.text)
        if len(self._tried) > _MOST_TRIALS:
            raise Refusal(Msg("This list has too many tables or rows of different shapes. Send it in parts."))
        return trial(task.text, self._options)

    def _are_tasks(self, apart: Plan, rows: Sequence[Row]) -> bool:
        scores = [one.score for one in self._trials(apart, rows)]
        return bool(scores) and min(scores) >= FAULTY

    def _belong_together(self, together: Plan, rows: Sequence[Row]) -> bool:
        """Each would do as a task, but they are a chain's links, or the hole and the shaft of one fit."""
        names = [together.columns[place].heading for place in together.groups[0]]
        trials = self._trials(together, rows) if any(names) or together.opening else []
        if any(one.score == WHOLE and one.kind is chain.KIND for one in trials):
            return True
        are_parts = all(headings.names(name, Role.PART) and "gauge" not in headings.concepts(name) for name in names)
        return are_parts and all(one.score == WHOLE for one in trials)

    def _ways(self, together: Plan, rows: Sequence[Row]) -> Iterator[Plan]:
        """The likeliest first."""
        columns, (filled,) = together.columns, together.groups
        by_top = [replace(together, groups=groups) for groups in _under_tops(columns, filled)]
        if any(headings.names_task(columns[place].top or columns[place].heading) for place in filled):
            yield from by_top
        yield together
        unindexed = tuple(replace(one, heading=_INDEX.sub("", one.heading)) for one in columns)
        for own in dict.fromkeys((columns, unindexed)):
            senses = {one: headings.sense(own[one].heading) or _look(rows, one) for one in filled}
            yield from (Plan(own, groups, together.opening) for groups in _by_repeats(senses))
        yield from by_top
        if any(columns[place].heading for place in filled) or len(filled) <= len(PARTS):
            yield replace(together, groups=self._by_runs(together, rows[:2]))

    def _by_runs(self, together: Plan, rows: Sequence[Row]) -> Groups:
        """From the left, the longest run of columns that reads; a fit that lacks a size may take the first column."""
        (filled,), groups = together.groups, list[tuple[int, ...]]()
        start = 0
        while start < len(filled) and len(groups) <= len(PARTS):
            runs = [filled[start:end] for end in range(min(len(filled), start + _WIDEST_TASK), start, -1)]
            is_fit = start and "field" in headings.concepts(together.columns[filled[start]].heading)
            sized = [(filled[0], *run) for run in runs] if is_fit else []
            plans = (Plan(together.columns, (run,), together.opening) for run in (*runs, *sized))
            found = next((one for one in plans if any(own.score == WHOLE for own in self._trials(one, rows))), None)
            if found is None:
                break
            groups += found.groups
            start = filled.index(groups[-1][-1]) + 1
        if not filled[start:]:
            return tuple(groups)
        # A rest that is no task at all is better explained as part of the whole.
        is_task = self.score(replace(together, groups=(filled[start:],)), rows) > 0
        return (*groups, filled[start:]) if is_task else together.groups


def _under_tops(columns: Sequence[Column], filled: Sequence[int]) -> list[Groups]:
    """A task under each upper heading. The columns before them may be a task too, or everyone's."""
    runs = [tuple(run) for _, run in groupby(filled, key=lambda one: columns[one].top or _own_top(columns[one]))]
    if len(runs) < 2:
        return []
    return [tuple(runs), *([tuple((*runs[0], *run) for run in runs[1:])] if len(runs) > 2 else [])]


def _own_top(column: Column) -> str:
    return column.heading if headings.names_task(column.heading) else ""


def _by_repeats(senses: dict[int, object]) -> list[Groups]:
    """A new task begins where a heading comes again. A column that has no twin is everyone's."""
    counts = Counter(senses.values())
    shared = [place for place, sense in senses.items() if counts[sense] == 1]
    groups: list[list[int]] = [[]]
    for place in (one for one in senses if one not in shared):
        if senses[place] in (senses[one] for one in groups[-1]):
            groups.append([])
        groups[-1].append(place)
    return [tuple(tuple(sorted((*shared, *group))) for group in groups)] if len(groups) > 1 else []


def _look(rows: Sequence[Row], place: int) -> str:
    """Tells a size from a fit where there are no headings."""
    text = next((row.cells[place].text for row in rows if row.cells[place]), "")
    return "number" if re.fullmatch(r"Ø? ?[0-9.,]+", text) else "fit" if "/" in text else "other"
