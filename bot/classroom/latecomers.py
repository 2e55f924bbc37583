"""A student who joins after variants were dealt by name, under a name that the list does not have."""

from bot.classroom import alerts, owners
from bot.storage import assignments, classes, lists
from bot.storage.assignments import Assignment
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


async def deal_again(db: Database, student: Student) -> list[Assignment]:
    """After a change of name. Returns the assignments in which the student now has their own variant."""
    changed = []
    for assignment in await assignments.of_class(db, student.class_id):
        deal = await assignments.deal_to(db, assignment.id, student.id) if assignment.dealing == "name" else None
        if deal is None or not assignment.is_open_for(deal) or await assignments.attempts_at(db, deal):
            continue
        others = [one.student_id for one in await assignments.deals(db, assignment.id) if one != deal]
        names, roster = await lists.listed_names(db, assignment.id), await classes.roster(db, assignment.class_id)
        named = owners.match(names, roster, others)
        await owners.settle(db, named, student)
        if (position := named.positions.get(student.id, deal.position)) != deal.position:
            await assignments.change_deal(db, deal.id, position=position)
            changed.append(assignment)
    return changed
