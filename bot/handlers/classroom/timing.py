"""An assignment's deadline, and a test's duration and opening."""

from bot import clock
from bot.classroom import mailings, texts
from bot.handlers.buttons import BACK, grid, outdated, ticked
from bot.handlers.classroom.access import AssignmentAction, require_draft, taught_assignment
from bot.handlers.classroom.assignments import card
from bot.handlers.classroom.controls import MORE_MINUTES, button
from bot.handlers.context import Context
from bot.i18n import LANGUAGES, translator
from bot.storage import assignments, sittings
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from calc import Refusal
from calc.model.text import Msg

_DAYS_AHEAD = {
    1: Msg("Tomorrow"),
    3: Msg("In 3 days"),
    7: Msg("In a week"),
    14: Msg("In 2 weeks"),
    0: Msg("No deadline"),
}
_MINUTES = (10, 15, 20, 30, 45, 80)


async def _ask_deadline(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    question = Msg(
        "Choose the deadline, or write it: `on Friday`, `25.12 18:00`, `in 2 hours`. Time zone: {zone}.",
        zone=room.timezone,
    )
    days = [button(label, "days", assignment, count) for count, label in _DAYS_AHEAD.items()]
    rows = grid([*days, button(BACK, "card", assignment)], 2)
    await ctx.ask("deadline", assignment.id, texts.headed(assignment, room, ctx.tr, question), rows)


async def _days(ctx: Context, room: Class, assignment: Assignment, days: int) -> None:
    if days not in _DAYS_AHEAD:
        raise outdated()
    await _move_deadline(ctx, room, assignment, clock.end_of_day(days, room.timezone, clock.now()) if days else None)


async def read_deadline(ctx: Context, room: Class, assignment: Assignment, text: str) -> None:
    is_none = text.lower().strip(".") in {translator(one).plain(_DAYS_AHEAD[0]).lower() for one in LANGUAGES}
    await _move_deadline(
        ctx, room, assignment, None if is_none else clock.read_deadline(text, room.timezone, ctx.sent_at)
    )


async def _move_deadline(ctx: Context, room: Class, assignment: Assignment, deadline: int | None) -> None:
    if assignment.is_test:
        raise outdated()
    moved = await mailings.move_deadline(ctx.db, ctx.workers, assignment, deadline)
    ctx.services.broadcaster.wake()
    await card(ctx, room, moved)


def _require_unopened(assignment: Assignment) -> None:
    if assignment.is_dealt:
        raise Refusal(Msg("It has opened already."))


async def _ask_minutes(ctx: Context, room: Class, assignment: Assignment, value: int) -> None:
    _require_unopened(assignment)
    question = Msg(
        "In a test each student has the same time from when their variant comes. They can change their answers until "
        "it ends, and only then get the verdict.\n\nHow many minutes? Choose, or write the number."
    )
    choices = [button(ticked(str(one), one == assignment.minutes), "minutes", assignment, one) for one in _MINUTES]
    is_undone = assignment.is_test and assignment.state == "draft"
    ways_back = [*[button(Msg("Not a test"), "homework", assignment)] * is_undone, button(BACK, "card", assignment)]
    await ctx.ask("minutes", assignment.id, texts.headed(assignment, room, ctx.tr, question), [choices, ways_back])


async def _minutes(ctx: Context, room: Class, assignment: Assignment, minutes: int) -> None:
    if minutes not in _MINUTES:
        raise outdated()
    await _move_test(ctx, room, assignment, minutes=minutes, withhold=True, deadline=None)


async def read_minutes(ctx: Context, room: Class, assignment: Assignment, text: str) -> None:
    await _move_test(ctx, room, assignment, minutes=clock.read_minutes(text), withhold=True, deadline=None)


async def _homework(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    require_draft(draft)
    await card(ctx, room, await assignments.change(ctx.db, draft.id, minutes=None, opens_at=None))


async def _ask_opening(ctx: Context, room: Class, test: Assignment, value: int) -> None:
    _require_unopened(test)
    question = Msg(
        "When does the test open? Write it: `10:15`, `on Friday at 9:30`, `in 20 minutes`. Time zone: {zone}.",
        zone=room.timezone,
    )
    at_once = button(Msg("As soon as it is sent") if test.state == "draft" else Msg("Open it now"), "now", test)
    await ctx.ask(
        "opening", test.id, texts.headed(test, room, ctx.tr, question), [[at_once, button(BACK, "card", test)]]
    )


async def read_opening(ctx: Context, room: Class, test: Assignment, text: str) -> None:
    await _move_test(ctx, room, test, opens_at=clock.read_opening(text, room.timezone, ctx.sent_at))


async def _open_now(ctx: Context, room: Class, test: Assignment, value: int) -> None:
    await _move_test(ctx, room, test, opens_at=None if test.state == "draft" else clock.now())


async def _move_test(ctx: Context, room: Class, test: Assignment, **columns: object) -> None:
    async with ctx.db.transaction():
        current = await assignments.get(ctx.db, test.id)
        if current is None or not (current.is_test or "minutes" in columns):
            raise outdated()
        _require_unopened(current)
        moved = await mailings.move_opening(ctx.db, current, **columns)
    ctx.services.broadcaster.wake()
    await card(ctx, room, moved)


async def _prolong(ctx: Context, room: Class, test: Assignment, deadline: int) -> None:
    """The button holds the end that it moves, so pressing it twice gives no more."""
    if not (test.is_test and test.is_open and test.deadline == deadline):
        raise outdated()
    async with ctx.db.transaction():
        await mailings.send_variant(ctx.db, test, "deadline", await sittings.prolong(ctx.db, test, 60 * MORE_MINUTES))
    ctx.services.broadcaster.wake()
    await card(ctx, *await taught_assignment(ctx, test.id))


ACTIONS: dict[str, AssignmentAction] = {
    "deadline": _ask_deadline,
    "days": _days,
    "test": _ask_minutes,
    "minutes": _minutes,
    "homework": _homework,
    "opening": _ask_opening,
    "now": _open_now,
    "prolong": _prolong,
}
