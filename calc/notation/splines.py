"""The designation of straight-sided splines: `d-8x32H7/e8x36H12/a11x6D9/k7`."""

import re
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.figures import SplineElement
from calc.model.formula import PI
from calc.model.limits import Field, Part
from calc.model.text import Msg
from calc.notation import fields
from calc.notation.assignments import NUMBER
from calc.notation.designation import HOLE_WORDS, SHAFT_WORDS
from calc.notation.scanner import Scanner
from calc.standards import iso286
from calc.standards.splines import Spline, row_sizes
from calc.standards.tables import table

SPLINE_WORDS = r"шл[иі]ц\w*"
MAX_TEETH = 60
_TIMES = r"[xXхХ*]"
_CENTRING = r"[dDbBдДвВбЬь]"
_FIELD = r"(?:[JjIi][sS]|[zZ][a-cA-C]|[^\W\d_xXхХ]|(?<=/)[xXхХ]|(?<=/ )[xх])[0-9]{1,2}"
_FIELDS = rf"(?: ?/? ?{_FIELD}(?![0-9])){{0,3}}"
_SEGMENT = rf"(?:{NUMBER}{_FIELDS}|{_FIELD}{_FIELDS})"
_DESIGNATION = re.compile(
    rf"(?<!\w)(?:(?P<centring>{_CENTRING}) ?-? ?)?(?P<body>{NUMBER}{_FIELDS}(?: ?{_TIMES} ?{_SEGMENT}){{2,5}})"
)
LOOKS_LIKE = re.compile(
    rf"(?<!\w){_CENTRING} ?- ?[0-9]{{1,3}} ?{_TIMES} ?[0-9]"
    rf"|(?<!\w)[0-9]{{1,2}} ?{_TIMES} ?[0-9]{{1,3}}(?: ?{_TIMES} ?[0-9]{{1,3}})? ?{_FIELD}.{{0,8}}{_TIMES}"
)


@dataclass(frozen=True)
class _Segment:
    size: Decimal | None
    letters: tuple[str, ...]


def read_spline(scanner: Scanner) -> Spline:
    scanner.words(SPLINE_WORDS + r"|прямоб[оі]чн\w+")
    found = _DESIGNATION.search(scanner.free)
    if found is None:
        raise MissingDatum(Msg("I need the designation, such as `d-8x32H7/e8x36H12/a11x6D9/k7`. Send it in reply."))
    scanner.take(*found.span())
    typed_centring = found["centring"] or ""
    centring = {"D": "D", "Д": "D", "d": "d", "д": "d", "": ""}.get(typed_centring, "b")
    segments = _segments(found["body"])

    def offer(sizes: list[Decimal], letters: list[tuple[str, ...]]) -> str:
        body = "x".join(numbers.plain(size) + "/".join(names) for size, names in zip(sizes, letters, strict=True))
        return scanner.replaced(*found.span(), f"{centring}-{body}" if centring else body)

    segments, stray = _join_strays(segments)
    sizes = [one.size for one in segments if one.size is not None]
    letters = [one.letters for one in segments]
    problem = _problem(segments)
    if problem:
        raise Refusal(problem, [offer(*one) for one in _repairs(segments, centring)][:3])
    for position, names in enumerate(letters):
        if len(names) > 2:
            choices = [[*letters[:position], (names[0], shaft), *letters[position + 1 :]] for shaft in names[1:]]
            raise Refusal(
                Msg(
                    "One size has three fields, {fields}: keep one for the hub and one for the shaft.",
                    fields="/".join(names),
                ),
                [offer(sizes, one) for one in choices],
            )
    paired = any(len(names) == 2 for names in letters)
    part = None if paired or scanner.checking else scanner.option({Part.HOLE: HOLE_WORDS, Part.SHAFT: SHAFT_WORDS})
    elements, repaired = [], False
    for position in (1, 2, 3):
        names = letters[position]
        parts = (Part.HOLE, Part.SHAFT) if len(names) == 2 else (part,)
        chosen = [fields.readings(name, owner)[0] for name, owner in zip(names, parts, strict=False)]
        if any(fields.is_doubtful(name, owner) for name, owner in zip(names, parts, strict=False)):
            raise Refusal(fields.ambiguity("/".join(names)))
        repaired |= any(fields.is_repair(name, field) for name, field in zip(names, chosen, strict=True))
        elements.append(_element(scanner, sizes[position], chosen))
    if not any(letters):
        raise Refusal(
            Msg("The designation has no fields. Write them after the sizes, as in `d-8x32H7/e8x36H12/a11x6D9/k7`.")
        )
    spline = Spline(centring or _evident_centring(*elements[:2]), int(sizes[0]), *elements)
    if not getattr(spline.elements[spline.centring], spline.parts[0]):
        raise Refusal(Msg("The centring size {element} has no field.", element=spline.centring))
    if repaired or stray or typed_centring != spline.centring:
        scanner.read_as(found[0], spline.designation())
    return spline


def _segments(body: str) -> list[_Segment]:
    segments = []
    for piece in re.split(rf"(?<!/){_TIMES}", body.replace(" ", "")):
        size = re.match(NUMBER, piece)
        letters = re.findall(r"[^\W\d_]{1,2}[0-9]{1,2}", piece[size.end() if size else 0 :])
        segments.append(_Segment(numbers.parse(size[0]) if size else None, tuple(letters)))
    return segments


def _join_strays(segments: list[_Segment]) -> tuple[list[_Segment], bool]:
    """«26xH6/g5» is 26H6/g5 with a stray x."""
    joined: list[_Segment] = []
    for one in segments:
        if one.size is None and len(joined) > 1 and not joined[-1].letters:
            joined[-1] = _Segment(joined[-1].size, one.letters)
        else:
            joined.append(one)
    return joined, len(joined) < len(segments)


def _problem(segments: list[_Segment]) -> Msg | None:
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


def _repairs(segments: list[_Segment], centring: str) -> list[tuple[list[Decimal], list[tuple[str, ...]]]]:
    """Standard sizes that agree with three of the typed numbers."""
    if len(segments) not in (3, 4):
        return []
    repairs = []
    for row in table("standards/splines"):
        sizes = row_sizes(row)
        for places in combinations(range(4), len(segments)):
            placed = dict(zip(places, segments, strict=True))
            letters = [placed[place].letters if place in placed else () for place in range(4)]
            agreeing = sum(sizes[place] == one.size for place, one in placed.items())
            centred = not centring or letters["zdDb".index(centring)]
            if agreeing == 3 and not letters[0] and centred:
                repairs.append((sizes, letters))
    return repairs


def _element(scanner: Scanner, size: Decimal, chosen: list[Field]) -> SplineElement:
    zones = {field.part: iso286.zone(size, field, scanner.options.edition) for field in chosen}
    return SplineElement(size, zones.get(Part.HOLE), zones.get(Part.SHAFT))


def _evident_centring(inner: SplineElement, outer: SplineElement) -> str:
    """The centring diameter is the one with a fine field; the other takes grade 11 or 12."""
    fine = [
        name
        for name, element in (("d", inner), ("D", outer))
        if any(zone and zone.field and zone.field.level < 10 for zone in (element.hole, element.shaft))
    ]
    if len(fine) == 2:
        raise Refusal(Msg("Put the centring letter first: D, d or b."))
    return fine[0] if fine else "b"
