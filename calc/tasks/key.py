"""A joint with a parallel key by ГОСТ 23360-78 (МНАУ work 11)."""

import re
from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.figures import Column, KeySketch, Panel, ZoneScheme
from calc.model.formula import Quantity
from calc.model.limits import Edition, Zone
from calc.model.sheet import Sheet
from calc.model.solution import Scope, Solution, Table
from calc.model.text import Msg, Text, concat, join
from calc.model.units import MM
from calc.notation.assignments import NUMBER
from calc.notation.designation import read_fit_name
from calc.notation.scanner import Parameter, Scanner
from calc.standards import fits, iso286, sources
from calc.standards.tables import Row, in_step, table
from calc.tasks.kind import Kind
from calc.working.fit import HUB_VIEW_CAPTIONS, FitSteps, work_fit, work_pair
from calc.working.zone import band, deviations_line, work_zone

_KEY = r"шпонк\w*|шпоно[чк]\w*"
_DIAMETER = Parameter(
    ("d",), MM, Msg("the shaft diameter"), r"Ø|ф|d(?=[0-9])|д[иі]аметр\w*(?: вал[ау])?|вал[ау]?(?= [0-9])"
)
_LENGTH = Parameter(("l",), MM, Msg("the key length"), r"длин\w+|довжин\w+")
_JOINT_WORDS = {"free": r"свободн\w+|вільн\w+", "normal": r"норм(?:альн\w+|\.)?", "tight": r"плотн\w+|щільн\w+"}
_JOINTS = {
    "free": (Msg("free joint"), "H9", "D10"),
    "normal": (Msg("normal joint"), "N9", "JS9"),
    "tight": (Msg("tight joint"), "P9", "P9"),
}
_SHAFT_SLOT = Scope("shaft_slot", Msg("shaft slot"), r"паз\w? (?:на )?вал\w*")
_HUB_SLOT = Scope("hub_slot", Msg("hub slot"), r"паз\w? (?:[ву] |во )?(?:втулк|втулц|ступиц|маточин)\w")
_LENGTH_SCOPE = Scope("length", Msg("length"), r"длин\w|довжин\w")
_SEAT = Scope("seat", Msg("hub seat"), r"посадк\w втулки|д[иі]аметр\w?")
_WIDTH = Scope("key", Msg("key"), r"шпонк\w")


@dataclass(frozen=True)
class KeyTask:
    diameter: Decimal
    length: Decimal | None
    joint: str | None
    seat: str | None
    edition: Edition

    def solve(self) -> Solution:
        sheet, row = Sheet(), _row(self.diameter)
        diameter = sheet.given("d", self.diameter, MM)
        sheet.cite(sources.KEYS_TITLE, sources.MANUAL_TITLES["mnau"])
        joint_name, shaft_field, hub_field = _JOINTS[self.joint or "normal"]
        if self.joint is None:
            sheet.default(joint_name)
        sheet.section(Msg("Sizes of the key and slots"))
        source = join((sources.KEYS, row.step))
        b, h, t1, t2 = (
            sheet.known(name, row.number(column), MM, source)
            for name, column in (("b", "b_mm"), ("h", "h_mm"), ("t_1", "t1_shaft_mm"), ("t_2", "t2_hub_mm"))
        )
        length = self._work_length(sheet, row, diameter)
        sheet.ask(b, h, t1, t2)

        with sheet.within(_WIDTH):
            sheet.section(Msg("Key width {zone}", zone=f"{b.number}h9"))
            key = work_zone(sheet, self._zone(b, "h9"), b, "B")
        slots: list[FitSteps] = []
        for scope, title, field in (
            (_SHAFT_SLOT, Msg("Shaft slot"), shaft_field),
            (_HUB_SLOT, Msg("Hub slot"), hub_field),
        ):
            with sheet.within(scope):
                sheet.section(concat(title, " ", b.number, field))
                slots.append(work_pair(sheet, work_zone(sheet, self._zone(b, field), b, "B"), key, title))
                sheet.ask(slots[-1].gaps.first, slots[-1].gaps.second)
        shaft_slot, hub_slot = slots
        with sheet.within(_LENGTH_SCOPE):
            sheet.section(Msg("Slot length H15 and key length h14"))
            slot, bar = (work_zone(sheet, self._zone(length, field), length, "L") for field in ("H15", "h14"))
            lengthwise = work_pair(sheet, slot, bar, Msg("Along the length"))
        if self.seat is None:
            sheet.default(Msg("hub on the shaft H7/k6"))
        with sheet.within(_SEAT):
            seat = work_fit(sheet, fits.named(self.diameter, self.seat or "H7/k6", self.edition), diameter)

        height = self._zone(h, "h9" if h.value <= 6 else "h11")
        depths = self._zone(t1, "H12"), self._zone(t2, "H12")
        sheet.section(Msg("Height and depths"))
        sheet.write(_other_sizes(row, height, depths))
        doubtful = [name for name, column in (("t1", "status_t1"), ("l", "status_l")) if row.unverified(column)]
        remarks: list[Text] = [*doubtful, Msg("the GOST deviation of t1") if row.unverified("status_t1_dev") else ""]
        if any(remarks):
            sheet.unverified(join(remarks))

        size = f"{b.number}×{h.number}×{length.number}"
        columns: tuple[Column, ...] = (
            (band(shaft_slot.fit.hole),),
            *((one,) for one in shaft_slot.gap_spans[::2]),
            (band(key.zone),),
            *((one,) for one in hub_slot.gap_spans[::2]),
            (band(hub_slot.fit.hole),),
        )
        return sheet.finish(
            "key",
            f"{size} {shaft_field} {hub_field} {seat.fit.designation}",
            title=Msg("Key {size} · {joint}", size=size, joint=joint_name),
            heading=Msg("Key for Ø{diameter} · {joint}", diameter=self.diameter, joint=joint_name),
            summary=(
                join((diameter.stated, t1.stated, t2.stated)),
                deviations_line(Msg("Key"), key.zone),
                "",
                deviations_line(Msg("Shaft slot"), shaft_slot.fit.hole),
                shaft_slot.gaps.line,
                deviations_line(Msg("Hub slot"), hub_slot.fit.hole),
                hub_slot.gaps.line,
                "",
                concat(Msg("Along the length"), f" {length.number}H15/h14"),
                lengthwise.gaps.line,
            ),
            values={
                **{one.key: one.value for one in (b, h, t1, t2)},
                "l": length.value,
                "shaft_slot": shaft_slot.values,
                "hub_slot": hub_slot.values,
                "length": lengthwise.values,
                "seat": seat.values,
            },
            conclusion=Msg(
                "The shaft Ø{diameter} takes the key {size}, with the fits {shaft} in the shaft slot and {hub} in "
                "the hub slot.",
                diameter=self.diameter,
                size=size,
                shaft=b.number + shaft_slot.fit.name,
                hub=b.number + hub_slot.fit.name,
            ),
            scheme=ZoneScheme(
                Msg("Tolerance zones of the key and slots"),
                (Panel(Msg("shaft slot – key – hub slot"), f"b = {b.number}", columns),),
            ),
            sketches=[
                KeySketch(caption, view, seat.fit, shaft_slot.fit, hub_slot.fit, height, *depths)
                for view, caption in HUB_VIEW_CAPTIONS.items()
            ],
        )

    def _zone(self, size: Quantity, field: str) -> Zone:
        return iso286.zone(size.value, field, self.edition)

    def _work_length(self, sheet: Sheet, row: Row, diameter: Quantity) -> Quantity:
        shortest, longest = row.number("l_min_mm"), row.number("l_max_mm")
        series = [one.number("l_mm") for one in table("standards/key_lengths")]
        series = [one for one in series if shortest <= one <= longest]
        if self.length is not None:
            if self.length not in series:
                sheet.warn(
                    Msg(
                        "l = {length} mm is not a standard length of this key ({shortest} to {longest} mm); "
                        "the nearest is {nearest} mm.",
                        length=self.length,
                        shortest=shortest,
                        longest=longest,
                        nearest=_nearest(series, self.length),
                    )
                )
            return sheet.given("l", self.length, MM)
        wanted = sheet.derive("l_calc", "1.5" * diameter, MM)
        length = sheet.known("l", _nearest(series, wanted.value), MM, Msg("the nearest standard length"))
        sheet.default(Msg("{length}, the standard length nearest 1,5·d", length=length.stated))
        return length


def _nearest(series: list[Decimal], length: Decimal) -> Decimal:
    return min(series, key=lambda one: abs(one - length))


def _row(diameter: Decimal) -> Row:
    rows = table("standards/keys")
    # The first step alone includes its lower edge.
    row = rows[0] if diameter == rows[0].number("over_mm") else in_step(rows, diameter)
    if row is None:
        raise Refusal(Msg("GOST 23360-78 gives keys for shafts from 6 to 500 mm."))
    return row


def _other_sizes(row: Row, height: Zone, depths: tuple[Zone, Zone]) -> Table:
    def size(zone: Zone) -> str:
        return f"{numbers.plain(zone.size)}{zone.name} {zone.deviations}"

    by_standard = (numbers.signed(row.number(column)) for column in ("t1_upper_dev_mm", "t2_upper_dev_mm"))
    return Table(
        Msg("Sizes that do not mate, mm"),
        (Msg("Size"), Msg("By the manual"), Msg("By GOST 23360")),
        (
            ("h", size(height), height.name),
            *((name, size(zone), own) for name, zone, own in zip(("t1", "t2"), depths, by_standard, strict=True)),
        ),
    )


def _read(scanner: Scanner) -> KeyTask:
    scanner.word(_KEY)
    scanner.words(r"призматич\w+|вид")
    joint = scanner.option(_JOINT_WORDS)
    length = scanner.number(_LENGTH)
    diameter = scanner.number(_DIAMETER)
    if diameter is None and (bare := re.search(rf"(?<![\w.,*]){NUMBER}(?! ?[*xх] ?[0-9])", scanner.free)):
        scanner.take(*bare.span())
        diameter = numbers.parse(bare[0])
    diameter = scanner.require(_DIAMETER, diameter)
    _row(diameter)
    return KeyTask(diameter, length, joint, read_fit_name(scanner, diameter), scanner.options.edition)


KIND = Kind("key", Msg("Parallel key"), Msg("key d=32 l=100 normal"), lambda scanner: scanner.peek(_KEY), _read)
