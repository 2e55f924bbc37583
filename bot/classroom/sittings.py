"""A test's course: its opening, each student's end, and word of who has asked for its tasks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bot import clock
from bot.classroom import alerts, mailings
from bot.clock import now
from bot.storage import assignments, classes, sittings
from bot.storage.assignments import Assignment, Deal
from bot.storage.database import Database
from calc import Solution
from calc.checking.likeness import answer_record
from calc.model.text import Msg, Text, shorten

# An answer sent in the last second is still on its way.
_SECONDS_OF_GRACE = 3
_LATEST_OPENING = 15 * 60
_NOT_OPENED = Msg(
    "⚠️ The test has not opened, as I was not running at its time, or the class was closed. "
    "Choose a new time in its card."
)


async def open_due(db: Database) -> None:
    """One whose time is long past would catch its students unawares, so it waits for the teacher."""
    for test in await sittings.to_open(db):
        async with db.transaction():
            if await assignments.get(db, test.id) != test:
                continue
            if now() - (test.opens_at or 0) <= _LATEST_OPENING:
                await mailings.open_scheduled(db, test)
            else:
                await assignments.change(db, test.id, opens_at=None)
                await alerts.tell_teachers(db, test, None, _NOT_OPENED)


def as_if_begun(assignment: Assignment, deal: Deal) -> Deal:
    """For the letter that begins it. The time that it names is never later than the true end."""
    is_to_begin = assignment.is_test and deal.stage is None
    return replace(deal, deadline=assignment.end_if_begun_now) if is_to_begin else deal


async def begin(db: Database, assignment: Assignment, deal: Deal) -> None:
    """Once the student has their variant."""
    if assignment.is_test and deal.stage is None:
        await sittings.start(db, assignment, deal)


async def judge_due(db: Database) -> None:
    """A verdict is worded when it is sent. An answer that was in time, but comes in after it, brings another."""
    by_test = defaultdict(list)
    for deal in await sittings.to_judge(db, now() - _SECONDS_OF_GRACE):
        by_test[deal.assignment_id].append(deal)
    for test_id, deals in by_test.items():
        async with db.transaction():
            ended = [one for one in deals if await assignments.deal(db, one.id) == one]
            for deal in ended:
                await assignments.change_deal(db, deal.id, stage="judged")
            if test := await assignments.get(db, test_id):
                await mailings.send_variant(db, test, "verdict", [one.student_id for one in ended])


async def watch(db: Database, solution: Solution, person: int | None, moment: int) -> bool:
    """Tells the teachers, once for each asker, that a running test's task was asked for. Whether there is mail."""
    by_test = defaultdict(list)
    for deal in await sittings.with_task(db, solution.identity, answer_record(solution), moment):
        by_test[deal.assignment_id].append(deal)
    for test_id, deals in by_test.items():
        async with db.transaction():
            if test := await assignments.get(db, test_id):
                await _report(db, test, deals, person, moment)
    return bool(by_test)


async def _report(db: Database, test: Assignment, deals: Sequence[Deal], person: int | None, moment: int) -> None:
    room, asker = await classes.get(db, test.class_id), await classes.membership(db, test.class_id, person)
    if room is None or (not asker and room in await classes.taught_by(db, person)):
        return
    holders = [student for one in deals if (student := await classes.student(db, one.student_id))]
    if not (holders and await sittings.note_asker(db, deals[0], asker.id if asker else 0)):
        return
    who: Text = Msg("an account outside the class. That may be chance")
    if asker:
        who = Msg("{name}. I did not solve it", name=asker.name)
    news = Msg(
        "👀 At {time} I was asked for a task of variant {variant} ({holders}). Who asked: {who}.",
        time=f"{clock.local(moment, room.timezone):%H:%M}",
        variant=(await assignments.exercises_of(db, deals[0]))[0].variant,
        holders=shorten(", ".join(one.name for one in holders), 300),
        who=who,
    )
    await alerts.tell_teachers(db, test, holders[0], news)
