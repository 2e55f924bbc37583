"""The limit and drawing sizes of plugs, snaps and check gauges."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.figures import Band, Column, GaugeSketch, Panel, Span, ZoneScheme
from calc.model.formula import Expr, Quantity, Style
from calc.model.limits import Field, Part, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Scope, Solution, Value
from calc.model.symbols import symbol
from calc.model.text import Msg, See, Text, both, concat, join, sentences
from calc.model.units import MM, UM
from calc.standards import iso286, sources
from calc.standards.tables import Row, in_step, where
from calc.working.zone import ZoneSteps, dimension, of_part, see_panel, span, work_zone

SCOPES = {
    Part.HOLE: Scope("plug", Msg("plug"), "plug hole hub"),
    Part.SHAFT: Scope("snap", Msg("snap"), "snap shaft"),
}
_TITLES = {Part.HOLE: Msg("Plug gauge"), Part.SHAFT: Msg("Snap gauge")}
_QUARTER_MICROMETRE = Decimal("0.00025")


@dataclass(frozen=True)
class _Tolerances:
    """Z, Y, H, α and Hp of the standard's table."""

    shift: Quantity
    wear: Quantity
    width: Quantity
    safety: Quantity | None
    """Only sizes over 180 mm have it."""
    check_width: Quantity | None
    """Only a snap has check gauges."""


@dataclass(frozen=True)
class _Positions:
    """The middles of the GO and NO-GO zones, and the wear limit."""

    go: Expr
    no_go: Expr
    wear: Expr


@dataclass(frozen=True)
class _Side:
    """One gauge's own zone. `drawn` is the size that its drawing gives."""

    name: str
    largest: Quantity
    smallest: Quantity
    drawn: Zone
    line: Text

    @property
    def size(self) -> str:
        return f"{numbers.size(self.drawn.size)} ({numbers.signed_mm(self.drawn.upper or self.drawn.lower)})"

    def band(self, nominal: Decimal) -> Band:
        upper, lower = ((one.value - nominal) * 1000 for one in (self.largest, self.smallest))
        return Band(symbol(self.name), upper, lower, self.drawn.part)


@dataclass(frozen=True)
class _WorkingGauge:
    go: _Side
    worn: Quantity
    no_go: _Side


@dataclass(frozen=True)
class _Worked:
    summary: list[Text]
    conclusion: Text
    values: dict[str, Value]
    panel: Panel
    sketch: GaugeSketch


@dataclass(frozen=True)
class GaugeTask:
    zones: tuple[Zone, ...]
    subject: str

    def solve(self) -> Solution:
        sheet = Sheet()
        nominal = sheet.given("D", self.zones[0].size, MM)
        sheet.cite(sources.GAUGES, sources.GUIDES["nkhti"])
        worked = self._work_gauges(sheet, nominal)
        return self._finish(sheet, worked)

    def _work_gauges(self, sheet: Sheet, nominal: Quantity) -> dict[Part, _Worked]:
        worked: dict[Part, _Worked] = {}
        for zone in self.zones:
            try:
                row = _table_row(zone)
            except Refusal as refusal:
                # A fit is refused only when neither of its parts can be gauged.
                if zone is self.zones[-1] and not worked:
                    raise
                sheet.warn(refusal.reason)
                continue
            with sheet.within(SCOPES[zone.part]):
                worked[zone.part] = _work_gauge(sheet, zone, nominal, row)
        return worked

    def _finish(self, sheet: Sheet, worked: dict[Part, _Worked]) -> Solution:
        first = next(iter(worked.values()))
        by_gauge = {SCOPES[part].key: one.values for part, one in worked.items()}
        return sheet.finish(
            "gauge",
            self.subject,
            title=Msg("Gauges for {designation}", designation=self.subject),
            summary=[line for one in worked.values() for line in one.summary],
            values=by_gauge if len(self.zones) == 2 else first.values,
            problem=Problem(
                Msg("Calculation of the gauges for {designation}", designation=self.subject),
                Msg(
                    "Find the limit and drawing sizes of the plain gauges for checking {parts}, and draw their "
                    "tolerance zones and sketches.",
                    parts=both(*map(of_part, self.zones)),
                ),
            ),
            conclusion=sentences(*(one.conclusion for one in worked.values())),
            scheme=ZoneScheme(Msg("Tolerance zones of the gauges"), tuple(one.panel for one in worked.values())),
            sketches=[one.sketch for one in worked.values()],
        )


def _table_row(zone: Zone) -> Row:
    matches = [zone.field] if zone.field else iso286.matching(zone, zone.edition)
    if not matches:
        raise Refusal(
            Msg("Gauge tolerances depend on the grade, and {zone} is not a standard field.", zone=zone.designation)
        )
    field: Field = matches[0]
    if field.level < 6:
        raise Refusal(Msg("{field} is finer than IT6: such parts are measured, not gauged.", field=str(field)))
    row = in_step(where("standards/gauge_tolerances", grade=field.grade), zone.size)
    if row is None:
        raise Refusal(Msg("GOST 24853-81 covers gauges for IT6 to IT17 and sizes up to 500 mm."))
    return row


def _work_gauge(sheet: Sheet, zone: Zone, nominal: Quantity, row: Row) -> _Worked:
    part = work_zone(sheet, zone, nominal)
    tolerances = _work_tolerances(sheet, zone, row)
    if tolerances.safety:
        sheet.write(
            Msg(
                "Sizes over 180 mm are gauged less surely, so the NOGO side and the wear limit move into the part's "
                "zone by {margin}.",
                margin=tolerances.safety.symbol,
            )
        )
    positions = _positions(part, tolerances)
    gauge = _work_working_gauge(sheet, zone, positions, tolerances.width)
    checks = _work_check_gauges(sheet, positions, tolerances.check_width) if tolerances.check_width else []
    panel = _panel(part, gauge, checks, tolerances)
    sketch = GaugeSketch(_TITLES[zone.part], zone, gauge.go.drawn, gauge.no_go.drawn)
    _show_gauge(sheet, zone, panel, sketch)
    return _Worked(
        _summary(zone, gauge, checks), _conclusion(zone, gauge, checks), _values(gauge, checks), panel, sketch
    )


def _show_gauge(sheet: Sheet, zone: Zone, panel: Panel, sketch: GaugeSketch) -> None:
    caption = Msg("Tolerance zones of the gauges for {part}", part=of_part(zone))
    sheet.section(
        Msg("Scheme and marking: {gauge}", gauge=_TITLES[zone.part]),
        Msg(
            "We check how the zones lie: the GO side's is moved into the part's zone{figure}, which leaves it room to "
            "wear.",
            figure=see_panel(caption, panel),
        ),
    )
    sheet.write(
        Msg(
            "So that it is not taken for another, the gauge{figure} is marked with the part's size and deviations, "
            "{size}, and with GO and NOGO at its sides.",
            figure=See(sketch),
            size=dimension(zone, ""),
        )
    )


def _conclusion(zone: Zone, gauge: _WorkingGauge, checks: list[_Side]) -> Text:
    sizes = {"part": of_part(zone), "go": gauge.go.size, "no_go": gauge.no_go.size, "worn": gauge.worn.number}
    if zone.part is Part.HOLE:
        return Msg(
            "The plug for checking {part} is made to {go} mm on the GO side and {no_go} mm on the NOGO side; it is "
            "worn out at {worn} mm.",
            **sizes,
        )
    return sentences(
        Msg(
            "The snap for checking {part} is made to {go} mm on the GO side and {no_go} mm on the NOGO side; it is "
            "worn out at {worn} mm.",
            **sizes,
        ),
        Msg(
            "The snap itself is checked by the gauges {list} mm.",
            list=both(*(join((symbol(one.name), one.size), " ") for one in checks)),
        ),
    )


def _work_tolerances(sheet: Sheet, zone: Zone, row: Row) -> _Tolerances:
    plug = zone.part is Part.HOLE
    sheet.section(
        Msg("Gauge tolerances"),
        Msg(
            "We take the gauges' tolerances and shifts from the standard: they depend on the part's grade, {grade}, "
            "and on its size.",
            grade=f"IT{row['grade']}",
        ),
    )
    source = sources.cell(sources.GAUGES, f"IT{row['grade']}", row.step)
    # The manual's worked example confirms this one row.
    if row.unverified() and not (plug and (row["grade"], row["upto_mm"]) == ("9", "80")):
        sheet.unverified(Msg("the gauge tolerances of IT{grade}", grade=row["grade"]))

    def cell(letter: str, column: str = "") -> Quantity:
        index = "" if plug else "1"
        name = f"{letter}_{index}" if index else letter
        return sheet.known(name, row.number((column or letter) + index), UM, source)

    return _Tolerances(
        shift=cell("Z"),
        wear=cell("Y"),
        width=cell("H"),
        safety=cell("α", "alpha") if row.number("alpha") else None,
        check_width=None if plug else sheet.known("H_p", row.number("Hp"), UM, source),
    )


def _positions(part: ZoneSteps, tolerances: _Tolerances) -> _Positions:
    plug = part.zone.part is Part.HOLE
    z, y, alpha = tolerances.shift, tolerances.wear, tolerances.safety
    go = part.smallest + z.mm if plug else part.largest - z.mm
    wear = part.smallest - y.mm if plug else part.largest + y.mm
    no_go: Expr = part.largest if plug else part.smallest
    if alpha:
        wear = wear + alpha.mm if plug else wear - alpha.mm
        no_go = no_go - alpha.mm if plug else no_go + alpha.mm
    return _Positions(go, no_go, wear)


def _work_working_gauge(sheet: Sheet, zone: Zone, positions: _Positions, width: Quantity) -> _WorkingGauge:
    plug = zone.part is Part.HOLE
    opening = (
        Msg(
            "We find the plug's sizes. Its GO side must enter a good hole, so it is set from the hole's smallest "
            "size; its NOGO side must not, and is set from the largest."
        )
        if plug
        else Msg(
            "We find the snap's sizes. Its GO side must pass over a good shaft, so it is set from the shaft's largest "
            "size; its NOGO side must not, and is set from the smallest."
        )
    )
    sheet.section(_TITLES[zone.part], opening)
    body = Part.SHAFT if plug else Part.HOLE
    go = _work_side(sheet, "GO", positions.go, width, body, round_up=plug)
    worn = sheet.derive("GO_worn", positions.wear, MM, style=Style.SIZE)
    no_go = _work_side(sheet, "NOGO", positions.no_go, width, body, round_up=not plug)
    sheet.ask(go.largest if plug else go.smallest, worn, no_go.largest if plug else no_go.smallest)
    return _WorkingGauge(go, worn, no_go)


def _work_check_gauges(sheet: Sheet, positions: _Positions, width: Quantity) -> list[_Side]:
    sheet.section(
        Msg("Check gauges"),
        Msg(
            "We find the sizes of the three gauges that check the snap itself: its GO side, its NOGO side and its wear."
        ),
    )
    checks = [
        _work_side(sheet, name, middle, width, Part.SHAFT, round_up=name == "KNOGO")
        for name, middle in (("KGO", positions.go), ("KNOGO", positions.no_go), ("KWEAR", positions.wear))
    ]
    sheet.ask(*(one.largest for one in checks))
    return checks


def _work_side(sheet: Sheet, name: str, middle: Expr, width: Quantity, body: Part, *, round_up: bool) -> _Side:
    """The drawing gives the size with the most metal, and one deviation into the metal."""
    outer = body is Part.SHAFT

    def limit(index: str, formula: Expr, drawn: bool) -> Quantity:
        also = (name,) if drawn else ()
        return sheet.derive(f"{name}_{index}", formula, MM, style=Style.SIZE, slack=_QUARTER_MICROMETRE, also=also)

    largest = limit("max", middle + width.mm / 2, outer)
    smallest = limit("min", middle - width.mm / 2, not outer)
    exact = (largest if outer else smallest).value
    size = exact
    if exact % (2 * _QUARTER_MICROMETRE) == _QUARTER_MICROMETRE:
        size = (exact * 2000).to_integral_value(ROUND_CEILING if round_up else ROUND_FLOOR) / 2000
    deviation = -width.value if outer else width.value
    written = f"{numbers.size(exact)} ({numbers.signed_mm(deviation)})"
    text: Text = (
        written if size == exact else Msg("{size}, rounded {rounded}", size=written, rounded=numbers.size(size))
    )
    rule = Msg("A drawing gives the limit with the most metal, and the whole tolerance into the metal.")
    stated = Msg("The drawing size of {gauge} is {size} mm.", gauge=symbol(name), size=written)
    rounding = Msg("We round it to 0,5 µm, towards the inside of the part's zone: {size} mm.", size=numbers.size(size))
    sheet.write(sentences(sheet.once(rule), stated, "" if size == exact else rounding))
    sheet.tabulate(largest, smallest)
    drawn = Zone(size, body, max(deviation, numbers.ZERO), min(deviation, numbers.ZERO))
    return _Side(name, largest, smallest, drawn, concat(symbol(name), " ", text))


def _summary(zone: Zone, gauge: _WorkingGauge, checks: list[_Side]) -> list[Text]:
    return [
        "",
        Msg("{gauge} for {zone}, mm", gauge=_TITLES[zone.part], zone=zone.designation),
        gauge.go.line,
        concat(gauge.worn.symbol, " ", gauge.worn.number),
        gauge.no_go.line,
        *(one.line for one in checks),
    ]


def _values(gauge: _WorkingGauge, checks: list[_Side]) -> dict[str, Value]:
    values: dict[str, Value] = {"GO_worn": gauge.worn.value}
    for side in (gauge.go, gauge.no_go, *checks):
        key = side.name.replace("K", "K_", 1)
        values |= {f"{key}_max": side.largest.value, f"{key}_min": side.smallest.value}
    return values


def _panel(part: ZoneSteps, gauge: _WorkingGauge, checks: list[_Side], tolerances: _Tolerances) -> Panel:
    zone = part.zone
    z, y, h, alpha = tolerances.shift, tolerances.wear, tolerances.width, tolerances.safety
    go, no_go = gauge.go.band(zone.size), gauge.no_go.band(zone.size)
    go_limit, no_go_limit = (zone.lower, zone.upper) if zone.part is Part.HOLE else (zone.upper, zone.lower)
    inward = 1 if zone.part is Part.HOLE else -1
    wear = (gauge.worn.value - zone.size) * 1000
    beyond = go_limit - inward * y.value
    shifts: list[Span] = [span(z, go_limit, go_limit + inward * z.value)]
    allowances: list[Span] = [span(y, go_limit, beyond)] if y.value else []
    safety: list[Span] = []
    if alpha:
        shifts.append(span(alpha, no_go_limit, no_go_limit - inward * alpha.value))
        safety.append(span(alpha, beyond, wear))
    columns: list[Column] = [
        (part.band(),),
        tuple(allowances),
        tuple(safety),
        tuple(shifts),
        (go, no_go, Band(Msg("wear"), wear, wear)),
        tuple(span(h, side.lower, side.upper, minor=True) for side in (go, no_go)),
        tuple(one.band(zone.size) for one in checks[:2]),
        tuple(one.band(zone.size) for one in checks[2:]),
    ]
    title = join((_TITLES[zone.part], zone.designation), " ")
    return Panel(title, f"Ø{numbers.plain(zone.size)}", tuple(column for column in columns if column))
