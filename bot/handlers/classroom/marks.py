"""Results in chat, the gradebook and the answer key."""

from collections import defaultdict

from bot.classroom import dealing, reports, results, workbooks
from bot.handlers.classroom.access import AssignmentAction, ClassAction
from bot.handlers.context import Context
from bot.storage import assignments, classes
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.views.files import file_name
from calc import Refusal
from calc.model.text import Msg


async def _results(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await ctx.send_pages(reports.report(assignment, room, await results.of_assignment(ctx.db, assignment), ctx.tr))


async def _gradebook(ctx: Context, room: Class, value: int) -> None:
    sent = await assignments.of_class(ctx.db, room.id)
    if not sent:
        raise Refusal(Msg("There are no assignments yet."))
    await ctx.acknowledge()
    marks = [(one, await results.of_assignment(ctx.db, one)) for one in sent]
    content = await ctx.services.workers.run_long(workbooks.gradebook, room, marks, ctx.language)
    await ctx.send_file(content, file_name(f"{ctx.tr.plain(Msg('Gradebook'))} {room.title}", "xlsx"))


async def _key(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await ctx.acknowledge()
    if assignment.state == "draft":
        positions = await dealing.plan(ctx.db, assignment)
    else:
        positions = await dealing.positions_dealt(ctx.db, assignment)
    holders = defaultdict(list)
    for student in await classes.roster(ctx.db, room.id):
        holders[positions.get(student.id, -1)].append(student.name)
    exercises = await assignments.exercises(ctx.db, assignment.id)
    content = await ctx.services.workers.run_long(workbooks.answer_key, assignment, exercises, holders, ctx.language)
    await ctx.send_file(
        content, file_name(f"{ctx.tr.plain(Msg('Answer key'))} {ctx.tr.plain(assignment.name)}", "xlsx")
    )


CLASS_ACTIONS: dict[str, ClassAction] = {"gradebook": _gradebook}
ACTIONS: dict[str, AssignmentAction] = {"results": _results, "key": _key}
