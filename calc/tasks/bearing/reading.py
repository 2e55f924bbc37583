"""Reading a bearing task: the bearing, its load and its conditions, or its given seats."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.forms.form import Form, Rivals
from calc.forms.slots import Need, Option, Phrase, Slot, Switch, notation
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg, Text, join
from calc.model.units import KN, KN_PER_M, MM, NEWTON, PERCENT
from calc.notation import fields
from calc.notation.patterns import NUMBER, TIMES
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Item, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import bearings
from calc.standards.bearings import Bearing, Ring
from calc.standards.tables import Row
from calc.tasks.bearing import designation
from calc.tasks.bearing.duty import Duty, Method
from calc.tasks.bearing.rotation import read_rotating
from calc.tasks.bearing.solving import METHOD_NAMES, BearingTask
from calc.tasks.kind import Kind, Task

_NUMBER = Phrase(
    "number", Msg("the bearing"), Msg("I need the bearing's number, such as 206, or its d= and D=. Send it in reply.")
)
_SIZES = (
    Slot("inner_diameter", "d", Msg("the bore of the bearing"), MM, weight=0),
    Slot("outer_diameter", "D", Msg("the outside diameter of the bearing"), MM, weight=0),
    Slot("width", "B", Msg("the width of the bearing"), MM, weight=0),
    Slot("chamfer", "r", Msg("the chamfer of the rings"), MM, may_be_zero=True),
)
_LOAD = Slot("radial_load", "Fr", Msg("the radial load"), NEWTON, Need.OFFERED, also=("load", "reaction"))
_AXIAL = Slot("axial_load", "Fa", Msg("the axial force"), NEWTON, weight=0, may_be_zero=True)
_INTENSITY = Slot("intensity", "pR", Msg("the load intensity"), KN_PER_M, weight=0)
_OVERLOAD = Slot("overload", "%", Msg("the overload"), PERCENT, may_be_zero=True)
_CLASS = Slot(
    "class",
    "P",
    Msg("the precision class"),
    need=Need.OFFERED,
    may_be_zero=True,
    wording=keyword("class") + " {}",
    usual=bearings.CLASSES,
)
_SERIES = Slot("series", keyword("series"), Msg("the diameter series, 1 to 6"), wording=keyword("series") + " {}")
_BORE_RATIO = Slot(
    "bore_ratio", "dотв/d", Msg("the bore of a hollow shaft over d"), may_be_zero=True, usual=("0,4", "0,6", "0,8")
)
_HOUSING_RATIO = Slot(
    "housing_ratio", "D/Dкорп", Msg("D over the outside of the housing"), may_be_zero=True, usual=("0,5", "0,7", "0,9")
)
_FACTORS = tuple(
    Slot(name, f"K{number}", Msg("a load factor"), weight=0)
    for number, name in enumerate(("dynamic_factor", "wall_factor", "row_factor"), 1)
)
_ROTATING = Switch(
    "rotating",
    Msg("what rotates"),
    (
        Option(Ring.INNER, "shaft", Msg("The shaft rotates"), f"{keyword('turns')} {keyword('shaft')}"),
        Option(Ring.OUTER, "housing", Msg("The housing rotates"), f"{keyword('turns')} {keyword('housing')}"),
    ),
    Need.OFFERED,
)
_SHOCKS = Switch(
    "shocks",
    Msg("the overload"),
    (Option(False, "calm", Msg("Overload up to 150 %")), Option(True, "shocks", Msg("Shocks, overload up to 300 %"))),
)
_SPLIT = Switch(
    "split",
    Msg("the housing"),
    (Option(False, "one_piece", Msg("One-piece housing")), Option(True, "split", Msg("Split housing"))),
)
_METHOD = Switch("method", Msg("the method"), tuple(Option(one, one.value, METHOD_NAMES[one]) for one in Method))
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
_NAMED_SERIES = {"light_series": "2", "medium_series": "3", "heavy_series": "4"}
_DIMENSIONS = re.compile(rf"({NUMBER}){TIMES}({NUMBER}){TIMES}({NUMBER})(?:{TIMES}({NUMBER}))?")
_CLASS_MARK = re.compile(r"[PРLl]([0-9])")
_NEWTONS_FROM = 100


@dataclass(frozen=True)
class _Seat:
    field: str
    size: Decimal | None
    item: Item


def read(form: Form) -> BearingTask:
    form.word("bearing", "rolling")
    row, prefix_class = designation.read_number(form)
    loaded = bool(form.filled[_LOAD] or form.filled[_INTENSITY])
    classes = [prefix_class, *_read_classes(form)]
    # In homework sent for checking, the seats that a load decides are answers.
    seats = {} if form.checking and loaded else _read_seats(form, classes)
    precision = _agreed_class(classes)
    if precision is None:
        form.doubt("class")
    bearing = _read_bearing(form, row, seats, precision or "0", loaded=loaded)
    duty = _read_duty(form)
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
    return MissingDatum(Msg("{known}\n\n{question}", known=known, question=question), _LOAD.template)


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
    """d, D, B and r. The bearing's own sizes override the catalogue; its shaft's and its housing's must agree with it."""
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


def _read_duty(form: Form) -> Duty | None:
    load, by_symbol = _read_load(form)
    intensity = None if load else form.number(_INTENSITY)
    ratios = _read_wall(form, _BORE_RATIO, "hollow", "solid"), _read_wall(form, _HOUSING_RATIO, "thin", "massive")
    k1, k2, k3 = (None if form.checking else form.number(slot) for slot in _FACTORS)
    rotating, shocks, split, axial = read_rotating(form), _read_shocks(form), form.choice(_SPLIT), form.number(_AXIAL)
    named = form.choice(_METHOD) or _method_in_words(form.statement)
    if intensity:
        return Duty(
            intensity,
            Method.INTENSITY,
            rotating,
            shocks,
            *ratios,
            split,
            (k1, k2, k3),
            intensity_given=True,
            axial=axial,
        )
    if load:
        manual = form.options.manual
        method = named or (Method(manual) if manual in list(Method) else by_symbol)
        return Duty(load, method, rotating, shocks, *ratios, split, (k1, k2, k3), method_named=bool(named), axial=axial)
    if rotating or shocks is not None or any(ratios) or split is not None or k1 or k2 or k3 or axial:
        form.note(NoteKind.REMARK, Msg("With both seats given and no load, the working conditions are not used."))
    return None


def _read_load(form: Form) -> tuple[Decimal | None, Method]:
    """The load in newtons, and the method whose manual uses that name for it."""
    typed = form.amount(_LOAD)
    if typed is None:
        return None, Method.INTENSITY
    if "each" not in typed.naming.context:
        form.doubt("shared")  # Each bearing may carry only a part of it.
    unit = NEWTON if abs(typed.value) >= _NEWTONS_FROM else KN
    if typed.unit is None:
        form.read_as(form.statement.quote(typed), join((numbers.plain(abs(typed.value)), unit.label), " "))
    symbol = typed.naming.symbol
    is_reaction = symbol[0] in "Rr" if symbol else "reaction" in typed.naming.context
    is_reaction |= "reaction" in typed.naming.context and not symbol.startswith("F")
    return form.in_unit(typed, _LOAD, unit), Method.INTERFERENCE if is_reaction else Method.INTENSITY


def _method_in_words(statement: Statement) -> Method | None:
    """«Наибольший и наименьший натяги» asks for the fit's limits and names no method."""
    named = {Method.INTENSITY} if "intensity" in statement.concepts else set()
    for word in statement.named("interference"):
        before = [one.concepts for one in statement.before(word, 4) if one.place.clause == word.place.clause]
        near = frozenset[str]().union(*before, *(one.concepts for one in statement.after(word, 2)))
        least = any("min" in one for one in before[-3:]) and not near & {"max", "clearance"}
        if least or (before and "of" in before[-1] and "interference_fit" not in word.concepts):
            named.add(Method.INTERFERENCE)
    return named.pop() if len(named) == 1 else None


def _read_shocks(form: Form) -> bool | None:
    shocks, overload = form.choice(_SHOCKS), form.number(_OVERLOAD)
    if overload is None:
        if shocks is None:
            form.doubt("overload")
        return shocks
    if overload > 300:
        raise Refusal(Msg("The tables cover overloads up to 300 %."))
    if shocks is False and overload > 150:
        raise Refusal(Msg("A calm load means an overload up to 150 %, not {overload} %.", overload=overload))
    return shocks or overload > 150


def _read_wall(form: Form, slot: Slot, light: str, heavy: str) -> Decimal | None:
    ratio = form.number(slot)
    if ratio is not None and ratio >= 1:
        raise Refusal(Msg("A ratio of diameters, dотв/d or D/Dкорп, must be below 1."))
    if form.word(light) and ratio is None:
        raise slot.missing()
    return numbers.ZERO if form.word(heavy) and ratio is None else ratio


def write(task: BearingTask) -> str:
    bearing, row = task.bearing, task.bearing.row
    sizes = zip(_SIZES, (bearing.bore, bearing.outside, bearing.width, bearing.chamfer), strict=True)
    usual_series = bearings.series_of(row) if row else bearings.series_by_size(bearing.bore, bearing.outside)
    return notation(
        keyword("bearing"),
        bearing.number,
        *(slot.write(size) for slot, size in sizes if not row or size != row.number(f"{slot.symbol}_mm")),
        _SERIES.template.format(bearing.series) if bearing.series != usual_series else "",
        "" if task.class_assumed else _CLASS.template.format(bearing.precision),
        _write_duty(task.duty) if task.duty else "",
        _SEATS[Ring.INNER].write(task.shaft),
        _SEATS[Ring.OUTER].write(task.housing),
    )


def _write_duty(duty: Duty) -> str:
    load = replace(_LOAD, symbol="Fr" if duty.method is Method.INTENSITY else "R")
    return notation(
        _INTENSITY.write(duty.load) if duty.intensity_given else load.write(NEWTON.convert(duty.load, KN), "кН"),
        _AXIAL.write(duty.axial, "Н"),
        _ROTATING.write(duty.rotating),
        _BORE_RATIO.write(duty.bore_ratio),
        _HOUSING_RATIO.write(duty.housing_ratio),
        _SHOCKS.write(duty.shocks),
        _SPLIT.write(duty.split_housing),
        *(slot.write(value) for slot, value in zip(_FACTORS, duty.factors, strict=True)),
        _METHOD.write(duty.method) if duty.method_named else "",
    )


def variations(task: BearingTask) -> list[tuple[Text, Task]]:
    if task.duty is None or task.duty.intensity_given:
        return []
    other = task.duty.method.other
    return [(METHOD_NAMES[other], replace(task, duty=replace(task.duty, method=other, method_named=True)))]


def signs(form: Form) -> float:
    statement = form.statement
    radial = any(one.likeliest == {"radial_load"} for one in form.filled[_LOAD])
    if not (statement.concepts & {"bearing", "rolling"} or radial) or "journal" in statement.concepts:
        return -9 * ("journal" in statement.concepts)
    numbered = any(one.listed or (one.announced and len(one.digits) > 2) for one in designation.find(statement))
    sized = (form.filled[_SIZES[0]] and form.filled[_SIZES[1]]) or statement.designations(Sort.PRODUCT)
    return 7 * numbered + 3 * bool(sized) + 3 * bool(form.filled[_LOAD] or form.filled[_INTENSITY])


KIND = Kind(
    "bearing",
    Msg("Rolling bearing"),
    Msg("bearing 206 Fr=2kN"),
    keyword("bearing"),
    (
        _NUMBER,
        _LOAD,
        _CLASS,
        _ROTATING,
        *_SEATS.values(),
        *_SIZES,
        _AXIAL,
        _INTENSITY,
        _OVERLOAD,
        _SERIES,
        _BORE_RATIO,
        _HOUSING_RATIO,
        *_FACTORS,
        _SHOCKS,
        _SPLIT,
    ),
    {"bearing": 3},
    read,
    write,
    signs,
    spare=frozenset(
        {"speed", "revolutions", "angular_speed", "time", "torque", "power", "roughness", "mean_roughness"}
    ),
    covers=frozenset({"strength"}),
    variations=variations,
)
