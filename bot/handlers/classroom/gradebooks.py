"""The gradebook and the debts, of the button's class or of all the teacher's."""

from collections.abc import Sequence

from bot.classroom import debts, gradebook, scales
from bot.classroom.gradebook import GRADEBOOK
from bot.classroom.scales import SCALES
from bot.handlers.buttons import nth
from bot.handlers.classroom.access import ClassAction, open_classes
from bot.handlers.classroom.classes import button
from bot.handlers.context import Context
from bot.storage import assignments, classes, profiles
from bot.storage.classes import Class
from bot.storage.opening import scratch
from bot.views.files import file_name
from bot.workers import SMALL
from calc import Refusal
from calc.model.text import Msg, Text, join

_ALL = Msg("Gradebook of all classes")
_DEALS_A_SECOND = 2000


async def _of_class(ctx: Context, room: Class, choice: int) -> None:
    await _send(ctx, room, [room], choice)


async def _of_all(ctx: Context, room: Class, choice: int) -> None:
    await _send(ctx, room, await classes.taught_by(ctx.db, ctx.person), choice)


async def _send(ctx: Context, room: Class, rooms: Sequence[Class], choice: int) -> None:
    """`choice` is a scale's number, from 1, or 0 for the one that was chosen last."""
    if choice:
        await profiles.choose(ctx.db, ctx.chat_id, "scale", nth(SCALES, choice - 1).key)
    works = [one for own in rooms for one in await assignments.of_class(ctx.db, own.id) if one.is_dealt]
    if not works:
        raise Refusal(Msg("There are no assignments yet."))
    scale, seconds = scales.named(await classes.scale_of(ctx.db, ctx.chat_id)), await _seconds(ctx, rooms)
    async with ctx.making_file():
        with scratch(ctx.db) as folder:
            job = ctx.db.reading(gradebook.gradebook)
            content = await ctx.workers.run_long(seconds, job, rooms, scale, ctx.language, folder)
    caption: list[Text] = [Msg("Scale: {name}. Missed work counts as 0.", name=scale.name)]
    if any(one.is_open for one in works):
        caption.append(Msg("Unfinished work is not in the total while its assignment is open."))
    is_joint = len(rooms) > 1
    again = "gradebooks" if is_joint else "gradebook"
    others = [button(one.name, again, room, number) for number, one in enumerate(SCALES, 1) if one != scale]
    more = [button(Msg("Who owes what"), "all_debts" if is_joint else "debts", room)]
    if len(await classes.taught_by(ctx.db, ctx.person)) > len(rooms):
        more.append(button(Msg("All classes"), "gradebooks", room))
    title = ctx.tr.plain(_ALL if is_joint else join((GRADEBOOK, room.title), " "))
    await ctx.send_file(content, file_name(title, "xlsx"), join(caption, " "), [others, more])


async def _debts(ctx: Context, room: Class, value: int) -> None:
    await ctx.acknowledge()
    seconds = await _seconds(ctx, [room])
    await ctx.send(await ctx.workers.run_long(seconds, ctx.db.reading(debts.notice), room, ctx.language))


async def _all_debts(ctx: Context, room: Class, value: int) -> None:
    """A message for each class, as each is forwarded to its own chat."""
    for own in await open_classes(ctx) or await classes.taught_by(ctx.db, ctx.person):
        await _debts(ctx, own, value)


async def _seconds(ctx: Context, rooms: Sequence[Class]) -> float:
    return max(sum([await assignments.count_deals(ctx.db, one.id) for one in rooms]) / _DEALS_A_SECOND, SMALL)


CLASS_ACTIONS: dict[str, ClassAction] = {
    "gradebook": _of_class,
    "gradebooks": _of_all,
    "debts": _debts,
    "all_debts": _all_debts,
}
