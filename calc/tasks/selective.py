"""Selective assembly: both zones cut into groups (МНАУ work 9)."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.figures import Panel, ZoneScheme
from calc.model.formula import Expr, Quantity, Style
from calc.model.limits import Fit, Part
from calc.model.sheet import Sheet
from calc.model.solution import Scope, Solution, Table
from calc.model.text import Msg, Text, concat
from calc.model.units import MM, NONE, UM
from calc.notation.designation import read_designation
from calc.notation.scanner import Parameter, Scanner
from calc.standards import sources
from calc.tasks.fit import describe
from calc.tasks.kind import Kind
from calc.working.fit import TYPE_NAMES, Gaps, fit_values, work_fit, work_gaps
from calc.working.zone import HALF_MICROMETRE, PART_NAMES, ZoneSteps, band, deviations_line, span

MAX_GROUPS = 10
_WORDS = r"селективн\w+|сборк\w|збір\w+|збиранн\w|складанн\w"
_GROUP_WORD = r"групп?(?:[аыуиіе]|ами)?"
_COUNTED = rf"(?<![\w.,+-])([0-9]{{1,4}}) ?(?:размерны[ех] |розмірн\w+ )?{_GROUP_WORD}"
_GROUPS = Parameter(("n",), NONE, Msg("the number of groups"), r"групп?(?= )", may_be_zero=True, strict_case=True)
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


@dataclass(frozen=True)
class SelectiveTask:
    fit: Fit
    groups: int

    def solve(self) -> Solution:
        fit, sheet = self.fit, Sheet()
        nominal = sheet.given("D", fit.size, MM)
        count = sheet.given("n", self.groups)
        whole = work_fit(sheet, fit, nominal)
        sheet.cite(sources.MANUAL_TITLES["mnau"])
        sheet.section(Msg("Group tolerances"))
        exact = not any(zone.tolerance * 100 % self.groups for zone in (fit.hole, fit.shaft))
        places = None if exact else 2

        def share(name: str, formula: Expr) -> Quantity:
            return sheet.derive(name, formula, UM, places=places, slack=numbers.ZERO if exact else HALF_MICROMETRE)

        hole_share = share("TD_gr", whole.hole.tolerance / count)
        shaft_share = share("Td_gr", whole.shaft.tolerance / count)
        share("T_gr", hole_share + shaft_share)
        sheet.ask(hole_share, shaft_share)
        if fit.hole.tolerance != fit.shaft.tolerance:
            sheet.remark(Msg("TD ≠ Td, so the groups differ: the manual's short formulas do not hold here."))
        groups: list[tuple[ZoneSteps, ZoneSteps, Gaps]] = []
        for number in range(1, self.groups + 1):
            label = Msg("group {number}", number=number)
            names = rf"(?:{_GROUP_WORD}|гр\.?) ?(?:{number}|{_ROMAN[number - 1]})(?![0-9])"
            with sheet.within(Scope(str(number), label, names)):
                sheet.section(Msg("Group {number}", number=number))
                hole = _work_group(sheet, whole.hole, hole_share, nominal, number, self.groups, places)
                shaft = _work_group(sheet, whole.shaft, shaft_share, nominal, number, self.groups, places)
                groups.append((hole, shaft, work_gaps(sheet, hole, shaft, places)))
        sheet.ask(groups[0][2].first, groups[0][2].second)
        sheet.section(Msg("Sorting card"))
        sheet.write(
            Table(
                Msg("Limit sizes by group, mm"),
                (Msg("Group"), PART_NAMES[Part.HOLE], PART_NAMES[Part.SHAFT]),
                tuple(
                    (str(number), *(f"{one.smallest.number} … {one.largest.number}" for one in (hole, shaft)))
                    for number, (hole, shaft, _) in enumerate(groups, 1)
                ),
            )
        )
        lines: list[Text] = [
            concat(Msg("Group {number}", number=number), ": ", group[2].line) for number, group in enumerate(groups, 1)
        ]
        if fit.hole.tolerance == fit.shaft.tolerance:
            lines = [Msg("In each group:"), groups[0][2].line]
        hole, shaft, gaps = groups[0]
        first_group = replace(whole, fit=Fit(hole.zone, shaft.zone), gaps=gaps).gap_spans
        columns = (
            (span(hole_share, hole.zone.lower, hole.zone.upper),),
            (band(fit.hole, self.groups),),
            (first_group[0],),
            (first_group[2],),
            (band(fit.shaft, self.groups),),
            (span(shaft_share, shaft.zone.lower, shaft.zone.upper),),
        )
        subject = f"{fit.designation}, n = {self.groups}"
        return sheet.finish(
            "selective",
            subject,
            title=Msg("Selective assembly {designation}", designation=subject),
            summary=(
                concat(TYPE_NAMES[fit.type], ", ", describe(fit)),
                "",
                *(deviations_line(PART_NAMES[zone.part], zone) for zone in (fit.hole, fit.shaft)),
                whole.gaps.line,
                "",
                concat(hole_share.stated, ", ", shaft_share.stated),
                *lines,
            ),
            values={**whole.values, "n": self.groups, "groups": [fit_values(*group) for group in groups]},
            conclusion=Msg(
                "Sorting into groups (n = {count}) narrows the fit tolerance from {whole} to {group} µm.",
                count=self.groups,
                whole=fit.tolerance,
                group=numbers.rounded(fit.tolerance / self.groups, 2),
            ),
            scheme=ZoneScheme(
                Msg("Tolerance zones cut into groups"),
                (
                    Panel(
                        Msg("{designation}; dimensions of group 1", designation=subject),
                        f"Ø{numbers.plain(fit.size)}",
                        columns,
                    ),
                ),
            ),
        )


def _work_group(
    sheet: Sheet, whole: ZoneSteps, share: Quantity, nominal: Quantity, number: int, count: int, places: int | None
) -> ZoneSteps:
    def deviation(like: Quantity, shares: int) -> Quantity:
        formula: Expr = whole.lower + (shares * share if shares > 1 else share) if shares else whole.lower
        # Dividing last keeps 3 × (10/3) exactly 10, and with it the type of a borderline group.
        value = numbers.rounded(whole.lower.value + whole.zone.tolerance * shares / count, 12)
        slack = HALF_MICROMETRE if places else numbers.ZERO
        return sheet.derive(
            f"{like.name}_gr",
            formula,
            UM,
            style=Style.DEVIATION,
            places=places,
            slack=slack,
            value=value,
            also=(like.name,),
        )

    def size(like: Quantity, limit: Quantity) -> Quantity:
        return sheet.derive(like.name, nominal + limit.mm, MM, style=Style.SIZE, places=places and places + 3)

    upper, lower = deviation(whole.upper, number), deviation(whole.lower, number - 1)
    zone = replace(whole.zone, upper=upper.value, lower=lower.value, field=None)
    return ZoneSteps(zone, upper, lower, share, size(whole.largest, upper), size(whole.smallest, lower))


def _read(scanner: Scanner) -> SelectiveTask:
    scanner.words(_WORDS)
    # With n= given, «группа 1» opens an answer.
    counted = None if scanner.named("n", strict_case=True) else scanner.word(_COUNTED)
    parameter = replace(_GROUPS, words="") if counted or scanner.named("n", strict_case=True) else _GROUPS
    count = Decimal(counted[1]) if counted else scanner.number(parameter)
    scanner.hide(rf"(?:{_GROUP_WORD}|гр\.?) ?(?:[0-9]{{1,2}}|[IVX]{{1,4}})(?!\w)")
    fit = read_designation(scanner, wide_k=True).fit
    if fit is None:
        raise MissingDatum(Msg("Selective assembly needs both fields, such as H7/m7. Send the other in reply."))
    count = scanner.require(_GROUPS, count)
    if count != int(count) or not 2 <= count <= MAX_GROUPS:
        raise Refusal(
            Msg("The number of groups is a whole number from 2 to {limit}: one group is no sorting.", limit=MAX_GROUPS)
        )
    return SelectiveTask(fit, int(count))


def _recognises(scanner: Scanner) -> object:
    counted = scanner.peek(rf"{_COUNTED}|групп? [0-9]") and re.search(r"[0-9] ?[^\W\d]{1,2}[0-9]|\(", scanner.free)
    return scanner.named("n", strict_case=True) or counted or scanner.peek(r"селективн\w+")


KIND = Kind("selective", Msg("Selective assembly"), Msg("Ø84U8/h8 n=3"), _recognises, _read)
