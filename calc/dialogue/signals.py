"""What the wording of a follow-up shows: whether it goes on from the task in hand, and which words only remark."""

import re
from collections.abc import Iterator, Sequence

from calc.fields.form import Form
from calc.reading import grammar
from calc.reading.grammar import Shape
from calc.reading.reader import read
from calc.reading.statement import Amount, Datum, Item, Statement, Term, Tolerance
from calc.reading.vocabulary import vocabulary
from calc.routing.coverage import is_chatter
from calc.routing.scenery import is_part, is_stranger

_FEWEST_WORDS_OF_A_REMARK = 5
_DIRECTIONS = frozenset({"increasing", "decreasing"})
_OF_A_LIST = frozenset({"link", "last_link", "list_addition", "list_removal", "list_swap", "list_instead"})


def goes_on(statement: Statement) -> bool:
    """It opens with «а» or «и», or supposes or corrects something."""
    opens = any(one.concepts & {"but", "and"} for one in statement.items[:2])
    return opens or not statement.classes.isdisjoint(("suppose", "oops", "mine"))


def points_back(statement: Statement) -> bool:
    """It goes on, or names a place in the task in hand: «второе звено 45h9», «убери 50h11»."""
    counts = any(one.number.ordinal and one.incidental and one.value < 10 for one in statement.all(Amount)[:1])
    is_linked = any(one.likeliest & {"link", "closing"} and one.naming.symbol for one in statement.all(Amount))
    is_placed = (counts or is_linked or statement.concepts & (_OF_A_LIST | _DIRECTIONS)) and not statement.asks
    return goes_on(statement) or bool(is_placed or statement.corrections or _is_same(statement))


def _is_same(statement: Statement) -> bool:
    """«М22, шаг тот же»."""
    return (
        any("same" in one.classes and not one.concepts & {"equals"} for one in statement.terms)
        or "likewise" in statement.concepts
    )


def is_about_task(statement: Statement) -> bool:
    """Rather than chat, it seems to say something of the task in hand."""
    names_course = statement.concepts & vocabulary().of_course
    return bool(names_course or (statement.data and goes_on(statement))) and not is_chatter(statement)


def repeats(statement: Statement, earlier: Statement) -> bool:
    """It says in other words what the earlier follow-up did."""

    def gist(one: Statement) -> set[object]:
        values = (it.number.value if isinstance(it, Amount) else it.text for it in one.data)
        return {*values, *(one.concepts & vocabulary().of_course)}

    return not gist(statement).isdisjoint(gist(earlier))


def replaces_object(statement: Statement, task: str) -> bool:
    """«Теперь втулка 40D9/k6» keeps nothing of the object in hand, so it sets the next task."""
    old, new = ([one for one in own.all(Tolerance) if one.size] for own in (read(task), statement))
    turns = [one for one in statement.terms if "suppose" in one.classes]
    is_next = bool(turns) and all("now" in one.classes for one in turns) and "for" not in statement.concepts
    return is_next and bool(old and new) and not _shares(old, new)


def keeps_size(statement: Statement, task: str) -> bool:
    """It speaks of one of several sizes of the task in hand."""
    sizes = {one.size.number.value for one in read(task).all(Tolerance) if one.size}
    return len(sizes) > 1 and any(one.number.value in sizes for one in statement.all(Amount))


def _shares(old: Sequence[Tolerance], new: Sequence[Tolerance]) -> bool:
    def gist(own: Sequence[Tolerance]) -> set[object]:
        return {one.sides for one in own} | {one.size.value for one in own if one.size}

    return not gist(old).isdisjoint(gist(new))


def asks_something(statement: Statement) -> bool:
    """A few words with no verb ask too: «а зазоры»."""
    return statement.asks or "?" in statement.text or len(statement.items) < _FEWEST_WORDS_OF_A_REMARK


def is_remark(statement: Statement, word: Item) -> bool:
    """Follow-ups give their reasons. An unknown word matters where it is said of a part, or is known as a condition."""
    if not (isinstance(word, Term) and is_stranger(word)) or grammar.scenery(word.text):
        return False
    if any(
        isinstance(one, Amount) and one.number.spelled and one.place == word.place for one in statement.before(word, 1)
    ):
        return False  # It may be more of the number.
    clause = [one for one in statement.items if one.place.clause == word.place.clause]
    if grammar.shape(word.text) in (Shape.ORDER, Shape.PERSONAL) or re.fullmatch("по.+(?:ее|че|ше)", word.text):
        return True
    is_said_of = any(is_part(one) or (isinstance(one, Term) and "if" in one.classes) for one in clause)
    is_governed = any(isinstance(one, Term) and "about" in one.classes for one in clause if one.start < word.start)
    return not is_said_of and not (is_governed and any(isinstance(one, Datum) for one in clause))


def is_idle(statement: Statement, amount: Amount) -> bool:
    """Nothing orders the change, and the number counts something: «буду через 40 минут»."""
    return not goes_on(statement) and (
        amount.naming.before_word or (not any(map(_is_verb, statement.terms)) and not amount.unit)
    )


def _is_verb(word: Item) -> bool:
    return grammar.shape(word.text) in (Shape.ORDER, Shape.PERSONAL) or word.text.endswith(("у", "ь"))


def verbs_of_change(statement: Statement, form: Form) -> Iterator[Item]:
    """Whatever the verb of «момент увеличь до 450», the number says it all."""
    for value in (one for one in statement.all(Amount) if one in form.taken and not one.signed):
        *words, last = statement.before(value, 4) or [value]
        if last.text.lower() == "до":
            yield from (one for one in words if grammar.shape(one.text) is Shape.ORDER or one.concepts & _DIRECTIONS)


def is_article(amount: Amount) -> bool:
    """«Ещё одно»."""
    return amount.value == 1 and not amount.number.ordinal


def counts_things(statement: Statement, amount: Amount) -> bool:
    """«Дали 4 коробки» gives no size."""
    is_governed = any(one.concepts & {"on", "for"} for one in statement.before(amount, 1))
    is_bare = (
        not (is_governed or amount.number.ordinal)
        and amount.number.whole
        and amount.naming.before_word
        and not (amount.meanings or amount.unit)
    )
    following = (
        one for one in statement.after(amount, 1) if isinstance(one, Term) and not (one.concepts or one.classes)
    )
    return is_bare and any(
        grammar.shape(one.text) is Shape.NOUN and "filler" not in grammar.scenery(one.text) for one in following
    )
