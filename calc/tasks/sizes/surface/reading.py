"""Reading a field or a fit whose surfaces are to be specified."""

import re
from dataclasses import replace
from random import Random

from calc.fields.form import Form
from calc.fields.size import OF_A_PART, gives_zone
from calc.fields.slots import Need, Option, Switch, notation
from calc.fields.zones import FIELD, SIZE, read_zones, write_zones
from calc.model.errors import Refusal
from calc.model.solution import Alternative, NoteKind
from calc.model.text import Msg
from calc.reading.statement import Amount, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards.surfaces import FEATURES, FORM_WORDS
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.sizes.geometry.reading import (
    DEGREE,
    EXPRESSION,
    missing_degree,
    read_degree,
    read_features,
    write_features,
)
from calc.tasks.sizes.surface.solving import LEVEL_NAMES, SurfaceTask
from calc.tasks.undeclared import Undeclared

_LEVEL = Switch(
    "level",
    Msg("the level of relative accuracy"),
    tuple(Option(name, f"level_{name.lower()}", label) for name, label in LEVEL_NAMES.items()),
    Need.OFFERED,
)
_DEGREE = replace(DEGREE, need=Need.OPTIONAL)
_LEVEL_LETTER = re.compile(r"(?:\s[а-яії]{4,}){0,3}\s?[-:]?\s?([ABCАБВС]|[abcабвс](?=\s?(?:[.,;?]|$)))(?!\w)")
_LATIN = str.maketrans("АБВСабвсabc", "ABBCABBCABC")
_OF_THE_FIT = ("clearance", "interference", "deviation", "limit")


def read(form: Form) -> SurfaceTask:
    features, level = read_features(form), _read_level(form)
    # In homework, a degree after the field is the one that the student has found.
    first = min((one.start for one in form.statement.all(Tolerance)), default=0)
    is_answer = (
        form.checking
        and all(one.start > first for one in form.filled[_DEGREE])
        and not any(one.has_datum for one in features)
    )
    degree = None if is_answer else read_degree(form, _DEGREE)
    zones = read_zones(form)
    # A slot's symmetry goes by its own width.
    has_width = form.statement.may_give("width") and any("width" in one.likeliest for one in form.free(Amount))
    if lengthwise := [one for one in features if one.by_length or (has_width and one.name == "symmetry")]:
        offer = notation(write_features(tuple(lengthwise)), DEGREE.write(degree))
        raise Refusal(
            Msg(
                "«{name}» is found by the surface's own size, and not by this field. Ask for it apart.",
                name=lengthwise[0].label,
            ),
            [offer],
        )
    # The level gives a degree for the form alone.
    if degree is None and any(one.has_datum for one in features):
        raise missing_degree()
    if form.statement.asks and form.statement.wants(*_OF_THE_FIT):
        form.note(NoteKind.IGNORED, Msg("The deviations and the fit itself are behind the button."))
        form.alternatives.append(Alternative(Msg("Fit or field"), write_zones(zones.zones)))
    others = tuple(one for one in features if one is not FEATURES["cylindricity"])
    return SurfaceTask(zones.zones, level, degree, others, form.choice(EXPRESSION))


def _read_level(form: Form) -> str | None:
    """Its capital letter may stand some words away, in either alphabet: «рівень точності В»."""
    statement = form.statement
    if named := form.choice(_LEVEL):
        return named
    for word in statement.named("level"):
        if found := _LEVEL_LETTER.match(statement.text, word.end):
            form.take(word, *statement.touching(*found.span(1)))
            return found[1].translate(_LATIN)
    form.doubt("level")
    return None


def write(task: SurfaceTask) -> str:
    asked = ", ".join(filter(None, (keyword("roughness"), write_features(task.features))))
    degree = f"({DEGREE.write(task.degree)})" if task.degree else ""
    return notation(asked, degree, write_zones(task.zones), _LEVEL.write(task.level), EXPRESSION.write(task.on_radius))


def is_asked(statement: Statement) -> bool:
    """In words, or by a bare «Ra»."""
    symbols = (one for one in statement.terms if one.symbol and one.concepts & {"roughness", "mean_roughness"})
    return statement.wants("surface", *FORM_WORDS) or any(one.asked or not statement.is_prose for one in symbols)


def signs(form: Form) -> float:
    statement = form.statement
    levelled = not statement.concepts.isdisjoint(one.concept for one in _LEVEL.options)
    if not (is_asked(statement) or (levelled and statement.all(Tolerance))) or "gears" in statement.concepts:
        return 0
    if gives_zone(form) and (statement.all(Tolerance) or not form.filled[_DEGREE]):
        return 6
    is_task = bool(statement.data and statement.asks) or not statement.is_prose
    return 5 * (is_task and (levelled or statement.wants("surface")))


def exercise(chance: Random) -> str:
    field = chance.choice(("h6", "k6", "f7", "h8", "H7", "H8", "H9"))
    return f"шероховатость Ø{chance.choice(USUAL_SIZES)}{field} уровень {chance.choice('AAB')}"


KIND = Undeclared(
    "surface",
    Msg("Roughness and form"),
    Msg("roughness Ø40h7"),
    keyword("roughness"),
    (SIZE, FIELD, _LEVEL, _DEGREE, EXPRESSION),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART - {"roughness", "mean_roughness", "hole_roughness", "shaft_roughness"},
    covers=FORM_WORDS | {"surface"},
    exercise=exercise,
)
