"""Taking a message as answers: to the task that it quotes, or to the open one that it fits."""

from collections.abc import Sequence

from aiogram import Router
from aiogram.types import CallbackQuery

from bot.classroom import homework as choosing
from bot.classroom import verdicts
from bot.classroom.homework import Homework, Reply
from bot.handlers import checking, homework, steps
from bot.handlers.buttons import Button, StepButton, TaskButton, outdated
from bot.handlers.context import Context
from bot.handlers.sending import remember
from bot.storage import questions
from bot.storage.questions import Question
from bot.storage.subjects import Subject
from calc import NotATask, Options, Refusal
from calc.messages import attempt, may_be_answers
from calc.model.text import Msg
from calc.reading.reader import read

_MOST_OFFERED = 6
_MOST_DATA_OF_A_TASK = 3


def router() -> Router:
    routes = Router(name="replies")
    routes.callback_query.register(on_task_button, TaskButton.filter())
    routes.callback_query.register(steps.on_button, StepButton.filter())
    return routes


async def take_answers(
    ctx: Context, subject: Subject, text: str, options: Options, *, quoted: bool, called: bool
) -> bool:
    """False where the text sets a task of its own, or chats."""
    tasks = await homework.of_subject(ctx, subject, options)
    current, others = choosing.replies(text, tasks, quoted=quoted), list[Reply]()
    if not (quoted or called):
        current = [one for one in current if one.is_graded]  # Classmates talk to each other in numbers too.
    variants = [tasks]
    if ctx.private and ctx.profile.in_class and not quoted and may_be_answers(text, options):
        variants += await homework.open_variants(ctx, subject.deal_id, text)
        others = [one for variant in variants[1:] for one in choosing.replies(text, variant, quoted=False)]
        if subject.template is not None:
            others = [one for one in others if one.score > 1]  # The bot is waiting for a task's datum.
    meant, options_left = choosing.choose(current, others)
    if meant is None and not options_left:
        return quoted and await _answer_anyway(ctx, subject, tasks, text)
    ctx.speak(ctx.own_language, subject.language)
    if meant is None:
        await _ask_which(ctx, options_left[:_MOST_OFFERED], text)
    else:
        choosing.require_one_part(meant, next(one for one in variants if meant.homework in one))
        await checking.mark(ctx, meant, ctx.origin, ctx.sent_at)
    return True


async def _answer_anyway(ctx: Context, subject: Subject, tasks: Sequence[Homework], text: str) -> bool:
    """A reply to a set task gets a verdict though nothing can be marked, unless it asks something of its own."""
    unfinished = [one for one in tasks if one.is_set and not one.progress.finished]
    if not unfinished:
        return False
    task = next((one for one in unfinished if one.in_hand), unfinished[0])
    review = task.examine(text)
    answers_another = review.foreign and len(read(text).data) > _MOST_DATA_OF_A_TASK
    if not answers_another and not (ctx.private and isinstance(attempt(text, task.options).outcome, NotATask)):
        return False
    ctx.speak(ctx.own_language, subject.language)
    await checking.mark(ctx, Reply(((task, review),)), ctx.origin, ctx.sent_at)
    return True


async def _ask_which(ctx: Context, replies: Sequence[Reply], text: str) -> None:
    buttons: list[list[Button]] = []
    for task in (one.homework for one in replies):
        question = Question(task.task, ctx.language, task.options, ctx.person, text, task.practice_id)
        await questions.save(ctx.db, question)
        data = TaskButton(token=question.token, deal_id=task.deal_id or 0, sent_in=ctx.message_id or 0)
        buttons.append([(verdicts.label(task, ctx.language), data)])
    sent = await ctx.say(Msg("Which task are these answers for? No attempt is used until you choose."), buttons)
    await remember(ctx, [sent], Subject())  # An edit of the answers takes the question away.


async def on_task_button(query: CallbackQuery, callback_data: TaskButton, ctx: Context) -> None:
    question = await questions.find(ctx.db, callback_data.token)
    if question is None or question.person != ctx.person:
        raise Refusal(checking.NOT_THE_SENDER) if question else outdated()
    ctx.speak(question.language)
    subject = Subject(question.text, deal_id=callback_data.deal_id, practice_id=question.practice_id)
    tasks = await homework.of_subject(ctx, subject, question.options)
    replies = choosing.replies(question.answers, tasks, quoted=True)
    meant = next((one for one in replies if one.homework.task == question.text), None)
    if meant is None:
        raise outdated()
    choosing.require_one_part(meant, tasks)
    # A second press is the same message again.
    await checking.mark(ctx, meant, f"{callback_data.token} in {callback_data.sent_in}", ctx.sent_at)
