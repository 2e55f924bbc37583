"""Fields for the tasks with two fits: one and its like in the other system, or two to compare."""

from collections.abc import Sequence
from typing import TypeAlias

from calc.fields.draw import Draw, Unlike
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.size import Sized
from calc.fields.slots import AnySlot, Phrase, Switch
from calc.fields.zone_changes import named_place, rewrite
from calc.fields.zones import SIZE, Zones, read_zones, write_zones
from calc.model.limits import Part
from calc.model.text import Msg
from calc.reading.statement import Amount, Datum, Item, Tolerance

Fits: TypeAlias = tuple[Zones, ...]

_FIRST = Phrase("first", Msg("the first fit"), Msg("The first fit, such as H7/g6?"), usual=("H7/g6", "H7/k6", "H7/s6"))
_SECOND = Phrase(
    "fields",
    Msg("the second fit"),
    Msg("I need the second fit, such as H8/f7. Send it in reply."),
    usual=("H8/f7", "H7/n6", "H7/p6"),
)


class FirstFit(Sized):
    """In homework, the second fit is the answer."""

    def read(self, form: Form, given: Given) -> Zones:
        answers = [one for one in form.statement.all(Tolerance) if len(one.sides) > 1][1:2] if form.checking else []
        with form.part(one for one in form.statement.items if not answers or one.start < answers[0].start) as task:
            task.checking = form.checking
            return super().read(task, given)


class Target(Switch[Part]):
    def read(self, form: Form, given: Given) -> Part | None:
        """Without «в систему…», the one system that is named. It may be the fit's own."""
        named = [part for part in Part if form.word(f"{part}_basis")]
        return form.choice(self) or (named[0] if len(named) == 1 else None)

    def count(self, form: Form) -> int:
        """A denied system names the other one."""
        return len([*form.statement.named(*(one.concept for one in self.options))])


class TwoFits(Field[Fits]):
    """Each with its own size, or with one for both."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return SIZE, _FIRST, _SECOND

    def read(self, form: Form, given: Given) -> Fits:
        if self.count(form) != 2:
            raise _SECOND.missing()
        found = []
        for items in _with_sizes(form):
            with form.part(items) as own:
                found.append(read_zones(own))
        return tuple(found)

    def write(self, value: Fits) -> str:
        return "; ".join(write_zones(one.zones) for one in value)

    def count(self, form: Form) -> int:
        return len(_fits(form))

    def amended(self, old: Fits | None, form: Form, given: Given) -> str | None:
        """Unless it says which fit, a size is both fits', and a field the second's."""
        if old is None:
            return super().amended(old, form, given)
        place = named_place(form, 2)
        if place is None and form.statement.all(Tolerance):
            place = 1
        rest = [one for one in form.statement.items if one not in form.taken]
        shares = _with_sizes(form) if self.count(form) == 2 else [rest * (place in (None, at)) for at in (0, 1)]
        texts = []
        for was, items in zip(old, shares, strict=True):
            with form.part(items) as own:
                texts.append(rewrite(was.zones, own))
        kept = (text or write_zones(was.zones) for text, was in zip(texts, old, strict=True))
        return "; ".join(kept) if any(texts) else None

    def varied(self, value: Fits, draw: Draw) -> Fits:
        first, second = (one.varied(draw) for one in value)
        if first == second:
            raise Unlike
        return first, second


def _fits(form: Form) -> list[Tolerance]:
    """Each once, though the text or the answers may name it again."""
    found: dict[object, Tolerance] = {}
    for one in form.before_answers(form.statement.all(Tolerance)):
        if len(one.sides) > 1 and (one.size or all(one.sides != other.sides for other in found.values())):
            found.setdefault((one.sides, one.size and one.size.value), one)
    return list(found.values())


def _with_sizes(form: Form) -> list[Sequence[Item]]:
    amounts = form.before_answers(form.statement.all(Amount))
    return [(one, one.size) if one.size else (one, *amounts) for one in _fits(form)]


def asks_of_each(form: Form) -> bool:
    """«Для обеих найти зазоры» sets a task for each."""
    statement = form.statement
    return any(
        "both" in one.concepts and not any(isinstance(it, Datum) for it in statement.after(one, 2))
        for word in statement.named("for")
        for one in statement.after(word, 1)
    )
