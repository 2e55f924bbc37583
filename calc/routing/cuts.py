"""The places where a statement might be cut, by its layout alone."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise

from calc.fields.worded import DEVIATIONS
from calc.reading.statement import Amount, Datum, Designation, Item, Reference, Statement, Term, Tolerance

_DIVIDERS = frozenset({"and", "also", "on", "for", "polite", "mark"})
Run = Sequence[Item]


def line_of(item: Item) -> int:
    return item.place.line


def sentence_of(item: Item) -> int:
    return item.place.sentence


def phrase_of(statement: Statement) -> Callable[[Item], int]:
    """Between commas and conjunctions."""
    numbers, count = {}, 0
    for one in statement.items:
        count += bool(one.concepts & {"and", "also"})
        numbers[one] = count + one.place.clause
    return numbers.__getitem__


def runs_by(statement: Statement, key: Callable[[Item], int]) -> list[Run]:
    return [list(run) for _, run in groupby(statement.items, key)]


def list_starts(statement: Statement) -> Iterator[list[int]]:
    """Where the items of each list begin; the outermost list first."""
    styles: dict[str, list[int]] = {}
    for position, one in enumerate(statement.items):
        opens = not position or statement.items[position - 1].place[:2] != one.place[:2]
        if isinstance(one, Reference) and ("mark" in one.concepts or (opens and one.concepts & {"item", "variant"})):
            styles.setdefault(_style(one), []).append(position)
    for starts in styles.values():
        if len(starts) > 1:
            yield starts


def _style(mark: Reference) -> str:
    """The same for «а)» and «б)», and for «Задача 9» and «Задача 10»."""
    return "letter" if mark.number.isalpha() else re.sub("[0-9]+", "9", "".join(mark.text.lower().split()))


def cut_tail(runs: Sequence[Run]) -> tuple[Run, Run]:
    """The last item is as many sentences long as the others. What follows is said of them all."""
    last = runs[-1]
    most = max(len({one.place.sentence for one in run}) for run in runs[:-1])
    sentences = list(dict.fromkeys(one.place.sentence for one in last))
    own_questions = any(isinstance(one, Term) and "ask" in one.concepts for run in runs[:-1] for one in run)
    if len(sentences) <= most or own_questions:
        return last, ()
    end = next(position for position, one in enumerate(last) if one.place.sentence == sentences[most])
    return last[:end], last[end:]


def is_column_of_tasks(statement: Statement) -> bool:
    """«Ø40H7⏎Ø40g6» are two tasks in short notation, and «Отверстие – Ø40H7⏎Вал – Ø40g6» is a worksheet."""
    return not (statement.is_prose or statement.asks or any(sign in statement.source for sign in (" - ", ":", ";")))


def is_plain_list(statement: Statement, groups: Sequence[Run]) -> bool:
    """Only dividers part them, and words that the first has too. In «d=32 d=40» nothing shows a list."""
    members = {one for group in groups for one in group}
    firsts = [min(group, key=lambda one: one.start) for group in groups]
    echoed = {one.text[:4].lower() for one in statement.before(firsts[0], 4)}
    for first, second in pairwise(firsts):
        between = [one for one in statement.touching(first.start, second.start) if one not in members]
        if not all(
            one.concepts & _DIVIDERS or one.text[:4].lower() in echoed for one in between if not isinstance(one, Datum)
        ):
            return False
        divided = (
            any(one.concepts - {"on", "of", "each"} for one in between)
            or first.place != second.place
            or statement.text[second.start - 1] == "/"
            or any("and" in one.concepts for one in statement.before(firsts[-1], 1))
        )
        if any(isinstance(one, Datum) for one in between) or not (divided or _are_self_contained(groups)):
            return False
    return all(any(map(_may_set_task, group)) for group in groups)


def _may_set_task(item: Item) -> bool:
    """A lone deviation is a part of something."""
    return not (isinstance(item, Amount) and (item.signed or item.likeliest & DEVIATIONS))


def _are_self_contained(groups: Sequence[Run]) -> bool:
    return all(any(isinstance(one, Tolerance | Designation) for one in group) for group in groups)


def are_named_alike(statement: Statement, groups: Sequence[Run]) -> bool:
    """Values far apart make several tasks only if the words show that each is one's own."""
    amounts = [[one for one in group if isinstance(one, Amount)] for group in groups]
    if _are_self_contained(groups) or not any(amounts):
        return True
    named = all(any(one.meanings or "bearing" in one.naming.context for one in own) for own in amounts)
    alike = len({own[0].naming.tags - {"joint", "nominal"} for own in amounts if own}) == 1
    alike &= (
        len({near.text[:3].lower() for own in amounts for near in statement.before(own[0], 1)}) <= 1
        if all(amounts)
        else True
    )
    return named and alike and statement.is_prose and all(any(map(_may_set_task, group)) for group in groups)


def stretches(statement: Statement, groups: Sequence[Run]) -> Iterator[list[Run]]:
    """Each group with the text around it, and with more or less of the beginning and the end shared."""
    items = statement.items
    spans = [(min(map(items.index, group)), max(map(items.index, group))) for group in groups]
    if any(high >= low for (_, high), (low, _) in pairwise(spans)):
        return
    cuts = [_best_cut(items, high, low) for (_, high), (low, _) in pairwise(spans)]
    first, last = spans[0][0], spans[-1][1]
    opening = next(at for at, one in enumerate(items) if one.place.sentence == items[first].place.sentence)
    closing = next(
        (at for at in range(last, len(items)) if items[at].place.sentence > items[last].place.sentence), len(items)
    )
    own_sentences = items[cuts[0]].place.sentence > items[cuts[0] - 1].place.sentence
    first_datum = next(at for at in range(opening, first + 1) if isinstance(items[at], Datum) or at == first)
    lead = spans[1][0] - cuts[0]
    heads = (max(first - lead, opening), first, first_datum, opening, 0)
    for head in dict.fromkeys((opening, 0, *heads) if own_sentences else heads):
        for tail in dict.fromkeys((closing, len(items), last + 1)):
            yield [(*items[:head], *items[low:high], *items[tail:]) for low, high in pairwise([head, *cuts, tail])]


def _best_cut(items: Sequence[Item], after: int, until: int) -> int:
    """At the last of the strongest edges between two groups."""

    def strength(at: int) -> tuple[int, int]:
        before, one = items[at - 1], items[at]
        if one.place.sentence != before.place.sentence:
            return 4, at
        if one.place.phrase != before.place.phrase:
            return 3, at
        return 2 if one.concepts & {"and", "also"} else int(one.place != before.place), at

    return max(range(after + 1, until + 1), key=strength)
