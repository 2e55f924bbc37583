"""The readings themselves."""

from dataclasses import replace
from decimal import Decimal
from statistics import median

from calc.fields.draw import Draw, Unlike, last_place, to_step
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.lists import edited
from calc.fields.readings.listing import Listing, longest_run, read_list
from calc.fields.readings.settings import settings
from calc.fields.readings.units import name_of, unit_from, unit_of
from calc.fields.slots import AnySlot, Phrase, notation
from calc.fields.worded import DEVIATIONS, LIMITS
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import NONE
from calc.reading.statement import Amount, Item, Reference, Statement, Tolerance
from calc.working.readings import alike

FEWEST = 4
_READINGS = Phrase(
    "readings",
    Msg("the readings"),
    Msg("I need the readings themselves, from 4 to 100, such as 20,4 20,2 20,0 20,5. Send them in reply."),
)


class Series(Field[Listing]):
    """It is read before the settings, as some of its numbers may look like theirs."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (_READINGS,)

    def read(self, form: Form, given: Given) -> Listing | None:
        statement, counts = form.statement, _stated_counts(form.statement)
        found = read_list(statement, (*settings(form), *counts))
        count = len(found.values)
        if count < 2:
            return None
        if other := next((one for one in counts.values() if one != count), None):
            raise Refusal(
                Msg(
                    "The task speaks of {stated} readings, but I see {count}. Check the list.",
                    stated=other,
                    count=count,
                )
            )
        form.release(*(one for one in found.items if isinstance(one, Amount)))
        form.take(*found.items, *counts)
        return found

    def write(self, value: Listing) -> str:
        return notation("; ".join(alike(value.values)), name_of(value.unit))

    def count(self, form: Form) -> int:
        try:
            return len(longest_run(form.statement, settings(form)))
        except Refusal:
            return FEWEST  # Only a numbered list is refused here, and `read` gives the cause.

    def amended(self, old: Listing | None, form: Form, given: Given) -> str | None:
        if old is None:
            return super().amended(old, form, given)
        if self.count(form) >= FEWEST and not given.says("list_addition", "list_removal", "also"):
            new = given.required(self)
            return self.write(replace(new, unit=old.unit) if new.unit == NONE else new)
        statement, others = form.statement, settings(form)
        # «В мм» names the unit of readings that have none.
        unit, _ = unit_from(statement.text, statement.text.rfind(" ") + 1) or (None, 0)
        if unit and old.unit == NONE and not statement.data:
            form.take(*statement.touching(len(statement.text) - 1, len(statement.text)))
            return self.write(replace(old, unit=unit))
        named = [one for one in statement.all(Amount) if not (one in others or one.incidental or one.naming.symbol)]
        if any(unit_of(statement.text, one) not in (None, old.unit) for one in named):
            return None
        values = edited(form, old.values, [one.value for one in named])
        if values is None:
            return None
        form.take(*named)
        return self.write(replace(old, values=values)) if values else ""

    def varied(self, value: Listing, draw: Draw) -> Listing:
        """As many, as finely read and as widely scattered, about another value. An outlier stays one."""
        step, middle = last_place(*value.values), median(value.values)
        offsets = [one - middle for one in value.values]
        noise = float(max(median(map(abs, offsets)), step))
        centre = middle * draw.spread(min(draw.reach.times, 3))
        moved = (centre + one + Decimal(f"{draw.chance.gauss(0, noise * 0.7):.6g}") for one in offsets)
        values = [to_step(one, step) for one in moved]
        if min(values) <= 0 < min(value.values):
            raise Unlike
        return Listing(tuple(draw.chance.sample(values, len(values))), value.unit)


def _stated_counts(statement: Statement) -> dict[Item, Decimal]:
    """«n=5», «пять измерений», «измерили 5 раз»."""
    found: dict[Item, Decimal] = {
        one: one.value
        for one in statement.all(Amount)
        if one.naming.symbol in ("n", "N") and one.number.whole and not one.naming.listed
    }
    counted: dict[Item, Decimal] = {one: numbers.parse(one.number) for one in statement.references("tally")}
    counted |= {one: one.value for one in statement.all(Amount) if one.number.whole and one.naming.before_word}
    for one, count in counted.items():
        nouns = {"measured", "repeats"} if isinstance(one, Reference) else {"readings", "repeats"}
        if any(near.concepts & nouns for near in statement.after(one, 1)):
            found[one] = count
    return found


def has_letters(form: Form) -> bool:
    """Whether it names a field, rather than only deviations, which signed readings look like."""
    return any(side.letters for one in form.statement.all(Tolerance) for side in one.sides)


def has_bounds(form: Form) -> bool:
    """Whether it gives a zone outside the list."""
    statement = form.statement
    try:
        run = longest_run(statement, settings(form))
    except Refusal:
        return False
    sized = any(one.size and not (run and run[0].start <= one.start <= run[-1].end) for one in statement.all(Tolerance))
    return sized or has_letters(form) or any(one.likeliest & (DEVIATIONS | LIMITS) for one in statement.all(Amount))
