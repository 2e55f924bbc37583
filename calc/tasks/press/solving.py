"""The required and the allowed interference of a press fit, and the fit between them."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum
from calc.model.figures import Band, Panel, PressSketch, ZoneScheme
from calc.model.formula import PI, Expr, Quantity, compared, power_of_ten, sqrt
from calc.model.limits import Edition, Fit, FitType, Part
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Solution, Value
from calc.model.text import Msg, See, Text, both, concat, join, sentences
from calc.model.units import MM, MPA, N_M, N_MM, NEWTON, NONE, UM
from calc.standards import fits, sources
from calc.standards.tables import where
from calc.tasks.press.materials import Material
from calc.working.fit import FitSteps, fit_sketches, named_fit, spread, work_fit, write_drawings
from calc.working.joint import Surfaces
from calc.working.zone import level, see_panel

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
    def conclusion(self) -> Text:
        return Msg(
            "The load needs an interference of at least {required}, and the hub bears at most {allowed}.",
            required=self.required.amount,
            allowed=self.allowed.amount,
        )

    @property
    def window(self) -> Band | None:
        """None when the hub allows no more than the load requires."""
        upper, lower = numbers.rounded(self.allowed.value, 1), numbers.rounded(self.required.value, 1)
        return Band(Msg("allowed interference"), upper, lower) if upper > lower else None

    def against(self, least: Quantity, most: Quantity) -> Text:
        return both(compared(least, self.required, "≥"), compared(most, self.allowed, "≤"))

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
        sheet.cite(sources.GUIDES["mnau"], sources.FITS)
        given = self._state_given(sheet)
        materials = self._work_materials(sheet)
        demands = _work_demands(sheet, given, materials)
        selection = self._choose_fit(sheet, demands)
        if selection.chosen is None:
            return self._finish_without_fit(sheet, demands, selection)
        steps = work_fit(sheet, selection.chosen, given.diameter)
        sheet.tabulate(*steps.results)
        verdict = _check_fit(sheet, steps, demands)
        write_drawings(sheet, steps.fit)
        return self._finish(sheet, demands, selection, steps, verdict)

    @property
    def _subject(self) -> str:
        return f"{self.hub.name} {self.shaft.name} {self.assembly or 'pressed'}"

    @property
    def _title(self) -> Text:
        return Msg("Press fit Ø{size}", size=self.surfaces.diameter)

    @property
    def _problem(self) -> Problem:
        size = self.surfaces.diameter
        return Problem(
            Msg("Choice of an interference fit for Ø{size}", size=size),
            Msg(
                "A hub sits on a shaft of Ø{size} mm{figure} and carries its load by friction alone. Take a standard "
                "fit that is tight enough for the load and does not overstress the hub.",
                size=size,
                figure=See(self._sketch),
            ),
        )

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
        sheet.section(
            Msg("Materials"),
            Msg(
                "We look up the materials ({hub}; {shaft}): friction decides the pressure that is needed, elasticity "
                "the interference, and the yield stress its limit.",
                hub=self.hub.of(Msg("hub")),
                shaft=self.shaft.of(Msg("shaft")),
            ),
        )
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
        pair = join((self.hub.label, self.shaft.label), " – ")
        source = join((sources.manual_table("mnau", "7.1"), join((pair, ASSEMBLY_NAMES[assembly]))), ": ")
        friction = sheet.known("f", value, NONE, source)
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
        sheet.section(
            Msg("Choice of the fit"),
            Msg(
                "Among the hole-basis fits of {standard} we seek one whose interference lies between {low} and "
                "{high}: a looser one would slip, and a tighter one overstress the hub.",
                standard=sources.FITS,
                low=demands.required.stated,
                high=demands.allowed.stated,
            ),
        )
        if chosen:
            _list_passing(sheet, by_limits, by_chance)
            self._explain_choice(sheet, chosen, passing)
        return _Selection(chosen, candidates, passing)

    def _explain_choice(self, sheet: Sheet, chosen: Fit, passing: list[Fit]) -> None:
        if self.fit:
            sheet.write(named_fit(chosen))
        else:
            sheet.write(
                Msg("Preferred fits come first, then the least of the largest interferences: {fit}.", fit=chosen.name)
            )
        if names := [one.name for one in passing]:
            accepted = [chosen.name, *names] if chosen in passing else names
            sheet.ask(sheet.choose("fit", Msg("fit"), accepted, parameter="fit"))

    def _finish_without_fit(self, sheet: Sheet, demands: _Demands, selection: _Selection) -> Solution:
        verdict = _why_none(demands, selection.candidates)
        window = demands.window
        columns = ((window,),) if window else ((level(demands.required),), (level(demands.allowed),))
        scheme = ZoneScheme(Msg("Required and allowed interference"), (Panel(self._title, "", columns),))
        figure = see_panel(scheme.caption, scheme.panels[0])
        sheet.write(sentences(Msg("No fit lies within these bounds{figure}.", figure=figure), verdict))
        return sheet.finish(
            "press",
            self._subject,
            title=self._title,
            problem=self._problem,
            summary=(*demands.summary, verdict),
            values=demands.values | selection.values,
            conclusion=sentences(demands.conclusion, verdict),
            scheme=scheme,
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
            problem=self._problem,
            summary=(*demands.summary, *steps.hole.summary, *steps.shaft.summary, steps.gaps.line, verdict),
            values={**demands.values, **selection.values, "limits": steps.values, "Npmin": least, "Npmax": most},
            conclusion=sentences(demands.conclusion, steps.conclusion(), verdict),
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
    sheet.section(
        Msg("Required interference"),
        Msg(
            "We find the pressure at which friction just holds the load, and then, by Lamé's thick-walled cylinders, "
            "the interference that makes this pressure."
        ),
    )
    units = Msg("T in N·mm") if given.torque else ""
    pressure = sheet.derive(
        "p", _least_pressure(given, materials.friction), MPA, places=2, also=("pmin",), source=units
    )
    hub_ratio, shaft_ratio = given.hub_ratio, given.shaft_ratio
    hub_factor = sheet.derive("C_D", (1 + hub_ratio) / (1 - hub_ratio) + materials.hub_poisson, places=2)
    shaft_factor = sheet.derive("C_d", (1 + shaft_ratio) / (1 - shaft_ratio) - materials.shaft_poisson, places=2)
    compliance = hub_factor / materials.hub_modulus + shaft_factor / materials.shaft_modulus
    strain = sheet.derive("δ", pressure * given.diameter * compliance * power_of_ten(3), UM, places=2, also=("delta",))
    sheet.write(Msg("Assembly crushes the roughness, and that part of the measured interference is lost."))
    crushed = sheet.derive("U", "1.2" * given.roughness, UM, places=2)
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
    sheet.section(
        Msg("Allowed interference"),
        Msg(
            "We find the interference at which the hub begins to yield. Up to that point the strain is proportional "
            "to the pressure."
        ),
    )
    limit = sheet.derive("p_allow", "0.5" * materials.hub_yield * (1 - given.hub_ratio), MPA, places=1, also=("pmax",))
    most = sheet.derive("δ_allow", limit * required.strain / required.pressure, UM, places=1, also=("δmax",))
    return sheet.derive("N_allow", most + required.crushed, UM, places=1, also=("Nmax",))


def _work_hollow_shaft(sheet: Sheet, given: _Given, materials: _Materials, required: _Required) -> Quantity | None:
    """The interference that the shaft bears, where its yield stress is known."""
    if materials.shaft_yield is None:
        sheet.warn(
            Msg("The hollow shaft is not checked: give its yield stress as σTd=."),
            Msg("The hollow shaft is not checked, as its yield stress is unknown."),
        )
        return None
    sheet.write(
        Msg("The shaft is hollow and may yield first, so we check it too, though the manual checks only the hub.")
    )
    limit = sheet.derive("p_d", "0.5" * materials.shaft_yield * (1 - given.shaft_ratio), MPA, places=1)
    return sheet.derive("N_d", limit * required.strain / required.pressure + required.crushed, UM, places=1)


def _list_passing(sheet: Sheet, by_limits: list[Fit], by_chance: list[Fit]) -> None:
    if by_limits:
        sheet.write(Msg("These fits pass by their limits: {list}.", list=join(one.name for one in by_limits)))
    if by_chance:
        names = join(one.name for one in by_chance)
        sheet.write(Msg("These pass only by their probable interferences: {list}.", list=names))


def _check_fit(sheet: Sheet, steps: FitSteps, demands: _Demands) -> Text:
    sheet.section(
        Msg("Check of the fit"),
        Msg(
            "We compare the fit's interferences with the required and the allowed one, to be sure that the joint "
            "holds and the hub survives."
        ),
    )
    panel = _bounds_panel(steps.fit, demands)
    figure = see_panel(panel.title, panel) if panel else ""
    # A fit that the message names may be of another type.
    if steps.fit.type is FitType.INTERFERENCE:
        sheet.write(
            Msg(
                "By the limits{figure}, {comparisons}.",
                figure=figure,
                comparisons=demands.against(steps.gaps.first, steps.gaps.second),
            )
        )
        _work_probable_interferences(sheet, steps, demands)
    else:
        sheet.write(Msg("This fit guarantees no interference at all{figure}.", figure=figure))
    verdict = _judge(sheet, steps.fit, demands)
    sheet.write(verdict)
    return verdict


def _work_probable_interferences(sheet: Sheet, steps: FitSteps, demands: _Demands) -> None:
    sheet.write(
        Msg("Both parts are seldom at their limits at once, so the manual judges by the probable interferences.")
    )
    half = spread(steps.hole, steps.shaft) / 2
    least = sheet.derive("N_pmin", steps.gaps.mean - half, UM, places=1)
    most = sheet.derive("N_pmax", steps.gaps.mean + half, UM, places=1)
    sheet.tabulate(least, most)
    sheet.write(Msg("Here {comparisons}.", comparisons=demands.against(least, most)))


def _judge(sheet: Sheet, fit: Fit, demands: _Demands) -> Text:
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


def _bounds_panel(fit: Fit, demands: _Demands) -> Panel | None:
    if demands.window is None:
        return None
    interference = Band(fit.name, fit.max_interference, fit.min_interference, Part.SHAFT)
    return Panel(Msg("Interference against its bounds"), "", ((demands.window,), (interference,)))


def _scheme(steps: FitSteps, demands: _Demands) -> ZoneScheme:
    panels = filter(None, (steps.panel(), _bounds_panel(steps.fit, demands)))
    return ZoneScheme(Msg("The chosen fit against the required and allowed interference"), tuple(panels))
