"""The kind of a table's tasks, where only its title names it, or nothing does."""

from collections.abc import Sequence

from bot.lists import headings
from bot.lists.blocks import Column
from bot.lists.doubts import MOST_READINGS, Choices
from bot.lists.plans import Plan, Planner
from bot.lists.rows import Row
from calc.model.text import Msg, shorten
from calc.reading.vocabulary import NOTHING
from calc.tasks import KINDS, fit
from calc.tasks.kind import Kind


def named_in(texts: Sequence[str]) -> tuple[Kind, ...]:
    said = NOTHING.union(*map(headings.concepts, texts))
    return tuple(kind for kind in KINDS if kind.opening and said & {*kind.cues, kind.name, *_verb(kind)})


def _verb(kind: Kind) -> list[str]:
    return ["choose"] if kind.name == "choice" else []


def plan_for(
    columns: tuple[Column, ...], rows: Sequence[Row], named: Sequence[Kind], planner: Planner, choices: Choices
) -> Plan:
    plain = planner.best(columns, rows)
    own = planner.kinds(plain, rows)
    if own - {fit.KIND}:
        return plain
    titled = _as_kinds(named, columns, rows, planner)
    if len(titled) == 1 and not own:
        return titled.popitem()[1]
    is_headed = sum(bool(column.heading) for column in columns) > 1
    others = titled or (_as_kinds(KINDS, columns, rows, planner) if is_headed and not own else {})
    if not others:
        return plain
    offered = list(others.items())[: MOST_READINGS - 1]
    last = fit.KIND.label if own else Msg("None of these")
    names = shorten(", ".join(filter(None, (column.heading for column in columns))))
    question = (
        Msg("What kind of task do the columns «{names}» set?", names=names)
        if names
        else Msg("What kind of task does this list set?")
    )
    chosen = choices.among(question, *(kind.label for kind, _ in offered), last)
    return offered[chosen][1] if chosen < len(offered) else plain


def _as_kinds(
    kinds: Sequence[Kind], columns: tuple[Column, ...], rows: Sequence[Row], planner: Planner
) -> dict[Kind, Plan]:
    plans = {kind: planner.best(columns, rows, kind.opening) for kind in kinds if kind.opening}
    return {kind: plan for kind, plan in plans.items() if planner.kinds(plan, rows) == {kind}}
