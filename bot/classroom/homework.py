"""A task that a person may be answering."""

from dataclasses import dataclass, field

from bot.storage.assignments import Assignment, Deal, Exercise
from bot.storage.practice import PracticeTask
from calc import Options, Review, Solution
from calc.checking.progress import Progress
from calc.dialogue.answering import examine
from calc.dialogue.homework import as_answers
from calc.dialogue.turns import attempt_set
from calc.model.text import Msg


@dataclass(frozen=True)
class Dealt:
    assignment: Assignment
    deal: Deal
    exercise: Exercise

    def takes(self, moment: int) -> bool:
        """Whether answers sent then are recorded. A test takes what was in time, whenever that comes in."""
        if self.assignment.is_test:
            return self.assignment.is_dealt and not self.assignment.is_late(self.deal, moment)
        return self.assignment.state == "open"


@dataclass(frozen=True, eq=False)
class Homework:
    """A task that a person may be answering: of their variant, of practice, or just the last one talked about."""

    task: str
    options: Options
    progress: Progress = field(default_factory=Progress)
    dealt: Dealt | None = None
    practice: PracticeTask | None = None
    asking: str = ""
    """The key of the one value that the bot has asked for."""
    in_hand: bool = False
    """The bot's last verdict or question was about it."""
    takes_answers: bool = True
    """Not once its attempts are used up, or its assignment is closed."""
    is_closed: bool = False

    @property
    def part(self) -> str:
        return self.dealt.exercise.part if self.dealt else ""

    @property
    def deal_id(self) -> int | None:
        return self.dealt.deal.id if self.dealt else None

    @property
    def practice_id(self) -> int | None:
        return self.practice.id if self.practice else None

    @property
    def is_set(self) -> bool:
        return bool(self.dealt or self.practice)

    @property
    def is_test(self) -> bool:
        return self.dealt is not None and self.dealt.assignment.is_test and self.takes_answers

    @property
    def is_guarded(self) -> bool:
        """Its verdicts are rationed, so how a message is taken must not show whether its values are right."""
        is_limited = self.dealt is not None and self.dealt.assignment.attempt_limit is not None
        return self.is_test or (is_limited and self.takes_answers and not self.progress.finished)

    def is_solved(self) -> bool:
        return isinstance(attempt_set(self.task, self.options).outcome, Solution)

    def examine(self, text: str) -> Review:
        return examine(self.task, text, self.options, self.progress, self.asking)

    def take(self, text: str, *, quoted: bool) -> Review | None:
        return as_answers(text, self.task, self.options, self.progress, self.asking, quoted=quoted, is_set=self.is_set)


def name_the_part(first: str) -> Msg:
    return Msg(
        "This variant has several tasks: begin the answers to each with its mark, such as `{part})`.", part=first
    )
