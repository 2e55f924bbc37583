"""How a follow-up changes a list of values."""

from collections.abc import Sequence
from typing import TypeVar

from calc.fields.form import Form
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.reading.numerals import read_numeral
from calc.reading.statement import Amount, Reference
from calc.reading.wordforms import fold_word

T = TypeVar("T")


def edited(form: Form, old: Sequence[T], named: Sequence[T]) -> tuple[T, ...] | None:
    """«Добавь 20,7», «убери 20,4», «замени 20,4 на 20,3», «третий 20,3», «убери второй». None if it says none such."""
    ordinals = [one for one in form.free(Amount) if one.number.ordinal and 0 < one.value <= len(old)]
    places = [int(one.value) - 1 for one in ordinals] + [len(old) - 1] * bool(form.word("last_link"))
    spoken = (read_numeral([fold_word(word)]) for one in form.statement.all(Reference) for word in one.text.split())
    places += (
        int(one.value) - 1 for one in spoken if one and one.form == "ordinal" and 0 < one.value <= len(old)
    )  # «Третий замер»
    following = [one for one in form.free(Amount) if one.number.ordinal and one.value == len(old) + 1]
    if named and following and not form.statement.concepts & {"list_addition", "also"}:
        form.take(*following)  # «А второй вышел 34,962» asks about that one.
        return tuple(named) if len(old) == 1 else (*old, *named)
    if not (named or places):
        return None
    if form.word("list_removal", "without"):
        places, named = [*places, *(_place(old, one) for one in named)], ()
    elif form.word("list_swap", "list_instead") and len(named) == 2:
        # «20,3 вместо 20,4» names the new one first.
        is_reversed = any(one.start > form.statement.data[0].start for one in form.statement.named("list_instead"))
        was, now = named[::-1] if is_reversed else named
        places, named = [_place(old, was)], [now]
    elif not places:
        return (*old, *named) if form.word("list_addition", "also") else None
    elif len(places) != len(named):
        return None
    form.take(*ordinals)
    new = dict(zip(places, named, strict=False))
    return tuple(new.get(place, one) for place, one in enumerate(old) if place in new or place not in places)


def _place(old: Sequence[T], value: T) -> int:
    if value not in old:
        raise Refusal(Msg("The list has no such value. Send the whole list."))
    return old.index(value)
