"""What a statement asks for, thing by thing, and which of those a kind of task answers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import islice, takewhile

from calc.reading import grammar
from calc.reading.grammar import Shape
from calc.reading.statement import Datum, Item, Statement, Term
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary
from calc.reading.wordforms import fold_word
from calc.routing.scenery import is_attribute, is_personal, is_stranger

ASKING = frozenset({"ask", "show", "question"})
_OF_ANY_TASK = frozenset(
    {"size", "diameter", "deviation", "tolerance", "field", "zone", "type", "designation", "grade", "letter", "limit"}
    | {
        "acceptance",
        "system",
        "given",
        "check",
        "answered",
        "define",
        "cases",
        "rest",
        "interchangeability",
        "one_scheme",
    }
)


@dataclass(frozen=True)
class Question:
    items: tuple[Item, ...]
    subjects: tuple[Term, ...]
    """The words that say what it is: its noun, and the nouns and unknown words that this hangs on."""
    refers_back: bool = False
    """«Его размеры» are those of what was asked before."""

    @property
    def words(self) -> Iterator[Item]:
        """Those that go with it when it is put apart: up to its first datum, less the verb."""
        before_data = takewhile(lambda one: not isinstance(one, Datum), self.items)
        return (one for one in before_data if not one.concepts & ASKING or one.concepts & _nouns())

    def is_among(self, answers: Concepts) -> bool:
        return all(not one.concepts.isdisjoint(answers | _OF_ANY_TASK) for one in self.subjects)


@lru_cache(maxsize=128)
def questions(statement: Statement) -> tuple[Question, ...]:
    """With no verb to ask by, any quantity or task that is named and has no value is asked for."""
    if not any(one.concepts & ASKING for one in statement.terms):
        chat = {one.place.clause for one in statement.terms if is_personal(one)} if statement.is_prose else set()
        return tuple(
            Question((one,), (one,))
            for one in statement.terms
            if is_noun(one) and not (one.names_value or one.negated or _is_placed(statement, one))
            if not (statement.is_prose and _is_foreign(one)) and one.place.clause not in chat
        )
    found = tuple(filter(None, map(question_in, phrases(statement))))
    verb = next(one for one in statement.terms if one.concepts & ASKING)
    inverted = (
        one for one in statement.terms if one.asked and one.start < verb.start and is_noun(one) and not one.negated
    )
    return found or tuple(Question((one,), (one,)) for one in islice(inverted, 1))


def unanswered(asked: Sequence[Question], answers: Concepts) -> list[Question]:
    found: list[Question] = []
    for before, one in zip((None, *asked), asked, strict=False):
        if not one.is_among(answers) or (one.refers_back and before in found):
            found.append(one)
    return found


def phrases(statement: Statement) -> Iterator[list[Item]]:
    """Each runs from a verb, or from a comma or «и» after one, to the next."""
    phrase: list[Item] = []
    asking = -1
    for before, one in zip((None, *statement.items), statement.items, strict=False):
        is_verb = isinstance(one, Term) and bool(one.concepts & ASKING) and not one.negated
        is_edge = before is None or one.place.clause != before.place.clause or "and" in before.concepts
        if is_verb or is_edge:
            yield phrase
            phrase = []
        if is_verb:
            asking = one.place.sentence
        is_listed = isinstance(one, Term) and one.asked and 0 <= asking < one.place.sentence and not phrase
        if (one.place.sentence == asking or is_listed or phrase) and "and" not in one.concepts:
            phrase.append(one)
    yield phrase


def question_in(phrase: Sequence[Item]) -> Question | None:
    """None where it names nothing: it is a drawing, a datum, or a clause about the others."""
    if phrase and "chat" in phrase[0].concepts and not any(isinstance(one, Term) and is_noun(one) for one in phrase):
        return None  # «…, препод любит такое»
    subjects: list[Term] = []
    has_noun = refers_back = False
    for place, one in enumerate(phrase):
        if not isinstance(one, Term) or one.symbol or one.negated or one.classes & {"if", "about", "place", "whether"}:
            break
        if one.names_value and not _is_asked_all_the_same(phrase, place):
            break
        refers_back |= "it" in one.classes and not has_noun
        shape = grammar.shape(one.text) if is_stranger(one) and not _is_misspelt(one) else None
        if shape in (Shape.ORDER, Shape.PERSONAL) or (shape is Shape.VERB and has_noun):
            break
        if shape and not (has_noun and _owns_datum(phrase[place:])):
            subjects.append(one)
            has_noun |= shape is Shape.NOUN
        elif is_noun(one):
            subjects += [one] * (not has_noun or _is_foreign(one))
            has_noun = True
        elif one.concepts & vocabulary().of_role(Role.PART) or (has_noun and not is_attribute(one)):
            break
    return Question(tuple(phrase), tuple(subjects), refers_back) if has_noun else None


def _is_misspelt(word: Term) -> bool:
    """It is a slip in a word that asks for nothing of its own."""
    meant = set(vocabulary().words.resembled(fold_word(word.text)))
    return bool(meant) and bool(meant & (_OF_ANY_TASK | {"clearance", "interference"}) or not meant & _nouns())


def _is_asked_all_the_same(phrase: Sequence[Item], place: int) -> bool:
    """In «найти допуск вала 40h7» the binder may give the noun to the size."""
    return any(one.concepts & ASKING for one in phrase[:place])


def _owns_datum(rest: Sequence[Item]) -> bool:
    """«Размеры крышки насоса Ø80h8»: the unknown words only say whose size it is."""
    following = next((one for one in rest if not (isinstance(one, Term) and is_stranger(one))), None)
    return isinstance(following, Datum) or (isinstance(following, Term) and following.names_value)


def _is_placed(statement: Statement, word: Term) -> bool:
    """«Вал под подшипник», «для контроля калибром»."""
    parts = vocabulary().of_role(Role.PART) if statement.is_prose else NOTHING
    return any(
        isinstance(one, Term)
        and (one.classes & {"about", "place"} or (one.concepts & parts and one.place == word.place))
        for one in statement.before(word, 1)
    )


def is_noun(word: Term) -> bool:
    return not word.symbol and bool(word.concepts & _nouns())


@cache
def _nouns() -> Concepts:
    return NOTHING.union(*map(vocabulary().of_role, (Role.QUANTITY, Role.SUBJECT, Role.FOREIGN_QUESTION)))


def _is_foreign(word: Term) -> bool:
    return word.concepts & vocabulary().of_course <= vocabulary().of_role(Role.FOREIGN_QUESTION)
