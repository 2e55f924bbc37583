"""Reading a bearing task: the bearing, its load and its conditions, or its given seats."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.fields.form import Form, Rivals
from calc.fields.heat import doubt_heat
from calc.fields.slots import Need, Phrase, Slot, notation
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.text import Msg, Text
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation import fields
from calc.reading.notation.patterns import NUMBER, TIMES
from calc.reading.statement import Amount, Item, Term, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import bearings
from calc.standards.bearings import Bearing, Ring
from calc.standards.surfaces import FORM_WORDS
from calc.standards.tables import Row
from calc.tasks.design.bearing import designation
from calc.tasks.design.bearing.conditions import (
    AXIAL,
    BORE_RATIO,
    FACTORS,
    HOUSING_RATIO,
    INTENSITY,
    LOAD,
    OVERLOAD,
    ROTATING,
    SHOCKS,
    SPLIT,
    read_duty,
    write_duty,
)
from calc.tasks.design.bearing.design import METHOD_NAMES
from calc.tasks.design.bearing.finish import FinishTask
from calc.tasks.design.bearing.seats import Seats
from calc.tasks.design.bearing.solving import BearingTask
from calc.tasks.kind import Task
from calc.tasks.undeclared import Undeclared

_NUMBER = Phrase(
    "number", Msg("the bearing"), Msg("I need the bearing's number, such as 206, or its d= and D=. Send it in reply.")
)
_SIZES = (
    Slot("inner_diameter", "d", Msg("the bore of the bearing"), MM, weight=0),
    Slot("outer_diameter", "D", Msg("the outside diameter of the bearing"), MM, weight=0),
    Slot("width", "B", Msg("the width of the bearing"), MM, weight=0),
    Slot("chamfer", "r", Msg("the chamfer of the rings"), MM, may_be_zero=True),
)
_CLASS = Slot(
    "class",
    "P",
    Msg("the precision class"),
    need=Need.OFFERED,
    may_be_zero=True,
    wording=keyword("class") + " {}",
    usual=("0", "6", "5", "4"),
)
_SERIES = Slot("series", keyword("series"), Msg("the diameter series, 1 to 6"), wording=keyword("series") + " {}")
_SEATS = {
    Ring.INNER: Phrase(
        "shaft",
        Msg("the shaft's field"),
        Msg("The shaft's field, if it is given?"),
        keyword("shaft") + " {}",
        Need.OFFERED,
        ("js6", "k6", "m6", "n6"),
    ),
    Ring.OUTER: Phrase(
        "housing",
        Msg("the housing's field"),
        Msg("The housing's field, if it is given?"),
        keyword("housing") + " {}",
        Need.OFFERED,
        ("H7", "JS7", "K7", "M7"),
    ),
}
_SEAT_LETTERS = {
    Ring.INNER: ("shaft", ("f", "g", "h", "j", "js", "k", "m", "n", "p", "r")),
    Ring.OUTER: ("housing", ("E", "F", "G", "H", "J", "Js", "JS", "K", "M", "N", "P")),
}
_NAMED_SERIES = {"light_series": "2", "medium_series": "3", "heavy_series": "4"}
_DIMENSIONS = re.compile(rf"({NUMBER}){TIMES}({NUMBER}){TIMES}({NUMBER})(?:{TIMES}({NUMBER}))?")
_CLASS_MARK = re.compile(r"[PРLl]([0-9])")


@dataclass(frozen=True)
class _Seat:
    field: str
    size: Decimal | None
    item: Item


def read(form: Form) -> BearingTask | FinishTask:
    form.word("bearing", "rolling")
    row, prefix_class = designation.read_number(form)
    loaded = bool(form.filled[LOAD] or form.filled[INTENSITY])
    classes = [prefix_class, *_read_classes(form)]
    # In homework sent for checking, the seats that a load decides are answers.
    seats = {} if form.checking and loaded else _read_seats(form, classes)
    precision = _agreed_class(classes)
    if precision is None:
        form.doubt("class")
    bearing = _read_bearing(form, row, seats, precision or "0", loaded=loaded)
    if not (form.checking and loaded):
        _read_letters(form, bearing, seats)
    duty = read_duty(form)
    doubt_heat(form)
    if (
        duty is None
        and not seats
        and form.statement.concepts & {"surface", *FORM_WORDS}
        and not form.statement.wants("field")
    ):
        return FinishTask(bearing, precision is None)
    if duty is None and len(seats) < 2:
        raise _ask_for_load(bearing)
    shaft, housing = (seats[ring].field if ring in seats else None for ring in Ring)
    return BearingTask(bearing, precision is None, duty, form.options.edition, shaft, housing)


def _ask_for_load(bearing: Bearing) -> MissingDatum:
    sizes = "×".join(numbers.plain(one) for one in (bearing.bore, bearing.outside, bearing.width) if one)
    inner, outer = (bearing.ring_zone(ring) for ring in Ring)
    known = Msg(
        "Bearing {name}, class {precision}: {sizes} mm. The bore: Ø{bore} {inner}. The outside: Ø{outside} {outer}.",
        name=bearing.number or sizes,
        precision=bearing.precision,
        sizes=sizes,
        bore=bearing.bore,
        inner=inner.deviations,
        outside=bearing.outside,
        outer=outer.deviations,
    )
    question = Msg(
        "I need the radial load, such as `Fr=2kN`, or both seats, such as `shaft k6 housing H7`. Send it in reply."
    )
    return MissingDatum(Msg("{known}\n\n{question}", known=known, question=question), LOAD.template)


def _read_classes(form: Form) -> list[str | None]:
    """«Класс 6», «класс P6», «нормального класса»."""
    statement, value = form.statement, form.number(_CLASS)
    found: list[str | None] = [None if value is None else numbers.plain(value)]
    for one in (one for one in form.free(Tolerance) if re.fullmatch("[PР][024]", one.text) and not one.size):
        form.take(one)  # No housing has such a field.
        found.append(one.text[1])
    for word in statement.named("class"):
        for near in (*statement.before(word, 1), *statement.after(word, 3)):
            marked = isinstance(near, Tolerance) and not near.size and re.fullmatch("[PР]([0-9])", near.text)
            if near.place.clause == word.place.clause and (marked or ("normal" in near.concepts and value is None)):
                form.take(near)
                found.append(marked[1] if marked else "0")
    return found


def _agreed_class(classes: list[str | None]) -> str | None:
    first, *others = dict.fromkeys(filter(None, classes)) or [None]
    if first and others:
        raise Refusal(
            Msg("The designation says class {first} and the text class {second}.", first=first, second=others[0] or "")
        )
    if first and first not in bearings.CLASSES:
        raise bearings.unknown_class(first)
    return first


def _read_seats(form: Form, classes: list[str | None]) -> dict[Ring, _Seat]:
    """The ring's own field, as in L6/m6, adds to `classes`."""
    seats: dict[Ring, _Seat] = {}
    for one in form.before_answers(form.free(Tolerance)):
        typed = [side.letters for side in one.sides]
        rings = [found[1] for name in typed if name[:1] in "Ll" and (found := _CLASS_MARK.fullmatch(name))]
        names = [name for name in typed if name[:1] not in "Ll"]
        if len(names) + len(rings) < len(typed) or any(side.deviations for side in one.sides):
            continue
        classes += rings
        size = one.size if one.size not in form.taken else None
        form.release(*filter(None, [size]))
        form.take(one, size)
        for name in names:
            part = _seat_part(one, name, bool(rings)) if len(names) == 1 else None
            field = fields.readings(name, part)[0]
            if fields.is_doubtful(name, part):
                offers = (
                    form.corrected([one], one.text.replace(name, str(other))) for other in fields.readings(name, part)
                )
                raise Refusal(fields.ambiguity(name), offers)
            if fields.is_repair(name, field):
                form.read_as(name, str(field))
            seat = _Seat(str(field), abs(size.value) if size else None, one)
            first = seats.setdefault(Ring.INNER if field.part is Part.SHAFT else Ring.OUTER, seat)
            if first.field != seat.field:
                raise Rivals(Msg("A bearing has one shaft seat and one housing seat."), ([first.item], [one]))
    return seats


def _read_letters(form: Form, bearing: Bearing, seats: dict[Ring, _Seat]) -> None:
    """«Вал k, корпус H»: a seat given by its letter alone takes the grade of the bearing's class."""
    for ring, (part, letters) in _SEAT_LETTERS.items():
        for word in form.statement.named(part):
            for one in form.statement.after(word, 1):
                is_bare = isinstance(one, Term) and not one.names_value and one.place.phrase == word.place.phrase
                # With no shaft's seat, «корпус M» is the mark of a local load.
                if is_bare and one.text in letters and ring not in seats and (seats or "local" not in one.concepts):
                    form.take(one)
                    typed = one.text + Seats(bearing, form.options.edition).grade(ring)
                    seats[ring] = _Seat(str(fields.readings(typed)[0]), None, one)


def _seat_part(tolerance: Tolerance, name: str, beside_ring: bool) -> Part | None:
    if beside_ring:
        return Part.HOLE if tolerance.sides[0].letters == name else Part.SHAFT
    owner = tolerance.naming.owner - {"bearing"}
    if tolerance.naming.governed and owner & {"shaft", "housing", "hole"}:
        return Part.SHAFT if "shaft" in owner else Part.HOLE
    return None


def _read_bearing(form: Form, row: Row | None, seats: dict[Ring, _Seat], precision: str, *, loaded: bool) -> Bearing:
    typed = _read_sizes(form, row, seats)
    if row is None and not any(typed):
        raise _NUMBER.missing()
    bore, outside, width, chamfer = (
        row.number(f"{name}_mm") if value is None and row else value for name, value in zip("dDBr", typed, strict=True)
    )
    if bore is None or outside is None:
        raise _SIZES[bore is not None].missing()
    if bore >= outside:
        raise Refusal(
            Msg("The inner diameter d = {inner} mm must be smaller than D = {outer} mm.", inner=bore, outer=outside)
        )
    for ring, size in zip(Ring, (bore, outside), strict=True):
        if ring in seats and (seat := seats[ring].size) not in (None, size):
            raise _misfit(seat or size, size)
    form.take(*(one for one in form.free(Amount) if "diameter" in one.meanings and abs(one.value) in (bore, outside)))
    series = _read_series(form) or (bearings.series_of(row) if row else bearings.series_by_size(bore, outside))
    if loaded:
        if width is None or chamfer is None:
            raise _SIZES[2 if width is None else 3].missing()
        if width <= 2 * chamfer:
            raise Refusal(Msg("The chamfers leave no seat: B must be above 2r."))
        if series is None:
            raise _SERIES.missing()
        if series not in list("123456"):
            raise Refusal(Msg("The manuals give the factor k for diameter series 1 to 6 only."))
    return Bearing(bore, outside, width, chamfer, series, precision, row)


def _misfit(seat: Decimal, ring: Decimal) -> Refusal:
    return Refusal(Msg("The seat is Ø{seat}, but the ring is Ø{ring}.", seat=seat, ring=ring))


def _read_sizes(form: Form, row: Row | None, seats: dict[Ring, _Seat]) -> list[Decimal | None]:
    """d, D, B and r. Their symbols override the catalogue; a size in words must agree with it."""
    sizes = [form.number(slot) for slot in _SIZES]
    for position, (ring, name) in enumerate(zip(Ring, "dD", strict=True)):
        typed, size = form.amount(_SIZES[position]), sizes[position]
        if row and typed and size and not typed.naming.symbol and size != row.number(f"{name}_mm"):
            raise _misfit(size, row.number(f"{name}_mm"))
        if row is None and size is None and ring in seats:
            sizes[position] = seats[ring].size
    for one in form.statement.designations(Sort.PRODUCT)[:1]:
        if found := _DIMENSIONS.fullmatch(one.text):
            form.take(one)
            sizes = [
                size if size is not None or not text else numbers.parse(text)
                for size, text in zip(sizes, found.groups(), strict=True)
            ]
    return sizes


def _read_series(form: Form) -> str | None:
    number = form.number(_SERIES)
    named = next((digit for concept, digit in _NAMED_SERIES.items() if form.word(concept)), None)
    return numbers.plain(number) if number else None if designation.find(form.statement) else named


def write(task: BearingTask | FinishTask) -> str:
    if isinstance(task, FinishTask):
        return notation(keyword("roughness") + ",", _write_bearing(task))
    return notation(
        _write_bearing(task),
        write_duty(task.duty) if task.duty else "",
        _SEATS[Ring.INNER].write(task.shaft),
        _SEATS[Ring.OUTER].write(task.housing),
    )


def _write_bearing(task: BearingTask | FinishTask) -> str:
    bearing, row = task.bearing, task.bearing.row
    sizes = zip(_SIZES, (bearing.bore, bearing.outside, bearing.width, bearing.chamfer), strict=True)
    usual_series = bearings.series_of(row) if row else bearings.series_by_size(bearing.bore, bearing.outside)
    return notation(
        keyword("bearing"),
        bearing.number,
        *(slot.write(size) for slot, size in sizes if not row or size != row.number(f"{slot.symbol}_mm")),
        _SERIES.template.format(bearing.series) if bearing.series != usual_series else "",
        "" if task.class_assumed else _CLASS.template.format(bearing.precision),
    )


def variations(task: BearingTask | FinishTask) -> list[tuple[Text, Task]]:
    if isinstance(task, FinishTask) or task.duty is None or task.duty.intensity_given:
        return []
    other = task.duty.method.other
    return [(METHOD_NAMES[other], replace(task, duty=replace(task.duty, method=other, method_named=True)))]


def signs(form: Form) -> float:
    statement = form.statement
    radial = any(one.likeliest == {"radial_load"} for one in form.filled[LOAD])
    if not (statement.concepts & {"bearing", "rolling"} or radial) or "journal" in statement.concepts:
        return -9 * ("journal" in statement.concepts)
    numbered = any(one.listed or (one.announced and len(one.digits) > 2) for one in designation.find(statement))
    sized = (form.filled[_SIZES[0]] and form.filled[_SIZES[1]]) or statement.designations(Sort.PRODUCT)
    return 7 * numbered + 3 * bool(sized) + 3 * bool(form.filled[LOAD] or form.filled[INTENSITY])


KIND = Undeclared(
    "bearing",
    Msg("Rolling bearing"),
    Msg("bearing 206 Fr=2kN"),
    keyword("bearing"),
    (
        _NUMBER,
        LOAD,
        _CLASS,
        ROTATING,
        *_SEATS.values(),
        *_SIZES,
        AXIAL,
        INTENSITY,
        OVERLOAD,
        _SERIES,
        BORE_RATIO,
        HOUSING_RATIO,
        *FACTORS,
        SHOCKS,
        SPLIT,
    ),
    {"bearing": 3},
    read,
    write,
    signs,
    spare=frozenset(
        {"speed", "revolutions", "angular_speed", "time", "torque", "power", "roughness", "mean_roughness"}
    ),
    covers=FORM_WORDS | {"strength", "surface"},
    variations=variations,
)
