"""Asking the teacher whose name it is, where a list's name fits nobody or several."""

from collections.abc import Sequence

from rapidfuzz import fuzz

from bot.classroom import owners, texts
from bot.classroom.owners import Owners
from bot.handlers.buttons import CANCEL, AssignmentButton, outdated, paged
from bot.handlers.classroom import access
from bot.handlers.classroom.classes import button as class_button
from bot.handlers.classroom.controls import button
from bot.handlers.context import Context
from bot.storage import classes, lists
from bot.storage.assignments import Assignment
from bot.storage.classes import Class, Student
from calc.model.text import Msg, join

# A button's one number holds the name's id and the student's.
_STUDENT_IDS = 1 << 32
_PAGE = 8


async def ask(
    ctx: Context, room: Class, draft: Assignment, named: Owners, roster: Sequence[Student], page: int = 0
) -> None:
    listed, taken = named.doubtful[0], named.positions
    resembled = named.candidates[listed.id]
    free = sorted(
        (one for one in roster if one.id not in taken),
        key=lambda one: (one.id not in resembled, -fuzz.token_set_ratio(one.name.lower(), listed.name.lower())),
    )
    if len(resembled) > 1:
        question = Msg("«{name}» in the list fits several students. Who is it?", name=listed.name)
    elif resembled:
        question = Msg("«{name}» and another name in the list fit the same student. Who is it?", name=listed.name)
    else:
        question = Msg("«{name}» is in the list, but I find no such student in the class. Who is it?", name=listed.name)
    choices = [
        class_button(join((one.name, one.record_book)), "listname", room, listed.id * _STUDENT_IDS + one.id)
        for one in free
    ]
    unmatched = sum(not named.candidates[one.id] for one in named.doubtful)
    all_later = button(Msg("All the missing ({count}) will join later", count=unmatched), "listlater", draft)
    rows = [
        *paged(choices, AssignmentButton(action="listpage", id=draft.id, value=page), "value", size=_PAGE),
        [class_button(Msg("Not in the class yet"), "listname", room, listed.id * _STUDENT_IDS)],
        [all_later] if unmatched > 1 and not resembled else [],
        [button(Msg("Deal without the names"), "dealing", draft, 0), button(CANCEL, "discard", draft)],
    ]
    left = Msg("Names to settle: {count} of {total}.", count=len(named.doubtful), total=len(named.names))
    await ctx.show(texts.headed(draft, room, ctx.tr, left, question), rows)


async def settle(ctx: Context, room: Class, value: int) -> Assignment:
    """Takes the answer that a button carries, and returns the draft."""
    name_id, student_id = divmod(value, _STUDENT_IDS)
    assignment_id = await lists.assignment_naming(ctx.db, name_id)
    if not assignment_id:
        raise outdated()
    own_room, draft = await access.taught_assignment(ctx, assignment_id)
    if own_room.id != room.id or draft.dealing != "name":
        raise outdated()
    access.require_draft(draft)
    async with ctx.db.transaction():
        named = await owners.of_assignment(ctx.db, draft)
        if not student_id:
            await lists.decline_names(ctx.db, {name_id: named.candidates.get(name_id, ())})
        elif any(own == student_id for name, own in named.students.items() if name != name_id):
            raise outdated()
        else:
            await lists.settle_names(ctx.db, {name_id: (await access.student_of(ctx, room, student_id)).id})
    return draft


async def turn_page(ctx: Context, room: Class, draft: Assignment, page: int) -> None:
    access.require_draft(draft)
    named = await owners.of_assignment(ctx.db, draft)
    if not named.doubtful:
        raise outdated()
    await ask(ctx, room, draft, named, await classes.roster(ctx.db, room.id), page)


async def await_the_missing(ctx: Context, draft: Assignment) -> None:
    access.require_draft(draft)
    named = await owners.of_assignment(ctx.db, draft)
    await lists.decline_names(ctx.db, {one.id: () for one in named.doubtful if not named.candidates[one.id]})
