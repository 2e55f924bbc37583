"""An assignment's card and its terms, before it is sent and after."""

from bot.classroom import farewells, mailings, names, reports, texts
from bot.handlers.buttons import BACK, CANCEL, ClassButton, outdated, paged, ticked
from bot.handlers.classroom import controls, preview
from bot.handlers.classroom.access import AssignmentAction, ClassAction, require_open
from bot.handlers.classroom.classes import button as class_button
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import assignments, classes, sittings
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.views.text import markup
from calc import Refusal
from calc.model.text import Msg, concat

_ATTEMPT_LIMITS = (1, 2, 3, 5, 10, 0)


async def _list(ctx: Context, room: Class, page: int) -> None:
    found = [
        button(concat("🟢 " if one.is_open else "🔒 " if one.is_dealt else "🗓 ", one.name), "card", one)
        for one in reversed(await assignments.of_class(ctx.db, room.id))
    ]
    rows = paged(found, ClassButton(action="assignments", id=room.id, value=page), "value")
    text = Msg("Assignments") if found else Msg("There are no assignments yet.")
    await ctx.show(texts.titled(room, ctx.tr, text), [*rows, [class_button(BACK, "card", room)]])


async def card(ctx: Context, room: Class, assignment: Assignment, value: int = 0) -> None:
    if assignment.state == "draft":
        await preview.show(ctx, room, assignment)
        return
    ending = [
        button(Msg("Copy"), "copy", assignment),
        button(Msg("Delete"), "deleting", assignment),
        class_button(BACK, "assignments", room),
    ]
    if not assignment.is_dealt:
        text = markup.lines([texts.heading(assignment, room, ctx.tr), *texts.terms(assignment, room, ctx.tr)])
        await ctx.show(text, [*controls.terms(assignment), controls.papers(assignment), ending])
        return
    overview = await ctx.read(reports.overview, assignment)
    text = markup.lines(
        [
            texts.heading(assignment, room, ctx.tr),
            *texts.terms(assignment, room, ctx.tr),
            "",
            ctx.tr.html(overview.tally),
        ]
    )
    state = (
        button(Msg("Close"), "closing" if assignment.is_test else "close", assignment)
        if assignment.state == "open"
        else button(Msg("Open again"), "reopen", assignment)
    )
    await ctx.show(
        text,
        [
            [button(Msg("Results"), "results", assignment), button(controls.WORKS, "works", assignment)],
            [class_button(Msg("Gradebook (XLSX)"), "gradebook", room), state],
            controls.papers(assignment),
            *controls.terms(assignment),
            ending,
        ],
    )


async def _change(ctx: Context, room: Class, assignment: Assignment, **columns: object) -> None:
    await card(ctx, room, await assignments.change(ctx.db, assignment.id, **columns))


async def _withhold(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await _change(ctx, room, assignment, withhold=bool(value) or assignment.is_test)


async def _require_hand_in(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await _change(ctx, room, assignment, needs_hand_in=bool(value))


async def _ask_attempts(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    limits = [
        button(ticked(str(limit or "∞"), limit == (assignment.attempt_limit or 0)), "limit", assignment, limit)
        for limit in _ATTEMPT_LIMITS
    ]
    await ctx.show(
        texts.headed(assignment, room, ctx.tr, Msg("How many attempts at each task?")),
        [limits, [button(BACK, "card", assignment)]],
    )


async def _limit(ctx: Context, room: Class, assignment: Assignment, limit: int) -> None:
    await _change(ctx, room, assignment, attempt_limit=limit or None)


async def _ask_title(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await ctx.ask(
        "title",
        assignment.id,
        texts.headed(assignment, room, ctx.tr, Msg("Send the new title.")),
        [[button(BACK, "card", assignment)]],
    )


async def rename(ctx: Context, room: Class, assignment: Assignment, text: str) -> None:
    await _change(ctx, room, assignment, title=names.title(text))


async def _closing(ctx: Context, room: Class, test: Assignment, value: int) -> None:
    question = Msg("End the test for everybody now? Those who still write get their verdicts, and cannot go on.")
    rows = [[button(Msg("Yes, close"), "close", test), button(CANCEL, "card", test)]]
    await ctx.show(texts.headed(test, room, ctx.tr, question), rows)


async def _close(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    if not assignment.is_dealt:
        raise outdated()
    async with ctx.db.transaction():
        if assignment.is_test:
            await sittings.stop(ctx.db, assignment)
        closed = await assignments.change(ctx.db, assignment.id, state="closed")
    await card(ctx, room, closed)


async def _reopen(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    if not assignment.is_dealt:
        raise outdated()
    require_open(room)
    await _change(ctx, room, assignment, state="open")
    await mailings.catch_up(ctx.db, room, await classes.roster(ctx.db, room.id))
    ctx.services.broadcaster.wake()


async def _deleting(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    question = Msg("Delete the assignment with its marks? This cannot be undone.")
    await ctx.show(
        texts.headed(assignment, room, ctx.tr, question),
        [[button(Msg("Yes, delete"), "delete", assignment), button(CANCEL, "card", assignment)]],
    )


async def _discard(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    """An old preview's «Cancel» must not delete what has been sent since."""
    if draft.state != "draft":
        raise Refusal(texts.ALREADY_SENT)
    await _delete(ctx, room, draft, value)


async def _delete(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await farewells.delete_assignment(ctx.db, room, assignment)
    ctx.services.broadcaster.wake()
    await _list(ctx, room, 0)


CLASS_ACTIONS: dict[str, ClassAction] = {"assignments": _list}
ACTIONS: dict[str, AssignmentAction] = {
    "card": card,
    "withhold": _withhold,
    "attempts": _ask_attempts,
    "limit": _limit,
    "title": _ask_title,
    "handin": _require_hand_in,
    "closing": _closing,
    "close": _close,
    "reopen": _reopen,
    "deleting": _deleting,
    "discard": _discard,
    "delete": _delete,
}
