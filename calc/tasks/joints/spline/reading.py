"""Reading a splined joint, from its designation or from its sizes and fits in words."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from calc.fields.form import Form, Rivals
from calc.fields.slots import Need, Option, Phrase, Slot, Switch
from calc.model.errors import MissingDatum, Refusal, Unsolved
from calc.model.figures import SplineElement
from calc.model.limits import Field, Part
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation import fields
from calc.reading.statement import Datum, Designation, Item, Statement, Term, Tolerance
from calc.reading.vocabulary import Concepts, keyword, question_name
from calc.standards import iso286
from calc.standards.splines import Spline
from calc.tasks.joints.spline import designation
from calc.tasks.joints.spline.designation import NAMES, Segment
from calc.tasks.joints.spline.solving import SplineTask
from calc.tasks.undeclared import Undeclared

_SIZES = (
    Slot("teeth", "z", Msg("the number of teeth"), need=Need.REQUIRED, weight=2, usual=("6", "8", "10")),
    Slot("inner_diameter", "d", Msg("the inner diameter"), MM, Need.REQUIRED, weight=0),
    Slot("outer_diameter", "D", Msg("the outer diameter"), MM, Need.REQUIRED, weight=0),
    Slot("width", "b", Msg("the tooth width"), MM, Need.OFFERED, weight=0),
)
_BY = {"d": Msg("by d"), "D": Msg("by D"), "b": Msg("by b")}
_CENTRING = Switch(
    "centring",
    Msg("the centring"),
    tuple(
        Option(name, "centring", label, f"{keyword('centring')} {keyword('of')} {name}") for name, label in _BY.items()
    ),
    Need.REQUIRED,
)
_FITS = {
    name: Phrase(
        f"fit_{name}",
        Msg("the fit {by}", by=_BY[name]),
        Msg("The fit or the field {by}? Send it in reply.", by=_BY[name]),
        f"{keyword('field')} {keyword('of')} {name} {{}}",
        Need.OFFERED,
        usual,
    )
    for name, usual in (
        ("d", ("H7/f7", "H7/g6", "H7/e8")),
        ("D", ("H7/f7", "H7/js6", "H12/a11")),
        ("b", ("F8/f7", "F8/f8", "D9/h9")),
    )
}
_WORDS = {"d": {"inner"}, "D": {"outer"}, "b": {"side", "width", "teeth"}}
_NO_DESIGNATION = Msg("I need the designation, such as `d-8x32H7/e8x36H12/a11x6D9/k7`. Send it in reply.")
_SEVERAL = Msg("I see several splined joints. Write one task a line.")


def read(form: Form) -> SplineTask:
    form.word("spline", "centring")
    item, written = _read_designation(form)
    segments = _complete_sizes(form, item, written)
    centring = written.centring or _read_centring(form.statement)
    segments = _add_fits(form, segments, centring)
    _refuse_third_field(form, item, centring, segments)
    elements, repaired = _read_elements(form, segments)
    spline = Spline(centring or _evident_centring(form, *elements[:2]), int(segments[0].size or 0), *elements)
    if not getattr(spline.elements[spline.centring], spline.parts[0]):
        raise Refusal(Msg("The centring size {element} has no field.", element=spline.centring))
    if repaired or written.repaired or not centring:
        form.read_as(item.text if item else designation.write("", segments), spline.designation())
    task = SplineTask(spline)
    # With the word for splines, the vocabulary refuses their gauges.
    if form.statement.concepts & {"gauge", "plug"} and "spline" not in form.statement.concepts:
        raise Unsolved(question_name("spline_gauge"), [write(task)])
    return task


def _designations(statement: Statement) -> list[tuple[Designation, designation.Written]]:
    parsed = ((one, designation.parse(one.text)) for one in statement.designations(Sort.PRODUCT))
    return [(one, written) for one, written in parsed if len(written.segments) > 2]


def _read_designation(form: Form) -> tuple[Designation | None, designation.Written]:
    found = [pair for pair in _designations(form.statement) if form.before_answers(pair[:1])]
    if not found:
        return None, designation.Written("", (), repaired=False)
    lettered = [pair for pair in found if any(one.letters for one in pair[1].segments)] or found
    if len({written for _, written in lettered}) > 1:
        raise Rivals(_SEVERAL, ([one] for one, _ in lettered))
    sizes = [one.size for one in lettered[0][1].segments]
    form.take(
        *(one for one, written in found if [part.size for part in written.segments] == sizes[: len(written.segments)])
    )
    return lettered[0]


def _complete_sizes(form: Form, item: Designation | None, written: designation.Written) -> list[Segment]:
    """The words give what the designation leaves out, and the table the width."""
    segments = list(written.segments)
    if item is None:
        if not any(form.filled[slot] for slot in _SIZES):
            raise MissingDatum(_NO_DESIGNATION)
        segments = [Segment(form.required(slot)) for slot in _SIZES[:3]]
    if len(segments) == 3:
        given = None if item and form.checking else form.number(_SIZES[3])
        width = given or designation.standard_width([one.size for one in segments])
        if width and not given:
            form.note(NoteKind.READING, Msg("The width b = {width} mm is from the table of GOST 1139-80.", width=width))
        if not (width or item):
            raise _SIZES[3].missing()
        segments += [Segment(width)] if width else []
    if problem := designation.problem(segments):
        repairs = designation.repairs(segments, written.centring)[:3]
        raise Refusal(problem, [form.corrected([item], one) for one in repairs] if item else [])
    for slot, segment in zip(_SIZES, segments, strict=True):
        form.take(*(one for one in form.filled[slot] if one.plain == segment.size and not form.checking))
    return segments


def _element_named(concepts: Concepts, symbol: str = "") -> str | None:
    named = [name for name, words in _WORDS.items() if concepts & words]
    by_symbol = {"d": "d", "D": "D", "b": "b", "B": "b", "В": "b"}.get(symbol)
    return by_symbol or (named[0] if len(named) == 1 else None)


def _read_centring(statement: Statement) -> str:
    for word in statement.named("centring"):
        for one in (*statement.after(word, 5), *statement.before(word, 3)[::-1]):
            if one.place.clause == word.place.clause and (name := _element_of(one)):
                return name
    return ""


def _element_of(item: Item) -> str | None:
    if isinstance(item, Term):
        return _element_named(frozenset() if item.symbol else item.concepts, item.text if item.symbol else "")
    return _element_named(frozenset(), item.naming.symbol) if isinstance(item, Datum) else None


def _add_fits(form: Form, segments: list[Segment], centring: str) -> list[Segment]:
    """Fits that stand apart go by their sizes or their names, or else in the order d, D, b."""
    statement = form.statement
    loose = [
        one
        for one in form.before_answers(form.free(Tolerance))
        if all(side.letters and not side.deviations for side in one.sides)
    ]
    named = [_element_for(statement, one, segments, centring) for one in loose]
    if not any(named) and len(loose) == 3:
        named = list("dDb")
    elif not any(named) and len(loose) == 2 and centring in ("d", "D"):
        named = [centring, "b"]
    for one, name in zip(loose, named, strict=True):
        if name:
            position, typed = NAMES.index(name), [side.letters for side in one.sides]
            letters = list(dict.fromkeys((*segments[position].letters, *typed)))
            if len(typed) == 1:
                letters.sort(key=lambda letter: letter[0].islower())
                if len(letters) == 2 and letters[0][0].islower() == letters[1][0].islower():
                    raise Refusal(Msg("A fit needs one hole and one shaft."))
            segments[position] = replace(segments[position], letters=tuple(letters))
            form.take(one, one.size if one.size and one.size.plain == segments[position].size else None)
    if not any(one.letters for one in segments):
        size = designation.write("", segments)
        usual = ("d-{0}x{1}H7/f7x{2}H12/a11x{3}D9/h9", "D-{0}x{1}x{2}H7/f7x{3}F8/f7", "b-{0}x{1}x{2}H12/a11x{3}D9/f8")
        offers = [one.format(*size.split("x")) for one in usual if one.startswith(centring)]
        question = Msg(
            "The splines are {size}. I need their fits, such as `by d H7/f7, by b D9/h9`. Send them in reply.",
            size=size.replace("x", "×"),
        )
        raise MissingDatum(question, suggestions=offers)
    return segments


def _element_for(statement: Statement, fit: Tolerance, segments: Sequence[Segment], centring: str) -> str | None:
    if fit.size:
        sized = [name for name, one in zip(NAMES[1:], segments[1:], strict=True) if one.size == fit.size.magnitude]
        return next(iter(sized), None)
    if name := _element_named(frozenset(), fit.naming.symbol):
        return name
    for one in statement.before(fit, 9)[::-1]:
        if isinstance(one, Tolerance):
            same_element = len(one.sides) == len(fit.sides) == 1 and one.text[0].islower() != fit.text[0].islower()
            return _element_for(statement, one, segments, centring) if same_element else None
        if one.place.sentence != fit.place.sentence or isinstance(one, Designation):
            break
        if "non_centring" in one.concepts:
            return {"d": "D", "D": "d"}.get(centring)
        if name := _element_of(one) or (centring if "centring" in one.concepts else None):
            return name
    following = [
        one for one in statement.after(fit, 4) if one.place.clause == fit.place.clause and isinstance(one, Term)
    ]
    return next(filter(None, map(_element_of, following)), None)


def _refuse_third_field(form: Form, item: Designation | None, centring: str, segments: list[Segment]) -> None:
    for position, segment in enumerate(segments):
        if len(segment.letters) > 2:
            hub, *shafts = segment.letters
            choices = (
                [*segments[:position], Segment(segment.size, (hub, one)), *segments[position + 1 :]] for one in shafts
            )
            raise Refusal(
                Msg(
                    "One size has three fields, {fields}: keep one for the hub and one for the shaft.",
                    fields="/".join(segment.letters),
                ),
                [form.corrected([item], designation.write(centring, one)) for one in choices] if item else [],
            )


def _read_elements(form: Form, segments: list[Segment]) -> tuple[list[SplineElement], bool]:
    """And whether a field's spelling was repaired."""
    statement = form.statement
    paired = any(len(one.letters) == 2 for one in segments)
    owner = None
    if not (paired or form.checking or statement.is_prose):
        named = {
            Part.SHAFT if "shaft" in one.concepts else Part.HOLE for one in statement.named("shaft", "hole", "hub")
        }
        owner = named.pop() if len(named) == 1 else None
    elements, repaired = [], False
    for segment in segments[1:]:
        typed = list(zip(segment.letters, tuple(Part) if len(segment.letters) == 2 else (owner,), strict=False))
        if any(fields.is_doubtful(name, part) for name, part in typed):
            raise Refusal(fields.ambiguity("/".join(segment.letters)))
        chosen = [fields.readings(name, part)[0] for name, part in typed]
        repaired |= any(map(fields.is_repair, segment.letters, chosen))
        elements.append(_element(form, segment.size or Decimal(0), chosen))
    return elements, repaired


def _element(form: Form, size: Decimal, chosen: list[Field]) -> SplineElement:
    zones = {field.part: iso286.zone(size, field, form.options.edition) for field in chosen}
    return SplineElement(size, zones.get(Part.HOLE), zones.get(Part.SHAFT))


def _evident_centring(form: Form, inner: SplineElement, outer: SplineElement) -> str:
    """The centring diameter is the one with a fine field; the other takes grade 11 or 12."""
    fine = [
        name
        for name, element in (("d", inner), ("D", outer))
        if any(zone and zone.field and zone.field.level < 10 for zone in (element.hole, element.shaft))
    ]
    if len(fine) == 2:
        offers = (f"{form.statement.source}; {one.text}" for one in _CENTRING.options[:2])
        raise Refusal(Msg("Put the centring letter first: D, d or b."), offers)
    return fine[0] if fine else "b"


def write(task: SplineTask) -> str:
    return task.spline.designation().replace("×", "x")


def signs(form: Form) -> float:
    for _, written in _designations(form.statement):
        lettered = any(one.letters for one in written.segments)
        if written.centring or (lettered and "key" not in form.statement.concepts):
            return 12
    described = _designations(form.statement) or form.filled[_SIZES[0]]
    return 9 * bool(described and form.statement.concepts & {"spline", "centring"})


KIND = Undeclared(
    "spline",
    Msg("Straight-sided splines"),
    Msg("b-16x52x60H12/a11x5F10/f8"),
    keyword("spline"),
    (*_SIZES, _CENTRING, *_FITS.values()),
    {"spline": 6},
    read,
    write,
    signs,
    spare=frozenset({"length", "hub_length", "torque", "chamfer"}),
)
