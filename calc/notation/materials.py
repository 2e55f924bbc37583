"""The materials of a press fit, from МНАУ tables 7.2 and 7.3."""

import re
from dataclasses import dataclass
from decimal import Decimal

from calc.model.errors import Refusal
from calc.model.formula import Quantity
from calc.model.sheet import Sheet
from calc.model.text import Msg, Text, join
from calc.model.units import MPA, NONE
from calc.notation.scanner import Scanner
from calc.standards import sources
from calc.standards.tables import Row, table, where

_TABLE = "manuals/materials"
_DEFAULT = "45"
_OWNER = r"(?:(?P<hub>втулк\w|ступиц\w|маточин\w)|(?P<shaft>вал[ау]?)) ?[:=-]? ?(?:(?:из|з|із) )?"


@dataclass(frozen=True)
class Material:
    name: str = _DEFAULT
    assumed: bool = True
    typed_yield: Decimal | None = None

    @property
    def row(self) -> Row:
        return where(_TABLE, name=self.name)[0]

    @property
    def family(self) -> str:
        return self.row["family"]

    @property
    def label(self) -> Text:
        if self.family == "iron":
            return Msg("grey cast iron")
        return Msg("steel {grade}", grade=self.name) if self.family == "steel" else self.name

    def work(self, sheet: Sheet, index: str, part: Text) -> tuple[Quantity, Quantity, Quantity | None]:
        """Young's modulus, Poisson's ratio and the yield stress, where it is known."""
        row, what = self.row, Msg("{part}: {material}", part=part, material=self.label)
        elastic = join((what, sources.manual_table("mnau", "7.2")), "; ")
        modulus = sheet.known(f"E_{index}", row.number("E_MPa"), MPA, elastic)
        poisson = sheet.known(f"μ_{index}", row.number("poisson"), NONE, elastic)
        strength = None
        if self.typed_yield is not None:
            strength = sheet.given(f"σ_T{index}", self.typed_yield, MPA)
        elif tabulated := row.optional("yield_MPa"):
            strength = sheet.known(f"σ_T{index}", tabulated, MPA, sources.manual_table("mnau", "7.3"))
            if self.name == "БрАЖ9-4":
                sheet.remark(Msg("Table 7.3 prints σT = 20 MPa for БрАЖ9-4; 200 MPa is taken."))
            elif row["yield_choices_MPa"] and not self.assumed:
                choices = row["yield_choices_MPa"].replace(" ", ", ")
                sheet.default(Msg("{stress}, the lowest of {choices}", stress=strength.stated, choices=choices))
        if self.assumed:
            sheet.default(join((what, strength.stated if strength and index == "D" else "")))
        return modulus, poisson, strength


def read_materials(scanner: Scanner) -> tuple[Material, Material]:
    """The hub's and the shaft's."""
    owners: dict[str, Material] = {}
    for row in sorted(table(_TABLE), key=lambda one: -len(one["name"])):
        while found := scanner.word(rf"(?:{_OWNER})?(?:{_pattern(row)})(?![0-9-])"):
            owner = "shaft" if found["shaft"] else "hub"
            if owner in owners:
                raise Refusal(Msg("Say which part each material is for, as in «hub steel 45, shaft steel 40Х»."))
            if not (found["hub"] or found["shaft"]):
                scanner.read_as(found[0], Msg("the material of the hub"))
            owners[owner] = Material(row["name"], assumed=False)
    if unknown := scanner.peek(r"бронз\w*|латун\w*|алюм\w+|Бр[А-Я]\w*|стал[ьиі] ?[0-9]\w*"):
        known = join(row["name"] for row in table(_TABLE))
        raise Refusal(Msg("Table 7.3 has no «{material}». It lists: {list}.", material=unknown[0], list=known))
    scanner.words(rf"(?:{_OWNER})?стал[ьиі]\w*|матер[иі]ал\w*")
    return owners.get("hub", Material()), owners.get("shaft", Material())


def _pattern(row: Row) -> str:
    grade = re.escape(row["name"]).replace("Х", "[ХX]").replace("Н", "[НH]").replace("3", "[3З]")
    if row["family"] == "iron":
        return r"(?:с[еі]р\w+ )?(?:чугун|чавун)\w*(?: СЧ ?[0-9]{2})?|СЧ ?[0-9]{0,2}"
    if row["family"] == "bronze":
        return rf"(?:бронз\w )?{grade}"
    return rf"(?:стал[ьиі] ?){'' if row['name'].isdigit() else '?'}{grade}"
