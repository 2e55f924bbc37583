"""Sending the report of a task or a whole variant."""

from aiogram.exceptions import TelegramBadRequest

from bot import jobs
from bot.classroom import authors
from bot.classroom.texts import link
from bot.cover import ReportFormat
from bot.handlers import holds, title_page
from bot.handlers.context import Context
from bot.telegram.errors import is_routine
from bot.views.files import file_name
from calc import Refusal, Solution, Variant
from calc.messages import Turn
from calc.model.text import Msg


async def send_report(ctx: Context, turn: Turn, solved: Solution | Variant, form: ReportFormat, token: str) -> None:
    tasks = [
        (work, one) for work, one in turn.tasks if isinstance(one, Refusal) or not await holds.is_withheld(ctx, one)
    ]
    if not any(isinstance(one, Solution) for _, one in tasks) and len(tasks) < len(turn.tasks):
        raise Refusal(holds.WITHHELD)
    await ctx.acknowledge()
    if ctx.private:
        cover = await authors.own_cover(ctx.db, ctx.chat_id, ctx.telegram_name, solved)
    else:
        cover = await authors.shared_cover(ctx.db, ctx.chat_id, solved)
    content = await ctx.services.workers.run_long(jobs.report, solved.title, tasks, ctx.language, form, cover)
    try:
        await ctx.send_file(content, file_name(ctx.tr.plain(title_page.report_name(solved)), form))
    except TelegramBadRequest as error:
        if ctx.private or not is_routine(error):
            raise
        in_private = Msg("Open in a private chat"), link(ctx.services.bot_name, f"q_{token}")
        await ctx.say(Msg("I may not send files to this chat. Get the report in a private chat."), [[in_private]])
        return
    if len(tasks) < len(turn.tasks):
        await ctx.say(Msg("The report leaves out the tasks whose solution the teacher has withheld."))
    if ctx.private:
        await title_page.follow_report(ctx, token)
