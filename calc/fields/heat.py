"""Temperatures that a statement gives, for the tasks that have no slot for one."""

from calc.fields.form import Form
from calc.model.units import CELSIUS, DEGREE
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Statement

NORMAL = 20


def is_temperature(amount: Amount) -> bool:
    """Plain degrees that nothing else names are one too: «при 90 градусах»."""
    if amount.unit == DEGREE:
        return "temperature" in amount.naming.context or not (amount.naming.nouns or amount.naming.symbol)
    return amount.unit.dimension == CELSIUS.dimension if amount.unit else "temperature" in amount.likeliest


def names_unlike_metal(statement: Statement) -> bool:
    """One that does not expand as steel does."""
    grades = (one.text.upper() for one in statement.designations(Sort.MATERIAL))
    return bool(statement.concepts & {"iron", "other_metal"}) or any(one.startswith(("БР", "СЧ")) for one in grades)


def doubt_heat(form: Form) -> None:
    """Heat moves the sizes of unlike metals apart, which a method that works at 20 °C cannot show."""
    if names_unlike_metal(form.statement):
        form.doubted += (one for one in form.free(Amount) if is_temperature(one) and one.value != NORMAL)
