"""What a size without a tolerance is of: a hole, a shaft, a chamfer, an angle's side, or anything else."""

from dataclasses import dataclass
from typing import Any

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import AnySlot, Option, Slot, Switch, keyword
from calc.model.limits import Part
from calc.model.text import Msg
from calc.reading.statement import Amount

_PART = Switch[str](
    "part",
    Msg("the part"),
    (
        Option("other", "other_size", Msg("Any other size")),
        Option(Part.HOLE, "hole", Msg("Hole")),
        Option(Part.SHAFT, "shaft", Msg("Shaft")),
    ),
)
_PART_WORDS = {"hole": Part.HOLE, "slot": Part.HOLE, "shaft": Part.SHAFT}


@dataclass(frozen=True, eq=False)
class ElementOf(Field[str]):
    """A `Part`, or `chamfer`, `angle` or `other`."""

    size: Slot
    after: Field[Any]
    """It takes its numbers first, lest one of them be read as the size."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (_PART,)

    def read(self, form: Form, given: Given) -> str | None:
        given[self.after]
        # An angle's own value does not change its tolerance.
        angles = [one for one in form.free(Amount) if one.unit and one.unit.dimension == "angle" and not form.checking]
        form.take(*angles)
        if form.word("chamfer"):
            return "chamfer"
        if form.word("angle", "angular") or angles:
            return "angle"
        # The note itself may name both parts, so the size's own word decides.
        is_other, said = form.word("other_size"), set[str]()
        for size in form.filled[self.size][:1]:
            if is_other and any(
                "other_size" in one.concepts and one.place.clause == size.place.clause
                for one in form.statement.before(size, 4)
            ):
                return "other"
            said = _PART_WORDS.keys() & size.naming.owner & size.naming.context
        if not (said or is_other):
            said = _PART_WORDS.keys() & form.statement.concepts
        form.word(*said)
        parts = {_PART_WORDS[one] for one in said}
        return parts.pop() if len(parts) == 1 else "other" if parts or is_other else None

    def write(self, value: str) -> str:
        return {"chamfer": "фаска", "angle": keyword("angle") + ", сторона"}.get(value) or _PART.write(value)
