"""Where each student stands in an assignment."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from bot.storage import assignments, classes
from bot.storage.assignments import Assignment, Attempt, Exercise
from bot.storage.classes import Student
from bot.storage.database import Database
from calc.checking.progress import Progress


@dataclass(frozen=True)
class Result:
    student: Student
    exercises: Sequence[Exercise]
    """Empty for a student who was dealt nothing."""
    attempts: Sequence[Attempt]

    @property
    def variant(self) -> str:
        return self.exercises[0].variant if self.exercises else ""

    def progress(self, exercise: Exercise) -> Progress:
        return next((one.progress for one in reversed(self.attempts) if one.part == exercise.part), Progress())

    @property
    def done(self) -> int:
        return sum(self.progress(one).done for one in self.exercises)

    @property
    def asked(self) -> int:
        return sum(len(self.progress(one).asked) or one.asked for one in self.exercises)

    @property
    def finished(self) -> bool:
        return bool(self.exercises) and self.done == self.asked


async def of_assignment(db: Database, assignment: Assignment) -> list[Result]:
    """In the order of the register."""
    exercises, attempts = defaultdict(list), defaultdict(list)
    for exercise in await assignments.exercises(db, assignment.id):
        exercises[exercise.position].append(exercise)
    for attempt in await assignments.attempts(db, assignment.id):
        attempts[attempt.deal_id].append(attempt)
    deals = {one.student_id: one for one in await assignments.deals(db, assignment.id)}
    return [
        Result(student, exercises[deal.position], attempts[deal.id])
        if (deal := deals.get(student.id))
        else Result(student, (), ())
        for student in await classes.roster(db, assignment.class_id)
    ]


async def of_student(db: Database, assignment: Assignment, student: Student) -> Result:
    deal = await assignments.deal_to(db, assignment.id, student.id)
    if deal is None:
        return Result(student, (), ())
    return Result(student, await assignments.exercises_of(db, deal), await assignments.attempts_at(db, deal))


def commonest_mistakes(results: Sequence[Result]) -> tuple[Counter[str], Counter[str]]:
    """How many students got each value wrong, and how many made each slip."""
    symbols, slips = Counter[str](), Counter[str]()
    for result in results:
        symbols.update(sorted({symbol for one in result.attempts for symbol in one.mistakes}))
        slips.update(sorted({slip for one in result.attempts for slip in one.mistakes.values() if slip}))
    return symbols, slips
