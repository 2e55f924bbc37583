"""Whose variant each one is, where the list names the students."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from bot.lists import people
from bot.storage import assignments, classes, lists
from bot.storage.assignments import Assignment
from bot.storage.classes import Student
from bot.storage.database import Database
from bot.storage.lists import ListedName
from bot.workers import Workers


@dataclass(frozen=True)
class Owners:
    names: Sequence[ListedName] = ()
    students: Mapping[int, int] = field(default_factory=dict)
    """By the name's id, like the next one."""
    candidates: Mapping[int, Sequence[int]] = field(default_factory=dict)

    @property
    def positions(self) -> dict[int, int]:
        """By the student's id."""
        return {self.students[one.id]: one.position for one in self.names if one.id in self.students}

    @property
    def awaited(self) -> list[ListedName]:
        """Nobody's so far. Their variants are kept for students who join later."""
        return [one for one in self.names if one.id not in self.students]

    @property
    def doubtful(self) -> list[ListedName]:
        """To be put to the teacher, first those that resemble somebody."""
        unasked = (one for one in self.awaited if one.declined is None or len(self.candidates[one.id]) > 0)
        return sorted(unasked, key=lambda one: not self.candidates[one.id])


def match(names: Sequence[ListedName], students: Sequence[Student], dealt: Collection[int] = ()) -> Owners:
    """A student who was `dealt` a variant already is not matched again."""
    settled = {one.id: one.student_id for one in names if one.student_id}
    taken = {*settled.values(), *dealt}
    open_names = [one for one in names if one.id not in settled]
    found = people.candidates(
        {one.id: one.name for one in open_names}, {one.id: one.name for one in students if one.id not in taken}
    )
    candidates = {one.id: [own for own in found[one.id] if own not in (one.declined or ())] for one in open_names}
    return Owners(names, settled | people.sure(candidates), candidates)


async def audience(db: Database, assignment: Assignment) -> list[Student]:
    return [one for class_id in assignment.addressees for one in await classes.roster(db, class_id)]


async def of_assignment(db: Database, assignment: Assignment, redealt: int | None = None) -> Owners:
    """`redealt` is the id of a student who may be matched though they have a variant."""
    if assignment.dealing != "name":
        return Owners()
    dealt = [one.student_id for one in await assignments.deals(db, assignment.id) if one.student_id != redealt]
    return match(await lists.listed_names(db, assignment.id), await audience(db, assignment), dealt)


async def find(db: Database, workers: Workers, assignment: Assignment, redealt: int | None = None) -> Owners:
    """The same, by a worker: a name is compared with all its namesakes."""
    if assignment.dealing != "name":
        return Owners()
    return await workers.run(db.reading(of_assignment), assignment, redealt)


async def settle(db: Database, named: Owners, student: Student) -> None:
    """Keeps the student's match, so that nobody who joins later can make it doubtful."""
    await lists.settle_names(db, {name: own for name, own in named.students.items() if own == student.id})
