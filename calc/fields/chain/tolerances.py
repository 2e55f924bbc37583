"""The zones of a chain's links, and of the closing link that is required."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from calc.fields.chain.entries import Entries, Entry
from calc.fields.form import Form
from calc.fields.letters import field_of
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part, Zone
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.reading.notation import deviations
from calc.reading.statement import Amount, Side, Tolerance
from calc.standards import iso286
from calc.working.chain import Link, nominal_size, require_closed


def share_loose_fields(form: Form, entries: Entries) -> None:
    """«Уменьшающие – по h9», «поля H11, h11, h11», «все по 11 квалитету»."""
    bare = [one for one in entries.links if not one.toleranced]
    in_order = len(entries.loose) == len(bare) and all(one.naming.listed for one in entries.loose[1:])
    for position, tolerance in enumerate(entries.loose):
        for entry in [bare[position]] if in_order else _meant(form, entries, tolerance):
            if not entry.toleranced:
                entry.side = tolerance.sides[0]
                entry.items.append(tolerance)
    grades = [one for one in form.free(Amount) if "grade" in one.likeliest and not form.checking]
    if len(grades) != 1 or entries.closing.toleranced:
        return
    for entry in entries.links:
        if not entry.toleranced and entry.increasing is not None:
            entry.side = Side("H" if entry.increasing else "h")
            form.note(
                NoteKind.ASSUMPTION,
                Msg("Only a grade is given: increasing links are taken as H, decreasing ones as h."),
            )
        if entry.side and entry.side.letters.isalpha():
            entry.side = replace(entry.side, letters=entry.side.letters + numbers.plain(grades[0].value))
            entry.items.append(grades[0])


def _meant(form: Form, entries: Entries, tolerance: Tolerance) -> list[Entry]:
    for one in form.statement.before(tolerance, 12)[::-1]:
        if one.place.sentence != tolerance.place.sentence or isinstance(one, Tolerance):
            break
        if one.concepts & {"increasing", "decreasing"}:
            return entries.spoken.get(one) or [
                link for link in entries.links if link.increasing == ("increasing" in one.concepts)
            ]
        if one.concepts & {"rest", "both"}:
            return entries.links
        if one in entries.spoken and not (isinstance(one, Amount) and one.naming.listed):
            return entries.spoken[one]
    return []


def read_zone(form: Form, entry: Entry) -> Zone | None:
    iso286.step(iso286.TOLERANCES, entry.value)
    zone = _zone(form, entry, Part.SHAFT if entry.increasing is False else Part.HOLE)
    if zone:
        deviations.require_positive_sizes(zone)
    return zone


def read_closing(form: Form, closing: Entry, links: Sequence[Link]) -> Zone | None:
    if not closing.toleranced and (closing.size is None or (form.checking and closing.size.naming.assigned)):
        return None
    nominal = nominal_size(links)
    if closing.nominal not in (None, nominal):
        raise Refusal(
            Msg("The links give a closing link of {found} mm, not {wanted} mm.", found=nominal, wanted=closing.nominal)
        )
    required = _between_limits(form, closing) if closing.limits else _zone(form, closing, Part.HOLE, nominal)
    if required:
        require_closed(links, required)
    return required


def _between_limits(form: Form, closing: Entry) -> Zone:
    """Limits bound the closing link whatever its nominal size is, so they are kept about zero."""
    if len(closing.limits) < 2:
        raise Refusal(
            Msg("The closing link needs its deviations, as in `A0=1(+0,6 0)`, or its limits, as in `A0=1..1,6`.")
        )
    form.take(*closing.items)
    upper, lower = (MM.convert(closing.limits[end], UM) for end in (True, False))
    if problem := deviations.disorder(upper, lower):
        raise Refusal(problem)
    return Zone(numbers.ZERO, Part.HOLE, upper, lower)


def _zone(form: Form, entry: Entry, part: Part, size: Decimal | None = None) -> Zone | None:
    form.take(*entry.items)
    size = entry.value if size is None else size
    side = entry.side or Side()
    if entry.deviations and not side.deviations:
        side = replace(entry.named_side, letters=side.letters)
    typed = _typed_zone(form, entry, side, size, part) if side.deviations else None
    if not side.letters:
        return typed
    if side.letters.isalpha():
        raise MissingDatum(Msg("I need the grade of {letter}. Send it in reply.", letter=side.letters), "IT{}")
    written = [one for one in entry.items if isinstance(one, Tolerance)][:1]
    zone = iso286.zone(size, field_of(form, side.letters, None, written), form.options.edition)
    if typed and (typed.upper, typed.lower) != (zone.upper, zone.lower):
        numbers_alone = replace(side, letters="").notation
        reason = Msg(
            "The deviations {typed} disagree with {field}: the standard gives {standard} mm.",
            typed=numbers_alone,
            field=numbers.plain(size) + zone.name,
            standard=zone.deviations,
        )
        raise Refusal(
            reason, [] if entry.deviations else [form.corrected(written, one) for one in (side.letters, numbers_alone)]
        )
    return zone


def _typed_zone(form: Form, entry: Entry, side: Side, size: Decimal, part: Part) -> Zone:
    values = deviations.expand(side.deviations)
    if any(one[0].isdigit() and numbers.parse(one) for one in side.deviations):
        raise Refusal(Msg("The deviation in «{text}» needs its sign.", text=side.notation))
    unit = side.unit or (UM if deviations.evident_unit(values) == UM else MM)
    if unit == UM and not side.unit:
        form.note(NoteKind.READING, Msg("The deviations have no unit; they are read as µm."))
    upper, lower = deviations.limits([unit.convert(one, UM) for one in values])
    if problem := deviations.disorder(upper, lower):
        raise Refusal(problem)
    zone = Zone(size, part, upper, lower)
    written = next((one for one in entry.items if isinstance(one, Tolerance)), None)
    # Among signed links, «-0,5» could have been a link of its own.
    if written and entry.size and entry.size.signed and not set("(±") & set(written.text):
        form.read_as(f"{numbers.plain(size)} {written.text}", f"{numbers.plain(size)} {zone.deviations}")
    return zone
