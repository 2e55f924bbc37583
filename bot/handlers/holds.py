"""What open assignments keep back. Every way to a solution or a right value passes through here."""

from bot.classroom.claims import claims_on
from bot.handlers.context import Context
from bot.storage.assignments import Claim
from calc import Refusal, Solution
from calc.model.text import Msg

WITHHELD = Msg(
    "This task is part of an open assignment, and the teacher has withheld its solution. I can check answers."
)
HINTS_ONLY = Msg("While the assignment is open, I give hints only.")


async def claims(ctx: Context, solution: Solution, *, late: bool = False) -> list[Claim]:
    """On this task, and on withheld ones whose answers it gives. The person's own come first.

    With `late`, also those whose deadline has passed.
    """
    return await ctx.read(claims_on, solution, ctx.person, ctx.chat_id, late) if ctx.profile.in_class else []


async def is_withheld(ctx: Context, solution: Solution) -> bool:
    return any(claim.withhold for claim in await claims(ctx, solution))


async def require_free(ctx: Context, solution: Solution) -> None:
    if await is_withheld(ctx, solution):
        raise Refusal(WITHHELD)
