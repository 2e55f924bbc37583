"""For every kind: right values earn everything in any manner of writing, and a changed value earns nothing."""

import re
from decimal import Decimal
from random import Random

import pytest

import calc
from calc.checking.blanks import form
from calc.checking.progress import Progress
from calc.course import practice
from calc.dialogue.answering import examine
from calc.model import numbers
from calc.model.formula import Quantity
from calc.model.units import MM, MPA, PA, UM
from calc.reading.quantities import name_of
from calc.tasks import KINDS
from tests.support import RU, UK

_DRAWS = 2
_BESIDES_THE_DRAWN = {
    "fit": ["Ø40H7/g6", "Ø30H7/js6", "Ø63f7"],
    "gauge": ["калибр 40H7/f7"],
    "thread": ["M16-6g d2=14,5 ΔP=0,02 Δα/2=20'"],
    "chain": ["цепь +100 -40 -59 A0=1 +0,6 0"],
}


class Sheet:
    """A task's answers as scope, symbol, name and value, in the order of its form."""

    def __init__(self, solution, tr, changed=None):
        by_key = {one.key: one for one in solution.answers()}
        self.solution, self.tr, self.changed = solution, tr, changed
        self.answers = [by_key[key] for key in solution.form]

    def value(self, answer, unit=None):
        if not isinstance(answer, Quantity):
            return self.tr.plain(answer.shown)
        right = numbers.parse(answer.number)
        # Past every rounding, and onto no other value of the task.
        value = right * Decimal("1.37") + Decimal("3.3") if answer.key == self.changed else right
        return numbers.plain(answer.unit.convert(value, unit or answer.unit))

    def lines(self, write):
        """`write` words a number; a choice is always written as the form has it."""
        last_scope = ""
        for answer in self.answers:
            scope, label = map(self.tr.plain, self.solution.label_of(answer))
            line = write(label, answer) if isinstance(answer, Quantity) else f"{label} {self.value(answer)}"
            yield f"{scope}: {line}" if scope != last_scope else line
            last_scope = scope

    def equations(self):
        return self.lines(lambda label, answer: f"{label} = {self.value(answer)}")


def filled_form(sheet):
    values = iter(sheet.answers)
    return re.sub("=", lambda _: f"={sheet.value(next(values))}", sheet.tr.plain(form(sheet.solution)))


def in_words(sheet):
    def write(label, answer):
        name = sheet.tr.plain(name_of(sheet.solution.kind, answer))
        return f"{name} {sheet.value(answer)} {sheet.tr.plain(answer.unit.label)}".strip()

    return ", ".join(sheet.lines(write))


def in_other_units(sheet):
    def write(label, answer):
        unit = {UM: MM, MPA: PA}.get(answer.unit, answer.unit)
        return f"{label}={sheet.value(answer, unit).replace(',', '.')}"

    return " ".join(sheet.lines(write))


def with_formulas(sheet):
    return "\n".join(sheet.lines(lambda label, answer: f"{label} = a + 2·b = 17 − (−4)/2 = {sheet.value(answer)}"))


MANNERS = {
    "form": filled_form,
    "brackets": lambda sheet: "\n".join(f"{number}) {line}" for number, line in enumerate(sheet.equations(), 1)),
    "dots": lambda sheet: "\n".join(f"{number}. {line}" for number, line in enumerate(sheet.equations(), 1)),
    "spaced": lambda sheet: re.sub("(?<=[^ ])(max|min)", r" \1", " ".join(sheet.equations())),
    "capitalised": lambda sheet: "\n".join(line.capitalize() for line in sheet.equations()),
    "small": lambda sheet: " ".join(sheet.equations()).lower(),
    "dashes": lambda sheet: ", ".join(sheet.equations()).replace(" = ", " — "),
    "no sign": lambda sheet: "; ".join(sheet.equations()).replace(" = ", " "),
    "words": in_words,
    "formulas": with_formulas,
    "units": in_other_units,
    "bare": lambda sheet: " ".join(map(sheet.value, sheet.answers)),
}


def tasks_of(kind):
    chance = Random(kind.name)
    drawn = [practice.draw(kind.name, RU.plain(kind.example), chance)[0] for _ in range(_DRAWS)]
    return [
        (task, calc.solve(task)) for task in (RU.plain(kind.example), *drawn, *_BESIDES_THE_DRAWN.get(kind.name, ()))
    ]


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_right_values_earn_everything_and_a_changed_one_nothing(kind):
    chance = Random(kind.name)
    for task, solution in tasks_of(kind):
        for name, manner in MANNERS.items():
            tr = chance.choice((RU, UK))
            reply = manner(Sheet(solution, tr))
            review = calc.check(task, reply)
            assert (review.mistakes, review.doubts, review.added_to(Progress()).finished) == ([], (), True), (
                task,
                reply,
            )
            if not (keys := [one.key for one in solution.answers() if isinstance(one, Quantity)]):
                continue
            changed = chance.choice(keys)
            reply = manner(Sheet(solution, tr, changed))
            assert changed not in calc.check(task, reply).added_to(Progress()).right, (name, task, reply)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_one_value_at_a_time_needs_only_the_number(kind):
    for task, solution in tasks_of(kind)[:2]:
        sheet, progress = Sheet(solution, UK), Progress()
        for answer in sheet.answers:
            if isinstance(answer, Quantity):
                wrong = examine(
                    task, Sheet(solution, UK, answer.key).value(answer), calc.Options(), progress, answer.key
                )
                assert [mark.key for mark in wrong.mistakes] == [answer.key], task
            progress = examine(task, sheet.value(answer), calc.Options(), progress, answer.key).added_to(progress)
        assert progress.finished, task


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_any_value_of_the_working_is_marked_under_its_own_name(kind):
    task, chance = RU.plain(kind.example), Random(kind.name)
    solution = calc.solve(task)
    worked = [one for one in solution.quantities().values() if one not in solution.given]
    for _ in range(4):
        sheet = Sheet(solution, chance.choice((RU, UK)))
        sheet.answers = sorted(chance.sample(worked, min(len(worked), 3)), key=lambda one: bool(one.scope))
        review = calc.check(task, reply := " ".join(sheet.equations()))
        assert [(mark.key, mark.right) for mark in review.marks] == [(one.key, True) for one in sheet.answers], reply
