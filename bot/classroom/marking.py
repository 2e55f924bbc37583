"""Counting a student's attempts at their variant."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import calc
from bot.clock import now
from bot.i18n import translator
from bot.storage import assignments
from bot.storage.assignments import Assignment, Attempt, Deal, Exercise
from bot.storage.database import Database
from calc import Refusal, Review
from calc.checking.progress import Progress
from calc.model.text import Msg, join

_LATIN_PARTS = str.maketrans("abcv", "абвв")


@dataclass(frozen=True)
class Marked:
    review: Review
    progress: Progress
    attempts: int
    counted: bool


def split_parts(text: str, exercises: Sequence[Exercise]) -> list[tuple[Exercise, str]]:
    """The answers after each «а)», «б)». Empty when the text names no part."""
    by_part = {one.part: one for one in exercises if one.part}
    openings = [
        (found, part)
        for found in re.finditer(r"(?<!\S)(\w)\)", text)
        if (part := found[1].lower().translate(_LATIN_PARTS)) in by_part
    ]
    if openings and "=" in text[: openings[0][0].start()]:
        return []
    answers: dict[str, str] = {}
    ends = [found.start() for found, _ in openings[1:]] + [len(text)]
    for (found, part), end in zip(openings, ends, strict=False):
        answers[part] = f"{answers.get(part, '')} {text[found.end() : end]}".strip()
    return [(by_part[part], own) for part, own in answers.items()]


async def submit(
    db: Database, assignment: Assignment, deal: Deal, exercise: Exercise, answers: str, origin: str, language: str
) -> Marked:
    """`language` is the teacher's, for the list of mistakes. Raises `Refusal` when the attempts are used up."""
    async with db.transaction():
        made = [one for one in await assignments.attempts_at(db, deal) if one.part == exercise.part]
        # A message that is handled again gets the answer that it would have got the first time.
        origins = [one.origin for one in made]
        earlier = made[: origins.index(origin)] if origin in origins else made
        before = earlier[-1].progress if earlier else Progress()
        limit = assignment.attempts_for(deal)
        if not before.finished and limit and sum(one.spent for one in earlier) >= limit:
            raise Refusal(Msg("You have used all your attempts at this task: {limit}.", limit=limit))
        review = calc.check(exercise.task, before.with_fits(answers), assignment.options)
        if before.finished or not any(mark.key for mark in review.marks):
            return Marked(review, before, len(earlier), counted=False)
        progress, tr = before.after(review), translator(language)
        if origin not in origins:
            mistakes = {
                tr.plain(join((mark.scope, mark.label), ": ")): mark.slip.name if mark.slip else ""
                for mark in review.mistakes
            }
            read = [(mark.typed, mark.right) for mark in review.marks]
            await assignments.add_attempt(
                db, Attempt(deal.id, exercise.part, answers, mistakes, progress, origin, now(), bool(mistakes), read)
            )
        return Marked(review, progress, len(earlier) + 1, counted=True)
