"""A draft's preview, and the choice of how it is dealt."""

from bot.classroom import previews
from bot.handlers.buttons import CANCEL, Button, grid, outdated, ticked
from bot.handlers.classroom import controls, listed_names
from bot.handlers.classroom.access import AssignmentAction
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import assignments, lists
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.storage.lists import Source
from calc import Refusal
from calc.model.text import Msg

NOT_READY = Msg("The list has changed, and is not ready to be sent. See my last message about it.")


def stamp(source: Source | None) -> int:
    """Tells a button of the list as it is now from one of its earlier texts."""
    return source.revision if source else 0


def undo_button(draft: Assignment, source: Source | None) -> Button:
    return button(Msg("Take out the last message"), "listundo", draft, stamp(source))


async def show(ctx: Context, room: Class, assignment: Assignment) -> None:
    """Or first the question about a name that the list leaves open."""
    source, pieces = await lists.source(ctx.db, assignment.id), await lists.pieces(ctx.db, assignment.id)
    if source and not source.ready:
        raise Refusal(NOT_READY)
    shapes = source.shapes.split() if source else ()
    text, named = await ctx.read(previews.preview, assignment, room, ctx.language, shapes, len(pieces))
    if named.doubtful:
        await listed_names.ask(ctx, room, assignment, named)
        return
    has_names = bool(await lists.listed_names(ctx.db, assignment.id))
    ways = [
        button(ticked(label, way == assignment.dealing), "dealing", assignment, index)
        for index, (way, label) in enumerate(previews.DEALINGS.items())
        if way != "name" or has_names
    ]
    amendments: list[Button] = []
    if pieces and pieces[0].text:
        amendments.append(button(Msg("Add to the list"), "listadd", assignment))
    if len(pieces) > 1:
        amendments.append(undo_button(assignment, source))
    if source and source.choices:
        amendments.append(button(Msg("Read the table otherwise"), "listreread", assignment, stamp(source)))
    if any(one.student_id or one.declined is not None for one in named.names):
        amendments.append(button(Msg("Match the names again"), "listrematch", assignment))
    await ctx.show(
        text,
        [
            *grid(ways, 2 if has_names else 3),
            *controls.terms(assignment),
            *grid([button(Msg("Answer key (XLSX)"), "key", assignment), *amendments], 2),
            [button(Msg("✅ Send"), "publish", assignment, stamp(source)), button(CANCEL, "discard", assignment)],
        ],
    )


async def _dealing(ctx: Context, room: Class, assignment: Assignment, index: int) -> None:
    if assignment.state != "draft" or index >= len(previews.DEALINGS):
        raise outdated()
    way = list(previews.DEALINGS)[index]
    if way == "name" and not await lists.listed_names(ctx.db, assignment.id):
        raise outdated()
    await show(ctx, room, await assignments.change(ctx.db, assignment.id, dealing=way))


ACTIONS: dict[str, AssignmentAction] = {"dealing": _dealing}
