"""Where each student stands in an assignment."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.storage import assignments, classes
from bot.storage.assignments import Assignment, Attempt, Deal, Exercise
from bot.storage.classes import Student
from bot.storage.database import Database
from calc.checking.progress import Progress


@dataclass(frozen=True)
class Result:
    """All of a student's work, late answers included. `counted` is the part that earns the mark."""

    assignment: Assignment
    student: Student
    deal: Deal | None = None
    exercises: Sequence[Exercise] = ()
    """Empty for a student who was dealt nothing."""
    attempts: Sequence[Attempt] = ()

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

    @property
    def percent(self) -> int:
        return 100 * self.done // (self.asked or 1)

    @property
    def spent(self) -> int:
        return sum(one.spent for one in self.attempts)

    def is_late(self, attempt: Attempt) -> bool:
        return self.assignment.is_late(self.deal, attempt.made_at)

    @property
    def has_late(self) -> bool:
        return any(map(self.is_late, self.attempts))

    @property
    def counted(self) -> "Result":
        if self.deal and self.deal.late_counts:
            return self
        return replace(self, attempts=[one for one in self.attempts if not self.is_late(one)])

    @property
    def hand_mark(self) -> int | None:
        return self.deal.mark if self.deal else None

    @property
    def mark(self) -> int | None:
        """Per cent. None until the student starts or the teacher sets one."""
        if self.hand_mark is not None:
            return self.hand_mark
        return self.counted.percent if self.attempts else None

    @property
    def awaits_teacher(self) -> bool:
        """Whether late answers are neither accepted nor overruled by a mark."""
        return len(self.counted.attempts) < len(self.attempts) and self.hand_mark is None

    @property
    def is_at_work(self) -> bool:
        return not self.finished and self.hand_mark is None

    @property
    def is_open(self) -> bool:
        return self.assignment.is_open_for(self.deal)

    @property
    def own_deadline(self) -> int | None:
        """Only where it is later than the class's."""
        deadline = self.assignment.deadline_for(self.deal)
        return None if deadline == self.assignment.deadline else deadline


async def of_assignment(
    db: Database, assignment: Assignment, students: Sequence[Student] | None = None
) -> list[Result]:
    """Of these students, or of the whole register."""
    if students is None:
        students = await classes.roster(db, assignment.class_id)
    exercises, attempts = defaultdict(list), defaultdict(list)
    for exercise in await assignments.exercises(db, assignment.id):
        exercises[exercise.position].append(exercise)
    for attempt in await assignments.attempts(db, assignment.id):
        attempts[attempt.deal_id].append(attempt)
    deals = {one.student_id: one for one in await assignments.deals(db, assignment.id)}
    return [
        Result(assignment, student, deal, exercises[deal.position], attempts[deal.id])
        if (deal := deals.get(student.id))
        else Result(assignment, student)
        for student in students
    ]


async def of_student(db: Database, assignment: Assignment, student: Student) -> Result:
    deal = await assignments.deal_to(db, assignment.id, student.id)
    if deal is None:
        return Result(assignment, student)
    exercises, attempts = await assignments.exercises_of(db, deal), await assignments.attempts_at(db, deal)
    return Result(assignment, student, deal, exercises, attempts)


async def of_deal(db: Database, deal: Deal) -> Result | None:
    """None once the student has left."""
    assignment, student = await assignments.get(db, deal.assignment_id), await classes.student(db, deal.student_id)
    return await of_student(db, assignment, student) if assignment and student else None


def commonest_mistakes(results: Sequence[Result]) -> tuple[Counter[str], Counter[str]]:
    """How many students got each value wrong, and how many made each slip."""
    symbols, slips = Counter[str](), Counter[str]()
    for result in results:
        symbols.update(sorted({symbol for one in result.attempts for symbol in one.mistakes}))
        slips.update(sorted({slip for one in result.attempts for slip in one.mistakes.values() if slip}))
    return symbols, slips
