"""The questions that a list's shape may raise, and the teacher's answers."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.model.text import Text

MOST_READINGS = 9


@dataclass(frozen=True)
class Question:
    text: Text
    readings: tuple[Text, ...]


class Choices:
    def __init__(self, made: Sequence[int] = ()) -> None:
        """`made` has an index for each question so far, in their order."""
        self._made = made
        self._known: dict[Question, int] = {}
        self.answered: list[int] = []
        self.open: list[Question] = []
        """They get their first reading meanwhile."""

    def among(self, text: Text, *readings: Text) -> int:
        """The same question is put once."""
        question = Question(text, readings)
        if question not in self._known:
            made = self._made[len(self.answered) :]
            if made and not self.open and made[0] in range(len(readings)):
                self.answered.append(made[0])
            else:
                self.open.append(question)
            self._known[question] = 0 if self.open else made[0]
        return self._known[question]
