"""Limit sizes of a metric thread, and the verdict on a measured one."""

from dataclasses import dataclass
from decimal import Decimal

from calc.model import numbers
from calc.model.figures import ThreadProfile, ThreadZone
from calc.model.formula import Expr, Quantity, Style
from calc.model.limits import Part
from calc.model.sheet import Sheet
from calc.model.solution import Solution, Table, Value
from calc.model.text import Msg, Text, concat, join
from calc.model.units import ARC_MINUTE, MM, UM
from calc.standards import sources, threads
from calc.standards.tables import Row

NUT_WORDS, BOLT_WORDS = r"гайк\w|гайці", r"болт\w*|г?винт\w?|шпильк\w"
PART_NAMES = {Part.HOLE: Msg("Nut"), Part.SHAFT: Msg("Bolt")}
_CLASSES = {"fine": Msg("fine class"), "medium": Msg("medium class"), "coarse": Msg("coarse class")}
_NOT_SET = Msg("not specified")


@dataclass(frozen=True)
class ThreadField:
    letter: str
    pitch_grade: str
    crest_grade: str

    def __str__(self) -> str:
        crest = "" if self.crest_grade == self.pitch_grade else self.crest_grade + self.letter
        return self.pitch_grade + self.letter + crest


@dataclass(frozen=True)
class Measurement:
    part: Part
    pitch_diameter: Decimal
    pitch_error: Decimal
    """In µm, over the length of engagement."""
    angle_error: Decimal
    """Of the half angle, in minutes."""


@dataclass(frozen=True)
class _PartSteps:
    zone: ThreadZone
    limits: dict[str, Quantity]
    fundamental: Quantity
    far: Quantity
    """The other deviation of the pitch diameter."""
    lines: list[Text]
    drawn: tuple[Text, Text, Text]


@dataclass(frozen=True)
class ThreadTask:
    diameter: Decimal
    pitch_row: Row
    starts: int
    left_hand: bool
    nut: ThreadField | None
    bolt: ThreadField | None
    length: Decimal | None
    group: str | None
    measurement: Measurement | None

    @property
    def pitch(self) -> Decimal:
        return self.pitch_row.number("pitch_mm")

    @property
    def designation(self) -> str:
        pitch = numbers.plain(self.pitch)
        size = f"M{numbers.plain(self.diameter)}"
        if self.starts > 1:
            size += f"×{numbers.plain(self.pitch * self.starts)}(P{pitch})"
        elif self.pitch_row["kind"] == "fine":
            size += f"×{pitch}"
        fit = "/".join(str(one) for one in (self.nut, self.bolt) if one)
        length = f"-{numbers.plain(self.length)}" if self.length else f"-{self.group}" if self.group else ""
        return f"{size}{'LH' if self.left_hand else ''}-{fit}{length}"

    def solve(self) -> Solution:
        sheet = Sheet()
        sheet.cite(sources.THREADS_TITLE, sources.PITCHES_TITLE, sources.MANUAL_TITLES["nkhti"])
        major = sheet.given("d", self.diameter, MM)
        sheet.section(Msg("Nominal profile"))
        coarse = self.pitch_row["kind"] == "coarse"
        pitch_kind = Msg("coarse pitch") if coarse else Msg("fine pitch")
        pitch = sheet.known("P", self.pitch, MM, join((sources.PITCHES, pitch_kind)))
        if self.pitch_row.unverified():
            sheet.unverified(Msg("that this pitch is standard for this diameter"))
        if self.starts > 1:
            sheet.derive("P_h", pitch * sheet.given("n", self.starts), MM, source=Msg("the lead"))
        middle = _rounded(sheet, "d_2", major - "0.649519" * pitch, "D2")
        minor = _rounded(sheet, "d_1", major - "1.082532" * pitch, "D1")
        height, working = _rounded(sheet, "H", "0.866025" * pitch), _rounded(sheet, "H_1", "0.541266" * pitch)
        sheet.ask(middle, minor)
        group, length_line = self._work_length(sheet)

        nominals = (major, middle, minor)
        parts = {
            part: self._work_part(sheet, part, field, nominals, group)
            for part, field in ((Part.SHAFT, self.bolt), (Part.HOLE, self.nut))
            if field
        }
        values: dict[str, Value] = {one.key: one.value for one in (pitch, middle, minor, height, working)}
        values |= {"group": group, "starts": self.starts, "left_hand": self.left_hand}
        hand = Msg("left-hand") if self.left_hand else ""
        starts = Msg("starts: {count}", count=self.starts) if self.starts > 1 else ""
        summary: list[Text] = [
            join((concat(pitch_kind, " ", pitch.amount), hand, starts)),
            f"d2 = {middle.number}, d1 = {minor.number}",
            length_line,
        ]
        for steps in parts.values():
            values |= {name: one.value for name, one in steps.limits.items()}
            summary += ["", *steps.lines]
        verdicts: list[Text] = []
        if len(parts) == 2:
            nut, bolt = parts[Part.HOLE], parts[Part.SHAFT]
            sheet.section(Msg("Clearance on the pitch diameter"))
            most = sheet.derive("S_max", nut.far - bolt.far, UM)
            least = sheet.derive("S_min", nut.fundamental - bolt.fundamental, UM)
            values |= {"Smax": most.value, "Smin": least.value}
            verdicts.append(
                Msg("Clearance on the pitch diameter: {low} … {high} µm.", low=least.number, high=most.number)
            )
        if self.measurement:
            verdicts.append(_work_measurement(sheet, self.measurement, pitch, parts[self.measurement.part], values))
        sheet.section(Msg("Drawing sizes"))
        names = (Msg("major"), Msg("pitch diameter"), Msg("minor"))
        rows = tuple((name, *(steps.drawn[index] for steps in parts.values())) for index, name in enumerate(names))
        sheet.write(
            Table(
                Msg("Drawing sizes of the thread, mm"), (Msg("Diameter"), *(PART_NAMES[part] for part in parts)), rows
            )
        )
        zones = {part: steps.zone for part, steps in parts.items()}
        return sheet.finish(
            "thread",
            self.designation,
            title=Msg("Thread {designation}", designation=self.designation),
            summary=[*summary, *([""] if verdicts else []), *verdicts],
            values=values,
            conclusion=join(
                (
                    Msg("The limit sizes of the thread {designation} are found.", designation=self.designation),
                    *verdicts,
                ),
                " ",
            ),
            scheme=ThreadProfile(
                Msg("Tolerance zones along the thread profile"),
                self.designation,
                self.pitch,
                (major.value, middle.value, minor.value),
                zones.get(Part.HOLE),
                zones.get(Part.SHAFT),
            ),
        )

    def _work_length(self, sheet: Sheet) -> tuple[str, Text]:
        row = threads.engagement(self.diameter, self.pitch)
        if row is None:
            return self.group or "N", Msg("The table has no lengths of engagement for this size.")
        over, upto = row.number("N_over_mm"), row.number("N_upto_mm")
        group = self.group or "N"
        if self.length:
            sheet.given("l", self.length, MM)
            group = "S" if self.length <= over else "N" if self.length <= upto else "L"
        elif self.group is None:
            sheet.default(Msg("normal length of engagement N"))
        if row.unverified():
            sheet.unverified(Msg("the lengths of engagement"))
        spans = {
            "S": Msg("up to {upto} mm", upto=over),
            "N": Msg("over {over} up to {upto} mm", over=over, upto=upto),
            "L": Msg("over {over} mm", over=upto),
        }
        line = Msg("Engagement {group}: {span}", group=group, span=spans[group])
        sheet.write(line)
        return group, line

    def _work_part(
        self, sheet: Sheet, part: Part, field: ThreadField, nominals: tuple[Quantity, ...], group: str
    ) -> _PartSteps:
        nut = part is Part.HOLE
        letter, near_name, far_name = ("D", "EI", "ES") if nut else ("d", "es", "ei")
        near_limit, far_limit = ("min", "max") if nut else ("max", "min")
        title = concat(PART_NAMES[part], f" {field}")
        sheet.section(title)
        deviation = threads.deviation(self.pitch, field.letter).number("deviation_um")
        origin = Msg("{standard}, fundamental deviation {letter}", standard=sources.THREADS, letter=field.letter)
        near = sheet.known(near_name, deviation, UM, origin, style=Style.DEVIATION)
        grades = {"2": field.pitch_grade, "1" if nut else "": field.crest_grade}
        fars: dict[str, Quantity] = {}
        for index, grade in grades.items():
            name = f"T{letter}{index}"
            row = threads.tolerance(name, self.diameter, self.pitch, grade)
            if row.unverified():
                sheet.unverified(name)
            source = Msg("{standard}, grade {grade}", standard=sources.THREADS, grade=grade)
            width = sheet.known(f"T_{letter}{index}", row.number("tolerance_um"), UM, source)
            fars[index] = sheet.derive(
                f"{far_name}_{letter}{index}",
                near + width if nut else near - width,
                UM,
                style=Style.DEVIATION,
                also=(far_name,),
            )

        limits: dict[str, Quantity] = {}
        lines: list[Text] = [concat(title, ", ", _accuracy(field, group))]
        drawn: list[Text] = []
        for index, nominal in zip(("", "2", "1"), nominals, strict=True):
            name, far = letter + index, fars.get(index)
            first = limits[f"{name}_{near_limit}"] = sheet.derive(
                f"{name}_{near_limit}", nominal + near.mm, MM, style=Style.SIZE
            )
            sheet.ask(first)
            near_text = numbers.signed_mm(near.value)
            if far is None:
                sheet.write(concat(f"{name}{far_limit}: ", _NOT_SET))
                lines.append(f"{name} {'≥' if nut else '≤'} {first.number}")
                pair: list[Text] = [near_text, _NOT_SET]
            else:
                second = limits[f"{name}_{far_limit}"] = sheet.derive(
                    f"{name}_{far_limit}", nominal + far.mm, MM, style=Style.SIZE
                )
                sheet.ask(second)
                low, high = (first, second) if nut else (second, first)
                lines.append(f"{name} = {low.number} … {high.number}")
                pair = [near_text, numbers.signed_mm(far.value)]
            drawn.append(concat(nominal.number, " (", join(pair[::-1] if nut else pair, " / "), ")"))
        crest = fars["1" if nut else ""].value
        zone = ThreadZone(title, near.value, (None, fars["2"].value, crest) if nut else (crest, fars["2"].value, None))
        return _PartSteps(zone, limits, near, fars["2"], lines, (drawn[0], drawn[1], drawn[2]))


def _rounded(sheet: Sheet, name: str, formula: Expr, *also: str) -> Quantity:
    """The tables give these sizes to 0.001 mm, and the deviations are added to those."""
    return sheet.derive(name, formula, MM, style=Style.SIZE, value=numbers.rounded(formula.evaluate(), 3), also=also)


def _accuracy(field: ThreadField, group: str) -> Text:
    classes = threads.accuracy_classes(str(field))
    if group in classes:
        return _CLASSES[classes[group]]
    for other, name in classes.items():
        return Msg("{accuracy} at length {group}", accuracy=_CLASSES[name], group=other)
    return Msg("not in the table of classes")


def _work_measurement(
    sheet: Sheet, measured: Measurement, pitch: Quantity, steps: _PartSteps, values: dict[str, Value]
) -> Text:
    nut = measured.part is Part.HOLE
    letter = "D2" if nut else "d2"
    size = sheet.given(f"{letter}_meas", measured.pitch_diameter, MM)
    pitch_error = sheet.given("ΔP", measured.pitch_error, UM)
    angle_error = sheet.given("Δα/2", measured.angle_error, ARC_MINUTE)
    sheet.section(Msg("Virtual pitch diameter"))
    by_pitch = sheet.derive("f_P", "1.732" * abs(pitch_error), UM, places=1, source="ctg 30° = 1,732")
    why = Msg("4h·(Δα/2) / sin α with h = H/4, for P in mm and the angle in minutes")
    by_angle = sheet.derive("f_α", "0.291" * pitch * abs(angle_error), UM, places=1, source=why, also=("fa",))
    allowance = by_pitch.mm + by_angle.mm
    virtual = sheet.derive(
        f"{letter}_virt", size - allowance if nut else size + allowance, MM, style=Style.SIZE, places=4
    )
    largest, smallest = steps.limits[f"{letter}_max"], steps.limits[f"{letter}_min"]
    screws = virtual.value >= smallest.value if nut else virtual.value <= largest.value
    strong = size.value <= largest.value if nut else size.value >= smallest.value
    verdict = "scrap" if not strong else "good" if screws else "rework"
    values |= {"fP": by_pitch.value, "falpha": by_angle.value, f"{letter}_virtual": virtual.value, "verdict": verdict}
    texts = {
        "good": Msg("{virtual}: the thread is good.", virtual=virtual.stated),
        "rework": Msg(
            "{virtual} is past {limit}: the thread will not screw in.",
            virtual=virtual.stated,
            limit=(smallest if nut else largest).stated,
        ),
        "scrap": Msg(
            "{size} is past {limit}: the thread is too thin, scrap.",
            size=size.stated,
            limit=(largest if nut else smallest).stated,
        ),
    }
    sheet.ask(virtual)
    sheet.choose("verdict", Msg("verdict"), [verdict], texts[verdict])
    sheet.write(texts[verdict])
    return texts[verdict]
