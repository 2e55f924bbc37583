"""Who may do what. Every teacher's command, button and prompt gets its class from here."""

from collections.abc import Awaitable, Callable
from typing import TypeAlias

from bot.classroom import results, texts
from bot.classroom.results import Result
from bot.handlers import holds
from bot.handlers.context import Context
from bot.storage import assignments, classes, sittings
from bot.storage.assignments import Assignment
from bot.storage.classes import Class, Student
from calc import Refusal
from calc.model.text import Msg

ClassAction: TypeAlias = Callable[[Context, Class, int], Awaitable[None]]
AssignmentAction: TypeAlias = Callable[[Context, Class, Assignment, int], Awaitable[None]]
WorkAction: TypeAlias = Callable[[Context, Class, Result, int], Awaitable[None]]
StudentAction: TypeAlias = Callable[[Context, Class, Student, int], Awaitable[None]]

# The same words for a class that is gone and for another's, so that ids tell nothing.
_NOT_YOURS = Msg("This is not yours, or it no longer exists.")


def require_private(ctx: Context) -> int:
    """The person's id."""
    if not ctx.private:
        raise Refusal(Msg("This works in a private chat with me: @{name}", name=ctx.services.bot_name))
    return ctx.chat_id


def require_open(room: Class) -> None:
    if room.closed:
        raise Refusal(Msg("This class is closed."))


async def open_classes(ctx: Context) -> list[Class]:
    return [room for room in await classes.taught_by(ctx.db, ctx.person) if not room.closed]


async def taught_class(ctx: Context, class_id: int) -> Class:
    for room in await classes.taught_by(ctx.db, ctx.person):
        if room.id == class_id:
            await _require_no_others_test(ctx)
            return room
    raise Refusal(_NOT_YOURS)


async def _require_no_others_test(ctx: Context) -> None:
    """Anybody can open a class, and a teacher's screens show right values."""
    if ctx.profile.is_sitting and await sittings.sits_anothers(ctx.db, ctx.person or 0, ctx.sent_at):
        raise Refusal(holds.SITTING)


async def taught_assignment(ctx: Context, assignment_id: int) -> tuple[Class, Assignment]:
    assignment = await assignments.get(ctx.db, assignment_id)
    if assignment is None:
        raise Refusal(_NOT_YOURS)
    return await taught_class(ctx, assignment.class_id), assignment


def require_draft(assignment: Assignment) -> None:
    if assignment.state != "draft":
        raise Refusal(texts.ALREADY_SENT)


async def student_of(ctx: Context, room: Class, student_id: int) -> Student:
    student = await classes.student(ctx.db, student_id)
    if student is None or student.class_id != room.id:
        raise Refusal(_NOT_YOURS)
    return student


async def taught_student(ctx: Context, student_id: int) -> tuple[Class, Student]:
    student = await classes.student(ctx.db, student_id)
    if student is None:
        raise Refusal(_NOT_YOURS)
    return await taught_class(ctx, student.class_id), student


async def taught_work(ctx: Context, assignment_id: int, student_id: int) -> tuple[Class, Result]:
    room, assignment = await taught_assignment(ctx, assignment_id)
    if assignment.state == "draft":
        raise Refusal(_NOT_YOURS)
    return room, await results.of_student(ctx.db, assignment, await student_of(ctx, room, student_id))


async def taught_deal(ctx: Context, deal_id: int) -> tuple[Class, Result]:
    deal = await assignments.deal(ctx.db, deal_id)
    if deal is None:
        raise Refusal(_NOT_YOURS)
    return await taught_work(ctx, deal.assignment_id, deal.student_id)


async def attended_class(ctx: Context, class_id: int) -> tuple[Class, Student]:
    room, student = await classes.get(ctx.db, class_id), await classes.membership(ctx.db, class_id, ctx.person)
    if room is None or student is None:
        raise Refusal(_NOT_YOURS)
    return room, student
