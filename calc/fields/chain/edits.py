"""What a follow-up does to a chain: «второе звено 45h11», «вместо 40 возьми 45», «добавь -5h11», «A0=1..1,5»."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from calc.fields.chain.entries import Entries, size_of
from calc.fields.chain.written import Chained, Piece, written
from calc.fields.form import Form
from calc.fields.slots import notation
from calc.model import numbers
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Datum, Item, Side, Term, Tolerance
from calc.reading.vocabulary import NOTHING
from calc.working.chain import nominal_size

_SIZES = frozenset({"link", "diameter", "size", "length", "width", "extent"})
_NAME = re.compile("[AАaа]([0-9]{1,2})")
_SIGNS = {"increasing": "+", "decreasing": "-"}
_VERBS = frozenset({"add_link", "drop_link", "without"})
_WORDS = _VERBS | {*_SIGNS, "old_link", "last_link", "adjusting", "link", "tolerance", "also"}


def edited(old: Chained, form: Form) -> str | None:
    """Links keep their numbers until the whole follow-up is read. An edit that is in doubt stays untaken."""
    closing, pieces = _closing(old, form), dict(enumerate(old.pieces))
    for edit in map(_Edit, _clauses(form)):
        if edit.applied(old.pieces, pieces):
            form.take(*edit.items)
    text = notation(*map(str, pieces.values()), closing)
    return None if text == old.notation else text


def _closing(old: Chained, form: Form) -> str:
    """Its size, its deviations and each of its limits may change alone."""
    new, zone = Entries(form).closing, old.required
    if denied := [one for one in form.statement.named("closing") if one.negated and not new.items]:
        form.take(*denied)
        return ""
    limits = {end: zone.size + (zone.upper if end else zone.lower) / 1000 for end in (False, True)} if zone else {}
    if new.deviations[1:] or any(one.number.sign == "±" for one in new.deviations):
        new.side = new.named_side
    if new.limits and len(limits := limits | new.limits) == 2:
        text = f"{numbers.plain(limits[False])}..{numbers.plain(limits[True])}"
    elif new.side or (new.size and zone and zone.size and not new.deviations):
        size = new.nominal if new.size else zone.size if zone and zone.size else nominal_size(old.links)
        text = numbers.plain(size or 0) + (_typed(new.side) if new.side else written(zone))
    else:
        return old.closing
    form.take(*new.items, *form.statement.named("closing"))
    return f"A0={text}"


def _typed(side: Side) -> str:
    return side.notation.replace(")", " мкм)" if side.unit == UM else " мм)" if side.unit else ")")


def _clauses(form: Form) -> Iterator[list[Item]]:
    """Each is cut at every «и», where it goes on with the verb before it: «убери А2 и А3»."""
    free = {*form.free(Amount), *form.free(Tolerance), *form.statement.terms}
    run: list[Item] = []
    if (
        form.statement.concepts & {"also"}
        and len(form.free(Tolerance)) == 1
        and form.statement.concepts & _SIGNS.keys()
    ):
        yield [one for one in form.statement.items if one in free and not getattr(one, "incidental", False)]
        return  # «Там ещё шайба 2h10, уменьшающее звено»
    for one in (one for one in form.statement.items if one in free):
        if run and ("and" in one.concepts or one.place.clause != run[-1].place.clause):
            yield run
            run = [word for word in run if word.concepts & _VERBS and "and" in one.concepts]
        if not one.concepts & {"and", "polite"}:
            run = [word for word in run if not (word.concepts & _VERBS and one.concepts & _VERBS)] + [one]
    yield run


def _number(item: Item) -> int:
    """Of the link that it names, or 0. A bare «А2» looks like a field."""
    if isinstance(item, Amount) and item.number.ordinal:
        return int(item.value)
    symbol = item.naming.symbol if isinstance(item, Datum) else item.text
    if isinstance(item, Tolerance) and not (symbol or item.size):
        symbol = item.sides[0].letters
    return int(found[1]) if (found := _NAME.fullmatch(symbol)) else 0


class _Edit:
    """What one clause says of one link. `items` are those that it follows."""

    def __init__(self, clause: Sequence[Item]) -> None:
        amounts = (one for one in clause if isinstance(one, Amount) and not one.number.ordinal)
        tolerances = [one for one in clause if isinstance(one, Tolerance)]
        self.sizes = [one for one in amounts if _number(one) or _is_size(one)]
        self.zones = [one for one in tolerances if len(one.sides) == 1 + bool(_number(one) and not one.naming.symbol)]
        self.named = [one for one in clause if _number(one)]
        self.terms = [one for one in clause if isinstance(one, Term) and one.concepts & _WORDS]
        self.words = NOTHING.union(
            *(one.concepts for one in self.terms if not one.negated or one.concepts & {"tolerance", "link"})
        )
        self.items = [*self.sizes, *self.zones, *self.named, *self.terms]
        said = NOTHING.union(*(one.concepts for one in clause))
        self.is_relative = "exceeding" in said or ("times" in said and not said.isdisjoint(_SIGNS))
        """«Увеличь на 5» gives neither a size nor a direction."""
        self.is_direct = all(after in self.items for one, after in pairwise(clause) if one.concepts & _VERBS)
        """The verb's object is the link, unlike in «А2 без изменений»."""

    def applied(self, old: list[Piece], pieces: dict[int, Piece]) -> bool:
        if (index := self._index(old, pieces)) is None or self.sizes[1:] or self.zones[1:] or self.is_relative:
            return False
        signs = [sign for word, sign in _SIGNS.items() if word in self.words]
        signs += [one.number.sign for one in self.sizes if one.signed]
        zones = [_typed(one.sides[-1]) for one in self.zones]
        if self.words & {"drop_link", "without"}:
            if "tolerance" not in self.words:
                return not (self.sizes or signs) and self.is_direct and bool(pieces.pop(index))
            zones = [""]
        if is_marked := "adjusting" in self.words:
            pieces.update({place: one._replace(star=False) for place, one in pieces.items()})
        sign, size, zone, star = pieces.get(index, Piece("", numbers.ZERO))
        size = size_of(self.sizes[0]) if self.sizes else size
        pieces[index] = Piece([*signs, sign][0], size, [*zones, zone][0], star or is_marked)
        return bool(self.sizes or signs or zones or is_marked)

    def _index(self, old: list[Piece], pieces: dict[int, Piece]) -> int | None:
        """Of the one link that is meant. A size that only points to it leaves `sizes`."""
        places = {_number(one) - 1 for one in self.named} | ({len(old) - 1} if "last_link" in self.words else set())
        if "add_link" in self.words or ("also" in self.words and not places and self.words & _SIGNS.keys()):
            return max(len(old) - 1, *pieces, 0) + 1 if self.sizes and places.isdisjoint(range(len(old))) else None
        if self.sizes and not places:
            after = (
                one
                for word in self.terms
                if "old_link" in word.concepts
                for one in self.sizes
                if one.start > word.start
            )
            former = next(after, self.sizes[0])
            if places := self._meant(former, old):
                self.sizes.remove(former)
                self.zones = [one for one in self.zones if not (self.sizes and one.size is former)]
            elif "adjusting" in self.words:
                places = {index for index, one in enumerate(old) if one.star}
        return min(places) if len(places) == 1 and places <= pieces.keys() else None

    def _meant(self, amount: Amount, old: list[Piece]) -> set[int]:
        """By its size, or by its place, as in «звено 2» and «увязочное 2»."""
        size, sign = size_of(amount), amount.number.sign
        sized = {index for index, one in enumerate(old) if one.size == size and sign in ("", one.sign)}
        is_place = amount.number.whole and 0 < size <= len(old) and not (sign or amount.unit)
        placed = {int(size) - 1} if is_place and self.words & {"link", "adjusting"} else set()
        return placed if placed and "adjusting" in self.words else sized | placed


def _is_size(amount: Amount) -> bool:
    is_plain = amount.unit in (None, MM) and amount.number.sign != "±" and not amount.naming.symbol
    return is_plain and (not amount.meanings or bool(amount.likeliest & _SIZES))
