"""Making an assignment: the choice of its source, and the sending."""

from bot import clock
from bot.classroom import mailings, owners, texts
from bot.classroom.limits import MAX_ASSIGNMENTS
from bot.handlers.buttons import BACK, grid, outdated
from bot.handlers.classroom import preview
from bot.handlers.classroom.access import AssignmentAction, ClassAction, require_draft, require_open
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.lists import vetting, wording
from bot.storage import assignments, lists
from bot.storage.assignments import Assignment, Dealing
from bot.storage.classes import Class
from bot.views.text.help import work_names
from calc import Options, Refusal
from calc.model.text import Msg
from calc.standards.sources import MANUALS

# A button's one number names both: 100 × the manual's place + the work.
_WORKS = {100 * place + work: (manual, work) for place, manual in enumerate(MANUALS) for work in work_names(manual)}


async def _source(ctx: Context, room: Class, value: int) -> None:
    await require_room(ctx, room)
    manuals = [button(name, "manual", room, place) for place, name in enumerate(MANUALS.values())]
    rows = [manuals, [button(Msg("My own list"), "list", room)], [button(BACK, "card", room)]]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Where do the variants come from?")), rows)


async def _manual(ctx: Context, room: Class, place: int) -> None:
    works = [
        button(work_names(manual)[work], "work", room, key)
        for key, (manual, work) in _WORKS.items()
        if key // 100 == place
    ]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Which work?")), grid([*works, button(BACK, "source", room)], 1))


async def _work(ctx: Context, room: Class, key: int) -> None:
    if key not in _WORKS:
        raise outdated()
    await require_room(ctx, room)
    await ctx.acknowledge()
    manual, work = _WORKS[key]
    options = Options(ctx.options.edition, manual)
    vetted = await ctx.services.workers.run_long(vetting.from_manual, manual, work, options)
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
    async with ctx.db.transaction():
        source, named = await lists.source(ctx.db, draft.id), await owners.of_assignment(ctx.db, draft)
        if source and not source.ready:
            raise Refusal(preview.NOT_READY)
        is_as_shown = stamp == preview.stamp(source) and not named.doubtful
        if is_as_shown:
            await lists.settle_names(ctx.db, named.students)
            await mailings.publish(ctx.db, room, draft.id, ctx.chat_id, ctx.language, ctx.message_id)
            await lists.seal(ctx.db, draft.id, keep_names=draft.dealing == "name")
    if is_as_shown:
        ctx.services.broadcaster.wake()
    else:
        await ctx.tell(Msg("Nothing is sent: the list or the class has changed since this preview. Look again."))
        await preview.show(ctx, room, draft)


CLASS_ACTIONS: dict[str, ClassAction] = {"source": _source, "manual": _manual, "work": _work, "list": _ask_list}
ACTIONS: dict[str, AssignmentAction] = {"publish": _publish}
