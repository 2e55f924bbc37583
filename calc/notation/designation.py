"""A size with one or two zones, by letters or by numbers: `Ø55H7/s6`, `40 +0,025`, `90h14(-0,87)`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from decimal import Decimal
from itertools import product

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import DEVIATION_SYMBOLS, Field, Fit, Part, Zone
from calc.model.solution import Alternative, NoteKind
from calc.model.text import Msg, join
from calc.model.units import MM, UM, Unit
from calc.notation import deviations, fields
from calc.notation.assignments import LETTER, NUMBER, UNIT, unit_named
from calc.notation.scanner import Scanner
from calc.standards import fits, iso286

HOLE_WORDS = r"отв(?:ерсти\w{1,2}|[іо]р\w{0,2})?\.?|втулк\w|hole"
SHAFT_WORDS = r"вал(?:[ау]|ом|ов|ів)?|shaft"
# Enough to tell a task from chatter.
LOOKS_LIKE = re.compile(
    rf"(?:[0-9¦]|мм|mm) ?\(?(?:[A-Za-z]{{1,2}}|[А-Яа-я])[0-9]|{fields.FIELD} ?/ ?{fields.FIELD}|Ø ?[0-9]"
    rf"|[0-9] ?(?:мм|mm)? ?\(? ?(?:0 ?)?(?:±|[+-] ?0[.,])|[0-9] \(? ?(?:0 )?[+-][0-9]|[0-9] ?\( ?(?:0 ?)?[+-]"
    rf"|(?<!\w)[A-Za-zНК][sS]?[0-9]{{1,2}}(?: (?:мм |на |для )?Ø?[0-9]|$)|[0-9] [A-Za-zН] [0-9]"
)
_TOKEN = re.compile(
    rf"(?P<hole>(?<!{LETTER})(?i:{HOLE_WORDS})(?!{LETTER}))|(?P<shaft>(?<!{LETTER})(?i:{SHAFT_WORDS})(?!{LETTER}))"
    rf"|(?P<unit>(?<!{LETTER})(?=(?i:м[мк]|mm|[μu]m|mkm|м[иі]к)){UNIT})"
    rf"|(?P<field>(?<![^\W\d_Ø])(?!Ø)(?:{fields.FIELD}|(?:[A-Za-zНКМРЕ]|[Jj][Ss]) (?:1[0-8]|[0-9])(?![\w]"
    rf"| {LETTER}{{1,2}}[0-9]))"
    rf"(?![0-9]|[.,][0-9]))"
    rf"|(?P<deviation>[+±-] ?{NUMBER}|(?<![0-9.,])0(?:[.,]0{{1,6}})?(?![0-9]|[.,][0-9]))"
    rf"|(?P<size>(?:(?:Ø|(?<!{LETTER})[dDФфДд]) ?)?(?<![0-9])(?<![0-9][.,]){NUMBER})|(?P<slash>/)|(?P<open>\()"
    rf"|(?P<close>\))"
)
_PARTS = (Part.HOLE, Part.SHAFT)


@dataclass(frozen=True)
class Designation:
    zones: tuple[Zone, ...]
    part_assumed: bool = False
    alternatives: tuple[Alternative, ...] = ()

    @property
    def fit(self) -> Fit | None:
        return Fit(*self.zones) if len(self.zones) == 2 else None

    @property
    def text(self) -> str:
        return (self.fit or self.zones[0]).designation


@dataclass
class _Side:
    """What was typed about one part."""

    part: Part | None = None
    letters: str = ""
    typed: list[str] = dataclass_field(default_factory=list)
    unit: Unit | None = None
    closed: bool = False

    @property
    def empty(self) -> bool:
        return not (self.letters or self.typed)

    @property
    def notation(self) -> str:
        return self.letters + (f"({' '.join(self.typed)})" if self.typed else "")


def read_designation(
    scanner: Scanner, part: Part | None = None, *, size: Decimal | None = None, wide_k: bool = False
) -> Designation:
    """Reads whatever is left of the message.

    `part` settles the case of a lone field; `size` is for a task that has read it already;
    `wide_k` admits K above grade 8, which selective assembly uses though the standard does not.
    """
    return _Reader(scanner, part, size, wide_k).read()


def read_fit_name(scanner: Scanner, size: Decimal) -> str | None:
    """An optional fit inside another task."""
    found = re.search(rf"(?<!{LETTER})(?:{fields.FIELD}) ?/ ?(?:{fields.FIELD})", scanner.free)
    if found is None:
        return None
    fit = read_designation(scanner, size=size).fit
    if not (fit and fit.hole.field and fit.shaft.field):
        raise Refusal(Msg("«{text}» is unclear: write the fit by its two fields, such as H7/k6.", text=found[0]))
    return fit.name


class _Reader:
    def __init__(self, scanner: Scanner, part: Part | None, size: Decimal | None, wide_k: bool) -> None:
        self.scanner, self.part, self.wide_k = scanner, part, wide_k
        self.sizes = [] if size is None else [size]
        self.sides = [_Side()]
        self.spans: list[tuple[int, int]] = []
        self.tokens: list[re.Match[str]] = []
        self.slashed = False
        self.alternatives: list[Alternative] = []

    def read(self) -> Designation:
        self._collect()
        self._add_named_deviations()
        sides = [side for side in self.sides if not side.empty]
        if len(sides) > 2 or len(set(self.sizes)) > 1:
            raise self._too_much(sides)
        if not sides:
            raise MissingDatum(Msg("I need a field or a fit, such as H7 or H7/s6. Send it in reply."))
        if not self.sizes:
            raise MissingDatum(Msg("I need the nominal size in mm. Send it in reply."), "Ø{}")
        iso286.step(iso286.TOLERANCES, self.size)
        self.sides = sides = self._split_four(sides)
        assumed = self._settle_parts()
        chosen = self._choose_fields()
        zones = [self._zone(side, field) for side, field in zip(self.sides, chosen, strict=True)]
        designation = Designation(tuple(zones), assumed, tuple(self.alternatives))
        if self._repaired(chosen):
            typed = "/".join(side.letters for side in sides if side.letters)
            self.scanner.read_as(typed, designation.text)
        for span in self.spans:
            self.scanner.take(*span)
        return designation

    @property
    def size(self) -> Decimal:
        return self.sizes[0]

    def _collect(self) -> None:
        for one in self.scanner.named("D", "Д", "Ø", "Ф", "Dном", "диаметр", "діаметр", "размер", "розмір"):
            if one.unit in (None, MM):
                self.scanner.assignments.remove(one)
                self.spans.append((one.start, one.end))
                self.sizes.append(one.value)
        tokens = self.tokens = list(_TOKEN.finditer(self.scanner.free, 0, self._end()))
        sized = bool(self.sizes) or any(token.lastgroup == "size" for token in tokens)
        previous = ""
        for token in tokens:
            kind, text = token.lastgroup or "", token[0]
            if (kind == "field" and _is_size(token, sized)) or (
                kind == "deviation" and not sized and not numbers.parse(text.lstrip("±"))
            ):
                kind, sized = "size", True
            elif kind == "deviation" and _is_dash(token, previous):
                kind = "size"
            if not (kind == "unit" and previous == "size" and unit_named(text) == MM):
                self._add(kind, text)
            self.spans.append(token.span())
            previous = kind

    def _end(self) -> int:
        """Where the designation must stop: in homework, at the first answer after it."""
        scanner = self.scanner
        begun = re.search(r"[0-9]", scanner.free)
        if not (scanner.checking and begun):
            return len(scanner.free)
        end = min((one.start for one in scanner.assignments if one.start > begun.start()), default=len(scanner.free))
        opening = re.search(
            rf"(?i)(?:систем\w \w+|(?:{HOLE_WORDS}|{SHAFT_WORDS}):? ?$)", scanner.free[begun.start() : end]
        )
        return begun.start() + opening.start() if opening and (end < len(scanner.free) or " " in opening[0]) else end

    def _add(self, kind: str, text: str) -> None:
        side = self.sides[-1]
        if kind == "size":
            self.sizes.append(numbers.parse(re.sub(r"^\D+", "", text)))
        elif kind in ("hole", "shaft"):
            side = side if side.empty else self._next_side()
            side.part = Part(kind)
        elif kind == "field":
            side = side if side.empty else self._next_side()
            side.letters = text.replace(" ", "")
        elif kind == "deviation":
            side = self._next_side() if side.closed else side
            side.typed.append(text.replace(" ", ""))
        elif kind == "unit":
            for one in self.sides:
                one.unit = one.unit or (unit_named(text) if one.typed else None)
        elif kind == "close":
            side.closed = bool(side.typed)
        elif kind == "slash" and not side.empty:
            # In «(+0,018/0)» the slash divides two deviations, not two parts.
            lone = len(deviations.expand(side.typed)) == 1 and not side.closed
            if not lone:
                self.slashed = True
                self._next_side()

    def _next_side(self) -> _Side:
        self.sides.append(_Side())
        return self.sides[-1]

    def _add_named_deviations(self) -> None:
        if any(side.letters or side.typed for side in self.sides):
            return  # After a designation, «ES=30» is an answer to check.
        found = {
            name: self.scanner.named(name, strict_case=True)[:1]
            for names in DEVIATION_SYMBOLS.values()
            for name in names
        }
        units = [one.unit for group in found.values() for one in group if one.unit]
        for part, names in DEVIATION_SYMBOLS.items():
            pair = [one for name in names for one in found[name]]
            if len(pair) == 1:
                missing = next(name for name in names if not found[name])
                raise MissingDatum(Msg("I need {name} too. Send it in reply.", name=missing), missing + "={}")
            if not pair:
                continue
            side = _Side(part, unit=units[-1] if units else None)
            for one in pair:
                self.scanner.assignments.remove(one)
                self.spans.append((one.start, one.end))
                if one.unit not in (None, MM, UM):
                    raise Refusal(Msg("Deviations are given in mm or µm."))
                value = one.unit.convert(one.value, side.unit) if one.unit and side.unit else one.value
                side.typed.append(f"{value:+f}")
            self.sides.append(side)

    def _too_much(self, sides: Sequence[_Side]) -> Refusal:
        if len(sides) > 2:
            return Refusal(Msg("I see more than two fields. Write one task a line."))
        sizes = list(dict.fromkeys(self.sizes))
        notation = "/".join(side.notation for side in sides)
        return Refusal(
            Msg(
                "I see several sizes: {list}. A fit has one, and deviations need their signs.",
                list=join((numbers.plain(one) for one in sizes[:6]), "; "),
            ),
            [self._offer(notation, one) for one in sizes[:3]] if any(side.letters for side in sides) else [],
        )

    def _split_four(self, sides: list[_Side]) -> list[_Side]:
        """Four numbers in a row are the hole's pair and the shaft's, as the manual prints them."""
        first = sides[0]
        if len(sides) == 1 and not first.letters and len(first.typed) == len(deviations.expand(first.typed)) == 4:
            return [replace(first, typed=first.typed[:2]), replace(first, part=None, typed=first.typed[2:])]
        return sides

    def _settle_parts(self) -> bool:
        """Gives each side its part; true if that took an assumption."""
        if len(self.sides) == 2:
            self._settle_pair()
            return False
        side = self.sides[0]
        trailing = [Part(token.lastgroup or "") for token in self.tokens if token.lastgroup in list(_PARTS)]
        named = {one for one in (side.part, self.part, *trailing) if one}
        if len(named) > 1:
            raise Refusal(Msg("Both a hole and a shaft are named, but there is one field. Give both or name one."))
        side.part = next(iter(named), None)
        if side.part or side.letters:
            return False
        side.part = Part.SHAFT if max(deviations.expand(side.typed)) <= 0 else Part.HOLE
        return True

    def _settle_pair(self) -> None:
        first, second = self.sides
        if first.part and first.part == second.part:
            raise Refusal(Msg("A fit needs one hole and one shaft."))
        backwards = first.part is Part.SHAFT or second.part is Part.HOLE
        if not (first.part or second.part) and first.letters[:1].islower() and second.letters[:1].isupper():
            if self.slashed:
                orders = ((second, first), (first, second))
                raise Refusal(
                    Msg("In a fit the hole (capital letter) stands first and the shaft second. Which did you mean?"),
                    [self._offer("/".join(_likeliest(order))) for order in orders],
                )
            backwards = True
        self.sides = [second, first] if backwards else [first, second]
        for side, part in zip(self.sides, _PARTS, strict=True):
            side.part = part

    def _choose_fields(self) -> Sequence[Field | None]:
        options: list[Sequence[Field | None]] = [
            fields.readings(side.letters, side.part) if side.letters else [None] for side in self.sides
        ]
        combinations = list(product(*options))
        standard = [one for one in combinations if fits.rank("/".join(map(str, one)))]
        likeliest = combinations[0]
        doubtful = any(side.letters and fields.is_doubtful(side.letters, side.part) for side in self.sides)
        if standard == [likeliest] or (not doubtful and (likeliest in standard or not standard)):
            return likeliest
        names = ["/".join(str(field) for field in one) for one in (*standard, *combinations) if all(one)]
        if len(self.sides) == 1 and self.sides[0].part is None:
            names.insert(0, names[0].upper())
        typed = "/".join(side.notation for side in self.sides)
        raise Refusal(
            fields.ambiguity(typed),
            [self._offer(name) for name in list(dict.fromkeys(names))[:3]],
        )

    def _repaired(self, chosen: Sequence[Field | None]) -> bool:
        pairs = [(side, field) for side, field in zip(self.sides, chosen, strict=True) if field]
        between = self.scanner.free[self.spans[0][0] : self.spans[-1][1]]
        glued = len(pairs) == 2 and pairs[0][0].letters + pairs[1][0].letters in between
        return glued or any(fields.is_repair(side.letters, field) for side, field in pairs)

    def _zone(self, side: _Side, field: Field | None) -> Zone:
        zone = self._standard_zone(side, field) if field else self._typed_zone(side)
        deviations.require_positive_sizes(zone)
        return zone

    def _standard_zone(self, side: _Side, field: Field) -> Zone:
        edition = self.scanner.options.edition
        try:
            zone = iso286.zone(self.size, field, edition)
        except iso286.UndefinedField as undefined:
            if not (self.wide_k and field.letter == "K" and 8 < field.level <= 18):
                offers = iso286.replacements(self.size, field, edition)
                raise Refusal(undefined.reason, [self._offer_side(side, str(one)) for one in offers]) from None
            width = iso286.tolerance(self.size, field.grade, edition)
            zone = Zone(self.size, Part.HOLE, numbers.ZERO, -width, edition=edition, title=str(field))
            warning = Msg("{field} is not defined over 3 mm; it is solved with ES = 0.", field=str(field))
            self.scanner.note(NoteKind.WARNING, warning)
        if side.typed:
            self._compare(side, zone)
        return zone

    def _compare(self, side: _Side, zone: Zone) -> None:
        values = deviations.expand(side.typed)
        for unit in [side.unit] if side.unit else [MM, UM]:
            if deviations.limits([unit.convert(one, UM) for one in values]) == (zone.upper, zone.lower):
                return
        typed = f"({' '.join(side.typed)})"
        warning = Msg(
            "The deviations {typed} disagree with {field}: the standard gives {standard} mm. Solved by the letters.",
            typed=typed,
            field=zone.designation,
            standard=zone.deviations,
        )
        self.scanner.note(NoteKind.WARNING, warning)
        self.alternatives.append(Alternative(Msg("Solve by my numbers"), self._offer_side(side, typed)))

    def _typed_zone(self, side: _Side) -> Zone:
        unit = side.unit or self._common_unit()
        upper, lower = deviations.limits([unit.convert(one, UM) for one in deviations.expand(side.typed)])
        assert side.part
        zone = Zone(self.size, side.part, upper, lower, edition=self.scanner.options.edition)
        if problem := deviations.disorder(upper, lower):
            swapped = replace(zone, upper=lower, lower=upper).deviations
            raise Refusal(problem, [self._offer_side(side, swapped)] if upper != lower else [])
        if max(upper, -lower) >= zone.size * 1000:
            raise Refusal(Msg("A deviation is as large as the size itself: check its unit."))
        return zone

    def _common_unit(self) -> Unit:
        values = [one for side in self.sides if not side.letters for one in deviations.expand(side.typed)]
        unit = deviations.evident_unit(values)
        if unit is None:
            notation = "/".join(side.notation for side in self.sides)
            raise Refusal(
                Msg("Are the deviations in mm or in µm? Add the unit."),
                [self._offer(f"{notation} {name}") for name in ("мкм", "мм")],
            )
        if unit == UM:
            self.scanner.note(NoteKind.READING, Msg("The deviations have no unit; they are read as µm."))
        return unit

    def _offer_side(self, changed: _Side, notation: str) -> str:
        return self._offer(
            "/".join(
                notation if side is changed else name
                for side, name in zip(self.sides, _likeliest(self.sides, by_position=False), strict=True)
            )
        )

    def _offer(self, notation: str, size: Decimal | None = None) -> str:
        gap = " " if notation.startswith("(") else ""
        text = f"Ø{numbers.plain(self.size if size is None else size)}{gap}{notation}"
        return self.scanner.rewritten(text, min(self.spans, default=(0, 0))[0])


def _likeliest(sides: Sequence[_Side], *, by_position: bool = True) -> list[str]:
    return [
        str(fields.readings(side.letters, part if by_position else side.part)[0]) if side.letters else side.notation
        for side, part in zip(sides, _PARTS, strict=False)
    ]


def _is_size(token: re.Match[str], sized: bool) -> bool:
    """«d55» and «Ф10» are diameters, unless there is a size already or a slash follows."""
    found = re.fullmatch(r"[dDФфДдOО] ?([0-9]+)", token[0])
    if found is None or token.string[token.end() :].lstrip().startswith("/"):
        return False
    return not sized and not token.string[: token.start()].rstrip().endswith("/")


def _is_dash(token: re.Match[str], previous: str) -> bool:
    """In «посадка - 55H7» the minus is a dash."""
    return token[0].startswith("-") and previous in ("", "hole", "shaft") and token.string[token.end() :][:1].isalpha()
