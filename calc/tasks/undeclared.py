"""A kind that still reads for itself. This goes when the last of them is declared."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from calc.fields.given import Given, Variation
from calc.model.text import Msg
from calc.tasks.kind import Kind, Task


class Undeclared(Kind):
    def __init__(
        self, name: str, label: Msg, example: Msg, opening: str, slots: Any, cues: Mapping[str, float],
        read: Any, write: Any, signs: Any = lambda form: 0,
        variations: Callable[[Any], Sequence[Any]] = lambda task: (), **rest: Any,
    ) -> None:  # fmt: skip
        super().__init__(name, label, example, "", opening, (), cues, lambda clues: signs(clues._form), **rest)
        vars(self).update(slots=slots, read=read, write=write, variations=variations)

    def build(self, given: Given) -> Task:
        own = vars(self)
        task: Task = own["read"](given._form)
        vars(given)["notation"] = lambda: own["write"](task)
        given.variations += (
            Variation(label, lambda other=other: own["write"](other), False)  # type: ignore[misc]
            for label, other in own["variations"](task)
        )
        return task
