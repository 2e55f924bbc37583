"""From what is said of a size to its zones: `Ø55H7/s6`, `40 +0,025`, `90h14(-0,87)`, `Ø50L0/k6`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import product

from calc.fields import ost
from calc.fields.draw import Draw
from calc.fields.form import Form, Rivals
from calc.fields.like_zones import like_size, like_zones
from calc.fields.said import Said
from calc.fields.sides import Gathered, gather
from calc.fields.slots import Need, Phrase, Slot
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Field, Fit, Part, Zone
from calc.model.solution import Alternative, NoteKind
from calc.model.text import Msg
from calc.model.units import MM, UM, Unit
from calc.reading.notation import deviations, fields
from calc.reading.statement import Datum, Naming, Side, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import bearings, fits, iso286

SIZE = Phrase("size", Msg("the nominal size"), Msg("I need the nominal size in mm. Send it in reply."), "Ø{}")
NOMINAL = Slot(
    "diameter",
    "D",
    Msg("the nominal size"),
    MM,
    Need.REQUIRED,
    also=("size", "length", "width", "extent"),
    weight=0,
    may_be_bare=True,
    wording="Ø{}",
)
"""For a task whose size has no field."""
FIELD = Phrase(
    "field", Msg("the field or the fit"), Msg("I need a field or a fit, such as H7 or H7/s6. Send it in reply.")
)
HOLE = Phrase(
    "hole",
    Msg("the hole's field"),
    Msg("The hole's field, such as H7, or its deviations, such as +0,025 0?"),
    keyword("hole") + " {}",
    Need.OFFERED,
    ("H6", "H7", "H8", "H9"),
)
SHAFT = Phrase(
    "shaft",
    Msg("the shaft's field"),
    Msg("The shaft's field, such as g6, or its deviations, such as -0,009 -0,025?"),
    keyword("shaft") + " {}",
    Need.OFFERED,
    ("h6", "g6", "k6", "f7"),
)
_OWNERS = frozenset({"hole", "shaft", "snap", "bolt"})
_PARTS = (Part.HOLE, Part.SHAFT)
RING = re.compile(r"[Ll]([0-9])")
require_positive_sizes = deviations.require_positive_sizes
"""For the solvers that make zones of their own."""


@dataclass(frozen=True)
class Zones:
    zones: tuple[Zone, ...]
    part_assumed: bool = False

    @property
    def fit(self) -> Fit | None:
        return Fit(*self.zones) if len(self.zones) == 2 else None

    @property
    def text(self) -> str:
        return (self.fit or self.zones[0]).designation

    def varied(self, draw: Draw) -> "Zones":
        return Zones(like_zones(self.zones, like_size(self.zones, draw), draw))


def read_zones(form: Form, part: Part | None = None, *, wide_k: bool = False) -> Zones:
    """`part` settles the case of a lone field; `wide_k` admits K above grade 8, which selective assembly uses."""
    ost.refuse(form)
    return _Resolver(form, gather(form), part, wide_k).resolve()


def read_fit_name(form: Form, size: Decimal) -> str | None:
    """An optional fit inside another task."""
    found = [one for one in form.before_answers(form.free(Tolerance)) if len(one.sides) > 1]
    lone = [one for one in form.free(Tolerance) if len(one.sides) == 1 and one.sides[0].letters]
    if not found and (len(lone) != 2 or form.checking):
        return None
    if len({one.sides for one in found}) > 1:
        raise Rivals(Msg("I see more than two fields. Write one task a line."), ([one] for one in found))
    sides = [Said(side, None, False, (one,)) for one in found[:1] or lone for side in one.sides]
    if len(sides) > 2:
        raise Refusal(Msg("I see more than two fields. Write one task a line."))
    form.take(*(found or lone))
    fit = (
        _Resolver(form, Gathered(size, tuple(sides), bool(found), (*(found or lone),)), None, False, sized=False)
        .resolve()
        .fit
    )
    if not (fit and fit.hole.field and fit.shaft.field):
        raise Refusal(
            Msg("«{text}» is unclear: write the fit by its two fields, such as H7/k6.", text=(found or lone)[0].text)
        )
    return fit.name


def write_zones(zones: Sequence[Zone]) -> str:
    """A lone zone that has no letters names its part."""
    first = zones[0]
    part = keyword(first.part.value) + " " if len(zones) == 1 and not first.name else ""
    size = f"Ø{numbers.plain(first.size)}{'' if first.name else ' '}"
    return part + size + "/".join(map(write_zone, zones))


def write_zone(zone: Zone) -> str:
    """Deviations of a millimetre and more would leave their unit in doubt."""
    large = max(abs(zone.upper), abs(zone.lower)) >= 1000
    return zone.name or (zone.deviations.replace(")", " мм)") if large else zone.deviations)


class _Resolver:
    def __init__(self, form: Form, said: Gathered, part: Part | None, wide_k: bool, *, sized: bool = True) -> None:
        if not said.sides:
            raise FIELD.missing()
        if said.size is None:
            raise SIZE.missing()
        self.form, self.said, self.size, self.part, self.wide_k, self.sized = form, said, said.size, part, wide_k, sized
        self.sides = _split_four(list(said.sides))

    def resolve(self) -> Zones:
        iso286.step(iso286.TOLERANCES, self.size)
        assumed = self._settle_pair() if len(self.sides) == 2 else self._settle_lone()
        chosen = self._choose_fields()
        zones = Zones(tuple(self._zone(said, field) for said, field in zip(self.sides, chosen, strict=True)), assumed)
        if self._repaired(chosen):
            self.form.read_as("/".join(said.side.letters for said in self.sides if said.side.letters), zones.text)
        return zones

    def _settle_lone(self) -> bool:
        """Gives the side its part; true if that took an assumption."""
        (said,) = self.sides
        named = {one for one in (said.part if said.firm or not said.side.letters else None, self.part) if one}
        if len(named) > 1 and said.firm:
            raise Refusal(Msg("Both a hole and a shaft are named, but there is one field. Give both or name one."))
        part = self.part or next(iter(named), None)
        if part is None and said.by_case is Part.SHAFT and self.form.statement.concepts & _OWNERS == {"hole"}:
            offers = [f"Ø{numbers.plain(self.size)}{fields.readings(said.side.letters, one)[0]}" for one in Part]
            reason = Msg(
                "The task speaks of a hole, but {field} is a shaft's field. Which is it?", field=said.side.letters
            )
            raise Refusal(reason, [self.form.corrected(self.said.items, one) for one in offers])
        assumed = not (part or said.side.letters)
        if assumed:
            part = Part.SHAFT if max(deviations.expand(said.side.deviations)) <= 0 else Part.HOLE
        self.sides = [replace(said, part=part)]
        return assumed

    def _settle_pair(self) -> bool:
        first, second = self.sides
        firm = [said.part if said.firm or not said.side.letters else None for said in self.sides]
        if (
            firm[0]
            and firm[0] is firm[1]
            and not (first.side.letters or second.side.letters)
            and first.items != second.items
        ):
            firm = self._by_enclosing_part()
        if firm[0] and firm[0] is firm[1]:
            if (
                first.firm
                and second.firm
                and not (first.by_case and second.by_case and first.by_case != second.by_case)
            ):
                raise Refusal(Msg("A fit needs one hole and one shaft."))
            firm = [said.part if said.firm and not said.side.letters else None for said in self.sides]
        backwards = firm[0] is Part.SHAFT or firm[1] is Part.HOLE
        if not any(firm) and (first.by_case, second.by_case) == (Part.SHAFT, Part.HOLE):
            if self.said.slashed:
                raise Refusal(
                    Msg("In a fit the hole (capital letter) stands first and the shaft second. Which did you mean?"),
                    [self._offer("/".join(_likeliest(order))) for order in ((second, first), (first, second))],
                )
            backwards = True
        elif not any(firm) and not self.said.slashed and None in (first.by_case, second.by_case):
            backwards = first.by_case is Part.SHAFT or second.by_case is Part.HOLE
        ordered = (second, first) if backwards else (first, second)
        self.sides = [replace(said, part=part) for said, part in zip(ordered, _PARTS, strict=True)]
        return False

    def _by_enclosing_part(self) -> list[Part | None]:
        """A bush is the shaft of its housing. Of two other like parts, either may be inside."""
        namings = [said.items[0].naming if isinstance(said.items[0], Datum) else Naming() for said in self.sides]
        owners = [one.owner & one.context for one in namings]
        if not all(owners):
            return [
                said.part if owner or not any(owners) else None for said, owner in zip(self.sides, owners, strict=True)
            ]
        enclosing = [bool(one & {"housing", "hole"}) for one in owners]
        if enclosing[0] != enclosing[1] and "hub" in owners[0] | owners[1]:
            return [Part.HOLE if one else Part.SHAFT for one in enclosing]
        offers = ["/".join(said.side.notation for said in order) for order in (self.sides, self.sides[::-1])]
        raise Refusal(
            Msg("Which is the hole, and which the shaft? The hole stands first."),
            [f"Ø{numbers.plain(self.size)} {one}" for one in offers],
        )

    def _choose_fields(self) -> Sequence[Field | None]:
        typed = [(said.side.letters, said.part) for said in self.sides]
        options: list[Sequence[Field | None]] = [
            fields.readings(letters, part) if letters and not RING.fullmatch(letters) else [None]
            for letters, part in typed
        ]
        combinations = list(product(*options))
        standard = [one for one in combinations if fits.rank("/".join(map(str, one)))]
        likeliest = combinations[0]
        doubtful = any(letters and fields.is_doubtful(letters, part) for letters, part in typed)
        garbled = any(letters.isdigit() for letters, _ in typed)
        if not garbled and (standard == [likeliest] or (not doubtful and (likeliest in standard or not standard))):
            return likeliest
        names = ["/".join(str(field) for field in one) for one in (*standard, *combinations) if all(one)]
        names = [name for name in names if not garbled or fits.rank(name)]
        if len(self.sides) == 1 and self.sides[0].part is None:
            names.insert(0, names[0].upper())
        raise Refusal(
            fields.ambiguity("/".join(said.side.notation for said in self.sides)),
            [self._offer(name) for name in list(dict.fromkeys(names))[:3]],
        )

    def _repaired(self, chosen: Sequence[Field | None]) -> bool:
        pairs = [(said.side.letters, field) for said, field in zip(self.sides, chosen, strict=True) if field]
        glued = len(pairs) == 2 and any(pairs[0][0] + pairs[1][0] in one.text for one in self.said.items)
        return glued or any(fields.is_repair(letters, field) for letters, field in pairs)

    def _zone(self, said: Said, field: Field | None) -> Zone:
        if field:
            zone = self._standard_zone(said, field)
        else:
            zone = self._ring_zone(said) if said.side.letters else self._typed_zone(said)
        deviations.require_positive_sizes(zone)
        return zone

    def _ring_zone(self, said: Said) -> Zone:
        """L0 is the bore of a bearing of class 0, and l0 its outside."""
        letters = said.side.letters
        inner = said.part is Part.HOLE if len(self.sides) == 2 else letters[0] == "L"
        if letters[1] not in bearings.CLASSES:
            raise bearings.unknown_class(letters[1])
        if "conical" in self.form.statement.concepts:
            raise Refusal(
                Msg(
                    "A tapered bearing's rings have other tolerances. Give the bearing's number, as in "
                    "`bearing 7206 Fr=2kN`."
                )
            )
        bearing = bearings.Bearing(self.size, self.size, None, None, None, letters[1])
        self.form.note(NoteKind.ASSUMPTION, Msg("The ring is taken as a radial bearing's, not a tapered one's."))
        return bearing.ring_zone(bearings.Ring.INNER if inner else bearings.Ring.OUTER)

    def _standard_zone(self, said: Said, field: Field) -> Zone:
        edition = self.form.options.edition
        try:
            zone = iso286.zone(self.size, field, edition)
        except iso286.UndefinedField as undefined:
            if not (self.wide_k and field.letter == "K" and 8 < field.level <= 18):
                offers = iso286.replacements(self.size, field, edition)
                raise Refusal(undefined.reason, [self._offer_side(said, str(one)) for one in offers]) from None
            width = iso286.tolerance(self.size, field.grade, edition)
            zone = Zone(self.size, Part.HOLE, numbers.ZERO, -width, edition=edition, title=str(field))
            warning = Msg("{field} is not defined over 3 mm; it is solved with ES = 0.", field=str(field))
            self.form.note(NoteKind.WARNING, warning)
        if said.side.deviations:
            self._compare(said, zone)
        return zone

    def _compare(self, said: Said, zone: Zone) -> None:
        values = deviations.expand(said.side.deviations)
        for unit in [said.side.unit] if said.side.unit else [MM, UM]:
            if deviations.limits([unit.convert(one, UM) for one in values]) == (zone.upper, zone.lower):
                return
        typed = replace(said.side, letters="").notation
        warning = Msg(
            "The deviations {typed} disagree with {field}: the standard gives {standard} mm. Solved by the letters.",
            typed=typed,
            field=zone.designation,
            standard=zone.deviations,
        )
        self.form.note(NoteKind.WARNING, warning)
        self.form.alternatives.append(Alternative(Msg("Solve by my numbers"), self._offer_side(said, typed)))

    def _typed_zone(self, said: Said) -> Zone:
        self._require_signs(said)
        unit = said.side.unit or self._common_unit()
        upper, lower = deviations.limits([unit.convert(one, UM) for one in deviations.expand(said.side.deviations)])
        assert said.part
        zone = Zone(self.size, said.part, upper, lower, edition=self.form.options.edition)
        if problem := deviations.disorder(upper, lower):
            swapped = replace(zone, upper=lower, lower=upper).deviations
            raise Refusal(problem, [self._offer_side(said, swapped)] if upper != lower else [])
        if max(upper, -lower) >= zone.size * 1000:
            raise Refusal(Msg("A deviation is as large as the size itself: check its unit."))
        return zone

    def _require_signs(self, said: Said) -> None:
        """In «(+0,028 0,018)» a sign is lost, and either would do."""
        typed = said.side.deviations
        bare = [one for one in typed if one[0].isdigit() and numbers.parse(one)]
        if len(typed) != 2 or len(bare) != 1 or all(one[0].isdigit() for one in typed):
            return
        ways = [tuple(sign + one if one in bare else one for one in typed) for sign in "+-"]
        if not any(deviations.disorder(*deviations.limits(deviations.expand(one)[:2])) for one in ways):
            raise Refusal(
                Msg("The deviation {value} has no sign. Is it plus or minus?", value=bare[0]),
                [self._offer_side(said, Side("", one).notation) for one in ways],
            )

    def _common_unit(self) -> Unit:
        if named := next((said.side.unit for said in self.sides if said.side.unit), None):
            return named
        values = [
            one for said in self.sides if not said.side.letters for one in deviations.expand(said.side.deviations)
        ]
        unit = deviations.evident_unit(values)
        if unit is None:
            notation = "/".join(said.side.notation for said in self.sides)
            raise Refusal(
                Msg("Are the deviations in mm or in µm? Add the unit."),
                [self._offer(f"{notation} {name}") for name in ("мкм", "мм")],
            )
        if unit == UM:
            self.form.note(NoteKind.READING, Msg("The deviations have no unit; they are read as µm."))
        return unit

    def _offer_side(self, changed: Said, notation: str) -> str:
        names = _likeliest(self.sides, by_position=False)
        return self._offer(
            "/".join(notation if said is changed else name for said, name in zip(self.sides, names, strict=True))
        )

    def _offer(self, notation: str) -> str:
        size = f"Ø{numbers.plain(self.size)}{' ' if notation.startswith('(') else ''}" if self.sized else ""
        return self.form.corrected(self.said.items, size + notation)


def _split_four(sides: list[Said]) -> list[Said]:
    """Four numbers in a row are the hole's pair and the shaft's, as the manual prints them."""
    side = sides[0].side
    if len(sides) == 1 and not side.letters and len(side.deviations) == len(deviations.expand(side.deviations)) == 4:
        halves = side.deviations[:2], side.deviations[2:]
        return [Said(Side("", half, side.unit), None, False, sides[0].items) for half in halves]
    return sides


def _likeliest(sides: Sequence[Said], *, by_position: bool = True) -> list[str]:
    return [
        str(fields.readings(said.side.letters, part if by_position else said.part)[0])
        if said.side.letters
        else said.side.notation
        for said, part in zip(sides, _PARTS, strict=False)
    ]
