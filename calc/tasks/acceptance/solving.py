"""The limits of a zone, and a verdict on each measured size."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.figures import Band, Panel, ZoneScheme
from calc.model.formula import Quantity, Style, power_of_ten
from calc.model.limits import Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Solution
from calc.model.text import Msg, Text, concat
from calc.model.units import MM, UM
from calc.working.zone import ZoneSteps, heading, work_zone

VERDICTS = {"good": Msg("good"), "rework": Msg("can be reworked"), "scrap": Msg("scrap")}


@dataclass(frozen=True)
class _Judged:
    size: Decimal
    deviation: Decimal
    verdict: str

    @property
    def line(self) -> Text:
        return Msg("{size} mm: {verdict}", size=numbers.size(self.size), verdict=VERDICTS[self.verdict])


@dataclass(frozen=True)
class AcceptanceTask:
    zone: Zone
    measured: tuple[Decimal, ...]

    def solve(self) -> Solution:
        sheet = Sheet()
        nominal = sheet.given("D" if self.zone.part is Part.HOLE else "d", self.zone.size, MM)
        limits = self._work_limit_sizes(sheet, nominal)
        judged = self._work_measured_sizes(sheet, nominal)
        verdict = _work_verdict(sheet, self.measured, judged)
        return self._finish(sheet, limits, judged, verdict)

    def _work_limit_sizes(self, sheet: Sheet, nominal: Quantity) -> ZoneSteps:
        sheet.section(heading(self.zone))
        limits = work_zone(sheet, self.zone, nominal, lone=True)
        sheet.ask(limits.largest, limits.smallest)
        return limits

    def _work_measured_sizes(self, sheet: Sheet, nominal: Quantity) -> list[_Judged]:
        sheet.section(Msg("Measured sizes"))
        judged = []
        for number, value in enumerate(self.measured, 1):
            size = sheet.given(f"{nominal.name}_{number}", value, MM)
            name = f"{'E' if self.zone.part is Part.HOLE else 'e'}_{number}"
            deviation = sheet.derive(name, (size - nominal) * power_of_ten(3), UM, style=Style.DEVIATION)
            verdict, why = self._judge(deviation.value)
            sheet.write(concat(numbers.size(value), " ", MM.label, ". ", why))
            judged.append(_Judged(value, deviation.value, verdict))
        return judged

    def _judge(self, deviation: Decimal) -> tuple[str, Text]:
        zone = self.zone
        if zone.lower <= deviation <= zone.upper:
            return "good", Msg("The size is within the limits: the part is good.")
        above = deviation > zone.upper
        miss = deviation - zone.upper if above else zone.lower - deviation
        if above == (zone.part is Part.SHAFT):
            return "rework", Msg(
                "The limit is missed by {miss} µm, with metal to spare: it can be reworked.", miss=miss
            )
        return "scrap", Msg("The limit is missed by {miss} µm, with too much metal removed: it is scrap.", miss=miss)

    def _finish(self, sheet: Sheet, limits: ZoneSteps, judged: list[_Judged], verdict: str) -> Solution:
        verdicts = [one.verdict for one in judged]
        return sheet.finish(
            "field",
            self.zone.designation,
            title=Msg("Acceptance: {zone}", zone=heading(self.zone)),
            summary=(*limits.summary, "", *(one.line for one in judged)),
            values={**limits.values, "verdict": verdict, "verdicts": verdicts, "measured": self.measured},
            conclusion=Msg(
                "Good: {good} of {count}; to rework: {rework}; scrap: {scrap}.",
                count=len(verdicts),
                **{name: verdicts.count(name) for name in VERDICTS},
            ),
            scheme=_scheme(limits, judged),
        )


def _work_verdict(sheet: Sheet, measured: tuple[Decimal, ...], judged: list[_Judged]) -> str:
    """Homework gives one verdict, so the worst stands for all the sizes."""
    worst = max((one.verdict for one in judged), key=list(VERDICTS).index)
    label = Msg("verdict on the worst size") if len(judged) > 1 else Msg("verdict")
    each = zip(measured, (one.verdict for one in judged), strict=True)
    sheet.ask(sheet.choose("verdict", label, [worst], VERDICTS[worst], each=each))
    return worst


def _scheme(limits: ZoneSteps, judged: list[_Judged]) -> ZoneScheme:
    zone = limits.zone
    # Equal sizes share one line, or their labels would overlap.
    levels = {one.deviation: Band(one.line, one.deviation, one.deviation) for one in judged}
    columns = ((limits.tolerance_span,), (limits.band(),), tuple(levels.values()))
    panel = Panel(zone.designation, f"Ø{numbers.plain(zone.size)}", columns)
    return ZoneScheme(Msg("The tolerance zone and the measured sizes"), (panel,))
