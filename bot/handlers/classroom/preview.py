"""A draft's preview."""

import zlib
from collections.abc import Sequence

from bot.classroom import previews, theory
from bot.handlers.buttons import CANCEL, Button, grid, ticked
from bot.handlers.classroom import access, controls, listed_names
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import lists
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.storage.lists import Source
from calc import Refusal
from calc.model.text import Msg

CLASSES_IN_A_ROW = 4
_UNDO = Msg("Take out the last message")
NOT_READY = Msg("The list has changed, and is not ready to be sent. See my last message about it.")
NO_QUESTIONS = Msg("Tick the subjects, or paste your own questions.")


def stamp(source: Source | None) -> int:
    """Tells a button of the list as it is now from one of its earlier texts."""
    return source.revision if source else 0


def sending_stamp(draft: Assignment, source: Source | None) -> int:
    """An earlier preview may show other variants or other classes."""
    return zlib.crc32(repr((stamp(source), draft.seed, draft.class_ids, draft.questions)).encode())


def class_ticks(draft: Assignment, rooms: Sequence[Class]) -> list[Button]:
    chosen = draft.class_ids
    return [
        button(ticked(one.title, one.id in chosen), "drop" if one.id in chosen else "add", draft, one.id)
        for one in rooms
    ]


def undo_button(draft: Assignment, source: Source | None, label: Msg = _UNDO) -> Button:
    return button(label, "listundo", draft, stamp(source))


async def show(ctx: Context, room: Class, assignment: Assignment) -> None:
    """Or first the question about a name that the list leaves open."""
    source, pieces = await lists.source(ctx.db, assignment.id), await lists.pieces(ctx.db, assignment.id)
    if source and not source.ready:
        raise Refusal(NOT_READY)
    shapes = source.shapes.split() if source else ()
    messages = sum(one.message != lists.count_key(assignment.id) for one in pieces)
    text, named = await ctx.read(previews.preview, assignment, room, ctx.language, shapes, messages)
    if named.doubtful:
        await listed_names.ask(ctx, room, assignment, named)
        return
    rooms = await access.open_classes(ctx)
    addressees = (
        class_ticks(assignment, rooms)
        if len(rooms) <= CLASSES_IN_A_ROW
        else [button(Msg("Classes"), "classes", assignment)]
    )
    amendments: list[Button] = []
    if pieces and not pieces[0].file_id and messages == len(pieces):
        label = Msg("Correct or add") if pieces[0].cells else Msg("Add to the list")
        amendments.append(button(label, "listadd", assignment))
    if len(pieces) > 1:
        amendments.append(undo_button(assignment, source, _UNDO if messages == len(pieces) else Msg("Back to my list")))
    if source and source.choices:
        amendments.append(button(Msg("Read the table otherwise"), "listreread", assignment, stamp(source)))
    if any(one.student_id or one.declined is not None for one in named.names):
        amendments.append(button(Msg("Match the names again"), "listrematch", assignment))
    of_tasks = [
        button(label, action, assignment)
        for label, action in (
            (Msg("What is asked"), "form"),
            (Msg("Dealing"), "ways"),
            (Msg("Fresh variants"), "fresh"),
        )
        if not assignment.theory_only
    ]
    # Homework gets its first theory questions under «What is asked».
    has_theory = assignment.is_test or assignment.theory_only or assignment.questions
    others = [
        *[button(theory.NAME, "theory", assignment)] * bool(has_theory),
        *[button(Msg("Make it a test"), "test", assignment)] * (not assignment.is_test),
    ]
    await ctx.show(
        text,
        [
            addressees if len(rooms) > 1 else [],
            *controls.terms(assignment),
            *grid([*of_tasks, *others], 2),
            controls.papers(assignment),
            *grid(amendments, 2),
            [
                button(Msg("✅ Send"), "publish", assignment, sending_stamp(assignment, source)),
                button(CANCEL, "discard", assignment),
            ],
        ],
    )
