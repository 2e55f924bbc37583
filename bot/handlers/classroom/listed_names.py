"""Asking the teacher whose name it is, where a list's name fits nobody or several."""

from rapidfuzz import fuzz

from bot.classroom import owners, texts
from bot.classroom.owners import Owners
from bot.handlers.buttons import CANCEL, AssignmentButton, NameButton, outdated, paged
from bot.handlers.classroom import access
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import lists
from bot.storage.assignments import Assignment
from bot.storage.classes import Class
from calc.model.text import Msg, join

_PAGE = 8


async def ask(ctx: Context, room: Class, draft: Assignment, named: Owners, page: int = 0) -> None:
    listed, taken = named.doubtful[0], named.positions
    resembled = named.candidates[listed.id]
    free = sorted(
        (one for one in await owners.audience(ctx.db, draft) if one.id not in taken),
        key=lambda one: (one.id not in resembled, -fuzz.token_set_ratio(one.name.lower(), listed.name.lower())),
    )
    if len(resembled) > 1:
        question = Msg("«{name}» in the list fits several students. Who is it?", name=listed.name)
    elif resembled:
        question = Msg("«{name}» and another name in the list fit the same student. Who is it?", name=listed.name)
    else:
        question = Msg("«{name}» is in the list, but I find no such student in the class. Who is it?", name=listed.name)
    choices = [(join((one.name, one.record_book)), NameButton(name_id=listed.id, student_id=one.id)) for one in free]
    unmatched = sum(not named.candidates[one.id] for one in named.doubtful)
    all_later = button(Msg("All the missing ({count}) will join later", count=unmatched), "listlater", draft)
    rows = [
        *paged(choices, AssignmentButton(action="listpage", id=draft.id, value=page), "value", size=_PAGE),
        [(Msg("Not in the class yet"), NameButton(name_id=listed.id, student_id=None))],
        [all_later] if unmatched > 1 and not resembled else [],
        [button(Msg("Deal without the names"), "dealing", draft, 0), button(CANCEL, "discard", draft)],
    ]
    left = Msg("Names to settle: {count} of {total}.", count=len(named.doubtful), total=len(named.names))
    await ctx.show(texts.headed(draft, room, ctx.tr, left, question), rows)


async def settle(ctx: Context, room: Class, draft: Assignment, answer: NameButton) -> None:
    if draft.dealing != "name":
        raise outdated()
    access.require_draft(draft)
    name_id, student_id, named = answer.name_id, answer.student_id, await owners.find(ctx.db, ctx.workers, draft)
    async with ctx.db.transaction():
        is_taken = any(own == student_id for name, own in named.students.items() if name != name_id)
        if is_taken or named.names != await lists.listed_names(ctx.db, draft.id):
            raise outdated()
        if student_id is None:
            await lists.decline_names(ctx.db, {name_id: named.candidates.get(name_id, ())})
        elif any(one.id == student_id for one in await owners.audience(ctx.db, draft)):
            await lists.settle_names(ctx.db, {name_id: student_id})
        else:
            raise outdated()


async def turn_page(ctx: Context, room: Class, draft: Assignment, page: int) -> None:
    access.require_draft(draft)
    named = await owners.find(ctx.db, ctx.workers, draft)
    if not named.doubtful:
        raise outdated()
    await ask(ctx, room, draft, named, page)


async def await_the_missing(ctx: Context, draft: Assignment) -> None:
    access.require_draft(draft)
    named = await owners.find(ctx.db, ctx.workers, draft)
    await lists.decline_names(ctx.db, {one.id: () for one in named.doubtful if not named.candidates[one.id]})
