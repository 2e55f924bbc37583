"""An oil's grade and its temperature."""

import re
from decimal import Decimal
from typing import Any

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.joint.temperatures import TEMPERATURE, Celsius
from calc.fields.slots import Need, Phrase, Slot, keyword
from calc.model.text import Msg
from calc.reading.statement import Amount, Item

_RATED_AT = 50
_NUMBER = r"(?P<number>[0-9]{1,3})(?![0-9]|[.,][0-9])(?P<suffix>[^\W\d]{0,2})(?![\w=])"
_GRADES = {
    "И-": re.compile(
        rf"(?:(?<![\w-])[ИІ](?P<series>[А-Я]{{0,2}}|-Г-А)\s?-?\s?"
        rf"|(?i:[иі]ндустр[иі]ал\w+(?: (?:масл|олив)\w+)?|(?:масл|олив)\w+ [иі]-?)\s?){_NUMBER}"
    ),
    "Т": re.compile(
        rf"(?:(?<![\w-])[ТT](?P<series>п?)-?|(?i:турб[иі]нн\w+(?: (?:масл|олив)\w+)?|(?:масл|олив)\w+ т-?)\s?){_NUMBER}"
    ),
}
_PHRASE = Phrase(
    "oil",
    Msg("the oil"),
    Msg("I need the oil: its grade, such as И-30 or Т22, or its viscosity, such as μ=0,03. Send it in reply."),
    keyword("oil") + " {}",
    Need.REQUIRED,
    ("И-20", "И-30", "И-45", "Т22"),
)


def _grade(form: Form, *, bare: bool = False) -> tuple[str, Item] | None:
    """«Масло И-20», «индустриальное 20», «олива Т22». With no word of oil before it, «И-20» may be a student group."""
    statement = form.statement
    for prefix, pattern in _GRADES.items():
        for found in statement.find(pattern):
            items = statement.touching(*found.span())
            if bare or any("oil" in one.concepts for one in (*statement.before(items[0], 3), *items)):
                name = f"{prefix}{found['series'] or ''}{found['number']}{found['suffix']}"
                return name, Item(items[0].start, items[-1].end, found[0], items[0].place)
    return None


class _Oil(Field[str]):
    """To be read before the slots, as its number may have fallen into one."""

    @property
    def slots(self) -> tuple[Phrase, ...]:
        return (_PHRASE,)

    def read(self, form: Form, given: Given, *, bare: bool = False) -> str | None:
        if grade := _grade(form, bare=bare):
            form.take_text(*grade[1].span)
        return grade and grade[0]

    def write(self, value: str) -> str:
        return _PHRASE.write(value)

    def replaces(self, other: Field[Any]) -> bool:
        return getattr(other, "name", "").endswith("viscosity")

    def amended(self, old: str | None, form: Form, given: Given) -> str | None:
        return _PHRASE.write(self.read(form, given, bare=True)) or None


class Viscosity(Slot):
    def read(self, form: Form, given: Given) -> Decimal | None:
        """It is that «при рабочей температуре», which then needs no value."""
        if form.has(self):
            form.word("temperature")
        return form.number(self)


def deciding_grade(form: Form) -> list[Item]:
    """Beside a viscosity, the grade is said in passing."""
    grade = _grade(form)
    return [grade[1]] if grade and not _gives_viscosity(form) else []


def _gives_viscosity(form: Form) -> bool:
    return any("viscosity" in one.likeliest for one in form.statement.all(Amount))


class _OilTemperature(Celsius):
    def several(self, form: Form) -> list[Amount]:
        """«Вязкость при 50 °C …, рабочая температура 70 °C»."""
        found = super().amounts(form)
        return found if len({one.value for one in found}) > 1 else []

    def amounts(self, form: Form) -> list[Amount]:
        """Of two, one is that at which the viscosity is listed. There is no rule for any other than 50 °C."""
        rated = [one for one in self.several(form) if one.value == _RATED_AT]
        if self.several(form) and not rated and _gives_viscosity(form):
            return []
        form.take(*rated)
        return [one for one in super().amounts(form) if one not in rated]


OIL = _Oil()
OIL_TEMPERATURE = _OilTemperature(**vars(TEMPERATURE))
