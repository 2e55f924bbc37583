"""A straight-sided splined joint, or its hub or shaft alone, by ГОСТ 1139-80 (МНАУ work 12)."""

from dataclasses import dataclass

from calc.model import numbers
from calc.model.figures import Panel, SplineElement, SplineSketch, ZoneScheme
from calc.model.limits import Fit, Part
from calc.model.sheet import Sheet
from calc.model.solution import Scope, Solution, Table, Value
from calc.model.text import Msg, Text, concat, join
from calc.model.units import MM
from calc.notation.scanner import Scanner
from calc.notation.splines import LOOKS_LIKE, SPLINE_WORDS, Spline, read_spline, standard_row
from calc.standards import sources
from calc.tasks.kind import Kind
from calc.working.fit import HUB_VIEW_CAPTIONS, ZONE_SCHEME, work_pair
from calc.working.zone import ZoneSteps, band, deviations_line, work_zone

_ELEMENTS = {
    "d": (Msg("Inner diameter"), Scope("d", Msg("by d"), r"(?:по|за) (?-i:d)|(?-i:d)(?=:)|внутр\w*")),
    "D": (Msg("Outer diameter"), Scope("D", Msg("by D"), r"(?:по|за) (?-i:D)|(?-i:D)(?=:)|наруж\w*|зовн\w*")),
    "b": (Msg("Tooth width"), Scope("b", Msg("by b"), r"(?:по|за) b|b(?=:)|ширин\w")),
}
_SERIES = {"light": Msg("light series"), "medium": Msg("medium series"), "heavy": Msg("heavy series")}
_PARTS = {Part.HOLE: Msg("hub"), Part.SHAFT: Msg("shaft")}


@dataclass(frozen=True)
class SplineTask:
    spline: Spline

    def solve(self) -> Solution:
        spline, sheet = self.spline, Sheet()
        sheet.cite(sources.SPLINES_TITLE, sources.MANUAL_TITLES["mnau"])
        sheet.given("z", spline.teeth)
        row = standard_row(spline)
        if row is None:
            sheet.warn(Msg("GOST 1139-80 has no size {size}; it is solved as given.", size=spline.size))
        centring = Msg("centring on {element}", element=spline.centring)
        summary: list[Text] = [join((centring, f"z = {spline.teeth}", _SERIES[row["series"]] if row else ""))]
        values: dict[str, Value] = {"z": spline.teeth, "centring": spline.centring}
        panels: list[Panel] = []
        rows: list[tuple[Text, ...]] = []
        for name, element in spline.elements.items():
            nominal = sheet.given(name, element.size, MM)
            title, scope = _ELEMENTS[name]
            zones = [zone for zone in (element.hole, element.shaft) if zone]
            if not zones:
                continue
            letter, prefix = ("B", "b = ") if name == "b" else ("D", "Ø")
            label = concat(title, f" {name} = {nominal.number}")
            with sheet.within(scope):
                worked: list[ZoneSteps] = []
                for zone in zones:
                    sheet.section(concat(label, ", ", _PARTS[zone.part], " ", zone.name))
                    worked.append(work_zone(sheet, zone, nominal, letter))
                summary += ["", label, *(deviations_line(_PARTS[zone.part], zone) for zone in zones)]
                rows += [_row(name, one) for one in worked]
                if len(worked) == 2:
                    steps = work_pair(sheet, worked[0], worked[1], title)
                    sheet.ask(steps.gaps.first, steps.gaps.second)
                    summary.append(steps.gaps.line)
                    values[name] = steps.values
                    panels.append(steps.panel(concat(title, " ", nominal.number, Fit(*zones).name), prefix))
                else:
                    sheet.ask(worked[0].largest, worked[0].smallest)
                    values[name] = worked[0].values
                    panels.append(
                        Panel(label, prefix + nominal.number, ((band(zones[0]),), (worked[0].tolerance_span,)))
                    )
        sheet.section(Msg("Elements of the joint"))
        header = (Msg("Element"), Msg("Field"), Msg("Deviations"), Msg("Limit sizes"), Msg("Tolerance"))
        sheet.write(Table(Msg("Sizes of the splines, mm"), header, tuple(rows)))
        if spline.inner == SplineElement(spline.inner.size) and row and row["d1_min_mm"] and Part.SHAFT in spline.parts:
            sheet.write(
                Msg(
                    "The shaft's inner diameter has no field: it must be at least d1 = {size} mm.",
                    size=row.number("d1_min_mm"),
                )
            )
        designations = [concat(_PARTS[part], ": ", spline.designation(part)) for part in spline.parts]
        for line in designations:
            sheet.write(line)
        return sheet.finish(
            "spline",
            spline.designation(),
            title=Msg("Splines {designation}", designation=spline.designation()),
            summary=summary,
            values=values,
            conclusion=Msg(
                "The joint has {centring}. Designations: {list}.", centring=centring, list=join(designations, "; ")
            ),
            scheme=ZoneScheme(ZONE_SCHEME, tuple(panels)),
            sketches=[
                SplineSketch(
                    caption,
                    view,
                    spline.designation(None if view == "joint" else Part(view)),
                    spline.teeth,
                    *spline.elements.values(),
                )
                for view, caption in HUB_VIEW_CAPTIONS.items()
                if view in spline.parts or len(spline.parts) == 2
            ],
        )


def _row(name: str, steps: ZoneSteps) -> tuple[Text, ...]:
    zone = steps.zone
    return (
        concat(name, ", ", _PARTS[zone.part]),
        numbers.plain(zone.size) + zone.name,
        f"{numbers.signed_mm(zone.upper)} / {numbers.signed_mm(zone.lower)}",
        f"{steps.smallest.number} … {steps.largest.number}",
        steps.tolerance.written(MM),
    )


def _recognises(scanner: Scanner) -> object:
    return scanner.peek(SPLINE_WORDS) or LOOKS_LIKE.search(scanner.free)


KIND = Kind(
    "spline",
    Msg("Straight-sided splines"),
    Msg("b-16x52x60H12/a11x5F10/f8"),
    _recognises,
    lambda scanner: SplineTask(read_spline(scanner)),
)
