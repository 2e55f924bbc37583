"""The closing link of a chain, by the worst case and by probability."""

from dataclasses import dataclass, field
from decimal import Decimal
from statistics import NormalDist

from calc.model import numbers
from calc.model.figures import ChainDiagram, ChainLink
from calc.model.formula import Quantity, Style, sqrt, total
from calc.model.limits import Edition, Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Scope, Solution, Value
from calc.model.symbols import symbol
from calc.model.text import Msg, See, Text, both, concat, join, sentences
from calc.model.units import MM, NONE, PERCENT, UM
from calc.tasks.design.chain.design import Designer
from calc.tasks.design.chain.plan import Plan
from calc.tasks.design.chain.steps import LinkSteps, by_direction, link_values, state_chain, work_links
from calc.working.chain import Link, about_nominal, require_sign
from calc.working.zone import dimension

DEFAULT_RISK = Decimal("0.27")
_WORST = Scope("", "", "worst_case")
_PROBABLE = Scope("probable", Msg("probabilistic"), "probable")
_LISTED_LINKS = 10


@dataclass(frozen=True)
class _Design:
    """Every link's zone. A chain that is only checked has nothing more to report."""

    zones: list[Zone]
    summary: list[Text] = field(default_factory=list)
    values: dict[str, Value] = field(default_factory=dict)
    conclusion: Text = ""


@dataclass(frozen=True)
class _Closing:
    """The closing link by both methods, and what is required of it."""

    nominal: Quantity
    worst: LinkSteps
    probable: LinkSteps
    required: Zone | None

    def zone(self, steps: LinkSteps) -> Zone:
        return Zone(self.nominal.value, Part.HOLE, steps.upper.value, steps.lower.value)


@dataclass(frozen=True)
class ChainTask:
    links: tuple[Link, ...]
    required: Zone | None
    """The closing link that is asked for, around its own nominal size."""
    risk: Decimal | None
    plan: Plan
    edition: Edition

    def solve(self) -> Solution:
        require_sign(self.links, self.required)
        sheet = Sheet()
        sizes = [sheet.given(f"A_{number}", link.size, MM) for number, link in enumerate(self.links, 1)]
        risk = sheet.given_or("risk", "P", self.risk, DEFAULT_RISK, PERCENT)
        nominal = self._work_nominal_size(sheet, sizes)
        factor = _risk_factor(risk)
        required = about_nominal(self.required, self.links) if self.required else None
        design = self._work_design(sheet, required, factor)
        steps = work_links(sheet, self.links, design.zones)
        with sheet.within(_WORST):
            worst = self._work_worst(sheet, steps, nominal)
        probable = self._work_probable(sheet, steps, nominal, factor)
        if not self._designing:
            sheet.ask(nominal, worst.upper, worst.lower, worst.tolerance, probable.upper, probable.lower)
        return self._finish(sheet, design, _Closing(nominal, worst, probable, required), risk)

    @property
    def _designing(self) -> bool:
        return any(link.zone is None for link in self.links)

    def _work_nominal_size(self, sheet: Sheet, sizes: list[Quantity]) -> Quantity:
        sheet.section(
            Msg("The closing link"),
            Msg(
                "We find the closing link, which comes about last, in assembly: the increasing links are added and "
                "the decreasing ones subtracted."
            ),
        )
        return sheet.derive("A_0", total(*by_direction(self.links, sizes)), MM, also=("AΔ", "A"))

    def _work_design(self, sheet: Sheet, required: Zone | None, factor: Quantity) -> _Design:
        if not self._designing:
            return _Design([link.zone for link in self.links if link.zone])
        assert required
        designer = Designer(sheet, self.links, required, self.plan, factor, self.edition)
        zones, grade = designer.design()
        summary: list[Text] = [
            f"A{number} = {numbers.plain(zone.size)}{zone.name} {zone.deviations}"
            for number, zone in enumerate(zones[:_LISTED_LINKS], 1)
        ]
        summary += ["…", ""] if zones[_LISTED_LINKS:] else [""]
        designed = both(
            *(concat(symbol(f"A_{index + 1}"), " = ", dimension(zones[index], "")) for index in designer.free)
        )
        conclusion = Msg("The links are given the sizes {list} mm.", list=designed)
        return _Design(zones, summary, {"grade": grade and int(grade), "adjusting": designer.adjusting + 1}, conclusion)

    def _work_worst(self, sheet: Sheet, steps: list[LinkSteps], nominal: Quantity) -> LinkSteps:
        sheet.section(
            Msg("Worst case"),
            Msg(
                "We find the closing link's limits in the worst case, with every link at its limit at once: within "
                "them any good parts will assemble."
            ),
        )
        (rising_upper, falling_upper), (rising_lower, falling_lower) = (
            by_direction(self.links, [one.upper for one in steps]),
            by_direction(self.links, [one.lower for one in steps]),
        )
        upper = sheet.derive("ES_0", total(rising_upper, falling_lower), UM, style=Style.DEVIATION, also=("ES", "ESΔ"))
        lower = sheet.derive("EI_0", total(rising_lower, falling_upper), UM, style=Style.DEVIATION, also=("EI", "EIΔ"))
        width = sheet.derive("T_0", total(one.tolerance for one in steps), UM, also=("T", "TΔ"))
        largest = sheet.derive("A0_max", nominal + upper.mm, MM, style=Style.SIZE, also=("Amax", "AΔmax"))
        smallest = sheet.derive("A0_min", nominal + lower.mm, MM, style=Style.SIZE, also=("Amin", "AΔmin"))
        sheet.tabulate(nominal, upper, lower, width, largest, smallest)
        sheet.derive("Ec_0", (upper + lower) / 2, UM, style=Style.DEVIATION, also=("Ec", "EcΔ", "Em"))
        return LinkSteps(upper, lower, width)

    def _work_probable(self, sheet: Sheet, steps: list[LinkSteps], nominal: Quantity, factor: Quantity) -> LinkSteps:
        sheet.section(
            Msg("Probabilistic method"),
            Msg(
                "The worst case is rare, so we also find the probable limits. The sizes are taken to follow the "
                "normal law, with each tolerance equal to 6σ."
            ),
        )
        middles = [
            sheet.derive(f"Ec_{number}", (one.upper + one.lower) / 2, UM, style=Style.DEVIATION)
            for number, one in enumerate(steps, 1)
        ]
        if not (self._designing and self.plan.probabilistic):
            sheet.write(factor)
        with sheet.within(_PROBABLE):
            formula = factor * sqrt(total(one.tolerance**2 for one in steps)) / 3
            width = sheet.derive("T_0", formula, UM, places=1, also=("T", "TΔ"))
            middle = sheet.derive("Ec_0", total(*by_direction(self.links, middles)), UM, style=Style.DEVIATION)
            slack = max(width.slack, Decimal("0.5"))
            upper = sheet.derive(
                "ES_0", middle + width / 2, UM, style=Style.DEVIATION, places=1, slack=slack, also=("ES", "ESΔ")
            )
            lower = sheet.derive(
                "EI_0", middle - width / 2, UM, style=Style.DEVIATION, places=1, slack=slack, also=("EI", "EIΔ")
            )
            for side, deviation in (("max", upper), ("min", lower)):
                size, also = nominal + deviation.mm, (f"A{side}", f"AΔ{side}")
                sheet.derive(f"A0_{side}", size, MM, style=Style.SIZE, places=3, slack=(slack + 1) / 1000, also=also)
        sheet.tabulate(width, upper, lower)
        return LinkSteps(upper, lower, width)

    def _finish(self, sheet: Sheet, design: _Design, closing: _Closing, risk: Quantity) -> Solution:
        lines, verdicts = _compare_with_required(closing, risk)
        # The plan's own method decides whether the chain passes, and is the one drawn.
        decisive = closing.zone(closing.probable if self.plan.probabilistic else closing.worst)
        diagram = self._diagram(design.zones, decisive)
        return sheet.finish(
            "chain",
            " ".join(
                ("+" if link.increasing else "−") + (link.zone.deviations if link.zone else "") for link in self.links
            ),
            title=Msg("Dimension chain: design") if self._designing else Msg("Dimension chain: check"),
            summary=[*design.summary, *lines],
            values=self._values(design, closing, decisive),
            problem=self._problem(See(diagram)),
            conclusion=sentences(design.conclusion, *verdicts),
            scheme=diagram,
        )

    def _problem(self, diagram: See) -> Problem:
        chain = state_chain(self.links, diagram)
        if self._designing:
            wanted = Msg(
                "Set the links' tolerances and deviations so that the closing link keeps within its given limits."
            )
            return Problem(Msg("Design of a dimension chain"), sentences(chain, wanted))
        wanted = Msg("Find the closing link's size, deviations and tolerance, by the worst case and by probability.")
        return Problem(Msg("Check of a dimension chain"), sentences(chain, wanted))

    def _values(self, design: _Design, closing: _Closing, decisive: Zone) -> dict[str, Value]:
        def limits(steps: LinkSteps) -> dict[str, Value]:
            return {"upper": steps.upper.value, "lower": steps.lower.value, "T": steps.tolerance.value}

        values: dict[str, Value] = {"nominal": closing.nominal.value, **design.values, **limits(closing.worst)}
        values["probable"] = {"nominal": closing.nominal.value, **limits(closing.probable)}
        values["links"] = link_values(self.links, design.zones)
        if closing.required:
            values["meets"] = _within(decisive, closing.required)
        return values

    def _diagram(self, zones: list[Zone], closing: Zone) -> ChainDiagram:
        drawn = tuple(
            ChainLink(f"A{number}", zone, link.increasing)
            for number, (link, zone) in enumerate(zip(self.links, zones, strict=True), 1)
        )
        shown = Zone(closing.size, closing.part, numbers.rounded(closing.upper, 1), numbers.rounded(closing.lower, 1))
        return ChainDiagram(Msg("The dimension chain"), drawn, ChainLink("A0", shown, increasing=False))


def _risk_factor(risk: Quantity) -> Quantity:
    # The risk is in per cent and is shared between the two tails.
    quantile = numbers.rounded(Decimal(NormalDist().inv_cdf(1 - float(risk.value) / 200)), 2)
    return Quantity("t", quantile, NONE, source=Msg("normal law, risk {risk} %", risk=risk.number))


def _compare_with_required(closing: _Closing, risk: Quantity) -> tuple[list[Text], list[Text]]:
    """Each method's result, as lines of the summary and as a sentence of the conclusion."""
    lines: list[Text] = []
    verdicts: list[Text] = []
    labels = (Msg("Worst case"), Msg("Probabilistic, risk {risk} %", risk=risk.number))
    ways = (Msg("By the worst case"), Msg("By probability, at a risk of {risk} %,", risk=risk.number))
    for label, way, one in zip(labels, ways, (closing.worst, closing.probable), strict=True):
        nominal, upper, lower = closing.nominal.number, one.upper.written(MM), one.lower.written(MM)
        result, size = f"A0 = {nominal} ({upper} {lower})", f"{nominal} ({upper}; {lower})"
        met = _meets(closing.zone(one), closing.required) if closing.required else ""
        lines += [concat(label, ":"), join((result, one.tolerance.stated)), *([met] if met else [])]
        found = Msg(
            "{way} the closing link is {size} mm, with a tolerance of {tolerance}",
            way=way,
            size=size,
            tolerance=one.tolerance.amount,
        )
        verdicts.append(concat(join((found, met), " — "), "."))
    return lines, verdicts


def _within(closing: Zone, required: Zone) -> bool:
    return numbers.rounded(closing.upper, 9) <= required.upper and numbers.rounded(closing.lower, 9) >= required.lower


def _meets(closing: Zone, required: Zone) -> Text:
    if _within(closing, required):
        return Msg("within the required {limits}", limits=required.deviations)
    return Msg("outside the required {limits}", limits=required.deviations)
