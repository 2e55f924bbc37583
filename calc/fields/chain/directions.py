"""Which links increase the closing one: by signs, by the chain's equation, by words, or by the sizes themselves."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby, product, takewhile

from calc.fields.chain.entries import Entries, Entry
from calc.fields.form import Form
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.reading.mentions import Sort
from calc.reading.notation import fields, patterns
from calc.reading.statement import Amount, Item, Statement, Term

_DIRECTIONS = ("increasing", "decreasing")
_SINGULAR = ("щее", "щий", "щая", "льна", "льне", "льний", "юча", "юче", "ючий")
_MOST_TRIED = 10


def read_directions(form: Form, entries: Entries) -> None:
    """Leaves None where nothing tells."""
    _by_equation(form, entries)
    _by_ratios(form, entries.links)
    _by_words(form, entries)
    _by_signs(entries.links)
    if all(one.size for one in entries.links):
        _by_sizes(form, entries)


def _set(entry: Entry, increasing: bool) -> None:
    if entry.increasing not in (None, increasing):
        name = entry.name or (entry.size.text if entry.size else "")
        raise Refusal(Msg("The link {name} is called both increasing and decreasing.", name=name))
    entry.increasing = increasing


def _by_signs(links: Sequence[Entry]) -> None:
    """A minus with a space after it may be a dash, unless another link has a plus."""
    for one in links:
        if one.size and one.increasing is not None and (one.size.number.sign == "+" or one.size.plain < 0):
            _set(one, one.size.plain > 0)  # Words may not overrule a sign.
    signs = [(one, one.size.number) for one in links if one.size and one.size.number.sign in ("+", "-")]
    if any(number.sign == "+" for _, number in signs) or all(
        (one.increasing is None or (one.size and one.size.plain < 0)) and not number.loose for one, number in signs
    ):
        for entry, number in signs:
            if entry.increasing is None:
                entry.increasing = number.sign == "+"


def _by_equation(form: Form, entries: Entries) -> None:
    by_name = {one.name: one for one in entries.links}
    for item in form.statement.designations(Sort.EQUATION)[:1]:
        left, right = item.text.split("=")[:2]
        terms = [*((name, -factor) for name, factor in _terms(left)), *_terms(right)]
        # The closing link is the one numbered 0, or the one that stands alone and has no size.
        closing = [pair for pair in terms if pair[0][1:] == "0"] or [
            pair for pair in terms if not (pair[0] in by_name and by_name[pair[0]].size)
        ][:1]
        if not closing:
            return
        form.take(item)
        entries.links = [one for one in entries.links if one.name != closing[0][0]]
        for name, factor in (pair for pair in terms if pair not in closing):
            if name not in by_name:
                entries.links.append(by_name.setdefault(name, Entry(name)))
            _set(by_name[name], factor * closing[0][1] < 0)
            by_name[name].count = abs(factor)


def _terms(side: str) -> Iterator[tuple[str, int]]:
    outer, sign = [1], 1
    for found in re.finditer(rf"[-+()]|([2-9])?\*?({patterns.LINK})", side):
        if found[2]:
            yield fields.link_name(found[2]), outer[-1] * sign * int(found[1] or 1)
        elif found[0] == "(":
            outer.append(outer[-1] * sign)
        elif found[0] == ")" and outer[1:]:
            outer.pop()
        sign = -1 if found[0] == "-" else 1


def _by_ratios(form: Form, links: Sequence[Entry]) -> None:
    """ξ is +1 for an increasing link and −1 for a decreasing one."""
    ratios = [one for one in form.statement.all(Amount) if "direction_ratio" in one.likeliest and abs(one.value) == 1]
    for position, ratio in enumerate(ratios if len(ratios) == len(links) else ()):
        number = re.search("[0-9]+$", ratio.naming.symbol)
        index = int(number[0]) - 1 if number else position
        if index < len(links):
            _set(links[index], ratio.number.sign != "-")
            form.take(ratio)


def _by_words(form: Form, entries: Entries) -> None:
    """A word stands before its links, «уменьшающие: А2, А3», or after them."""
    statement = form.statement
    for one in statement.all(Amount):
        names_link = any(
            near.concepts & {"link", "size", "of", "and", *_DIRECTIONS} for near in statement.after(one, 1)
        )
        if one.incidental and one.number.ordinal and 0 < one.value <= len(entries.links) and names_link:
            entries.spoken[one] = [entries.links[int(one.value) - 1]]
    words = [one for one in statement.named(*_DIRECTIONS) if not one.negated]
    for_rest = [one for one in words if _is_for_rest(statement, one, entries)]
    settled: list[Entry] = []
    # «83H11 (увеличивающее)» is said of that link alone.
    singular = (one for one in words if not one.text.endswith(("ие", "і", "их")) and one not in for_rest)
    for word in [one for one in singular if statement.text[: one.start].endswith("(")]:
        if own := [one for one in entries.links if one.size in statement.before(word, 2)]:
            _set(own[-1], "increasing" in word.concepts)
            form.take(word)
            words.remove(word)
            settled += own[-1:]
    sequence = [one for one in statement.items if one in entries.spoken or (one in words and one not in for_rest)]
    sequence = [one for one in sequence if one in words or not any(link in settled for link in entries.spoken[one])]
    carried: Item | None = None
    for _, run in groupby(sequence, key=lambda one: one.place.sentence):
        carried = _read_sentence(list(run), entries, carried)
    for word in for_rest:
        entries.spoken[word] = [one for one in entries.links if one.increasing is None]
        for entry in entries.spoken[word]:
            entry.increasing = "increasing" in word.concepts
    for word in words if entries.links and all(one.increasing is not None for one in entries.links) else ():
        if all(one.increasing != ("increasing" in word.concepts) for one in entries.links):
            _set(entries.links[-1], "increasing" in word.concepts)  # A word that no link follows is a clash.
    form.take(*words)


def _is_for_rest(statement: Statement, word: Term, entries: Entries) -> bool:
    if any(one in entries.spoken and one.place.clause == word.place.clause for one in statement.after(word, 3)):
        return False
    for one in statement.before(word, 5)[::-1]:
        if one in entries.spoken or one.place.sentence != word.place.sentence or one.concepts & set(_DIRECTIONS):
            return False
        if "rest" in one.concepts:
            return one.place.clause == word.place.clause
    return False


def _read_sentence(sequence: list[Item], entries: Entries, carried: Item | None) -> Item | None:
    """Gives the word that still holds for the links of the next sentences, as a list's heading does."""
    runs = [
        (is_word, list(run))
        for is_word, run in groupby(sequence, key=lambda one: bool(one.concepts & set(_DIRECTIONS)))
    ]
    shape = [is_word for is_word, _ in runs]
    if shape == [False]:
        _give(
            carried, [one for one in sequence if all(link.increasing is None for link in entries.spoken[one])], entries
        )
        return carried
    alternating = all(len(run) == 1 for is_word, run in runs if is_word) and shape[0] != shape[-1]
    for position, (is_word, run) in enumerate(runs):
        if is_word:
            continue
        left = runs[position - 1][1][-1] if position else None
        right = runs[position + 1][1][0] if runs[position + 1 :] else None
        if alternating:
            _give(left if shape[0] else right, run, entries)
            continue
        # A word that has links of its own clause on its other side is spent on them.
        if not (left and right) and len(runs) == 3 and _is_spent(runs[1][1], run, runs[2 - position][1]):
            continue
        near_left = [one for one in run if left and one.place.clause == left.place.clause]
        near_right = [one for one in run if right and one.place.clause == right.place.clause]
        if near_left and near_left == near_right:
            near_left, near_right = (near_left, []) if position == 1 else ([], near_right)
        _give(left, near_left if near_right else run if near_left or not right else [], entries)
        _give(right, near_right if near_left else run if near_right or not left else [], entries)
    return runs[-2][1][-1] if alternating and shape[0] else runs[-1][1][-1] if shape == [True] else None


def _is_spent(words: Sequence[Item], these: Sequence[Item], others: Sequence[Item]) -> bool:
    clauses = [{one.place.clause for one in run} for run in (words, these, others)]
    return len(words) == 1 and clauses[0] <= clauses[2] - clauses[1]


def _give(word: Item | None, items: Sequence[Item], entries: Entries) -> None:
    if word is None:
        return
    # In «+78 -34, компенсатор 3 уменьшающий» the signs have said it for the others.
    items = [
        one for one in items if one.place.clause == word.place.clause or not (isinstance(one, Amount) and one.signed)
    ]
    counted = [one for one in items if isinstance(one, Amount) and one.number.ordinal and one.place == word.place]
    links = [link for one in counted or _meant(word, items) for link in entries.spoken[one]]
    entries.spoken[word] = [*entries.spoken.get(word, ()), *links]
    for link in links:
        _set(link, "increasing" in word.concepts)


def _meant(word: Item, items: Sequence[Item]) -> Sequence[Item]:
    """Links that are named again beside the word are all that it is said of; else, in the singular, the nearest is."""
    nearest = sorted(items, key=lambda one: abs(one.start - word.start))
    named_again = list(takewhile(lambda one: isinstance(one, Term) and not one.names_value, nearest))
    return named_again or (nearest[:1] if word.text.lower().endswith(_SINGULAR) else items)


def _by_sizes(form: Form, entries: Entries) -> None:
    links, closing = entries.links, entries.closing
    unknown = [one for one in links if one.increasing is None]
    if not unknown or len(unknown) > _MOST_TRIED or any(one.size and one.size.number.sign == "+" for one in links):
        return
    directions = _closing_them(links, unknown, closing) or _likely(form, links, unknown)
    if directions:
        for entry, increasing in zip(unknown, directions, strict=True):
            entry.increasing = increasing
        if not any(one.name for one in links):
            links.sort(key=lambda one: not one.increasing)
        sizes = (
            ("+" if one.increasing else "−") + numbers.plain(one.value)
            for one in links
            if one in unknown
            for _ in range(one.count)
        )
        signed = " ".join(sizes)
        text = Msg("Not said which links are increasing (+) and which decreasing (−); taken as {links}.", links=signed)
        form.note(NoteKind.ASSUMPTION, text)


def _closing_them(links: Sequence[Entry], unknown: Sequence[Entry], closing: Entry) -> Sequence[bool]:
    """The only directions that give the closing link its nominal size, or bring it near its limits."""
    wanted = min(closing.limits.values(), key=abs, default=None) if closing.nominal is None else closing.nominal
    if wanted is None:
        return ()
    known = sum((_signed(one, one.increasing) for one in links if one.increasing is not None), Decimal(0))
    fitting = [
        option
        for option in product((True, False), repeat=len(unknown))
        if abs(known + sum(map(_signed, unknown, option)) - wanted) <= (0 if closing.size else 1)
    ]
    return fitting[0] if len(fitting) == 1 else ()


def _signed(entry: Entry, increasing: bool | None) -> Decimal:
    return entry.value * entry.count * (1 if increasing else -1)


def _likely(form: Form, links: Sequence[Entry], unknown: Sequence[Entry]) -> Sequence[bool]:
    named = {one.increasing for one in links} - {None}
    if named:
        return [not named.pop()] * len(unknown) if len(named) == 1 else ()
    statement = form.statement
    largest = max(links, key=lambda one: one.value)
    encloses = 2 * largest.value >= sum(one.value * one.count for one in links)
    is_difference = statement.concepts & {"clearance", "remainder"} or largest.context & {"enclosing", "total"}
    asks_sum = any(one.asked and one.concepts & {"stack", "total"} for one in statement.terms)
    is_sum = asks_sum or ("stack" in statement.concepts and not (encloses and is_difference))
    if is_sum and "clearance" not in statement.concepts:
        return [True] * len(unknown)
    return [one is largest for one in unknown] if encloses and is_difference else ()
