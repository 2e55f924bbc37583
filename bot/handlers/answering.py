"""The first answer to a task of any kind: one message with its buttons."""

from functools import lru_cache

from aiogram.types import Message

from bot.handlers import checking, holds
from bot.handlers.buttons import Button, QuestionButton, grid
from bot.handlers.context import Context
from bot.handlers.sending import remember, send_answer
from bot.i18n import translator
from bot.storage import profiles, questions
from bot.storage.questions import Question
from bot.storage.subjects import Subject
from bot.views.text import answers
from calc import Options, Refusal, Review, Solution, Variant
from calc.messages import Turn, attempt
from calc.model.text import Msg
from calc.reading.language import in_language

_REPORT = Msg("Word report")


async def solve(ctx: Context, text: str, options: Options) -> None:
    await answer(ctx, attempt(text, options), options)


async def answer(ctx: Context, turn: Turn, options: Options, *, one_of_many: bool = False) -> None:
    outcome = turn.outcome
    if isinstance(outcome, Review):
        await checking.answer_check(ctx, outcome)
        return
    question = Question(turn.text, ctx.language, options, ctx.person)
    if isinstance(outcome, Refusal):
        sent = [await _refusal(ctx, outcome, question, one_of_many)]
    elif isinstance(outcome, Variant):
        sent = [await _variant(ctx, outcome, question)]
    elif await holds.is_withheld(ctx, outcome):
        sent = [await ctx.say(holds.WITHHELD)]
    else:
        sent = await _solution(ctx, outcome, question)
    await remember(ctx, sent, subject_of(ctx, turn, options))


def subject_of(ctx: Context, turn: Turn, options: Options) -> Subject:
    topic = turn.topic
    return Subject(topic.task, topic.template, ctx.language, options.manual) if topic else Subject()


async def _solution(ctx: Context, solution: Solution, question: Question) -> list[Message]:
    token = await _keep(ctx, question, solution.manual)
    main: list[Button] = [(Msg("Working"), QuestionButton(action="working", token=token))]
    if solution.sketches:
        main.append((Msg("Sketches"), QuestionButton(action="sketches", token=token)))
    main.append((_REPORT, QuestionButton(action="report", token=token)))
    others = [
        [(one.label, QuestionButton(action="offer", token=token, index=index))]
        for index, one in enumerate(solution.alternatives)
    ]
    caption, *rest = _summary(question.text, question.options, ctx.language)
    return [await send_answer(ctx, solution.scheme, caption, [main, *others]), *await ctx.send_pages(rest)]


@lru_cache(maxsize=128)
def _summary(text: str, options: Options, language: str) -> list[str]:
    """A whole class asks the same question within minutes."""
    solution = attempt(text, options).outcome
    assert isinstance(solution, Solution)
    return answers.summary(solution, translator(language))


async def _refusal(ctx: Context, refusal: Refusal, question: Question, one_of_many: bool) -> Message:
    token = await _keep(ctx, question) if refusal.suggestions else ""
    offers = [
        [(in_language(text, ctx.language), QuestionButton(action="offer", token=token, index=index))]
        for index, text in enumerate(refusal.suggestions)
    ]
    return await ctx.send(answers.refusal(refusal, ctx.tr, question.text if one_of_many else ""), offers)


async def _variant(ctx: Context, variant: Variant, question: Question) -> Message:
    token = await _keep(ctx, question, variant.tasks[0][0].manual)
    parts = [
        (task.label, QuestionButton(action="part", token=token, index=index))
        for index, (task, _) in enumerate(variant.tasks)
    ]
    whole: list[Button] = [(_REPORT, QuestionButton(action="report", token=token))]
    if ctx.private:  # A dozen pictures would use up a group's minute.
        whole.insert(0, (Msg("Solve all"), QuestionButton(action="all", token=token)))
    return await ctx.send(answers.variant_list(variant, ctx.tr), [*grid(parts, 3), whole])


async def _keep(ctx: Context, question: Question, manual: str | None = None) -> str:
    if manual and ctx.person and manual != ctx.profile.manual:
        await profiles.choose(ctx.db, ctx.person, "manual", manual)
    await questions.save(ctx.db, question)
    return question.token
