"""What a task package gives the registry."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from typing import Any, Protocol

from calc.forms.form import Form
from calc.forms.slots import Phrase, Slot, Switch
from calc.model.solution import Solution
from calc.model.text import Msg, Text

USUAL_SIZES = (12, 16, 18, 20, 25, 28, 30, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 120)
"""For exercises."""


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
    minds: frozenset[str] = frozenset()
    """Quantities that other kinds pass over, and that would change its answer: they stop it."""
    covers: frozenset[str] = frozenset()
    """Other kinds' cues and foreign questions that are at home in it."""
    insists: frozenset[str] = frozenset()
    """Its cues that another kind may not pass over."""
    variations: Callable[[Any], Sequence[tuple[Text, Task]]] = field(default=lambda task: ())
    """The same task by another method, for buttons."""
    solves_as: str = ""
    """The `kind` of its solutions, where that is not its name."""
    exercise: Callable[[Random], str] | None = None
    """Makes a task up for `/train`. A kind without it takes the manuals' variants."""

    @cached_property
    def numbers(self) -> tuple[Slot, ...]:
        return tuple(one for one in self.slots if isinstance(one, Slot))

    @cached_property
    def weight(self) -> float:
        """The most that its slots can tell."""
        return sum(one.weight for one in self.numbers)


@dataclass(frozen=True)
class Subject:
    """The kinds that menus show behind one button."""

    name: str
    label: Msg
    kinds: tuple[Kind, ...]
