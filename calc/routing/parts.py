"""Cutting a statement into its tasks. Its lines belong together unless each part is a whole task."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from calc.forms.form import Rivals
from calc.forms.sides import DEVIATIONS
from calc.model.errors import MissingDatum, NotATask, Refusal
from calc.model.options import Options
from calc.model.text import Msg
from calc.reading.statement import Amount, Datum, Designation, Item, Reference, Statement, Term, Tolerance
from calc.routing import evidence, requests
from calc.routing.reading import Reading, reading_of

MAX_TASKS = 10
_DIVIDERS = frozenset({"and", "also", "on", "for", "polite", "mark"})
_Run = Sequence[Item]


def sets_task(statement: Statement, options: Options) -> bool:
    """Whether it names a task of its own, rightly or not. A field with no size, as in «вал k6», does not."""
    if requests.is_request(statement, options):
        return True
    found = evidence.candidates(statement, options)
    sized = any(
        isinstance(one, Amount)
        and one.value
        and not one.signed
        and (not one.naming.symbol or "diameter" in one.meanings)
        for one in statement.data
    )
    return bool(found) and (found[0].kind.name not in ("fit", "selective") or sized)


def split(statement: Statement, options: Options) -> list[Statement]:
    parts = _Splitter(options).split(statement)
    if len(parts) > MAX_TASKS:
        raise _too_many()
    return parts


def _too_many() -> Refusal:
    return Refusal(Msg("A message may hold up to {limit} tasks. Send them in parts.", limit=MAX_TASKS))


class _Splitter:
    def __init__(self, options: Options) -> None:
        self.options = options

    def reading(self, statement: Statement) -> Reading | Refusal:
        return reading_of(statement, self.options)

    def is_whole(self, statement: Statement) -> bool:
        found = self.reading(statement)
        return found.is_whole if isinstance(found, Reading) else requests.is_request(statement, self.options)

    def split(self, statement: Statement, depth: int = 0) -> list[Statement]:
        if len(statement.data) < 2 and len(statement.all(Reference)) < 2 and not _runs(statement, _line)[1:]:
            return [statement]
        ways = (self._by_marks, self._by_lines, self._by_rivals, self._by_sentences)
        return next(filter(None, (way(statement, depth) for way in ways if depth < 3)), [statement])

    def _whole_parts(self, statement: Statement, runs: Sequence[_Run], depth: int) -> list[Statement]:
        """Empty unless every run is a task or several, and they differ."""
        if len(runs) > 4 * MAX_TASKS:
            raise _too_many()
        parts: list[Statement] = []
        for run in runs:
            part = statement.only(run)
            own = [part] if self.is_whole(part) else self.split(part, depth + 1)
            if not all(map(self.is_whole, own)):
                return []
            parts += own
        notations = {getattr(self.reading(one), "notation", one) for one in parts}
        return parts if len(notations) > 1 and self._keep_the_kind(statement, parts) else []

    def _keep_the_kind(self, statement: Statement, parts: Sequence[Statement]) -> bool:
        """A chain that cannot be read does not become a list of fields."""
        kinds = [found[0].kind.name for one in parts if (found := evidence.candidates(one, self.options))]
        whole = evidence.candidates(statement, self.options)
        if not whole or not statement.is_prose:
            return True
        if whole[0].kind.name == "chain" and "chain" in kinds:
            return all(one.asks for one, kind in zip(parts, kinds, strict=False) if kind == "fit")
        return whole[0].kind.name in kinds or (
            whole[0].kind.name == "chain"
            and not statement.concepts & {"chain", "closing", "link", "increasing", "decreasing"}
        )

    def _by_marks(self, statement: Statement, depth: int) -> list[Statement]:
        """«а) … б) …», «Задача 1 … Задача 2 …», a table's rows. What stands before and after them is each one's."""
        for starts in _lists(statement):
            items = statement.items
            head, *runs = (items[low:high] for low, high in pairwise([0, *starts, len(items)]))
            last, tail = _cut_tail(runs)
            if self.is_whole(statement) and not self._are_apart(statement, runs):
                continue
            for shared in ([(head, tail)] if head or tail else []) + [((), ())]:
                if shared == ((), ()) and any(isinstance(one, Datum) for one in head):
                    break
                own = [*runs[:-1], last if shared[1] else runs[-1]]
                if parts := self._whole_parts(statement, [(*shared[0], *run, *shared[1]) for run in own], depth):
                    return parts
            parts = [statement.only(run) for run in ((*head, *runs[0]), *runs[1:])]
            if (
                all(sets_task(one, self.options) and one.data for one in parts)
                and not self.is_whole(statement)
                and any(map(self.is_whole, parts))
                and self._keep_the_kind(statement, parts)
            ):
                return [own for one in parts for own in self.split(one, depth + 1)]
        return []

    def _are_apart(self, statement: Statement, runs: Sequence[_Run]) -> bool:
        """«а) Ø40H7; б) Ø40g6» are two fields, unless their fit is asked about."""
        found = self.reading(statement)
        if "cases" in statement.concepts:
            return True
        if isinstance(found, Reading) and found.kind.name == "chain":
            return all(
                statement.only(run).concepts >= {"increasing", "decreasing"} or statement.only(run).source.count("+")
                for run in runs
            ) and all(len(statement.only(run).data) > 2 for run in runs)
        of_fields = isinstance(found, Reading) and found.kind.name in ("fit", "thread") and not found.form.checking
        sized = all(
            any(isinstance(one, Designation) or (isinstance(one, Tolerance) and one.size) for one in run)
            for run in runs
        )
        return of_fields and sized and not statement.concepts & {"clearance", "interference", "joint"}

    def _by_lines(self, statement: Statement, depth: int) -> list[Statement]:
        """One task a line. A line that only adds data, answers or politeness stays with its neighbour."""
        lines = _runs(statement, _line)
        if len(lines) < 2 or (self.is_whole(statement) and not _is_column_of_tasks(statement, lines)):
            return []
        groups: list[list[Item]] = []
        for line in lines:
            if groups and self._continues(statement, groups[-1], line):
                groups[-1] += line
            else:
                groups.append(list(line))
            if len(groups) > MAX_TASKS:
                return [] if statement.is_prose else [statement.only(one) for one in groups]
        parts = [statement.only(one) for one in groups]
        if (
            len(parts) < 2
            or not self._keep_the_kind(statement, parts)
            or any(one.is_prose and not self.is_whole(one) for one in parts)
        ):
            return []
        if statement.is_prose and any(isinstance(self.reading(one), MissingDatum) for one in parts):
            return []
        if self.is_whole(statement) and not all(map(self.is_whole, parts)):
            return []
        if statement.asks and not all(one.asks for one in parts):
            return []  # The question may be everyone's.
        return [own for one in parts for own in self.split(one, depth + 1)]

    def _continues(self, statement: Statement, group: _Run, line: _Run) -> bool:
        before, own = statement.only(group), statement.only(line)
        if not sets_task(before, self.options):
            return not before.data or not sets_task(own, self.options)
        unfinished = isinstance(self.reading(before), MissingDatum)
        if not sets_task(own, self.options):
            answers = any(one.naming.symbol or isinstance(one, Tolerance) or one.text[0] in "+-" for one in own.data)
            return not own.data or answers or unfinished or own.is_prose
        if not isinstance(self.reading(own), Refusal) or requests.is_request(own, self.options):
            return False
        # «скоба: ПРmin=…» names a kind of task, yet only answers the line before it.
        joined = self.reading(statement.only((*group, *line)))
        answers = isinstance(joined, Reading) and joined.form.checking and isinstance(self.reading(own), MissingDatum)
        return answers or (unfinished and isinstance(joined, Reading | MissingDatum))

    def _by_rivals(self, statement: Statement, depth: int) -> list[Statement]:
        """«H7/g6 для 20, 40 и 80 мм»: a task for each of the values that claim one place."""
        found = self.reading(statement)
        if not isinstance(found, Rivals):
            return []
        groups = sorted(found.groups, key=lambda group: min(one.start for one in group))
        if len(groups) > MAX_TASKS:
            raise _too_many()
        ways: Iterable[list[_Run]] = ()
        if _is_plain_list(statement, groups):
            ways = [self._in_pairs(statement, groups)]
        elif _are_named_alike(statement, groups):
            ways = _stretches(statement, groups)
        for runs in ways:
            if runs and (parts := self._whole_parts(statement, runs, depth + 2)):
                return parts
        return []

    def _in_pairs(self, statement: Statement, groups: Sequence[_Run]) -> list[_Run]:
        """Each keeps all that is not another's. Two lists of one length pair up where the text says that they do."""
        owned = [set(group) for group in groups]
        for _ in range(4):
            everyones = set[Item]().union(*owned)
            runs: list[_Run] = [[one for one in statement.items if one in own or one not in everyones] for own in owned]
            found = self.reading(statement.only(runs[0]))
            if not isinstance(found, Rivals):
                return runs
            others = sorted(found.groups, key=lambda group: min(one.start for one in group))
            if len(others) != len(groups) or "respectively" not in statement.concepts:
                break
            owned = [own | set(other) for own, other in zip(owned, others, strict=True)]
        return []

    def _by_sentences(self, statement: Statement, depth: int) -> list[Statement]:
        """Tasks of different kinds in one paragraph."""
        if self.is_whole(statement):
            return []
        for key in (_sentence, _phrase(statement)):
            groups: list[list[Item]] = []
            for run in _runs(statement, key):
                part = statement.only(run)
                begun = bool(groups) and any(isinstance(one, Datum) for one in groups[-1])
                if not groups or (
                    begun
                    and part.data
                    and sets_task(part, self.options)
                    and not isinstance(self.reading(part), MissingDatum | NotATask)
                ):
                    groups.append([])
                groups[-1] += run
                if len(groups) > MAX_TASKS + 1:
                    break
            if len(groups) > 1 and (parts := self._whole_parts(statement, groups, depth + 1)):
                return parts
        return []


def _line(item: Item) -> int:
    return item.place.line


def _sentence(item: Item) -> int:
    return item.place.sentence


def _phrase(statement: Statement) -> Callable[[Item], int]:
    """Between commas and conjunctions."""
    numbers, count = {}, 0
    for one in statement.items:
        count += bool(one.concepts & {"and", "also"})
        numbers[one] = count + one.place.clause
    return numbers.__getitem__


def _runs(statement: Statement, key: Callable[[Item], int]) -> list[_Run]:
    return [list(run) for _, run in groupby(statement.items, key)]


def _lists(statement: Statement) -> Iterator[list[int]]:
    """Where the items of each list begin; the outermost list first."""
    styles: dict[str, list[int]] = {}
    for position, one in enumerate(statement.items):
        opens = not position or statement.items[position - 1].place[:2] != one.place[:2]
        if isinstance(one, Reference) and ("mark" in one.concepts or (opens and one.concepts & {"item", "variant"})):
            style = "".join("9" if char.isdigit() else char for char in one.text.lower() if not char.isspace())
            styles.setdefault(
                style.replace("99", "9")
                if one.number.isdigit() or "mark" not in one.concepts
                else "a"
                if one.number.isalpha()
                else style,
                [],
            ).append(position)
    for starts in styles.values():
        if len(starts) > 1:
            yield starts


def _cut_tail(runs: Sequence[_Run]) -> tuple[_Run, _Run]:
    """The last item is as many sentences long as the others. What follows is said of them all."""
    last = runs[-1]
    most = max(len({one.place.sentence for one in run}) for run in runs[:-1])
    sentences = list(dict.fromkeys(one.place.sentence for one in last))
    own_questions = any(isinstance(one, Term) and "ask" in one.concepts for run in runs[:-1] for one in run)
    if len(sentences) <= most or own_questions:
        return last, ()
    end = next(position for position, one in enumerate(last) if one.place.sentence == sentences[most])
    return last[:end], last[end:]


def _is_column_of_tasks(statement: Statement, lines: Sequence[_Run]) -> bool:
    """«Ø40H7⏎Ø40g6» are two tasks in short notation, and «Отверстие – Ø40H7⏎Вал – Ø40g6» is a worksheet."""
    return not (statement.is_prose or statement.asks or any(sign in statement.source for sign in (" - ", ":", ";")))


def _is_plain_list(statement: Statement, groups: Sequence[_Run]) -> bool:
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
        divided = between or first.place != second.place or statement.text[second.start - 1] == "/"
        if any(isinstance(one, Datum) for one in between) or not (divided or _are_self_contained(groups)):
            return False
    return all(any(map(_may_set_task, group)) for group in groups)


def _may_set_task(item: Item) -> bool:
    """A lone deviation is a part of something."""
    return not (isinstance(item, Amount) and (item.signed or item.likeliest & DEVIATIONS))


def _are_self_contained(groups: Sequence[_Run]) -> bool:
    return all(any(isinstance(one, Tolerance | Designation) for one in group) for group in groups)


def _are_named_alike(statement: Statement, groups: Sequence[_Run]) -> bool:
    """Values far apart make several tasks only if the words show that each is one's own."""
    amounts = [[one for one in group if isinstance(one, Amount)] for group in groups]
    if _are_self_contained(groups) or not any(amounts):
        return True
    named = all(any(one.meanings or "bearing" in one.naming.context for one in own) for own in amounts)
    return named and statement.is_prose and all(any(map(_may_set_task, group)) for group in groups)


def _stretches(statement: Statement, groups: Sequence[_Run]) -> Iterator[list[_Run]]:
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
