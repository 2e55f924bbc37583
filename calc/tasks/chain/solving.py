"""The closing link of a chain, by the worst case and by probability."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import NormalDist

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.figures import ChainDiagram, ChainLink
from calc.model.formula import Lookup, Quantity, Style, sqrt, total
from calc.model.limits import Edition, Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Alternative, Scope, Solution, Table, Value
from calc.model.text import Msg, Text, concat, join
from calc.model.units import MM, NONE, PERCENT, UM
from calc.standards import sources
from calc.tasks.chain.design import Designer
from calc.tasks.chain.links import Link, Plan

DEFAULT_RISK = Decimal("0.27")
_PROBABLE = Scope("probable", Msg("probabilistic"), r"вероятн\w+|[ійи]мовірн\w+")
_LISTED_LINKS = 10


@dataclass(frozen=True)
class _LinkSteps:
    upper: Quantity
    lower: Quantity
    tolerance: Quantity


@dataclass(frozen=True)
class ChainTask:
    links: tuple[Link, ...]
    required: Zone | None
    """The closing link that is asked for, around its own nominal size."""
    risk: Decimal | None
    plan: Plan
    edition: Edition
    alternatives: tuple[Alternative, ...] = ()

    def solve(self) -> Solution:
        sheet = Sheet()
        sizes = [sheet.given(f"A_{number}", link.size, MM) for number, link in enumerate(self.links, 1)]
        risk = sheet.given_or("P", self.risk, DEFAULT_RISK, PERCENT)
        sheet.section(Msg("The closing link"))
        nominal = sheet.derive("A_0", total(*self._by_direction(sizes)), MM, also=("AΔ", "A"))
        if nominal.value < 0:
            raise Refusal(
                Msg("The closing link comes out negative, {size} mm: check the links' signs.", size=nominal.value)
            )
        quantile = numbers.rounded(Decimal(NormalDist().inv_cdf(1 - float(risk.value) / 200)), 2)
        factor = sheet.known("t", quantile, NONE, Msg("normal law, risk {risk} %", risk=risk.number))
        required = self._required_about(nominal.value)

        values: dict[str, Value] = {"nominal": nominal.value}
        summary: list[Text] = []
        zones = [link.zone for link in self.links if link.zone]
        designing = len(zones) < len(self.links)
        if designing:
            assert required
            designer = Designer(sheet, self.links, required, self.plan, factor, self.edition)
            zones, grade = designer.design()
            values |= {"grade": grade and int(grade), "adjusting": designer.adjusting + 1}
            summary += [f"A{number} = {_written(zone)}" for number, zone in enumerate(zones, 1)][:_LISTED_LINKS]
            summary += ["…", ""] if zones[_LISTED_LINKS:] else [""]
        else:
            sheet.ask(nominal)
        steps = self._work_links(sheet, zones)
        worst, probable = self._work_worst(sheet, steps, nominal), self._work_probable(sheet, steps, factor)
        if not designing:
            sheet.ask(worst.upper, worst.lower, worst.tolerance, probable.upper, probable.lower)
        closings = [Zone(nominal.value, Part.HOLE, one.upper.value, one.lower.value) for one in (worst, probable)]
        labels = (Msg("Worst case"), Msg("Probabilistic, risk {risk} %", risk=risk.number))
        verdicts: list[Text] = []
        for label, closing, one in zip(labels, closings, (worst, probable), strict=True):
            result = f"A0 = {nominal.number} ({one.upper.written(MM)} {one.lower.written(MM)})"
            met = _meets(closing, required) if required else ""
            summary += [concat(label, ":"), join((result, one.tolerance.stated)), *([met] if met else [])]
            verdicts.append(concat(label, ": ", join((result, met), "; "), "."))
        values |= {"upper": worst.upper.value, "lower": worst.lower.value, "T": worst.tolerance.value}
        values["probable"] = {
            "nominal": nominal.value,
            "upper": probable.upper.value,
            "lower": probable.lower.value,
            "T": probable.tolerance.value,
        }
        values["links"] = [
            {
                "nominal": link.size,
                "increasing": link.increasing,
                "upper": zone.upper,
                "lower": zone.lower,
                "field": zone.name or None,
            }
            for link, zone in zip(self.links, zones, strict=True)
        ]
        if required:
            values["meets"] = _within(closings[bool(self.plan.probabilistic)], required)
        drawn = tuple(
            ChainLink(f"A{number}", zone, link.increasing)
            for number, (link, zone) in enumerate(zip(self.links, zones, strict=True), 1)
        )
        shown = closings[bool(self.plan.probabilistic)]
        shown = Zone(shown.size, shown.part, numbers.rounded(shown.upper, 1), numbers.rounded(shown.lower, 1))
        return sheet.finish(
            "chain",
            " ".join(
                ("+" if link.increasing else "−") + (link.zone.deviations if link.zone else "") for link in self.links
            ),
            title=Msg("Dimension chain: design") if designing else Msg("Dimension chain: check"),
            summary=summary,
            values=values,
            conclusion=join(verdicts, " "),
            scheme=ChainDiagram(Msg("The dimension chain"), drawn, ChainLink("A0", shown, increasing=False)),
            alternatives=self.alternatives,
        )

    def _required_about(self, nominal: Decimal) -> Zone | None:
        """«0,5..1,2» bounds the closing link whatever its nominal size is."""
        if self.required is None:
            return None
        shift = (self.required.size - nominal) * 1000
        return Zone(nominal, Part.HOLE, self.required.upper + shift, self.required.lower + shift)

    def _by_direction(self, quantities: Sequence[Quantity]) -> tuple[list[Quantity], list[Quantity]]:
        pairs = list(zip(self.links, quantities, strict=True))
        return [one for link, one in pairs if link.increasing], [one for link, one in pairs if not link.increasing]

    def _work_links(self, sheet: Sheet, zones: Sequence[Zone]) -> list[_LinkSteps]:
        sheet.section(Msg("The links"))
        steps, rows = [], []
        for number, (link, zone) in enumerate(zip(self.links, zones, strict=True), 1):
            source: Text = ""
            if zone.field:
                sheet.cite(sources.LIMITS_TITLE[zone.edition])
                source = join((sources.LIMITS[zone.edition], numbers.plain(zone.size) + zone.name))
            cells = (Lookup(zone, "upper"), Lookup(zone, "lower")) if zone.field else (None, None)
            upper = sheet.known(f"ES_{number}", zone.upper, UM, source, style=Style.DEVIATION, lookup=cells[0])
            lower = sheet.known(f"EI_{number}", zone.lower, UM, source, style=Style.DEVIATION, lookup=cells[1])
            steps.append(_LinkSteps(upper, lower, sheet.derive(f"T_{number}", upper - lower, UM)))
            rows.append((f"A{number}", Msg("increasing") if link.increasing else Msg("decreasing"), _written(zone)))
        sheet.write(Table(Msg("Links of the chain"), (Msg("Link"), Msg("Kind"), Msg("Size, mm")), tuple(rows)))
        return steps

    def _work_worst(self, sheet: Sheet, steps: list[_LinkSteps], nominal: Quantity) -> _LinkSteps:
        sheet.section(Msg("Worst case"))
        (rising_upper, falling_upper), (rising_lower, falling_lower) = (
            self._by_direction([one.upper for one in steps]),
            self._by_direction([one.lower for one in steps]),
        )
        upper = sheet.derive("ES_0", total(rising_upper, falling_lower), UM, style=Style.DEVIATION, also=("ES", "ESΔ"))
        lower = sheet.derive("EI_0", total(rising_lower, falling_upper), UM, style=Style.DEVIATION, also=("EI", "EIΔ"))
        width = sheet.derive("T_0", total(one.tolerance for one in steps), UM, also=("T", "TΔ"))
        sheet.derive("A0_max", nominal + upper.mm, MM, style=Style.SIZE, also=("Amax", "AΔmax"))
        sheet.derive("A0_min", nominal + lower.mm, MM, style=Style.SIZE, also=("Amin", "AΔmin"))
        sheet.derive("Ec_0", (upper + lower) / 2, UM, style=Style.DEVIATION, also=("Ec", "EcΔ", "Em"))
        return _LinkSteps(upper, lower, width)

    def _work_probable(self, sheet: Sheet, steps: list[_LinkSteps], factor: Quantity) -> _LinkSteps:
        middles = [
            Quantity(f"Ec_{number}", (one.upper.value + one.lower.value) / 2, UM, (one.upper + one.lower) / 2)
            for number, one in enumerate(steps, 1)
        ]
        with sheet.within(_PROBABLE):
            sheet.section(Msg("Probabilistic method"))
            formula = factor * sqrt(total(one.tolerance**2 for one in steps)) / 3
            width = sheet.derive(
                "T_0", formula, UM, places=1, also=("T", "TΔ"), source=Msg("normal law, σ = T/6 for each link")
            )
            middle = sheet.derive(
                "Ec_0",
                total(*self._by_direction(middles)),
                UM,
                style=Style.DEVIATION,
                source=Msg("Ec is the middle of a zone"),
            )
            slack = max(width.slack, Decimal("0.5"))
            upper = sheet.derive(
                "ES_0", middle + width / 2, UM, style=Style.DEVIATION, places=1, slack=slack, also=("ES", "ESΔ")
            )
            lower = sheet.derive(
                "EI_0", middle - width / 2, UM, style=Style.DEVIATION, places=1, slack=slack, also=("EI", "EIΔ")
            )
        return _LinkSteps(upper, lower, width)


def _written(zone: Zone) -> str:
    return f"{numbers.plain(zone.size)}{zone.name} {zone.deviations}"


def _within(closing: Zone, required: Zone) -> bool:
    return numbers.rounded(closing.upper, 9) <= required.upper and numbers.rounded(closing.lower, 9) >= required.lower


def _meets(closing: Zone, required: Zone) -> Text:
    if _within(closing, required):
        return Msg("within the required {limits}", limits=required.deviations)
    return Msg("outside the required {limits}", limits=required.deviations)
