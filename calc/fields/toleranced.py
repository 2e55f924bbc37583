"""Sizes whose accuracy is given in any way: by a field, by deviations, by a grade or by a tolerance."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

from calc.fields.draw import Draw, Unlike, to_step
from calc.fields.field import Field
from calc.fields.fine import in_micrometres
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.like_zones import level_of, like_grade, like_zones
from calc.fields.slots import AnySlot, Need, Phrase, Slot, keyword, notation
from calc.fields.worded import DEVIATIONS, LIMITS
from calc.fields.zone_changes import changed, named_place
from calc.fields.zones import NOMINAL, SIZE, read_zones, write_zones
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Edition, Zone
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Datum, Statement, Tolerance
from calc.standards import iso286

MAX_SIZES = 4
GRADE = Slot(
    "grade",
    "IT",
    Msg("the grade"),
    need=Need.OFFERED,
    weight=0,
    may_be_zero=True,
    wording="IT{}",
    usual=("6", "7", "8", "9", "11", "14"),
)
TOLERANCE = Slot(
    "tolerance",
    "T",
    Msg("the tolerance"),
    UM,
    Need.OFFERED,
    also=("torque",),
    weight=0,
    wording="допуск {}",
    unless=("grade",),
)
_FIRST = Phrase("first", Msg("the first size"), Msg("The first size, such as 20h7, 20 ±0,1 or 20 tolerance 21 µm?"))
_SECOND = Phrase("fields", Msg("the second size"), Msg("The second size, with its field, deviations or tolerance?"))
_NUMBERS = Slot(
    "tolerance", "T", Msg("the tolerance"), UM, also=("torque", "diameter", "size", "length"), weight=0, many=True
)
"""With a symbol these are data, and any other number is an answer."""
_WIDTHS = frozenset({"tolerance", "torque", "grade"})


@dataclass(frozen=True)
class Toleranced:
    """It has one of the three at most."""

    size: Decimal
    zone: Zone | None = None
    grade: str | None = None
    tolerance: Decimal | None = None

    @property
    def text(self) -> str:
        return write_zones([self.zone]) if self.zone else notation(NOMINAL.write(self.size), self._width)

    @property
    def _width(self) -> str:
        return f"IT{self.grade}" if self.grade else TOLERANCE.write(self.tolerance, " мкм")

    def amended(self, form: Form) -> str | None:
        """The size and what gives its accuracy each change alone."""
        with form.part(one for one in form.statement.items if one not in form.taken) as own:
            size, zones = changed([self.zone] if self.zone else [], own)
            widths = [one for one in own.free(Amount) if _is_width(own.statement, one)]
            new = _by_width(own, self.size, widths[0]) if widths else None
        if not (size or zones or new):
            return None
        nominal = NOMINAL.write(size or self.size)
        if new or not zones:
            return notation(nominal, (new or self)._width)
        return " ".join(f"{keyword(part.value)} {nominal} {text}" for part, text in zones.items())

    def varied(self, draw: Draw) -> "Toleranced":
        """A tolerance that is no grade's own misses the new grade's by as much."""
        size, edition = draw.free_size(self.size), draw.edition
        if self.zone:
            return Toleranced(size, like_zones([self.zone], size, draw)[0])
        if self.grade:
            return Toleranced(size, grade=str(like_grade(int(self.grade), draw)))
        if self.tolerance is None:
            return Toleranced(size)
        level = level_of(self.size, self.tolerance, edition)
        miss = self.tolerance / iso286.tolerance(self.size, str(max(level, 0)), edition)
        standard = iso286.tolerance(size, str(like_grade(level, draw)), edition)
        return Toleranced(size, tolerance=standard if miss == 1 else to_step(standard * miss, 1) or standard)

    def level(self, edition: Edition) -> int:
        width = self.zone.tolerance if self.zone else self.tolerance
        return level_of(self.size, width, edition) if width else int(self.grade or 0)


Sizes: TypeAlias = tuple[Toleranced, ...]


class OneSize(Field[Toleranced]):
    """`IT7 для Ø50`, `Ø60 допуск 30 мкм`, `50h7`, or a size alone. The notation names the task that each sets."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return NOMINAL, GRADE, TOLERANCE

    def read(self, form: Form, given: Given) -> Toleranced:
        form.take(*filter(_is_asked_count, form.statement.all(Tolerance)))
        # Of a grade and a tolerance, the second is an answer, or a value for the working to confirm.
        widths = sorted(filter(form.has, (GRADE, TOLERANCE)), key=lambda slot: form.filled[slot][0].start)
        if self.count(form) and not (form.checking and widths and not form.statement.all(Tolerance)):
            form.release(*form.filled[NOMINAL])
            zone, *others = read_zones(form).zones
            if others:
                raise Refusal(
                    Msg("The grade is found for one part at a time. Send the hole and the shaft apart."),
                    [self.write(Toleranced(one.size, one)) for one in (zone, *others)],
                )
            return Toleranced(zone.size, zone)
        size = form.required(NOMINAL)
        if widths and (width := form.amount(widths[0])):
            return _by_width(form, size, width)
        for stray in (one for one in form.free(Amount) if "tolerance" in one.naming.context):
            raise Refusal(Msg("«{text}» is no tolerance or deviation: check its unit.", text=stray.text))
        return Toleranced(size)

    def write(self, value: Toleranced) -> str:
        if value.grade:
            return f"IT{value.grade} для {NOMINAL.write(value.size)}"
        return notation(keyword("grade" if value.tolerance else "tolerance_unit"), value.text)

    def count(self, form: Form) -> int:
        """How many parts' zones it gives."""
        amounts, written = form.statement.all(Amount), form.statement.all(Tolerance)
        ends = [
            one for one in amounts if one.likeliest & (DEVIATIONS | LIMITS) or (one.signed and not one.naming.symbol)
        ]
        return sum(len(one.sides) for one in written if not _is_asked_count(one)) or (len(ends) + 1) // 2

    def amended(self, old: Toleranced | None, form: Form, given: Given) -> str | None:
        if old is None:
            return super().amended(old, form, given)
        text = old.amended(form)
        return text and notation(keyword("tolerance_unit"), text)

    def varied(self, value: Toleranced, draw: Draw) -> Toleranced:
        return value.varied(draw)


class SeveralSizes(Field[Sizes]):
    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return _FIRST, _SECOND, _NUMBERS

    def read(self, form: Form, given: Given) -> Sizes:
        sizes, widths = _sort_out(form)
        if len(widths) > MAX_SIZES:
            raise Refusal(Msg("Up to {limit} sizes can be compared.", limit=MAX_SIZES))
        plain = [one for one in widths if isinstance(one, Amount) and "grade" not in one.likeliest]
        pairs, tolerances = _pairs(sizes, widths), dict(zip(plain, in_micrometres(form, plain), strict=True))
        return tuple(_sized(form, size, width, tolerances) for size, width in pairs)

    def write(self, value: Sizes) -> str:
        return "; ".join(one.text for one in value)

    def count(self, form: Form) -> int:
        statement = form.statement
        return len(statement.all(Tolerance)) + sum(_is_width(statement, one) for one in statement.all(Amount))

    def amended(self, old: Sizes | None, form: Form, given: Given) -> str | None:
        """One that is named by its place or by its size changes, and a new one is added."""
        if old is None or self.count(form) > 1:
            return super().amended(old, form, given)
        place = named_place(form, len(old))
        sizes, widths = _sort_out(form)
        if place is None and sizes and widths:
            place = next((at for at, one in enumerate(old) if one.size == sizes[0].value), len(old))
        text = None if place is None else (*old, Toleranced(old[0].size))[place].amended(form)
        if place is None or text is None:
            return None
        return "; ".join((*(one.text for one in old[:place]), text, *(one.text for one in old[place + 1 :])))

    def varied(self, value: Sizes, draw: Draw) -> Sizes:
        """No two are equally accurate, unless some were."""
        new = tuple(one.varied(draw) for one in value)
        were, are = (len({one.level(draw.edition) for one in sizes}) for sizes in (value, new))
        if are < were or len(set(new)) < len(new):
            raise Unlike
        return new


def has_letters(form: Form) -> bool:
    return any(side.letters for one in form.statement.all(Tolerance) for side in one.sides)


def is_wordless(form: Form) -> bool:
    return not form.statement.terms


def names_tolerance(form: Form) -> bool:
    """In prose, a number after «допуск» may be the size, unless it has a unit."""
    return any(
        "tolerance" in one.meanings and (one.unit or not form.statement.is_prose) for one in form.filled[TOLERANCE]
    )


def _is_asked_count(one: Tolerance) -> bool:
    """The «a» of «найти i, a и квалитет» is no field's letter."""
    return one.text == "a" and not one.size


def _is_width(statement: Statement, one: Amount) -> bool:
    """Says how wide a zone is. In «22 мкм; 20 допуск 21 мкм» the 20 only seems to go on with a list of tolerances."""
    if (
        one.number.unit != UM
        and not one.naming.symbol
        and any("tolerance" in it.concepts for it in statement.after(one, 1))
        and not any("tolerance" in it.concepts for it in statement.before(one, 1))
    ):
        return False
    return one.unit == UM or bool(one.likeliest & _WIDTHS)


def _sort_out(form: Form) -> tuple[list[Amount], list[Datum]]:
    """The sizes, and what gives their accuracy. In homework they end at the first answer."""
    sizes: list[Amount] = []
    widths: list[Datum] = []
    for one in form.statement.data:
        if not isinstance(one, Amount):
            widths += [one] * isinstance(one, Tolerance)
        elif form.checking and one.naming.assigned and one not in form.slotted:
            break
        elif not one.signed and (one.unit or MM).dimension == "length":
            (widths if _is_width(form.statement, one) else sizes).append(one)
    return sizes, widths


def _pairs(sizes: Sequence[Amount], widths: Sequence[Datum]) -> list[tuple[Amount, Datum]]:
    """In order; or one size with several tolerances, or one tolerance on several sizes."""
    if len(sizes) == len(widths) > 1:
        return list(zip(sizes, widths, strict=True))
    if min(len(sizes), len(widths)) == 1 < max(len(sizes), len(widths)) <= MAX_SIZES and not any(
        isinstance(one, Tolerance) and one.size for one in widths if len(sizes) > 1
    ):
        return [(size, width) for size in sizes for width in widths]
    if len(widths) > 1 and not sizes:
        raise SIZE.missing()
    raise MissingDatum(
        Msg("I need two sizes, each with its field, deviations or tolerance, such as `20h7 or 200 tolerance 46 µm`.")
    )


def _sized(form: Form, size: Amount, width: Datum, tolerances: dict[Amount, Decimal]) -> Toleranced:
    form.take(size)
    if isinstance(width, Amount):
        return _by_width(form, (size.number.unit or MM).convert(size.magnitude, MM), width, tolerances.get(width))
    with form.part((size, width)) as own:
        zone, *others = read_zones(own).zones
    if others:
        raise Refusal(Msg("A fit has two sizes. Give the sizes one by one, or ask to compare two fits."))
    return Toleranced(zone.size, zone)


def _by_width(form: Form, size: Decimal, width: Amount, micrometres: Decimal | None = None) -> Toleranced:
    """`micrometres` is for a tolerance whose unit goes by the others'."""
    form.take(width)
    if "grade" in width.likeliest and width not in form.filled[TOLERANCE]:
        return Toleranced(size, grade="01" if width.text.removeprefix("IT") == "01" else numbers.plain(width.magnitude))
    tolerance = micrometres or in_micrometres(form, [width])[0]
    if not width.magnitude:
        raise Refusal(Msg("{name} ({meaning}) must be above zero.", name=TOLERANCE.symbol, meaning=TOLERANCE.meaning))
    return Toleranced(size, tolerance=abs(tolerance))
