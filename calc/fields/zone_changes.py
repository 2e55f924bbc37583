"""What a follow-up makes of a size and its zones. The size, each part's field, a grade or a deviation changes alone."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from calc.fields.fine import in_micrometres
from calc.fields.form import Form
from calc.fields.said import Said, part_of
from calc.fields.sides import gather
from calc.fields.slots import keyword
from calc.fields.worded import DEVIATIONS, LIMITS, owner_of_end
from calc.fields.zones import RING, write_zone
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Part, Zone
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.notation import deviations, fields
from calc.reading.relations import grade_step
from calc.reading.statement import Amount, Side, Tolerance
from calc.standards.iso286 import LETTERS

WHOSE = Msg("Say whose deviations these are: the hole's or the shaft's.")


def rewrite(old: Sequence[Zone], form: Form) -> str | None:
    """In short notation; None where the follow-up leaves them alone."""
    size, written = changed(old, form)
    if not written:
        return None
    owner = f"{keyword(next(iter(written)).value)} " if len(written) == 1 else ""
    return f"{owner}Ø{numbers.plain(size or old[0].size)} {'/'.join(written[one] for one in Part if one in written)}"


def changed(old: Sequence[Zone], form: Form) -> tuple[Decimal | None, dict[Part, str]]:
    """The new size, if any, and each part's zone as it is written. No zones, if nothing changes."""
    zones, before = {one.part: one for one in old}, len(form.taken)
    ends = [one for one in form.free(Amount) if len(one.likeliest & (DEVIATIONS | LIMITS)) == 1] if old else []
    ends = [one for one in ends if one.unit in (None, MM, UM)]
    # «Ступицу удлинил до 63» gives no limit size.
    ends = [one for one in ends if not one.likeliest & LIMITS or abs(one.value - old[0].size) < old[0].size / 20 + 1]
    form.take(*ends)
    pieces = [
        *_signed_pairs(form),
        *(_like_symbols(form) if old and all(one.field for one in old) else ()),
        *(_bare_letters(form) if all(one.field for one in old) and old else ()),
    ]
    said = gather(form)
    said = replace(said, sides=(*said.sides, *pieces))
    written = {part: write_zone(one) for part, one in zones.items()}
    if len(said.sides) == 1:
        (side,) = said.sides
        part = _whose(side.likely_part, zones)
        # Beside a lone zone, the other part's takes its place, unless the two are to make a fit.
        is_paired = len(old) > 1 or not form.statement.concepts.isdisjoint(("onto", "field", "clearance", "joint"))
        written = {**(written if is_paired else {}), part: _write(side, part, zones.get(part))}
    elif said.sides:
        in_order = sorted(said.sides, key=lambda one: not said.slashed and one.likely_part is Part.SHAFT)
        written = {part: _write(one, part, zones.get(part)) for part, one in zip(Part, in_order, strict=False)}
    for end in ends:
        part = _whose(owner_of_end(form.statement, end), zones)
        zones[part] = _with_end(form, zones.get(part, old[0]), end, said.size or old[0].size)
        written = {**(written if len(old) > 1 else {}), part: write_zone(zones[part])}
    for grade in (one for one in form.free(Amount) if "grade" in one.likeliest):
        for part in (one for one in written if part_of(form.statement, grade) in (one, None)):
            if written[part][0].isalpha():
                form.take(grade)
                written[part] = written[part].rstrip("0123456789") + numbers.plain(grade.magnitude)
    _step_grades(form, written)
    return said.size, written if len(form.taken) > before else {}


def _step_grades(form: Form, written: dict[Part, str]) -> None:
    """«Отверстие на квалитет грубее»."""
    statement, step = form.statement, grade_step(form.statement)
    if step is None or "grade" not in statement.concepts or statement.data:
        return
    word, steps = step
    named = [part for part in written if part.value in statement.concepts]
    for part in named if len(named) < len(written) and named else list(written):
        if found := re.fullmatch("([A-Za-z]+)([0-9]+)", written[part]):
            form.take(word, *statement.named("grade"), *statement.all(Amount))
            written[part] = f"{found[1]}{int(found[2]) + int(steps)}"


def _signed_pairs(form: Form) -> list[Said]:
    """With no size before them, the first of «-9 -25 мкм» seems to be one."""
    found = []
    for one in form.free(Tolerance):
        if one.size and one.size.signed and len(one.sides) == 1 and not one.sides[0].letters:
            form.take(one, one.size)
            side = replace(one.sides[0], deviations=(f"{one.size.value:+f}", *one.sides[0].deviations))
            found.append(Said(side, part_of(form.statement, one), False, (one,)))
    return found


def _like_symbols(form: Form) -> Iterator[Said]:
    """«Вал замени на d9» gives a field, and no diameter."""
    for one in form.statement.all(Amount):
        typed = form.statement.quote(one)
        if re.fullmatch("[dD](?:[5-9]|1[0-2])", typed) and one not in form.taken:
            form.take_text(*one.span)
            yield Said(Side(typed), Part.HOLE if typed[0] == "D" else Part.SHAFT, True, (one,))


def _bare_letters(form: Form) -> Iterator[Said]:
    """«А если вал g»: the grade stays."""
    for word in form.statement.named("hole", "shaft", "letter"):
        for one in form.statement.after(word, 1):
            if one.text.lower() in LETTERS and one not in form.taken:
                form.take(word, one)
                part = next((part for part in Part if part.value in word.concepts), None)
                yield Said(Side(one.text), part, part is not None, (one,))


def _whose(named: Part | None, zones: dict[Part, Zone]) -> Part:
    if named is None and len(zones) != 1:
        raise Refusal(WHOSE)
    return named or next(iter(zones))


def _write(said: Said, part: Part, was: Zone | None) -> str:
    side, letters = said.side, said.side.letters
    if letters.isalpha() and was and was.field:
        letters += was.field.grade
    if letters[-1:].isdigit() and not (RING.fullmatch(letters) or fields.is_doubtful(letters, part)):
        letters = str(fields.readings(letters, part)[0])
    if letters:
        return replace(side, letters=letters).notation
    # The other part's deviations are written in mm, and a fit has one unit.
    values = deviations.expand(side.deviations)
    unit = side.unit or deviations.evident_unit(values)
    if unit is None:
        raise Refusal(Msg("Are the deviations in mm or in µm? Add the unit."))
    upper, lower = deviations.limits([unit.convert(one, UM) for one in values])
    return write_zone(Zone(numbers.ZERO, part, upper, lower))


def _with_end(form: Form, zone: Zone, end: Amount, size: Decimal) -> Zone:
    if end.likeliest & LIMITS:
        value = ((end.unit or MM).convert(end.magnitude, MM) - size) * 1000
    else:
        (value,) = in_micrometres(form, [end])
    is_upper = end.likeliest & {"upper_deviation", "largest_size"}
    return Zone(size, zone.part, *((value, zone.lower) if is_upper else (zone.upper, value)))


def named_place(form: Form, count: int) -> int | None:
    """Which of a list the follow-up is about: «вторая H8/e8». It counts from 0."""
    for one in form.statement.all(Amount):
        if one.number.ordinal and 1 <= one.value <= count and "grade" not in one.likeliest:
            form.take_text(one.start, one.end)
            return int(one.value) - 1
    return None
