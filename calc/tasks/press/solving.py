"""The required and the allowed interference of a press fit, and the fit between them."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum
from calc.model.figures import Band, Panel, PressSketch, ZoneScheme
from calc.model.formula import PI, Expr, Quantity, power_of_ten, sqrt
from calc.model.limits import Edition, Fit, FitType, Part
from calc.model.sheet import Sheet
from calc.model.solution import Solution, Value
from calc.model.text import Msg, Text, concat, join
from calc.model.units import MM, MPA, N_M, N_MM, NEWTON, NONE, UM
from calc.standards import fits, sources
from calc.standards.tables import where
from calc.tasks.press.materials import Material
from calc.working.fit import FitSteps, fit_sketches, spread, work_fit
from calc.working.joint import Surfaces
from calc.working.zone import level

ASSEMBLY_NAMES = {
    "pressed": Msg("assembly by pressing"),
    "heated": Msg("assembly by heating"),
    "cooled": Msg("assembly by cooling"),
    "hydraulic": Msg("hydraulic assembly"),
}


@dataclass(frozen=True)
class _Given:
    diameter: Quantity
    bore: Quantity
    outside: Quantity
    length: Quantity
    torque: Expr | None
    """In N·mm."""
    force: Quantity | None
    roughness: Expr
    """RzD + Rzd."""

    @property
    def hub_ratio(self) -> Expr:
        return (self.diameter / self.outside) ** 2

    @property
    def shaft_ratio(self) -> Expr:
        return (self.bore / self.diameter) ** 2


@dataclass(frozen=True)
class _Materials:
    friction: Quantity
    hub_modulus: Quantity
    hub_poisson: Quantity
    hub_yield: Quantity
    shaft_modulus: Quantity
    shaft_poisson: Quantity
    shaft_yield: Quantity | None


@dataclass(frozen=True)
class _Required:
    pressure: Quantity
    hub_factor: Quantity
    shaft_factor: Quantity
    strain: Quantity
    crushed: Quantity
    interference: Quantity


@dataclass(frozen=True)
class _Demands:
    values: dict[str, Value]
    pressure: Quantity
    required: Quantity
    allowed: Quantity
    shaft_allowed: Quantity | None

    @property
    def summary(self) -> list[Text]:
        return [self.pressure.stated, self.required.stated, self.allowed.stated, ""]

    @property
    def window(self) -> Band | None:
        """None when the hub allows no more than the load requires."""
        upper, lower = numbers.rounded(self.allowed.value, 1), numbers.rounded(self.required.value, 1)
        return Band(Msg("allowed interference"), upper, lower) if upper > lower else None

    def met(self, limits: tuple[Decimal, Decimal]) -> bool:
        return self.required.value <= limits[0] and limits[1] <= self.allowed.value


@dataclass(frozen=True)
class _Selection:
    chosen: Fit | None
    candidates: list[Fit]
    passing: list[Fit]
    """Those that pass by their limits come first."""

    @property
    def values(self) -> dict[str, Value]:
        return {"fit": self.chosen.name if self.chosen else None, "fits": [one.name for one in self.passing]}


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
        sheet = Sheet()
        sheet.cite(sources.MANUAL_TITLES["mnau"])
        given = self._state_given(sheet)
        materials = self._work_materials(sheet)
        demands = _work_demands(sheet, given, materials)
        selection = self._choose_fit(sheet, demands)
        if selection.chosen is None:
            return self._finish_without_fit(sheet, demands, selection)
        steps = work_fit(sheet, selection.chosen, given.diameter)
        _work_probable_interferences(sheet, steps)
        verdict = _check_fit(sheet, steps.fit, demands)
        return self._finish(sheet, demands, selection, steps, verdict)

    @property
    def _subject(self) -> str:
        return f"{self.hub.name} {self.shaft.name} {self.assembly or 'pressed'}"

    @property
    def _title(self) -> Text:
        return Msg("Press fit Ø{size}", size=self.surfaces.diameter)

    @property
    def _sketch(self) -> PressSketch:
        caption, surfaces = Msg("Design scheme of the joint"), self.surfaces
        return PressSketch(caption, surfaces.diameter, self.bore or numbers.ZERO, self.outside, surfaces.length)

    def _state_given(self, sheet: Sheet) -> _Given:
        surfaces = self.surfaces
        return _Given(
            diameter=sheet.given("D", surfaces.diameter, MM),
            bore=sheet.given_or("shaft_bore", "D_1", self.bore, numbers.ZERO, MM),
            outside=sheet.given("D_2", self.outside, MM),
            length=sheet.given("l", surfaces.length, MM),
            torque=sheet.given("T", self.torque, N_M).to(N_MM) if self.torque else None,
            force=sheet.given("F_a", self.force, NEWTON) if self.force else None,
            roughness=sheet.given("R_zD", surfaces.hole_roughness, UM)
            + sheet.given("R_zd", surfaces.shaft_roughness, UM),
        )

    def _work_materials(self, sheet: Sheet) -> _Materials:
        sheet.section(Msg("Materials"))
        friction = self._work_friction(sheet)
        hub_modulus, hub_poisson, hub_yield = self.hub.work(sheet, "D", Msg("hub"))
        shaft_modulus, shaft_poisson, shaft_yield = self.shaft.work(sheet, "d", Msg("shaft"))
        assert hub_yield
        return _Materials(friction, hub_modulus, hub_poisson, hub_yield, shaft_modulus, shaft_poisson, shaft_yield)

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
        friction = sheet.known("f", value, NONE, join((sources.manual_table("mnau", "7.1"), ASSEMBLY_NAMES[assembly])))
        if self.assembly is None:
            sheet.default(join((ASSEMBLY_NAMES[assembly], friction.stated)), "assembly", "friction")
        return friction

    def _choose_fit(self, sheet: Sheet, demands: _Demands) -> _Selection:
        size = self.surfaces.diameter
        standard = fits.recommended(size, Part.HOLE, self.edition)
        candidates = [one for one in standard if one.type is FitType.INTERFERENCE]
        candidates.sort(key=lambda one: (not fits.is_preferred(one), one.max_interference))
        by_limits = [one for one in candidates if demands.met(_limits(one))]
        by_chance = [one for one in candidates if one not in by_limits and demands.met(_probable(one))]
        passing = by_limits + by_chance
        chosen = fits.named(size, self.fit, self.edition) if self.fit else next(iter(passing), None)
        sheet.section(Msg("Choice of the fit"))
        if chosen:
            _list_passing(sheet, demands, by_limits, by_chance)
            self._explain_choice(sheet, chosen, passing)
        return _Selection(chosen, candidates, passing)

    def _explain_choice(self, sheet: Sheet, chosen: Fit, passing: list[Fit]) -> None:
        if not self.fit:
            sheet.write(Msg("Preferred fits come first, then the smallest Nmax: {fit}.", fit=chosen.name))
        if names := [one.name for one in passing]:
            accepted = [chosen.name, *names] if chosen in passing else names
            sheet.ask(sheet.choose("fit", Msg("fit"), accepted, parameter="fit"))

    def _finish_without_fit(self, sheet: Sheet, demands: _Demands, selection: _Selection) -> Solution:
        verdict = _why_none(demands, selection.candidates)
        sheet.write(verdict)
        window = demands.window
        columns = ((window,),) if window else ((level(demands.required),), (level(demands.allowed),))
        return sheet.finish(
            "press",
            self._subject,
            title=self._title,
            summary=(*demands.summary, verdict),
            values=demands.values | selection.values,
            conclusion=verdict,
            scheme=ZoneScheme(Msg("Required and allowed interference"), (Panel(self._title, "", columns),)),
            sketches=[self._sketch],
        )

    def _finish(
        self, sheet: Sheet, demands: _Demands, selection: _Selection, steps: FitSteps, verdict: Text
    ) -> Solution:
        least, most = _probable(steps.fit)
        return sheet.finish(
            "press",
            self._subject,
            title=Msg("Press fit {designation}", designation=steps.fit.designation),
            heading=self._title,
            summary=(*demands.summary, *steps.hole.summary, *steps.shaft.summary, steps.gaps.line, verdict),
            values={**demands.values, **selection.values, "limits": steps.values, "Npmin": least, "Npmax": most},
            conclusion=join((steps.conclusion, verdict), " "),
            scheme=_scheme(steps, demands),
            sketches=[self._sketch, *fit_sketches(steps.fit)],
        )


def _work_demands(sheet: Sheet, given: _Given, materials: _Materials) -> _Demands:
    required = _work_required_interference(sheet, given, materials)
    allowed = _work_allowed_interference(sheet, given, materials, required)
    shaft_allowed = _work_hollow_shaft(sheet, given, materials, required) if given.bore.value else None
    answers = (required.pressure, required.hub_factor, required.shaft_factor, required.interference, allowed)
    sheet.ask(*answers)
    values: dict[str, Value] = {one.key: one.value for one in answers}
    return _Demands(values, required.pressure, required.interference, allowed, shaft_allowed)


def _work_required_interference(sheet: Sheet, given: _Given, materials: _Materials) -> _Required:
    sheet.section(Msg("Required interference"))
    pressure = sheet.derive("p", _least_pressure(given, materials.friction), MPA, places=2, also=("pmin",))
    hub_ratio, shaft_ratio = given.hub_ratio, given.shaft_ratio
    hub_factor = sheet.derive("C_D", (1 + hub_ratio) / (1 - hub_ratio) + materials.hub_poisson, places=2)
    shaft_factor = sheet.derive("C_d", (1 + shaft_ratio) / (1 - shaft_ratio) - materials.shaft_poisson, places=2)
    compliance = hub_factor / materials.hub_modulus + shaft_factor / materials.shaft_modulus
    strain = sheet.derive("δ", pressure * given.diameter * compliance * power_of_ten(3), UM, places=2, also=("delta",))
    crushed = sheet.derive("U", "1.2" * given.roughness, UM, places=2, source=Msg("the crushing of the roughness"))
    interference = sheet.derive("N_req", strain + crushed, UM, places=1, also=("Nmin",))
    return _Required(pressure, hub_factor, shaft_factor, strain, crushed, interference)


def _least_pressure(given: _Given, friction: Quantity) -> Expr:
    """The contact pressure at which friction just carries the load."""
    d, length, torque, force = given.diameter, given.length, given.torque, given.force
    if torque and force:
        return sqrt((2 * torque / d) ** 2 + force**2) / (PI * d * length * friction)
    if torque:
        return 2 * torque / (PI * d**2 * length * friction)
    assert force
    return force / (PI * d * length * friction)


def _work_allowed_interference(sheet: Sheet, given: _Given, materials: _Materials, required: _Required) -> Quantity:
    sheet.section(Msg("Allowed interference"))
    limit = sheet.derive("p_allow", "0.5" * materials.hub_yield * (1 - given.hub_ratio), MPA, places=1, also=("pmax",))
    # Below the yield stress the strain is proportional to the pressure.
    most = sheet.derive("δ_allow", limit * required.strain / required.pressure, UM, places=1, also=("δmax",))
    return sheet.derive("N_allow", most + required.crushed, UM, places=1, also=("Nmax",))


def _work_hollow_shaft(sheet: Sheet, given: _Given, materials: _Materials, required: _Required) -> Quantity | None:
    """The interference that the shaft bears, where its yield stress is known."""
    if materials.shaft_yield is None:
        sheet.warn(Msg("The hollow shaft is not checked: give its yield stress as σTd=."))
        return None
    why = Msg("the hollow shaft; the manual checks only the hub")
    limit = sheet.derive("p_d", "0.5" * materials.shaft_yield * (1 - given.shaft_ratio), MPA, places=1, source=why)
    return sheet.derive("N_d", limit * required.strain / required.pressure + required.crushed, UM, places=1)


def _list_passing(sheet: Sheet, demands: _Demands, by_limits: list[Fit], by_chance: list[Fit]) -> None:
    low, high = demands.required.number, demands.allowed.number
    sheet.write(Msg("The interference must lie within {low} … {high} µm.", low=low, high=high))
    if by_limits:
        sheet.write(Msg("These fits pass by their limits: {list}.", list=join(one.name for one in by_limits)))
    if by_chance:
        names = join(one.name for one in by_chance)
        sheet.write(Msg("These pass only by their probable interferences: {list}.", list=names))


def _work_probable_interferences(sheet: Sheet, steps: FitSteps) -> None:
    # A fit that the message names may be of another type.
    if steps.fit.type is FitType.INTERFERENCE:
        sheet.section(Msg("Probable interferences"))
        half = spread(steps.hole, steps.shaft) / 2
        sheet.derive("N_pmin", steps.gaps.mean - half, UM, places=1)
        sheet.derive("N_pmax", steps.gaps.mean + half, UM, places=1)


def _check_fit(sheet: Sheet, fit: Fit, demands: _Demands) -> Text:
    if demands.shaft_allowed and fit.max_interference > demands.shaft_allowed.value:
        limit = demands.shaft_allowed.amount
        sheet.warn(Msg("The hollow shaft bears only {limit} of interference: it may yield.", limit=limit))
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


def _scheme(steps: FitSteps, demands: _Demands) -> ZoneScheme:
    fit, panels = steps.fit, [steps.panel()]
    if window := demands.window:
        interference = Band(fit.name, fit.max_interference, fit.min_interference, Part.SHAFT)
        panels.append(Panel(Msg("Interference against its bounds"), "", ((window,), (interference,))))
    return ZoneScheme(Msg("The chosen fit against the required and allowed interference"), tuple(panels))
