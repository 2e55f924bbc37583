"""What a task module gives the registry."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from calc.model.solution import Solution
from calc.model.text import Msg
from calc.notation.scanner import Scanner


class Task(Protocol):
    """A frozen dataclass with everything that was read from the message."""

    def solve(self) -> Solution: ...


@dataclass(frozen=True)
class Kind:
    name: str
    label: Msg
    example: Msg
    """A whole message for /help; its translations must solve."""
    recognises: Callable[[Scanner], object]
    read: Callable[[Scanner], Task]
