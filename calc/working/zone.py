"""The working of one tolerance zone."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.figures import Band, Limit, Span
from calc.model.formula import Expr, Lookup, Quantity, Style
from calc.model.limits import DEVIATION_SYMBOLS, Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Value
from calc.model.text import Msg, Text, join
from calc.model.units import MM, UM
from calc.standards import iso286, sources

PART_NAMES = {Part.HOLE: Msg("Hole"), Part.SHAFT: Msg("Shaft")}
HALF_MICROMETRE = Decimal("0.5")


@dataclass(frozen=True)
class ZoneSteps:
    zone: Zone
    upper: Quantity
    lower: Quantity
    tolerance: Quantity
    largest: Quantity
    smallest: Quantity

    @property
    def values(self) -> dict[str, Value]:
        return {
            "upper": self.upper.value,
            "lower": self.lower.value,
            "T": self.tolerance.value,
            "max": self.largest.value,
            "min": self.smallest.value,
        }

    @property
    def sizes(self) -> Text:
        return Msg("{low} … {high} mm", low=self.smallest.number, high=self.largest.number)

    @property
    def summary(self) -> tuple[Text, Text]:
        return deviations_line(PART_NAMES[self.zone.part], self.zone), self.sizes

    @property
    def tolerance_span(self) -> Span:
        return span(self.tolerance, self.zone.lower, self.zone.upper, minor=True)

    def band(self, groups: int = 1) -> Band:
        zone = self.zone
        upper, lower = (
            Limit(deviation.symbol, join((size.symbol, size.number), " = "))
            for deviation, size in ((self.upper, self.largest), (self.lower, self.smallest))
        )
        return Band(zone.name or PART_NAMES[zone.part], zone.upper, zone.lower, zone.part, groups, (upper, lower))


def deviations_line(label: Text, zone: Zone) -> Text:
    return Msg(
        "{name}: {upper} / {lower} µm",
        name=join((label, zone.name), " "),
        upper=numbers.signed(zone.upper),
        lower=numbers.signed(zone.lower),
    )


def level(quantity: Quantity) -> Band:
    """A line across the scheme at this value."""
    value = numbers.rounded(quantity.value, 1)
    return Band(quantity.symbol, value, value)


def span(quantity: Quantity, start: Decimal, end: Decimal, *, minor: bool = False) -> Span:
    return Span(join((quantity.symbol, quantity.number), " = "), start, end, minor)


def work_deviations(sheet: Sheet, zone: Zone, source: Text = "") -> tuple[Quantity, Quantity]:
    """Upper and lower: from the tables for a standard field, else as given or from `source`."""
    upper_name, lower_name = DEVIATION_SYMBOLS[zone.part]
    if zone.field is None:
        return (
            sheet.known(upper_name, zone.upper, UM, source, style=Style.DEVIATION),
            sheet.known(lower_name, zone.lower, UM, source, style=Style.DEVIATION),
        )
    sheet.cite(sources.LIMITS_TITLE[zone.edition])
    standard = sources.LIMITS[zone.edition]
    upper_cell, lower_cell = Lookup(zone, "upper"), Lookup(zone, "lower")

    def derive(name: str, formula: Expr, cell: Lookup, note: Text = "") -> Quantity:
        return sheet.derive(name, formula, UM, style=Style.DEVIATION, lookup=cell, source=note)

    width = sheet.known(
        f"IT{zone.field.grade}",
        iso286.tolerance(zone.size, zone.field.grade, zone.edition),
        UM,
        join((standard, iso286.step(iso286.TOLERANCES, zone.size).step)),
        lookup=Lookup(zone, "tolerance"),
    )
    if zone.field.letter.lower() == "js":
        if iso286.is_rounded_js(zone.field, width.value, zone.edition):
            upper = derive(upper_name, (width - 1) / 2, upper_cell, Msg("GOST rounds an odd IT7 to IT11 down"))
        else:
            upper = derive(upper_name, width / 2, upper_cell)
        return upper, derive(lower_name, -upper, lower_cell)

    main = iso286.fundamental(zone.size, zone.field, zone.edition)
    name, cell = (upper_name, upper_cell) if main.is_upper else (lower_name, lower_cell)
    origin = Msg("{standard}, fundamental deviation {letter}", standard=standard, letter=zone.field.letter)
    if main.delta:
        base = sheet.known(f"{name}_0", main.base, UM, origin, style=Style.DEVIATION)
        delta = sheet.known("Δ", main.delta, UM, Msg("the correction for grade {grade}", grade=zone.field.grade))
        near = derive(name, base + delta, cell)
    else:
        near = sheet.known(name, main.base, UM, origin, style=Style.DEVIATION, lookup=cell)
    if main.is_upper:
        return near, derive(lower_name, near - width, lower_cell)
    return derive(upper_name, near + width, upper_cell), near


def work_zone(
    sheet: Sheet, zone: Zone, nominal: Quantity, letter: str = "D", source: Text = "", *, lone: bool = False
) -> ZoneSteps:
    """Deviations, limit sizes and tolerance.

    `letter` names the size: D for a diameter, B for a width. Of a `lone` zone, a bare T is the tolerance.
    """
    letter = letter.upper() if zone.part is Part.HOLE else letter.lower()
    upper, lower = work_deviations(sheet, zone, source)
    largest = sheet.derive(f"{letter}_max", nominal + upper.mm, MM, style=Style.SIZE)
    smallest = sheet.derive(f"{letter}_min", nominal + lower.mm, MM, style=Style.SIZE)
    tolerance = sheet.derive(f"T{letter}", upper - lower, UM, also=("T", "IT") if lone else ())
    if zone.field is None and not zone.title:
        _name_matches(sheet, zone)
    return ZoneSteps(zone, upper, lower, tolerance, largest, smallest)


def work_middle(sheet: Sheet, steps: ZoneSteps) -> Quantity:
    name = "E_m" if steps.zone.part is Part.HOLE else "e_m"
    return sheet.derive(name, (steps.upper + steps.lower) / 2, UM, style=Style.DEVIATION, slack=HALF_MICROMETRE)


def heading(zone: Zone, label: Text = "") -> Text:
    return join((label or PART_NAMES[zone.part], zone.designation), " ")


def _name_matches(sheet: Sheet, zone: Zone) -> None:
    if found := iso286.matching(zone, zone.edition):
        sheet.remark(
            Msg(
                "{part}: these are the deviations of {fields}.",
                part=PART_NAMES[zone.part],
                fields=join(map(str, found)),
            )
        )
