"""Temperatures that a statement gives, for the tasks that have no slot for one."""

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
