"""Reading the probabilities and the systematic errors that come with the readings."""

import re
from decimal import Decimal

from calc.fields.form import Form
from calc.fields.slots import Need, Slot
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.model.units import NONE, PERCENT, Unit
from calc.reading.statement import Amount
from calc.tasks.inspection.sample.units import unit_from

_CONVERTIBLE = ("length", "force", "pressure", "torque", "angle")
_PROBABILITIES = Decimal("0.8"), Decimal("0.999")
_MOST_TERMS = 6
CONFIDENCE = Slot("confidence", "P", Msg("the confidence level"), need=Need.OFFERED, usual=("0,95", "0,99"))
LEVEL = Slot("significance", "q", Msg("the significance level for outliers"), PERCENT, usual=("1%", "5%"))
RATIO_LEVEL = Slot(
    "ratio_significance", "q1", Msg("the significance level of criterion 1"), PERCENT, usual=("2%", "10%")
)
TAIL_LEVEL = Slot(
    "tail_significance", "q2", Msg("the significance level of criterion 2"), PERCENT, usual=("1%", "2%", "5%")
)
SYSTEMATIC = Slot(
    "systematic_error",
    "Θ",
    Msg("the bound of a systematic error"),
    also=("error", "instrument_error"),
    many=True,
)


def read_probability(form: Form, found: Amount | None) -> Decimal | None:
    if found is None:
        return None
    form.take(found)
    value = form.in_unit(found, CONFIDENCE, PERCENT if found.value > 1 else NONE)
    low, high = _PROBABILITIES
    if not low <= value <= high:
        raise Refusal(
            Msg("The confidence level must be from {low} to {high}; the usual one is 0,95.", low=low, high=high)
        )
    return value


def read_level(form: Form, slot: Slot, allowed: tuple[int, ...]) -> Decimal | None:
    found = form.amount(slot)
    if found is None:
        return None
    value = form.in_unit(found, slot, NONE if found.value < 1 else PERCENT)
    if value not in allowed:
        raise Refusal(
            Msg("The table has these values of {name}: {list} %.", name=slot.symbol, list=join(map(str, allowed)))
        )
    return value


def is_probability(amount: Amount) -> bool:
    """In «границы погрешности, Р = 0,99» the symbol outweighs the noun."""
    return amount.naming.equated and not amount.naming.listed and CONFIDENCE.name in amount.meanings


def systematic_terms(form: Form) -> list[Amount]:
    statement, slotted = form.statement, form.filled.get(SYSTEMATIC, ())

    def is_term(one: Amount) -> bool:
        # In «… В, Θ=0,05; 0,02» the reader gives the first value to the В.
        if statement.text[max(one.start - 4, 0) : one.start].replace(" ", "").endswith(("Θ=", "θ=")):
            return True
        if one not in slotted or is_probability(one) or (form.checking and not one.naming.symbol):
            return False
        # «Погрешность измерений 5,12 5,15 …» opens the readings, and so does the 20,1 of «Θ=0,05; 20,1 20,2 …».
        following = [near for near in statement.after(one, 1) if isinstance(near, Amount)]
        if SYSTEMATIC.name not in one.meanings:
            return not (one.naming.listed or any(not near.naming.symbol for near in following))
        return not (one.naming.listed and any(near not in slotted and not near.naming.symbol for near in following))

    return list(filter(is_term, statement.all(Amount)))


def read_systematic(form: Form, unit: Unit) -> tuple[Decimal, ...]:
    """In the readings' unit."""
    statement, found = form.statement, systematic_terms(form)
    if len(found) > _MOST_TERMS:
        raise Refusal(Msg("Up to {limit} systematic errors fit in one task.", limit=_MOST_TERMS))
    form.take(*found)
    bounds: list[Decimal] = []
    own = unit
    # The unit after a list is each one's.
    for one in reversed(found):
        if one.signed and one.number.sign != "±":
            raise Refusal(
                Msg(
                    "«{text}» has a sign, so it is a known error: subtract it from the readings. Θ is a bound, with "
                    "no sign.",
                    text=statement.quote(one),
                )
            )
        typed = unit_from(statement.text, _digits_end(one))
        own = typed[0] if typed else own
        is_convertible = own.dimension == unit.dimension and own.dimension in _CONVERTIBLE
        if own != unit and not is_convertible:
            raise Refusal(Msg("Give «{text}» and the readings in one unit.", text=statement.quote(one)))
        if not one.number.value:
            raise Refusal(Msg("{name} ({meaning}) must be above zero.", name="Θ", meaning=SYSTEMATIC.meaning))
        bounds.insert(0, own.convert(one.number.value, unit))
        own = own if one.naming.listed else unit
    return tuple(bounds)


def _digits_end(amount: Amount) -> int:
    digits = re.match(r"[^0-9]*[0-9.,]*(?: ?[*xх] ?10\^[+-]?[0-9]+)?", amount.text)
    return amount.start + len(digits[0] if digits else "")
