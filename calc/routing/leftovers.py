"""What a task's reading did not take: of no concern, not needed, or such as could change the answer."""

from dataclasses import dataclass

from calc.forms.form import Form
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Datum, Designation, Item, Term, Tolerance
from calc.reading.vocabulary import Role, vocabulary
from calc.tasks import KINDS
from calc.tasks.kind import Kind

_ALWAYS_SPARE = frozenset({"temperature", "mass", "batch", "power", "time", "resolution"})
_OF_NO_COURSE = frozenset({"everyday", "chat", "polite", "tally"})


@dataclass(frozen=True)
class Leftovers:
    spare: tuple[Datum, ...]
    """Known quantities that the task does not need."""
    unplaced: tuple[Item, ...]


def sort_out(form: Form, kind: Kind) -> Leftovers:
    statement = form.statement
    taken = [one for one in statement.data if one in form.taken]
    said = {_gist(one) for one in taken}
    spare: list[Datum] = []
    unplaced: list[Item] = [*form.doubted, *(one for one in taken if one.naming.negated)]
    for one in statement.data:
        if one in form.taken or (_gist(one) in said and not one.naming.symbol and statement.is_prose):
            continue
        (spare if is_spare(one, kind) else unplaced).append(one)
    insisted = frozenset[str]().union(*(other.insists for other in KINDS if other is not kind)) - kind.covers
    unplaced += (one for one in statement.named(*insisted) if one not in form.taken and not one.negated)
    unplaced += _strange_question(form)
    return Leftovers(tuple(spare), tuple(sorted(dict.fromkeys(unplaced), key=lambda one: one.start)))


def _gist(datum: Datum) -> object:
    """Equal for a value that is only repeated."""
    if isinstance(datum, Tolerance):
        return datum.sides
    return (
        (abs(datum.value), datum.unit.dimension if datum.unit else "length")
        if isinstance(datum, Amount)
        else datum.text
    )


def is_spare(datum: Datum, kind: Kind) -> bool:
    if isinstance(datum, Designation):
        return datum.sort is Sort.MATERIAL
    if not isinstance(datum, Amount):
        return False
    if datum.unit and not datum.unit.label:
        return True
    if datum.naming.symbol == "n" and not (datum.unit or datum.naming.nouns) and datum.value < 50:
        return False  # A count of something, rather than a speed.
    # «t=5» could be anything, and «t=20°C» only a temperature.
    return bool(
        datum.likeliest & kind.spare or (datum.likeliest & _ALWAYS_SPARE and (datum.naming.nouns or datum.unit))
    )


def _strange_question(form: Form) -> list[Term]:
    """A question in which no word is the course's may well be another course's."""
    words = vocabulary()
    plain = _OF_NO_COURSE | words.of_role(Role.LINK) | words.of_role(Role.ASK) | words.of_role(Role.REFERENCE)
    asked = [one for one in form.statement.terms if one.asked]
    known = words.of_role(Role.QUANTITY) | words.of_role(Role.TERM) | words.of_role(Role.TRAIT)
    if any(one.symbol or one.concepts & known - {"ring", "enclosing", "both", "rest"} for one in asked):
        return []
    ordered = "ask" in form.statement.concepts and "chat" not in form.statement.concepts
    return [
        one
        for one in asked
        if ordered and one.heads_question and not one.concepts and len(one.text) > 3 and not one.concepts & plain
    ]
