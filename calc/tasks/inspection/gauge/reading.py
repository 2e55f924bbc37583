"""Reading a task on limit gauges."""

from collections.abc import Sequence

from calc.fields.form import Form
from calc.fields.size import OF_A_PART, gives_zone
from calc.fields.slots import notation
from calc.fields.zones import HOLE, SHAFT, SIZE, read_zones, write_zones
from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.text import Msg
from calc.reading.statement import Term
from calc.reading.vocabulary import keyword
from calc.tasks.inspection.gauge.solving import GaugeTask
from calc.tasks.undeclared import Undeclared

_GAUGES = {Part.HOLE: "plug", Part.SHAFT: "snap"}


def read(form: Form) -> GaugeTask:
    form.word("gauge")
    before_answers = form.before_answers(form.statement.terms)
    named = [
        part
        for part, gauge in _GAUGES.items()
        if any(gauge in one.concepts and not one.negated for one in before_answers)
    ]
    if len(named) == 2:
        named = _asked_for(before_answers) or named  # «Пробка есть, её считать не нужно»
    form.take(*(one for one in before_answers if one.concepts & {"plug", "snap"}))
    only = named[0] if len(named) == 1 else None
    found = read_zones(form, only)
    if not named and found.fit:
        only = _only_part_asked(form)
    zones = tuple(zone for zone in found.zones if only in (None, zone.part))
    if found.part_assumed and zones[0].upper and zones[0].lower:
        raise Refusal(Msg("Say whether it is a plug (for a hole) or a snap (for a shaft)."))
    return GaugeTask(zones, found.text if len(zones) == 2 else zones[0].designation)


def _asked_for(terms: Sequence[Term]) -> list[Part]:
    declined = {one.place.sentence for one in terms if one.negated and "needed" in one.concepts}
    wanted = [one for one in terms if one.place.sentence not in declined]
    return [part for part, gauge in _GAUGES.items() if any(gauge in one.concepts for one in wanted)]


def _only_part_asked(form: Form) -> Part | None:
    """«Калибр для контроля отверстия в посадке 40H7/g6» needs no snap."""
    for word in form.statement.named("only"):
        if singled := [part for part in Part for one in form.statement.after(word, 2) if part.value in one.concepts]:
            return singled[0]
    named = {part for part in Part for _ in form.statement.named(part.value)}
    asked = {part for part in Part for one in form.statement.named(part.value) if one.asked}
    return asked.pop() if len(named) == 1 and asked and "both" not in form.statement.concepts else None


def write(task: GaugeTask) -> str:
    return notation(keyword("gauge"), write_zones(task.zones))


def signs(form: Form) -> float:
    statement = form.statement
    if not gives_zone(form):
        return 0
    asked = any(one.symbol and "gauge" in one.concepts for one in statement.terms)
    return 6 * asked + bool(statement.concepts & {"gauge", "plug", "snap"})


KIND = Undeclared(
    "gauge",
    Msg("Limit gauges"),
    Msg("gauge Ø80E9"),
    keyword("gauge"),
    (SIZE, HOLE, SHAFT),
    {"gauge": 6, "plug": 6, "snap": 6},
    read,
    write,
    signs,
    spare=OF_A_PART,
    covers=frozenset({"measuring"}),
    insists=frozenset({"gauge"}),
)
