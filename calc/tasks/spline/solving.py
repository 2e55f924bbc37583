"""The limits and fits of each element of a splined joint."""

from dataclasses import dataclass

from calc.model import numbers
from calc.model.figures import Panel, SplineElement, SplineSketch, ZoneScheme
from calc.model.formula import Quantity
from calc.model.limits import Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Scope, Solution, Table, Value
from calc.model.text import Msg, Text, concat, join
from calc.model.units import MM
from calc.standards import sources
from calc.standards.splines import Spline, standard_row
from calc.standards.tables import Row
from calc.working.fit import HUB_VIEW_CAPTIONS, ZONE_SCHEME, work_pair
from calc.working.zone import ZoneSteps, deviations_line, work_zone

_ELEMENTS = {
    "d": (Msg("Inner diameter"), Scope("d", Msg("by d"), "inner diameter =d")),
    "D": (Msg("Outer diameter"), Scope("D", Msg("by D"), "outer diameter =D")),
    "b": (Msg("Tooth width"), Scope("b", Msg("by b"), "width side teeth =b")),
}
_SERIES = {"light": Msg("light series"), "medium": Msg("medium series"), "heavy": Msg("heavy series")}
_PARTS = {Part.HOLE: Msg("hub"), Part.SHAFT: Msg("shaft")}


@dataclass(frozen=True)
class _ElementSteps:
    name: str
    zones: list[ZoneSteps]
    summary: list[Text]
    values: dict[str, Value]
    panel: Panel


@dataclass(frozen=True)
class SplineTask:
    spline: Spline

    def solve(self) -> Solution:
        sheet = Sheet()
        sheet.cite(sources.SPLINES_TITLE, sources.MANUAL_TITLES["mnau"])
        sheet.given("z", self.spline.teeth)
        row = self._find_standard_size(sheet)
        elements = self._work_elements(sheet)
        self._write_table_of_elements(sheet, elements, row)
        designations = self._write_designations(sheet)
        return self._finish(sheet, row, elements, designations)

    def _find_standard_size(self, sheet: Sheet) -> Row | None:
        row = standard_row(self.spline)
        if row is None:
            sheet.warn(Msg("GOST 1139-80 has no size {size}; it is solved as given.", size=self.spline.size))
        return row

    def _work_elements(self, sheet: Sheet) -> list[_ElementSteps]:
        elements = []
        for name, element in self.spline.elements.items():
            nominal = sheet.given(name, element.size, MM)
            title, scope = _ELEMENTS[name]
            # A diameter that does not centre may have no field.
            if zones := [zone for zone in (element.hole, element.shaft) if zone]:
                with sheet.within(scope):
                    elements.append(_work_element(sheet, title, nominal, zones))
        return elements

    def _write_table_of_elements(self, sheet: Sheet, elements: list[_ElementSteps], row: Row | None) -> None:
        spline = self.spline
        sheet.section(Msg("Elements of the joint"))
        header = (Msg("Element"), Msg("Field"), Msg("Deviations"), Msg("Limit sizes"), Msg("Tolerance"))
        rows = tuple(_row(element.name, one) for element in elements for one in element.zones)
        sheet.write(Table(Msg("Sizes of the splines, mm"), header, rows))
        if spline.inner == SplineElement(spline.inner.size) and row and row["d1_min_mm"] and Part.SHAFT in spline.parts:
            size = row.number("d1_min_mm")
            sheet.write(Msg("The shaft's inner diameter has no field: it must be at least d1 = {size} mm.", size=size))

    def _write_designations(self, sheet: Sheet) -> list[Text]:
        lines: list[Text] = [concat(_PARTS[part], ": ", self.spline.designation(part)) for part in self.spline.parts]
        for line in lines:
            sheet.write(line)
        return lines

    def _finish(
        self, sheet: Sheet, row: Row | None, elements: list[_ElementSteps], designations: list[Text]
    ) -> Solution:
        spline = self.spline
        centring = Msg("centring on {element}", element=spline.centring)
        description = join((centring, f"z = {spline.teeth}", _SERIES[row["series"]] if row else ""))
        return sheet.finish(
            "spline",
            spline.designation(),
            title=Msg("Splines {designation}", designation=spline.designation()),
            summary=[description, *(line for one in elements for line in one.summary)],
            values={"z": spline.teeth, "centring": spline.centring, **{one.name: one.values for one in elements}},
            conclusion=Msg(
                "The joint has {centring}. Designations: {list}.", centring=centring, list=join(designations, "; ")
            ),
            scheme=ZoneScheme(ZONE_SCHEME, tuple(one.panel for one in elements)),
            sketches=self._sketches(),
        )

    def _sketches(self) -> list[SplineSketch]:
        spline = self.spline
        return [
            SplineSketch(
                caption,
                view,
                spline.designation(None if view == "joint" else Part(view)),
                spline.teeth,
                *spline.elements.values(),
            )
            for view, caption in HUB_VIEW_CAPTIONS.items()
            if view in spline.parts or len(spline.parts) == 2
        ]


def _work_element(sheet: Sheet, title: Text, nominal: Quantity, zones: list[Zone]) -> _ElementSteps:
    """The limits of d, D or b, and the clearances where both the hub and the shaft have a field."""
    name = nominal.name
    letter, prefix = ("B", "b = ") if name == "b" else ("D", "Ø")
    label = concat(title, f" {name} = {nominal.number}")
    worked: list[ZoneSteps] = []
    for zone in zones:
        sheet.section(concat(label, ", ", _PARTS[zone.part], " ", zone.name))
        worked.append(work_zone(sheet, zone, nominal, letter))
    summary: list[Text] = ["", label, *(deviations_line(_PARTS[zone.part], zone) for zone in zones)]
    if len(worked) == 1:
        lone = worked[0]
        sheet.ask(lone.largest, lone.smallest)
        panel = Panel(label, prefix + nominal.number, ((lone.band(),), (lone.tolerance_span,)))
        return _ElementSteps(name, worked, summary, lone.values, panel)
    steps = work_pair(sheet, worked[0], worked[1], title)
    sheet.ask(steps.gaps.first, steps.gaps.second)
    panel = steps.panel(concat(title, " ", nominal.number, steps.fit.name), prefix)
    return _ElementSteps(name, worked, [*summary, steps.gaps.line], steps.values, panel)


def _row(name: str, steps: ZoneSteps) -> tuple[Text, ...]:
    zone = steps.zone
    return (
        concat(name, ", ", _PARTS[zone.part]),
        numbers.plain(zone.size) + zone.name,
        f"{numbers.signed_mm(zone.upper)} / {numbers.signed_mm(zone.lower)}",
        f"{steps.smallest.number} … {steps.largest.number}",
        steps.tolerance.written(MM),
    )
