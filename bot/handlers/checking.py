"""The verdict on answers, whether to a variant, to a practice task or in a plain check; and asking for one value."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from bot.classroom import marking, verdicts
from bot.classroom.homework import Dealt, Homework, Reply
from bot.classroom.marking import Submission
from bot.handlers import holds, homework
from bot.handlers.buttons import STEP, Button, PracticeButton, QuestionButton, StepButton
from bot.handlers.context import Context
from bot.handlers.sending import remember
from bot.storage import assignments, classes, practice, questions
from bot.storage.questions import Question
from bot.views.text import answers, markup
from calc import Refusal, Review
from calc.checking.progress import Progress
from calc.model.text import Msg, Text

NOT_THE_SENDER = Msg("Only the one who sent these answers can use this button.")
_SKIP_BUTTON: Button = Msg("Skip"), StepButton()


@dataclass
class _Verdict:
    task: Homework
    review: Review
    progress: Progress
    lines: list[Text]
    """What follows the marks."""
    buttons: list[Button] = field(default_factory=list)
    goes_on: bool = True
    """More answers will be taken."""


async def answer_check(ctx: Context, review: Review) -> None:
    """For a task and its answers in one message."""
    await mark(ctx, Reply(((Homework(review.task, review.options), review),)), ctx.origin, ctx.sent_at)


async def mark(ctx: Context, reply: Reply, origin: str, sent_at: int) -> None:
    blocks: list[str] = []
    given: list[_Verdict] = []
    for task, review in reply.answers:
        try:
            given.append(await _verdict(ctx, task, review, Submission(review.answers, origin, sent_at, task.asking)))
        except Refusal as refusal:
            blocks.append(f"\n{answers.part_mark(task.part)}{ctx.tr.html(refusal.reason)}")
        else:
            blocks += _blocks(ctx, given[-1])
    if len(reply.answers) == len(given) == 1:
        await _send_one(ctx, given[0], blocks)
        return
    subject = homework.subject_of(ctx, reply.homework, reply.homework.progress)
    rows = [[STEP]] if any(one.goes_on and not one.progress.finished for one in given) else []
    await remember(
        ctx,
        await ctx.send_pages(markup.pages(blocks), rows),
        replace(subject, task=None, part=None) if len(reply.answers) > 1 else subject,
    )


def _blocks(ctx: Context, verdict: _Verdict) -> list[str]:
    task, review = verdict.task, verdict.review
    is_partial = task.is_set and not verdict.progress.finished
    heading, *marks = answers.mark_lines(review, ctx.tr, is_partial=is_partial)
    return [f"\n{answers.part_mark(task.part)}{heading}", *marks, *(ctx.tr.html(one) for one in verdict.lines if one)]


async def _send_one(ctx: Context, verdict: _Verdict, blocks: list[str]) -> None:
    task, progress, asking = verdict.task, verdict.progress, ""
    left = [key for key in verdict.review.worked.form if key not in progress.right] if verdict.goes_on else []
    rows = [verdict.buttons]
    if left and task.asking:
        asking = next(iter(_from(task.asking, verdict.review.worked.form, left)))
        blocks = [*blocks, "\n" + verdicts.question(task, verdict.review.worked, asking, len(left), ctx.tr)]
        rows.insert(0, [_SKIP_BUTTON] if len(left) > 1 else [])
    elif task.is_set and verdict.goes_on and (left or await _has_other_parts(ctx, task)):
        rows.insert(0, [STEP])
    sent = await ctx.send_pages(markup.pages(blocks), rows)
    await remember(ctx, sent, homework.subject_of(ctx, task, progress, asking))


def _from(key: str, order: Sequence[str], left: Sequence[str]) -> list[str]:
    """Those that are left, from this key on and round again."""
    start = order.index(key) if key in order else 0
    return [one for one in (*order[start:], *order[:start]) if one in left]


async def _has_other_parts(ctx: Context, task: Homework) -> bool:
    others = await homework.of_deal(ctx, task.dealt.deal.id) if task.dealt and task.part else []
    return not all(one.progress.finished for one in others)


async def _verdict(ctx: Context, task: Homework, review: Review, sent: Submission) -> _Verdict:
    if task.dealt and task.dealt.assignment.state == "open":
        return await _of_variant(ctx, task, task.dealt, sent)
    claims = await holds.claims(ctx, review.solution, late=True)
    # However the student came to check their own open variant, it is marked as that.
    for own in [
        one
        for claim in claims
        if claim.own
        for one in await homework.of_deal(ctx, claim.deal_id)
        if one.part == claim.part
    ]:
        try:
            if own.dealt and (own.dealt.assignment.is_open_for(own.dealt.deal) or not own.progress.finished):
                return await _of_variant(ctx, own, own.dealt, sent)
        except Refusal:
            if not all(one.late for one in claims):
                raise
    is_held = not all(one.late for one in claims)
    if task.practice and ctx.person and not is_held:
        return await _of_practice(ctx, task, review, task.practice.id, ctx.person)
    progress = task.progress.after(review)
    remark = Msg("The assignment is closed, so this check is not counted.") if task.dealt else ""
    lines = [answers.still_needed(review, progress), holds.HINTS_ONLY if is_held else remark]
    plain = replace(task, asking="") if task.dealt else Homework(task.task, task.options)
    return _Verdict(plain, review, progress, lines, [] if is_held else await _offers(ctx, task, review), goes_on=False)


async def _of_variant(ctx: Context, task: Homework, dealt: Dealt, sent: Submission) -> _Verdict:
    room = await classes.get(ctx.db, dealt.assignment.class_id)
    language = room.language if room else ctx.language
    marked = await marking.submit(ctx.db, dealt.assignment, dealt.deal, dealt.exercise, sent, language)
    standing = marked.standing
    lines = verdicts.standing(marked, dealt.assignment, dealt.exercise, with_form=not task.asking)
    return _Verdict(task, marked.review, standing.progress, lines, goes_on=not standing.is_locked)


async def _of_practice(ctx: Context, task: Homework, review: Review, practice_id: int, person: int) -> _Verdict:
    if review.graded:
        await practice.record(ctx.db, practice_id, person, review)
    standing = await practice.standing(ctx.db, practice_id, person) or practice.Standing(Progress())
    score = await practice.score(ctx.db, person)
    status: Text = "" if task.asking else answers.still_needed(review, standing.progress)
    if standing.progress.finished:
        helped = Msg("Solved, but with the right values shown, so it earns no point.")
        status = helped if standing.helped else Msg("🎉 Solved!")
    kind = task.practice.kind if task.practice else ""
    buttons = [*await _offers(ctx, task, review), (Msg("Another task"), PracticeButton(kind=kind))]
    return _Verdict(task, review, standing.progress, [status, answers.score(score.solved, score.tried)], buttons)


async def _offers(ctx: Context, task: Homework, review: Review) -> list[Button]:
    check = review.answers, task.practice_id, task.progress, task.asking
    question = Question(task.task, ctx.language, task.options, ctx.person, *check)
    await questions.save(ctx.db, question)
    offers: list[Button] = []
    if review.mistakes:
        offers.append((Msg("Right values"), QuestionButton(action="reveal", token=question.token)))
    # A group's solution would spoil the task for the others.
    return [*offers, (Msg("Working"), QuestionButton(action="answer", token=question.token))] if ctx.private else offers


async def ask_next(ctx: Context, tasks: Sequence[Homework]) -> None:
    """`tasks` are one variant's, or one to practise on."""
    blanks: list[tuple[Homework, Review, str]] = []
    for task in tasks:
        empty = task.examine("")
        if not await _is_locked(ctx, task):
            blanks += ((task, empty, key) for key in empty.worked.form)
    asked = next((place for place, (task, _, key) in enumerate(blanks, 1) if key == task.asking), 0)
    left = [one for one in (*blanks[asked:], *blanks[:asked]) if one[2] not in one[0].progress.right]
    if not left:
        raise Refusal(Msg("There is nothing left to send here."))
    task, empty, key = left[0]
    count = sum(one is task for one, _, _ in left)
    sent = await ctx.send(
        verdicts.question(task, empty.worked, key, count, ctx.tr), [[_SKIP_BUTTON] if left[1:] else []]
    )
    await remember(ctx, [sent], homework.subject_of(ctx, task, task.progress, key))


async def _is_locked(ctx: Context, task: Homework) -> bool:
    if task.dealt is None:
        return False
    made = [one for one in await assignments.attempts_at(ctx.db, task.dealt.deal) if one.part == task.part]
    return (
        task.dealt.assignment.state != "open"
        or marking.standing(task.dealt.assignment, task.dealt.deal, made).is_locked
    )
