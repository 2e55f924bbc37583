"""From the fields' values to the task."""

from calc.fields.general_note import cites_standard
from calc.fields.given import Given
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.text import Msg
from calc.standards.surfaces import FORM_WORDS
from calc.tasks.sizes.general.kind import ELEMENT, NOTE, SIZE
from calc.tasks.sizes.general.solving import Element, GeneralTask

_ELEMENTS = {"chamfer": Element.CHAMFER, "angle": Element.ANGLE}


def build(given: Given) -> GeneralTask:
    note, named = given.required(NOTE), given[ELEMENT]
    if not note.form_class and given.wants(*FORM_WORDS):
        reason = Msg("I need the class of the general tolerances of form: H, K or L. Send it in reply.")
        raise MissingDatum(reason, "ГОСТ 30893.2-{}")
    element = _ELEMENTS.get(named or "", Element.SIZE)
    if note.grade and not note.precision and element is not Element.SIZE:
        raise Refusal(Msg("Angles and chamfers take a class, f, m, c or v, and no grade."))
    size = given.required(SIZE)
    if named is None and len(note.served) == 1:
        (named,) = note.served
    part = named if isinstance(named, Part) else None
    given[ELEMENT] = None if named == "other" else named
    if note.one_sided and part and part not in note.served:
        reason = Msg(
            "A hole's general tolerance is in plus (H14, +t2), and a shaft's in minus (h14, −t2). The note has none "
            "for this part: which is it?"
        )
        raise Refusal(reason, [given.offer({ELEMENT: one}) for one in Part])
    # The standard lets a drawing apply it to any part, so naming it settles the matter.
    if given.says("unmachined") and not given.show(cites_standard):
        reason = Msg(
            "GOST 30893.1 is for metal parts that are cut or formed from sheet. Castings, forgings, weldments and "
            "non-metal parts have standards of their own, which I do not have. If the drawing cites GOST 30893.1, "
            "name it."
        )
        raise Refusal(reason, [given.offer()])
    edition = given.options.edition
    return GeneralTask(size, edition, note.precision, note.grade, note.form_class, element, part, note.one_sided)
