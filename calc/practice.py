"""Random tasks to practise on: the manuals' variants, and made-up ones for the kinds that have none."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache
from random import Random

from calc import variants
from calc.answering import DEFAULT_OPTIONS, solve_task
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Edition, FitType, Part
from calc.model.options import Options
from calc.model.solution import NoteKind, Solution
from calc.standards import fits, iso286
from calc.standards.tables import where
from calc.tasks import KINDS

_SIZES = (12, 16, 18, 20, 25, 28, 30, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 120)


def draw(kind: str, chance: Random, options: Options = DEFAULT_OPTIONS) -> tuple[str, Solution]:
    """A sound task of this kind, and its solution."""
    while True:
        message = _MAKERS[kind](chance) if kind in _MAKERS else chance.choice(_from_manuals(kind))
        try:
            solution = solve_task(message, options)
        except Refusal:
            continue
        if not any(note.kind is NoteKind.WARNING for note in solution.notes):
            return message, solution


def kinds() -> list[str]:
    return [kind.name for kind in KINDS if kind.name in _MAKERS or _from_manuals(kind.name)]


@cache
def _from_manuals(kind: str) -> list[str]:
    works = where("manuals/works", kind=kind)
    return [task.message for work in works for task in variants.tasks(work["manual"], int(work["work"]))]


def _chain(chance: Random) -> str:
    grade, inner = chance.choice((9, 10, 11, 12)), chance.sample(_SIZES[:12], chance.randint(2, 3))
    links = " ".join(f"-{size}h{grade}" for size in inner)
    return f"цепь +{sum(inner) + chance.randint(1, 3)}H{grade} {links}"


def _choice(chance: Random) -> str:
    size = chance.choice(_SIZES)
    standard = fits.recommended(Decimal(size), Part.HOLE, Edition.GOST)
    fit = chance.choice([one for one in standard if fits.is_preferred(one) and one.type is not FitType.TRANSITION])
    low, high = sorted((abs(int(fit.min_clearance)), abs(int(fit.max_clearance))))
    word = "зазор" if fit.type is FitType.CLEARANCE else "натяг"
    return f"подбери Ø{size} {word} {low // 5 * 5}..{(high // 5 + 1) * 5}"


def _acceptance(chance: Random) -> str:
    zone = iso286.zone(Decimal(chance.choice(_SIZES)), chance.choice(("H7", "H8", "F8", "K7", "h7", "f7", "k6", "d9")))
    margin = int(zone.tolerance / 2)
    deviation = chance.randint(int(zone.lower) - margin, int(zone.upper) + margin)
    return f"годен ли {zone.designation} {numbers.size(zone.size + Decimal(deviation) / 1000)}"


_MAKERS: dict[str, Callable[[Random], str]] = {"chain": _chain, "choice": _choice, "acceptance": _acceptance}
