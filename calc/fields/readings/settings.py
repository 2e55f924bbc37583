"""The probabilities and the systematic errors that come with the readings."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.lists import edited
from calc.fields.readings.units import name_of, unit_of
from calc.fields.slots import AnySlot, Slot
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import NONE, PERCENT, Unit
from calc.reading.meanings import BY_UNIT
from calc.reading.statement import Amount

_THETA = Slot(
    "systematic_error", "Θ", Msg("the bound of a systematic error"), also=("error", "instrument_error"), many=True
)


class Share(Slot):
    """`0,05`, `5` or `5%`."""

    @property
    def words(self) -> frozenset[str]:
        """With no value it has its usual one, and the answer says so."""
        return frozenset()

    def read(self, form: Form, given: Given) -> Decimal | None:
        found = self._find(form)
        return form.in_unit(found, self, NONE if found.value < 1 else PERCENT) if found else None

    def _find(self, form: Form) -> Amount | None:
        return form.amount(self)


class Confidence(Share):
    def _find(self, form: Form) -> Amount | None:
        # A small share with no name is no probability.
        form.release(*(one for one in form.filled[self] if one.meanings[self.name] == BY_UNIT and one.value < 50))
        found = form.amount(self) or next(iter(_probabilities(form)), None)
        form.take(found)
        return found


@dataclass(frozen=True)
class Bound:
    value: Decimal
    unit: Unit | None = None
    """None for the readings' own."""
    typed: str = field(default="", compare=False)


class Systematic(Field[tuple[Bound, ...]]):
    """`Θ=0,05; 0,02`."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (_THETA,)

    @property
    def words(self) -> frozenset[str]:
        return _THETA.words

    def read(self, form: Form, given: Given) -> tuple[Bound, ...] | None:
        statement, found = form.statement, _terms(form)
        form.take(*found)
        for one in () if form.checking else form.free(Amount):
            if one.unit == PERCENT and one.naming.context & {_THETA.name, *_THETA.also}:
                raise Refusal(Msg("Give «{text}» and the readings in one unit.", text=statement.quote(one)))
        bounds: list[Bound] = []
        shared = None
        for one in reversed(found):
            if one.signed and one.number.sign != "±":
                raise Refusal(
                    Msg(
                        "«{text}» has a sign, so it is a known error: subtract it from the readings. Θ is a bound, "
                        "with no sign.",
                        text=statement.quote(one),
                    )
                )
            if not one.number.value:
                raise Refusal(Msg("{name} ({meaning}) must be above zero.", name="Θ", meaning=_THETA.meaning))
            unit = unit_of(statement.text, one) or shared
            bounds.insert(0, Bound(one.number.value, unit, statement.quote(one)))
            # The unit after a list is each one's.
            shared = unit if one.naming.listed else None
        return tuple(bounds) or None

    def write(self, value: tuple[Bound, ...]) -> str:
        return " ".join(
            f"Θ{number}={numbers.plain(one.value)}{name_of(one.unit or NONE)}" for number, one in enumerate(value, 1)
        )

    def amended(self, old: tuple[Bound, ...] | None, form: Form, given: Given) -> str | None:
        new = given[self]
        if not (old and new):
            return super().amended(old, form, given)
        # «Θ2=0,3» leaves the others as they are.
        numbered = {int(one.typed[1]): one for one in new if re.match("[Θθ][1-6] ?=", one.typed)}
        if len(numbered) == len(new):
            return self.write(tuple((dict(enumerate(old, 1)) | numbered).values()))
        changed = edited(form, old, new)
        return self.write(new if changed is None else changed)


def settings(form: Form) -> list[Amount]:
    """The numbers that are no readings. Only systematic errors come in lists: what follows «P=0,95;» is a reading."""
    slotted = (one for slot, amounts in form.filled.items() if slot is not _THETA for one in amounts)
    named = [one for one in slotted if max(one.meanings.values()) > BY_UNIT and not one.naming.listed]
    return [*named, *_terms(form), *_probabilities(form)]


def _probabilities(form: Form) -> list[Amount]:
    """«С вероятностью 0,95». In «границы погрешности, Р = 0,99» the symbol outweighs the noun."""
    statement = form.statement
    return [
        one
        for one in statement.all(Amount)
        if (one.naming.equated and not one.naming.listed and "confidence" in one.meanings)
        or (not one.naming.symbol and any("probable" in near.concepts for near in statement.before(one, 1)))
    ]


def _terms(form: Form) -> list[Amount]:
    statement, slotted, probabilities = form.statement, form.filled.get(_THETA, ()), _probabilities(form)

    def is_term(one: Amount) -> bool:
        # In «… В, Θ=0,05; 0,02» the reader gives the first value to the В.
        if statement.text[max(one.start - 4, 0) : one.start].replace(" ", "").endswith(("Θ=", "θ=")):
            return True
        if one not in slotted or one in probabilities or (form.checking and not one.naming.symbol):
            return False
        # «Погрешность измерений 5,12 5,15 …» opens the readings, and so does the 20,1 of «Θ=0,05; 20,1 20,2 …».
        following = [near for near in statement.after(one, 1) if isinstance(near, Amount) and not near.naming.symbol]
        if _THETA.name not in one.meanings:
            return not (one.naming.listed or following)
        return not (one.naming.listed and any(near not in slotted for near in following))

    return list(filter(is_term, statement.all(Amount)))
