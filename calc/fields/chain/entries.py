"""A chain's sizes as the statement lists them, each with what is said of its tolerance."""

import re
from collections.abc import Sequence, Sized
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import takewhile

from calc.fields.form import Form, Rivals
from calc.fields.ranges import is_negative
from calc.fields.worded import DEVIATIONS
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import MM, UM, Unit
from calc.reading.notation import fields, patterns
from calc.reading.statement import Amount, Item, Reference, Side, Term, Tolerance
from calc.reading.vocabulary import NOTHING, Concepts

MAX_LINKS = 20
_GAP = frozenset({"closing", "clearance", "least_clearance", "most_clearance"})
_OVERLAP = frozenset({"interference", "least_interference", "most_interference"})
"""A closing link below zero."""
_DEVIATION = DEVIATIONS | {"deviation"}
_NO_SIZES = frozenset({"grade", "class", "tolerance", "direction_ratio", "risk_factor", "risk", "batch", "temperature"})


@dataclass(eq=False)
class Entry:
    name: str = ""
    size: Amount | None = None
    side: Side | None = None
    deviations: list[Amount] = field(default_factory=list)
    """Those that are given by name: «верхнее отклонение +0,1»."""
    limits: dict[bool, Decimal] = field(default_factory=dict)
    """The closing link's largest and smallest size, in mm."""
    nominal: Decimal | None = None
    """The closing link's, with its sign."""
    increasing: bool | None = None
    count: int = 1
    words: Sequence[Item] = ()
    """What stands between the link before it and this one."""
    items: list[Item] = field(default_factory=list)

    @property
    def value(self) -> Decimal:
        assert self.size
        return size_of(self.size)

    @property
    def named_side(self) -> Side:
        amounts = sorted(self.deviations, key=lambda one: "lower_deviation" in one.likeliest)
        unit = next((one.unit for one in amounts if one.unit), MM)
        typed = (f"{one.number.sign or '+'}{(one.unit or unit).convert(one.number.value, unit):f}" for one in amounts)
        return Side("", tuple(typed), unit if any(one.unit for one in amounts) else None)

    @property
    def toleranced(self) -> bool:
        return bool(self.side or self.deviations or self.limits)

    @property
    def context(self) -> Concepts:
        return NOTHING.union(*(one.concepts for one in self.words))


def size_of(amount: Amount) -> Decimal:
    return (amount.unit or MM).convert(abs(amount.value), MM)


def require_few(links: Sized, spare: int = 0) -> None:
    if len(links) > MAX_LINKS + spare:
        raise Refusal(Msg("A chain may have up to {limit} links.", limit=MAX_LINKS))


def name_in(symbol: str) -> str:
    found = patterns.LINK_NAME.fullmatch(symbol)
    return fields.link_name(found["name"]) if found else ""


class Entries:
    """`spoken` has, for each item that stands for links, those links."""

    def __init__(self, form: Form) -> None:
        self.form, self.statement = form, form.statement
        self.links: list[Entry] = []
        self.closing = Entry()
        self.spoken: dict[Item, list[Entry]] = {}
        self.loose: list[Tolerance] = []
        """Fields that belong to whichever links were last spoken of."""
        self._named: dict[str, Entry] = {}
        self._current: Entry | None = None
        self._words: list[Item] = []
        self._read()

    @property
    def listed(self) -> list[Entry]:
        """Each as many times as it stands in the chain."""
        return [one for one in self.links for _ in range(one.count)]

    def _read(self) -> None:
        free = {*self.form.free(Amount), *self.form.free(Tolerance)}
        for item in self.statement.items:
            if isinstance(item, Amount) and item in free:
                self._amount(item)
            elif isinstance(item, Tolerance) and item in free:
                self._tolerance(item)
            else:
                self._word(item)
        self._pair_unvalued_names()
        if all(one.name for one in self.links):
            series = [
                [item for one in self.links if one.name[0] == letter for item in one.items]
                for letter in dict.fromkeys(one.name[0] for one in self.links)
            ]
            if sum(len({one.start for one in items if isinstance(one, Amount)}) > 1 for items in series) > 1:
                raise Rivals(Msg("I see several chains. Write one task a line."), series)
            self.links.sort(key=lambda one: int(one.name[1:]))

    def _word(self, item: Item) -> None:
        self._words.append(item)
        if not isinstance(item, Term):
            return
        if item.symbol and item.concepts & {"link", "closing"}:
            self._current = self._entry(name_in(item.text), closing="closing" in item.concepts)
            if self._current is not self.closing and not item.names_value:
                self.spoken[item] = [self._current]
        elif item.concepts & _GAP and not item.symbol:
            self._current = self.closing

    def _entry(self, name: str, *, closing: bool = False) -> Entry:
        if closing or name[1:] == "0":
            return self.closing
        if name not in self._named:
            require_few(self.links, spare=2)  # Two names may stand for a range.
            self.links.append(Entry(name))
        return self._named.setdefault(name, self.links[-1]) if name else self.links[-1]

    def _amount(self, amount: Amount) -> None:
        naming, name = amount.naming, name_in(amount.naming.symbol)
        is_sized = any(isinstance(one, Tolerance) and one.size is amount for one in self.statement.after(amount, 1))
        likeliest = amount.likeliest
        if amount.unit not in (None, MM, UM):
            self._words.append(amount)
        elif likeliest & _DEVIATION or self._is_bare_deviation(amount, is_sized):
            spoken_of = [self._current] if self._current else []
            for entry in [self._entry(name)] if name else self._each() or spoken_of:
                self._deviation(amount, entry)
        elif (amount.incidental and not amount.echo) or (likeliest and likeliest <= _NO_SIZES):
            self._words.append(amount)
        elif not (name or naming.symbol) and (awaited := self._awaited(amount)):
            self._size(amount, awaited)
        elif self._is_closing(amount, name, is_sized):
            self._closing_size(amount)
        elif (
            self.links
            and all(one.name for one in self.links if one.size)
            and self.links[0].size
            and not (name or is_sized or amount.unit or amount.meanings or naming.listed)
        ):
            return  # Among named links, a bare number is none.
        elif (
            name
            or not (naming.assigned and naming.symbol)
            or (is_sized and not self.form.checking)
            or likeliest & {"length", "width", "extent"}
        ):
            self._size(amount, name)

    def _awaited(self, amount: Amount) -> str:
        """The name in «А1 – длина втулки, 60h11»."""
        names = [one for one in self._words if one in self.spoken and one.place.sentence == amount.place.sentence]
        return self.spoken[names[0]][0].name if len(names) == 1 and not self.spoken[names[0]][0].size else ""

    def _each(self) -> list[Entry]:
        """The links of the list in «40 и 28 мм, каждое ±0,05»."""
        if self._current is self.closing or not any(
            one.concepts >= {"each", "both"} or one.concepts == {"both"} for one in self._words
        ):
            return []
        count = len(list(takewhile(lambda one: one.size and one.size.naming.listed, self.links[::-1])))
        return self.links[-count - 1 :]

    def _is_bare_deviation(self, amount: Amount, is_sized: bool) -> bool:
        current = self._current
        if is_sized or amount.naming.symbol or current is None or current.side or len(current.deviations) > 1:
            return False
        small = abs(amount.value) < 1 or amount.unit == UM
        signed_links = current.size is not None and current.size.signed
        return (
            bool(current.size)
            and small
            and not signed_links
            and ((bool(amount.number.sign) and not amount.number.loose) or not amount.value)
        )

    def _deviation(self, amount: Amount, entry: Entry | None) -> None:
        signed_link = entry is not None and entry.size is not None and entry.size.signed
        if (
            entry
            and not entry.side
            and len(entry.deviations) < 2
            and not (self.form.checking and (signed_link or not entry.size))
        ):
            entry.deviations.append(amount)
            entry.items.append(amount)

    def _is_closing(self, amount: Amount, name: str, is_sized: bool) -> bool:
        if name:
            return name[1:] == "0"
        if amount.meanings.keys() & _GAP or amount.likeliest & _OVERLAP:
            return True
        ranged = bool(amount.naming.tags & {"min", "max"}) and not is_sized
        own_noun = amount.naming.nouns & {"link", "length", "width", "extent"}
        directed = amount.naming.context & {"increasing", "decreasing"}
        is_open = self._current is self.closing and not (self.closing.size or own_noun or directed or amount.signed)
        asked = any(isinstance(one, Term) and one.asked and one.concepts & _GAP for one in self._words)
        named = [one for one in self._words if one.concepts & _GAP][-1:]
        is_open &= "nominal" in amount.naming.tags or all(one.place.sentence == amount.place.sentence for one in named)
        is_open &= is_sized or bool(
            amount.unit or amount.naming.tags & {"nominal"} or amount.value != int(amount.value)
        )
        return ranged or (is_open and not self.closing.limits and not (asked and is_sized))

    def _closing_size(self, amount: Amount) -> None:
        closing, tags = self.closing, amount.naming.tags
        self._current, self._words = closing, []
        most, least = {"most_clearance", "most_interference"}, {"least_clearance", "least_interference"}
        is_largest = "max" in tags or bool(amount.likeliest & most)
        ends = {is_largest} if is_largest or "min" in tags or amount.likeliest & least else set()
        ends = ends or {
            amount.naming.symbol[-3:].lower() == "max" for _ in re.findall("(?i)max|min", amount.naming.symbol)
        }
        if (
            self.form.checking
            and amount.naming.assigned
            and (closing.toleranced or (ends and amount.naming.symbol[-1].isalpha() and len(amount.naming.symbol) > 3))
        ):
            return
        overlaps = bool(amount.likeliest & _OVERLAP)
        value = (amount.unit or self._unit_of_range(amount) or MM).convert(amount.number.value, MM)
        value = -value if is_negative(self.statement, amount) != overlaps else value
        if ends and (largest := ends.pop() != overlaps) not in closing.limits:
            closing.limits[largest] = value
        elif amount.number.sign == "±" and not closing.toleranced:
            closing.deviations.append(amount)
        elif closing.nominal in (None, value):
            closing.size, closing.nominal = amount, value
        else:
            return
        closing.items.append(amount)

    def _unit_of_range(self, amount: Amount) -> Unit | None:
        """In «A0=200..700 мкм» the last unit is each one's."""
        ends = (one for one in self.statement.after(amount, 2) if isinstance(one, Amount) and "max" in one.naming.tags)
        return next((one.unit for one in ends if "min" in amount.naming.tags and one.unit == UM), None)

    def _size(self, amount: Amount, name: str) -> None:
        same = [one for one in self.links if one.size and one.value == abs(amount.value)]
        # «Увязочное – звено 84,5 мм» speaks of a link that is given already.
        restated = (
            not name
            and same
            and any("adjusting" in one.concepts and one.place.clause == amount.place.clause for one in self._words)
        )
        entry = same[0] if restated else self._entry(name)
        if entry.size and entry.value != abs(amount.value):
            raise Refusal(Msg("{name} is given twice with different values.", name=name))
        if entry.size is None:
            entry.size, entry.words = amount, self._words
            entry.count = self._count(amount)
        entry.items.append(amount)
        if not any(self.spoken.get(one) == [entry] for one in self._words):
            self.spoken[amount] = [entry]
        self._current, self._words = entry, []

    def _count(self, amount: Amount) -> int:
        """«Два подшипника по 19 мм» are two links."""
        counts = [
            (one, int(one.number) if isinstance(one, Reference) else int(one.value))
            for one in self._words
            if one.place.sentence == amount.place.sentence
            if self._counts_parts(one)
            if (isinstance(one, Reference) and one.concepts == {"tally"})
            or (isinstance(one, Amount) and one.incidental and not (one.echo or one.number.ordinal))
        ]
        if not counts or not 1 < counts[-1][1] < 7 or amount.naming.symbol:
            return 1
        counter, count = counts[-1]
        after = self.statement.after(amount, 4)
        if (any(isinstance(one, Amount) and one.naming.listed for one in after[:3]) and count < 4) or (
            any(one.concepts & {"link", "increasing", "decreasing", "size"} for one in self.statement.after(counter, 2))
            and not any("each" in one.concepts for one in self._words[-1:])
        ):
            return 1
        if any(one.concepts & {"each", "both"} for one in (*self._words[-3:], *after[:2])):
            self.form.take(counter)
            return count
        raise Refusal(Msg("Is {size} the size of each part, or of all together? List every link.", size=amount.text))

    def _counts_parts(self, count: Item) -> bool:
        return any(
            one.concepts & {"bearing", "hub", "shaft", "both"}
            or (isinstance(count, Amount) and one.concepts <= {"everyday", "remainder"})
            for one in self.statement.after(count, 1)
        )

    def _tolerance(self, tolerance: Tolerance) -> None:
        if len(tolerance.sides) > 1:
            return
        (side,) = tolerance.sides
        name = name_in(tolerance.naming.symbol)
        if tolerance.size:
            echoes = [one for one in self.statement.before(tolerance, 6) if one.start == tolerance.size.start]
            owners = [entry for entry in (*self.links, self.closing) if any(one in entry.items for one in echoes)]
        elif not name and (each := self._each()) and not any(one.toleranced for one in each) and len(each) > 1:
            owners = each
        elif name or (self._current and not self._current.toleranced and self._follows_own_size(tolerance)):
            owners = [self._entry(name) if name else self._current or self.closing]
        else:
            self.loose.append(tolerance)
            return
        for entry in owners:
            if entry.side not in (None, side):
                raise Refusal(Msg("{name} is given twice with different values.", name=entry.name or tolerance.text))
            entry.side = side
            entry.items.append(tolerance)

    def _follows_own_size(self, tolerance: Tolerance) -> bool:
        """Not after a list of sizes, and not after words about other links."""
        current = self._current
        assert current
        others = any(one.concepts & {"rest", "both"} for one in self._words)
        in_list = current.size is not None and current.size.naming.listed
        directed = sum(bool(one.concepts & {"increasing", "decreasing"}) for one in self._words)
        apart = any(one.place.sentence != tolerance.place.sentence for one in self._words) and not any(
            one in self.spoken for one in self._words
        )
        return not (others or in_list or directed > 1 or apart or (tolerance.naming.listed and self.loose))

    def _pair_unvalued_names(self) -> None:
        """«Размеры А1…А5 равны 240, 22, 75, 118 и 22»: the sizes are in the order of the names."""
        unvalued = [one for one in self.links if one.size is None]
        unnamed = [one for one in self.links if not one.name]
        if not unnamed:
            return
        valued = [one for one in self.links if one.size]
        letter = next((one.name[0] for one in self.links if one.name), "")
        # A list's first size takes the name before it, which is the last of the range.
        if (
            letter
            and all(one.name == "" for one in valued[1:])
            and all(int(one.name[1:]) <= len(valued) for one in self.links if one.name)
        ):
            valued.sort(key=lambda one: one.size.start if one.size else 0)
            for number, entry in enumerate(valued, 1):
                entry.name = f"{letter}{number}"
            self.links = valued
            for item, (entry, *_) in self.spoken.items():
                if isinstance(item, Term):
                    self.spoken[item] = [valued[int(name_in(item.text)[1:]) - 1]]
                    twin = entry if entry in unvalued else None
                    if twin and twin.side:
                        self.spoken[item][0].side, self.spoken[item][0].items = (
                            twin.side,
                            [*self.spoken[item][0].items, *twin.items],
                        )
