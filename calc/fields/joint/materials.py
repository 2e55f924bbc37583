"""What the hub and the shaft are made of, and the properties that a task gives in place of the tables'."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.joint.pairs import Pair, Paired, named_part
from calc.fields.slots import Need, Phrase, Slot, keyword, notation
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import MPA, PA, PER_DEGREE
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Designation, Item, Statement
from calc.standards.tables import table, where

TABLE = "manuals/materials"
USUAL_STEEL = "45"
_GRADES = (f"{keyword('steel')} {USUAL_STEEL}", "40Х", "БрАЖ9-4", "СЧ")
_PHRASES = {
    part: Phrase(f"{part}_material", label, question, keyword(part) + " {}", Need.OPTIONAL, usual)
    for part, label, question, usual in (
        ("hub", Msg("the material of the hub"), Msg("What is the hub made of?"), _GRADES),
        ("shaft", Msg("the material of the shaft"), Msg("What is the shaft made of?"), _GRADES[:2]),
    )
}
_PARTS = frozenset({"hub", "hole", "housing", "shaft", "both"})
_CYRILLIC = str.maketrans("XHMЗ", "ХНМ3")
_PASCALS_FROM = 10**7


class Metal(NamedTuple):
    name: str
    """The table's, or a steel's grade. Empty for any other metal."""
    typed: str = ""

    @property
    def family(self) -> str:
        return next((row["family"] for row in where(TABLE, name=self.name)), "steel" if self.name else "")


class Materials(Field[dict[str, Metal]]):
    """By the part, "hub" or "shaft"."""

    @property
    def slots(self) -> tuple[Phrase, ...]:
        return tuple(_PHRASES.values())

    def read(self, form: Form, given: Given) -> dict[str, Metal] | None:
        named: dict[str, Metal] = {}
        for item, name in _metals(form.statement):
            owners = _owners(form.statement, item)
            if not owners and form.statement.is_prose and not named:
                owners = [*_PHRASES]
            elif not owners:
                owners = ["shaft" if "hub" in named else "hub"]
                form.read_as(item.text, _PHRASES[owners[0]].label)
            if any(named.setdefault(owner, Metal(name, item.text)).name != name for owner in owners):
                raise Refusal(Msg("Say which part each material is for, as in «hub steel 45, shaft steel 40Х»."))
            form.take(item)
        return named or None

    def write(self, value: dict[str, Metal]) -> str:
        names = {part: value[part].name or keyword("other_metal") for part in _PHRASES if part in value}
        return notation(
            *(
                _PHRASES[part].write(f"{keyword('steel')} {one}" if one.isdigit() else one)
                for part, one in names.items()
            )
        )

    def amended(self, old: dict[str, Metal] | None, form: Form, given: Given) -> str | None:
        """Either part's may change alone, and one that is denied goes."""
        new, denied = given[self] or {}, [one for one in form.statement.named("iron", "other_metal") if one.negated]
        form.take(*denied)
        gone = {family for one in denied for family in (("iron",) if "iron" in one.concepts else ("bronze", ""))}
        kept = {part: metal for part, metal in (old or {}).items() if metal.family not in gone}
        return self.write(kept | new) if new or denied else None


def _metals(statement: Statement) -> list[tuple[Item, str]]:
    known = {row["name"].upper(): row["name"] for row in table(TABLE)}
    found: list[tuple[Item, str]] = [(one, "СЧ") for one in statement.named("iron") if not one.negated]
    for one in statement.designations(Sort.MATERIAL):
        grade = re.sub(r"^(?:СТ[А-ЯІ]*\W*(?:МАРК\w+)?\W*(?=[0-9]{2}))|[\s.]", "", one.text.upper()).translate(_CYRILLIC)
        unlisted = grade.replace("СТ", "Ст") if re.match("(?:СТ)?[0-9]", grade) else ""
        found.append((one, "СЧ" if grade.startswith("СЧ") else known.get(grade, unlisted)))
    if not any(name.startswith("Бр") for _, name in found):
        found += [(one, "") for one in statement.named("other_metal") if not one.negated]
    return sorted(found, key=lambda pair: pair[0].start)


def _owners(statement: Statement, material: Item) -> list[str]:
    """The parts that are named just before it, or just after an adjective such as «чугунная»."""
    place = material.place
    terms = [one for one in statement.terms if one.place.sentence == place.sentence]
    earlier = (one for one in statement.data if isinstance(one, Designation) or one.place.clause < place.clause - 1)
    since = max((one.end for one in earlier if one.end <= material.start), default=0)
    after = [one for one in terms if one.start >= material.end and one.place.clause == place.clause]
    parts = [one for one in terms if since <= one.start < material.start and one.concepts & _PARTS]
    if not isinstance(material, Designation) and " " not in material.text:
        parts = [one for one in after[:1] if one.concepts & {"hub", "shaft"}] or parts
    parts = parts or [one for one in after[:4] if one.concepts & _PARTS and not one.names_value]
    if not parts:
        return []
    if len(parts) > 1 and "both" in parts[-1].concepts and parts[-2].end + 1 == parts[-1].start:
        parts.pop()  # «Охватывающей детали» is one part.
    last = parts[-1]
    joined = len(parts) > 1 and any("and" in one.concepts and parts[-2].start < one.start < last.start for one in terms)
    found = {"shaft" if "shaft" in one.concepts else "hub" for one in (parts[-2:] if joined else [last])}
    return [*_PHRASES] if "both" in last.concepts else sorted(found)


@dataclass(frozen=True, eq=False)
class Property(Paired):
    low: Decimal | int
    high: Decimal | int
    by_grade: bool = False
    """It differs between the grades of one metal."""

    def is_alike(self, given: Given) -> bool:
        hub, shaft = ((given[MATERIALS] or {}).get(part, Metal(USUAL_STEEL)) for part in _PHRASES)
        return hub.name == shaft.name if self.by_grade else hub.family == shaft.family

    def value_of(self, form: Form, found: Amount, slot: Slot) -> Decimal:
        if slot.unit == PER_DEGREE and (found.unit or PER_DEGREE).dimension == PER_DEGREE.dimension:
            value = found.value.scaleb(6) if found.value < 1 else found.value  # Both 11,5·10⁻⁶ and a bare 11,5.
        else:
            value = form.in_unit(found, slot, PA if slot.unit == MPA and found.value >= _PASCALS_FROM else None)
        if not self.low <= value <= self.high:
            raise Refusal(Msg("The value of {name} is out of all proportion: check it and its unit.", name=slot.symbol))
        return value

    def amended(self, old: Pair | None, form: Form, given: Given) -> str | None:
        """Whose a value with no owner is depends on the materials, so that is left to the reading of the whole task."""
        new, amounts = given[self], self.amounts(form)
        if not (new and new[0] and len(amounts) == 1) or named_part(form.statement, amounts[0]):
            return super().amended(old, form, given)
        kept = old[1] if old and old[0] != old[1] else None
        return notation(f"{self.symbol}={numbers.plain(new[0])}", self.shaft.write(kept))


MATERIALS = Materials()
YIELD = Property(
    "σT",
    Slot("hub_yield", "σTD", Msg("the yield stress of the hub"), MPA, also=("yield",), many=True),
    Slot("shaft_yield", "σTd", Msg("the yield stress of the shaft"), MPA, many=True),
    10,
    3000,
    by_grade=True,
)
_MODULUS = Slot("modulus", "ED", Msg("the modulus of elasticity"), MPA, weight=0, many=True)
MODULUS = Property("E", _MODULUS, replace(_MODULUS, symbol="Ed"), 1000, 10**6)
_POISSON = Slot("poisson", "μD", Msg("Poisson's ratio"), weight=0, many=True)
POISSON = Property("μ", _POISSON, replace(_POISSON, symbol="μd"), 0, Decimal("0.5"))
_EXPANDS = Slot("shaft_expansion", "α1", Msg("the shaft's linear expansion"), PER_DEGREE, weight=0, many=True)
_HUB = replace(
    _EXPANDS, name="hub_expansion", symbol="α2", meaning=Msg("the hub's linear expansion"), also=("expansion",)
)
EXPANSION = Property("α", _HUB, _EXPANDS, 1, 200)
