"""The SQL functions by which migrations rewrite stored rows."""

import json
from collections.abc import Callable

from bot.telegram import updates
from calc import Edition, Options, Solution
from calc.checking.likeness import answer_record
from calc.dialogue.turns import attempt_set


def _reduced_update(payload: str) -> str:
    update = updates.loads(payload)
    return payload if update.get("reduced") else json.dumps(updates.reduced(update))


def _of_solution(part: Callable[[Solution], str]) -> Callable[[str, str, str | None], str | None]:
    """NULL for a task that is no longer solved."""

    def of_task(task: str, edition: str, manual: str | None) -> str | None:
        outcome = attempt_set(task, Options(Edition(edition), manual)).outcome
        return part(outcome) if isinstance(outcome, Solution) else None

    return of_task


FUNCTIONS: dict[str, Callable[..., str | None]] = {
    "reduced_update": _reduced_update,
    "identity_of": _of_solution(lambda solution: solution.identity),
    "answers_of": _of_solution(answer_record),
}
