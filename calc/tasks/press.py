"""Designing a press fit from the load that it carries (МНАУ work 7)."""

from dataclasses import dataclass, replace
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.figures import Band, Panel, PressSketch, ZoneScheme
from calc.model.formula import PI, Expr, Quantity, power_of_ten, sqrt
from calc.model.limits import Edition, Fit, FitType, Part
from calc.model.sheet import Sheet
from calc.model.solution import Solution, Value
from calc.model.text import Msg, Text, concat, join
from calc.model.units import MM, MPA, N_M, N_MM, NEWTON, NONE, UM
from calc.notation.assignments import NUMBER
from calc.notation.joint import DIAMETER, LENGTH, Surfaces, read_given_fit, read_roughness
from calc.notation.materials import Material, read_materials
from calc.notation.scanner import Parameter, Scanner
from calc.standards import fits, sources
from calc.standards.tables import where
from calc.tasks.kind import Kind
from calc.working.fit import FitSteps, fit_sketches, spread, work_fit
from calc.working.zone import level

_BORE = Parameter(("D1",), MM, Msg("the bore of the shaft"), may_be_zero=True)
_OUTSIDE = Parameter(("D2",), MM, Msg("the outside diameter of the hub"))
_TORQUE = Parameter(("T", "M", "Mкр", "Tкр", "Mk", "Mк"), N_M, Msg("the torque"), r"момент\w?", may_be_zero=True)
_FORCE = Parameter(
    ("Fa", "Fос", "Pос", "F"), NEWTON, Msg("the axial force"), r"ос[еь]\w+ сил\w", may_be_zero=True, strict_case=True
)
_FRICTION = Parameter(("f",), NONE, Msg("the friction factor"), strict_case=True)
_HUB_YIELD = Parameter(
    ("σT", "σTD", "σт", "σтD", "sT", "sTD"), MPA, Msg("the yield stress of the hub"), strict_case=True
)
_SHAFT_YIELD = Parameter(("σTd", "σтd", "sTd"), MPA, Msg("the yield stress of the shaft"), strict_case=True)
_ASSEMBLY_WORDS = {
    "hydraulic": r"г[иі]дро\w+",
    "pressed": r"(?:за)?пресс?(?:овк|овани|уванн|овуванн)\w+",
    "heated": r"нагр[еі]в\w*",
    "cooled": r"охлажд\w+|охолодж\w+",
}
_ASSEMBLY_NAMES = {
    "pressed": Msg("assembly by pressing"),
    "heated": Msg("assembly by heating"),
    "cooled": Msg("assembly by cooling"),
    "hydraulic": Msg("hydraulic assembly"),
}


@dataclass(frozen=True)
class _Demands:
    values: dict[str, Value]
    pressure: Quantity
    required: Quantity
    allowed: Quantity
    shaft_allowed: Quantity | None

    def met(self, limits: tuple[Decimal, Decimal]) -> bool:
        return self.required.value <= limits[0] and limits[1] <= self.allowed.value


@dataclass(frozen=True)
class PressTask:
    surfaces: Surfaces
    bore: Decimal | None
    outside: Decimal
    torque: Decimal | None
    force: Decimal | None
    hub: Material
    shaft: Material
    assembly: str | None
    friction: Decimal | None
    edition: Edition
    fit: str | None = None

    def solve(self) -> Solution:
        sheet, size = Sheet(), self.surfaces.diameter
        sheet.cite(sources.MANUAL_TITLES["mnau"])
        diameter = sheet.given("D", size, MM)
        demands = self._work_demands(sheet, diameter)
        required, allowed = demands.required, demands.allowed
        candidates = [
            one for one in fits.recommended(size, Part.HOLE, self.edition) if one.type is FitType.INTERFERENCE
        ]
        candidates.sort(key=lambda one: (not fits.is_preferred(one), one.max_interference))
        by_limits = [one for one in candidates if demands.met(_limits(one))]
        passing = by_limits + [one for one in candidates if one not in by_limits and demands.met(_probable(one))]
        chosen = fits.named(size, self.fit, self.edition) if self.fit else next(iter(passing), None)

        sheet.section(Msg("Choice of the fit"))
        summary: list[Text] = [demands.pressure.stated, required.stated, allowed.stated, ""]
        window = Band(
            Msg("allowed interference"), numbers.rounded(allowed.value, 1), numbers.rounded(required.value, 1)
        )
        title = Msg("Press fit Ø{size}", size=size)
        sketch = PressSketch(
            Msg("Design scheme of the joint"), size, self.bore or numbers.ZERO, self.outside, self.surfaces.length
        )
        values = {**demands.values, "fit": chosen.name if chosen else None, "fits": [one.name for one in passing]}
        subject = f"{self.hub.name} {self.shaft.name} {self.assembly or 'pressed'}"
        if chosen is None:
            verdict = _why_none(demands, candidates)
            sheet.write(verdict)
            panels = [Panel(title, "", ((window,),))] if window.upper > window.lower else []
            lines = tuple((level(one),) for one in (required, allowed))
            return sheet.finish(
                "press",
                subject,
                title=title,
                summary=(*summary, verdict),
                values=values,
                conclusion=verdict,
                scheme=ZoneScheme(Msg("Required and allowed interference"), tuple(panels or [Panel(title, "", lines)])),
                sketches=[sketch],
            )

        sheet.write(
            Msg("The interference must lie within {low} … {high} µm.", low=required.number, high=allowed.number)
        )
        if by_limits:
            sheet.write(Msg("These fits pass by their limits: {list}.", list=join(one.name for one in by_limits)))
        if others := passing[len(by_limits) :]:
            sheet.write(
                Msg("These pass only by their probable interferences: {list}.", list=join(one.name for one in others))
            )
        if not self.fit:
            sheet.write(Msg("Preferred fits come first, then the smallest Nmax: {fit}.", fit=chosen.name))
        if passing:
            names = [one.name for one in passing]
            sheet.ask(
                sheet.choose("fit", Msg("fit"), [chosen.name, *names] if chosen in passing else names, parameter="fit")
            )
        steps = work_fit(sheet, chosen, diameter)
        verdict = self._work_verdict(sheet, steps, demands)
        interference = Band(chosen.name, chosen.max_interference, chosen.min_interference, Part.SHAFT)
        comparison = Panel(Msg("Interference against its bounds"), "", ((window,), (interference,)))
        return sheet.finish(
            "press",
            subject,
            title=Msg("Press fit {designation}", designation=chosen.designation),
            heading=title,
            summary=(*summary, *steps.hole.summary, *steps.shaft.summary, steps.gaps.line, verdict),
            values={**values, "limits": steps.values, "Npmin": _probable(chosen)[0], "Npmax": _probable(chosen)[1]},
            conclusion=join((steps.conclusion, verdict), " "),
            scheme=ZoneScheme(
                Msg("The chosen fit against the required and allowed interference"),
                (steps.panel(), comparison) if window.upper > window.lower else (steps.panel(),),
            ),
            sketches=[sketch, *fit_sketches(chosen)],
        )

    def _work_demands(self, sheet: Sheet, d: Quantity) -> _Demands:
        bore = sheet.given_or("D_1", self.bore, numbers.ZERO, MM)
        outside = sheet.given("D_2", self.outside, MM)
        length = sheet.given("l", self.surfaces.length, MM)
        torque = sheet.given("T", self.torque, N_M).to(N_MM) if self.torque else None
        force = sheet.given("F_a", self.force, NEWTON) if self.force else None
        roughness = sheet.given("R_zD", self.surfaces.hole_roughness, UM) + sheet.given(
            "R_zd", self.surfaces.shaft_roughness, UM
        )
        sheet.section(Msg("Materials"))
        friction = self._work_friction(sheet)
        hub_modulus, hub_poisson, hub_yield = self.hub.work(sheet, "D", Msg("hub"))
        shaft_modulus, shaft_poisson, shaft_yield = self.shaft.work(sheet, "d", Msg("shaft"))
        assert hub_yield

        sheet.section(Msg("Required interference"))
        demand: Expr
        if torque and force:
            demand = sqrt((2 * torque / d) ** 2 + force**2) / (PI * d * length * friction)
        elif torque:
            demand = 2 * torque / (PI * d**2 * length * friction)
        else:
            assert force
            demand = force / (PI * d * length * friction)
        pressure = sheet.derive("p", demand, MPA, places=2, also=("pmin",))
        hub_ratio, shaft_ratio = (d / outside) ** 2, (bore / d) ** 2
        hub_factor = sheet.derive("C_D", (1 + hub_ratio) / (1 - hub_ratio) + hub_poisson, places=2)
        shaft_factor = sheet.derive("C_d", (1 + shaft_ratio) / (1 - shaft_ratio) - shaft_poisson, places=2)
        compliance = hub_factor / hub_modulus + shaft_factor / shaft_modulus
        strain = sheet.derive("δ", pressure * d * compliance * power_of_ten(3), UM, places=2, also=("delta",))
        crushed = sheet.derive("U", "1.2" * roughness, UM, places=2, source=Msg("the crushing of the roughness"))
        required = sheet.derive("N_req", strain + crushed, UM, places=1, also=("Nmin",))

        sheet.section(Msg("Allowed interference"))
        limit = sheet.derive("p_allow", "0.5" * hub_yield * (1 - hub_ratio), MPA, places=1, also=("pmax",))
        most = sheet.derive("δ_allow", limit * strain / pressure, UM, places=1, also=("δmax",))
        allowed = sheet.derive("N_allow", most + crushed, UM, places=1, also=("Nmax",))
        shaft_allowed = None
        if bore.value and shaft_yield:
            why = Msg("the hollow shaft; the manual checks only the hub")
            shaft_limit = sheet.derive("p_d", "0.5" * shaft_yield * (1 - shaft_ratio), MPA, places=1, source=why)
            shaft_allowed = sheet.derive("N_d", shaft_limit * strain / pressure + crushed, UM, places=1)
        elif bore.value:
            sheet.warn(Msg("The hollow shaft is not checked: give its yield stress as σTd=."))
        sheet.ask(pressure, hub_factor, shaft_factor, required, allowed)
        values: dict[str, Value] = {
            one.key: one.value for one in (pressure, hub_factor, shaft_factor, required, allowed)
        }
        return _Demands(values, pressure, required, allowed, shaft_allowed)

    def _work_friction(self, sheet: Sheet) -> Quantity:
        if self.friction is not None:
            return sheet.given("f", self.friction)
        assembly = self.assembly or "pressed"
        rows = where("manuals/friction", pair="-".join(sorted((self.hub.family, self.shaft.family))))
        value = rows[0].optional(assembly) if rows else None
        if value is None:
            raise MissingDatum(
                Msg("Table 7.1 has no friction factor for these materials and this assembly. Send f in reply."), "f={}"
            )
        friction = sheet.known("f", value, NONE, join((sources.manual_table("mnau", "7.1"), _ASSEMBLY_NAMES[assembly])))
        if self.assembly is None:
            sheet.default(join((_ASSEMBLY_NAMES[assembly], friction.stated)))
        return friction

    def _work_verdict(self, sheet: Sheet, steps: FitSteps, demands: _Demands) -> Text:
        fit = steps.fit
        if fit.type is FitType.INTERFERENCE:
            sheet.section(Msg("Probable interferences"))
            half = spread(steps.hole, steps.shaft) / 2
            sheet.derive("N_pmin", steps.gaps.mean - half, UM, places=1)
            sheet.derive("N_pmax", steps.gaps.mean + half, UM, places=1)
        if demands.shaft_allowed and fit.max_interference > demands.shaft_allowed.value:
            sheet.warn(
                Msg(
                    "The hollow shaft bears only {limit} of interference: it may yield.",
                    limit=demands.shaft_allowed.amount,
                )
            )
        if demands.met(_limits(fit)):
            return Msg("The fit holds the load and does not overstress the hub.")
        if demands.met(_probable(fit)):
            return Msg("The fit passes only by its probable interferences, not by its limits.")
        if _probable(fit)[0] < demands.required.value:
            return Msg("The fit fails: its interference is too small for the load.")
        return Msg("The fit fails: its interference is too large for the hub.")


def _limits(fit: Fit) -> tuple[Decimal, Decimal]:
    return fit.min_interference, fit.max_interference


def _probable(fit: Fit) -> tuple[Decimal, Decimal]:
    mean, half = sum(_limits(fit)) / Decimal(2), (fit.hole.tolerance**2 + fit.shaft.tolerance**2).sqrt() / 2
    return mean - half, mean + half


def _why_none(demands: _Demands, candidates: list[Fit]) -> Text:
    if demands.required.value >= demands.allowed.value:
        cause = Msg("the hub yields before the joint holds the load")
    elif all(_probable(one)[0] < demands.required.value for one in candidates):
        cause = Msg("even the tightest one is too loose")
    else:
        cause = Msg("the range of interference is narrower than any of them")
    advice = Msg("Increase l, D or D2, take a stronger hub material, or assemble by heating.")
    return concat(Msg("No standard fit will do: {cause}.", cause=cause), " ", advice)


def _read(scanner: Scanner) -> PressTask:
    scanner.words(r"натяг\w*|прессов(?:ая|ое|ую|ой)|пресов[аеу]")
    diameter, bore = None, None
    for pair in scanner.named("D/D1"):
        second = scanner.word(rf"(?<=¦) ?/ ?({NUMBER})(?: ?(?:мм|mm))?")
        if second is None:
            raise Refusal(Msg("D/D1 takes two numbers, such as D/D1=55/35."))
        diameter, bore = scanner.in_unit(scanner.pop(pair), DIAMETER), numbers.parse(second[1])
    bore = scanner.number(_BORE) if bore is None else bore
    if scanner.word(r"сплошн\w+|суцільн\w+") and bore is None:
        bore = numbers.ZERO
    outside, length = scanner.number(_OUTSIDE), scanner.number(LENGTH)
    diameter = diameter or scanner.number(DIAMETER)
    torque, force, friction = scanner.number(_TORQUE), scanner.number(_FORCE), scanner.number(_FRICTION)
    hub_yield, shaft_yield = scanner.number(_HUB_YIELD), scanner.number(_SHAFT_YIELD)
    roughness = read_roughness(scanner)
    assembly = scanner.option(_ASSEMBLY_WORDS)
    hub, shaft = read_materials(scanner)
    diameter = scanner.require(DIAMETER, diameter)
    outside = scanner.require(_OUTSIDE, outside)
    if bore is not None and bore >= diameter:
        raise Refusal(
            Msg("The bore D1 = {bore} mm must be smaller than D = {diameter} mm.", bore=bore, diameter=diameter)
        )
    if outside <= diameter:
        raise Refusal(
            Msg(
                "The hub's D2 = {outside} mm must be larger than D = {diameter} mm.", outside=outside, diameter=diameter
            )
        )
    length = scanner.require(LENGTH, length)
    if not force and not scanner.require(_TORQUE, torque):
        raise Refusal(Msg("The joint carries no load: T or Fa must be above zero."))
    if friction is not None and friction >= 1:
        raise Refusal(Msg("The friction factor f must be below 1."))
    surfaces = Surfaces.complete(scanner, diameter, length, roughness)
    hub, shaft = replace(hub, typed_yield=hub_yield), replace(shaft, typed_yield=shaft_yield)
    if hub_yield is None and not hub.row["yield_MPa"]:
        scanner.require(_HUB_YIELD, None)
    fit = read_given_fit(scanner, diameter)
    return PressTask(
        surfaces, bore, outside, torque, force, hub, shaft, assembly, friction, scanner.options.edition, fit
    )


def _recognises(scanner: Scanner) -> object:
    sized = scanner.named("D2", "D/D1", "D1", "l", "RzD", "Mкр")
    return (scanner.peek(r"натяг\w*|пресс?ов\w+") and sized) or (
        scanner.named("D2") and scanner.named("l") and scanner.named("T", "Fa")
    )


KIND = Kind(
    "press", Msg("Press-fit design"), Msg("press D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"), _recognises, _read
)
