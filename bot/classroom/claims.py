"""Which open assignments have a hold on a solution."""

from dataclasses import replace

from bot.storage import assignments
from bot.storage.assignments import Claim
from bot.storage.database import Database
from calc import Solution
from calc.checking.likeness import answer_record, giveaway_test


async def claims_on(db: Database, solution: Solution, person: int | None, chat_id: int, late: bool) -> list[Claim]:
    """It is a job for a worker: a group's chat answers for all that its whole class was dealt."""
    gives_away, identity, record = giveaway_test(solution), solution.identity, answer_record(solution)
    found = await assignments.claims(db, identity, person, chat_id)
    held = [one for one in found if (late or not one.late) and (one.identity == identity or gives_away(one.answers))]
    # Checking a task of another kind is no attempt at the variant, though it shows the same values.
    return [replace(one, own=one.own and (one.identity == identity or one.answers == record)) for one in held]
