"""Reading a bearing's load and the conditions that it works in."""

from dataclasses import replace
from decimal import Decimal

from calc.fields.form import Form
from calc.fields.slots import Need, Option, Slot, Switch, notation
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import KN, KN_PER_M, NEWTON, PERCENT
from calc.reading.statement import Statement
from calc.reading.vocabulary import keyword
from calc.standards.bearings import Ring
from calc.tasks.design.bearing.design import METHOD_NAMES
from calc.tasks.design.bearing.duty import Duty, Method
from calc.tasks.design.bearing.rotation import read_rotating

LOAD = Slot("radial_load", "Fr", Msg("the radial load"), NEWTON, Need.OFFERED, also=("load", "reaction"))
AXIAL = Slot("axial_load", "Fa", Msg("the axial force"), NEWTON, weight=0, may_be_zero=True)
INTENSITY = Slot("intensity", "pR", Msg("the load intensity"), KN_PER_M, weight=0)
OVERLOAD = Slot("overload", "%", Msg("the overload"), PERCENT, may_be_zero=True)
BORE_RATIO = Slot(
    "bore_ratio", "dотв/d", Msg("the bore of a hollow shaft over d"), may_be_zero=True, usual=("0,4", "0,6", "0,8")
)
HOUSING_RATIO = Slot(
    "housing_ratio", "D/Dкорп", Msg("D over the outside of the housing"), may_be_zero=True, usual=("0,5", "0,7", "0,9")
)
FACTORS = tuple(
    Slot(name, f"K{number}", Msg("a load factor"), weight=0)
    for number, name in enumerate(("dynamic_factor", "wall_factor", "row_factor"), 1)
)
ROTATING = Switch(
    "rotating",
    Msg("what rotates"),
    (
        Option(Ring.INNER, "shaft", Msg("The shaft rotates"), f"{keyword('turns')} {keyword('shaft')}"),
        Option(Ring.OUTER, "housing", Msg("The housing rotates"), f"{keyword('turns')} {keyword('housing')}"),
    ),
    Need.OFFERED,
)
SHOCKS = Switch(
    "shocks",
    Msg("the overload"),
    (Option(False, "calm", Msg("Overload up to 150 %")), Option(True, "shocks", Msg("Shocks, overload up to 300 %"))),
)
SPLIT = Switch(
    "split",
    Msg("the housing"),
    (Option(False, "one_piece", Msg("One-piece housing")), Option(True, "split", Msg("Split housing"))),
)
_METHOD = Switch("method", Msg("the method"), tuple(Option(one, one.value, METHOD_NAMES[one]) for one in Method))
_NEWTONS_FROM = 100


def read_duty(form: Form) -> Duty | None:
    load, by_symbol = _read_load(form)
    intensity = None if load else form.number(INTENSITY)
    ratios = _read_wall(form, BORE_RATIO, "hollow", "solid"), _read_wall(form, HOUSING_RATIO, "thin", "massive")
    k1, k2, k3 = (None if form.checking else form.number(slot) for slot in FACTORS)
    rotating, shocks, split, axial = read_rotating(form), _read_shocks(form), form.choice(SPLIT), form.number(AXIAL)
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
    typed = form.amount(LOAD)
    if typed is None:
        return None, Method.INTENSITY
    if "each" not in typed.naming.context:
        form.doubt("shared")  # Each bearing may carry only a part of it.
    unit = NEWTON if abs(typed.value) >= _NEWTONS_FROM else KN
    if typed.unit is None:
        form.read_as(form.statement.quote(typed), unit.amount(abs(typed.value)))
    symbol = typed.naming.symbol
    is_reaction = symbol[0] in "Rr" if symbol else "reaction" in typed.naming.context
    is_reaction |= "reaction" in typed.naming.context and not symbol.startswith("F")
    return form.in_unit(typed, LOAD, unit), Method.INTERFERENCE if is_reaction else Method.INTENSITY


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
    shocks, overload = form.choice(SHOCKS), form.number(OVERLOAD)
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


def write_duty(duty: Duty) -> str:
    load = replace(LOAD, symbol="Fr" if duty.method is Method.INTENSITY else "R")
    return notation(
        INTENSITY.write(duty.load) if duty.intensity_given else load.write(NEWTON.convert(duty.load, KN), "кН"),
        AXIAL.write(duty.axial, "Н"),
        ROTATING.write(duty.rotating),
        BORE_RATIO.write(duty.bore_ratio),
        HOUSING_RATIO.write(duty.housing_ratio),
        SHOCKS.write(duty.shocks),
        SPLIT.write(duty.split_housing),
        *(slot.write(value) for slot, value in zip(FACTORS, duty.factors, strict=True)),
        _METHOD.write(duty.method) if duty.method_named else "",
    )
