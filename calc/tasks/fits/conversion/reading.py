"""Reading a fit and the system to move it to."""

from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.size import HEAT, OF_A_PART, gives_zone
from calc.fields.slots import notation
from calc.fields.zones import FIELD, SIZE, read_zones, write_zones
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Edition, Part
from calc.model.text import Msg
from calc.reading.statement import Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import fits
from calc.tasks.fits.conversion.solving import ConversionTask
from calc.tasks.fits.fit.solving import SYSTEM_NAMES, system
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared

_OTHER = {"hole": Part.SHAFT, "shaft": Part.HOLE}
_TARGETS = {Part.HOLE: "to_hole_basis", Part.SHAFT: "to_shaft_basis"}


def read(form: Form) -> ConversionTask:
    form.word("conversion")
    # In homework, the second fit is the answer.
    answers = [one for one in form.statement.all(Tolerance) if len(one.sides) > 1][1:2] if form.checking else []
    with form.part(one for one in form.statement.items if not answers or one.start < answers[0].start) as task:
        task.checking = form.checking
        fit = read_zones(task).fit
    if fit is None:
        raise MissingDatum(Msg("A fit has two fields, such as H7/g6. Send the other in reply."))
    if fit.hole.is_ring or fit.shaft.is_ring:
        raise Refusal(Msg("A bearing's ring is always the basic part, so its fit has no other system."))
    own, written = system(fit), write_zones((fit.hole, fit.shaft))
    if own == "both":
        raise Refusal(Msg("{fit} belongs to both systems, so it stays as it is.", fit=fit.name), [written])
    # «Из системы отверстия в систему вала» names both, and the fit shows which is the old one.
    named = {part for part in Part if form.word(f"{part}_basis")}
    targets = {part for part in Part if form.word(_TARGETS[part])} or {one for one in named if one != own}
    if own in targets:
        raise Refusal(
            Msg("{fit} is in this system already: {system}.", fit=fit.name, system=SYSTEM_NAMES[own]),
            [write(ConversionTask(fit, _OTHER[own]))],
        )
    if own == "neither" and len(targets) != 1:
        raise MissingDatum(
            Msg("{fit} is outside both systems. Which shall I move it to?", fit=fit.name),
            suggestions=[write(ConversionTask(fit, one)) for one in Part],
        )
    return ConversionTask(fit, _OTHER.get(own) or targets.pop())


def write(task: ConversionTask) -> str:
    return notation(keyword("conversion"), write_zones((task.fit.hole, task.fit.shaft)), keyword(_TARGETS[task.basis]))


def signs(form: Form) -> float:
    statement = form.statement
    in_system = "likewise" in statement.concepts and statement.concepts & {"hole_basis", "shaft_basis"}
    if not in_system and statement.concepts.isdisjoint(("conversion", *_TARGETS.values())):
        return 0
    has_fit = gives_zone(form)
    return 7 * has_fit or 5 * ("conversion" in statement.concepts and not statement.is_prose and not statement.data)


def exercise(chance: Random) -> str:
    size, basis = Decimal(chance.choice(USUAL_SIZES)), chance.choice(list(Part))
    fit = chance.choice([one for one in fits.recommended(size, basis, Edition.GOST) if fits.is_preferred(one)])
    return write(ConversionTask(fit, _OTHER[basis]))


KIND = Undeclared(
    "conversion",
    Msg("Into the other system"),
    Msg("move 50H7/g6 to the shaft-basis system"),
    keyword("conversion"),
    (SIZE, FIELD),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART,
    minds=HEAT,
    insists=frozenset({"conversion"}),
    solves_as="fit",
    exercise=exercise,
)
