"""A drawing's note on general tolerances: `ГОСТ 30893.2-mK`, `H14, h14, ±IT14/2`, `+t2, -t2, ±t2/2`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import AnySlot, Need, Option, Switch, keyword, notation
from calc.model.errors import Refusal
from calc.model.limits import Part
from calc.model.text import Msg, join
from calc.reading.statement import Amount, Designation, Tolerance

CLASS_NAMES = {
    "f": Msg("fine class f"),
    "m": Msg("medium class m"),
    "c": Msg("coarse class c"),
    "v": Msg("very coarse class v"),
}
CLASS_NUMBERS = {name: number for number, name in enumerate("fmcv", 1)}
"""As in «±t2/2»."""
_PRECISION = Switch(
    "precision",
    Msg("the class"),
    tuple(Option(name, f"class_{name}", CLASS_NAMES[name]) for name in "mfcv"),
    Need.OFFERED,
)
_LATIN = str.maketrans("мтсНК", "mmcHK")
# The «с» of «по ГОСТ 30893.1 с классом f» is no class.
_CLASSES = re.compile(
    r"(?:(?:30893|2768)(?:[.-][12])?(?:\s?[-:]\s?[0-9]{2,4})?\s?-?|(?i:клас\w{0,3})(?:\s(?i:точн\w{1,5}))?\s?[-:=]?)\s?"
    r"(?P<classes>(?P<size>[fmcvм]|(?:(?<![0-9]\s)|(?!с\s[а-яі]{4}))с|(?<=-)т)?\s?(?P<form>[HKLНК])?)(?<=\w)(?![\w=])"
)
_TERM = re.compile(
    r"(?<![^\W\d])(?:(?P<letter>[HНh])(?P<own>1[0-8])"
    r"|(?P<sign>[+±-]\s?)?\(?(?:[IІ][TТ]\s?(?P<grade>1[0-8])|[tт]_?\s?(?P<number>[1-4])))"
    r"(?![0-9]|[.,][0-9]|\s?=)\)?(?P<half>\s?/\s?2)?"
)
_EITHER_WAY = re.compile("(?i)плюс[ /-]{1,3}м[иі]нус")
_PARTS = {"H": Part.HOLE, "Н": Part.HOLE, "+": Part.HOLE, "h": Part.SHAFT, "-": Part.SHAFT}
_IN_WORDS = {Part.HOLE: ("plus", "upward"), Part.SHAFT: ("minus", "downward")}


class Note(NamedTuple):
    precision: str | None = None
    grade: str | None = None
    form_class: str | None = None
    served: frozenset[Part | None] = frozenset()
    """The sizes that it has a rule for. None is any that is neither a hole nor a shaft."""

    @property
    def one_sided(self) -> bool:
        return bool(self.served - {None})


class _Term(NamedTuple):
    """One of a note's three."""

    span: tuple[int, int]
    note: Note
    is_telling: bool
    """It is written so in no other task."""


class GeneralNote(Field[Note]):
    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (_PRECISION,)

    def read(self, form: Form, given: Given) -> Note:
        cited = [one for one in form.statement.find(_CLASSES) if one["classes"].strip()]
        for span in (*(one.span() for one in cited), *(one.span for one in _terms(form))):
            form.take_text(*span)
        terms = [one.note for one in _terms(form)]
        named = [one for one in form.free(Amount) if "grade" in one.likeliest]
        form.take(*named)
        grade = _only((*(one.grade for one in terms), *(str(int(one.value)) for one in named)))
        precision = _only((*(one["size"] for one in cited), *(one.precision for one in terms), form.choice(_PRECISION)))
        # Only «H14, h14, ±t2/2» has both.
        if grade and precision and {one.served for one in terms if one.precision} != {frozenset({None})}:
            _only((f"IT{grade}", precision))
        form_class = _only(one["form"] for one in cited)
        if precision or grade or form_class:
            form.word("class", "grade")
        return Note(precision, grade, form_class, _served(form, terms, graded=bool(named)))

    def write(self, value: Note) -> str:
        precision, grade, form_class, _ = value
        if value.one_sided and not precision:
            terms = f"IT{grade}" if grade else keyword("one_sided")
        else:
            sides = (*Part, None) if value.one_sided else (None,) if grade else ()
            terms = ", ".join(write_term(one, grade, precision) for one in sides)
        classes = ("" if terms else precision or "") + (form_class or "")
        return notation(f"ГОСТ 30893.{2 if form_class else 1}{'-' * bool(classes)}{classes}", terms)

    def count(self, form: Form) -> int:
        """One, if it has a note's terms, or asks about a class. A key's slots have the depths «d -t1» and «d +t2»."""
        concepts = form.statement.concepts
        if _PRECISION.count(form) and concepts & {"deviation", "tolerance"} and not form.statement.all(Designation):
            return 1
        return "key" not in concepts and any(one.is_telling for one in _terms(form))

    def amended(self, old: Note | None, form: Form, given: Given) -> str | None:
        """A class and a grade take each other's place. A note by grades is by sides without saying so."""
        old, new = old or Note(), given.required(self)
        if new == Note():
            return None
        fineness = new if new.precision or new.grade else old
        served = new.served or (frozenset() if new.precision and old.grade else old.served)
        return self.write(fineness._replace(form_class=new.form_class or old.form_class, served=served))


def write_term(side: Part | None, grade: str | None, precision: str | None) -> str:
    if grade and side:
        return f"{'H' if side is Part.HOLE else 'h'}{grade}"
    tolerance = f"IT{grade}" if grade and not precision else f"t{CLASS_NUMBERS[precision or 'm']}"
    return f"{'+' if side is Part.HOLE else '−'}{tolerance}" if side else f"±{tolerance}/2"


def has_own_field(form: Form) -> bool:
    """Such a size has no general tolerance."""
    noted = [item for one in _terms(form) for item in form.statement.touching(*one.span)]
    return any(one.size and noted.count(one) < len(one.sides) for one in form.statement.all(Tolerance))


def cites_standard(form: Form) -> bool:
    return bool(form.statement.references("general"))


def _only(said: Iterable[str | None]) -> str | None:
    found = {one.translate(_LATIN) for one in said if one}
    if len(found) > 1:
        raise Refusal(Msg("These contradict each other: {list}. Keep one.", list=join(sorted(found))))
    return next(iter(found), None)


def _terms(form: Form) -> list[_Term]:
    """By the text, as the reader may take a t2 for the symbol of the number after it."""
    return [_term(one) for span in form.statement.spans for one in _TERM.finditer(form.statement.text, *span)]


def _served(form: Form, terms: list[Note], *, graded: bool) -> frozenset[Part | None]:
    """It may be said in words: «в минус», «односторонние»."""
    parts = frozenset[Part | None]().union(*(one.served for one in terms))
    if parts and len(parts) <= len(terms):
        return parts
    if form.statement.find(_EITHER_WAY) or form.word("symmetric"):
        form.word("plus", "minus")
        return frozenset({None})
    worded = frozenset(part for part, words in _IN_WORDS.items() if form.word(*words))
    return worded or frozenset(Part if form.word("one_sided") or parts or graded else ())


def _term(found: re.Match[str]) -> _Term:
    sign = found["sign"] or ""
    # In «размер 25 - IT14» and «ГОСТ 30893.1-IT14» the minus is a dash.
    is_glued = found.string[: found.start()][-1:].isdigit()
    is_dash = sign.startswith("-") and bool(found["grade"]) and (is_glued or len(sign) > 1)
    side = found["letter"] or ("" if is_dash else sign.strip())
    is_even = side == "±" or bool(found["half"])
    parts: list[Part | None] = [None] if is_even else [_PARTS[side]] if side else [*Part, None]
    precision = list(CLASS_NUMBERS)[int(found["number"]) - 1] if found["number"] else None
    note = Note(precision, found["own"] or found["grade"], served=frozenset(parts))
    return _Term(found.span(), note, bool(found["half"]) or (len(sign) == 1 and not (sign == "-" and is_glued)))
