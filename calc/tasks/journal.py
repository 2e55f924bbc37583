"""Designing the clearance of a plain bearing with fluid friction (МНАУ work 8)."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.figures import JournalSketch, Panel, ZoneScheme
from calc.model.formula import power_of_ten, sqrt
from calc.model.limits import Edition, Fit, Part
from calc.model.sheet import Sheet
from calc.model.solution import Solution, Value
from calc.model.text import Msg, Text, join
from calc.model.units import METRE, MM, MPA, NONE, PA, PA_S, RAD_S, RPM, UM, UM2
from calc.notation.joint import DIAMETER, LENGTH, Surfaces, read_given_fit, read_roughness
from calc.notation.scanner import Parameter, Scanner
from calc.standards import fits, sources
from calc.tasks.kind import Kind
from calc.working.fit import fit_sketches, work_fit
from calc.working.zone import level

_SPEED = Parameter(("ω", "w", "omega", "омега"), RAD_S, Msg("the angular speed"))
_REVOLUTIONS = Parameter(("n",), RPM, Msg("the shaft speed"))
_PRESSURE = Parameter(("p",), MPA, Msg("the pressure on the bearing"), r"давлени\w|тиск\w?")
_VISCOSITY = Parameter(("μ", "mu", "η", "мю"), PA_S, Msg("the viscosity of the oil"), r"вязкост\w|в'язк[іо]ст\w")
_SAFETY = Parameter(("k",), NONE, Msg("the safety factor"))
_COARSEST_HOLE = 9


@dataclass(frozen=True)
class JournalTask:
    surfaces: Surfaces
    speed: Decimal
    pressure: Decimal
    viscosity: Decimal | None
    safety: Decimal | None
    edition: Edition
    fit: str | None = None

    def solve(self) -> Solution:
        sheet, size = Sheet(), self.surfaces.diameter
        sheet.cite(sources.MANUAL_TITLES["mnau"])
        diameter = sheet.given("D", size, MM)
        d, length = diameter.to(METRE), sheet.given("l", self.surfaces.length, MM).to(METRE)
        speed = sheet.given("ω", self.speed, RAD_S, places=2)
        pressure = sheet.given("p", self.pressure, MPA)
        roughness = sheet.given("R_zD", self.surfaces.hole_roughness, UM) + sheet.given(
            "R_zd", self.surfaces.shaft_roughness, UM
        )
        viscosity = sheet.given_or("μ", self.viscosity, Decimal("0.07"), PA_S)
        safety = sheet.given_or("k", self.safety, Decimal(2))

        sheet.section(Msg("The best clearance"))
        product = "0.52" * d**2 * speed * viscosity * length / (pressure.to(PA) * (d + length)) * power_of_ten(12)
        film_product = sheet.derive("hS", product, UM2, places=0, source=Msg("D and l in metres, p in pascals"))
        best = sheet.derive("S_opt", 2 * sqrt(film_product), UM, places=1)
        design = sheet.derive("S_calc", best - safety * roughness, UM, places=1)
        needed = sheet.derive(
            "h_req", safety * roughness, UM, places=1, source=Msg("the thinnest film that keeps fluid friction")
        )
        sheet.ask(film_product, best, design)

        def holds_film(fit: Fit) -> bool:
            return fit.min_clearance > 0 and film_product.value / (fit.max_clearance + needed.value) >= needed.value

        standard = fits.recommended(size, Part.HOLE, self.edition)
        running = [one for one in standard if one.hole.field and one.hole.field.level <= _COARSEST_HOLE]
        passing = [one for one in running if holds_film(one) and one.mean_clearance <= design.value]
        passing.sort(key=lambda one: (not fits.is_preferred(one), -one.mean_clearance))
        chosen = fits.named(size, self.fit, self.edition) if self.fit else next(iter(passing), None)
        values: dict[str, Value] = {one.key: one.value for one in (film_product, best, design)}
        values |= {"hmin": None, "fit": chosen.name if chosen else None, "fits": [one.name for one in passing]}
        summary: list[Text] = [film_product.stated, best.stated, design.stated, ""]

        title = Msg("Plain bearing Ø{size}", size=size)
        sheet.section(Msg("Choice of the fit"))
        if chosen is None:
            verdict: Text = Msg(
                "No standard fit will do: none has a mean clearance within the design one and keeps the oil film. "
                "Take a thicker oil, smoother surfaces, a higher speed or a lower pressure."
            )
            sheet.write(verdict)
            levels = tuple((level(one),) for one in (best, design))
            scheme = ZoneScheme(Msg("The best and the design clearance"), (Panel(title, "", levels),))
            return sheet.finish(
                "journal",
                "",
                title=title,
                summary=(*summary, verdict),
                values=values,
                conclusion=verdict,
                scheme=scheme,
            )

        if passing:
            names = [one.name for one in passing]
            sheet.write(
                Msg("These keep the film and have a mean clearance within the design one: {list}.", list=join(names))
            )
            sheet.ask(
                sheet.choose("fit", Msg("fit"), [chosen.name, *names] if chosen in passing else names, parameter="fit")
            )
        if not self.fit:
            sheet.write(Msg("Preferred fits come first, then the largest mean clearance: {fit}.", fit=chosen.name))
        steps = work_fit(sheet, chosen, diameter)
        summary += [*steps.hole.summary, *steps.shaft.summary, steps.gaps.line]
        sketches = list(fit_sketches(chosen))
        journal: list[JournalSketch] = []
        if chosen.min_clearance <= 0:
            verdict = Msg("The fit fails: it has no guaranteed clearance for the oil.")
        else:
            sheet.section(Msg("Oil film"))
            film = sheet.derive("h_min", film_product / (steps.gaps.second + safety * roughness), UM, places=1)
            sheet.ask(film)
            values["hmin"] = film.value
            summary.append(film.stated)
            journal.append(JournalSketch(Msg("The journal in its bearing"), size, film.stated))
            if not holds_film(chosen):
                verdict = Msg("The fit fails: the film is thinner than {needed}.", needed=needed.amount)
            elif chosen.mean_clearance > design.value:
                verdict = Msg("The fit fails: its mean clearance is above the design one.")
            else:
                verdict = Msg("Fluid friction holds: the film is at least {needed}.", needed=needed.amount)
            sheet.write(verdict)
        return sheet.finish(
            "journal",
            "",
            title=Msg("Plain bearing {designation}", designation=chosen.designation),
            heading=title,
            summary=(*summary, verdict),
            values={**values, "limits": steps.values},
            conclusion=join((steps.conclusion, verdict), " "),
            scheme=steps.scheme,
            sketches=[*journal, *sketches],
        )


def _read(scanner: Scanner) -> JournalTask:
    scanner.words(r"зазор\w*|подш\w*|підш\w*|вальниц\w+|скольжени\w|ковзанн\w")
    diameter, length = scanner.number(DIAMETER), scanner.number(LENGTH)
    speed = scanner.number(_SPEED)
    if speed is None and (revolutions := scanner.number(_REVOLUTIONS)):
        speed = RPM.convert(revolutions, RAD_S)
        scanner.read_as(f"n = {numbers.plain(revolutions)}", Msg("ω = {speed} rad/s", speed=numbers.rounded(speed, 2)))
    pressure = None
    if typed := scanner.assignment(_PRESSURE):
        # No oil film carries a thousand megapascals.
        unit = PA if typed.value >= 1000 else MPA
        pressure = scanner.in_unit(typed, _PRESSURE, unit)
        if typed.unit is None:
            scanner.read_as(scanner.text[typed.start : typed.end], Msg("{value} MPa", value=pressure))
    viscosity, safety, roughness = scanner.number(_VISCOSITY), scanner.number(_SAFETY), read_roughness(scanner)
    diameter, length = scanner.require(DIAMETER, diameter), scanner.require(LENGTH, length)
    speed, pressure = scanner.require(_SPEED, speed), scanner.require(_PRESSURE, pressure)
    surfaces = Surfaces.complete(scanner, diameter, length, roughness)
    return JournalTask(
        surfaces, speed, pressure, viscosity, safety, scanner.options.edition, read_given_fit(scanner, diameter)
    )


def _recognises(scanner: Scanner) -> object:
    described = scanner.peek(r"зазор\w*") and scanner.named("l", "RzD", "μ") and not scanner.named("D2")
    return scanner.named(*_SPEED.names) or scanner.peek(r"скольжени\w|ковзанн\w") or described


KIND = Kind(
    "journal",
    Msg("Plain-bearing clearance"),
    Msg("clearance D=55 l=75 ω=95 p=0,4MPa RzD=3,2 Rzd=1,6"),
    _recognises,
    _read,
)
