"""What each number of an entry is: one value, a pair of limits, a size with its deviations, or a list."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from calc.checking import doubts
from calc.checking.doubts import Doubt
from calc.checking.entries import Entry
from calc.checking.naming import Naming
from calc.checking.setting import LIMITS, Setting
from calc.checking.tokens import BREAK, Fields
from calc.checking.values import Place, ValueClaim
from calc.model import numbers
from calc.model.formula import CENTRE, MARGIN, Style
from calc.model.units import MM
from calc.reading.mentions import Number, is_sign, means

_UPPER, _LOWER = frozenset({"upper", "max"}), frozenset({"lower", "min"})
_DEVIATION = frozenset({"deviation"})
_LETTER_FOR_DIGIT = re.compile(r"(?<=[0-9])[OoОоlIЗзб][0-9OoОо]*(?!\w)")
_GLUED_PLUS = re.compile(r"(?i)(?:e[si]e?|max|min)\+?[0-9](?![0-9.,]*[-=])")
"""Beside «ES+30» or «EI0», «es-9» has a minus."""
_LARGEST_DEVIATION_MM = Decimal(2)


class Run:
    """`base` is a claim that has the entry's naming and no value yet."""

    def __init__(self, text: str, entry: Entry, naming: Naming, base: ValueClaim, setting: Setting) -> None:
        self.text, self.naming, self.base, self.setting = text, naming, base, setting
        self.targets = setting.names.any_case(base.symbol)
        self.entry = self._mended(entry)
        self.numbers = self.entry.numbers
        self.found = [self._claim(place) for place in range(len(self.numbers))]

    def claims(self) -> list[ValueClaim]:
        found = self._read()
        if isinstance(found, Doubt):
            return [replace(self.found[0], doubt=found)]
        rest = [one.start for one in found if one.is_bare]
        if len(rest) in (0, len(found)):
            return found
        # The numbers that the name does not reach are said apart.
        end = max(one.end for one in self.numbers if one.start < rest[0])
        named, bare = self.base.place._replace(end=end), Place(rest[0], rest[0], self.base.place.end)
        typed = " ".join(self.text[named.opens : end].split())
        return [replace(one, place=bare) if one.is_bare else replace(one, place=named, typed=typed) for one in found]

    def _read(self) -> list[ValueClaim] | Doubt:
        found, symbols = self.found, self.naming.symbols[-len(self.found) :]
        if not all(map(self._is_readable, self.numbers)):
            return doubts.unreadable(self.text[self.numbers[0].start : self.numbers[-1].end + 1].strip())
        if self.entry.unfinished or self.entry.hedged:
            return (doubts.hedged if self.entry.hedged else doubts.unfinished)(self.base.typed)
        if len(symbols) == len(found) > 1:
            return [replace(claim, symbol=one.text, firm=True) for claim, one in zip(found, symbols, strict=True)]
        if len(found) == 2 and self.numbers[1].sign == "±" and self.setting.names.exact(MARGIN):
            return [
                replace(claim, symbol=one, said=(), firm=True)
                for claim, one in zip(found, (CENTRE, MARGIN), strict=True)
            ]
        if toleranced := self._after_designation() or self._size_with_deviations():
            return toleranced
        if self.targets:
            return self._under_symbol()
        if self.base.is_bare:
            is_range = self._is_range and not self.base.in_prose
            return _pair(self._range()) if is_range else [one.stripped() for one in found]
        return self._under_words()

    def _is_readable(self, number: Number) -> bool:
        """Not so «3O» with a letter, «1.2.3», or digits of another script: they would pass for other numbers."""
        is_zero = not number.value and not number.spelled
        has_other_digits = (
            any(char.isdigit() and char != "0" for char in number.text.split()[0]) and "^" not in number.text
        )
        return not (is_zero and has_other_digits) and not _LETTER_FOR_DIGIT.match(self.text, number.end)

    def _under_symbol(self) -> list[ValueClaim] | Doubt:
        first, *rest = self.found
        if self._is_range:
            return self._limits(self._range()) or doubts.hedged(self.base.typed)
        if self.entry.joints == ["/"] and not self.numbers[1].sign and len(limits := self._limits(self.found)) == 2:
            return limits
        if self.entry.joints[:1] == [""] and self.numbers[1].sign:
            return doubts.unfinished(self.base.typed)
        echoes = [replace(first, symbol=one.text) for one in self.naming.echoes]
        return [first, *echoes, *(one.stripped() for one in rest)]

    def _under_words(self) -> list[ValueClaim]:
        found, said = self.found, self.base.said
        traits = [one for one in said if one & LIMITS]
        if len(traits) == len(found) > 1:  # «Наибольший и наименьший натяг 72 и 23»
            rest = tuple(one for one in said if one not in traits)
            return [replace(claim, said=(*rest, trait)) for claim, trait in zip(found, traits, strict=True)]
        if len(found) > 1:
            others = [one.stripped() for one in found[1:]]
            return [found[0], *others] if traits else _pair(self._range()) if len(found) == 2 else found
        last = self.naming.tokens[-1] if self.naming.tokens else None
        if means(last, "to", "from") and not traits:
            return [found[0].called(_UPPER if means(last, "to") else _LOWER)]
        owners = [one for one in said if one & {"hole", "shaft"}]
        gaps = [one for one in said if one & {"clearance", "interference"}]
        pair = gaps if len(set(gaps)) == 2 else owners or [one for one in said if one & {"rework", "scrap"}]
        if len(pair) == 2 and any(means(one, "and") for one in self.naming.own):  # «Допуски отверстия и вала по 18»
            return [replace(found[0], said=tuple(one for one in said if one != other)) for other in reversed(pair)]
        is_shared = not owners and (means(last, "each") or any(means(one, "both") for one in self.naming.own))
        return [found[0], replace(found[0])] if is_shared else found

    def _claim(self, place: int) -> ValueClaim:
        number, base = self.numbers[place], self.base
        before = self.text[: number.start]
        is_minus = number.sign == "-" and bool(number.value)
        # After «=», a bracket, another dash or another number it is a minus.
        opens = not place or BREAK in self.entry.joints[place - 1]
        may_divide = is_minus and opens and not before.rstrip().endswith(tuple("=≈:(-/"))
        may_divide &= number.loose or not (base.is_bare or _GLUED_PLUS.search(self.text))
        dashed = may_divide and (number.loose or before[-1:].isalnum())
        later_units = (one.unit for one in self.numbers[place:])
        digits = ("" if number.spelled else re.sub("^[^0-9]*", "", number.text)) or numbers.plain(number.value)
        return replace(
            base,
            value=-number.value if is_minus and not dashed else number.value,
            unit=number.unit or (None if base.is_bare else next(filter(None, later_units), None)),
            number=number.sign + digits if number.value and not dashed else digits,
            start=number.start,
            dashed=dashed,
            spelled=number.spelled,
            loose_minus=may_divide and not dashed,
        )

    def _mended(self, entry: Entry) -> Entry:
        """Joins «55, 03» where such a value is asked, and drops the twin of «72 мкм (0,072 мм)»."""
        if len(entry.numbers) != 2 or self.base.is_bare:
            return entry
        (first, second), (joint,) = entry.numbers, entry.joints
        if joint == "(" and first.unit != second.unit and _digits(first) == _digits(second):
            return replace(entry, numbers=[first], joints=[])
        if first.spelled and second.spelled and joint in ("и", "і") and second.value < 10 and not second.sign:
            # «Три и восемь», «три и восемь десятых»
            value = first.value + (second.value if second.value % 1 else second.value / 10)
            return replace(entry, numbers=[replace(first, end=second.end, value=value, unit=second.unit)], joints=[])
        tail = re.match(r"[0-9]+(?![0-9.,])", second.text)
        if not (tail and first.text.lstrip("+- ").isdigit()):
            return entry
        may_have_fraction = any(one.quantity.value % 1 or one.quantity.unit == MM for one in self.targets)
        if joint not in (",", ".") or not (may_have_fraction or (tail[0][0] == "0" and len(tail[0]) > 1)):
            return entry
        value = Decimal(f"{first.value}.{tail[0]}")
        whole = replace(first, end=second.end, text=first.text + joint + second.text, value=value, unit=second.unit)
        return replace(entry, numbers=[whole], joints=[])

    @property
    def _is_range(self) -> bool:
        return self.entry.joints == ["…"] or self._is_dashed_range

    @property
    def _is_dashed_range(self) -> bool:
        """«23-72» and «23 - 72», unlike «0 -25»."""
        if self.entry.joints != [""]:
            return False
        first, second = self.numbers
        is_tight = second.loose or first.end == second.start
        is_falling = bool(first.value % 1 and second.value % 1) and first.value > 2 > abs(first.value - second.value)
        return second.sign == "-" and is_tight and first.sign != "-" and (second.value > first.value or is_falling)

    def _range(self) -> list[ValueClaim]:
        first, second = self.found
        if not self._is_dashed_range:
            return self.found
        # «Вал 0-19» may be either.
        return [first, replace(second, value=-second.value, number=second.number.lstrip("-"), dashed=not first.value)]

    def _limits(self, pair: list[ValueClaim]) -> list[ValueClaim]:
        """«d2 = 14,503…14,663» gives d2min and d2max."""
        if not self.base.symbol:
            return _pair(pair)
        low, high = sorted(pair, key=lambda one: one.value)
        limits = replace(high, symbol=f"{high.symbol}max"), replace(low, symbol=f"{low.symbol}min")
        return [one for one in limits if self.setting.names.any_case(one.symbol)]

    def _after_designation(self) -> list[ValueClaim]:
        """«H7(+0,030)», «Ø55 (+0,030 0)/(+0,072 +0,053)», «вал ±6,5»."""
        first, count = self.numbers[0], len(self.numbers)
        last = next((one for one in reversed(self.naming.own) if not is_sign(one, "(=-")), None)
        if first.sign == "±" and all(one.quantity.style is Style.DEVIATION for one in self.targets):
            # In «es/ei = ±6,5» the symbol only says whose they are.
            owner = [one.words & {"hole", "shaft"} for one in self.setting.names.exact(self.base.symbol)[:1]]
            return _deviations(
                self.numbers[:1], replace(self.found[0], symbol="").called(_DEVIATION, *filter(None, owner))
            )
        if not (isinstance(last, Fields) and any(one.sign for one in self.numbers)):
            return []
        if count == 4:
            return [replace(one, said=(_DEVIATION,), hints=()) for one in self.found]
        is_drawn = last.size is not None or self.text[: first.start].rstrip().endswith("(")
        is_pair = count == 2 or (count == 1 and is_drawn and not first.loose)
        return _deviations(self.numbers, self.found[0].called(_DEVIATION)) if is_pair else []

    def _size_with_deviations(self) -> list[ValueClaim]:
        """«A0 = 1 +0,57 0», «отверстие 55 +0,030», «ПР = 80,0755 −0,005»."""
        size, tail = self.found[0], self.numbers[1:]
        is_signed = any(one.sign for one in tail) and not (self.numbers[0].sign and not size.dashed)
        is_close = not any(joint.strip("(/;,") for joint in self.entry.joints)
        is_fine = len(tail) == 2 or all(one.value < min(size.value, _LARGEST_DEVIATION_MM) for one in tail)
        if not (is_signed and is_close and is_fine and len(tail) < 3 and self._is_size(size)):
            return []
        deviations = _deviations(tail, size)
        is_nominal = size.value in self.setting.sizes and not size.symbol
        owner = self.setting.owner_of(size.symbol)
        if owner or is_nominal or any("closing" in one for one in size.said):
            own = [replace(one, symbol="").called(_DEVIATION, *filter(None, [owner])) for one in deviations]
            return own if is_nominal else [size, *own]
        sizes = [size.value + one.value for one in deviations]
        limits = self._limits([replace(size, value=one, unit=None, number=numbers.size(one)) for one in sizes])
        return [size, *limits] if not limits or self.setting.is_nominal(size.symbol) else limits

    def _is_size(self, claim: ValueClaim) -> bool:
        if self.targets:
            # «Dmax = 55 + 0,03» is a sum left unfinished.
            return all(one.quantity.unit == MM for one in self.targets) and (
                "(" in "".join(self.entry.joints) or not self.numbers[1].loose or len(self.numbers) == 3
            )
        is_closing = any("closing" in one for one in claim.said)
        if self.numbers[1].sign == "±" and claim.value in self.setting.sizes:
            return True
        return not claim.is_bare and (claim.value in self.setting.sizes or bool(claim.value % 1) or is_closing)


def _digits(number: Number) -> object:
    return number.value.normalize().as_tuple().digits


def _pair(pair: list[ValueClaim]) -> list[ValueClaim]:
    """Of two limits, the larger is the upper."""
    first, second = pair
    if second.dashed and not first.value and not first.names_gap:
        return [one.stripped() for one in pair]
    traits = (_UPPER, _LOWER) if first.value >= second.value else (_LOWER, _UPPER)
    return [one.called(trait) for one, trait in zip(pair, traits, strict=True)]


def _deviations(typed: Sequence[Number], base: ValueClaim) -> list[ValueClaim]:
    """The upper and the lower. A drawing leaves a zero out."""
    values = [-one.value if one.sign == "-" else one.value for one in typed]
    if len(values) == 1:
        values.append(-values[0] if typed[0].sign == "±" else numbers.ZERO)
    base = replace(base, unit=typed[-1].unit, dashed=False, loose_minus=False)
    return [
        replace(base, value=value, number=numbers.signed(value)).called(trait)
        for value, trait in zip(sorted(values, reverse=True), (_UPPER, _LOWER), strict=True)
    ]
