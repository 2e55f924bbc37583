"""The shares of a normally distributed batch that fall on either side of its zone."""

from dataclasses import dataclass
from decimal import Decimal
from statistics import NormalDist

from calc.fields.scatter import Setting
from calc.model import numbers
from calc.model.figures import ProcessCurve
from calc.model.formula import Quantity, Style, normal_cdf, power_of_ten
from calc.model.limits import Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Solution
from calc.model.text import Msg, See, Text, concat, join
from calc.model.units import MM, PERCENT, UM
from calc.working.zone import ZoneSteps, of_part, work_middle, work_zone

_NAMES = {
    "P_rework": Msg("Rework"),
    "P_scrap": Msg("Scrap"),
    "P_good": Msg("Good parts"),
}
_SIDES = {
    Part.SHAFT: Msg(
        "A shaft over the upper limit has metal to spare and can be reworked; one under the lower limit is scrap."
    ),
    Part.HOLE: Msg(
        "A hole under the lower limit has metal to spare and can be reworked; one over the upper limit is scrap."
    ),
}
_PLACES = 2


@dataclass(frozen=True)
class ProcessTask:
    zone: Zone
    sigma: Decimal
    setting: Setting | None = None
    value: Decimal = numbers.ZERO
    batch: int | None = None

    @property
    def shift(self) -> Decimal:
        if self.setting in (None, Setting.SHIFT):
            return self.value
        centre = MM.convert(self.value - self.zone.size, UM) if self.setting is Setting.SIZE else self.value
        return centre - (self.zone.upper + self.zone.lower) / 2

    def solve(self) -> Solution:
        sheet, zone = Sheet(), self.zone
        nominal = sheet.given("D" if zone.part is Part.HOLE else "d", zone.size, MM)
        sigma = sheet.given("σ", self.sigma, UM)
        limits = work_zone(sheet, zone, nominal, lone=True)
        middle = work_middle(sheet, limits)
        centre = self._work_centre(sheet, nominal, middle)
        # In a large batch, a hundredth of a per cent is many parts.
        places = max(_PLACES, len(str(self.batch or 0)) - 1)
        above, below = _work_tails(sheet, limits, centre, sigma, places)
        rework, scrap = (above, below) if zone.part is Part.SHAFT else (below, above)
        bad = sheet.derive("P_bad", rework + scrap, PERCENT, places=places, slack=rework.slack + scrap.slack)
        good = sheet.derive("P_good", 100 - bad, PERCENT, places=places, slack=bad.slack)
        sheet.ask(rework, scrap)
        sheet.tabulate(limits.upper, limits.lower, centre, rework, scrap, good)
        curve = ProcessCurve(
            Msg("The spread of sizes over the zone {zone}", zone=zone.designation),
            zone,
            centre.value,
            sigma.value,
            (_NAMES[below.name], _percent(below)),
            (_NAMES[above.name], _percent(above)),
            Msg("Deviations in µm; {sigma}", sigma=sigma.stated),
        )
        sheet.write(
            Msg(
                "The shares of bad parts are the areas under the curve outside the tolerance zone{figure}.",
                figure=See(curve),
            )
        )
        counts = _work_counts(sheet, self.batch, rework, scrap) if self.batch else ()
        return self._finish(sheet, limits, middle, (rework, scrap, good), counts, curve)

    def _work_centre(self, sheet: Sheet, nominal: Quantity, middle: Quantity) -> Quantity:
        sheet.section(
            Msg("Setting of the process"),
            Msg(
                "We find the deviation around which the sizes gather: the distances to the limits are counted from it."
            ),
        )
        if self.setting is Setting.DEVIATION:
            given = sheet.given("x_m", self.value, UM)
            sheet.write(Msg("The task gives it: {value}.", value=given.stated))
            return given
        if self.setting is Setting.SIZE:
            centre = (sheet.given("X_m", self.value, MM) - nominal) * power_of_ten(3)
        elif self.setting:
            centre = middle + sheet.given("a", self.value, UM)
        else:
            sheet.default(Msg("the process is set to the zone's middle"), "setting_shift")
            centre = middle
        return sheet.derive("x_m", centre, UM, style=Style.DEVIATION)

    def _finish(
        self,
        sheet: Sheet,
        limits: ZoneSteps,
        middle: Quantity,
        shares: tuple[Quantity, ...],
        counts: tuple[Quantity, ...],
        curve: ProcessCurve,
    ) -> Solution:
        zone, (rework, scrap, good) = self.zone, shares
        centre = Msg("Centre {centre} µm, σ = {sigma} µm", centre=numbers.signed(curve.centre), sigma=self.sigma)
        in_batch = [_in_batch(*counts)] if counts else []
        lines = (join((_NAMES[one.name], _percent(one)), ": ") for one in shares)
        in_shares = Msg(
            "Of all the parts, {good} are expected to be good, {rework} to need rework and {scrap} to be scrap.",
            good=_percent(good),
            rework=_percent(rework),
            scrap=_percent(scrap),
        )
        return sheet.finish(
            "field",
            zone.designation,
            title=concat(Msg("Share of scrap"), ": ", zone.designation),
            summary=(*limits.summary, centre, "", *lines, *in_batch),
            values={
                **limits.values,
                "mean": middle.value,
                "part": zone.part.value,
                "centre": curve.centre,
                **{one.name: one.value / 100 for one in shares},
                **{one.name: int(one.value) for one in counts},
            },
            problem=Problem(
                Msg("Expected scrap for the size {zone}", zone=zone.designation),
                Msg(
                    "The sizes {part} follow the normal law. Find the shares of parts that can be reworked and of "
                    "scrap.",
                    part=of_part(zone),
                ),
            ),
            conclusion=join((in_shares, *in_batch), " "),
            scheme=curve,
        )


def _work_tails(
    sheet: Sheet, limits: ZoneSteps, centre: Quantity, sigma: Quantity, places: int
) -> tuple[Quantity, Quantity]:
    """The shares above the zone and below it."""
    part = limits.zone.part
    sheet.section(
        Msg("Shares of bad parts"),
        Msg("We take the sizes to follow the normal law, and find what share of them falls past each limit."),
    )
    sheet.write(_SIDES[part])
    distances = (
        sheet.derive("z_1", (limits.upper - centre) / sigma, places=3, slack=Decimal("0.01")),
        sheet.derive("z_2", (centre - limits.lower) / sigma, places=3, slack=Decimal("0.01")),
    )

    def tail(name: str, z: Quantity) -> Quantity:
        # Printed tables of Φ take z to two places, and give four.
        slack = Decimal(f"{NormalDist().pdf(float(z.value)) + 0.01:.3f}")
        source = sheet.once(Msg("Φ is the normal distribution function"))
        return sheet.derive(name, (1 - normal_cdf(z)) * 100, PERCENT, places=places, slack=slack, source=source)

    upper, lower = ("P_rework", "P_scrap") if part is Part.SHAFT else ("P_scrap", "P_rework")
    return tail(upper, distances[0]), tail(lower, distances[1])


def _work_counts(sheet: Sheet, batch: int, rework: Quantity, scrap: Quantity) -> tuple[Quantity, ...]:
    sheet.section(
        Msg("Parts in the batch"),
        Msg("We turn the shares into the expected numbers of parts, rounded to whole ones."),
    )
    total = sheet.given("N", batch)

    def count(name: str, share: Quantity, most: Decimal) -> Quantity:
        value = min(numbers.rounded(batch * share.value / 100, 0), most)
        return sheet.derive(name, total * share / 100, value=value, slack=1 + batch * share.slack / 100)

    reworked = count("N_rework", rework, total.value)
    scrapped = count("N_scrap", scrap, total.value - reworked.value)
    good = sheet.derive("N_good", total - reworked - scrapped, slack=reworked.slack + scrapped.slack)
    sheet.ask(reworked, scrapped)
    sheet.tabulate(reworked, scrapped, good)
    return reworked, scrapped, good


def _in_batch(rework: Quantity, scrap: Quantity, good: Quantity) -> Msg:
    return Msg(
        "Of {batch} parts, about {good} are good, {rework} need rework and {scrap} are scrap.",
        batch=rework.value + scrap.value + good.value,
        rework=rework.value,
        scrap=scrap.value,
        good=good.value,
    )


def _percent(share: Quantity) -> Text:
    """The normal law leaves no share at exactly none or all."""
    return {"0": "< 0,01 %", "100": "> 99,99 %"}.get(share.number, share.amount)
