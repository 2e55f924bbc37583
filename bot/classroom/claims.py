"""Which open assignments have a hold on a solution."""

from collections.abc import Callable, Sequence

from bot.storage import claims
from bot.storage.assignments import Exercise
from bot.storage.claims import Claim
from bot.storage.database import Database
from calc import Options, Refusal, Solution
from calc.checking.likeness import answer_record, giveaway_test, part_test
from calc.model.text import Msg


async def claims_on(db: Database, solution: Solution, person: int | None, chat_id: int, late: bool) -> list[Claim]:
    """It is a job for a worker: a group's chat answers for all that its whole class was dealt."""
    found = await claims.of(db, solution.identity, person, chat_id)
    return [*filter(_holder_test(solution), (one for one in found if late or not one.late))]


async def require_unheld(db: Database, exercises: Sequence[Exercise], options: Options, person: int) -> None:
    """Anybody can open a class, where a key, or a remark on a list, would show their own variant's values."""
    held = [one for one in await claims.of(db, "", person, person) if not one.taught]
    for solution in (one.solved(options) for one in exercises if held):
        if isinstance(solution, Solution) and any(map(_holder_test(solution), held)):
            raise Refusal(Msg("These tasks have the answers to your own open assignment, whose solution is withheld."))


def _holder_test(solution: Solution) -> Callable[[Claim], bool]:
    """A part is kept back only from its own student: a class's variants would cover most of the table."""
    identity, gives_away, gives_part = solution.identity, giveaway_test(solution), part_test(solution)
    return lambda claim: (
        claim.identity == identity
        or gives_away(claim.answers)
        or (claim.own and gives_part(claim.identity, claim.answers, claim.form.split()))
    )


def is_of(claim: Claim, solution: Solution) -> bool:
    """Checking a task of another kind is no attempt at the variant, though it shows the same values."""
    return claim.identity == solution.identity or claim.answers == answer_record(solution)
