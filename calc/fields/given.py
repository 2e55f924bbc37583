"""A message as a task sees it: clues to its kind, and the values of the kind's fields."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias, TypeVar

from calc.fields.field import Field
from calc.fields.form import Form
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Text

T = TypeVar("T")
Values: TypeAlias = Mapping[Field[Any], Any]


class Clues:
    def __init__(self, form: Form) -> None:
        self._form = form

    def says(self, *concepts: str) -> bool:
        """Any of them, and not in a denial."""
        return not self._form.statement.concepts.isdisjoint(concepts)

    def wants(self, *concepts: str) -> bool:
        """Whether any is what is asked for, rather than only mentioned."""
        return self._form.statement.wants(*concepts)

    def has(self, *fields: Field[Any]) -> bool:
        """Whether it seems to give any of them."""
        return any(one.count(self._form) for one in fields)

    def count(self, *fields: Field[Any]) -> int:
        """How many values it seems to give them."""
        return sum(one.count(self._form) for one in fields)

    def show(self, shape: Callable[[Form], T]) -> T:
        """For what a module of fields can tell from the shape of the data."""
        return shape(self._form)

    @property
    def is_prose(self) -> bool:
        return self._form.statement.is_prose

    @property
    def asks(self) -> bool:
        """Whether it sets a question in so many words."""
        return self._form.statement.asks

    @property
    def data(self) -> int:
        """How many numbers and designations it has."""
        return len(self._form.statement.data)


class Variation(NamedTuple):
    """A button under the answer."""

    label: Text
    write: Callable[[], str]
    if_solved: bool


class Given(Clues):
    """A field is read when it is first wanted. So what a task does not look at stays untaken, and stops the answer."""

    def __init__(self, form: Form, opening: str, fields: tuple[Field[Any], ...]) -> None:
        super().__init__(form)
        self.options, self.checking = form.options, form.checking
        self.values: dict[Field[Any], Any] = {}
        self.variations: list[Variation] = []
        self.lacks: frozenset[str] = frozenset()
        """What the kind answers, but not for these values, as a lone field has no clearance."""
        self._opening, self.fields = opening, fields

    def __getitem__(self, field: Field[T]) -> T | None:
        if field not in self.values:
            self.values[field] = field.read(self._form, self)
        value: T | None = self.values[field]
        return value

    def __setitem__(self, field: Field[T], value: T | None) -> None:
        """Settles how the notation has a value that follows from the others."""
        self.values[field] = value

    def required(self, field: Field[T]) -> T:
        value = self[field]
        if value is None:
            raise field.missing()
        return value

    def note(self, kind: NoteKind, text: Text) -> None:
        self._form.note(kind, text)

    def read_as(self, typed: str, meant: Text) -> None:
        self._form.read_as(typed, meant)

    def notation(self, changes: Values | None = None, *, opening: str | None = None) -> str:
        """The task in short notation. A change to None leaves a field out, and another opening names another kind."""
        values = {**self.values, **(changes or {})}
        written = (one.write(values[one]) for one in self.fields if values.get(one) is not None)
        return " ".join(filter(None, (self._opening if opening is None else opening, *written)))

    def offer(self, changes: Values | None = None, *, opening: str | None = None) -> str:
        """The notation for a refusal's button, with the fields that have not been wanted yet too."""
        self._read_the_rest()
        return self.notation(changes, opening=opening)

    def vary(
        self, label: Text, changes: Values | None = None, *, opening: str | None = None, if_solved: bool = False
    ) -> None:
        """Adds a button for the same task asked another way; with `if_solved`, only where that has an answer."""
        self.variations.append(Variation(label, lambda: self.notation(changes, opening=opening), if_solved))

    def amended(self, follow_up: "Given") -> str:
        """The notation with whatever a follow-up, read with the same fields, changes."""
        self._read_the_rest()
        new = {one: one.amended(self.values.get(one), follow_up._form, follow_up) for one in self.fields}
        changed = [one for one, text in new.items() if text]
        pieces = [self._opening]
        for field, text in new.items():
            is_kept = self.values.get(field) is not None and not any(one.replaces(field) for one in changed)
            pieces.append(text if text is not None else field.write(self.values[field]) if is_kept else "")
        return " ".join(filter(None, pieces))

    def _read_the_rest(self) -> None:
        for field in self.fields:
            with suppress(Refusal):
                self[field]
