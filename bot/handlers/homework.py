"""The tasks that a person may be answering, and how far they have got with each."""

from dataclasses import replace

from bot.classroom import marking
from bot.classroom.homework import Dealt, Homework
from bot.handlers.context import Context
from bot.storage import assignments, attempts, classes, practice
from bot.storage.subjects import Subject
from calc import Options
from calc.checking.progress import Progress

_MOST_VARIANTS = 30
# Twenty tasks for a short message, and one variant for the longest.
_SHORT_TEXT, _MOST_CHARACTERS_READ = 200, 4000


async def of_subject(ctx: Context, subject: Subject, options: Options) -> list[Homework]:
    """Somebody else's variant is only a task."""
    asking = subject.asking or ""
    if subject.deal_id and (tasks := await of_deal(ctx, subject.deal_id)):
        return [replace(one, asking=asking, in_hand=True) if one.part == subject.part else one for one in tasks]
    if subject.practice_id and (one := await of_practice(ctx, subject.practice_id)):
        return [replace(one, asking=asking, in_hand=True)]
    if not subject.task or subject.template is not None:
        return []
    progress = Progress.loads(subject.progress) if subject.progress else Progress()
    return [Homework(subject.task, options, progress, in_hand=bool(subject.progress))]


async def of_deal(ctx: Context, deal_id: int) -> list[Homework]:
    """Empty unless the variant is the person's own. It is as it stood when their message was sent."""
    deal = await assignments.deal(ctx.db, deal_id)
    student = deal and await classes.student(ctx.db, deal.student_id)
    assignment = deal and await assignments.get(ctx.db, deal.assignment_id)
    if not (deal and assignment and assignment.is_dealt and student and ctx.person and student.person == ctx.person):
        return []
    made, tasks = await attempts.stretches_at(ctx.db, deal), []
    for exercise in await assignments.exercises_of(ctx.db, deal):
        dealt = Dealt(assignment, deal, exercise)
        standing = marking.standing(dealt, [one for one in made if one.part == exercise.part])
        is_open = dealt.takes(ctx.sent_at)
        task = Homework(exercise.task, assignment.options, standing.known, dealt, is_closed=not is_open)
        tasks.append(replace(task, takes_answers=is_open and not standing.is_locked))
    return tasks


async def of_practice(ctx: Context, practice_id: int) -> Homework | None:
    task = await practice.find(ctx.db, practice_id)
    if task is None or ctx.person is None:
        return None
    standing = await practice.standing(ctx.db, task.id, ctx.person)
    return Homework(task.task, ctx.options, standing.progress if standing else Progress(), practice=task)


async def other_variants(ctx: Context, besides: int | None, text: str) -> list[list[Homework]]:
    """The unfinished go first, and of them the newest. The longer the text, the fewer it is tried on."""
    deal_ids = [one for one in await assignments.deals_of(ctx.db, ctx.chat_id) if one != besides]
    variants = [tasks for one in deal_ids[:_MOST_VARIANTS] if (tasks := await of_deal(ctx, one))]
    found: list[list[Homework]] = []
    for tasks in sorted(variants, key=lambda tasks: all(one.is_closed or one.progress.finished for one in tasks)):
        if sum(map(len, found)) * max(len(text), _SHORT_TEXT) < _MOST_CHARACTERS_READ:
            found.append(tasks)
    return found


def subject_of(ctx: Context, homework: Homework, progress: Progress, asking: str = "") -> Subject:
    """For a verdict or a question about it."""
    return Subject(
        homework.task,
        language=ctx.language,
        manual=homework.options.manual,
        deal_id=homework.deal_id,
        practice_id=homework.practice_id,
        part=homework.part if homework.dealt else None,
        asking=asking or None,
        progress=None if homework.is_set else progress.dumps(),
    )
