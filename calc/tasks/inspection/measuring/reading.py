"""Reading a field or a fit to be measured, and the instrument's error."""

from random import Random

from calc.fields.fine import one_in_micrometres
from calc.fields.form import Form, Rivals
from calc.fields.size import OF_A_PART, gives_zone
from calc.fields.slots import Need, Slot, notation
from calc.fields.zones import HOLE, SHAFT, SIZE, read_zones, write_zones
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import UM
from calc.reading.statement import Amount
from calc.reading.vocabulary import keyword
from calc.tasks.inspection.acceptance.reading import measurements
from calc.tasks.inspection.measuring.solving import MeasuringTask
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared
from calc.working.zone import PART_NAMES

_ERROR = Slot(
    "instrument_error",
    "Δlim",
    Msg("the instrument's limit error"),
    UM,
    Need.OFFERED,
    also=("error",),
    many=True,
)
_OF_INSTRUMENTS = frozenset({"measuring", "measured", "instrument"})
_QUESTIONS = frozenset({"permitted_error", "instrument", "misaccepted", "misrejected"})
_SPOKEN_OF = _OF_INSTRUMENTS | _QUESTIONS


def read(form: Form) -> MeasuringTask:
    form.take(next(form.statement.named("permitted_error"), None))
    if not form.checking:
        form.word("permitted_error")
    form.release_sizes()
    stated = _stated_errors(form)
    form.take(*stated)
    # An error's standard deviation is not its limit.
    form.doubted += (one for one in stated if "scatter" in one.naming.tags)
    errors = {one_in_micrometres(form, one, _ERROR) for one in stated}
    if len(errors) > 1:
        raise Rivals(Msg("{name} is given twice with different values.", name=_ERROR.symbol), ([one] for one in stated))
    found = read_zones(form)
    if found.part_assumed:
        part = PART_NAMES[found.zones[0].part]
        form.note(
            NoteKind.ASSUMPTION,
            Msg("No part is named; taken as: {part}. The numbers are the same for either.", part=part),
        )
    return MeasuringTask(found.zones, next(iter(errors), None))


def _stated_errors(form: Form) -> list[Amount]:
    """Also «Δ=4», and «допускаемая погрешность микрометра 4 мкм», whose noun is part of a longer phrase."""

    def is_error(one: Amount) -> bool:
        of_instrument = bool(one.naming.context & _OF_INSTRUMENTS)
        if one.naming.symbol:
            return one.naming.symbol == "Δ" or one in form.slotted
        if form.checking and not of_instrument:
            return False
        is_fine = one.unit == UM or one.number.value < 1
        return one in form.slotted or (of_instrument and is_fine and not one.naming.nouns and bool(one.value))

    return list(filter(is_error, form.statement.all(Amount)))


def write(task: MeasuringTask) -> str:
    return notation(KIND.opening, write_zones(task.zones), _ERROR.write(task.instrument, "мкм"))


def signs(form: Form) -> float:
    statement = form.statement
    if statement.concepts.isdisjoint(_SPOKEN_OF) and not any(map(form.has, KIND.numbers)):
        return 0
    is_named = bool(statement.concepts & _QUESTIONS)
    if not gives_zone(form):
        sized = any(one.number.implies == {"diameter"} for one in statement.all(Amount))
        return 3 if (is_named and sized) or ("permitted_error" in statement.concepts and not statement.is_prose) else 0
    if is_named:
        return 6.5
    asked = any(
        one.heads_question or not (statement.asks or statement.is_prose) for one in statement.named("measuring")
    )
    # «Подойдёт ли микрометр…»
    asked |= any(
        near.text in ("ли", "чи", "Чи") for one in statement.named("tool") for near in statement.before(one, 2)
    )
    stated = any(one.naming.symbol or statement.concepts & _OF_INSTRUMENTS for one in form.slotted)
    return 6.5 if (asked or stated) and not measurements(statement) else 0


def exercise(chance: Random) -> str:
    field = chance.choice(("H7", "H8", "H9", "F8", "H11", "h6", "k6", "f7", "e8", "d9"))
    error = _ERROR.write(chance.choice((2, 4, 5, 8, 10, 15, 25)), "мкм")
    return notation(KIND.opening, f"Ø{chance.choice(USUAL_SIZES)}{field}", error)


KIND = Undeclared(
    "measuring",
    Msg("Permitted measuring error"),
    Msg("permitted measuring error Ø100h6"),
    keyword("permitted_error"),
    (SIZE, HOLE, SHAFT, _ERROR),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART,
    covers=frozenset({"other_law", "measuring", "instrument", "machining", "scrap_share"}),
    insists=frozenset({"permitted_error"}),
    exercise=exercise,
)
