"""Reading an oil: its grade or its viscosity, and its working temperature."""

import re
from dataclasses import dataclass, replace

from calc.fields.form import Form, Rivals
from calc.fields.heat import is_temperature
from calc.fields.joint import TEMPERATURE, in_celsius
from calc.fields.slots import Need, Phrase, Slot, notation
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg, join
from calc.model.units import PA_S
from calc.reading.statement import Amount, Item, Statement
from calc.reading.vocabulary import keyword
from calc.standards import plain_bearings
from calc.tasks.design.journal import reading as journal
from calc.tasks.design.journal.hydrodynamic.duty import RATED_AT, Oil

OIL = Phrase(
    "oil",
    Msg("the oil"),
    Msg("I need the oil: its grade, such as И-30 or Т22, or its viscosity, such as μ=0,03. Send it in reply."),
    keyword("oil") + " {}",
    Need.REQUIRED,
    ("И-20", "И-30", "И-45", "Т22"),
)
VISCOSITY = replace(journal.VISCOSITY, need=Need.OPTIONAL)
RATED = Slot("reference_viscosity", "μ50", Msg("the viscosity at 50 °C"), PA_S)
EXPONENT = Slot("viscosity_exponent", "mμ", Msg("the exponent of the viscosity's fall with heat"), weight=0)
_STEEPEST = 5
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


@dataclass(frozen=True)
class Grade:
    name: str
    text: str
    items: tuple[Item, ...]


def named_grade(statement: Statement) -> Grade | None:
    """«Масло И-20», «индустриальное 20», «олива Т22». With no word of oil before it, «И-20» may be a student group."""
    for prefix, pattern in _GRADES.items():
        for found in pattern.finditer(statement.text):
            items = tuple(statement.touching(*found.span()))
            if items and any("oil" in one.concepts for one in (*statement.before(items[0], 3), *items)):
                return Grade(f"{prefix}{found['series'] or ''}{found['number']}{found['suffix']}", found[0], items)
    return None


def take_grade(form: Form) -> Grade | None:
    """Before the slots are read, as its number may have fallen into one."""
    grade = named_grade(form.statement)
    if grade:
        form.release(*(one for one in grade.items if isinstance(one, Amount)))
        form.take(*grade.items)
    return grade


def read_oil(form: Form, grade: Grade | None) -> Oil:
    viscosity, rated = form.number(VISCOSITY), form.number(RATED)
    heat = oil_temperatures(form)
    listed_at = [one for one in heat if one.value == RATED_AT]
    if len({one.value for one in heat}) == 2 and listed_at:
        # «Вязкость при 50 °C …, рабочая температура 70 °C».
        form.take(*listed_at)
        heat = [one for one in heat if one not in listed_at]
        viscosity, rated = (None, viscosity) if rated is None else (viscosity, rated)
    if viscosity is not None:
        journal.take_temperature_of_viscosity(form, heat)
        return Oil(viscosity)
    if rated is None:
        journal.doubt_kinematic(form)
    if len({one.value for one in heat}) > 1:
        raise Rivals(Msg("{name} is given twice with different values.", name="t"), ([one] for one in heat))
    temperature = next((in_celsius(form, one, 10, 150) for one in heat), None)
    exponent = form.number(EXPONENT) if temperature not in (None, RATED_AT) else None
    if exponent and exponent > _STEEPEST:
        raise Refusal(Msg("The value of {name} is out of all proportion: check it and its unit.", name=EXPONENT.symbol))
    return Oil(None, rated, "" if rated else _listed(grade), temperature, exponent)


def oil_temperatures(form: Form) -> list[Amount]:
    return [*form.filled[TEMPERATURE], *filter(is_temperature, form.free(Amount))]


def _listed(grade: Grade | None) -> str:
    if grade is None:
        raise OIL.missing()
    if grade.name not in plain_bearings.oils():
        reason = Msg(
            "I have no viscosity for «{oil}»: my table has only the old grades {list}, which are other oils than "
            "И-20А and its like. Send the viscosity at 50 °C in reply, in Pa·s.",
            oil=grade.text,
            list=join(plain_bearings.oils()),
        )
        raise MissingDatum(reason, RATED.template)
    return grade.name


def write_oil(oil: Oil) -> str:
    return notation(
        VISCOSITY.write(oil.viscosity),
        RATED.write(oil.rated_viscosity),
        OIL.write(oil.grade),
        TEMPERATURE.write(oil.temperature, "°C"),
        EXPONENT.write(oil.exponent),
    )
