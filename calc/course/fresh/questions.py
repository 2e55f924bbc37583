"""A task's question, worded so that it can follow other data."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, takewhile

from calc.dialogue.answering import set_task, solve_task
from calc.dialogue.asking import form_of, with_form
from calc.model.errors import Refusal
from calc.model.formula import Quantity
from calc.model.options import Options
from calc.model.solution import NoteKind, Solution
from calc.reading.language import detect_language
from calc.reading.statement import Datum, Item, Term
from calc.routing.questions import ASKING
from calc.routing.reading import Reading

_WORDS = {
    "ru": {"find": "Найти", "type": "тип посадки", "system": "систему посадки"},
    "uk": {"find": "Знайти", "type": "тип посадки", "system": "систему посадки"},
}
_LINKS = frozenset({"for", "on", "of", "in"})


def question_of(text: str, notation: str, options: Options) -> str:
    """After its notation, this asks for the same values as the task's own text. Empty if none is needed or does."""
    form, reading, bare = form_of(text, options), set_task(text, options), solve_task(notation, options)
    if form in ((), form_of(notation, options)):
        return ""
    answers = with_form(bare, form).answers()
    words = _WORDS[detect_language(text) or "ru"]
    names = (one.name.replace("_", "") if isinstance(one, Quantity) else words.get(one.key) for one in answers)
    by_symbols = f"{words['find']} {', '.join(dict.fromkeys(filter(None, names)))}"
    # A sentence that has lost its data may limp, so it comes last.
    for question in filter(None, (_own_words(reading, cut=False), by_symbols, _own_words(reading, cut=True))):
        with suppress(Refusal):
            solution = solve_task(message := asking(notation, question), options)
            if _gist(solution) == _gist(bare) and form_of(message, options) == form:
                return question
    return ""


def asking(notation: str, question: str) -> str:
    return f"{notation.rstrip(',;')}. {question}" if question else notation


def _gist(solution: Solution) -> object:
    return solution.identity, solution.unanswered, [one for one in solution.notes if one.kind is NoteKind.WARNING]


def _own_words(reading: Reading, *, cut: bool) -> str:
    statement = reading.form.statement
    pieces = (" ".join(statement.text[one[0].start : one[-1].end].split()) for one in _requests(reading, cut=cut))
    return ". ".join(one[0].upper() + one[1:] + ")" * (one.count("(") - one.count(")")) for one in pieces)


def _requests(reading: Reading, *, cut: bool) -> Iterator[list[Item]]:
    """Each sentence from its verb of asking on. One that goes on to data is left out, or else `cut` short."""
    asked = {one for question in reading.coverage.answered for one in question.items}
    for _, sentence in groupby(reading.form.statement.items, key=lambda one: one.place.sentence):
        items = list(sentence)
        request = items[next((at for at, one in enumerate(items) if one.concepts & ASKING), len(items)) :]
        words = list(takewhile(lambda one: not isinstance(one, Datum), request))
        while words != request and words and not (cut and _is_asked(words[-1], asked)):
            words.pop()
        if any(_is_asked(one, asked) for one in words):
            yield words


def _is_asked(word: Item, asked: set[Item]) -> bool:
    if not isinstance(word, Term) or word.concepts & _LINKS:
        return False
    return not word.names_value if word.symbol else word in asked
