"""Deviations and limit sizes that are given one by one, by their names or symbols."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from calc.fields.form import Form
from calc.fields.said import Said, part_of
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import DEVIATION_SYMBOLS, Part
from calc.model.text import Msg
from calc.model.units import MM, UM, Unit
from calc.reading.statement import Amount, Side, Statement, Tolerance

DEVIATIONS = frozenset({"upper_deviation", "lower_deviation"})
LIMITS = frozenset({"largest_size", "smallest_size"})
_OF_A_SIZE = frozenset({"diameter", "inner_diameter", "outer_diameter", "size"})
_WIDEST_ZONE = Decimal("0.05")
"""As a share of the size."""


def by_deviations(form: Form) -> list[Said]:
    amounts = form.free(Amount)
    named = [one for one in amounts if one.likeliest & DEVIATIONS and len(one.likeliest & DEVIATIONS) == 1]
    return _named_pairs(form, named) + _unnamed_pairs(
        form, [one for one in form.before_answers(amounts) if one not in named]
    )


def _named_pairs(form: Form, amounts: Sequence[Amount]) -> list[Said]:
    """By ES and es, else by the owner, else in order: the hole's pair comes first."""
    symbols = {name: part for part, names in DEVIATION_SYMBOLS.items() for name in names}
    by_case = len({symbols[one.naming.symbol] for one in amounts if one.naming.symbol in symbols}) > 1
    pairs: list[tuple[Part | None, dict[bool, Amount]]] = []
    for one in amounts:
        owner, own = part_of(form.statement, one), symbols.get(one.naming.symbol)
        part = own if own and (by_case or not one.naming.owner or own is Part.SHAFT) else owner or own
        upper = "upper_deviation" in one.likeliest
        pair = next((pair for whose, pair in pairs if whose is part and upper not in pair), None)
        if pair is None and form.checking and any(whose is part for whose, _ in pairs):
            continue
        if pair is None:
            pairs.append((part, pair := {}))
        pair[upper] = one
    unit = next((one.unit for one in reversed(amounts) if one.unit), None)
    return [_pair(form, part, pair, unit) for part, pair in pairs]


def _pair(form: Form, part: Part | None, pair: dict[bool, Amount], unit: Unit | None) -> Said:
    if len(pair) == 1:
        missing = DEVIATION_SYMBOLS[part or Part.HOLE][True in pair]
        raise MissingDatum(Msg("I need {name} too. Send it in reply.", name=missing), missing + "={}")
    amounts = pair[True], pair[False]
    if any(one.unit not in (None, MM, UM) for one in amounts):
        raise Refusal(Msg("Deviations are given in mm or µm."))
    values = [_in(one, unit, dashes=False) for one in amounts]
    # «Нижнее – 25» has a minus, unless only a dash leaves the pair in order.
    if values[0] <= values[1] and _in(amounts[0], unit, dashes=True) > _in(amounts[1], unit, dashes=True):
        values = [_in(one, unit, dashes=True) for one in amounts]
    return Said(Side("", tuple(f"{one:+f}" for one in values), unit), part, part is not None, amounts)


def _in(amount: Amount, unit: Unit | None, *, dashes: bool) -> Decimal:
    value = amount.value if dashes or amount.number.sign != "-" else -amount.number.value
    return amount.unit.convert(value, unit) if amount.unit and unit else value


def _unnamed_pairs(form: Form, amounts: Sequence[Amount]) -> list[Said]:
    """«Отверстие +0,150 0», «с отклонениями +25 и 0 мкм»."""
    runs: list[list[Amount]] = []
    for one in amounts:
        is_named = one.naming.symbol and "deviation" not in one.likeliest
        other_noun = one.naming.nouns - {"deviation", "tolerance", "diameter", "size"}
        if (
            is_named
            or other_noun
            or one.unit not in (None, MM, UM)
            or not (one.signed or (one.number.sign and one.value < 1) or not one.value)
        ):
            continue
        gap = form.statement.text[runs[-1][-1].end : one.start] if runs else "?"
        if gap.strip(" \n,;/…") in ("", "и", "і", "та", "й", "до") and len(runs[-1]) < 4:
            runs[-1].append(one)
        else:
            runs.append([one])
    sides = []
    for run in (one for one in runs if any(amount.number.sign for amount in one)):
        unit = next((one.unit for one in reversed(run) if one.unit), None)
        typed = tuple(f"{one.number.sign}{abs(_in(one, unit, dashes=False)):f}" for one in run)
        if "min" in run[0].naming.tags:
            typed = typed[::-1]
        part = part_of(form.statement, run[0])
        sides.append(Said(Side("", typed, unit), part, False, tuple(run)))
    return sides


def owner_of_end(statement: Statement, amount: Amount) -> Part | None:
    """Whose deviation or limit size it is: by its own words, else by its symbol, else by the words before."""
    part = part_of(statement, amount)
    by_symbol = {"D": Part.HOLE, "E": Part.HOLE, "d": Part.SHAFT, "e": Part.SHAFT}.get(amount.naming.symbol[:1])
    return part if part and amount.naming.owner else by_symbol or part


def listed_limits(statement: Statement) -> list[Amount]:
    """«Пределы отверстия 42 и 41,75»: two sizes that are too close to be anything else. The larger comes first."""
    if "limit" not in statement.concepts or statement.all(Tolerance):
        return []
    for first, second in pairwise(statement.all(Amount)):
        are_plain = not any(one.signed or one.naming.symbol or one.likeliest - _OF_A_SIZE for one in (first, second))
        is_pair = "limit" in first.naming.context and second.naming.listed and first.unit == second.unit in (None, MM)
        if are_plain and is_pair and 0 < abs(first.value - second.value) < first.value * _WIDEST_ZONE:
            return sorted((first, second), key=lambda one: -one.value)
    return []


def by_limits(form: Form, size: Decimal | None, listed: Sequence[Amount] = ()) -> list[Said]:
    """Dmax and Dmin, or «не больше 24,993 и не меньше 24,980»."""
    pairs: dict[Part | None, dict[bool, Amount]] = defaultdict(dict)
    if len(listed) == 2:
        pairs[part_of(form.statement, listed[0])] = {True: listed[0], False: listed[1]}
    for one in form.free(Amount):
        if len(one.likeliest & LIMITS) == 1 and (one.unit or MM) == MM:
            pairs[owner_of_end(form.statement, one)].setdefault("largest_size" in one.likeliest, one)
    whole = {part: pair for part, pair in pairs.items() if len(pair) == 2}
    return [
        Said(
            Side("", tuple(f"{pair[upper].magnitude - (size or 0):+f}" for upper in (True, False)), MM),
            part,
            part is not None,
            tuple(pair.values()),
        )
        for part, pair in whole.items()
    ]
