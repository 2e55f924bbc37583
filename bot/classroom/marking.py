"""Recording a student's answers to their variant. Only a message with a wrong value uses an attempt; in a test none."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from bot.classroom.homework import Dealt
from bot.i18n import translator
from bot.storage import attempts, sittings
from bot.storage.attempts import Attempt, Stretch
from bot.storage.database import Database
from bot.workers import Workers
from calc import Refusal, Review
from calc.checking.progress import Progress, Secrecy
from calc.dialogue.answering import examine
from calc.model.text import Msg, join


@dataclass(frozen=True)
class Submission:
    answers: str
    origin: str
    sent_at: int
    asking: str = ""
    """The key of the one value that the bot had asked for."""


@dataclass(frozen=True)
class Standing:
    progress: Progress
    used: int
    limit: int | None
    sheet: Mapping[str, str]
    known: Progress
    """What the student may know of it: in a test, every answer passes for right."""

    @property
    def is_locked(self) -> bool:
        return not self.progress.finished and self.limit is not None and self.used >= self.limit


@dataclass(frozen=True)
class Marked:
    review: Review
    standing: Standing
    spent: bool = False
    late: bool = False


def standing(dealt: Dealt, made: Sequence[Stretch | Attempt]) -> Standing:
    progress, sheet = (made[-1].progress, made[-1].sheet) if made else (dealt.exercise.unanswered, {})
    limit = dealt.assignment.attempts_for(dealt.deal)
    known = replace(progress, secrecy=Secrecy.LIMITED if limit else Secrecy.NONE)
    if dealt.assignment.is_test:
        known = replace(progress, right=tuple(sheet), secrecy=Secrecy.BLIND)
    return Standing(progress, sum(one.spent for one in made), limit, sheet, known)


async def submit(db: Database, workers: Workers, dealt: Dealt, sent: Submission, language: str) -> Marked:
    """`language` is the teacher's, who reads the record. Raises `Refusal` when the attempts are used up."""
    assignment, deal, exercise = dealt.assignment, dealt.deal, dealt.exercise
    # A message that is handled again gets the answer that it would have got the first time.
    recorded = await attempts.id_of(db, deal, exercise.part, sent.origin)
    made = await _stretches(db, dealt, recorded)
    # A button may bring answers that were sent in time after some that were not.
    is_late = assignment.is_late(deal, sent.sent_at)
    earlier = [one for one in made if is_late or not assignment.is_late(deal, one.made_at)]
    before = standing(dealt, earlier)
    if before.is_locked:
        raise Refusal(Msg("You have used all your attempts at this task: {limit}.", limit=before.used))
    review = await workers.run(examine, exercise.task, sent.answers, assignment.options, before.known, sent.asking)
    if before.progress.finished or not review.graded:
        return Marked(review, before)
    moment = max((sent.sent_at, *(one.made_at for one in earlier)))  # Progress is kept in the order of time.
    record = _record(dealt, review, before.progress, sent.origin, moment, language)
    if not (recorded or await _add(db, dealt, record, made)):
        return await submit(db, workers, dealt, sent, language)
    after = standing(dealt, [*earlier, record])
    return Marked(review, after, record.spent, is_late and not deal.late_counts)


async def enter(db: Database, workers: Workers, dealt: Dealt, sent: Submission, language: str) -> Marked:
    """Like `submit`, for answers sent to a test in its time. Each takes the place of the one before it."""
    recorded = await attempts.id_of(db, dealt.deal, dealt.exercise.part, sent.origin)
    made = await _stretches(db, dealt, recorded)
    before, task = standing(dealt, made), dealt.exercise.task
    review = await workers.run(examine, task, sent.answers, dealt.assignment.options, before.known, sent.asking)
    moment = max((sent.sent_at, *(one.made_at for one in made)))
    if moment > sent.sent_at:  # A button has brought it after later answers, which stand.
        review = replace(review, marks=tuple(one for one in review.marks if one.key not in before.sheet))
    plain, asked = translator(language).plain, review.worked.asked
    entered = {one.key: plain(join((one.scope, one.read), ": ")) for one in review.graded if one.key in asked}
    if not entered:
        return Marked(review, before)
    sheet = {key: read for key, read in before.sheet.items() if key not in review.outdated} | entered
    record = replace(_record(dealt, review, before.progress, sent.origin, moment, language), spent=False, sheet=sheet)
    if not (recorded or await _add(db, dealt, record, made)):
        return await enter(db, workers, dealt, sent, language)
    return Marked(review, standing(dealt, [record]))


async def _stretches(db: Database, dealt: Dealt, before_id: int | None = None) -> list[Stretch]:
    return [one for one in await attempts.stretches_at(db, dealt.deal, before_id) if one.part == dealt.exercise.part]


async def _add(db: Database, dealt: Dealt, record: Attempt, made: Sequence[Stretch]) -> bool:
    """False where the student has answered in another chat meanwhile."""
    async with db.transaction():
        if await _stretches(db, dealt) != made:
            return False
        await attempts.add(db, record)
        if dealt.assignment.is_test:
            await sittings.reopen(db, dealt.deal)
        for later in (one for one in made if one.made_at > record.made_at):
            right = tuple(sorted({*later.progress.right, *record.progress.right}))
            await attempts.amend_progress(db, later.last_id, replace(later.progress, right=right))
        return True


def _record(dealt: Dealt, review: Review, before: Progress, origin: str, moment: int, language: str) -> Attempt:
    plain = translator(language).plain
    mistakes = {plain(join((one.scope, one.label), ": ")): one.slip.name if one.slip else "" for one in review.mistakes}
    marks = [(plain(join((one.scope, one.read), ": ")), one.right) for one in review.marks if one.key]
    is_spent = any(one.key in review.worked.asked for one in review.mistakes)
    place, progress = (dealt.deal.id, dealt.exercise.part), review.added_to(before)
    return Attempt(*place, review.answers, mistakes, progress, origin, moment, is_spent, marks, {})
