"""What a thread's designation gives, `M24x3(P1)LH-5H6H/6g-30` or `Tr32x6-7H/7e`, and what the words add to it."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from calc.fields.form import Form, Rivals
from calc.fields.slots import Need, Option, Slot, Switch
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation import patterns
from calc.reading.statement import Designation, Statement

DIAMETER = Slot(
    "diameter",
    "d",
    Msg("the nominal diameter of the thread"),
    MM,
    Need.REQUIRED,
    also=("outer_diameter",),
    weight=0,
    may_be_bare=True,
)
LEAD = Slot("lead", "Ph", Msg("the lead"), MM)
STARTS = Slot("starts", "n", Msg("the number of starts"), weight=0)
LENGTH = Slot("engagement", "l", Msg("the length of engagement"), MM, weight=0)
_HAND = Switch(
    "hand", Msg("the hand of the thread"), (Option(False, "right_hand", "RH"), Option(True, "left_hand", "LH"))
)


@dataclass(frozen=True)
class Written:
    """What the designation gives; the words may add to it."""

    item: Designation | None
    diameter: Decimal
    lead: Decimal | None = None
    pitch: Decimal | None = None
    fields: tuple[str, ...] = ()
    left_hand: bool = False
    length: Decimal | None = None
    group: str | None = None
    trapezoidal: bool = False


def read_designation(form: Form) -> Written | None:
    items = form.before_answers(form.statement.designations(Sort.THREAD))
    if not items:
        return None
    found = [_parse(form, one) for one in items]
    sizes = {(one.diameter, one.lead, one.trapezoidal) for one in found}
    typed = list(dict.fromkeys(name for one in found for name in one.fields))
    # «Болт М16-6g и гайка М16-6H» are one joint.
    if len(sizes) > 1 or len({name.isupper() for name in typed}) < len(typed) > len(found[0].fields):
        raise Rivals(Msg("I see several threads. Write one task a line."), ([one] for one in items))
    form.take(*items, *(one for one in form.filled[DIAMETER] if one.plain == found[0].diameter and not form.checking))
    if len(found) > 1 and len(typed) == 2:
        return replace(found[0], fields=tuple(sorted(typed, key=str.islower)))
    return max(found, key=lambda one: len(one.fields))


def _match(item: Designation) -> re.Match[str]:
    found = patterns.THREAD.fullmatch(item.text) or patterns.THREAD.match(item.text)
    assert found
    return found


def _parse(form: Form, item: Designation) -> Written:
    found = _match(item)
    trapezoidal = bool(found["trapezoidal"])
    if marks := " ".join(filter(None, (found["version"], found["fastener"]))):
        reason = Msg(
            "«{text}» gives the fastener's length and strength; the thread does not depend on them.", text=marks.strip()
        )
        form.note(NoteKind.READING, reason)
    if found["root"]:
        form.note(NoteKind.REMARK, Msg("R asks for a rounded root of the bolt; the limit sizes stay the same."))
    lead, pitch, length = (numbers.parse(found[name]) if found[name] else None for name in ("lead", "pitch", "length"))
    # «Болт М12×60» gives the bolt's length where a fine thread has its pitch.
    if lead and not (pitch or trapezoidal) and lead > max(numbers.parse(found["diameter"]) / 2, Decimal(9)):
        form.read_as(item.text, Msg("a coarse thread on a fastener {length} mm long", length=lead))
        lead = None
    names = tuple("".join(one.split()) for one in (found["first"], found["second"]) if one)
    left_hand = any(found[name] for name in ("hand", "middle_hand", "last_hand"))
    return Written(
        item, numbers.parse(found["diameter"]), lead, pitch, names, left_hand, length, found["group"], trapezoidal
    )


def is_trapezoidal(statement: Statement) -> bool:
    designations = statement.designations(Sort.THREAD)
    return "trapezoidal" in statement.concepts or any(_match(one)["trapezoidal"] for one in designations)


def read_hand(form: Form, written: Written) -> bool:
    """Whether it is a left-hand thread."""
    return bool(form.choice(_HAND)) or written.left_hand


def read_engagement(form: Form, written: Written) -> tuple[Decimal | None, str | None]:
    """Its length and its group."""
    length = written.length if written.length is not None else form.number(LENGTH)
    if length == 0:
        raise Refusal(Msg("{name} ({meaning}) must be above zero.", name="l", meaning=LENGTH.meaning))
    return length, written.group or _read_group(form, length)


def _read_group(form: Form, length: Decimal | None) -> str | None:
    """«Длина свинчивания нормальная»."""
    terms = form.statement.terms
    for position, term in enumerate(terms):
        if "engagement" in term.concepts and not (term.symbol or length):
            for near in terms[max(position - 1, 0) : position + 4]:
                group = next(
                    (
                        name
                        for name, concept in (("S", "short"), ("N", "normal"), ("L", "long"))
                        if concept in near.concepts or near.text == name
                    ),
                    None,
                )
                if group and near.place.sentence == term.place.sentence:
                    return group
    return None
