"""Group interchangeability: coarse parts are sorted, and each group closes the chain by itself."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.formula import Quantity, Style, compared, total
from calc.model.limits import Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Solution, Table, Value
from calc.model.symbols import symbol
from calc.model.text import Msg, See, Text, concat, join, sentences
from calc.model.units import UM
from calc.tasks.design.chain.compensated.chain import Chain
from calc.tasks.design.chain.steps import LinkSteps, by_direction, work_links
from calc.working.chain import Link, require_sign
from calc.working.joint import Findings
from calc.working.zone import dimension

MAX_GROUPS = 10
_LISTED_LINKS = 6


@dataclass(frozen=True)
class GroupsTask:
    chain: Chain
    count: int | None = None

    @property
    def adjusting(self) -> int | None:
        return next((index for index, link in enumerate(self.chain.links) if link.zone is None), None)

    def solve(self) -> Solution:
        require_sign(self.chain.links, self.chain.required)
        sheet, links, closing = Sheet(), self.chain.links, self.chain.closing
        wanted = self.chain.state(sheet).tolerance
        zones = [link.zone or Zone(link.size, Part.SHAFT, numbers.ZERO, numbers.ZERO) for link in links]
        steps, found = work_links(sheet, links, zones, self.adjusting), Findings()
        if (index := self.adjusting) is not None:
            own = _work_adjusting(sheet, links, index, steps, closing)
            steps.insert(index, own)
            zones[index] = replace(zones[index], upper=own.upper.value, lower=own.lower.value)
            size = concat(symbol(f"A_{index + 1}"), " = ", dimension(zones[index], ""))
            found = Findings(
                (size, ""), {"adjusting": index + 1}, Msg("The links are given the sizes {list} mm.", list=size)
            )
        count, shares = self._work_count(sheet, steps, wanted)
        groups = [[_group(zone, number, count) for zone in zones] for number in range(count)]
        reached = _closed_by(links, groups[0], closing)
        _require_within(reached, closing)
        _write_groups(sheet, groups, reached)
        found += _findings(groups, shares, reached)
        task = Msg(
            "Find the number of groups and each group's deviations, so that the closing link keeps within its given "
            "limits."
        )
        return self.chain.finish(sheet, "grouping", zones, found, task, self.adjusting)

    def _work_count(self, sheet: Sheet, steps: list[LinkSteps], wanted: Quantity) -> tuple[int, list[Quantity]]:
        """The number of groups, and each link's tolerance within one."""
        sheet.section(
            Msg("The number of groups"),
            Msg(
                "We find into how many groups the parts are sorted. All groups give the same closing link only if the "
                "increasing and the decreasing links have equal sums of tolerances."
            ),
        )
        sides = by_direction(self.chain.links, [one.tolerance for one in steps])
        rising, falling = (
            sheet.derive(name, total(side), UM) for name, side in zip(("ΣT_rising", "ΣT_falling"), sides, strict=True)
        )
        if rising.value != falling.value:
            raise Refusal(
                Msg(
                    "Groups need equal sums of tolerances of the increasing and the decreasing links, but here "
                    "{rising} and {falling}. Leave one link without a tolerance, and I will find it.",
                    rising=rising.stated,
                    falling=falling.stated,
                )
            )
        formula = (rising + falling) / wanted
        needed = math.ceil(formula.evaluate())
        if max(needed, self.count or 0) > MAX_GROUPS:
            raise Refusal(
                Msg(
                    "This takes {count} groups, and I sort into at most {limit}. Tighten the links.",
                    count=max(needed, self.count or 0),
                    limit=MAX_GROUPS,
                )
            )
        if self.count is None:
            count = sheet.derive("n_gr", formula, value=Decimal(needed), source=Msg("rounded up"))
            sheet.ask(count)
        elif self.count < needed:
            raise Refusal(Msg("Too few groups: the closing link's tolerance takes at least {count}.", count=needed))
        else:
            count = sheet.given("n_gr", self.count)
        if count.value == 1:
            sheet.remark(Msg("One group is enough: the parts need no sorting."))
        shares = [
            sheet.derive(f"T_gr{number}", one.tolerance / count, UM, places=1) for number, one in enumerate(steps, 1)
        ]
        sheet.ask(*shares)
        width = sheet.derive("T0_gr", total(shares), UM, places=1)
        sheet.write(
            Msg(
                "Here {comparisons}.",
                comparisons=compared(replace(width, value=numbers.rounded(width.value, 9)), wanted, "≤"),
            )
        )
        return int(count.value), shares


def _work_adjusting(
    sheet: Sheet, links: Sequence[Link], index: int, steps: list[LinkSteps], closing: Zone
) -> LinkSteps:
    own, number = links[index], index + 1
    sheet.section(
        Msg("The adjusting link A{number}", number=number),
        Msg(
            "The adjusting link's tolerance evens the sums of the increasing and the decreasing links' tolerances, "
            "and its zone is placed so that the closing link's falls where it is required."
        ),
    )
    # As though it were an increasing link.
    others = [replace(link, increasing=link.increasing == own.increasing) for link in links if link is not own]
    along, against = by_direction(others, [one.tolerance for one in steps])
    width = sheet.derive(f"T_{number}", total(against, along), UM)
    if width.value <= 0:
        raise Refusal(
            Msg(
                "Nothing is left for the link A{number}: the tolerances on its side of the chain already reach those "
                "on the other.",
                number=number,
            )
        )
    middles = [
        sheet.derive(one.upper.name.replace("ES", "Ec"), (one.upper + one.lower) / 2, UM, style=Style.DEVIATION)
        for one in steps
    ]
    source = Msg("the given limits less the nominal size")
    wanted = sheet.known("[Ec0]", (closing.upper + closing.lower) / 2, UM, source, style=Style.DEVIATION)
    along, against = by_direction(others, middles)
    formula = total([wanted, *against], along) if own.increasing else total(against, [*along, wanted])
    middle = sheet.derive(f"Ec_{number}", formula, UM, style=Style.DEVIATION)
    upper = sheet.derive(f"ES_{number}", middle + width / 2, UM, style=Style.DEVIATION)
    lower = sheet.derive(f"EI_{number}", middle - width / 2, UM, style=Style.DEVIATION)
    if own.size * 1000 + lower.value <= 0:
        raise Refusal(
            Msg("The adjusting link A{number} is too short to take up the deviations: choose another.", number=number)
        )
    sheet.ask(width, upper, lower)
    return LinkSteps(upper, lower, width)


def _group(zone: Zone, number: int, count: int) -> Zone:
    lower, upper = (zone.lower + zone.tolerance * edge / count for edge in (number, number + 1))
    return Zone(zone.size, zone.part, upper, lower)


def _closed_by(links: Sequence[Link], zones: Sequence[Zone], closing: Zone) -> Zone:
    pairs = list(zip(links, zones, strict=True))
    upper = sum((zone.upper if link.increasing else -zone.lower for link, zone in pairs), numbers.ZERO)
    lower = sum((zone.lower if link.increasing else -zone.upper for link, zone in pairs), numbers.ZERO)
    return replace(closing, upper=numbers.rounded(upper, 9), lower=numbers.rounded(lower, 9))


def _limits(zone: Zone) -> str:
    return " … ".join(numbers.plain(numbers.rounded(zone.size + one / 1000, 4)) for one in (zone.lower, zone.upper))


def _require_within(reached: Zone, closing: Zone) -> None:
    if reached.upper > closing.upper or reached.lower < closing.lower:
        raise Refusal(
            Msg(
                "With these deviations each group gives a closing link of {found} mm, not {wanted} mm. Leave one link "
                "without a tolerance, and I will place its zone.",
                found=_limits(reached),
                wanted=_limits(closing),
            )
        )


def _write_groups(sheet: Sheet, groups: list[list[Zone]], reached: Zone) -> None:
    rows: tuple[tuple[Text, ...], ...] = tuple(
        (
            str(number),
            symbol(f"A_{link}"),
            *(numbers.signed(numbers.rounded(one, 1)) for one in (zone.upper, zone.lower)),
        )
        for number, zones in enumerate(groups, 1)
        for link, zone in enumerate(zones, 1)
    )
    title = Msg("The links' deviations in each group")
    table = Table(title, (Msg("Group"), Msg("Link"), join(("ES", UM.label)), join(("EI", UM.label))), rows)
    sheet.section(
        Msg("The groups"),
        Msg(
            "We cut each link's zone into equal parts{table}: the first group takes the smallest sizes, and each next "
            "one lies higher by the link's group tolerance.",
            table=See(table),
        ),
    )
    sheet.write(table)
    sheet.write(_verdict(reached))


def _verdict(reached: Zone) -> Text:
    return Msg(
        "Parts of one group give a closing link of {limits} mm, which is within the given limits.",
        limits=_limits(reached),
    )


def _findings(groups: list[list[Zone]], shares: list[Quantity], reached: Zone) -> Findings:
    count = Msg("Number of groups: {count}", count=len(groups))
    listed = [one.stated for one in shares[:_LISTED_LINKS]] + ["…"] * bool(shares[_LISTED_LINKS:])
    values: list[Value] = [
        {
            "upper": reached.upper,
            "lower": reached.lower,
            "links": [{"upper": one.upper, "lower": one.lower} for one in zones],
        }
        for zones in groups
    ]
    return Findings(
        (count, *listed, "", _verdict(reached)), {"groups": values}, sentences(concat(count, "."), _verdict(reached))
    )
