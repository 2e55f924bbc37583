"""What the press-fit and plain-bearing designs read alike."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from calc.fields.form import Form, Rivals
from calc.fields.pairs import amounts_in, read_pair
from calc.fields.slots import Need, Slot, notation
from calc.fields.zones import read_fit_name
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg, Text, concat, shorten
from calc.model.units import CELSIUS, DEGREE, MM, UM
from calc.reading.statement import Amount, Item
from calc.working.joint import Surfaces

DIAMETER = Slot("diameter", "D", Msg("the diameter of the joint"), MM, Need.REQUIRED)
LENGTH = Slot("length", "l", Msg("the length of the joint"), MM, Need.REQUIRED, also=("hub_length", "width"))
LENGTH_RATIO = Slot("length_ratio", "l/d", Msg("the ratio of the length to the diameter"))
_HOLE_ROUGHNESS = Slot(
    "hole_roughness", "RzD", Msg("the roughness of the hole"), UM, Need.REQUIRED, usual=("1,6", "3,2", "6,3")
)
_SHAFT_ROUGHNESS = Slot(
    "shaft_roughness", "Rzd", Msg("the roughness of the shaft"), UM, Need.REQUIRED, usual=("0,8", "1,6", "3,2")
)
_EITHER_ROUGHNESS = Slot("roughness", "Rz", Msg("the roughness of the hole"), UM, weight=2, many=True)
ROUGHNESS = (_HOLE_ROUGHNESS, _SHAFT_ROUGHNESS, _EITHER_ROUGHNESS)
_HOLE_RA = Slot(
    "hole_mean_roughness",
    "RaD",
    Msg("the hole's roughness Ra; write Rz as RzD="),
    UM,
    Need.REQUIRED,
    also=("hole_roughness",),
    many=True,
    usual=("0,63", "1,25", "1,6"),
)
_SHAFT_RA = Slot(
    "shaft_mean_roughness",
    "Rad",
    Msg("the shaft's roughness Ra; write Rz as Rzd="),
    UM,
    Need.REQUIRED,
    also=("shaft_roughness",),
    many=True,
    usual=("0,32", "0,63", "0,8"),
)
RA_OR_RZ = (_HOLE_RA, _SHAFT_RA, replace(_EITHER_ROUGHNESS, also=("mean_roughness",)))
TEMPERATURE = Slot("temperature", "t", Msg("the working temperature"), CELSIUS, weight=0, many=True)


def read_length(form: Form, diameter: Decimal) -> Decimal:
    """Beside the length, its ratio to the diameter is only a rounded echo, or in homework an answer."""
    if form.filled[LENGTH] or not form.filled[LENGTH_RATIO]:
        length = form.required(LENGTH)
        form.take(
            *(
                one
                for one in form.filled[LENGTH_RATIO]
                if not form.checking and _rounds_to(length / diameter, one.value)
            )
        )
        return length
    ratio = form.required(LENGTH_RATIO)
    form.read_as(LENGTH_RATIO.write(ratio), concat("l = ", MM.amount(ratio * diameter)))
    return ratio * diameter


def _rounds_to(exact: Decimal, typed: Decimal) -> bool:
    return abs(exact - typed) <= Decimal(5).scaleb(min(int(typed.as_tuple().exponent), -1) - 1)


def read_surfaces(form: Form, diameter: Decimal, length: Decimal) -> Surfaces:
    """The method only adds the two roughnesses, so where their owners are not named the order does not matter."""
    unowned = form.filled[_EITHER_ROUGHNESS]
    found = [form.amount(slot) for slot in (_HOLE_ROUGHNESS, _SHAFT_ROUGHNESS)]
    if len(unowned) > found.count(None):
        raise Rivals(Msg("{name} is given twice with different values.", name="Rz"), ([one] for one in unowned))
    form.take(*unowned)
    spare = iter(unowned)
    hole, shaft = (one or next(spare, None) for one in found)
    lone = hole or shaft
    if (
        lone
        and not (hole and shaft)
        and (unowned or "both" in lone.naming.context or _owned_by_both(lone.naming.owner))
    ):
        hole = shaft = lone
        form.read_as(form.statement.quote(lone), f"RzD = Rzd = {numbers.plain(form.in_unit(lone, _HOLE_ROUGHNESS))}")
    if hole is None or shaft is None:
        raise (_SHAFT_ROUGHNESS if hole else _HOLE_ROUGHNESS).missing()
    if hole.naming.symbol == shaft.naming.symbol == "rzd":
        form.read_as("rzd, rzd", "RzD, Rzd")
    return Surfaces(diameter, length, form.in_unit(hole, _HOLE_ROUGHNESS), form.in_unit(shaft, _SHAFT_ROUGHNESS))


def _owned_by_both(owner: frozenset[str]) -> bool:
    return "shaft" in owner and bool(owner & {"hole", "hub", "bearing"})


def deciding_ra(form: Form, slots: Sequence[Slot] = RA_OR_RZ) -> list[Amount]:
    """Beside the Rz of both parts, an Ra is said in passing."""
    amounts = amounts_in(form, slots)
    by_ra = [one for one in amounts if "mean_roughness" in one.meanings]
    return by_ra if sum(bool(one.naming.symbol) for one in amounts if one not in by_ra) < 2 else []


def read_ra_or_rz(form: Form, diameter: Decimal, length: Decimal, slots: Sequence[Slot] = RA_OR_RZ) -> Surfaces:
    by_ra = deciding_ra(form, slots)
    amounts = [one for one in amounts_in(form, slots) if one in by_ra or "mean_roughness" not in one.meanings]
    if by_ra and any(one.naming.symbol for one in amounts if one not in by_ra):
        raise Refusal(Msg("Give the roughness of both parts by Ra, or of both by Rz."))
    if len(amounts) == 1:
        # In «Ra вала 0,8, втулки 1,6» the second has only its owner.
        near = form.statement.after(amounts[0], 3)
        owned = (one for one in form.free(Amount) if one in near and one.naming.owner and not one.naming.symbol)
        amounts += [one for one in owned if one.unit in (None, UM)][:1]
    hole, shaft = read_pair(form, amounts, "Ra" if by_ra else "Rz", in_any_order=True)
    wanted = (_HOLE_RA, _SHAFT_RA) if by_ra or not amounts else (_HOLE_ROUGHNESS, _SHAFT_ROUGHNESS)
    if hole is None or shaft is None:
        raise wanted[hole is not None].missing()
    return Surfaces(diameter, length, form.in_unit(hole, wanted[0]), form.in_unit(shaft, wanted[1]), bool(by_ra))


def in_celsius(form: Form, found: Amount, lowest: int, highest: int) -> Decimal:
    form.take(found)
    is_temperature = found.unit in (None, DEGREE) or (found.unit and found.unit.dimension == CELSIUS.dimension)
    if not (is_temperature and lowest <= found.value <= highest):
        raise Refusal(
            Msg(
                "«{text}»: here the temperature must be from {low} to {high} °C.",
                text=form.statement.quote(found),
                low=lowest,
                high=highest,
            )
        )
    return found.value


def write_roughness(surfaces: Surfaces) -> str:
    hole, shaft = (_HOLE_RA, _SHAFT_RA) if surfaces.by_ra else (_HOLE_ROUGHNESS, _SHAFT_ROUGHNESS)
    return notation(hole.write(surfaces.hole_roughness), shaft.write(surfaces.shaft_roughness))


def read_given_fit(form: Form, diameter: Decimal) -> str | None:
    """A fit to verify instead of choosing one. In homework sent for checking it is an answer."""
    return None if form.checking else read_fit_name(form, diameter)


def note_method(form: Form, method: Text, reasons: Sequence[Item], names: Sequence[str]) -> None:
    """Says why the task is not worked by the default method. `names` are the concepts that name this one."""
    if not reasons or not reasons[0].concepts.isdisjoint(names):
        text = Msg("Worked {method}, as the task says.", method=method)
    else:
        symbol = reasons[0].naming.symbol if isinstance(reasons[0], Amount) else ""
        text = Msg(
            "Worked {method}, as the MNAU method has no place for «{datum}».",
            method=method,
            datum=symbol or shorten(form.statement.quote(reasons[0]), 40),
        )
    form.note(NoteKind.READING, text)
