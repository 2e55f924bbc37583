"""Which classes a draft goes to, and who gets which variant."""

import json
import re

from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import Message

from bot.classroom import name_lists, previews, texts
from bot.clock import HOUR, now
from bot.handlers.buttons import BACK, grid, outdated, ticked
from bot.handlers.classroom import access, list_reading, preview
from bot.handlers.classroom.access import AssignmentAction, require_draft
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import assignments, lists
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from calc import Refusal
from calc.model.text import Msg

_ENDS_IN_NUMBER = re.compile(r"[А-яІіЇїЄєё]{3}[^0-9\n]{1,20}[0-9]{1,3}\Z")


async def _ask_way(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    require_draft(draft)
    ways = [
        button(ticked(label, way == draft.dealing), "dealing", draft, index)
        for index, (way, label) in enumerate(previews.DEALINGS.items())
    ]
    if await lists.listed_names(ctx.db, draft.id):
        ways.append(button(Msg("Another list of names"), "names", draft))
    rows = [*grid(ways, 2), [button(BACK, "card", draft)]]
    await ctx.show(texts.headed(draft, room, ctx.tr, Msg("How are the variants dealt?")), rows)


async def _way(ctx: Context, room: Class, draft: Assignment, index: int) -> None:
    if draft.state != "draft" or index >= len(previews.DEALINGS):
        raise outdated()
    way = list(previews.DEALINGS)[index]
    if way == "name" and not await lists.listed_names(ctx.db, draft.id):
        await _ask_names(ctx, room, draft, 0)
    else:
        await preview.show(ctx, room, await assignments.change(ctx.db, draft.id, dealing=way))


async def _ask_names(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    require_draft(draft)
    question = Msg("Paste who gets which variant, a student a line, or send that as a file:\n\n`Romanov Ivan — 31`")
    await ctx.ask("names", draft.id, texts.headed(draft, room, ctx.tr, question), [[button(BACK, "ways", draft)]])


async def take_names(ctx: Context, message: Message) -> bool:
    """Pasted straight under a preview."""
    is_likely = ctx.private and _ENDS_IN_NUMBER.search(message.text or "")
    draft = await assignments.draft_in_hand(ctx.db, ctx.chat_id, now() - HOUR) if is_likely else None
    if draft is None or not await ctx.workers.run(name_lists.is_one, message.text or ""):
        return False
    await read_names(ctx, await access.taught_class(ctx, draft.class_id), draft, message)
    return True


async def read_names(ctx: Context, room: Class, draft: Assignment, message: Message) -> None:
    require_draft(draft)
    if await list_reading.is_printed(ctx, message):
        if ctx.trails_album:
            raise SkipHandler
        raise Refusal(Msg("I do not take names from a photo or a PDF. Paste them, or send a Word or Excel file."))
    content = await list_reading.download(ctx, message.document.file_id) if message.document else message.text or ""
    variants = await assignments.variant_labels(ctx.db, draft.id)
    listed = await ctx.workers.run_long(1, name_lists.read, content, variants)
    async with ctx.db.transaction():
        require_draft((await access.taught_assignment(ctx, draft.id))[1])
        await lists.give_names(ctx.db, draft.id, listed)
        draft = await assignments.change(ctx.db, draft.id, dealing="name")
    await preview.show(ctx, room, draft)


async def _ask_classes(ctx: Context, room: Class, draft: Assignment, value: int) -> None:
    require_draft(draft)
    rows = [*grid(preview.class_ticks(draft, await access.open_classes(ctx)), 2), [button(Msg("Done"), "card", draft)]]
    await ctx.show(texts.headed(draft, room, ctx.tr, Msg("Which classes get it? Each gets variants of its own.")), rows)


async def _add_class(ctx: Context, room: Class, draft: Assignment, class_id: int) -> None:
    access.require_open(await access.taught_class(ctx, class_id))
    await _address(ctx, draft, [*dict.fromkeys((*draft.class_ids, class_id))])


async def _drop_class(ctx: Context, room: Class, draft: Assignment, class_id: int) -> None:
    await _address(ctx, draft, [one for one in draft.class_ids if one != class_id])


async def _address(ctx: Context, draft: Assignment, class_ids: list[int]) -> None:
    """The draft belongs to the first."""
    require_draft(draft)
    taught = [one.id for one in await access.open_classes(ctx)]
    class_ids = [one for one in class_ids if one in taught]
    if not class_ids:
        raise Refusal(Msg("Tick another class first."))
    room = await access.taught_class(ctx, class_ids[0])
    number = draft.number if draft.manual else len(await assignments.of_class(ctx.db, room.id)) + 1
    async with ctx.db.transaction():
        await lists.reopen_names(ctx.db, draft.id)
        draft = await assignments.change(
            ctx.db, draft.id, class_id=room.id, number=number, also=json.dumps(class_ids[1:])
        )
    await (
        preview.show(ctx, room, draft) if len(taught) <= preview.CLASSES_IN_A_ROW else _ask_classes(ctx, room, draft, 0)
    )


ACTIONS: dict[str, AssignmentAction] = {
    "ways": _ask_way,
    "dealing": _way,
    "names": _ask_names,
    "classes": _ask_classes,
    "add": _add_class,
    "drop": _drop_class,
}
