"""Recording a student's answers to their variant. Only a message with a wrong value uses an attempt."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from bot.i18n import translator
from bot.storage import assignments
from bot.storage.assignments import Assignment, Attempt, Deal, Exercise
from bot.storage.database import Database
from calc import Options, Refusal, Review, Solution
from calc.answering import examine
from calc.checking.likeness import answer_record
from calc.checking.progress import Progress
from calc.messages import attempt
from calc.model.text import Msg, join


@dataclass(frozen=True)
class Submission:
    answers: str
    origin: str
    sent_at: int
    asking: str = ""
    """The key of the one value that the bot had asked for."""


@dataclass(frozen=True)
class Standing:
    progress: Progress
    used: int
    limit: int | None

    @property
    def is_locked(self) -> bool:
        return not self.progress.finished and self.limit is not None and self.used >= self.limit


@dataclass(frozen=True)
class Marked:
    review: Review
    standing: Standing
    spent: bool = False
    late: bool = False


def standing(assignment: Assignment, deal: Deal, made: Sequence[Attempt]) -> Standing:
    """`made` are the attempts at one task."""
    return Standing(
        made[-1].progress if made else Progress(), sum(one.spent for one in made), assignment.attempts_for(deal)
    )


async def submit(
    db: Database, assignment: Assignment, deal: Deal, exercise: Exercise, sent: Submission, language: str
) -> Marked:
    """`language` is the teacher's, who reads the record. Raises `Refusal` when the attempts are used up."""
    async with db.transaction():
        made = [one for one in await assignments.attempts_at(db, deal) if one.part == exercise.part]
        # A message that is handled again gets the answer that it would have got the first time.
        origins = [one.origin for one in made]
        earlier = made[: origins.index(sent.origin)] if sent.origin in origins else made
        before = standing(assignment, deal, earlier)
        if before.is_locked:
            raise Refusal(Msg("You have used all your attempts at this task: {limit}.", limit=before.used))
        review = examine(exercise.task, sent.answers, assignment.options, before.progress, sent.asking)
        if before.progress.finished or not review.graded:
            return Marked(review, before)
        # The record is in the order of time, though an answer may come by a button under an older message.
        moment = max((sent.sent_at, *(one.made_at for one in earlier)))
        record = _record(deal, exercise, review, before.progress.after(review), sent.origin, moment, language)
        if sent.origin not in origins:
            await assignments.add_attempt(db, record)
        after = standing(assignment, deal, [*earlier, record])
        return Marked(review, after, record.spent, assignment.is_late(deal, moment) and not deal.late_counts)


def _record(
    deal: Deal, exercise: Exercise, review: Review, progress: Progress, origin: str, moment: int, language: str
) -> Attempt:
    plain = translator(language).plain
    mistakes = {plain(join((one.scope, one.label), ": ")): one.slip.name if one.slip else "" for one in review.mistakes}
    marks = [(plain(join((one.scope, one.read), ": ")), one.right) for one in review.marks if one.key]
    return Attempt(deal.id, exercise.part, review.answers, mistakes, progress, origin, moment, bool(mistakes), marks)


def answer_records(tasks: Collection[str], options: Options) -> dict[str, str]:
    """For exercises that were stored without theirs. A task that no longer solves has no answers."""
    outcomes = {task: attempt(task, options).outcome for task in tasks}
    return {task: answer_record(one) if isinstance(one, Solution) else "[]" for task, one in outcomes.items()}
