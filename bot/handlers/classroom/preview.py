"""A draft's preview, and the choice of how it is dealt."""

from bot.classroom import dealing, previews
from bot.handlers.buttons import CANCEL, outdated, ticked
from bot.handlers.classroom import controls
from bot.handlers.classroom.access import AssignmentAction
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import assignments, classes
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from calc.model.text import Msg


async def show(ctx: Context, room: Class, assignment: Assignment) -> None:
    exercises, roster = await assignments.exercises(ctx.db, assignment.id), await classes.roster(ctx.db, room.id)
    text = previews.preview(assignment, room, exercises, roster, await dealing.plan(ctx.db, assignment), ctx.tr)
    ways = [
        button(ticked(label, way == assignment.dealing), "dealing", assignment, index)
        for index, (way, label) in enumerate(previews.DEALINGS.items())
    ]
    key = [button(Msg("Answer key (XLSX)"), "key", assignment)]
    await ctx.show(
        text,
        [
            ways,
            *controls.terms(assignment),
            key,
            [button(Msg("✅ Send"), "publish", assignment), button(CANCEL, "discard", assignment)],
        ],
    )


async def _dealing(ctx: Context, room: Class, assignment: Assignment, index: int) -> None:
    if assignment.state != "draft" or index >= len(previews.DEALINGS):
        raise outdated()
    await show(ctx, room, await assignments.change(ctx.db, assignment.id, dealing=list(previews.DEALINGS)[index]))


ACTIONS: dict[str, AssignmentAction] = {"dealing": _dealing}
