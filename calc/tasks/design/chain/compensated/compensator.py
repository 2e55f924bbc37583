"""The sizes that a compensator must take, and how shims or fitting give them."""

from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Decimal
from itertools import count as count_from

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.formula import Expr, Quantity, compared, total
from calc.model.limits import Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Solution, Value
from calc.model.symbols import symbol
from calc.model.text import Msg, Text, both, concat, sentences
from calc.model.units import MM, UM
from calc.tasks.design.chain.compensated.chain import Chain, Stated
from calc.tasks.design.chain.steps import by_direction, work_links
from calc.working.joint import Findings


@dataclass(frozen=True)
class _Range:
    smallest: Quantity
    largest: Quantity
    compensation: Quantity


@dataclass(frozen=True)
class CompensatorTask:
    chain: Chain
    index: int
    by_fitting: bool | None
    """None stands for the default, which is shims."""
    tolerance: Decimal | None = None
    """Its own: of the blank, or of a pack of shims."""
    inner: bool | None = None
    """It is the size of a slot or a bore. None stands for the default, which is an outer size."""

    def solve(self) -> Solution:
        sheet, chain = Sheet(), self.chain
        stated = chain.state(sheet)
        sizes = self._work_range(sheet, stated)
        sheet.ask(sizes.compensation, sizes.smallest, sizes.largest)
        if self.by_fitting is None:
            sheet.default(Msg("regulation by shims"), "compensation")
        made = self._work_fitting(sheet, sizes) if self.by_fitting else self._work_shims(sheet, sizes, stated.tolerance)
        limits: dict[str, Value] = {"min": sizes.smallest.value, "max": sizes.largest.value}
        named = {"name": self._name, "low": sizes.smallest.number, "high": sizes.largest.number}
        found = Findings(
            (
                Msg("Compensator {name}: {low} … {high} mm", **named),
                sizes.compensation.stated,
                "",
                *made.summary,
            ),
            {"adjusting": self.index + 1, "Vk": sizes.compensation.value, "compensator": limits | made.values},
            sentences(Msg("The compensator {name} must take sizes from {low} to {high} mm.", **named), made.conclusion),
        )
        wanted = Msg(
            "Find the sizes of the compensator {name} that keep the closing link within its given limits.",
            name=self._name,
        )
        zones = self._zones(sizes.smallest.value, sizes.largest.value)
        return chain.finish(sheet, "fitting" if self.by_fitting else "regulation", zones, found, wanted, self.index)

    @property
    def _name(self) -> Text:
        return symbol(f"A_{self.index + 1}")

    def _zones(self, smallest: Decimal, largest: Decimal) -> list[Zone]:
        """With this range for the compensator."""
        size = self.chain.links[self.index].size
        own = Zone(size, Part.SHAFT, (largest - size) * 1000, (smallest - size) * 1000)
        return [link.zone or own for link in self.chain.links]

    def _work_range(self, sheet: Sheet, stated: Stated) -> _Range:
        links, own = self.chain.links, self.chain.links[self.index]
        steps = work_links(sheet, links, self._zones(own.size, own.size), self.index)
        sheet.section(
            Msg("The compensator"),
            Msg(
                "We find the limits of the chain without its compensator {name}, by the worst case. The compensator "
                "must take up whatever exceeds the closing link's tolerance.",
                name=self._name,
            ),
        )
        spread = sheet.derive("ΣT", total(one.tolerance for one in steps), UM)
        if spread.value <= stated.tolerance.value:
            raise Refusal(
                Msg(
                    "No compensator is needed: the links keep the closing link's tolerance by themselves, as "
                    "{comparison}.",
                    comparison=compared(spread, stated.tolerance, "≤"),
                )
            )
        compensation = sheet.derive("V_k", spread.mm - stated.tolerance.mm, MM, slack=numbers.ZERO)
        others = [link for link in links if link is not own]
        sizes = [one for index, one in enumerate(stated.sizes) if index != self.index]
        rising_upper, falling_upper = by_direction(others, [one.upper for one in steps])
        rising_lower, falling_lower = by_direction(others, [one.lower for one in steps])
        rest = sheet.derive("X", total(*by_direction(others, sizes)), MM)
        most = sheet.derive(
            "X_max", total([rest, *(one.mm for one in rising_upper)], (one.mm for one in falling_lower)), MM
        )
        least = sheet.derive(
            "X_min", total([rest, *(one.mm for one in rising_lower)], (one.mm for one in falling_upper)), MM
        )
        if own.increasing:
            sheet.write(
                Msg("The compensator is an increasing link, so it is smallest when the rest of the chain is largest.")
            )
            formulas = stated.largest - most, stated.smallest - least
        else:
            sheet.write(
                Msg("The compensator is a decreasing link, so it is largest when the rest of the chain is largest.")
            )
            formulas = least - stated.smallest, most - stated.largest
        smallest, largest = sheet.derive("K_min", formulas[0], MM), sheet.derive("K_max", formulas[1], MM)
        if smallest.value < 0:
            raise _no_room(smallest)
        return _Range(smallest, largest, compensation)

    def _work_fitting(self, sheet: Sheet, sizes: _Range) -> Findings:
        if self.inner is None:
            sheet.default(Msg("the compensator is an outer size"), "compensator_side")
        sheet.section(
            Msg("The blank"),
            Msg(
                "Fitting only removes metal, and that makes an inner size larger, so no blank may be over the "
                "smallest size that can be needed."
            )
            if self.inner
            else Msg(
                "Fitting only removes metal and makes the compensator smaller, so no blank may be under the largest "
                "size that can be needed."
            ),
        )
        tolerance = sheet.given_or("blank_tolerance", "T_blank", self.tolerance, numbers.ZERO, UM)
        if self.inner:
            low, high = sheet.derive("K_blank", sizes.smallest - tolerance.mm, MM), sizes.smallest
        else:
            low, high = sizes.largest, sheet.derive("K_blank", sizes.largest + tolerance.mm, MM)
        if low.value < 0:
            raise _no_room(low)
        removed = sheet.derive("Z_max", sizes.compensation + tolerance.mm, MM)
        sheet.tabulate(low if self.inner else high)
        sheet.ask(removed)
        size = f"{low.number} … {high.number}" if tolerance.value else high.number
        grows = (Msg("An inner size: it grows in fitting"),) if self.inner else ()
        return Findings(
            (*grows, Msg("Blank {size} mm", size=size), Msg("Up to {layer} comes off", layer=removed.amount)),
            {"blank_min": low.value, "blank_max": high.value, "removed": removed.value, "inner": bool(self.inner)},
            Msg(
                "Its blank is made {size} mm, and up to {layer} comes off in fitting.", size=size, layer=removed.amount
            ),
        )

    def _work_shims(self, sheet: Sheet, sizes: _Range, closing: Quantity) -> Findings:
        span, widest, reach = self._open_shims(sheet, sizes, closing)
        formula = span / widest + 1
        count = sheet.derive("n", formula, value=_rounded_up(formula.evaluate(), 0), source=Msg("rounded up"))
        formula = span / count
        # Hundredths of a millimetre, unless the closing link is too fine for them.
        thickness = next(
            one for places in count_from(2) if (one := _rounded_up(formula.evaluate(), places)) <= widest.value
        )
        step = sheet.derive(
            "s",
            formula,
            MM,
            value=thickness,
            slack=thickness - formula.evaluate() + Decimal("0.0005"),
            source=Msg("rounded up to a handy size"),
        )
        pack = sheet.derive("ΣK", sizes.smallest + count * step, MM)
        sheet.ask(count, step)
        checks = both(compared(step, widest, "≤"), compared(pack, reach, "≥"))
        sheet.write(Msg("The set will do, as {comparisons}.", comparisons=checks))
        lines = [Msg("Fixed shim {size}", size=sizes.smallest.amount)] if sizes.smallest.value else []
        lines.append(Msg("Changeable shims: {count} of {size}", count=count.number, size=step.amount))
        if self.tolerance:
            lines.append(Msg("Each pack is up to {tolerance} under its size", tolerance=UM.amount(self.tolerance)))
        values: dict[str, Value] = {"count": count.value, "step": step.value}
        return Findings(tuple(lines), values, sentences(*(concat(one, ".") for one in lines)))

    def _open_shims(self, sheet: Sheet, sizes: _Range, closing: Quantity) -> tuple[Expr, Quantity, Quantity]:
        """What the changeable shims must add, the thickest that one may be, and the size that the pack must reach."""
        if not self.tolerance:
            opening = Msg(
                "One fixed shim gives the compensator's smallest size, and changeable ones the rest. Each must be no "
                "thicker than the closing link's tolerance; their own tolerances are neglected."
            )
            sheet.section(Msg("The shims"), opening)
            return sizes.compensation, replace(closing, value=closing.value / 1000, unit=MM), sizes.largest
        opening = Msg(
            "One fixed shim gives the compensator's smallest size, and changeable ones the rest. A pack may be under "
            "its size by its own tolerance, which leaves that much less of the closing link's for one shim."
        )
        sheet.section(Msg("The shims"), opening)
        own = sheet.given("T_k", self.tolerance, UM)
        if own.value >= closing.value:
            raise Refusal(
                Msg(
                    "Shims cannot keep the closing link, as their own tolerance uses it all up: {comparison}. Tighten "
                    "the compensator, or close the chain by fitting.",
                    comparison=compared(own, closing, "≥"),
                )
            )
        widest = sheet.derive("s_max", closing.mm - own.mm, MM)
        return sizes.compensation + own.mm, widest, sheet.derive("ΣK_min", sizes.largest + own.mm, MM)


def _no_room(smallest: Quantity) -> Refusal:
    return Refusal(
        Msg(
            "The compensator would have to be negative, {size}. Change another link's nominal size by at least "
            "{change} mm to make room for it.",
            size=smallest.stated,
            change=-smallest.value,
        )
    )


def _rounded_up(value: Decimal, places: int) -> Decimal:
    return value.scaleb(places).to_integral_value(ROUND_CEILING).scaleb(-places)
