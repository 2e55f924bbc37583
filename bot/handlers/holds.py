"""What open assignments keep back. Every way to a solution or a right value passes through here."""

from collections.abc import Collection
from dataclasses import replace

from bot.classroom import marking
from bot.handlers.context import Context
from bot.storage import assignments
from bot.storage.assignments import Claim
from calc import Refusal, Solution
from calc.checking.likeness import answer_record, giveaway_test
from calc.model.text import Msg

WITHHELD = Msg(
    "This task is part of an open assignment, and the teacher has withheld its solution. I can check answers."
)
HINTS_ONLY = Msg("While the assignment is open, I give hints only.")


async def claims(ctx: Context, solution: Solution, *, late: bool = False) -> list[Claim]:
    """On this task, and on withheld ones whose answers it gives. The person's own come first.

    With `late`, also those whose deadline has passed.
    """
    if not ctx.profile.in_class:
        return []
    found = await assignments.claims(ctx.db, solution.identity, ctx.person, ctx.chat_id)
    if unrecorded := {one.assignment_id for one in found if not one.answers}:
        await _record_answers(ctx, unrecorded)
        return await claims(ctx, solution, late=late)
    gives_away, identity = giveaway_test(solution), solution.identity
    held = [one for one in found if (late or not one.late) and (one.identity == identity or gives_away(one.answers))]
    # Checking a task of another kind is no attempt at the variant, though it shows the same values.
    return [replace(one, own=one.own and (one.identity == identity or _asks_the_same(solution, one))) for one in held]


def _asks_the_same(solution: Solution, claim: Claim) -> bool:
    return answer_record(solution) == claim.answers


async def _record_answers(ctx: Context, assignment_ids: Collection[int]) -> None:
    for assignment_id in assignment_ids:
        if assignment := await assignments.get(ctx.db, assignment_id):
            tasks = {one.task for one in await assignments.exercises(ctx.db, assignment_id)}
            records = await ctx.services.workers.run_long(marking.answer_records, tasks, assignment.options)
            await assignments.record_answers(ctx.db, assignment_id, records)


async def is_withheld(ctx: Context, solution: Solution) -> bool:
    return any(claim.withhold for claim in await claims(ctx, solution))


async def require_free(ctx: Context, solution: Solution) -> None:
    if await is_withheld(ctx, solution):
        raise Refusal(WITHHELD)
