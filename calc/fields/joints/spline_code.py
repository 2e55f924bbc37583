"""The designation of straight-sided splines, `d-8x32H7/e8x36H12/a11x6D9/k7`, and the repair of a faulty one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations

from calc.model import numbers
from calc.model.formula import PI
from calc.model.text import Msg
from calc.reading.notation import patterns
from calc.standards.splines import row_sizes
from calc.standards.tables import table

MAX_TEETH = 60
NAMES = "zdDb"


@dataclass(frozen=True)
class Segment:
    size: Decimal | None
    letters: tuple[str, ...] = ()


@dataclass(frozen=True)
class SplineCode:
    centring: str
    segments: tuple[Segment, ...]
    repaired: str = ""
    """What was typed, where that is not how a designation is written."""

    def __str__(self) -> str:
        body = "x".join(numbers.plain(one.size or 0) + "/".join(one.letters) for one in self.segments)
        return f"{self.centring}-{body}" if self.centring else body

    @property
    def sizes(self) -> list[Decimal]:
        return [one.size or numbers.ZERO for one in self.segments]

    @property
    def has_fields(self) -> bool:
        return any(one.letters for one in self.segments)


def parse(text: str) -> SplineCode:
    found = patterns.PRODUCT.fullmatch(text)
    assert found
    typed = found["centring"] or found["glued"] or ""
    centring = {"D": "D", "Д": "D", "d": "d", "д": "d", "": ""}.get(typed, "b")
    segments: list[Segment] = []
    pieces = re.split(rf"(?<!/){patterns.TIMES}", re.sub(r"[\s()]", "", found["body"]))
    for piece in pieces:
        size = re.match(patterns.NUMBER, piece)
        letters = tuple(re.findall(r"[^\W\d_]{1,2}[0-9]{1,2}", piece[size.end() if size else 0 :]))
        if size is None and len(segments) > 1 and not segments[-1].letters:
            segments[-1] = Segment(segments[-1].size, letters)  # «26xH6/g5» has a stray x.
        else:
            segments.append(Segment(numbers.parse(size[0]) if size else None, letters))
    return SplineCode(centring, tuple(segments), text if len(segments) < len(pieces) or typed != centring else "")


def standard_width(sizes: Sequence[Decimal | None]) -> Decimal | None:
    """For z, d and D."""
    rows = map(row_sizes, table("standards/splines"))
    return next((row[3] for row in rows if row[:3] == list(sizes)), None)


def problem(segments: Sequence[Segment]) -> Msg | None:
    sizes = [one.size for one in segments if one.size is not None]
    if len(sizes) != 4 or len(segments) != 4 or segments[0].letters:
        return Msg("The designation needs four numbers, z×d×D×b, and I see {count}.", count=len(sizes))
    teeth, inner, outer, width = sizes
    if teeth != int(teeth) or not 3 <= teeth <= MAX_TEETH:
        return Msg("The number of teeth z is a whole number from 3 to {limit}.", limit=MAX_TEETH)
    if inner >= outer:
        return Msg("The inner diameter d = {inner} mm must be smaller than D = {outer} mm.", inner=inner, outer=outer)
    if not width or teeth * width >= PI.value * inner or width >= inner * Decimal("0.8"):
        return Msg("{teeth} teeth {width} mm wide do not fit around Ø{inner}.", teeth=teeth, width=width, inner=inner)
    return None


def repairs(segments: Sequence[Segment], centring: str) -> list[str]:
    """Designations of the standard sizes that agree with three of the typed numbers."""
    found = []
    for row in table("standards/splines") if len(segments) in (3, 4) else ():
        sizes = row_sizes(row)
        for places in combinations(range(4), len(segments)):
            placed = dict(zip(places, segments, strict=True))
            letters = [placed[place].letters if place in placed else () for place in range(4)]
            agreeing = sum(sizes[place] == one.size for place, one in placed.items())
            if agreeing == 3 and not letters[0] and (not centring or letters[NAMES.index(centring)]):
                found.append(str(SplineCode(centring, tuple(map(Segment, sizes, letters)))))
    return found
