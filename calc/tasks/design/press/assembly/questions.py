"""Whether a statement asks for the pressing force or for the heating temperature."""

from calc.fields.form import Form
from calc.model.units import DEGREE
from calc.reading.statement import Amount, Statement, Term, Tolerance
from calc.reading.vocabulary import vocabulary

_SIZES = frozenset({"diameter", "hub_diameter", "shaft_bore", "length", "most_interference"})


def asks_for_force(statement: Statement) -> bool:
    return bool(force_questions(statement))


def force_questions(statement: Statement) -> list[Term]:
    """«Усилие запрессовки», «какое усилие нужно, чтобы запрессовать»."""
    words = [*statement.named("pressing")]
    if "to_press" in statement.concepts:
        words += (one for one in statement.named("load") if one.asked)
    return [one for one in words if not (one.negated or _has_value(statement, one))]


def asks_for_heating(statement: Statement) -> bool:
    """«Температура нагрева», «до какой температуры нагреть»; but not a temperature that is given."""
    return "heated" in statement.concepts and any(
        (one.asked or not statement.asks or "heating" in one.concepts)
        and not (one.negated or _has_value(statement, one))
        for one in statement.named("thermal")
    )


def _has_value(statement: Statement, word: Term) -> bool:
    """The number in «температура нагрева D=40» or «усилие запрессовки 60H7/s6» is a size."""
    value = next((one for one in statement.after(word, 8) if isinstance(one, Amount)), None)
    if value is None or value.place.clause != word.place.clause:
        return word.names_value
    is_size = bool(vocabulary().symbol(value.naming.symbol)[0] & _SIZES) or any(
        one.size is value for one in statement.all(Tolerance)
    )
    return value.unit == DEGREE or (word.names_value and not is_size)


def doubt_other_temperatures(form: Form) -> None:
    """Of temperatures, only the hub's heating is found."""
    statement = form.statement
    if not asks_for_heating(statement):
        form.doubted += (one for one in statement.named("thermal") if one.asked and not one.names_value)
    elif "cooled" in statement.concepts:
        form.doubted += statement.named("cooled")
