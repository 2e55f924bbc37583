"""The gradebook."""

from bot.classroom import gradebook
from bot.handlers.classroom.access import ClassAction
from bot.handlers.context import Context
from bot.storage import assignments
from bot.storage.classes import Class
from bot.storage.opening import scratch
from bot.views.files import file_name
from bot.workers import SMALL
from calc import Refusal
from calc.model.text import Msg

_DEALS_A_SECOND = 2000


async def _gradebook(ctx: Context, room: Class, value: int) -> None:
    if not await assignments.of_class(ctx.db, room.id):
        raise Refusal(Msg("There are no assignments yet."))
    seconds = max(await assignments.count_deals(ctx.db, room.id) / _DEALS_A_SECOND, SMALL)
    async with ctx.making_file():
        with scratch(ctx.db) as folder:
            content = await ctx.workers.run_long(
                seconds, ctx.db.reading(gradebook.gradebook), room, ctx.language, folder
            )
    await ctx.send_file(content, file_name(f"{ctx.tr.plain(Msg('Gradebook'))} {room.title}", "xlsx"))


CLASS_ACTIONS: dict[str, ClassAction] = {"gradebook": _gradebook}
