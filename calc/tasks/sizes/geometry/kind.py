"""Tolerances of form and position, by their degree and the surface's size."""

from calc.fields.features import DEGREE, EXPRESSION, Extents, Features
from calc.fields.given import Clues
from calc.fields.size import toleranced
from calc.fields.slots import keyword
from calc.model.text import Msg
from calc.standards.surfaces import FORM_WORDS
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

WANTED = Features()
EXTENTS = Extents(WANTED)


def _signs(clues: Clues) -> float:
    if not clues.says(*FORM_WORDS) or clues.says("gears", "transition_fit") or clues.show(toleranced):
        return 0
    return 7 if clues.has(DEGREE) else 4 * (clues.wants(*FORM_WORDS) and (clues.has(EXTENTS) or not clues.is_prose))


KIND = Kind(
    "geometry",
    Msg("Form and position by degree"),
    Msg("coaxiality Ø35, degree 6"),
    __package__,
    keyword("form_tolerance"),
    (WANTED, EXTENTS, DEGREE, EXPRESSION),
    {"form_tolerance": 0},
    _signs,
    written_as="",
    answers=concepts(
        "runout cylindricity roundness profile flatness straightness parallelism perpendicularity "
        "angularity radial_runout face_runout total_radial_runout total_face_runout coaxiality symmetry "
        "intersection degree"
    ),
    spare=SURROUNDINGS,
    minds=frozenset({"chamfer"}),  # «На радиус» has this concept.
    solves_as="surface",
    drills=(
        "цилиндричность Ø50, степень точности 7",
        "круглость Ø40, степень точности 8",
        "радиальное биение Ø60, степень точности 7",
        "торцовое биение Ø80, степень точности 8",
    ),
)
