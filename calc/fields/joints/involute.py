"""Involute splines: `50x2x9H/9g`, `50xH7/g6x2`, or the same in words."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from calc.fields.draw import Draw
from calc.fields.form import Form, Rivals
from calc.fields.given import Given
from calc.fields.joints import common
from calc.fields.joints.common import Composite, Fit, by_part, names, write_fit
from calc.fields.slots import Need, Slot, notation
from calc.model import numbers
from calc.model.errors import Refusal, Unsolved
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation.patterns import INVOLUTE
from calc.reading.vocabulary import question_name
from calc.standards import involute
from calc.standards.tables import table

DIAMETER = Slot(
    "outer_diameter", "D", Msg("the nominal diameter of the splines"), MM, Need.REQUIRED, ("diameter",), 0,
    may_be_bare=True,
)  # fmt: skip
MODULE = Slot("module", "m", Msg("the module"), MM, Need.REQUIRED, weight=0, usual=("1,25", "2", "3", "5"))
TEETH = Slot("teeth", "z", Msg("the number of teeth"), weight=0)
_INNER_CENTRING = Msg("involute splines centred on the inner diameter")


@dataclass(frozen=True)
class InvoluteCode:
    diameter: Decimal
    module: Decimal
    teeth: Decimal | None = None
    outer: Fit = field(default_factory=dict)
    flanks: Fit = field(default_factory=dict)


class Involute(Composite[InvoluteCode]):
    def write(self, value: InvoluteCode) -> str:
        pieces = numbers.plain(value.diameter), write_fit(value.outer), numbers.plain(value.module)
        return notation("x".join(filter(None, (*pieces, write_fit(value.flanks)))), TEETH.write(value.teeth))

    def over(self, old: InvoluteCode | None, form: Form, given: Given) -> InvoluteCode:
        if not (old or is_splined(form)):
            raise Unsolved(question_name("gears"))
        form.word("involute", "spline")
        code = _read_designation(form) or _read_sizes(form, old)
        # In homework the standard's z is an answer.
        teeth = None if form.checking and involute.size(code.diameter, code.module) else form.number(TEETH)
        if code.teeth and teeth not in (None, code.teeth):
            raise Refusal(common.given_twice("z"))
        typed = code.outer or _outer_apart(form, code)
        outer = {part: common.spelled(name, part) for part, name in typed.items()}
        if outer != typed:
            form.read_as(write_fit(typed), write_fit(outer))
        flanks = common.spelled_grade_first(form, code.flanks or _flanks_apart(form), "нп")
        if old and not (code.outer or code.flanks):
            outer, flanks = old.outer | outer, old.flanks | flanks
            teeth = teeth or (old.teeth if (old.diameter, old.module) == (code.diameter, code.module) else None)
        centring = _read_centring(form)
        if old and centring == "side" and flanks:
            outer = {}
        if centring and (outer or flanks) and (centring == "outer") != bool(outer):
            raise Refusal(
                Msg(
                    "The centring does not suit the fields. On the flanks it is written `50x2x9H/9g`, and on the "
                    "outer diameter `50xH7/g6x2`."
                )
            )
        return replace(code, teeth=code.teeth or teeth, outer=outer, flanks=flanks)

    def varied(self, value: InvoluteCode, draw: Draw) -> InvoluteCode:
        """A standard size with about as many teeth. The shaft's letter may change."""
        teeth = value.diameter / value.module
        rows = [row for row in table("standards/involute_splines") if teeth / 2 <= row.number("z") <= teeth * 2]
        row = draw.row(value.diameter, rows, lambda row: row.number("D_mm"))
        flanks = {
            part: name[:-1] + draw.neighbour(name[-1], "fgh" if name[-1] in "fgh" else "knp")
            for part, name in value.flanks.items()
        }
        return InvoluteCode(
            row.number("D_mm"), row.number("m_mm"), value.teeth and row.number("z"), value.outer, flanks
        )


def _read_centring(form: Form) -> str | None:
    for word in form.statement.named("centring"):
        for near in form.statement.after(word, 3):
            if near.place.clause == word.place.clause and near.concepts & {"inner", "outer", "side"}:
                if "inner" in near.concepts:
                    raise Unsolved(_INNER_CENTRING)
                form.take(word, near)
                return "outer" if "outer" in near.concepts else "side"
    return None


def _read_designation(form: Form) -> InvoluteCode | None:
    items = form.before_answers(form.statement.designations(Sort.INVOLUTE))
    if not items:
        return None
    common.require_whole(form, items)
    first, *others = (_parse(one.text) for one in items)
    if any(one != first for one in others):
        raise Rivals(Msg("I see several splined joints. Write one task a line."), ([one] for one in items))
    form.take(*items)
    common.take_restated(form, DIAMETER, first.diameter)
    common.take_restated(form, MODULE, first.module)
    return first


def _parse(text: str) -> InvoluteCode:
    found = INVOLUTE.fullmatch(text)
    assert found
    if found["inner"]:
        raise Unsolved(_INNER_CENTRING)
    outer, flanks = (dict(by_part(names(found[name]))) for name in ("outer", "flanks"))
    return InvoluteCode(numbers.parse(found["diameter"]), numbers.parse(found["module"]), None, outer, flanks)


def _read_sizes(form: Form, old: InvoluteCode | None) -> InvoluteCode:
    """D×m, the old standard's D×m×z, or words."""
    for item, (diameter, module, *teeth) in common.products(form).items():
        form.take(item)
        return InvoluteCode(diameter, module, teeth[0] if teeth else None)
    if old:
        return InvoluteCode(form.number(DIAMETER) or old.diameter, form.number(MODULE) or old.module)
    # «Шлицы» also names the number of teeth, so the value after it goes by its symbol.
    misnamed = {one.naming.symbol: one for one in form.filled[TEETH] if one.naming.symbol in ("D", "m")}
    form.release(*misnamed.values())
    form.take(*misnamed.values())
    diameter, module = (
        form.in_unit(misnamed[slot.symbol], slot) if slot.symbol in misnamed else form.required(slot)
        for slot in (DIAMETER, MODULE)
    )
    return InvoluteCode(diameter, module)


def _flanks_apart(form: Form) -> Fit:
    items = form.before_answers(form.statement.designations(Sort.THREAD_FIELD))
    common.require_whole(form, items)
    form.take(*items)
    typed = [name for one in dict.fromkeys(one.text for one in items) for name in names(one)]
    return dict(by_part(sorted(typed, key=str.islower) if len(items) > 1 else typed))


def _outer_apart(form: Form, code: InvoluteCode) -> Fit:
    """A lettered fit that stands apart is the outer diameter's, unless the designation centres on the flanks."""
    loose = common.lettered(form)
    if code.flanks or len(loose) != 1:
        return {}
    common.require_whole(form, loose)
    form.take(*loose)
    return dict(by_part([side.letters for side in loose[0].sides]))


def is_splined(form: Form) -> bool:
    """A gear has a module and teeth too."""
    statement = form.statement
    if statement.designations(Sort.INVOLUTE) or statement.references("involute"):
        return True
    if "involute" not in statement.concepts:
        return "spline" in statement.concepts and form.has(MODULE)
    return bool(statement.concepts & {"spline", "joint", "centring"} or statement.designations(Sort.PRODUCT))
