"""Results in chat, the list of works, the gradebook and the answer key."""

from collections import defaultdict

from bot.classroom import dealing, grants, reports, results, texts, workbooks
from bot.handlers.buttons import BACK, AssignmentButton, paged
from bot.handlers.classroom import work
from bot.handlers.classroom.access import AssignmentAction, ClassAction
from bot.handlers.classroom.controls import WORKS, button
from bot.handlers.context import Context
from bot.storage import assignments, classes
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.views.files import file_name
from calc import Refusal
from calc.model.text import Msg, join


async def _results(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    *first, last = reports.report(assignment, room, await results.of_assignment(ctx.db, assignment), ctx.tr)
    await ctx.send_pages(first)
    await ctx.send(last, [[button(WORKS, "browse", assignment)]])


async def _browse(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    ctx.message_id = None  # The list goes below the results, not in their place.
    await _works(ctx, room, assignment, 0)


async def _works(ctx: Context, room: Class, assignment: Assignment, page: int) -> None:
    rows = await results.of_assignment(ctx.db, assignment)
    people = [
        work.button(join((work.standing(one), one.student.name), " "), "open", one)
        for one in sorted(rows, key=lambda one: not one.awaits_teacher)
    ]
    late = [button(Msg("Accept all late answers"), "accept", assignment)]
    hint = Msg("Tap a name to see the answers, set a mark, or give more time or attempts.")
    await ctx.show(
        texts.headed(assignment, room, ctx.tr, reports.tally(rows), hint),
        [
            *paged(people, AssignmentButton(action="works", id=assignment.id, value=page), "value"),
            late if any(one.awaits_teacher for one in rows) else [],
            [button(BACK, "card", assignment)],
        ],
    )


async def _accept_late(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await ctx.acknowledge()
    for one in await results.of_assignment(ctx.db, assignment):
        if one.deal and one.awaits_teacher:
            await grants.count_late(ctx.db, room, one.deal, True)
    ctx.services.broadcaster.wake()
    await _works(ctx, room, assignment, 0)


async def _gradebook(ctx: Context, room: Class, value: int) -> None:
    sent = await assignments.of_class(ctx.db, room.id)
    if not sent:
        raise Refusal(Msg("There are no assignments yet."))
    await ctx.acknowledge()
    roster, leavers = await classes.roster(ctx.db, room.id), await classes.leavers(ctx.db, room.id)
    marks = [await results.of_assignment(ctx.db, one, roster) for one in sent]
    former = [await results.of_assignment(ctx.db, one, leavers) if leavers else [] for one in sent]
    content = await ctx.services.workers.run_long(workbooks.gradebook, room, sent, marks, former, ctx.language)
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
ACTIONS: dict[str, AssignmentAction] = {
    "results": _results,
    "browse": _browse,
    "works": _works,
    "accept": _accept_late,
    "key": _key,
}
