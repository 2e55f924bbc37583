"""Which part a limit gauge is wanted for."""

from collections.abc import Iterable, Sequence
from itertools import takewhile

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.model.limits import Part
from calc.reading.statement import Item, Term, Tolerance
from calc.reading.vocabulary import keyword

_GAUGES = {Part.HOLE: "plug", Part.SHAFT: "snap"}


class Gauged(Field[Part]):
    """By its gauge or by its own name. None where both are wanted, or neither is named."""

    def read(self, form: Form, given: Given) -> Part | None:
        statement = form.statement
        gauges = form.before_answers(statement.named(*_GAUGES.values()))
        # A lone field's part is the size's to read.
        is_fit = sum(len(one.sides) for one in statement.all(Tolerance)) > 1
        parts = form.before_answers(statement.named("hole", "shaft")) if is_fit or not statement.data else []
        for only in (one for one in statement.named("only") if not one.negated):
            singled = [one for one in _governed(form, only) if one in gauges or one in parts]
            if part := _wanted(form, singled):
                form.take(only, *gauges)
                return part
        if is_fit and _asks_for_both(form, [*gauges, *parts]):
            form.take(*gauges)
            return None
        is_asked = not statement.data or (any(one.asked for one in parts) and not given.says("both"))
        return _wanted(form, gauges or [one for one in parts if is_asked or one.negated])

    def write(self, value: Part) -> str:
        return keyword(_GAUGES[value])

    def amended(self, old: Part | None, form: Form, given: Given) -> str | None:
        statement = form.statement
        if statement.data and not (given.says("only") or any(statement.named(*_GAUGES.values()))):
            return None  # «А если вал k6?» changes the fit.
        part = given[self]
        if part and not (old and old is not part and form.word("also")):
            return self.write(part)
        return "" if part or form.word("both", "hole", "shaft", *_GAUGES.values()) else None


def _asks_for_both(form: Form, singled: Sequence[Term]) -> bool:
    """«Калибры для обеих деталей, а также контрольные к скобе»: what another clause names is wanted besides."""
    gauges, both, own = (
        {(one.place.sentence, one.place.clause) for one in words}
        for words in (form.statement.named("calibre"), form.statement.named("both"), singled)
    )
    return bool(gauges & both - own) and not any(one.negated for one in singled)


def _governed(form: Form, word: Term) -> Iterable[Item]:
    following = form.statement.after(word, len(form.statement.items))
    return takewhile(lambda one: isinstance(one, Term) and one.place.clause == word.place.clause, following)


def _wanted(form: Form, words: Iterable[Item]) -> Part | None:
    """Takes the words if they leave one part: it alone is named, or the other one is declined."""
    named = {
        one: part
        for one in words
        for part, gauge in _GAUGES.items()
        if isinstance(one, Term) and one.concepts & {gauge, part.value}
    }
    declined = {part for one, part in named.items() if one.negated}
    left = set(named.values()) - declined or set(Part) - declined
    if len(left) != 1:
        return None
    form.take(*named)
    return left.pop()


def asks_by_symbol(form: Form) -> bool:
    """«Найти ПРmax»."""
    return any(one.symbol and "gauge" in one.concepts for one in form.statement.terms)
