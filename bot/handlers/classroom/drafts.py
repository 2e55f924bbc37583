"""Making an assignment: the choice of its source, and the sending."""

import json
import secrets
from collections.abc import Sequence

from aiogram.types import CallbackQuery

from bot import clock
from bot.classroom import mailings, owners, texts, theory
from bot.classroom.limits import MAX_ASSIGNMENTS
from bot.handlers.buttons import BACK, Button, ManualButton, grid, outdated
from bot.handlers.classroom import preview
from bot.handlers.classroom.access import (
    AssignmentAction,
    ClassAction,
    open_classes,
    require_draft,
    require_open,
    require_private,
    taught_class,
)
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.lists import vetting, wording
from bot.storage import assignments, lists, series
from bot.storage.assignments import Assignment, Dealing, Exercise
from bot.storage.classes import Class
from bot.storage.lists import Piece
from bot.views.text.help import work_names
from calc import Options, Refusal
from calc.model.text import Msg
from calc.standards.sources import MANUALS

_DEALT_BY_BOOK = "lab4"


async def _source(ctx: Context, room: Class, value: int) -> None:
    await require_room(ctx, room)
    manuals: list[Button] = [(name, ManualButton(class_id=room.id, manual=manual)) for manual, name in MANUALS.items()]
    own = [button(Msg("My own list"), "list", room), button(theory.NAME, "theory", room)]
    rows = [manuals, own, [button(BACK, "card", room)]]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Where do the variants come from?")), rows)


async def on_manual(query: CallbackQuery, callback_data: ManualButton, ctx: Context) -> None:
    require_private(ctx)
    room, manual = await taught_class(ctx, callback_data.class_id), callback_data.manual
    works = work_names(manual)
    if not works or callback_data.work not in (None, *works):
        raise outdated()
    await (_ask_work(ctx, room, manual) if callback_data.work is None else _work(ctx, room, manual, callback_data.work))


async def _ask_work(ctx: Context, room: Class, manual: str) -> None:
    choices = [
        (name, ManualButton(class_id=room.id, manual=manual, work=work)) for work, name in work_names(manual).items()
    ]
    await ctx.show(texts.titled(room, ctx.tr, Msg("Which work?")), grid([*choices, button(BACK, "source", room)], 1))


async def _work(ctx: Context, room: Class, manual: str, work: int) -> None:
    await require_room(ctx, room)
    await ctx.acknowledge()
    options = Options(ctx.options.edition, manual)
    vetted = await ctx.workers.run_long(1, vetting.from_manual, manual, work, options)
    findings = wording.findings(vetted, (), ctx.tr)
    await ctx.send_pages(findings)
    draft = await create(ctx, room, work, options, vetted.exercises, len(vetted.defects))
    if findings:
        ctx.message_id = None  # The preview goes below the findings, not in the menu's place above them.
    await preview.show(ctx, room, draft)


async def begin_list(ctx: Context, room: Class, piece: Piece) -> Assignment:
    """The draft comes before the reading, so that a list that is refused can be mended by editing it."""
    number = await require_room(ctx, room)
    async with ctx.db.transaction():
        draft = await create(ctx, room, number, Options(ctx.options.edition), (), 0)
        require_draft(draft)
        await lists.put_piece(ctx.db, draft.id, piece)
    return draft


async def usual_class(ctx: Context, rooms: Sequence[Class]) -> Class:
    """The one that was last set work."""
    last = await assignments.last_sent(ctx.db, 0, ctx.chat_id)
    return next((one for one in rooms if last and one.id == last.class_id), rooms[-1])


async def create(
    ctx: Context, room: Class, number: int, options: Options, tasks: Sequence[Exercise], defects: int
) -> Assignment:
    """With the settings of the last one sent. Solutions are withheld whatever that had."""
    last = await assignments.last_sent(ctx.db, room.id, ctx.chat_id)
    way: Dealing = "book" if options.manual == _DEALT_BY_BOOK else "order"
    if last and last.dealing != "name" and _DEALT_BY_BOOK not in (last.manual, options.manual):
        way = last.dealing
    async with ctx.db.transaction():
        draft = await assignments.create(ctx.db, room.id, "", number, options, way, tasks, defects, ctx.origin)
        if last is None or draft.state != "draft":
            return draft
        fellows = last.class_ids if last.class_id == room.id else []
        also = [one.id for one in await open_classes(ctx) if one.id in fellows and one.id != room.id]
        habits = {"attempt_limit": last.attempt_limit, "needs_hand_in": last.needs_hand_in, "also": json.dumps(also)}
        return await assignments.change(ctx.db, draft.id, **habits)


async def _copy(ctx: Context, room: Class, model: Assignment, value: int) -> None:
    """Its preview's ticks choose the classes. It goes below the card."""
    if model.state == "draft":
        raise outdated()
    rooms = await open_classes(ctx)
    room = room if room in rooms or not rooms else rooms[-1]
    number = await require_room(ctx, room)
    draft = await series.clone(ctx.db, model, room.id, model.number if model.manual else number, ctx.origin)
    way = "order" if model.dealing == "name" else model.dealing
    ctx.message_id = None
    seed = secrets.randbits(32) if model.questions else model.seed  # So that the questions are drawn anew.
    await preview.show(ctx, room, await assignments.change(ctx.db, draft.id, dealing=way, withhold=True, seed=seed))


async def _next(ctx: Context, room: Class, last: Assignment, value: int) -> None:
    """From the same source, below the word of its delivery."""
    await require_room(ctx, room)
    ctx.message_id = None
    ask = _source if last.theory_only else _ask_list
    await (_ask_work(ctx, room, last.manual) if last.manual else ask(ctx, room, 0))


async def _ask_list(ctx: Context, room: Class, value: int) -> None:
    await require_room(ctx, room)
    question = Msg(
        "Send the list as a Word, Excel, PDF, ODS, CSV or text file, as photos of its printed pages, or paste it:\n\n"
        "`1. Ø55H7/s6`\n`2. bearing 206 Fr=2kN`\n\n"
        "A table may be as a manual prints it, with several tasks a variant or with students' names.\n\n"
        "Or let me make the variants: `Ø55H7/s6, 30 alike`, or `{template}`",
        template="Ø{20..80}H7/{g6,k6,s6}",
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
    others = [one for one in await open_classes(ctx) if one.id in draft.class_ids[1:]]
    if len(others) < len(draft.class_ids[1:]):
        draft = await assignments.change(ctx.db, draft.id, also=json.dumps([one.id for one in others]))
    for other in others:
        await require_room(ctx, other)
    if draft.deadline and draft.deadline <= clock.now():
        raise Refusal(Msg("The deadline has passed. Change it first."))
    if draft.opens_at and draft.opens_at <= clock.now():
        raise Refusal(Msg("The time of opening has passed. Change it first."))
    # Names are matched outside the transaction, so it must find the class and the draft as they were.
    roster, named = await owners.audience(ctx.db, draft), await owners.find(ctx.db, ctx.workers, draft)
    async with ctx.db.transaction():
        source = await lists.source(ctx.db, draft.id)
        if source and not source.ready:
            raise Refusal(preview.NOT_READY)
        if draft.theory_only and not draft.questions:
            raise Refusal(preview.NO_QUESTIONS)
        is_as_shown = stamp == preview.sending_stamp(draft, source) and not named.doubtful
        if draft.dealing == "name":
            is_as_shown &= (roster, named.names) == (
                await owners.audience(ctx.db, draft),
                await lists.listed_names(ctx.db, draft.id),
            )
        if is_as_shown:
            await lists.settle_names(ctx.db, named.students)
            await lists.seal(ctx.db, draft.id, keep_names=draft.dealing == "name")
            await mailings.publish(ctx.db, draft.id, named, mailings.Sender(ctx.chat_id, ctx.language, ctx.message_id))
    if is_as_shown:
        ctx.services.broadcaster.wake()
    else:
        await ctx.tell(Msg("Nothing is sent: the list or the class has changed since this preview. Look again."))
        await preview.show(ctx, room, draft)


CLASS_ACTIONS: dict[str, ClassAction] = {"source": _source, "list": _ask_list}
ACTIONS: dict[str, AssignmentAction] = {"publish": _publish, "copy": _copy, "next": _next}
