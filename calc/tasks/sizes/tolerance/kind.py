"""A size with its grade, its tolerance or its deviations."""

from calc.fields.given import Clues
from calc.fields.size import OF_A_PART
from calc.fields.slots import keyword
from calc.fields.toleranced import GRADE, TOLERANCE, OneSize, has_letters, is_wordless, names_tolerance
from calc.fields.zones import NOMINAL
from calc.model.text import Msg
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

SIZE = OneSize()
_OF_A_ZONE = ("deviation", "limit", "max", "min", "upper", "lower", "zone", "field", "clearance", "interference")
_LETTER_WORDS = ("basic_hole", "basic_shaft", "hole_basis", "shaft_basis", "letter")


def _signs(clues: Clues) -> float:
    if not (clues.says("tolerance_unit", "grade") or clues.has(GRADE, TOLERANCE)):
        return 0
    if not clues.data or clues.says("gears"):
        return 0
    graded, asks_more = clues.has(GRADE), clues.asks and clues.wants(*_OF_A_ZONE)
    if zones := clues.count(SIZE):
        asks_only_grade = clues.wants("grade") and not (asks_more or clues.wants("tolerance", "letter", "field"))
        is_ungraded = zones == 1 and not (graded or clues.show(has_letters))
        return 5 * (clues.wants("tolerance_unit") or (asks_only_grade and is_ungraded))
    toleranced = clues.show(names_tolerance)
    if clues.says(*_LETTER_WORDS) or (asks_more and not toleranced):
        return 0
    if not clues.has(NOMINAL):
        return 3 * (
            (clues.says("tolerance") or clues.show(is_wordless)) if graded else toleranced and clues.says("grade")
        )
    if clues.says("tolerance_unit") or (clues.says("grade") and clues.has(TOLERANCE)):
        return 6
    return 5 if graded or (clues.says("grade") and not clues.is_prose) else 3 * (toleranced and not asks_more)


KIND = Kind(
    "tolerance",
    Msg("Tolerance and grade"),
    Msg("grade Ø60 tolerance 30 µm"),
    __package__,
    keyword("grade"),
    (SIZE,),
    {"tolerance_unit": 0},
    _signs,
    written_as="",
    answers=concepts("class"),
    spare=OF_A_PART | SURROUNDINGS,
    drills=("IT7 для Ø50", "IT10 для Ø30", "квалитет Ø40 допуск 160 мкм"),
)
