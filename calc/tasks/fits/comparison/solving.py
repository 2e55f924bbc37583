"""Which of two fits is tighter, and which is more precise."""

from dataclasses import dataclass

from calc.model.limits import Fit
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Solution
from calc.model.text import Msg, See, Text, both, sentences
from calc.model.units import MM
from calc.tasks.fits.comparison.precision import lesser, scope, work_precision
from calc.tasks.fits.fit.solving import choose_system, gap_lines, values
from calc.working.comparison import on_one_scheme
from calc.working.fit import TYPE_NAMES, FitSteps, designation_title, work_fit


@dataclass(frozen=True)
class ComparisonTask:
    fits: tuple[Fit, Fit]

    def solve(self) -> Solution:
        sheet = Sheet()
        first, second = (self._work(sheet, number, fit) for number, fit in enumerate(self.fits, 1))
        scheme = on_one_scheme(first, second)
        sheet.section(
            Msg("Comparison"),
            Msg(
                "We compare the fits{figure}: the mean clearance or interference shows which is tighter, and the fit "
                "tolerance which varies less.",
                figure=See(scheme),
            ),
        )
        tighter = lesser(first.fit.mean_clearance, second.fit.mean_clearance)
        tightness = self._tightness(tighter, first, second)
        sheet.write(tightness)
        finer, precision = work_precision(sheet, (first, second))
        sheet.write(precision)
        verdicts = tightness, precision
        names = both(*(one.designation for one in self.fits))
        topic = Msg("Comparison of {fits}", fits=names)
        blocks = (
            (designation_title(one.fit.designation, TYPE_NAMES[one.fit.type]), *gap_lines(one), "")
            for one in (first, second)
        )
        return sheet.finish(
            "comparison",
            ";".join(one.designation for one in self.fits),
            title=topic,
            problem=Problem(
                topic,
                Msg(
                    "Work out the fits {fits}, draw them on one scheme, and compare their character and their "
                    "tolerances.",
                    fits=names,
                ),
            ),
            summary=(*(line for block in blocks for line in block), *verdicts),
            values={"fits": [values(first), values(second)], "tighter": tighter, "finer": finer},
            conclusion=sentences(first.conclusion(), second.conclusion(), *verdicts),
            scheme=scheme,
        )

    def _work(self, sheet: Sheet, number: int, fit: Fit) -> FitSteps:
        with sheet.within(scope(number)):
            steps = work_fit(sheet, fit, sheet.given("D", fit.size, MM), drawn=False)
            choose_system(sheet, fit)
        sheet.ask(steps.gaps.first, steps.gaps.second, steps.tolerance)
        sheet.tabulate(*steps.results)
        return steps

    def _name(self, number: int) -> str:
        fit = self.fits[number - 1]
        return fit.name if self.fits[0].size == self.fits[1].size else fit.designation

    def _tightness(self, number: int | None, first: FitSteps, second: FitSteps) -> Text:
        if number is None:
            return Msg("On average they are equally tight: {mean}.", mean=first.gaps.mean.stated)
        own, other = (first, second) if number == 1 else (second, first)
        return Msg(
            "The tighter is {fit}: {own} against {other}.",
            fit=self._name(number),
            own=own.gaps.mean.stated,
            other=other.gaps.mean.stated,
        )
