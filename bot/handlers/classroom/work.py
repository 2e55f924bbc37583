"""One student's work at an assignment, and what the teacher may decide about it."""

import re

from bot import clock
from bot.classroom import dealing, grants, mailings, reports, results, retakes, texts
from bot.classroom.results import Result
from bot.handlers.buttons import BACK, Button, Rows, WorkButton, grid, outdated
from bot.handlers.classroom import controls
from bot.handlers.classroom.access import WorkAction, require_open, taught_deal
from bot.handlers.classroom.classes import button as class_button
from bot.handlers.context import Context
from bot.storage.assignments import Deal
from bot.storage.classes import Class
from bot.views.text import markup
from calc import Refusal
from calc.model.text import Msg, Text, join

_FULL_MARK, _BEST_OF_FIVE = 100, 5
MARKS = (0, 60, 75, 90, _FULL_MARK)
WHICH_MARK = Msg("Choose the mark, or write it in per cent, from 0 to 100. It takes the place of the bot's.")
_MORE_MINUTES = (5, 10, 20, 30)
_MORE_DAYS = (1, 3, 7, 14)
_MORE_ATTEMPTS = (1, 2, 3, 5)
_MOST_EXTRA_ATTEMPTS = 1000
_PERCENT = re.compile(r"([0-9]{1,3}) ?%?")


def button(label: Text, action: str, result: Result, value: int = 0) -> Button:
    ids = {"assignment_id": result.assignment.id, "student_id": result.student.id}
    return label, WorkButton(action=action, value=value, **ids)


async def _open(ctx: Context, room: Class, result: Result, page: int = 0) -> None:
    pages = await ctx.read(reports.work, result, room, ctx.language)
    page = min(page, len(pages) - 1)
    arrows = [
        button(sign, "open", result, to) for sign, to in (("◀", page - 1), ("▶", page + 1)) if 0 <= to < len(pages)
    ]
    ways_back = [
        controls.button(Msg("« All work"), "works", result.assignment),
        class_button(Msg("« This student"), "student", room, result.student.id),
    ]
    await ctx.show(pages[page], [arrows, *_decisions(result), ways_back])


def _decisions(result: Result) -> Rows:
    assignment, deal = result.assignment, result.deal
    if deal is None:
        return [[button(Msg("Deal a variant"), "deal", result)]]
    late, marks, more = list[Button](), [button(Msg("Set a mark"), "marking", result)], list[Button]()
    if result.has_late:
        label = Msg("Do not count the late answers") if deal.late_counts else Msg("Accept the late answers")
        late.append(button(label, "late", result, not deal.late_counts))
    if deal.mark is not None:
        marks.append(button(Msg("Take the mark back"), "unmark", result))
    if assignment.deadline and (result.is_sitting or not assignment.is_test):
        more.append(button(Msg("More time"), "time", result))
    if assignment.attempts_for(deal):
        more.append(button(Msg("More attempts"), "attempts", result))
    if assignment.is_dealt and not result.is_sitting:
        marks.append(button(Msg("Retake"), "retaking", result))
    files = [button(Msg("Show the files"), "files", result)] if deal.handed else []
    return [late, marks, more, files]


async def _show_decided(ctx: Context, room: Class, before: Result) -> None:
    ctx.services.broadcaster.wake()
    await _open(ctx, room, await results.of_student(ctx.db, before.assignment, before.student))


async def _deal(ctx: Context, room: Class, result: Result, value: int) -> None:
    """For one who joined too late to get it unasked."""
    await mailings.catch_up(ctx.db, room, [result.student])
    await dealing.deal_for(ctx.db, ctx.workers, result.assignment, result.student)
    await _show_decided(ctx, room, result)


async def _ask_mark(ctx: Context, room: Class, result: Result, value: int) -> None:
    marks = [button(f"{mark} %", "mark", result, mark) for mark in MARKS]
    await ctx.ask("mark", dealt(result).id, _headed(ctx, room, result, WHICH_MARK), [marks, _back(result)])


async def read_mark(ctx: Context, room: Class, result: Result, text: str) -> None:
    await _mark(ctx, room, result, percent(text))


def percent(text: str) -> int:
    found = _PERCENT.fullmatch(text)
    if found is None or int(found[1]) > _FULL_MARK:
        raise Refusal(Msg("Write the mark as a whole number of per cent, from 0 to 100."))
    if 0 < int(found[1]) <= _BEST_OF_FIVE and "%" not in text:
        raise Refusal(
            Msg(
                "Marks are in per cent: a five is 90 to 100. If you do mean {mark} %, write it with the sign.",
                mark=int(found[1]),
            )
        )
    return int(found[1])


async def _mark(ctx: Context, room: Class, result: Result, mark: int) -> None:
    if mark > _FULL_MARK:
        raise outdated()
    await grants.set_mark(ctx.db, room, dealt(result), mark)
    await _show_decided(ctx, room, result)


async def _unmark(ctx: Context, room: Class, result: Result, value: int) -> None:
    await grants.set_mark(ctx.db, room, dealt(result), None)
    await _show_decided(ctx, room, result)


async def _count_late(ctx: Context, room: Class, result: Result, value: int) -> None:
    await grants.count_late(ctx.db, room, dealt(result), bool(value))
    await _show_decided(ctx, room, result)


async def _ask_time(ctx: Context, room: Class, result: Result, value: int) -> None:
    """A button holds the moment that it shows, so pressing it twice gives no more."""
    deal = _unclosed(result)
    start = max(clock.now(), result.assignment.deadline_for(deal) or 0)
    moments = [clock.end_of_day(days, room.timezone, start) for days in _MORE_DAYS]
    if result.assignment.is_test:
        moments = [start + 60 * minutes for minutes in _MORE_MINUTES]
    choices = [button(clock.brief(one, room.timezone), "until", result, one) for one in moments]
    question = Msg("Choose this student's deadline, or write it: `25.12 18:00`. Time zone: {zone}.", zone=room.timezone)
    await ctx.ask("extension", deal.id, _headed(ctx, room, result, question), [*grid(choices, 2), _back(result)])


async def read_time(ctx: Context, room: Class, result: Result, text: str) -> None:
    await _give_time(ctx, room, result, clock.read_deadline(text, room.timezone, clock.now()))


async def _give_time(ctx: Context, room: Class, result: Result, moment: int) -> None:
    deal, common = _unclosed(result), result.assignment.deadline
    if result.assignment.is_test and not result.is_sitting:
        raise Refusal(Msg("The student is not sitting this test now. Give them a retake."))
    if common is None or not clock.now() < moment < clock.now() + 2 * clock.YEAR:
        raise outdated()
    if moment <= common:
        shown = clock.written(common, room.timezone)
        raise Refusal(Msg("A student's own deadline must be later than the class's: {moment}.", moment=shown))
    await grants.give_time(ctx.db, deal, moment)
    await _show_decided(ctx, room, result)


async def _ask_attempts(ctx: Context, room: Class, result: Result, value: int) -> None:
    """A button holds the total that it leads to, so pressing it twice gives no more."""
    extra = _unclosed(result).extra_attempts
    choices = [button(f"+{count}", "extra", result, extra + count) for count in _MORE_ATTEMPTS]
    await ctx.show(_headed(ctx, room, result, Msg("How many more attempts at each task?")), [choices, _back(result)])


async def _give_attempts(ctx: Context, room: Class, result: Result, extra: int) -> None:
    deal = _unclosed(result)
    if result.assignment.attempts_for(deal) is None or extra > _MOST_EXTRA_ATTEMPTS:
        raise outdated()
    await grants.give_attempts(ctx.db, deal, extra)
    await _show_decided(ctx, room, result)


async def _ask_retake(ctx: Context, room: Class, result: Result, value: int) -> None:
    """The button holds the variant that it replaces, so pressing it twice gives no third."""
    deal, lines = dealt(result), [Msg("The student gets a new variant and new attempts. The better mark counts.")]
    if result.assignment.is_test:
        lines.append(Msg("Their time begins at once."))
    elif until := retakes.deadline(result, room):
        lines.append(Msg("Deadline: {moment}", moment=clock.spelled(until, room.timezone, ctx.language)))
    if result.assignment.state == "closed" and not result.assignment.is_test:
        lines.append(Msg("The assignment opens again, but for the others its deadline has passed."))
    rows = [[button(Msg("Yes, a retake"), "retake", result, deal.position + 1)], _back(result)]
    await ctx.show(_headed(ctx, room, result, join(lines, "\n")), rows)


async def _retake(ctx: Context, room: Class, result: Result, replaced: int) -> None:
    deal = dealt(result)
    if replaced != deal.position + 1 or not result.assignment.is_dealt or result.is_sitting:
        raise outdated()
    require_open(room)
    await ctx.acknowledge()
    await retakes.grant(ctx.db, ctx.workers, room, result, deal)
    await _show_decided(ctx, *await taught_deal(ctx, deal.id))


def dealt(result: Result) -> Deal:
    if result.deal is None:
        raise outdated()
    return result.deal


def _unclosed(result: Result) -> Deal:
    if result.assignment.state != "open":
        raise Refusal(Msg("The assignment is closed and takes no answers. Open it again first."))
    return dealt(result)


def _headed(ctx: Context, room: Class, result: Result, question: Text) -> str:
    lines = ctx.tr.html(join((texts.listed_as(result.student), question), "\n\n"))
    return markup.lines([texts.heading(result.assignment, room, ctx.tr), lines])


def _back(result: Result) -> list[Button]:
    return [button(BACK, "open", result)]


ACTIONS: dict[str, WorkAction] = {
    "open": _open,
    "deal": _deal,
    "marking": _ask_mark,
    "mark": _mark,
    "unmark": _unmark,
    "late": _count_late,
    "time": _ask_time,
    "until": _give_time,
    "attempts": _ask_attempts,
    "extra": _give_attempts,
    "retaking": _ask_retake,
    "retake": _retake,
}
