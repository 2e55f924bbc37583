"""Answering a check: a plain one, a try at a practice task, or an attempt at an assignment."""

from collections.abc import Sequence

import calc
from bot.classroom import marking, verdicts
from bot.handlers import holds
from bot.handlers.buttons import Button, PracticeButton, QuestionButton, Rows
from bot.handlers.context import Context
from bot.handlers.sending import remember
from bot.storage import assignments, classes, practice, questions
from bot.storage.assignments import Assignment, Deal, Exercise
from bot.storage.questions import Question
from bot.storage.subjects import Subject
from bot.views.text import answers, markup
from calc import Refusal, Review
from calc.messages import answers_task, checked
from calc.model.text import Msg, Text


async def answer_check(ctx: Context, review: Review, remark: Text = "") -> None:
    """However the student came to check their own open variant, it is an attempt."""
    claims = await holds.claims(ctx, review.solution)
    if claims and claims[0].own and (own := await _own_deal(ctx, claims[0].deal_id)):
        assignment, deal, exercises = own
        await _submit(ctx, assignment, deal, [(one, review.answers) for one in exercises if one.part == claims[0].part])
        return
    offers = [] if claims else await _offers(ctx, review)
    text = markup.lines([answers.marks(review, ctx.tr), "", ctx.tr.html(holds.HINTS_ONLY if claims else remark)])
    await remember(
        ctx, [await ctx.send(text, [offers])], Subject(review.task, None, ctx.language, review.options.manual)
    )


async def answer_variant(ctx: Context, subject: Subject, text: str) -> bool:
    """Takes the text as answers to the student's dealt variant, if that is what it is."""
    own = await _own_deal(ctx, subject.deal_id or 0)
    if own is None:
        return False
    assignment, deal, exercises = own
    parts = marking.split_parts(text, exercises)
    if not any(answers_task(values, exercise.task, assignment.options) for exercise, values in parts):
        meant = [one for one in exercises if one.task == subject.task] or exercises
        if not answers_task(text, meant[0].task, assignment.options):
            return False
        if len(meant) > 1:
            raise Refusal(verdicts.name_the_part(exercises))
        parts = [(meant[0], text)]
    if assignment.state == "open":
        await _submit(ctx, assignment, deal, parts)
        return True
    for exercise, values in parts:
        review = calc.check(exercise.task, values, assignment.options)
        await answer_check(ctx, review, Msg("The assignment is closed, so this check is not counted."))
    return True


async def answer_practice(ctx: Context, subject: Subject, text: str) -> bool:
    """Takes the text as answers to a practice task, if that is what it is."""
    task = await practice.find(ctx.db, subject.practice_id or 0)
    if task is None or ctx.person is None or not answers_task(text, task.task, ctx.options):
        return False
    before = await practice.standing(ctx.db, task.id, ctx.person)
    review = checked(task.task, before.progress.with_fits(text) if before else text, ctx.options).outcome
    if not isinstance(review, Review) or await holds.claims(ctx, review.solution):
        return False
    standing = await practice.record(ctx.db, task.id, ctx.person, review)
    score = await practice.score(ctx.db, ctx.person)
    if not standing.progress.finished:
        status = answers.still_needed(review, standing.progress)
    elif standing.helped:
        status = Msg("Solved, but with the right values shown, so it earns no point.")
    else:
        status = Msg("🎉 Solved!")
    lines = [
        answers.marks(review, ctx.tr),
        "",
        ctx.tr.html(status),
        ctx.tr.html(answers.score(score.solved, score.tried)),
    ]
    rows: Rows = [await _offers(ctx, review, task.id), [(Msg("Another task"), PracticeButton(kind=task.kind))]]
    await remember(ctx, [await ctx.send(markup.lines(lines), rows)], subject)
    return True


async def _own_deal(ctx: Context, deal_id: int) -> tuple[Assignment, Deal, list[Exercise]] | None:
    deal = await assignments.deal(ctx.db, deal_id)
    student = deal and await classes.student(ctx.db, deal.student_id)
    assignment = deal and await assignments.get(ctx.db, deal.assignment_id)
    if not (deal and assignment and student and student.person == ctx.person):
        return None
    return assignment, deal, await assignments.exercises_of(ctx.db, deal)


async def _submit(ctx: Context, assignment: Assignment, deal: Deal, parts: Sequence[tuple[Exercise, str]]) -> None:
    room = await classes.get(ctx.db, assignment.class_id)
    blocks = []
    for exercise, values in parts:
        mark = answers.part_mark(exercise.part)
        try:
            marked = await marking.submit(
                ctx.db, assignment, deal, exercise, values, ctx.origin, room.language if room else ctx.language
            )
        except Refusal as refusal:
            blocks.append(f"\n{mark}{ctx.tr.html(refusal.reason)}")
        else:
            blocks += [
                f"\n{mark}{answers.marks(marked.review, ctx.tr)}",
                verdicts.standing(marked, assignment, exercise, ctx.tr),
            ]
    task = parts[0][0].task if len(parts) == 1 else None
    subject = Subject(task, None, ctx.language, assignment.manual, deal.id)
    await remember(ctx, await ctx.send_pages(markup.pages(blocks)), subject)


async def _offers(ctx: Context, review: Review, practice_id: int | None = None) -> list[Button]:
    question = Question(review.task, ctx.language, review.options, ctx.person, review.answers, practice_id)
    await questions.save(ctx.db, question)
    offers: list[Button] = []
    if review.mistakes:
        offers.append((Msg("Right values"), QuestionButton(action="reveal", token=question.token)))
    # A group's solution would spoil the task for the others.
    return [*offers, (Msg("Working"), QuestionButton(action="answer", token=question.token))] if ctx.private else offers
