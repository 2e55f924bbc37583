"""Making an assignment: the choice of its source, and the sending."""

from aiogram.types import CallbackQuery

from bot import clock
from bot.classroom import mailings, owners, texts
from bot.classroom.limits import MAX_ASSIGNMENTS
from bot.handlers.buttons import BACK, Button, ManualButton, grid, outdated
from bot.handlers.classroom import preview
from bot.handlers.classroom.access import (
    AssignmentAction,
    ClassAction,
    require_draft,
    require_open,
    require_private,
    taught_class,
)
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.lists import vetting, wording
from bot.storage import assignments, classes, lists
from bot.storage.assignments import Assignment, Dealing
from bot.storage.classes import Class
from bot.views.text.help import work_names
from calc import Options, Refusal
from calc.model.text import Msg
from calc.standards.sources import MANUALS


async def _source(ctx: Context, room: Class, value: int) -> None:
    await require_room(ctx, room)
    manuals: list[Button] = [(name, ManualButton(class_id=room.id, manual=manual)) for manual, name in MANUALS.items()]
    rows = [manuals, [button(Msg("My own list"), "list", room)], [button(BACK, "card", room)]]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Where do the variants come from?")), rows)


async def on_manual(query: CallbackQuery, callback_data: ManualButton, ctx: Context) -> None:
    require_private(ctx)
    room, manual = await taught_class(ctx, callback_data.class_id), callback_data.manual
    works = work_names(manual)
    if not works or callback_data.work not in (None, *works):
        raise outdated()
    if callback_data.work is not None:
        await _work(ctx, room, manual, callback_data.work)
        return
    choices = [(name, callback_data.model_copy(update={"work": work})) for work, name in works.items()]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Which work?")), grid([*choices, button(BACK, "source", room)], 1))


async def _work(ctx: Context, room: Class, manual: str, work: int) -> None:
    await require_room(ctx, room)
    await ctx.acknowledge()
    options = Options(ctx.options.edition, manual)
    vetted = await ctx.workers.run_long(1, vetting.from_manual, manual, work, options)
    findings = wording.findings(vetted, (), ctx.tr)
    await ctx.send_pages(findings)
    way: Dealing = "book" if manual == "lab4" else "order"
    draft = await assignments.create(
        ctx.db, room.id, "", work, options, way, vetted.exercises, len(vetted.defects), ctx.origin
    )
    if findings:
        ctx.message_id = None  # The preview goes below the findings, not in the menu's place above them.
    await preview.show(ctx, room, draft)


async def _ask_list(ctx: Context, room: Class, value: int) -> None:
    await require_room(ctx, room)
    question = Msg(
        "Send the list as a Word, Excel, ODS, CSV or text file, or paste it:\n\n"
        "`1. Ø55H7/s6`\n`2. bearing 206 Fr=2kN`\n\n"
        "A table may be as a manual prints it, with several tasks a variant or with students' names."
    )
    await ctx.ask("list", room.id, texts.titled(room, ctx.tr, question), [[button(BACK, "source", room)]])


async def require_room(ctx: Context, room: Class) -> int:
    """The number of the class's next assignment."""
    require_open(room)
    count = len(await assignments.of_class(ctx.db, room.id))
    if count >= MAX_ASSIGNMENTS:
        raise Refusal(Msg("A class may have up to {limit} assignments. Delete an old one.", limit=MAX_ASSIGNMENTS))
    return count + 1


async def _publish(ctx: Context, room: Class, draft: Assignment, stamp: int) -> None:
    require_draft(draft)
    await require_room(ctx, room)
    if draft.deadline and draft.deadline <= clock.now():
        raise Refusal(Msg("The deadline has passed. Change it first."))
    # Names are matched outside the transaction, so it must find the class and the draft as they were.
    roster, named = await classes.roster(ctx.db, room.id), await owners.find(ctx.db, ctx.workers, draft)
    async with ctx.db.transaction():
        source = await lists.source(ctx.db, draft.id)
        if source and not source.ready:
            raise Refusal(preview.NOT_READY)
        is_as_shown = stamp == preview.stamp(source) and not named.doubtful
        if draft.dealing == "name":
            is_as_shown &= (roster, named.names) == (
                await classes.roster(ctx.db, room.id),
                await lists.listed_names(ctx.db, draft.id),
            )
        if is_as_shown:
            await lists.settle_names(ctx.db, named.students)
            await mailings.publish(ctx.db, room, draft.id, named, ctx.chat_id, ctx.language, ctx.message_id)
            await lists.seal(ctx.db, draft.id, keep_names=draft.dealing == "name")
    if is_as_shown:
        ctx.services.broadcaster.wake()
    else:
        await ctx.tell(Msg("Nothing is sent: the list or the class has changed since this preview. Look again."))
        await preview.show(ctx, room, draft)


CLASS_ACTIONS: dict[str, ClassAction] = {"source": _source, "list": _ask_list}
ACTIONS: dict[str, AssignmentAction] = {"publish": _publish}
