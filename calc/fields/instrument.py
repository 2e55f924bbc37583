"""An instrument's limit error."""

from decimal import Decimal

from calc.fields.fine import one_in_micrometres
from calc.fields.form import Form, Rivals
from calc.fields.given import Given
from calc.fields.slots import Slot
from calc.model.text import Msg
from calc.model.units import UM
from calc.reading.statement import Amount

OF_INSTRUMENTS = frozenset({"measuring", "measured", "instrument"})


class LimitError(Slot):
    """Also «Δ=4», and «допускаемая погрешность микрометра 4 мкм», whose noun is part of a longer phrase."""

    @property
    def words(self) -> frozenset[str]:
        """Its nouns name the permitted error too, which is what is asked."""
        return frozenset()

    def read(self, form: Form, given: Given) -> Decimal | None:
        stated = [one for one in form.statement.all(Amount) if _is_error(form, one)]
        form.take(*stated)
        errors = {one_in_micrometres(form, one, self) for one in stated}
        if len(errors) > 1:
            reason = Msg("{name} is given twice with different values.", name=self.symbol)
            raise Rivals(reason, ([one] for one in stated))
        return next(iter(errors), None)

    def count(self, form: Form) -> int:
        """An error with no symbol may be anything's, unless measuring is spoken of."""
        found = form.filled[self] if form.has(self) else ()
        return sum(bool(one.naming.symbol or form.statement.concepts & OF_INSTRUMENTS) for one in found)

    def amended(self, old: Decimal | None, form: Form, given: Given) -> str | None:
        denied = [one for one in form.statement.named(self.name, *self.also, "tool") if one.negated]
        form.take(*denied)
        return super().amended(old, form, given) or ("" if denied else None)


def _is_error(form: Form, one: Amount) -> bool:
    of_instrument = bool(one.naming.context & OF_INSTRUMENTS)
    if "scatter" in one.naming.tags:
        return False  # An error's standard deviation is not its limit.
    if one.naming.symbol:
        return one.naming.symbol == "Δ" or one in form.slotted
    if form.checking and not of_instrument:
        return False
    is_fine = one.unit == UM or one.number.value < 1
    return one in form.slotted or (of_instrument and is_fine and not one.naming.nouns and bool(one.value))


def asks_of_instrument(form: Form) -> bool:
    """«Выбрать средство измерения», «подойдёт ли микрометр»."""
    statement = form.statement
    return any(
        one.heads_question or not (statement.asks or statement.is_prose) for one in statement.named("measuring")
    ) or any(near.text.lower() in ("ли", "чи") for one in statement.named("tool") for near in statement.before(one, 2))
