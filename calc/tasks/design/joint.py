"""What the press-fit and plain-bearing tasks build alike from their fields."""

from decimal import Decimal

from calc.fields.given import Given
from calc.fields.joint.roughness import Roughness
from calc.fields.joint.values import BASIS, DIAMETER, FIT, LENGTH, LENGTH_RATIO
from calc.fields.slots import Slot
from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg, Text, concat
from calc.model.units import MM
from calc.working.joint import Surfaces


def length_of(given: Given) -> Decimal:
    """Beside the length, its ratio to the diameter is only a rounded echo, or in homework an answer."""
    diameter, length = given.required(DIAMETER), given[LENGTH]
    ratio = None if length and given.checking else given[LENGTH_RATIO]
    if ratio and length is None:
        given[LENGTH] = ratio * diameter
        given.read_as(LENGTH_RATIO.write(ratio), concat("l = ", MM.amount(ratio * diameter)))
    elif ratio and length and abs(length / diameter - ratio) > _rounding(ratio):
        both = f"«{LENGTH.write(length)}», «{LENGTH_RATIO.write(ratio)}»"
        offers = (given.offer({one: None}) for one in (LENGTH_RATIO, LENGTH))
        raise Refusal(Msg("These contradict each other: {list}. Keep one.", list=both), offers)
    given[LENGTH_RATIO] = None
    return given.required(LENGTH)


def _rounding(typed: Decimal) -> Decimal:
    return Decimal(5).scaleb(min(int(typed.as_tuple().exponent), -1) - 1)


def surfaces_of(given: Given, roughness: Roughness) -> Surfaces:
    length, heights = length_of(given), given.required(roughness)
    if heights.hole is None or heights.shaft is None:
        raise heights.slots[heights.hole is not None].missing()
    return Surfaces(given.required(DIAMETER), length, heights.hole, heights.shaft, heights.by_ra)


def fit_to_verify(given: Given) -> str | None:
    """Instead of choosing one. In homework it is an answer."""
    fit, basis = None if given.checking else given[FIT], given[BASIS]
    given[BASIS] = None
    if basis is Part.SHAFT and not (fit and "/h" in fit):
        reason = Msg(
            "Here I choose only among hole-basis fits. Add a shaft-basis fit to the task, and I will verify it."
        )
        raise Refusal(reason, [given.offer()])
    return fit


def margin(given: Given, slot: Slot) -> Decimal | None:
    value = given[slot]
    if value is not None and value < 1:
        raise Refusal(Msg("The margin {name} must be 1 or more.", name=slot.symbol))
    return value


def note_method(given: Given, method: Text, datum: str) -> None:
    """Says why the task is not worked by the default method: for a datum, or else because it names this one."""
    text = Msg("Worked {method}, as the task says.", method=method)
    if datum:
        text = Msg("Worked {method}, as the MNAU method has no place for «{datum}».", method=method, datum=datum)
    given.note(NoteKind.READING, text)
