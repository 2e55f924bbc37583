"""The fields of a thread: `5H6H/6g`."""

import re
from collections.abc import Callable
from typing import TypeVar

from calc.fields.form import Form, Rivals
from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.reading.mentions import Sort
from calc.reading.notation import fields
from calc.reading.notation.patterns import LETTER
from calc.reading.statement import Amount, Designation, Tolerance
from calc.tasks.joints.thread.metric import ThreadField

F = TypeVar("F")

_LETTERS = {Part.HOLE: "EFGH", Part.SHAFT: "defgh"}
_NOT_CLEARANCE = Msg(
    "Interference and transition threads (GOST 4608, GOST 24834) are not covered, only clearance ones."
)
_OWNERS = {Part.HOLE: "nut", Part.SHAFT: "bolt"}


def read_fields(
    form: Form,
    designation: Designation | None,
    typed: tuple[str, ...],
    parse: Callable[[str, Part], F],
    usual: str,
    only: Part | None = None,
) -> tuple[F | None, F | None]:
    """The nut's and the bolt's. `typed` are the designation's own; others may stand apart from it.

    With none, the `usual` fit is assumed, or its field of the `only` part.
    """
    named = [part for part, owner in _OWNERS.items() if form.word(owner)]
    owner = named[0] if len(named) == 1 else None
    if len(typed) == 2 and typed[0].islower() and typed[1].isupper() and designation:
        raise Refusal(
            Msg("In a thread's fit the nut (capital letter) stands first and the bolt second."),
            [
                form.corrected(
                    [designation], re.sub(rf"{typed[0]}\s?/\s?{typed[1]}", "/".join(typed[::-1]), designation.text)
                )
            ],
        )
    apart = form.before_answers(form.statement.designations(Sort.THREAD_FIELD))
    form.take(*apart)
    written = [*_by_part(typed, None if apart or form.statement.is_prose else owner)]
    written += (pair for one in apart for pair in _by_part(tuple("".join(one.text.split()).split("/")), _owner(one)))
    written += () if written else _in_words(form)
    if not written:
        if form.statement.concepts & {"interference", "transition_fit"}:
            raise Refusal(_NOT_CLEARANCE)
        return _assumed(form, parse, usual, only or owner)
    read = {}
    for part in Part:
        names = list(dict.fromkeys(name for whose, name in written if whose is part))
        # «По среднему диаметру 5H, по внутреннему 6H»
        of_diameters = len(names) == len(apart) == 2 and all(
            "diameter" in one.naming.context or one.naming.tags & {"inner", "outer", "mean"} for one in apart
        )
        if len(names) > 1 and not (of_diameters and "mean" in apart[0].naming.context):
            raise Rivals(Msg("I see several threads. Write one task a line."), ([one] for one in apart))
        if names:
            read[part] = "".join(names), parse("".join(names), part)
    if any(re.sub(r"^(\w+)\1$", r"\1", text) != str(field) for text, field in read.values()):
        form.read_as("/".join(text for text, _ in read.values()), "/".join(str(field) for _, field in read.values()))
    nut, bolt = (read[part][1] if part in read else None for part in Part)
    return nut, bolt


def _owner(field: Designation) -> Part | None:
    """A spoken letter has no case, so its part is the one that was named."""
    named = [part for part, owner in _OWNERS.items() if owner in field.naming.owner]
    return named[0] if len(named) == 1 and field.end - field.start > len(field.text) else None


def _in_words(form: Form) -> list[tuple[Part, str]]:
    """«Шестая степень точности, основное отклонение H»."""
    grades = [one for one in form.free(Amount) if "grade" in one.likeliest]
    letters = [one for one in form.free(Tolerance) if len(one.sides) == 1 and one.sides[0].letters.isalpha()]
    if not letters or len(grades) not in (1, len(letters)):
        return []
    form.take(*grades, *letters)
    names = (
        f"{int(grade.magnitude)}{one.sides[0].letters}"
        for grade, one in zip(grades * len(letters), letters, strict=False)
    )
    return [pair for name in names for pair in _by_part((name,), None)]


def _by_part(typed: tuple[str, ...], only: Part | None) -> list[tuple[Part, str]]:
    if len(typed) == 2:
        return list(zip(Part, typed, strict=True))
    return [(only or (Part.HOLE if one.isupper() else Part.SHAFT), one) for one in typed]


def _assumed(form: Form, parse: Callable[[str, Part], F], usual: str, only: Part | None) -> tuple[F | None, F | None]:
    nut, bolt = (
        parse(name, part) if only in (None, part) else None for part, name in zip(Part, usual.split("/"), strict=True)
    )
    if "mean" not in form.statement.concepts:
        form.doubt("class")  # These are the fields of the medium class.
    assumed = "/".join(str(one) for one in (nut, bolt) if one)
    form.note(NoteKind.ASSUMPTION, Msg("No fields are given: {fit} is assumed.", fit=assumed))
    form.defaults["fields"] = f"-{assumed}"
    return nut, bolt


def metric_field(typed: str, part: Part) -> ThreadField:
    pieces = re.findall(rf"([0-9]+)({LETTER}+)", typed)
    if part is Part.SHAFT and any(letter == "д" for _, letter in pieces):
        raise Refusal(fields.ambiguity(typed))
    letters = {fields.readings(letter + grade, part)[0].letter for grade, letter in pieces}
    tight = letters & {"p", "r", "n", "m", "j", "jk", "jh", "C", "D"} or (part is Part.HOLE and pieces[0][0] in "23")
    if tight or "(" in typed:
        raise Refusal(_NOT_CLEARANCE)
    letter = letters.pop()
    if letters or letter not in list(_LETTERS[part]):
        raise Refusal(
            Msg(
                "«{text}» is not a thread field: a nut takes one of E, F, G, H and a bolt one of d, e, f, g, h.",
                text=typed,
            )
        )
    return ThreadField(letter, pieces[0][0], pieces[-1][0])
