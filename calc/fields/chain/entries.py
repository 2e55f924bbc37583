"""A chain's sizes as the statement lists them, each with what is said of its tolerance."""

import re
from collections.abc import Sequence, Sized
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise, takewhile

from calc.fields.form import Form, Rivals
from calc.fields.ranges import is_negative
from calc.fields.worded import DEVIATIONS
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.notation import fields, patterns
from calc.reading.statement import Amount, Item, Reference, Side, Term, Tolerance
from calc.reading.vocabulary import NOTHING, Concepts

MAX_LINKS = 20
_GAP = frozenset({"closing", "clearance", "least_clearance", "most_clearance"})
_OVERLAP = frozenset({"interference", "least_interference", "most_interference"})
"""A closing link below zero."""
_ENDS = {
    True: ("max", {"most_clearance", "most_interference"}),
    False: ("min", {"least_clearance", "least_interference"}),
}
_LIMIT = re.compile("(?i)max|min|макс|мин|мін")
_DEVIATION = DEVIATIONS | {"deviation"}
_LENGTHS = frozenset({"link", "length", "width", "extent"})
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


def _counted(item: Item) -> int:
    if isinstance(item, Reference):
        return int(item.number) if item.concepts == {"tally"} and item.number.isdigit() else 0
    return int(item.value) if isinstance(item, Amount) and item.incidental and not item.number.ordinal else 0


def _is_part(word: Item, count: Item) -> bool:
    is_unknown = isinstance(count, Amount) and word.concepts <= {"everyday", "remainder"}
    return is_unknown or bool(word.concepts & {"bearing", "hub", "shaft", "ring", "both"})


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
        elif name or is_sized or amount.unit or amount.meanings or not self._named:
            # Among named links a bare number is none, and neither is the value of some other symbol.
            if name or not naming.assigned or (is_sized and not self.form.checking) or likeliest & _LENGTHS:
                self._size(amount, name)
        elif naming.listed or not all(one.name and one.size for one in self.links):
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
        """«А1 85 +0,22». Among signed links it would be one of them."""
        size = self._current.size if self._current and not self._current.side else None
        is_small = (abs(amount.value) < 1 or amount.unit == UM) and (amount.signed or not amount.value)
        return bool(size and not size.signed and is_small and not (is_sized or amount.naming.symbol))

    def _deviation(self, amount: Amount, entry: Entry) -> None:
        is_answer = self.form.checking and (entry.size is None or entry.size.signed)
        if not (entry.side or entry.deviations[1:] or is_answer):
            entry.deviations.append(amount)
            entry.items.append(amount)

    def _is_closing(self, amount: Amount, name: str, is_sized: bool) -> bool:
        if name:
            return name[1:] == "0"
        if amount.meanings.keys() & _GAP or amount.likeliest & _OVERLAP:
            return True
        ranged = bool(amount.naming.tags & {"min", "max"}) and not is_sized
        is_link = (
            amount.naming.nouns & _LENGTHS or amount.naming.context & {"increasing", "decreasing"} or amount.signed
        )
        named = [one for one in self._words if one.concepts & _GAP and one.place.sentence == amount.place.sentence]
        is_awaited = any(isinstance(one, Term) and not one.asked for one in named) and (is_sized or bool(amount.unit))
        return ranged or (is_awaited and not (is_link or self.closing.size or self.closing.limits))

    def _closing_size(self, amount: Amount) -> None:
        closing, tags = self.closing, amount.naming.tags
        self._current, self._words = closing, []
        ends = [end for end, (tag, names) in _ENDS.items() if tag in tags or amount.likeliest & names]
        if (
            self.form.checking
            and amount.naming.assigned
            and (closing.toleranced or _LIMIT.search(amount.naming.symbol))
        ):
            return
        overlaps = bool(amount.likeliest & _OVERLAP)
        # In «A0=200..700 мкм» the last unit is each one's.
        units = (one.unit for one in self.statement.after(amount, 2) if isinstance(one, Amount) and "min" in tags)
        value = (amount.unit or (UM if UM in units else MM)).convert(amount.number.value, MM)
        value = -value if is_negative(self.statement, amount) != overlaps else value
        if ends and (largest := ends[0] != overlaps) not in closing.limits:
            closing.limits[largest] = value
        elif amount.number.sign == "±" and not closing.toleranced:
            closing.deviations.append(amount)
        elif closing.nominal in (None, value):
            closing.size, closing.nominal = amount, value
        else:
            return
        closing.items.append(amount)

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
        near = [one for one in self._words if one.place.sentence == amount.place.sentence]
        counters = [one for one, part in pairwise(near) if _is_part(part, one) and 1 < _counted(one) < 7]
        after = self.statement.after(amount, 3)
        if not counters or amount.naming.symbol or any(isinstance(one, Amount) and one.naming.listed for one in after):
            return 1
        if not any(one.concepts & {"each", "both"} for one in (*self._words[-3:], *after[:2])):
            raise Refusal(
                Msg("Is {size} the size of each part, or of all together? List every link.", size=amount.text)
            )
        self.form.take(counters[-1])
        return _counted(counters[-1])

    def _tolerance(self, tolerance: Tolerance) -> None:
        if len(tolerance.sides) > 1:
            return
        (side,) = tolerance.sides
        name = name_in(tolerance.naming.symbol)
        if tolerance.size:
            echoes = [one for one in self.statement.before(tolerance, 6) if one.start == tolerance.size.start]
            owners = [entry for entry in (*self.links, self.closing) if any(one in entry.items for one in echoes)]
        elif name or self._current is self.closing:
            owners = [self._entry(name, closing=not name)]
        elif len(each := self._each()) > 1:
            owners = each
        else:
            self.loose.append(tolerance)
            return
        for entry in owners:
            if entry.side not in (None, side):
                raise Refusal(Msg("{name} is given twice with different values.", name=entry.name or tolerance.text))
            entry.side = side
            entry.items.append(tolerance)
