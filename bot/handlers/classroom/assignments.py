"""An assignment's card and its terms, before it is sent and after."""

from bot import clock
from bot.classroom import mailings, names, reports, texts
from bot.handlers.buttons import BACK, CANCEL, ClassButton, grid, outdated, paged, ticked
from bot.handlers.classroom import controls, preview
from bot.handlers.classroom.access import AssignmentAction, ClassAction, require_open
from bot.handlers.classroom.classes import button as class_button
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import assignments, classes
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.views.text import markup
from calc import Refusal
from calc.model.text import Msg, Text, concat

_DAYS_AHEAD = {
    1: Msg("Tomorrow"),
    3: Msg("In 3 days"),
    7: Msg("In a week"),
    14: Msg("In 2 weeks"),
    0: Msg("No deadline"),
}
_ATTEMPT_LIMITS = (1, 2, 3, 5, 10, 0)


async def _list(ctx: Context, room: Class, page: int) -> None:
    found = [
        button(concat("🟢 " if one.is_open else "🔒 ", one.name), "card", one)
        for one in reversed(await assignments.of_class(ctx.db, room.id))
    ]
    rows = paged(found, ClassButton(action="assignments", id=room.id, value=page), "value")
    text = Msg("Assignments") if found else Msg("There are no assignments yet.")
    await ctx.show(texts.titled(room, ctx.tr, text), [*rows, [class_button(BACK, "card", room)]])


async def card(ctx: Context, room: Class, assignment: Assignment, value: int = 0) -> None:
    if assignment.state == "draft":
        await preview.show(ctx, room, assignment)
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
        button(Msg("Close"), "close", assignment)
        if assignment.state == "open"
        else button(Msg("Open again"), "reopen", assignment)
    )
    await ctx.show(
        text,
        [
            [button(Msg("Results"), "results", assignment), button(controls.WORKS, "works", assignment)],
            [
                class_button(Msg("Gradebook (XLSX)"), "gradebook", room),
                button(Msg("Answer key (XLSX)"), "key", assignment),
                button(Msg("Slips (PDF)"), "sheets", assignment),
            ],
            *controls.terms(assignment),
            [state, button(Msg("Delete"), "deleting", assignment), class_button(BACK, "assignments", room)],
        ],
    )


async def _change(ctx: Context, room: Class, assignment: Assignment, **columns: object) -> None:
    await card(ctx, room, await assignments.change(ctx.db, assignment.id, **columns))


async def _withhold(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await _change(ctx, room, assignment, withhold=bool(value))


async def _ask_attempts(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    limits = [
        button(ticked(str(limit or "∞"), limit == (assignment.attempt_limit or 0)), "limit", assignment, limit)
        for limit in _ATTEMPT_LIMITS
    ]
    await ctx.show(
        _headed(ctx, room, assignment, Msg("How many attempts at each task?")),
        [limits, [button(BACK, "card", assignment)]],
    )


async def _limit(ctx: Context, room: Class, assignment: Assignment, limit: int) -> None:
    await _change(ctx, room, assignment, attempt_limit=limit or None)


async def _ask_title(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await ctx.ask(
        "title",
        assignment.id,
        _headed(ctx, room, assignment, Msg("Send the new title.")),
        [[button(BACK, "card", assignment)]],
    )


async def rename(ctx: Context, room: Class, assignment: Assignment, text: str) -> None:
    await _change(ctx, room, assignment, title=names.title(text))


async def _ask_deadline(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    question = Msg("Choose the deadline, or write it: `25.12 18:00`. Time zone: {zone}.", zone=room.timezone)
    days = [button(label, "days", assignment, count) for count, label in _DAYS_AHEAD.items()]
    await ctx.ask(
        "deadline",
        assignment.id,
        _headed(ctx, room, assignment, question),
        grid([*days, button(BACK, "card", assignment)], 2),
    )


async def _days(ctx: Context, room: Class, assignment: Assignment, days: int) -> None:
    if days not in _DAYS_AHEAD:
        raise outdated()
    await _move_deadline(ctx, room, assignment, clock.end_of_day(days, room.timezone, clock.now()) if days else None)


async def set_deadline(ctx: Context, room: Class, assignment: Assignment, text: str) -> None:
    await _move_deadline(ctx, room, assignment, clock.read_deadline(text, room.timezone, clock.now()))


async def _move_deadline(ctx: Context, room: Class, assignment: Assignment, deadline: int | None) -> None:
    moved = await mailings.move_deadline(ctx.db, ctx.workers, assignment, deadline)
    ctx.services.broadcaster.wake()
    await card(ctx, room, moved)


async def _close(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    if assignment.state == "draft":
        raise outdated()
    await _change(ctx, room, assignment, state="closed")


async def _reopen(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    if assignment.state == "draft":
        raise outdated()
    require_open(room)
    await _change(ctx, room, assignment, state="open")
    await mailings.catch_up(ctx.db, room, await classes.roster(ctx.db, room.id))
    ctx.services.broadcaster.wake()


async def _deleting(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    question = Msg("Delete the assignment with its marks? This cannot be undone.")
    await ctx.show(
        _headed(ctx, room, assignment, question),
        [[button(Msg("Yes, delete"), "delete", assignment), button(CANCEL, "card", assignment)]],
    )


async def _discard(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    """An old preview's «Cancel» must not delete what has been sent since."""
    if draft.state != "draft":
        raise Refusal(texts.ALREADY_SENT)
    await _delete(ctx, room, draft, value)


async def _delete(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    await assignments.delete(ctx.db, assignment.id)
    await _list(ctx, room, 0)


def _headed(ctx: Context, room: Class, assignment: Assignment, question: Text) -> str:
    return f"{texts.heading(assignment, room, ctx.tr)}\n\n{ctx.tr.html(question)}"


CLASS_ACTIONS: dict[str, ClassAction] = {"assignments": _list}
ACTIONS: dict[str, AssignmentAction] = {
    "card": card,
    "withhold": _withhold,
    "attempts": _ask_attempts,
    "limit": _limit,
    "title": _ask_title,
    "deadline": _ask_deadline,
    "days": _days,
    "close": _close,
    "reopen": _reopen,
    "deleting": _deleting,
    "discard": _discard,
    "delete": _delete,
}
