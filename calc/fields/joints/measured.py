"""What is measured on a thread: its pitch diameter, and the errors of its pitch and its angle."""

from dataclasses import dataclass
from decimal import Decimal

from calc.fields.draw import Draw, to_step
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.joints.like_thread import pitch_zone
from calc.fields.joints.thread_code import ThreadCode
from calc.fields.slots import AnySlot, Slot
from calc.model import numbers
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.statement import Amount

EITHER_SIGN = Msg("An error of the pitch or the angle takes the same allowance with either sign.")
MEASURED = Slot(
    "measured_pitch_diameter", "d2", Msg("the measured pitch diameter"), MM, also=("pitch_diameter", "measured_size"),
    weight=0,
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class PitchDiameter(Field[tuple[Part | None, Decimal]]):
    """With its part, where its symbol or its owner tells."""

    thread: Field[ThreadCode]

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (MEASURED,)

    def count(self, form: Form) -> int:
        """Only those that are said to be measured: a plain d2 is the nominal size in homework."""
        return sum(MEASURED.name in one.meanings or "measured" in one.naming.context for one in form.filled[MEASURED])

    def read(self, form: Form, given: Given) -> tuple[Part | None, Decimal] | None:
        typed = form.amount(MEASURED)
        if typed is None:
            return None
        owner = Part.HOLE if "nut" in typed.naming.owner else Part.SHAFT if "bolt" in typed.naming.owner else None
        return {"d": Part.SHAFT, "D": Part.HOLE}.get(typed.naming.symbol[:1], owner), form.in_unit(typed, MEASURED)

    def write(self, value: tuple[Part | None, Decimal]) -> str:
        return f"{'D2' if value[0] is Part.HOLE else 'd2'}={numbers.plain(value[1])}"

    def varied(self, value: tuple[Part | None, Decimal], draw: Draw) -> tuple[Part | None, Decimal]:
        (part, size), thread = value, draw[self.thread]
        assert part and thread
        old, new = pitch_zone(draw.source[self.thread], part), pitch_zone(thread, part)
        draw.zones.append((old, new))
        return part, new.size + draw.deviation((size - old.size) * 1000, old, new) / 1000


class Error(Slot):
    """Only its size counts, whichever its sign."""

    def count(self, form: Form) -> int:
        """«Через 10 минут» is no error of the angle, and neither is the profile's own 60°."""
        if self.unit == UM:
            return super().count(form)
        namings = (one.naming for one in form.filled[self])
        return sum(one.symbol.startswith(("Δ", "d", "δ")) or bool(one.tags & {"error", "deviation"}) for one in namings)

    def read(self, form: Form, given: Given) -> Decimal | None:
        typed = form.amount(self)
        if typed is None:
            return None
        form.word("pitch" if self.unit == UM else "angle")
        value = form.in_unit(typed, self, MM if self.unit == UM and abs(typed.value) < 1 else None, either_sign=True)
        if typed.unit is None:
            form.read_as(form.statement.quote(typed), self.unit.amount(value))
        if typed.value < 0:
            form.note(NoteKind.REMARK, EITHER_SIGN)
        return value

    def varied(self, value: Decimal, draw: Draw) -> Decimal:
        return value and to_step(draw.number(value, draw.coarsening if self.unit == UM else Decimal(1)), 1)


@dataclass(frozen=True, eq=False)
class Factor(Slot):
    """By its symbol, or by its value alone: «с коэффициентом 0,36», «fα = 0,36·P·Δα/2»."""

    known: tuple[str, ...] = ()

    def read(self, form: Form, given: Given) -> Decimal | None:
        bare = (one for one in form.statement.all(Amount) if one not in form.taken and one.number.unit is None)
        loose = [one for one in bare if one.value in map(Decimal, self.known)]
        if form.filled[self] or len({one.value for one in loose}) != 1:
            return form.number(self)
        form.take(*loose)
        return loose[0].value


def gives_measurement(form: Form) -> bool:
    """Whether a value can be nothing else."""
    return any(one.likeliest <= {"pitch_error", MEASURED.name} for one in form.free(Amount) if one.likeliest)
