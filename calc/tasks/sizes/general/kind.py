"""A size, and the drawing's note on general tolerances."""

from dataclasses import replace

from calc.fields.element import ElementOf
from calc.fields.general_note import GeneralNote, has_own_field
from calc.fields.given import Clues
from calc.fields.slots import keyword
from calc.fields.zones import NOMINAL
from calc.model.text import Msg
from calc.standards.surfaces import FORM_WORDS
from calc.tasks.kind import SURROUNDINGS, Kind, concepts

SIZE = replace(NOMINAL, also=(*NOMINAL.also, "chamfer"), wording="{} мм")
NOTE = GeneralNote()
ELEMENT = ElementOf(SIZE, after=NOTE)


def _signs(clues: Clues) -> float:
    is_named = clues.says("general") or clues.has(NOTE)
    return 7 * (is_named and not clues.show(has_own_field) and bool(clues.data or not clues.is_prose))


KIND = Kind(
    "general",
    Msg("General tolerances"),
    Msg("Ø25 GOST 30893.1-m"),
    __package__,
    keyword("general"),
    (ELEMENT, SIZE, NOTE),
    {"general": 0, "unmachined": 0},
    _signs,
    written_as="",
    answers=FORM_WORDS | concepts("length width extent angle chamfer class cones"),
    spare=SURROUNDINGS,
    minds=frozenset({"class"}),
    solves_as="field",
    drills=("50 мм ГОСТ 30893.1-f", "80 мм ГОСТ 30893.1-c"),
)
