"""A rolling bearing with its load and conditions, or with its given seats."""

from typing import Any

from calc.fields.bearing.conditions import RadialLoad, SeatMethod, Series, Shocks, Wall, is_radial
from calc.fields.bearing.number import BearingNumber
from calc.fields.bearing.rotation import Rotating
from calc.fields.bearing.seats import GivenSeats, Precision, RingSize
from calc.fields.field import Field
from calc.fields.given import Clues
from calc.fields.size import HEAT
from calc.fields.slots import Need, Option, Phrase, Slot, Switch, keyword
from calc.model.text import Msg
from calc.model.units import KN, KN_PER_M, MM, NEWTON, PERCENT
from calc.standards.bearings import Ring
from calc.standards.surfaces import FORM_WORDS
from calc.tasks.design.bearing.duty import METHOD_NAMES, Method
from calc.tasks.kind import Kind, concepts

_NEWTONS_FROM = 100
_FORCE = Slot(
    "radial_load",
    "Fr",
    Msg("the radial load"),
    NEWTON,
    Need.OFFERED,
    also=("load", "reaction"),
    bare_unit=lambda value: NEWTON if value >= _NEWTONS_FROM else KN,
)
INTENSITY = Slot("intensity", "pR", Msg("the load intensity"), KN_PER_M, weight=0)
LOAD = RadialLoad(_FORCE, INTENSITY)
AXIAL = Slot("axial_load", "Fa", Msg("the axial force"), NEWTON, weight=0, may_be_zero=True, suffix="Н")
_ASK_NUMBER = Msg("I need the bearing's number, such as 206, or its d= and D=. Send it in reply.")
NUMBER = BearingNumber((Phrase("number", Msg("the bearing"), _ASK_NUMBER), _FORCE))
_SHAFT = Phrase(
    "shaft",
    Msg("the shaft's field"),
    Msg("The shaft's field, if it is given?"),
    keyword("shaft") + " {}",
    Need.OFFERED,
    ("js6", "k6", "m6", "n6"),
)
_HOUSING = Phrase(
    "housing",
    Msg("the housing's field"),
    Msg("The housing's field, if it is given?"),
    keyword("housing") + " {}",
    Need.OFFERED,
    ("H7", "JS7", "K7", "M7"),
)
SEATS = GivenSeats({Ring.INNER: _SHAFT, Ring.OUTER: _HOUSING}, (_FORCE, INTENSITY))
SIZES = (
    RingSize("inner_diameter", "d", Msg("the bore of the bearing"), MM, weight=0, number=NUMBER, seats=SEATS),
    RingSize(
        "outer_diameter", "D", Msg("the outside diameter of the bearing"), MM, weight=0, number=NUMBER, seats=SEATS
    ),
    RingSize("width", "B", Msg("the width of the bearing"), MM, weight=0, number=NUMBER, seats=SEATS),
    RingSize("chamfer", "r", Msg("the chamfer of the rings"), MM, may_be_zero=True, number=NUMBER, seats=SEATS),
)
SERIES = Series("series", keyword("series"), Msg("the diameter series, 1 to 6"), wording=keyword("series") + " {}")
CLASS = Precision(
    "class",
    "P",
    Msg("the precision class"),
    need=Need.OFFERED,
    may_be_zero=True,
    wording=keyword("class") + " {}",
    usual=("0", "6", "5", "4"),
    seats=SEATS,
)
ROTATING = Rotating(
    "rotating",
    Msg("what rotates"),
    (
        Option(Ring.INNER, "shaft", Msg("The shaft rotates"), f"{keyword('turns')} {keyword('shaft')}"),
        Option(Ring.OUTER, "housing", Msg("The housing rotates"), f"{keyword('turns')} {keyword('housing')}"),
    ),
    Need.OFFERED,
)
WALLS = tuple(
    Wall(name, symbol, meaning, may_be_zero=True, usual=usual, light=light, heavy=heavy)
    for name, symbol, meaning, usual, light, heavy in (
        ("bore_ratio", "dотв/d", Msg("the bore of a hollow shaft over d"), ("0,4", "0,6", "0,8"), "hollow", "solid"),
        (
            "housing_ratio",
            "D/Dкорп",
            Msg("D over the outside of the housing"),
            ("0,5", "0,7", "0,9"),
            "thin",
            "massive",
        ),
    )
)
SHOCKS = Shocks(
    "shocks",
    Msg("the overload"),
    (Option(False, "calm", Msg("Overload up to 150 %")), Option(True, "shocks", Msg("Shocks, overload up to 300 %"))),
    overload=Slot("overload", "%", Msg("the overload"), PERCENT, may_be_zero=True),
)
SPLIT = Switch(
    "split",
    Msg("the housing"),
    (Option(False, "one_piece", Msg("One-piece housing")), Option(True, "split", Msg("Split housing"))),
)
FACTORS = tuple(
    Slot(name, f"K{number}", Msg("a load factor"), weight=0, is_answer=True)
    for number, name in enumerate(("dynamic_factor", "wall_factor", "row_factor"), 1)
)
METHOD = SeatMethod("method", Msg("the method"), tuple(Option(one, one.value, METHOD_NAMES[one]) for one in Method))


class _Finish(Switch[bool]):
    def replaces(self, other: Field[Any]) -> bool:
        return other not in (self, NUMBER, CLASS)


FINISH = _Finish(
    "finish", Msg("Roughness and form"), (Option(True, "surface", Msg("Roughness and form"), keyword("roughness")),)
)
"""Only the seats' roughness and form are asked for."""
CONDITIONS: tuple[Field[Any], ...] = (AXIAL, ROTATING, *WALLS, SHOCKS, SPLIT, *FACTORS)


def _signs(clues: Clues) -> float:
    if clues.says("journal"):
        return -9
    if not (clues.says("bearing", "rolling") or (clues.has(LOAD) and clues.show(is_radial))):
        return 0
    return 7 * clues.has(NUMBER) + 3 * (clues.has(SIZES[0]) and clues.has(SIZES[1])) + 3 * clues.has(LOAD, INTENSITY)


KIND = Kind(
    "bearing",
    Msg("Rolling bearing"),
    Msg("bearing 206 Fr=2kN"),
    __package__,
    keyword("bearing"),
    (NUMBER, *SIZES, SERIES, CLASS, LOAD, INTENSITY, *CONDITIONS, METHOD, SEATS, FINISH),
    {"bearing": 3, "rolling": 0},
    _signs,
    answers=FORM_WORDS
    | concepts("clearance interference load intensity class chamfer width series roughness surface degree strength"),
    spare=concepts(
        "speed revolutions angular_speed time torque power roughness mean_roughness press left_hand mass "
        "guiding oil driving"
    ),
    assumes=concepts("pressed steel"),
    minds=HEAT | {"shared", "turns"},
    drills=("подшипник 310 R=8кН", "подшипник 209 Fr=5кН вращается корпус", "подшипник 208 класс 6 Fr=4кН"),
)
