"""Gathering a size and what is said of its hole and its shaft, however the statement scatters them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.fields.form import Form, Rivals
from calc.fields.said import Said, named_apart, part_of
from calc.fields.worded import DEVIATIONS, LIMITS, by_deviations, by_limits, listed_limits
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.text import Msg, join
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Item, Side, Statement, Tolerance

_LINEAR = frozenset({"length", "width", "extent", "hub_length", "size", "inner_diameter", "outer_diameter"})
_MORE_FIELDS = Msg("I see more than two fields. Write one task a line.")


@dataclass(frozen=True)
class Gathered:
    size: Decimal | None
    sides: tuple[Said, ...]
    slashed: bool
    items: tuple[Item, ...]


def gather(form: Form, size: Decimal | None = None) -> Gathered:
    """`size` is for a task that has read it already."""
    tolerances = form.before_answers(form.free(Tolerance))
    _refuse_rival_sizes(form, tolerances)
    sides = _distinct([said for one in tolerances for said in _sides(form, one)])
    sides = _with_grades(form, sides)
    limits = [one for one in listed_limits(form.statement) if one in form.free(Amount)]
    form.take(*limits)
    sizes = [] if size else _sizes(form, tolerances, sides)
    size = size or (sizes[0].unit or MM).convert(sizes[0].magnitude, MM) if sizes or size else None
    form.take(*sizes)
    if not sides or (form.statement.is_prose and not form.checking):
        sides = _merged(sides, by_deviations(form) or (by_limits(form, size, limits) if len(sides) < 2 else []), form)
    _refuse_rival_fields(form.statement, tolerances, sides)
    items = (*sizes, *(item for said in sides for item in said.items), *tolerances)
    form.take(*items)
    return Gathered(size, tuple(sides), any(one.slashed for one in tolerances), items)


def _sides(form: Form, tolerance: Tolerance) -> list[Said]:
    statement = form.statement
    if len(tolerance.sides) > 1:
        return [Said(side, None, False, (tolerance,)) for side in tolerance.sides]
    (side,) = tolerance.sides
    firm = tolerance.naming.governed and bool(tolerance.naming.owner & {"hole", "shaft"} or not statement.is_prose)
    # A phone types Cyrillic letters small, whatever the part.
    is_caseless = side.letters.islower() and not side.letters.isascii()
    firm |= is_caseless and tolerance.naming.owner & tolerance.naming.context in ({"hole"}, {"shaft"})
    if not firm and (named := named_apart(statement, tolerance)):
        form.take(named[1])
        return [Said(side, named[0], True, (tolerance,))]
    said = Said(side, part_of(statement, tolerance), firm, (tolerance,))
    if side.letters and side.letters[0] not in tolerance.text:
        return [replace(said, firm=said.part is not None)]  # A spoken letter has no case.
    # In «отверстие в бобышке поршня N6» the piston is not what is meant.
    return [
        replace(said, part=said.by_case) if said.by_case and said.by_case.value in tolerance.naming.context else said
    ]


def _distinct(sides: list[Said]) -> list[Said]:
    """«Ø40H7/g6 … для отверстия 40H7» names the hole twice."""
    found: list[Said] = []
    for said in sides:
        same = next((one for one in found if said.side.letters and one.side.letters == said.side.letters), None)
        if same is None or same.items == said.items or (said.firm and said.part != same.likely_part):
            found.append(said)
        elif said.side.deviations and not same.side.deviations:
            found[found.index(same)] = replace(same, side=said.side)
    return found


def _refuse_rival_sizes(form: Form, tolerances: Sequence[Tolerance]) -> None:
    groups: list[list[Item]] = []
    sizes: list[Decimal] = []
    for one in tolerances:
        if one.size and (not sizes or one.size.magnitude != sizes[-1]):
            groups += [[]] if sizes or not groups else []
            sizes.append(one.size.magnitude)
        groups = groups or [[]]
        groups[-1] += [one.size, one] if one.size else [one]
    if len(set(sizes)) > 1 and _are_mates(form, tolerances):
        typed = [one.size for one in tolerances if one.size]
        raise Refusal(_several_sizes(sizes), [form.corrected([one], other.text) for one, other in (typed[::-1], typed)])
    if len(set(sizes)) > 1:
        raise Rivals(_several_sizes(sizes), groups)


def _are_mates(form: Form, tolerances: Sequence[Tolerance]) -> bool:
    """A hole and a shaft that are named as one fit's, and not listed as two tasks."""
    statement = form.statement
    if len(tolerances) != 2 or not statement.concepts >= {"hole", "shaft"}:
        return False
    if Counter(said.likely_part for one in tolerances for said in _sides(form, one)) != Counter(Part):
        return False
    first, second = tolerances
    is_listed = first.place[:3] != second.place[:3] or "and" in second.naming.context
    of_fit = statement.named("clearance", "interference", "joint", "field")
    return not is_listed or any("zone" not in one.concepts for one in of_fit)


def _several_sizes(sizes: Sequence[Decimal]) -> Msg:
    listing = join((numbers.plain(one) for one in list(dict.fromkeys(sizes))[:6]), "; ")
    return Msg("I see several sizes: {list}. A fit has one, and deviations need their signs.", list=listing)


def _sizes(form: Form, tolerances: Sequence[Tolerance], sides: Sequence[Said]) -> list[Amount]:
    """Each mention of the nominal size."""
    amounts = [
        one
        for one in form.before_answers(form.free(Amount))
        if (one.value or one.number.implies) and not one.incidental
    ]
    attached = [one.size for one in tolerances if one.size in amounts]
    plain = [one for one in amounts if one.unit != UM and (one.unit or MM).dimension == "length" and not one.signed]
    named = [one for one in plain if "diameter" in one.meanings and not one.likeliest & (LIMITS | {"measured_size"})]
    most = max((one.meanings["diameter"] + ("nominal" in one.naming.tags) for one in named), default=0)
    ranks = (
        [one for one in attached if one.number.sign != "+"],
        [one for one in named if one.meanings["diameter"] + ("nominal" in one.naming.tags) == most],
        [one for one in plain if one.likeliest & _LINEAR],
        [one for one in plain if not (one.meanings or one.naming.symbol)],
    )
    found = next(filter(None, ranks), [])
    if not found:
        return []
    if found is ranks[0]:
        found = [*_listed_before(form, found[0]), *found]
    values = [one.magnitude for one in found]
    if len(set(values)) > 1 and sides:
        raise Rivals(_several_sizes(values), ([one] for one in found))
    restated = [one for one in plain if one.plain == values[0] and not one.meanings.keys() & (LIMITS | DEVIATIONS)]
    return list(dict.fromkeys((found[0], *restated, *_misread_sign(form, found[0]))))


def _misread_sign(form: Form, size: Amount) -> list[Amount]:
    """Text recognition gives «0 55» for Ø55."""
    zeros = [
        one
        for one in form.statement.before(size, 1)
        if isinstance(one, Amount) and one.text == "0" and not one.naming.symbol
    ]
    if zeros and zeros[0].end + 1 == size.start and not (zeros[0].meanings or size.number.implies):
        form.read_as(f"0 {size.text}", f"Ø{size.text}")
        return zeros
    return []


def _listed_before(form: Form, size: Amount) -> list[Amount]:
    """The 20 and 40 of «20, 40 и 80 H7/g6»."""
    found: list[Amount] = []
    for item in reversed([one for one in form.statement.items if one.end <= size.start]):
        if (
            isinstance(item, Amount)
            and not item.naming.assigned
            and item.value
            and not item.incidental
            and item not in form.slotted
        ):
            following = found[0] if found else size
            if form.statement.text[item.end : following.start].strip() not in (",", "и", "і", "та"):
                break
            found.insert(0, item)
        elif "and" not in getattr(item, "concepts", ()):
            break
    return found


def _with_grades(form: Form, sides: list[Said]) -> list[Said]:
    """«Основное отверстие восьмого квалитета», «по седьмому квалитету с основным отклонением f»."""
    statement = form.statement
    amounts = form.before_answers(form.free(Amount))
    grades = [
        one
        for one in amounts
        if "grade" in one.likeliest and not (one.naming.assigned and one.naming.symbol and form.checking)
    ]
    if grades:
        grades += (one for one in amounts if one.incidental and one.number.ordinal and one.naming.owner)
    for part, letter in ((Part.HOLE, "H"), (Part.SHAFT, "h")):
        basic = list(statement.named(f"basic_{part}"))
        by_system = [one for one in grades if part_of(statement, one) is part or len(sides) == len(grades) == 1]
        basic += (
            statement.named(f"{part}_basis")
            if by_system
            and not (
                len(sides) == 1 == len(grades)
                and sides[0].side.letters[-1:].isdigit()
                and part_of(statement, grades[0]) is not part
            )
            else ()
        )
        if basic and grades and not any(said.likely_part is part for said in sides):
            sides.append(Said(Side(letter), part, True, tuple(basic)))
    result = []
    ungraded = [said for said in sides if said.side.letters.isalpha()]
    for said in sides:
        own = [one for one in grades if part_of(statement, one) is said.likely_part]
        if said in ungraded:
            in_order = (
                [grades[ungraded.index(said)]] if len(grades) == len(ungraded) else grades if len(grades) == 1 else []
            )
            grade = next(iter(own if len(own) == 1 else in_order), None)
            if grade is None:
                raise MissingDatum(
                    Msg("I need the grade of {letter}. Send it in reply.", letter=said.side.letters), "IT{}"
                )
            letters = said.side.letters + numbers.plain(grade.magnitude)
            said = replace(said, side=replace(said.side, letters=letters), items=(*said.items, grade))
        else:
            restated = [
                one
                for one in grades
                if said.side.letters.lstrip(said.side.letters.rstrip("0123456789")) == numbers.plain(one.plain)
            ]
            said = replace(said, items=(*said.items, *restated))
        result.append(said)
    return result


def _merged(sides: list[Said], more: list[Said], form: Form) -> list[Said]:
    """Deviations that are given beside a part's letters are compared with them."""
    for said in more:
        same = [
            one
            for one in sides
            if one.side.letters and not one.side.deviations and said.part in (one.likely_part, None)
        ]
        if len(same) == 1:
            side = replace(said.side, letters=same[0].side.letters)
            sides[sides.index(same[0])] = replace(same[0], side=side, items=(*same[0].items, *said.items))
        else:
            sides.append(said)
    return sides


def _refuse_rival_fields(statement: Statement, tolerances: Sequence[Tolerance], sides: Sequence[Said]) -> None:
    holes, shafts = ([said for said in sides if said.likely_part is part] for part in Part)
    together = len(tolerances) == 1 or not all(said.side.letters for said in sides)
    if len(sides) < 2 or (len(sides) == 2 and (together or (len(holes) < 2 and len(shafts) < 2))):
        return
    if len(sides) == 2 and statement.concepts >= {"hole", "shaft"} and not all(one.size for one in tolerances):
        raise Refusal(Msg("A fit needs one hole and one shaft."))
    if len(holes) > 1 and len(shafts) > 1:
        pairs = ([*first.items, *second.items] for first, second in zip(sides[::2], sides[1::2], strict=False))
        fitted: list[list[Item]] = [[one] for one in tolerances if len(one.sides) > 1]
        groups = fitted if len(fitted) == len(tolerances) > 1 else list(pairs)
    else:
        groups = [list(said.items) for said in (holes if len(holes) > 1 else shafts if len(shafts) > 1 else sides)]
    distinct = [list(group) for group in dict.fromkeys(tuple(dict.fromkeys(group)) for group in groups)]
    sized = [[one for item in group for one in (getattr(item, "size", None), item) if one] for group in distinct]
    every_sized = all(len(with_size) > len(group) for with_size, group in zip(sized, distinct, strict=True))
    raise Rivals(
        _MORE_FIELDS if len(sides) > 2 else Msg("A fit needs one hole and one shaft."),
        sized if every_sized else distinct,
    )
