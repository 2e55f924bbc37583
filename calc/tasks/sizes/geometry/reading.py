"""Reading the features to limit, the degree and the surface's size."""

from dataclasses import replace
from decimal import Decimal
from itertools import takewhile
from random import Random

from calc.fields.form import Form
from calc.fields.slots import Need, Option, Slot, Switch, notation
from calc.fields.zones import NOMINAL
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.statement import Amount, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards.surfaces import DEGREES, FEATURES, FORM_WORDS, Feature
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.sizes.geometry.solving import GeometryTask
from calc.tasks.undeclared import Undeclared

DEGREE = Slot(
    "degree",
    "n",
    Msg("the degree of accuracy"),
    need=Need.REQUIRED,
    weight=0,
    may_be_zero=True,
    wording=keyword("degree") + " {}",
    usual=("5", "6", "7", "8", "9"),
)
EXPRESSION = Switch(
    "expression",
    Msg("how the tolerance is expressed"),
    (Option(False, "on_diameter", Msg("On the diameter")), Option(True, "on_radius", Msg("On the radius"))),
)
_FEATURE = Switch(
    "feature",
    Msg("the tolerance to find"),
    tuple(Option(one, name, one.label) for name, one in FEATURES.items()),
    Need.REQUIRED,
)
_DIAMETER = replace(NOMINAL, also=("size",), unless=("length",))
_LENGTH = Slot("length", "L", Msg("the surface's length"), MM, also=("extent",), weight=0)
_WIDTH = Slot("width", "B", Msg("the width"), MM, weight=0)
_FACE = Switch(
    "face",
    Msg("what the tolerance is of"),
    (Option(False, "axis", Msg("An axis")), Option(True, "end_face", Msg("An end face"))),
)


def read_features(form: Form) -> tuple[Feature, ...]:
    """In homework they end where the answers begin. A bare «биение» is radial, but for a face's."""
    statement = form.statement
    form.word("form_tolerance")
    said = [one for one in statement.named(*FEATURES, "runout") if not one.negated]
    words = [one for one in said if not (form.checking and one.names_value)] or said[:1]
    form.take(*words)
    names = [name for one in words for name in FEATURES if name in one.concepts]
    if vague := next((one for one in words if "runout" in one.concepts), None):
        names.append("face_runout" if _is_of_face(statement) else "radial_runout")
        form.read_as(vague.text, FEATURES[names[-1]].label)
    return tuple(one for name, one in FEATURES.items() if name in names)


def _is_of_face(statement: Statement) -> bool | None:
    """The first that is no datum decides: «торца к оси», «оси относительно торца». None where neither is named."""
    found = None
    for word in statement.named("end_face", "axis"):
        before = (one for one in reversed(statement.before(word, 2)) if one.place.clause == word.place.clause)
        near = takewhile(lambda one: not one.concepts & {"end_face", "axis"}, before)
        if not (word.negated or any("datum" in one.concepts for one in near)):
            return "end_face" in word.concepts
        found = False if "end_face" in word.concepts else found
    return found


def read_degree(form: Form, slot: Slot) -> int | None:
    degree = form.number(slot) if form.filled[slot] else _read_stage(form)
    if degree is not None and degree not in DEGREES:
        raise Refusal(Msg("The degrees of accuracy run from 1 to 16."))
    return None if degree is None else int(degree)


def _read_stage(form: Form) -> Decimal | None:
    """A bare «ступінь» is a shaft's step in other tasks, so the reader does not bind it."""
    statement = form.statement
    for word in statement.named("stage"):
        for one in (*statement.after(word, 1), *statement.before(word, 1)):
            if isinstance(one, Amount) and one.number.whole and not one.naming.symbol and one.value <= 20:
                form.take_text(one.start, one.end)
                return one.value
    return None


def missing_degree() -> MissingDatum:
    return MissingDatum(Msg("I need the degree of accuracy, from 1 to 16. Send it in reply."), DEGREE.template)


def read(form: Form) -> GeometryTask:
    features = read_features(form)
    if not features:
        raise MissingDatum(
            Msg("Which tolerance is wanted: cylindricity, flatness, coaxiality, run-out or another? Send it in reply.")
        )
    degree = read_degree(form, DEGREE)
    diameter, length, width = map(form.number, (_DIAMETER, _LENGTH, _WIDTH))
    is_unnamed = diameter and not length and "diameter" not in form.filled[_DIAMETER][0].naming.nouns
    if is_unnamed and all(one.by_length for one in features):
        diameter, length = None, diameter
    if not (diameter or length):
        length, width = width, None
    # A round part has no plane but its face.
    is_flat = all(one.by_length for one in features) and FEATURES["flatness"] in features
    face = True if is_flat and diameter else _is_of_face(form.statement)
    # A shaft's length is not its face's.
    lengths = (*form.filled[_LENGTH], *form.filled[_WIDTH])
    if face and not diameter and any(one.naming.owner & {"shaft", "hub", "hole"} for one in lengths):
        raise _DIAMETER.missing()
    task = GeometryTask(features, degree or 0, diameter, length, form.choice(EXPRESSION), width, face)
    if lacking := next((one for one in features if not task.size_for(one)), None):
        raise (_LENGTH if lacking.by_length and not face else _DIAMETER).missing()
    if degree is None:
        raise missing_degree()
    return task if diameter and any(one.by_length for one in features) else replace(task, face=None)


def write_features(features: tuple[Feature, ...]) -> str:
    return ", ".join(keyword(one.name) for one in features)


def write(task: GeometryTask) -> str:
    sizes = notation(_DIAMETER.write(task.diameter), _LENGTH.write(task.length), _WIDTH.write(task.width))
    names = (notation(keyword(one.name), _FACE.write(task.face) * one.by_length) for one in task.features)
    asked = ", ".join(names)
    return notation(asked, f"{sizes},", DEGREE.write(task.degree), EXPRESSION.write(task.on_radius))


def signs(form: Form) -> float:
    statement = form.statement
    if statement.concepts.isdisjoint(FORM_WORDS) or "gears" in statement.concepts or statement.all(Tolerance):
        return 0
    if form.filled[DEGREE]:
        return 7
    return 4 * (
        statement.wants(*FORM_WORDS) and (any(map(form.has, (_DIAMETER, _LENGTH, _WIDTH))) or not statement.is_prose)
    )


def exercise(chance: Random) -> str:
    feature = chance.choice(("cylindricity", "roundness", "radial_runout", "face_runout", "coaxiality"))
    return f"{keyword(feature)} Ø{chance.choice(USUAL_SIZES)}, степень точности {chance.randint(5, 9)}"


KIND = Undeclared(
    "geometry",
    Msg("Form and position by degree"),
    Msg("coaxiality Ø35, degree 6"),
    keyword("form_tolerance"),
    (_FEATURE, _DIAMETER, _LENGTH, _WIDTH, DEGREE, EXPRESSION, _FACE),
    {},
    read,
    write,
    signs,
    insists=FORM_WORDS,
    solves_as="surface",
    exercise=exercise,
)
