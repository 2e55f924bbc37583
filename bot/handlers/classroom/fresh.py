"""Asking for fresh variants: by the preview's button, by «30 таких» or by a template."""

import re
import secrets

from aiogram.types import Message

from bot.classroom import fresh, owners, texts
from bot.clock import HOUR, now
from bot.handlers.buttons import BACK, outdated
from bot.handlers.classroom import access, drafts, list_reading, lists, preview
from bot.handlers.classroom.access import AssignmentAction, require_draft
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import assignments
from bot.storage import lists as stored_lists
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from bot.storage.lists import Piece
from bot.storage.subjects import Subject
from calc import Refusal
from calc.model.text import Msg

# Spares every other message a job.
_MAY_ASK = re.compile(r"(?i)\{|\bтак[иі]|похож|под[оі]бн|аналог|схож|[0-9] ?вар")
_COUNTS = (10, 20, fresh.USUAL_COUNT)


async def take(ctx: Context, message: Message, text: str, subject: Subject, *, quoted: bool) -> bool:
    """False where the message asks for no variants."""
    if not (ctx.private and _MAY_ASK.search(text) and message.text):
        return False
    asked = await ctx.workers.run(fresh.request, [text])
    rooms = await access.open_classes(ctx)
    if asked.count is None and not (asked.is_template and rooms):
        return False
    if not rooms:
        raise Refusal(Msg("I make variants for a teacher's class: /newclass. For tasks to practise on: /train"))
    draft = None if asked.texts or quoted else await assignments.draft_in_hand(ctx.db, ctx.chat_id, now() - HOUR)
    if draft is None:
        if not (asked.texts or (subject.task and subject.template is None)):
            raise Refusal(fresh.NO_MODEL)
        piece = lists.piece_of(message) if asked.texts else Piece(ctx.origin, "", subject.task or "", "", ctx.sent_at)
        draft = await drafts.begin_list(ctx, await drafts.usual_class(ctx, rooms), piece)
    room = await access.taught_class(ctx, draft.class_id)
    await (list_reading.refresh(ctx, room, draft) if asked.texts else _make(ctx, room, draft, asked.count or 0))
    return True


async def _ask_count(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    require_draft(draft)
    students = len(await owners.audience(ctx.db, draft))
    question = Msg(
        "I will replace these variants with fresh ones like them, which nobody has seen. "
        "How many? Choose, or write the number. Students: {students}.",
        students=students,
    )
    counts = sorted({*_COUNTS, min(students, fresh.MAX_COUNT)} - {0})
    rows = [[button(str(one), "count", draft, one) for one in counts], [button(BACK, "card", draft)]]
    await ctx.ask("count", draft.id, texts.headed(draft, room, ctx.tr, question), rows)


async def read_count(ctx: Context, room: Class, draft: Assignment, text: str) -> None:
    found = re.fullmatch(r"\D*([0-9]{1,6})\D*", text)
    await _make(ctx, room, draft, int(found[1]) if found else 0)


async def _make(ctx: Context, room: Class, draft: Assignment, count: int) -> None:
    """A list keeps the count as its last message, so that an edit of the list makes the variants again."""
    require_draft(draft)
    if draft.theory_only:
        raise outdated()
    fresh.require_count(count)
    await ctx.acknowledge()
    draft = await assignments.change(ctx.db, draft.id, seed=secrets.randbits(32))
    if await stored_lists.source(ctx.db, draft.id):
        await stored_lists.put_count(ctx.db, draft.id, f"{count} таких", ctx.origin)
        await list_reading.refresh(ctx, room, draft)
        return
    models = await assignments.exercises(ctx.db, draft.id)
    made = await ctx.workers.run_long(1, fresh.like, models, count, draft.seed, draft.options)
    async with ctx.db.transaction():
        _, current = await access.taught_assignment(ctx, draft.id)
        require_draft(current)
        await assignments.replace_exercises(ctx.db, draft.id, made)
        await stored_lists.give_names(ctx.db, draft.id, ())
        way = "order" if current.dealing == "name" else current.dealing
        draft = await assignments.change(ctx.db, draft.id, series=None, defects=0, dealing=way)
    await list_reading.tell_of_shortfall(ctx, made, count)
    await preview.show(ctx, room, draft)


ACTIONS: dict[str, AssignmentAction] = {"fresh": _ask_count, "count": _make}
