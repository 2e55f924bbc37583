"""What the methods of a chain with coarse links are given, and how each opens and ends."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.model.figures import ChainDiagram, ChainLink
from calc.model.formula import Quantity
from calc.model.limits import Zone
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Solution
from calc.model.text import Msg, See, Text, join, sentences
from calc.model.units import MM, UM
from calc.tasks.design.chain.steps import link_values, state_chain
from calc.working.chain import Link, about_nominal
from calc.working.joint import Findings

METHOD_NAMES = {
    "regulation": Msg("by regulation"),
    "fitting": Msg("by fitting"),
    "grouping": Msg("by groups"),
}


@dataclass(frozen=True)
class Stated:
    sizes: list[Quantity]
    smallest: Quantity
    largest: Quantity
    tolerance: Quantity


@dataclass(frozen=True)
class Chain:
    links: tuple[Link, ...]
    required: Zone

    @property
    def closing(self) -> Zone:
        return about_nominal(self.required, self.links)

    def state(self, sheet: Sheet) -> Stated:
        sizes = [sheet.given(f"A_{number}", link.size, MM) for number, link in enumerate(self.links, 1)]
        smallest = sheet.given("[Amin]", self.required.size + self.required.lower / 1000, MM)
        largest = sheet.given("[Amax]", self.required.size + self.required.upper / 1000, MM)
        sheet.section(
            Msg("The closing link"),
            Msg(
                "We find the closing link's given tolerance, which the assembly must keep however coarse the links are."
            ),
        )
        return Stated(sizes, smallest, largest, sheet.derive("[T0]", largest.to(UM) - smallest.to(UM), UM))

    def finish(
        self, sheet: Sheet, method: str, zones: Sequence[Zone], found: Findings, wanted: Text, marked: int | None
    ) -> Solution:
        """`marked` is the compensator or the adjusting link."""
        drawn = tuple(
            ChainLink(f"A{number}", zone, link.increasing)
            for number, (link, zone) in enumerate(zip(self.links, zones, strict=True), 1)
        )
        closing = self.closing
        diagram = ChainDiagram(Msg("The dimension chain"), drawn, ChainLink("A0", closing, increasing=False))
        subject = (
            ("+" if link.increasing else "−") + (link.zone.deviations if link.zone else "") + "*" * (index == marked)
            for index, link in enumerate(self.links)
        )
        title = join((Msg("Dimension chain"), METHOD_NAMES[method]), " ")
        limits = {"nominal": closing.size, "upper": closing.upper, "lower": closing.lower, "T": closing.tolerance}
        return sheet.finish(
            "chain",
            " ".join((method, *subject)),
            title=title,
            problem=Problem(title, sentences(state_chain(self.links, See(diagram)), wanted)),
            summary=found.summary,
            values={"method": method, **limits, "links": link_values(self.links, zones), **found.values},
            conclusion=found.conclusion,
            scheme=diagram,
        )
