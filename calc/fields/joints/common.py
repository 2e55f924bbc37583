"""What the designations of threads, keys and splines read alike."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias, TypeVar

from calc.fields.field import Field
from calc.fields.form import Form, Rivals
from calc.fields.given import Given
from calc.fields.slots import AnySlot, Slot, Switch
from calc.model import numbers
from calc.model.errors import Refusal, Unsolved
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import DEGREE
from calc.reading.mentions import Sort
from calc.reading.notation import fields
from calc.reading.notation.patterns import LETTER, NUMBER, TIMES
from calc.reading.statement import Amount, Datum, Designation, Item, Tolerance
from calc.reading.vocabulary import question_name

T = TypeVar("T")
Fit: TypeAlias = dict[Part, str]
"""The name of the field of each part that has one."""

ANGLES = frozenset({"angle", "angle_error"})
"""A kind both spares and minds them: they are no student's answers, but stop the answer unless they are taken."""
_SIZES = re.compile(rf"({NUMBER})(?:h9)?{TIMES}({NUMBER})(?:h(?:9|11))?(?:{TIMES}({NUMBER})(?:h1[24])?)?")
_BROKEN_FIELD = re.compile(r"/ ?(?:[0-9]{1,3}(?![0-9)])|[A-Za-z]{1,2}(?=[xх*]|\W|$))|[A-Za-z]{1,2}/")


@dataclass(frozen=True, eq=False)
class Composite(Field[T]):
    """A designation whose pieces words may give too. It is never None: what it lacks is asked for."""

    asked_by: tuple[AnySlot, ...]

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return self.asked_by

    def over(self, old: T | None, form: Form, given: Given) -> T:
        """What the message says, with the other pieces from `old`."""
        raise NotImplementedError

    def read(self, form: Form, given: Given) -> T:
        take_own_sizes(form)
        return self.over(None, form, given)

    def amended(self, old: T | None, form: Form, given: Given) -> str | None:
        new = self.over(old, form, given)
        return None if new == old else self.write(new)


class OneOf(Switch[T]):
    """A message that names both options makes no choice."""

    def read(self, form: Form, given: Given) -> T | None:
        with suppress(Rivals):
            return form.choice(self, form.before_answers(form.statement.terms))
        return None


@dataclass(frozen=True, eq=False)
class ProfileAngle(Field[None]):
    """It may be restated. Any other but a chamfer's makes another profile, and stays untaken."""

    degrees: tuple[int, ...]

    def read(self, form: Form, given: Given) -> None:
        own = [
            one
            for one in form.statement.all(Amount)
            if (one.unit.dimension == DEGREE.dimension if one.unit else "angle" in one.likeliest)
            if (one.unit or DEGREE).convert(one.value, DEGREE) in self.degrees or "chamfer" in one.naming.context
        ]
        pass_over(form, own)


def take_own_sizes(form: Form) -> None:
    """«Исполнительные размеры» are a gauge's only where a gauge is named."""
    form.take(*(one for one in form.statement.named("gauge") if "calibre" not in one.concepts))


def refuse_gauges(given: Given, question: str, *own_words: str) -> None:
    """With one of the joint's own words, the vocabulary refuses them."""
    if given.says("calibre", "plug", "thread_gauge") and not (given.says("calibre") and given.says(*own_words)):
        raise Unsolved(question_name(question), [given.notation()])


def pass_over(form: Form, data: Iterable[Datum]) -> None:
    """For data that could have changed the answer, and turn out not to."""
    if idle := [one for one in data if one not in form.taken and not form.checking]:
        form.take(*idle)
        quotes = ", ".join(dict.fromkeys(f"«{form.statement.quote(one)}»" for one in idle))
        form.note(NoteKind.IGNORED, Msg("Not needed for this task: {list}.", list=quotes))


def take_restated(form: Form, slot: Slot, value: Decimal | None) -> None:
    form.take(*(one for one in form.filled[slot] if one.plain == value and not form.checking))


def given_twice(name: str) -> Msg:
    return Msg("{name} is given twice with different values.", name=name)


def products(form: Form) -> dict[Designation, tuple[Decimal, ...]]:
    """Two or three sizes joined by ×. A key's may have their own fields."""
    found = ((one, _SIZES.fullmatch(one.text)) for one in form.statement.designations(Sort.PRODUCT))
    return {one: tuple(map(numbers.parse, filter(None, sizes.groups()))) for one, sizes in found if sizes}


def lettered(form: Form) -> list[Tolerance]:
    """The fields and fits that stand apart from a designation."""
    free = form.before_answers(form.free(Tolerance))
    return [one for one in free if all(side.letters and not side.deviations for side in one.sides)]


def require_whole(form: Form, items: Iterable[Item]) -> None:
    """The rest of `F8/7` or `F8/f` must not be solved as one part alone."""
    for one in items:
        if broken := _BROKEN_FIELD.match(form.statement.text, one.end):
            reason = Msg(
                "In «{text}» a field has lost its letter or its number. Write both.", text=one.text + broken[0]
            )
            raise Refusal(reason)


def names(fit: str | None) -> list[str]:
    return "".join(fit.split()).split("/") if fit else []


def by_part(typed: Sequence[str], only: Part | None = None) -> list[tuple[Part, str]]:
    """Two go by their order, and one by its case unless its part is named."""
    if len(typed) > 2:
        raise Refusal(Msg("I see more than two fields. Write one task a line."))
    if len(typed) == 2:
        return list(zip(Part, typed, strict=True))
    # A phone's small Cyrillic н is typed for the H that it looks like.
    return [(only or (Part.HOLE if any(map(str.isupper, one)) or "н" in one else Part.SHAFT), one) for one in typed]


def spelled(typed: str, part: Part) -> str:
    """A field such as `H7`, in Latin letters of its part's case."""
    if fields.is_doubtful(typed, part):
        raise Refusal(fields.ambiguity(typed))
    return str(fields.readings(typed, part)[0])


def spelled_grade_first(form: Form, typed: Fit, doubtful: str) -> Fit:
    """Fields such as `5H6H`. The `doubtful` letters have two readings for a shaft."""
    if not set(doubtful).isdisjoint(typed.get(Part.SHAFT, "")):
        raise Refusal(fields.ambiguity(typed[Part.SHAFT]))

    def latin(part: Part) -> str:
        pieces = rf"([0-9]+)({LETTER}+)"
        return re.sub(pieces, lambda one: one[1] + fields.readings(one[2] + one[1], part)[0].letter, typed[part])

    fit = {part: latin(part) for part in typed}
    if fit != typed:
        form.read_as(write_fit(typed), write_fit(fit))
    return fit


def write_fit(fit: Fit) -> str:
    return "/".join(fit[part] for part in Part if part in fit)
