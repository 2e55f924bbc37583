"""Reading a size and the drawing's note on general tolerances."""

import re
from dataclasses import replace
from random import Random

from calc.fields.form import Form
from calc.fields.slots import Need, Option, Phrase, Switch, notation
from calc.fields.zones import NOMINAL
from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.text import Msg, join
from calc.reading.statement import Amount, Designation, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards.surfaces import FORM_WORDS
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.sizes.general import sides
from calc.tasks.sizes.general.solving import CLASS_NAMES, Element, GeneralTask
from calc.tasks.undeclared import Undeclared
from calc.working.zone import PART_NAMES

_SIZE = replace(NOMINAL, also=(*NOMINAL.also, "chamfer"), wording="{} мм")
_PRECISION = Switch(
    "precision",
    Msg("the class"),
    tuple(Option(name, f"class_{name}", CLASS_NAMES[name]) for name in "mfcv"),
    Need.OFFERED,
)
_PART = Switch[Part | None](
    "part",
    Msg("the part"),
    (
        Option(None, "other_size", Msg("Any other size")),
        *(Option[Part | None](one, one.value, PART_NAMES[one]) for one in Part),
    ),
)
_FORM_CLASS = Phrase(
    "form_class",
    Msg("the class"),
    Msg("I need the class of the general tolerances of form: H, K or L. Send it in reply."),
    "ГОСТ 30893.2-{}",
)
_PART_WORDS = {"hole": Part.HOLE, "slot": Part.HOLE, "shaft": Part.SHAFT}
_LATIN = str.maketrans("мтсНК", "mmcHK")
_CLASSES = re.compile(
    r"(?:(?:30893|2768)(?:[.-][12])?(?:\s?[-:]\s?[0-9]{2,4})?\s?-?|(?i:клас\w{0,3})(?:\s(?i:точн\w{1,5}))?\s?[-:=]?)\s?"
    r"(?P<classes>(?P<size>[fmcvмс]|(?<=-)т)?\s?(?P<form>[HKLНК])?)(?<=\w)(?![\w=])"
)


def _only(found: set[str]) -> str | None:
    if len(found) > 1:
        raise Refusal(Msg("These contradict each other: {list}. Keep one.", list=join(sorted(found))))
    return next(iter(found), None)


def read(form: Form) -> GeneralTask:
    statement = form.statement
    form.word("general")
    notes = [one for one in statement.find(_CLASSES) if one["classes"].strip() and not _is_preposition(one)]
    terms = sides.terms(statement)
    for span in (*(one.span() for one in notes), *(one.span for one in terms)):
        form.take_text(*span)
    named = [one for one in form.free(Amount) if "grade" in one.likeliest]
    form.take(*named)
    grade = _only({*(one.grade for one in terms if one.grade), *(str(int(one.value)) for one in named)})
    classes = *(one["size"].translate(_LATIN) for one in notes if one["size"]), *(one.precision for one in terms)
    precision = _only({one for one in (*classes, form.choice(_PRECISION)) if one})
    # Only «H14, h14, ±t2/2» has both.
    if grade and precision and {one.parts for one in terms if one.precision} != {frozenset({None})}:
        raise Refusal(Msg("These contradict each other: {list}. Keep one.", list=f"IT{grade}, {precision}"))
    form_class = _only({one["form"].translate(_LATIN) for one in notes if one["form"]})
    if not form_class and statement.wants(*FORM_WORDS):
        raise _FORM_CLASS.missing()
    if not (precision or grade or form_class):
        form.doubt("class")
    element = _read_element(form)
    if grade and not precision and element is not Element.SIZE:
        raise Refusal(Msg("Angles and chamfers take a class, f, m, c or v, and no grade."))
    size = form.required(_SIZE)
    served = sides.served(form, terms, graded=bool(named))
    part = _read_part(form, served) if element is Element.SIZE else None
    task = GeneralTask(size, form.options.edition, precision, grade, form_class, element, part, bool(served - {None}))
    if task.one_sided and part and part not in served:
        reason = Msg(
            "A hole's general tolerance is in plus (H14, +t2), and a shaft's in minus (h14, −t2). The note has none "
            "for this part: which is it?"
        )
        raise Refusal(reason, [write(replace(task, part=one)) for one in Part])
    # The standard lets a drawing apply it to any part, so naming it settles the matter.
    if form.word("unmachined") and not statement.references("general"):
        reason = Msg(
            "GOST 30893.1 is for metal parts that are cut or formed from sheet. Castings, forgings, weldments and "
            "non-metal parts have standards of their own, which I do not have. If the drawing cites GOST 30893.1, "
            "name it."
        )
        raise Refusal(reason, [write(task)])
    return task


def _is_preposition(found: re.Match[str]) -> bool:
    """«По ГОСТ 30893.1 с классом f»."""
    return (
        found["classes"].strip() == "с"
        and re.match(r"\s[а-яі]{4}", found.string[found.end() :]) is not None
        and "-" not in found[0][-3:]
        and found[0][0].isdigit()
    )


def _read_element(form: Form) -> Element:
    """An angle's own value does not change its tolerance."""
    angles = [one for one in form.free(Amount) if one.unit and one.unit.dimension == "angle" and not form.checking]
    form.take(*angles)
    if form.word("chamfer"):
        return Element.CHAMFER
    return Element.ANGLE if form.word("angle", "angular") or angles else Element.SIZE


def _read_part(form: Form, served: frozenset[Part | None]) -> Part | None:
    """The note itself may name both parts, so the size's own word decides; with none, the note's only term does."""
    statement, size = form.statement, form.filled[_SIZE][0]
    near = [one for one in statement.before(size, 4) if one.place.clause == size.place.clause]
    if any("other_size" in one.concepts for one in near):
        return None
    words = _PART_WORDS.keys()
    said = words & size.naming.owner & size.naming.context
    if not (said or form.word("other_size")):
        said = words & statement.concepts
    parts = served if not said else {_PART_WORDS[one] for one in said}
    return next(iter(parts)) if len(parts) == 1 else None


def write(task: GeneralTask) -> str:
    element = {
        Element.SIZE: _PART.write(task.part),
        Element.CHAMFER: "фаска",
        Element.ANGLE: keyword("angle") + ", сторона",
    }[task.element]
    classes = ("" if task.terms else task.precision or "") + (task.form_class or "")
    note = f"ГОСТ 30893.{2 if task.form_class else 1}{'-' * bool(classes)}{classes}"
    terms = task.terms
    if task.one_sided and not task.precision:
        terms = f"IT{task.grade}" if task.grade else keyword("one_sided")
    return notation(element, _SIZE.write(task.size), note, terms)


def signs(form: Form) -> float:
    statement = form.statement
    classed = statement.concepts & {one.concept for one in _PRECISION.options} and not statement.all(Designation)
    is_named = "general" in statement.concepts or (classed and statement.concepts & {"deviation", "tolerance"})
    # A key's slots have the depths «d -t1» and «d +t2».
    terms = sides.terms(statement) if is_named or "key" not in statement.concepts else []
    if not (is_named or any(one.is_telling for one in terms)):
        return 0
    # A size with a field of its own has no general tolerance.
    noted = [item for one in terms for item in statement.touching(*one.span)]
    fielded = any(one.size and noted.count(one) < len(one.sides) for one in statement.all(Tolerance))
    return 7 * (not fielded and bool(statement.data or not statement.is_prose))


def exercise(chance: Random) -> str:
    return f"{chance.choice(USUAL_SIZES)} мм ГОСТ 30893.1-{chance.choice('fmc')}"


KIND = Undeclared(
    "general",
    Msg("General tolerances"),
    Msg("Ø25 GOST 30893.1-m"),
    keyword("general"),
    (_SIZE, _PRECISION, _PART),
    {},
    read,
    write,
    signs,
    covers=FORM_WORDS | {"cones"},
    solves_as="field",
    exercise=exercise,
)
