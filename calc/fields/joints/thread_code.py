"""What a thread's designation gives: `M24x3(P1)LH-5H6H/6g-30`, `Tr32x6-7H/7e`."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from calc.fields.form import Form, Rivals
from calc.fields.joints import common
from calc.fields.joints.common import Fit
from calc.fields.joints.thread_fit import SEVERAL
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.reading.mentions import Sort
from calc.reading.notation.patterns import THREAD
from calc.reading.statement import Designation


@dataclass(frozen=True)
class ThreadCode:
    letters: str
    """M or Tr."""
    diameter: Decimal
    pitch: Decimal | None = None
    """None for the coarse one, or with `is_fine` for one that is still to be chosen."""
    starts: Decimal = Decimal(1)
    left_hand: bool = False
    fit: Fit = field(default_factory=dict)
    length: Decimal | None = None
    group: str | None = None
    is_fine: bool = False


def read_designation(form: Form) -> tuple[ThreadCode | None, list[str]]:
    """And its fields as they are typed."""
    items = form.before_answers(form.statement.designations(Sort.THREAD))
    if not items:
        return None, []
    common.require_whole(form, items)
    found = [_parse(form, one) for one in items]
    typed = list(dict.fromkeys(name for _, own in found for name in own))
    code, own = max(found, key=lambda one: len(one[1]))
    # «Болт М16-6g и гайка М16-6H» are one joint.
    sizes = {(one.letters, one.diameter, one.pitch) for one, _ in found}
    if len(sizes) > 1 or len({name.isupper() for name in typed}) < len(typed) > len(found[0][1]):
        raise Rivals(SEVERAL, ([one] for one in items))
    if len(own) == 2 and own[0].islower() and own[1].isupper():
        swapped = re.sub(rf"{own[0]}\s?/\s?{own[1]}", "/".join(own[::-1]), items[0].text)
        reason = Msg("In a thread's fit the nut (capital letter) stands first and the bolt second.")
        raise Refusal(reason, [form.corrected(items, swapped)])
    form.take(*items)
    return code, sorted(typed, key=str.islower)


def _parse(form: Form, item: Designation) -> tuple[ThreadCode, list[str]]:
    found = THREAD.match(item.text)
    if found is None:  # It matched only with the letters that cling to it.
        raise Refusal(Msg("In «{text}» a field has lost its letter or its number. Write both.", text=item.text))
    if marks := " ".join(filter(None, (found["version"], found["fastener"]))):
        reason = Msg(
            "«{text}» gives the fastener's length and strength; the thread does not depend on them.", text=marks.strip()
        )
        form.note(NoteKind.READING, reason)
    if found["root"]:
        form.note(NoteKind.REMARK, Msg("R asks for a rounded root of the bolt; the limit sizes stay the same."))
    diameter = numbers.parse(found["diameter"])
    lead, pitch, length = (numbers.parse(found[name]) if found[name] else None for name in ("lead", "pitch", "length"))
    if 0 in (lead, pitch):
        raise Refusal(Msg("{name} ({meaning}) must be above zero.", name="P", meaning=Msg("the pitch")))
    if length == 0:
        raise Refusal(Msg("{name} ({meaning}) must be above zero.", name="l", meaning=Msg("the length of engagement")))
    # «Болт М12×60» gives the bolt's length where a fine thread has its pitch.
    if lead and not (pitch or found["trapezoidal"]) and lead > max(diameter / 2, Decimal(9)):
        form.read_as(item.text, Msg("a coarse thread on a fastener {length} mm long", length=lead))
        lead = None
    code = ThreadCode(
        "Tr" if found["trapezoidal"] else "M",
        diameter,
        pitch or lead,
        lead / pitch if lead and pitch else Decimal(1),
        any(found[name] for name in ("hand", "middle_hand", "last_hand")),
        length=length,
        group=found["group"],
    )
    return code, common.names(found["first"]) + common.names(found["second"])
