"""A student who joins after variants were dealt by name, under a name that the list does not have."""

from bot.classroom import alerts, owners
from bot.classroom.owners import Owners
from bot.storage import assignments, attempts
from bot.storage.assignments import Assignment, Deal
from bot.storage.classes import Student
from bot.storage.database import Database
from calc.model.text import Msg, shorten


async def tell_teachers(db: Database, assignment: Assignment, student: Student, awaited: list[str]) -> None:
    news = Msg(
        "{name} has joined, is not in your list, and gets a spare variant. Still awaited: {list}. "
        "If this is one of them, correct the name in «Students» before they answer, and they will get their own.",
        name=student.name,
        list=shorten(", ".join(awaited), 600),
    )
    await alerts.tell_teachers(db, assignment, student, news)


async def unanswered_deal(db: Database, assignment: Assignment, student: Student) -> Deal | None:
    """One that may still be changed for the student's own."""
    deal = await assignments.deal_to(db, assignment.id, student.id)
    return deal if deal and assignment.is_open_for(deal) and not await attempts.stretches_at(db, deal) else None


async def deal_again(db: Database, assignment: Assignment, student: Student, named: Owners) -> bool:
    """After a change of name. Whether the student now has another variant, their own."""
    deal = await unanswered_deal(db, assignment, student)
    if deal is None:
        return False
    await owners.settle(db, named, student)
    position = named.positions.get(student.id, deal.position)
    await assignments.change_deal(db, deal.id, position=position)
    return position != deal.position
