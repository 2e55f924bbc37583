"""What a task's reading did not take: of no concern, not needed, or such as could change the answer."""

from dataclasses import dataclass
from functools import cache

from calc.fields.form import Form
from calc.fields.given import Given
from calc.model.units import PERCENT
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Datum, Designation, Item, Multiple, Statement, Term, Tolerance
from calc.reading.vocabulary import OF_NO_COURSE, Concepts, Role, vocabulary
from calc.tasks import KINDS
from calc.tasks.kind import Kind

_ALWAYS_SPARE = frozenset({"temperature", "mass", "batch", "power", "time", "resolution"})
_MOST_EVERYDAY = 999
_NORMAL_CELSIUS = 20


@dataclass(frozen=True)
class Leftovers:
    spare: tuple[Datum, ...]
    """Known quantities that the task does not need."""
    unplaced: tuple[Item, ...]


def sort_out(form: Form, kind: Kind, given: Given) -> Leftovers:
    statement = form.statement
    taken = [one for one in statement.data if one in form.taken]
    said = {_gist(one) for one in taken}
    spare: list[Datum] = []
    unplaced: list[Item] = [*form.doubted, *(one for one in taken if one.naming.negated)]
    for one in statement.data:
        if (
            one in form.taken
            or one in form.doubted
            or (_gist(one) in said and not one.naming.symbol and statement.is_prose)
        ):
            continue
        is_idle = is_spare(one, kind) or _is_everyday(statement, one)
        (spare if is_idle and not _is_minded(one, kind) else unplaced).append(one)
    insisted = frozenset[str]().union(*(other.insists for other in KINDS if other is not kind)) - kind.covers
    unplaced += (one for one in statement.named(*insisted) if one not in form.taken and not one.negated)
    unvalued = (word for one in kind.fields if given.values.get(one) is None for word in one.words)
    unplaced += (
        one
        for one in statement.named(*kind.minds, *unvalued)
        if not (one in form.taken or one.negated or one.asked or one.names_value or form.checking)
    )
    unplaced += _strange_question(statement, any(is_spare(one, kind) for one in spare))
    return Leftovers(tuple(spare), tuple(sorted(dict.fromkeys(unplaced), key=lambda one: one.start)))


def _gist(datum: Datum) -> object:
    """Equal for a value that is only repeated."""
    if isinstance(datum, Tolerance):
        return datum.sides
    return (datum.plain, datum.unit.dimension if datum.unit else "length") if isinstance(datum, Amount) else datum.text


def is_spare(datum: Datum, kind: Kind) -> bool:
    if isinstance(datum, Designation):
        return datum.sort is Sort.MATERIAL
    if isinstance(datum, Multiple):
        return bool(datum.meanings & kind.spare)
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


def _is_minded(datum: Datum, kind: Kind) -> bool:
    """Inches are sizes that are not converted, and the tables' sizes are those at 20 °C."""
    if not isinstance(datum, Amount):
        return False
    dimension = datum.unit.dimension if datum.unit else ""
    minded = kind.minds & {*datum.likeliest, dimension}
    return dimension == "inch" or (bool(minded) and not ("temperature" in minded and datum.value == _NORMAL_CELSIUS))


def _is_everyday(statement: Statement, datum: Datum) -> bool:
    """«Урок 11», «2 заготовки»: a small whole number that a word of no course labels or counts."""
    if (
        not (isinstance(datum, Amount) and statement.is_prose)
        or datum.naming.symbol
        or datum.naming.nouns
        or datum.signed
    ):
        return False
    if datum.value != int(datum.value) or datum.value > _MOST_EVERYDAY or datum.unit not in (None, PERCENT):
        return False
    before, after = (
        [one for one in near if one.place.clause == datum.place.clause]
        for near in (statement.before(datum, 1), statement.after(datum, 1))
    )
    # «На 3 кучи» may sort the parts, and a number beside a field may be its size.
    if any("times" in one.concepts or isinstance(one, Tolerance) for one in (*before, *after)) or any(
        one.concepts & _course() for one in after if one.place.line == datum.place.line
    ):
        return False
    return any(
        _is_unknown(one) for one in (*before, *after) if one.place.line == datum.place.line or one.text.islower()
    )


def _is_unknown(item: Item) -> bool:
    return isinstance(item, Term) and not item.symbol and len(item.text) > 2 and item.concepts <= OF_NO_COURSE


@cache
def _course() -> Concepts:
    words = vocabulary()
    named = words.of_role(Role.QUANTITY) | words.of_role(Role.TERM) | words.of_role(Role.TRAIT)
    return named - {"ring", "enclosing", "both", "rest", "cases", "steel", "together", "stands"}


def _strange_question(statement: Statement, has_spare_data: bool) -> list[Term]:
    """A question with no word of the course may be another course's: «почём вал Ø60h11 длиной 750»."""
    free = [one for one in statement.terms if not one.names_value]
    strange = [one for one in free if not one.concepts and len(one.text) > 3 and not one.symbol]
    if (
        has_spare_data
        and strange
        and not any(one.symbol or one.concepts & _course() - {"measured", "nominal"} for one in free)
    ):
        return [one for one in strange if one.asked] or strange[:2]
    if any(one.asked and (one.symbol or one.concepts & _course()) for one in free):
        return []
    ordered = "ask" in statement.concepts and "chat" not in statement.concepts
    return [one for one in strange if ordered and one.heads_question]
