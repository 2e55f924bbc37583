"""Answering one value at a time: the bot asks for each by its name and unit."""

from collections.abc import Sequence

from aiogram.types import CallbackQuery

from bot.classroom import verdicts
from bot.classroom.homework import Homework
from bot.handlers import homework
from bot.handlers.buttons import Button, StepButton, outdated
from bot.handlers.context import Context
from bot.handlers.sending import remember
from bot.storage import subjects
from calc import Refusal, Solution
from calc.checking.progress import Progress
from calc.model.text import Msg

SKIP: Button = Msg("Skip"), StepButton()


def left_from(key: str, solution: Solution, progress: Progress) -> list[str]:
    """The values that are still to be found, from this one on and round again."""
    order = solution.form
    start = order.index(key) if key in order else 0
    return [one for one in (*order[start:], *order[:start]) if one not in progress.right]


async def on_button(query: CallbackQuery, ctx: Context) -> None:
    subject = await subjects.of_message(ctx.db, ctx.chat_id, ctx.message_id or 0, ctx.person)
    tasks = await homework.of_subject(ctx, subject, ctx.options) if subject else []
    if not (subject and tasks and tasks[0].is_set):
        raise outdated()
    ctx.speak(subject.language)
    await _ask_next(ctx, [one for one in tasks if one.takes_answers and await ctx.workers.run(one.is_solved)])


async def _ask_next(ctx: Context, tasks: Sequence[Homework]) -> None:
    """Asks for the value after the one that the pressed message asked for, through all of a variant's tasks."""
    worked = {task: (await ctx.workers.run(task.examine, "")).worked for task in tasks}
    blanks = [(task, key) for task in tasks for key in worked[task].form]
    asked = next((place for place, (task, key) in enumerate(blanks, 1) if key == task.asking), 0)
    left = [(task, key) for task, key in (*blanks[asked:], *blanks[:asked]) if key not in task.progress.right]
    if not left:
        raise Refusal(Msg("There is nothing left to send here."))
    task, key = left[0]
    question = verdicts.question(task, worked[task], key, sum(one is task for one, _ in left), ctx.tr)
    sent = await ctx.send(question, [[SKIP] if left[1:] else []])
    await remember(ctx, [sent], homework.subject_of(ctx, task, task.progress, key))
