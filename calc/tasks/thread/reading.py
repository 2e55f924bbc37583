"""Reading a thread's designation: `M24x3(P1)LH-5H6H/6g-30`."""

import re
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg, join
from calc.model.units import ARC_MINUTE, MM, UM
from calc.notation import fields
from calc.notation.assignments import LETTER, NUMBER, Assignment
from calc.notation.scanner import Parameter, Scanner
from calc.standards import threads
from calc.standards.tables import Row
from calc.tasks.thread.solving import BOLT_WORDS, NUT_WORDS, Measurement, ThreadField, ThreadTask

_THREAD = r"резьб\w*|різьб\w*|різь|нарізь\w*"
_TIMES = r" ?[xXхХ*] ?"
_OTHER_PROFILES = rf"(?<![0-9/])(?:(?:Tr|Тр|S) ?[0-9]{{1,3}}{_TIMES}[0-9]|G ?[1357]/[248](?![0-9]))"
_SIZE = re.compile(
    rf"(?<!\w)(?<![0-9] )(?<!/)[MmМм] ?(?P<diameter>{NUMBER})"
    rf"(?:{_TIMES}(?:Ph ?)?(?P<lead>{NUMBER})(?: ?\(? ?[PРpр] ?(?P<pitch>{NUMBER}) ?\)?)?)?"
)
_ONE_FIELD = rf"[0-9]{{1,2}}(?![xXхХ]){LETTER}(?:[hk](?![a-z]))?"
_FIELD = rf"{_ONE_FIELD}(?: ?{_ONE_FIELD})?(?:\([0-9]\))?"
_FIT = re.compile(rf"[ ¦]*+-?[ ¦]*+(?P<first>{_FIELD})(?: ?/ ?(?P<second>{_FIELD}))?(?!{LETTER}{{2}})")
_BOLT_LENGTH = re.compile(rf"{_TIMES}[0-9]{{1,4}}(?:\.[0-9A-Za-zА-Яа-я]{{1,8}}){{0,3}}|(?:\.[0-9]{{1,3}}){{1,3}}")
_ENGAGEMENT = re.compile(rf"(?:[ ¦]*+- ?R(?!\w))?(?:[ ¦]*+- ?(?:(?P<length>{NUMBER})|(?P<group>[SNL])(?!\w)))?")
_LENGTH = Parameter(
    ("l",), MM, Msg("the length of engagement"), r"длин\w+(?: свинчивания)?|довжин\w+(?: згвинчування)?"
)
_PITCH_ERROR = Parameter(("ΔP", "dP", "ΔPn", "δP"), UM, Msg("the pitch error"), may_be_zero=True)
_ANGLE_ERROR = Parameter(
    ("Δα/2", "Δa/2", "da/2", "dα/2", "Δα", "Δa", "da"), ARC_MINUTE, Msg("the error of the half angle"), may_be_zero=True
)
_LETTERS = {Part.HOLE: "EFGH", Part.SHAFT: "defgh"}
_LARGEST_LISTED = 200
_MOST_STARTS = 12


def recognises(scanner: Scanner) -> object:
    size = _SIZE.search(scanner.free)
    return scanner.peek(f"{_THREAD}|{_OTHER_PROFILES}") or (size and not _is_field(scanner, size))


def _is_field(scanner: Scanner, size: re.Match[str]) -> bool:
    """In «M7/h6», «М6 40», «40 мм M6» and a bare «m6» the letter names a field."""
    before, after = scanner.free[: size.start()], scanner.free[size.end() :]
    if re.search(r"(?:[0-9]|мм) $", before):
        return True
    if size["lead"]:
        return False
    fastener = scanner.peek(f"{NUT_WORDS}|{BOLT_WORDS}") or _FIT.match(after)
    shaft = re.fullmatch("m[4-8]", size[0]) and not fastener
    return bool(shaft or re.match(rf" ?(?:/ ?{LETTER}|Ø|[0-9]+(?: |$|мм))", after))


def read(scanner: Scanner) -> ThreadTask:
    if scanner.peek(_OTHER_PROFILES):
        raise Refusal(Msg("Only metric threads are covered, such as `M16-6H/6g`."))
    scanner.words(_THREAD + r"|метрич\w+")
    named = [part for part, words in ((Part.HOLE, NUT_WORDS), (Part.SHAFT, BOLT_WORDS)) if scanner.words(words)]
    only = named[0] if len(named) == 1 else None
    left_hand = bool(scanner.words(r"-? ?[Ll][HhН]|лев\w+|лів\w+") or _take_glued_hand(scanner))
    size = _SIZE.search(scanner.free)
    if size is None:
        raise MissingDatum(Msg("I need the designation, such as `M16-6H/6g`. Send it in reply."))
    scanner.take(*size.span())
    diameter = numbers.parse(size["diameter"])
    row, starts = _pitch(scanner, size, diameter)
    position = size.end()
    nut = bolt = None
    if fit := _FIT.match(scanner.free, position):
        scanner.take(*fit.span())
        position = fit.end()
        nut, bolt = _fields(scanner, fit, only)
    else:
        nut = ThreadField("H", "6", "6") if only is not Part.SHAFT else None
        bolt = ThreadField("g", "6", "6") if only is not Part.HOLE else None
        assumed = "/".join(str(one) for one in (nut, bolt) if one)
        scanner.note(NoteKind.ASSUMPTION, Msg("No fields are given: {fit} is assumed.", fit=assumed))
    if product := _BOLT_LENGTH.match(scanner.free, position):
        scanner.take(*product.span())
        position = product.end()
        reason = Msg(
            "«{text}» gives the fastener's length and strength; the thread does not depend on them.",
            text=product[0].strip(),
        )
        scanner.note(NoteKind.READING, reason)
    tail = _ENGAGEMENT.match(scanner.free, position)
    assert tail
    scanner.take(*tail.span())
    if "R" in tail[0]:
        scanner.note(NoteKind.REMARK, Msg("R asks for a rounded root of the bolt; the limit sizes stay the same."))
    length = numbers.parse(tail["length"]) if tail["length"] else scanner.number(_LENGTH)
    if length == 0:
        raise Refusal(Msg("{name} ({meaning}) must be above zero.", name="l", meaning=_LENGTH.meaning))
    measurement = _read_measurement(scanner, diameter, {Part.HOLE: nut, Part.SHAFT: bolt})
    return ThreadTask(diameter, row, starts, left_hand, nut, bolt, length, tail["group"], measurement)


def _take_glued_hand(scanner: Scanner) -> bool:
    found = re.search(r"(?<=[0-9][a-hA-H])L[HН]", scanner.free)
    if found:
        scanner.take(*found.span())
    return found is not None


def _pitch(scanner: Scanner, size: re.Match[str], diameter: Decimal) -> tuple[Row, int]:
    rows = threads.pitches(diameter)
    typed = size["pitch"] or size["lead"]
    pitch = numbers.parse(typed) if typed else None
    if pitch and diameter > _LARGEST_LISTED and threads.engagement(diameter, pitch):
        rows = [Row(pitch_mm=str(pitch), kind="fine", status="unverified")]
    if not rows:
        raise Refusal(
            Msg("The table of threads has no diameter M{diameter}. Over 200 mm, give the pitch too.", diameter=diameter)
        )
    found = next((row for row in rows if (row.number("pitch_mm") == pitch if typed else row["kind"] == "coarse")), None)
    if found is None:
        standard = [numbers.plain(row.number("pitch_mm")) for row in rows]
        offers = [scanner.replaced(*size.span(), f"M{numbers.plain(diameter)}x{one}") for one in standard[:4]]
        if pitch is None:
            reason = Msg(
                "M{diameter} has no coarse pitch. Its pitches: {list}.", diameter=diameter, list=join(standard, "; ")
            )
        else:
            reason = Msg(
                "M{diameter} has no pitch {pitch}. Its pitches: {list}.",
                diameter=diameter,
                pitch=pitch,
                list=join(standard, "; "),
            )
        raise Refusal(reason, offers)
    starts = numbers.parse(size["lead"]) / found.number("pitch_mm") if size["pitch"] else Decimal(1)
    if starts != int(starts) or not 1 <= starts <= _MOST_STARTS:
        raise Refusal(Msg("The lead must be a whole number of pitches, {limit} at most.", limit=_MOST_STARTS))
    return found, int(starts)


def _fields(scanner: Scanner, fit: re.Match[str], only: Part | None) -> tuple[ThreadField | None, ThreadField | None]:
    typed = [one.replace(" ", "") for one in (fit["first"], fit["second"]) if one]
    if len(typed) == 2 and typed[0].islower() and typed[1].isupper():
        raise Refusal(
            Msg("In a thread's fit the nut (capital letter) stands first and the bolt second."),
            [scanner.replaced(fit.start("first"), fit.end(), f"{typed[1]}/{typed[0]}")],
        )
    by_case = Part.HOLE if typed[0].isupper() else Part.SHAFT
    parts = [Part.HOLE, Part.SHAFT] if len(typed) == 2 else [only or by_case]
    read = {part: _field(text, part) for part, text in zip(parts, typed, strict=True)}
    meant = "/".join(map(str, read.values()))
    if any(re.sub(r"^(\w+)\1$", r"\1", text) != str(field) for text, field in zip(typed, read.values(), strict=True)):
        scanner.read_as("/".join(typed), meant)
    return read.get(Part.HOLE), read.get(Part.SHAFT)


def _field(typed: str, part: Part) -> ThreadField:
    pieces = re.findall(rf"([0-9]+)({LETTER}+)", typed)
    if part is Part.SHAFT and any(letter == "д" for _, letter in pieces):
        raise Refusal(fields.ambiguity(typed))
    letters = {fields.readings(letter + grade, part)[0].letter for grade, letter in pieces}
    tight = letters & {"p", "r", "n", "m", "j", "jk", "jh", "C", "D"} or (part is Part.HOLE and pieces[0][0] in "23")
    if tight or "(" in typed:
        raise Refusal(
            Msg("Interference and transition threads (GOST 4608, GOST 24834) are not covered, only clearance ones.")
        )
    letter = letters.pop()
    if letters or letter not in list(_LETTERS[part]):
        raise Refusal(
            Msg(
                "«{text}» is not a thread field: a nut takes one of E, F, G, H and a bolt one of d, e, f, g, h.",
                text=typed,
            )
        )
    return ThreadField(letter, pieces[0][0], pieces[-1][0])


def _read_measurement(scanner: Scanner, diameter: Decimal, parts: dict[Part, ThreadField | None]) -> Measurement | None:
    errors = [scanner.assignment(parameter) for parameter in (_PITCH_ERROR, _ANGLE_ERROR)]
    sizes: list[tuple[Part, Assignment]] = []
    for part, letter in ((Part.SHAFT, "d2"), (Part.HOLE, "D2")):
        marked = scanner.named(f"{letter}изм", f"{letter}вим", strict_case=True)
        # A plain d2 is the nominal size in homework, and a measurement beside the errors.
        plain = scanner.named(letter, strict_case=True) if any(errors) and not marked else []
        sizes += [(part, scanner.pop(one)) for one in marked + plain]
    if not sizes and not any(errors):
        return None
    meaning = Msg("the measured pitch diameter")
    measured = Parameter(("d2" if parts[Part.SHAFT] else "D2",), MM, meaning)
    if not sizes:
        scanner.require(measured, None)
    part, typed = sizes[0]
    if len(sizes) > 1 or parts[part] is None:
        raise Refusal(Msg("Give one measured diameter: d2 for the bolt or D2 for the nut in the designation."))
    size = scanner.in_unit(typed, measured)
    if abs(size - diameter) > diameter / 3:
        raise Refusal(
            Msg(
                "{size} mm is too far from the nominal {nominal} mm to be its measurement.", size=size, nominal=diameter
            )
        )
    values = []
    for parameter, one in zip((_PITCH_ERROR, _ANGLE_ERROR), errors, strict=True):
        if one is None:
            scanner.require(parameter, None)
        assert one
        unit = MM if parameter is _PITCH_ERROR and 0 < abs(one.value) < 1 else parameter.unit
        # Either sign of an error takes the same allowance.
        value = scanner.in_unit(Assignment(one.name, abs(one.value), one.unit, one.start, one.end), parameter, unit)
        if one.unit is None:
            scanner.read_as(scanner.text[one.start : one.end], join((numbers.plain(value), parameter.unit.label), " "))
        values.append(value)
    return Measurement(part, size, *values)
