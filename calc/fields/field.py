"""What every type of field can do. A task is declared with fields, and sees its message only through them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Generic, TypeVar

from calc.model.errors import MissingDatum

if TYPE_CHECKING:
    from calc.fields.draw import Draw
    from calc.fields.form import Form
    from calc.fields.given import Given
    from calc.fields.slots import AnySlot

T = TypeVar("T")


class Field(Generic[T]):
    """It takes from the form exactly what it follows. Whatever no field takes is judged by `routing.coverage`."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        """Its numbers, choices and phrases, in the order that `/new` asks for them."""
        return ()

    @property
    def words(self) -> frozenset[str]:
        """The concepts that speak of it. Where it has no value, such a word was not understood."""
        return frozenset()

    @property
    def names(self) -> frozenset[str]:
        """The concepts by which a follow-up withdraws it."""
        return self.words

    def read(self, form: Form, given: Given) -> T | None:
        """None where the message says nothing of it. `given` has the fields that it depends on."""
        raise NotImplementedError

    def write(self, value: T) -> str:
        """In short notation, which reads back as the same value."""
        raise NotImplementedError

    def count(self, form: Form) -> int:
        """How many values the message seems to give it. This is evidence, so it takes and refuses nothing."""
        return 0

    def missing(self) -> MissingDatum:
        return self.slots[0].missing()

    def replaces(self, other: Field[Any]) -> bool:
        """Whether a follow-up that gives this one withdraws the other, as a speed in rad/s does one in rpm."""
        return False

    def amended(self, old: T | None, form: Form, given: Given) -> str | None:
        """Its notation after the follow-up in `form`: None if that leaves it alone, and empty if it withdraws it."""
        value = given[self]
        if value is not None:
            return self.write(value)
        denied = [one for one in form.statement.named(*self.names) if one.negated and one not in form.taken]
        if old is None or not denied:
            return None
        form.take(*denied)
        return ""

    def varied(self, value: T, draw: Draw) -> T | None:
        """Its value in a task like this one. A condition, such as a method or a material, stays."""
        return value
