"""Which open assignments have a hold on a solution."""

from collections.abc import Callable

from bot.storage import claims
from bot.storage.claims import Claim
from bot.storage.database import Database
from calc import Solution
from calc.checking.likeness import answer_record, giveaway_test, shared_field_test


async def claims_on(db: Database, solution: Solution, person: int | None, chat_id: int, late: bool) -> list[Claim]:
    """It is a job for a worker: a group's chat answers for all that its whole class was dealt."""
    found = await claims.of(db, solution.identity, person, chat_id)
    return [*filter(holder_test(solution), (one for one in found if late or not one.late))]


def holder_test(solution: Solution) -> Callable[[Claim], bool]:
    """A single field is kept back only from its own student: a class's variants would cover most of the table."""
    identity, gives_away, shares_field = solution.identity, giveaway_test(solution), shared_field_test(solution)
    return lambda claim: (
        claim.identity == identity
        or gives_away(claim.answers)
        or (claim.own and shares_field(claim.identity, claim.answers))
    )


def is_of(claim: Claim, solution: Solution) -> bool:
    """Checking a task of another kind is no attempt at the variant, though it shows the same values."""
    return claim.identity == solution.identity or claim.answers == answer_record(solution)
