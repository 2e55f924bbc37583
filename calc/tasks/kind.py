"""What a task package gives the registry."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol

from calc.forms.form import Form
from calc.forms.slots import Phrase, Slot, Switch
from calc.model.solution import Solution
from calc.model.text import Msg, Text


class Task(Protocol):
    """A frozen dataclass with everything that was read from the message."""

    def solve(self) -> Solution: ...


@dataclass(frozen=True, eq=False)
class Kind:
    name: str
    label: Msg
    example: Msg
    """A whole message for /help; its translations must solve."""
    opening: str
    """How its notation begins, which is enough to name the kind."""
    slots: tuple[Slot | Switch[Any] | Phrase, ...]
    """In the order that `/new` asks for them."""
    cues: Mapping[str, float]
    """The concepts whose words point to this kind, each with its weight."""
    read: Callable[[Form], Task]
    write: Callable[[Any], str]
    """The task in short notation, which reads back as the same task."""
    signs: Callable[[Form], float] = lambda form: 0
    """The weight of what the shape of the data tells."""
    spare: frozenset[str] = frozenset()
    """Quantities that its statements often give and that do not change its answer."""
    covers: frozenset[str] = frozenset()
    """Other kinds' cues and foreign questions that are at home in it."""
    insists: frozenset[str] = frozenset()
    """Its cues that another kind may not pass over."""
    variations: Callable[[Any], Sequence[tuple[Text, Task]]] = field(default=lambda task: ())
    """The same task by another method, for buttons."""

    @cached_property
    def numbers(self) -> tuple[Slot, ...]:
        return tuple(one for one in self.slots if isinstance(one, Slot))
