"""A field that would take any number, so that it has to wait for the others."""

from dataclasses import dataclass
from typing import Any, TypeVar

from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import AnySlot
from calc.model.errors import MissingDatum

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class After(Field[T]):
    """The field is read after `others`, though it is written and asked for before them."""

    others: tuple[Field[Any], ...]
    field: Field[T]

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return self.field.slots

    def read(self, form: Form, given: Given) -> T | None:
        self._wait(form, given)
        return given[self.field]

    def write(self, value: T) -> str:
        return self.field.write(value)

    def count(self, form: Form) -> int:
        return self.field.count(form)

    def missing(self) -> MissingDatum:
        return self.field.missing()

    def amended(self, old: T | None, form: Form, given: Given) -> str | None:
        self._wait(form, given)
        return self.field.amended(old, form, given)

    def _wait(self, form: Form, given: Given) -> None:
        form.release_sizes()
        for one in self.others:
            given[one]

    def varied(self, value: T, draw: Draw) -> T | None:
        return self.field.varied(value, draw)
