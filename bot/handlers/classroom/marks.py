"""Results in chat, the list of works, and the answer key."""

from bot.classroom import grants, keys, reports, results, texts
from bot.handlers.buttons import BACK, AssignmentButton, WorkButton, paged
from bot.handlers.classroom.access import AssignmentAction
from bot.handlers.classroom.controls import WORKS, button
from bot.handlers.context import Context
from bot.storage import assignments
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.storage.opening import scratch
from bot.views.files import file_name
from bot.workers import SMALL
from calc.model.text import Msg

_TASKS_A_SECOND = 200


async def _results(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    *first, last = await ctx.read(reports.report, assignment, room, ctx.language)
    await ctx.send_pages(first)
    await ctx.send(last, [[button(WORKS, "browse", assignment)]])


async def _browse(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    ctx.message_id = None  # The list goes below the results, not in their place.
    await _works(ctx, room, assignment, 0)


async def _works(ctx: Context, room: Class, assignment: Assignment, page: int) -> None:
    overview = await ctx.read(reports.overview, assignment)
    people = [
        (label, WorkButton(action="open", assignment_id=assignment.id, student_id=student_id))
        for label, student_id in overview.students
    ]
    late = [button(Msg("Accept all late answers"), "accept", assignment)]
    hint = Msg("Tap a name to see the answers, set a mark, or give more time or attempts.")
    await ctx.show(
        texts.headed(assignment, room, ctx.tr, overview.tally, hint),
        [
            *paged(people, AssignmentButton(action="works", id=assignment.id, value=page), "value"),
            late if overview.awaits_teacher else [],
            [button(BACK, "card", assignment)],
        ],
    )


async def _accept_late(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await ctx.acknowledge()
    for deal in await ctx.read(results.awaiting_teacher, assignment):
        await grants.count_late(ctx.db, room, deal, True)
    ctx.services.broadcaster.wake()
    await _works(ctx, room, assignment, 0)


async def _key(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    seconds = max(await assignments.count_exercises(ctx.db, assignment.id) / _TASKS_A_SECOND, SMALL)
    async with ctx.making_file():
        with scratch(ctx.db) as folder:
            job = ctx.db.reading(keys.answer_key)
            content = await ctx.workers.run_long(seconds, job, assignment, ctx.chat_id, ctx.language, folder)
    await ctx.send_file(
        content, file_name(f"{ctx.tr.plain(Msg('Answer key'))} {ctx.tr.plain(assignment.name)}", "xlsx")
    )


ACTIONS: dict[str, AssignmentAction] = {
    "results": _results,
    "browse": _browse,
    "works": _works,
    "accept": _accept_late,
    "key": _key,
}
