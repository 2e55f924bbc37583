"""The kind of a table's tasks, where only its title names it, or nothing does."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from bot.lists import headings
from bot.lists.doubts import MOST_READINGS, Choices
from bot.lists.limits import PARTS
from bot.lists.model import Column, Row
from bot.lists.plans import Plan, Planner, has_value, sample
from calc.model.text import Msg, Text, shorten
from calc.reading.reader import read
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary
from calc.tasks import KINDS
from calc.tasks.design import chain, journal, press
from calc.tasks.fits import fit
from calc.tasks.joints import key
from calc.tasks.kind import Kind

_DESIGNS = {
    journal.KIND: re.compile(r"(?i)зазор|\b(?:подвижн|рухом)\w+ (?:посад|соедин|з.єднан)"),
    press.KIND: re.compile(r"(?i)натяг|\bне(?:подвижн|рухом)\w+ (?:посад|соедин|з.єднан)"),
}
"""Manuals title these works by the fit that is sought: «Расчёт посадок с зазором»."""
_KEY_JOINTS = frozenset({"tight", "free"})
_TELLING_COLUMNS = 4


def named_in(texts: Sequence[str]) -> tuple[Kind, ...]:
    said = NOTHING.union(*map(headings.concepts, texts))
    designs = [kind for kind, words in _DESIGNS.items() if any(map(words.search, texts))]
    # A quantity names no kind: «Допуски и посадки» heads any list.
    said -= vocabulary().of_role(Role.QUANTITY)
    named = [kind for kind in KINDS if kind.opening and (said & {*kind.cues, kind.name} or _opens(kind, said))]
    return tuple(dict.fromkeys((*named, *designs)))


def _opens(kind: Kind, said: Concepts) -> bool:
    """Whether every term of the kind's opening is said."""
    return bool(_terms(kind)) and all(said & one for one in _terms(kind))


def _terms(kind: Kind) -> set[Concepts]:
    named = frozenset().union(*map(vocabulary().of_role, (Role.TERM, Role.SUBJECT, Role.CONDITION)))
    return {own for one in read(kind.opening).terms if (own := one.concepts & named)}


def _narrows(kind: Kind, other: Kind) -> bool:
    """«Сегментные шпонки» names keys too, and «резьбовые калибры» gauges and threads."""
    return len(_terms(kind)) > len(_terms(other)) and _opens(other, NOTHING.union(*_terms(kind)))


def with_columns(named: tuple[Kind, ...], columns: Sequence[Column], rows: Sequence[Row]) -> tuple[Kind, ...]:
    """The reader wants the word «цепь» or «шпонка» itself, but a column of links or of a key's joints is as good."""
    has_links = any(headings.concepts(column.heading) & {"chain", "link", "increasing"} for column in columns)
    words = (cell.text for row in sample(rows) for cell in row.cells[: len(PARTS)] if cell.text.isalpha())
    has_joints = any(headings.concepts(word) & _KEY_JOINTS for word in words)
    return tuple(dict.fromkeys((*named, *[chain.KIND] * has_links, *[key.KIND] * has_joints)))


def plan_for(
    columns: tuple[Column, ...], rows: Sequence[Row], named: Sequence[Kind], planner: Planner, choices: Choices
) -> Plan:
    plain = planner.best(columns, rows)
    own = planner.kinds(plain, rows)
    is_read = bool(own - {fit.KIND})
    beside = [kind for kind in named if kind not in own]
    if is_read:
        named = [kind for kind in named if all(one and _narrows(kind, one) for one in own)]
    plans = {kind: planner.best(columns, rows, kind) for kind in named}
    titled = {kind: plan for kind, plan in plans.items() if planner.kinds(plan, rows) == {kind}}
    titled = {kind: plan for kind, plan in titled.items() if not any(_narrows(one, kind) for one in titled)}
    if is_read and len(titled) != 1:
        return _whole_or_cut(plain, rows, beside, planner, choices)
    if len(titled) == 1 and (is_read or not own):
        return titled.popitem()[1]
    if not titled and sum(headings.is_link(column.heading) for column in columns) > 1:
        # Its faults are then a chain's, and no link is dealt as a field A1.
        return Plan(columns, (tuple(sorted(plain.used)),), planner.opening(chain.KIND))
    others = titled or ({} if own else _likely(replace(plain, columns=columns), rows, planner))
    if not others:
        return plain
    if not titled and (told := _told(others, named, rows, planner)):
        return told
    offered = list(others.items())[: MOST_READINGS - 1]
    last = fit.KIND.label if own else Msg("None of these")
    chosen = choices.among(_question(columns), *(_label(kind, plan, rows) for kind, plan in offered), last)
    return offered[chosen][1] if chosen < len(offered) else plain


def _told(likely: Mapping[Kind, Plan], named: Sequence[Kind], rows: Sequence[Row], planner: Planner) -> Plan | None:
    """The one that the title names, if what it leaves is another work's; or the only one to take many columns."""
    names = {kind.name for kind in named}
    titled = [plan for kind, plan in likely.items() if {kind.name, kind.solves_as} & names]
    if len(titled) == 1:
        taken = set[int]().union(*(plan.used for plan in likely.values()))
        return titled[0] if taken.issuperset(titled[0].unused(rows)) else None
    whole = [plan for plan in likely.values() if not plan.unused(rows) and planner.whole_kinds(plan, rows)]
    return whole[0] if len(whole) == 1 and len(whole[0].used) >= _TELLING_COLUMNS else None


def _names(columns: Sequence[Column]) -> str:
    return shorten("; ".join(filter(None, (column.heading for column in columns))))


def _question(columns: Sequence[Column]) -> Msg:
    if names := _names(columns):
        return Msg("What kind of task do the columns «{names}» set?", names=names)
    return Msg("What kind of task does this list set?")


def _label(kind: Kind, plan: Plan, rows: Sequence[Row]) -> Text:
    left_out = [plan.columns[place] for place in plan.unused(rows)]
    return Msg("{kind}, without «{names}»", kind=kind.label, names=_names(left_out)) if left_out else kind.label


def _likely(plain: Plan, rows: Sequence[Row], planner: Planner) -> dict[Kind, Plan]:
    """The kinds that read a row as one task. One table may serve two works, each of which needs most of it."""
    places = sorted(plain.used)
    if sum(bool(plain.columns[place].heading) for place in places) < 2:
        return {}
    values = {place: next(filter(has_value, (row.cells[place].text for row in rows)), "") for place in places}
    meanings = {place: headings.meanings(plain.columns[place].heading, values[place]) for place in places}
    found = {}
    for kind in (one for one in KINDS if one.opening):
        takes = {name for slot in kind.numbers for name in (slot.name, *slot.also)}
        needed = [place for place, own in meanings.items() if own is None or own & takes]
        ways = [places, needed] if len(places) > len(needed) > len(places) / 2 else [places]
        plans = (Plan(plain.columns, (tuple(way),), planner.opening(kind)) for way in ways)
        if plan := next((one for one in plans if planner.kinds(one, rows) == {kind}), None):
            found[kind] = plan
    # A subject's other methods are taken only where they are named, or where its own cannot read the row.
    names = {kind.name for kind in found}
    return {kind: plan for kind, plan in found.items() if kind.solves_as not in names}


def _whole_or_cut(plan: Plan, rows: Sequence[Row], named: Sequence[Kind], planner: Planner, choices: Choices) -> Plan:
    """A fit beside a bearing may be a task of its own, or the bearing's seats; and a key's d may be its bore."""
    finer = planner.finer(plan, rows, named)
    if finer is None:
        return plan
    question = Msg(
        "The columns «{names}» can be divided into tasks in two ways. Which is right?", names=_names(plan.columns)
    )
    counts = (Msg("Tasks in a row: {count}", count=len(one.groups)) for one in (finer, plan))
    return (finer, plan)[choices.among(question, *counts)]
