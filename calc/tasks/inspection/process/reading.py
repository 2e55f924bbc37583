"""Reading a field, and the scatter and setting of the process that makes it."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.fine import one_in_micrometres
from calc.fields.form import Form, Rivals
from calc.fields.size import OF_A_PART, gives_zone
from calc.fields.slots import Need, Slot, notation
from calc.fields.zones import HOLE, SHAFT, SIZE, read_zones, write_zones
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Part, Zone
from calc.model.text import Msg, concat
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Multiple, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import iso286
from calc.tasks.inspection.acceptance.reading import measurements, require_part
from calc.tasks.inspection.process.batch import BATCH, read_batch
from calc.tasks.inspection.process.solving import ProcessTask, Setting
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.undeclared import Undeclared

_SIGMA = Slot("scatter", "σ", Msg("the standard deviation of the process"), UM, Need.REQUIRED)
_SHIFT = Slot(
    "setting_shift",
    "a",
    Msg("the setting's shift from the zone's middle, with its sign"),
    UM,
    Need.OFFERED,
    may_be_zero=True,
    wording=keyword("setting_shift") + " {}",
)
_CENTRE = Slot(
    "setting",
    "x",
    Msg("the mean size or deviation"),
    UM,
    may_be_zero=True,
    wording=keyword("setting") + " {}",
)
_MEAN_SYMBOLS = ("dср", "Dср", "dсер", "Dсер", "dm", "Dm")
_TOLERANCE_SYMBOLS = ("T", "Т", "IT", "Td", "TD")
_FARTHEST = 10
"""In tolerances: a σ or a shift beyond it is a slip of the unit."""


def read(form: Form) -> ProcessTask:
    form.take(next(form.statement.named("scrap_share"), None)) if form.checking else form.word("scrap_share")
    form.release_sizes()
    scatter, shift, centres = form.amount(_SIGMA), form.amount(_SHIFT), _centres(form)
    form.take(*centres)
    settings = [*filter(None, [shift]), *centres]
    if settings[1:]:
        raise Rivals(
            Msg("The setting is given twice: keep the shift, the mean size or the mean deviation."),
            ([one] for one in settings),
        )
    batch = read_batch(form)
    found = read_zones(form)
    scales = {} if found.fit else dict.fromkeys(_TOLERANCE_SYMBOLS, found.zones[0].tolerance)
    scatter = scatter or _scaled(form, _SIGMA, scales)
    if scatter is None:
        raise _SIGMA.missing()
    sigma = _one_sigma(form, scatter)
    shift = shift if settings else _scaled(form, _SHIFT, {**scales, "σ": sigma})
    if found.fit:
        offers = [write(ProcessTask(zone, sigma, batch=batch)) for zone in found.zones if not settings]
        raise Refusal(Msg("A process makes one part: name the hole's field or the shaft's."), offers)
    zone = require_part(form, found)
    task = ProcessTask(zone, sigma, batch=batch)
    if shift:
        task = replace(task, setting=Setting.SHIFT, value=_shift(form, shift, task))
    elif centres:
        task = ProcessTask(zone, sigma, *_centre(form, centres[0], zone), batch)
    elif not (form.checking or "centred" in form.statement.concepts):
        # «Настроен на верхнюю границу» gives no number, yet moves the centre.
        spoken = form.statement.named("setting", "setting_shift", "upward", "downward")
        form.doubted += (one for one in spoken if not one.negated)
    if max(sigma, abs(task.shift)) > _FARTHEST * zone.tolerance:
        raise Refusal(
            Msg(
                "σ or the setting is over {times} tolerances of {tolerance} µm: check it and its unit.",
                times=_FARTHEST,
                tolerance=zone.tolerance,
            )
        )
    return task


def _one_sigma(form: Form, scatter: Amount) -> Decimal:
    """A problem may give the field of scatter, as «6σ = 30 мкм»."""
    sigma = one_in_micrometres(form, scatter, _SIGMA)
    times = next((one for one in form.free(Amount) if one.end == scatter.naming.start and one.value > 1), None)
    if times is None:
        return sigma
    form.take(times)
    sigma = numbers.rounded(sigma / times.value, 3)
    form.read_as(times.text + form.statement.quote(scatter), concat("σ = ", UM.amount(sigma)))
    return sigma


def _scaled(form: Form, slot: Slot, scales: Mapping[str, Decimal]) -> Amount | None:
    """What is given as a share of the tolerance or of σ, in µm."""
    found = next((one for one in form.free(Multiple) if slot.name in one.meanings and one.number.times in scales), None)
    if found is None:
        return None
    form.take(found)
    value = numbers.rounded(found.number.value * scales[found.number.times], 3)
    form.read_as(form.statement.quote(found), UM.amount(value))
    number = replace(found.number, value=value, times="")
    return Amount(found.start, found.end, found.text, found.place, found.naming, number, UM)


def _centres(form: Form) -> list[Amount]:
    sizes = {one.size for one in form.statement.all(Tolerance)}
    means = [
        one
        for one in form.before_answers(form.free(Amount))
        if one not in sizes and not (form.checking and one.naming.symbol)
        if one.naming.symbol in _MEAN_SYMBOLS
        or ("mean" in one.naming.tags and not one.naming.symbol)
        or ("setting" in one.naming.context and one.naming.nouns & {"size", "diameter", "deviation"} and sizes - {None})
    ]
    return [*filter(None, [form.amount(_CENTRE)]), *means]


def _shift(form: Form, found: Amount, centred: ProcessTask) -> Decimal:
    value = one_in_micrometres(form, found, _SHIFT, either_sign=True)
    directions = _directions(form.statement, centred.zone)
    if found.signed and found.number.sign != "±":
        directions.add(found.value > 0)
    if value and len(directions) != 1:
        raise Refusal(
            Msg("Which way is the setting shifted? Plus is towards larger sizes, and minus towards smaller ones."),
            [write(replace(centred, setting=Setting.SHIFT, value=one)) for one in (value, -value)],
        )
    return -value if False in directions else value


def _directions(statement: Statement, zone: Zone) -> set[bool]:
    """True is towards larger sizes. «В сторону исправимого брака» is towards spare metal."""
    found = {"upward" in one.concepts for one in statement.named("upward", "downward")}
    for one in statement.named("rework", "scrap"):
        if any("towards" in near.concepts for near in statement.before(one, 1)):
            found.add(("rework" in one.concepts) == (zone.part is Part.SHAFT))
    return found


def _centre(form: Form, found: Amount, zone: Zone) -> tuple[Setting, Decimal]:
    """A deviation has a sign or is in µm; anything else is a size."""
    is_near = abs(found.number.value - zone.size) <= zone.size / 4
    if found.unit in (None, MM) and is_near and found.number.sign != "+":
        return Setting.SIZE, found.magnitude
    value = one_in_micrometres(form, found, _CENTRE, either_sign=True)
    if value and (not found.signed or found.number.sign == "±"):
        raise Refusal(
            Msg(
                "«{text}» is neither a size near {size} mm nor a deviation with its sign.",
                text=form.statement.quote(found),
                size=zone.size,
            )
        )
    return Setting.DEVIATION, value.copy_sign(found.value)


def write(task: ProcessTask) -> str:
    setting = ""
    if task.setting is Setting.SIZE:
        setting = _CENTRE.write(task.value, "мм")
    elif task.setting:
        slot = _SHIFT if task.setting is Setting.SHIFT else _CENTRE
        setting = slot.template.format(numbers.signed(task.value) + "мкм")
    return notation(
        KIND.opening, write_zones([task.zone]), _SIGMA.write(task.sigma, "мкм"), setting, BATCH.write(task.batch)
    )


def signs(form: Form) -> float:
    statement = form.statement
    asks, scattered = "scrap_share" in statement.concepts, form.has(_SIGMA)
    if not (asks or scattered):
        return 0
    if not gives_zone(form):
        return 3 if asks and (scattered or not (statement.is_prose or statement.data)) else 0
    sides = sum(len(one.sides) for one in statement.all(Tolerance))
    if sides > 2 or statement.concepts & {"chain", "closing", "link"}:
        return 0
    if scattered:
        # A transition fit has a σ of its own.
        return 7 if asks or sides < 2 else 0
    return 0 if measurements(statement) else 6.5


def exercise(chance: Random) -> str:
    zone = iso286.zone(
        Decimal(chance.choice(USUAL_SIZES)), chance.choice(("H7", "H8", "F8", "H9", "h7", "f7", "e8", "d9"))
    )
    sigma = (zone.tolerance / chance.choice((3, 4, 5))).to_integral_value()
    shift = chance.choice((-1, 1)) * chance.randint(1, int(sigma) // 2)
    return write(ProcessTask(zone, sigma, Setting.SHIFT, Decimal(shift)))


KIND = Undeclared(
    "process",
    Msg("Share of scrap"),
    Msg("share of scrap Ø40h7 σ=6µm"),
    keyword("scrap_share"),
    (SIZE, HOLE, SHAFT, _SIGMA, _SHIFT, _CENTRE, BATCH),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART,
    covers=frozenset({"machining", "statistics"}),
    insists=frozenset({"scrap_share"}),
    solves_as="field",
    exercise=exercise,
)
