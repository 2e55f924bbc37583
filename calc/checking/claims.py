"""A student's answers in a statement: values by their symbols, and words such as «с натягом»."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from calc.forms.worded import DEVIATIONS
from calc.model.solution import Scope
from calc.model.units import Unit
from calc.reading.mentions import Sort
from calc.reading.reader import read
from calc.reading.statement import Amount, Datum, Designation, Item, Reference, Statement, Term, Tolerance
from calc.reading.vocabulary import cell

MAX_ANSWERS = 40
WORDS = {
    "transition_fit": ("type", "transition"),
    "interference_fit": ("type", "interference"),
    "clearance_fit": ("type", "clearance"),
    "hole_basis": ("system", "hole"),
    "shaft_basis": ("system", "shaft"),
    "no_basis": ("system", "neither"),
    "scrap": ("verdict", "scrap"),
    "rework": ("verdict", "rework"),
    "reject": ("verdict", "reject"),
    "good": ("verdict", "good"),
}


@dataclass(frozen=True)
class ValueClaim:
    scope: str
    name: str
    value: Decimal
    unit: Unit | None
    typed: str


@dataclass(frozen=True)
class WordClaim:
    """`key` names a choice: type, system, verdict or fit."""

    scope: str
    key: str
    value: str
    typed: str
    denied: bool = False


@dataclass(frozen=True)
class Claims:
    claims: tuple[ValueClaim | WordClaim, ...]
    unread: tuple[str, ...]
    """Numbers that stood without a symbol."""

    @property
    def has_values(self) -> bool:
        return any(isinstance(one, ValueClaim) for one in self.claims)


def read_claims(text: str, scopes: Sequence[Scope] = ()) -> Claims:
    """A scope's name, such as «корпус», holds for the answers after it."""
    statement = read(text)
    claims: list[ValueClaim | WordClaim] = []
    unread: list[str] = []
    scope, words = "", list[Item]()
    for item in statement.items:
        if isinstance(item, Datum):
            scope, words = _scope_named(words, scopes) or scope, []
            found = list(_data_claims(statement, item, scope))
            claims += found
            unread += [] if found or _is_silent(statement, item) else [item.text]
        elif isinstance(item, Term) and (named := _word_named(statement, item)):
            scope, words = _scope_named(words, scopes) or scope, []
            claims.append(_word_claim(statement, item, scope, *named))
        else:
            words.append(item)
    return Claims(tuple(claims), tuple(unread))


def _data_claims(statement: Statement, datum: Datum, scope: str) -> Iterator[ValueClaim | WordClaim]:
    if isinstance(datum, Amount) and datum.naming.assigned and not datum.echo:
        # «ei - 25» has a minus, and «Nmax - 72» a dash.
        negative = datum.number.sign == "-" and datum.likeliest & DEVIATIONS
        yield ValueClaim(
            scope,
            datum.naming.symbol,
            -datum.number.value if negative else datum.value,
            datum.unit,
            statement.quote(datum),
        )
    elif isinstance(datum, Tolerance) and all(side.letters[-1:].isdigit() for side in datum.sides):
        name = "/".join(side.letters for side in datum.sides)
        yield WordClaim(scope, "fit", name, name, datum.naming.negated)
    elif isinstance(datum, Designation) and datum.sort is Sort.THREAD and re.fullmatch(r"\w[0-9]", datum.text):
        yield WordClaim(scope, "fit", datum.text, datum.text)


def _is_silent(statement: Statement, datum: Datum) -> bool:
    """An unfilled blank of the form, or the size of a fit."""
    sized = any(isinstance(one, Tolerance) and one.size is datum for one in statement.after(datum, 1))
    return isinstance(datum, Amount) and (datum.incidental or sized)


def _word_named(statement: Statement, term: Term) -> tuple[str, str] | None:
    if term.symbol:
        return None
    before, after = statement.before(term, 1), statement.after(term, 1)
    if "reject" in term.concepts and any(one.concepts & {"scrap", "rework"} for one in (*before, *after)):
        return None  # «Исправимый брак» is one answer.
    gap = next((name for name in ("clearance", "interference") if name in term.concepts), None)
    if gap and not term.names_value and any(one.concepts & {"type", "field"} for one in before):
        return "type", gap
    return next((answer for concept, answer in WORDS.items() if concept in term.concepts), None)


def _word_claim(statement: Statement, term: Term, scope: str, key: str, value: str) -> WordClaim:
    typed = statement.text[statement.before(term, 1)[0].start : term.end] if term.negated else term.text
    if term.negated and value == "good":
        return WordClaim(scope, key, "reject", typed)
    return WordClaim(scope, key, value, typed, term.negated)


def _scope_named(words: Sequence[Item], scopes: Sequence[Scope]) -> str | None:
    """The scope that the most of these words name, and of those the last."""
    places: dict[str, int] = {}
    for position, one in enumerate(words):
        own = {f"={one.text}"} if isinstance(one, Term) and one.symbol else set(one.concepts)
        places |= dict.fromkeys(own | ({f"#{one.number}"} if isinstance(one, Reference) else set()), position)
    recipes = ((recipe.split(), scope.key) for scope in scopes for recipe in cell(scope.words))
    found = [
        (len(recipe), max(map(places.__getitem__, recipe)), key)
        for recipe, key in recipes
        if places.keys() >= set(recipe)
    ]
    return max(found)[2] if found else None
