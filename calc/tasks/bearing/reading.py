"""Reading a bearing task: the designation by ГОСТ 3189 or ISO, the load and the conditions."""

import re
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Edition, Part
from calc.model.solution import NoteKind
from calc.model.text import Msg, join
from calc.model.units import KN, MM, NEWTON, NONE
from calc.notation import fields
from calc.notation.assignments import NUMBER, VALUE, from_match
from calc.notation.scanner import Parameter, Scanner
from calc.standards import bearings
from calc.standards.bearings import Bearing, Ring
from calc.standards.tables import Row
from calc.tasks.bearing.duty import Duty, Method
from calc.tasks.bearing.solving import HOUSING_WORDS, SHAFT_WORDS, BearingTask

_BEARING = r"п[оі]дш\w*\.?|вальниц\w+|bearing"
_SIZES = (
    Parameter(("d",), MM, Msg("the bore of the bearing"), strict_case=True),
    Parameter(("D",), MM, Msg("the outside diameter of the bearing"), strict_case=True),
    Parameter(("B", "В"), MM, Msg("the width of the bearing"), strict_case=True),
    Parameter(("r",), MM, Msg("the chamfer of the rings"), may_be_zero=True, strict_case=True),
)
_LOAD_MEANING = Msg("the radial load")
_FR = Parameter(("Fr", "F", "Фр", "Fр"), NEWTON, _LOAD_MEANING, r"(?:рад[иі]альн\w+ )?(?:нагрузк\w|навантаженн\w{1,2})")
_R = Parameter(("R",), NEWTON, _LOAD_MEANING, strict_case=True)
_BORE_RATIO = Parameter(("dотв/d", "dо/d", "d0/d"), NONE, Msg("the bore of a hollow shaft over d"), may_be_zero=True)
_HOUSING_RATIO = Parameter(("D/Dкорп", "D/Dк"), NONE, Msg("D over the outside of the housing"), may_be_zero=True)
_FACTORS = tuple(Parameter((f"K{number}",), NONE, Msg("a load factor")) for number in (1, 2, 3))
_SERIES = Parameter(("серия", "серія"), NONE, Msg("the diameter series, 1 to 6"))
_CLASS = Parameter(
    ("класс", "клас", "кл", "class"),
    NONE,
    Msg("the precision class"),
    r"клас{1,2}\w?(?: точност\w)? ?[PР]?|кл\.",
    may_be_zero=True,
)

_INNER, _OUTER = r"внутр\w*\.?(?: к[оі]льц\w)?", r"(?:наруж|зовн|внешн)\w*\.?(?: к[оі]льц\w)?"
_TURNS = r"вращ\w+|оберта\w+|крут[иі]\w+"
_RESTS = rf"неподвижн?\w*|нерухом\w+|не (?:{_TURNS})"
_CIRCULATING, _LOCAL = r"[ :-]{0,3}(?:Ц|циркул\w+)", r"[ :-]{0,3}(?:[МM](?![0-9])|местн\w+|місцев\w+)"


def _rotation(turning: str, resting: str) -> str:
    return (
        rf"(?:{resting}) (?:{_RESTS})|(?:{_RESTS}) (?:{resting})|(?:{resting}){_LOCAL}"
        rf"|(?:{turning}) (?:{_TURNS})|(?:{_TURNS}) (?:{turning})|(?:{turning}){_CIRCULATING}"
    )


_SHAFT_SIDE, _HOUSING_SIDE = f"{_INNER}|{SHAFT_WORDS}", f"{_OUTER}|{HOUSING_WORDS}"
_ROTATING = {Ring.INNER: _rotation(_SHAFT_SIDE, _HOUSING_SIDE), Ring.OUTER: _rotation(_HOUSING_SIDE, _SHAFT_SIDE)}
_METHOD_WORDS = {
    Method.INTENSITY: r"[иі]нтенсивн\w+(?: нагрузки| навантаження)?|[нh]хт[иі]|nkhti",
    Method.INTERFERENCE: r"(?:наимен|наймен|м[иі]н[иі]мальн)\w+ натяг\w*|по натягу|за натягом|мнау|mnau",
}
_SHOCK_WORDS = {
    False: r"спок\w*\.?|умерен\w*\.?(?: толчк\w+)?|помірн\w*\.?(?: поштовх\w+)?|без удар\w+",
    True: r"(?:сильн\w*\.? ?)?удар\w*",
}
_HOUSING_KINDS = {
    False: r"(?:неразъ?ь?[её]мн|нерозн[іи]мн|нероз'ємн)\w+",
    True: r"(?:разъ?ь?[её]мн|розн[іи]мн|роз'ємн)\w+",
}
_DESIGNATION = re.compile(
    r"(?<![\w.,])(?:(?P<prefix>[АВСABCавс]?[0-9]{0,2}[0-9ТTXХ]|[PР][0-9]) ?- ?)?(?P<number>(?:NU?)? ?[0-9]{2,7})"
    r"(?P<modern>[АAаa](?!\w))?(?P<suffix>[ -]?(?:2?RS[1H]?|2?Z{1,2})(?!\w))?(?![\w]|[.,][0-9])"
)
_NEWTONS_FROM = 100


def recognises(scanner: Scanner) -> object:
    return scanner.peek(_BEARING) or scanner.named("Fr", "Fр")


def read(scanner: Scanner) -> BearingTask:
    scanner.words(_BEARING + r"|качени\w|коченн\w|№|метод\w*|выб[еор]\w+|виб[еір]\w+|подбер\w+|підбер\w+")
    load, by_symbol = _read_load(scanner)
    sizes = [scanner.number(parameter) for parameter in _SIZES]
    ratios = scanner.number(_BORE_RATIO), scanner.number(_HOUSING_RATIO)
    if any(ratio is not None and ratio >= 1 for ratio in ratios):
        raise Refusal(Msg("A ratio of diameters, dотв/d or D/Dкорп, must be below 1."))
    k1, k2, k3 = (None if scanner.checking else scanner.number(parameter) for parameter in _FACTORS)
    series, precision = scanner.number(_SERIES), _read_class(scanner)
    rotating = scanner.option(_ROTATING)
    shocks = _read_shocks(scanner)
    split = scanner.option(_HOUSING_KINDS)
    ratios = _read_walls(scanner, *ratios)
    # In homework sent for checking, the seats that a load decides are answers.
    seats = {} if scanner.checking and load else _read_seats(scanner)
    if scanner.checking and load:
        scanner.hide(rf"Ø?[0-9]{{0,3}} ?{fields.FIELD}")
    row, prefix_class = _read_designation(scanner)
    if precision and prefix_class and precision != prefix_class:
        raise Refusal(
            Msg("The designation says class {first} and the text class {second}.", first=prefix_class, second=precision)
        )
    precision = precision or prefix_class
    if precision not in (None, *bearings.CLASSES):
        raise Refusal(
            Msg(
                "There are no ring tolerances for class {precision} here: take 0, 6, 5, 4 or 2.",
                precision=precision or "",
            )
        )
    bearing = _bearing(scanner, row, sizes, series, precision or "0", loaded=load is not None)
    for ring, (_, size) in seats.items():
        if size is not None and size != bearing.diameter(ring):
            raise Refusal(Msg("The seat is Ø{seat}, but the ring is Ø{ring}.", seat=size, ring=bearing.diameter(ring)))
    if load is None and len(seats) < 2:
        raise MissingDatum(
            Msg(
                "I need the radial load, such as `Fr=2kN`, or both seats, such as `shaft k6 housing H7`. "
                "Send it in reply."
            ),
            "Fr={}",
        )
    without_method = scanner.rewritten("")
    named = scanner.option(_METHOD_WORDS)
    manual = scanner.options.manual
    method = named or (Method(manual) if manual in list(Method) else by_symbol)
    duty = Duty(load, method, rotating, shocks, *ratios, split, (k1, k2, k3)) if load else None
    if duty is None and (rotating or shocks is not None or any(ratios) or split is not None or k1 or k2 or k3):
        scanner.note(NoteKind.REMARK, Msg("With both seats given and no load, the working conditions are not used."))
    if not scanner.checking:
        scanner.words(rf"{SHAFT_WORDS}|{HOUSING_WORDS}|нагрузк\w|навантаженн\w+|рад[иі]альн\w+|в[иі]брац\w+")
    shaft, housing = (seats[ring][0] if ring in seats else None for ring in Ring)
    return BearingTask(
        bearing, precision is None, duty, scanner.options.edition, f"{without_method} {method.other}", shaft, housing
    )


def _read_load(scanner: Scanner) -> tuple[Decimal | None, Method]:
    """The load in newtons, and the method whose manual uses that symbol."""
    loads = [(scanner.assignment(_FR), Method.INTENSITY), (scanner.assignment(_R), Method.INTERFERENCE)]
    # A small r with a unit of force is the load, not the chamfer.
    forces = [one for one in scanner.named("r", strict_case=True) if one.unit and one.unit.dimension == "force"]
    loads += [(scanner.pop(one), Method.INTERFERENCE) for one in forces]
    for found in re.finditer(rf"(?<![\w.,-])(?P<name>){VALUE}", scanner.free):
        bare = from_match(found)
        if bare.unit and bare.unit.dimension == "force":
            if " " in found["number"].strip():
                raise Refusal(Msg("«{text}» is unclear: write the load as Fr=….", text=found[0].strip()))
            scanner.take(*found.span())
            loads.append((bare, Method.INTENSITY))
    typed = [(one, method) for one, method in loads if one]
    if not typed:
        return None, Method.INTENSITY
    if len(typed) > 1:
        raise Refusal(Msg("{name} is given twice with different values.", name="Fr"))
    one, method = typed[0]
    unit = NEWTON if one.value >= _NEWTONS_FROM else KN
    if one.unit is None:
        scanner.read_as(scanner.text[one.start : one.end], join((numbers.plain(one.value), unit.label), " "))
    return scanner.in_unit(one, _FR, unit), method


def _read_class(scanner: Scanner) -> str | None:
    if found := scanner.word(
        r"(?<![\w.,=-])(?<!клас[с ])([0-9])(?:-?(?:й|го))? клас{1,2}\w?(?: точност\w)?(?! ?[PР]?[0-9](?![0-9]))"
    ):
        return found[1]
    value = scanner.number(_CLASS)
    return None if value is None else numbers.plain(value)


def _read_shocks(scanner: Scanner) -> bool | None:
    shocks = scanner.option(_SHOCK_WORDS)
    found = scanner.word(
        rf"(?:(?:перегр|перевант)\w*\.? ?)?(?:до )?(?<![\w.,])({NUMBER}) ?%|(?:перегр"
        rf"|перевант)\w*\.? ?(?:до )?({NUMBER})"
    )
    if found is None:
        return shocks
    overload = numbers.parse(found[1] or found[2])
    if overload > 300:
        raise Refusal(Msg("The tables cover overloads up to 300 %."))
    if shocks is False and overload > 150:
        raise Refusal(Msg("A calm load means an overload up to 150 %, not {overload} %.", overload=overload))
    return shocks or overload > 150


def _read_walls(scanner: Scanner, bore: Decimal | None, wall: Decimal | None) -> tuple[Decimal | None, Decimal | None]:
    if scanner.word(r"пол(?:ый|ом|ого)|пустотел\w+|порожн\w+"):
        scanner.require(_BORE_RATIO, bore)
    if scanner.word(r"тонкост[еі]нн\w+"):
        scanner.require(_HOUSING_RATIO, wall)
    if scanner.word(r"сплошн\w+|суцільн\w+") and bore is None:
        bore = numbers.ZERO
    if scanner.word(r"масс?ивн\w+|толстостенн\w+") and wall is None:
        wall = numbers.ZERO
    return bore, wall


def _read_seats(scanner: Scanner) -> dict[Ring, tuple[str, Decimal | None]]:
    """Each given seat, with the diameter if one was typed before it."""
    seats: dict[Ring, tuple[str, Decimal | None]] = {}
    seat = rf"(?:Ø ?)?(?<![^\WØ])(?<![.,])(?P<size>{NUMBER})? ?(?:[Ll][0-9]/)?"
    seat += rf"(?P<field>(?-i:(?!NU?[0-9]{{3}})){fields.FIELD})(?:/l[0-9])?(?![0-9-])"
    for ring, word in ((Ring.INNER, SHAFT_WORDS), (Ring.OUTER, HOUSING_WORDS), (None, "")):
        while found := scanner.word(rf"(?:{word})[ :=-]{{0,3}}{seat}" if ring else rf"(?![АВСABC][0-9]+ ?-){seat}"):
            part = {Ring.INNER: Part.SHAFT, Ring.OUTER: Part.HOLE, None: None}[ring]
            typed = found["field"]
            field = fields.readings(typed, part)[0]
            if fields.is_doubtful(typed, part):
                raise Refusal(
                    fields.ambiguity(typed),
                    [scanner.replaced(*found.span("field"), str(one)) for one in fields.readings(typed, part)],
                )
            if fields.is_repair(typed, field):
                scanner.read_as(typed, str(field))
            owner = Ring.INNER if field.part is Part.SHAFT else Ring.OUTER
            if owner in seats:
                raise Refusal(Msg("A bearing has one shaft seat and one housing seat."))
            size = found["size"]
            # «206 k6» names the bearing, not a diameter.
            if size and ring is None and "Ø" not in found[0] and found.end("size") != found.start("field"):
                scanner.give_back(*found.span("size"))
                size = None
            seats[owner] = str(field), numbers.parse(size) if size else None
    return seats


def _read_designation(scanner: Scanner) -> tuple[Row | None, str | None]:
    found = _DESIGNATION.search(scanner.free)
    if found is None:
        return None, None
    scanner.take(*found.span())
    digits = found["number"].replace(" ", "")
    number = digits + ("А" if found["modern"] else "")
    row, namesake = bearings.by_number(number), bearings.by_iso_number(number)
    if namesake and (row is None or scanner.named_edition is Edition.ISO):
        row = namesake
        scanner.note(
            NoteKind.READING,
            Msg("{number} is read as an ISO number: by GOST it is {gost}.", number=number, gost=row["gost"]),
        )
    elif row and namesake and namesake is not row:
        scanner.note(
            NoteKind.READING,
            Msg("{number} is read by GOST; the ISO {number} is {gost}.", number=number, gost=namesake["gost"]),
        )
    if row is None:
        similar = (one for one in (digits + "А", digits, digits[-4:], digits[-3:]) if bearings.by_number(one))
        raise Refusal(
            Msg(
                "The catalogue has no bearing {number}. Check the number, or give d=, D=, B= and r= instead.",
                number=number,
            ),
            [
                scanner.replaced(found.end("number") - len(found["number"].lstrip()), found.end(), one)
                for one in similar
            ][:1],
        )
    if found["suffix"]:
        scanner.note(
            NoteKind.READING, Msg("The seals {suffix} do not change the seats.", suffix=found["suffix"].strip(" -"))
        )
    prefix = found["prefix"]
    return row, None if prefix is None else prefix[-2:] if prefix[-1] in "XХ" else prefix[-1]


def _bearing(
    scanner: Scanner,
    row: Row | None,
    typed: list[Decimal | None],
    series: Decimal | None,
    precision: str,
    *,
    loaded: bool,
) -> Bearing:
    if row is None and not any(typed):
        raise MissingDatum(Msg("I need the bearing's number, such as 206, or its d= and D=. Send it in reply."))
    bore, outside, width, chamfer = (
        row.number(f"{name}_mm") if value is None and row else value for name, value in zip("dDBr", typed, strict=True)
    )
    bore, outside = scanner.require(_SIZES[0], bore), scanner.require(_SIZES[1], outside)
    if bore >= outside:
        raise Refusal(
            Msg("The inner diameter d = {inner} mm must be smaller than D = {outer} mm.", inner=bore, outer=outside)
        )
    name = (
        numbers.plain(series) if series else bearings.series_of(row) if row else bearings.series_by_size(bore, outside)
    )
    if loaded:
        if scanner.require(_SIZES[2], width) <= 2 * scanner.require(_SIZES[3], chamfer):
            raise Refusal(Msg("The chamfers leave no seat: B must be above 2r."))
        if name is None:
            scanner.require(_SERIES, None)
        if name not in list("123456"):
            raise Refusal(Msg("The manuals give the factor k for diameter series 1 to 6 only."))
    return Bearing(bore, outside, width, chamfer, name, precision, row)
