"""The things that a statement asks for, each with all the words that are said of it."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby, pairwise, takewhile

from calc.reading import grammar
from calc.reading.grammar import Shape
from calc.reading.reader import read
from calc.reading.statement import Datum, Designation, Item, Statement, Term, Tolerance
from calc.reading.vocabulary import NOTHING, Concepts, Role, answer_vocabulary
from calc.reading.wordforms import fold_word
from calc.routing.questions import ASKING, phrases, question_in
from calc.routing.reading import Reading

PARTS: Concepts = frozenset({"hole", "shaft", "hub", "housing", "bolt", "nut"})
OWNERS: Concepts = PARTS | {"field", "joint", "both"}
ELEMENTS: Concepts = frozenset({"key", "slot", "space", "tooth", "plug", "snap", "ring"})
SIDES: Concepts = frozenset({"max", "min", "upper", "lower", "mean", "limit", "nominal"})
GAPS: Concepts = frozenset({"clearance", "interference"})
SHARES: Concepts = frozenset({"rework", "scrap", "good"})
TRAITS: Concepts = SIDES | SHARES | {"outer", "inner", "executive", "go", "no_go", "worn", "master", "virtual"}
_NOUNS = frozenset(
    {"type", "system", "probability", "factor", "film", "count", "middle", "compensating", "acceptance_limit"}
    | {"half_width", "overshoot", "eccentricity"}
)
_SHARED_NOUNS = ELEMENTS | {"size", "diameter", "gauge", "acceptance", "thread"}
_DRAWINGS = frozenset({"scheme", "sketches", "word", "working"})
_PREPOSITIONS = frozenset({"about", "place"})
_DRAWS = re.compile("стро|черт|образ|рису|буду|кресл|малю")
_VALUE = re.compile("значен|величин")
_PLURAL = re.compile("(?:[иы]|ов|ів)$")


@dataclass(frozen=True)
class Want:
    items: tuple[Item, ...]
    noun: Concepts
    """What it is: a size, a tolerance. Empty where only symbols or unknown words say so."""
    words: Concepts
    symbols: tuple[str, ...]
    denied: bool
    plural: bool
    continues: bool
    """It goes on with a list, having no verb of its own."""
    is_open: bool
    """It ends in an adjective, whose noun is still to come."""
    is_drawing: bool
    is_something: bool
    """Known or not, its words name a thing to find."""


def is_loose(statement: Statement) -> bool:
    """It has no verb to ask by, among words or labels that may ask for more than is understood."""
    return not any(phrases(statement)) and bool(statement.unknown_words or "record" in statement.concepts)


def wants_of(reading: Reading) -> list[Want]:
    opening = read(reading.kind.opening).concepts if reading.form.statement.terms else NOTHING
    return wants(reading.form.statement, reading.form.taken, opening.union(reading.kind.cues))


def wants(statement: Statement, taken: Container[Item], cues: Concepts = NOTHING) -> list[Want]:
    """In the text's order. With no verb to ask by, all that is named but the data and the `cues` to the kind."""
    in_phrase = {one for phrase in phrases(statement) for one in phrase}
    pairs = (pair for pair in pairwise(statement.terms) if statement.text[pair[0].end : pair[1].start].strip() == "=")
    equated = {one for pair in pairs for one in pair}  # «TD=Td» is a datum.

    def is_said(word: Term) -> bool:
        if word.negated or not in_phrase:
            return not (word in taken or word.names_value or word.concepts & cues or word in equated)
        return word in in_phrase or word.asked

    found: list[Want] = []
    for piece in _pieces(statement):
        words = [one for one in piece if isinstance(one, Term) and is_said(one) and "and" not in one.concepts]
        is_open = bool(found) and found[-1].is_open
        words = words if in_phrase else _with_neighbours(words, piece, goes_on=is_open and "and" in piece[0].concepts)
        is_awaited = is_open and not found[-1].noun
        if words and (want := _want(statement, piece, words, is_awaited=is_awaited)):
            if found and want.continues and not want.noun and _is_whole(want) and _is_whole(found[-1]):
                want = replace(want, noun=found[-1].noun, words=want.words | found[-1].noun, is_something=True)
            joined = _joined(found[-1], want) if found and want.continues else None
            found[len(found) - bool(joined) :] = [joined or want]
    return [one for one in _with_shared_words(found) if one.is_something and not one.is_drawing]


def _with_neighbours(words: Sequence[Term], piece: Sequence[Item], *, goes_on: bool) -> list[Term]:
    """In «исполнительные размеры калибра» the words that name the task also say which sizes."""
    runs = ([one for one in run if isinstance(one, Term)] for _, run in groupby(piece, key=type))
    telling = [one for one in words if not one.symbol and one.concepts & (_nouns() | SIDES) and not one.negated]
    telling += [one for one in piece[:1] if goes_on and isinstance(one, Term)]
    near = {one for run in runs if not set(run).isdisjoint(telling) for one in run if "and" not in one.concepts}
    return sorted(near.union(words), key=lambda one: one.start)


def _is_whole(want: Want) -> bool:
    """It says which and whose, as each half of «нижнее отклонение отверстия и верхнее вала» does."""
    return bool(want.words & SIDES - {"limit"} and want.words & PARTS)


def _pieces(statement: Statement) -> Iterator[list[Item]]:
    """Cut at each verb, comma, «и» and «без»."""
    piece: list[Item] = []
    for one in statement.items:
        opens = one.concepts & (ASKING | {"and"}) or (isinstance(one, Term) and "without" in one.classes)
        if piece and (opens or one.place.clause != piece[-1].place.clause):
            yield piece
            piece = []
        piece.append(one)
    yield piece


def _want(statement: Statement, piece: Sequence[Item], words: Sequence[Term], *, is_awaited: bool) -> Want | None:
    """None for a clause that gives a datum or a condition, or tells more of what stands before it."""
    said, first = dict(zip(words, _meanings(words), strict=True)), words[0]
    has_verb = bool(first.concepts & ASKING)
    head = _head(said, has_verb=has_verb)
    is_designated = any(isinstance(one, Tolerance | Designation) for one in piece)
    gives_datum = bool(
        head and head.names_value and not (is_awaited or is_designated or said[head] & _NOUNS - {"type"})
    )
    follows_and = "and" in piece[0].concepts
    if (gives_datum and not (has_verb or follows_and)) or _is_aside(words, follows_and=follows_and):
        return None
    if head and gives_datum and any(isinstance(one, Datum) for one in statement.after(head, 2)):
        head = None  # «Подбери Ø55 натяг 20..75»
    # What stands beyond a datum only says what or where that is.
    data, middle = [one.start for one in piece if isinstance(one, Datum)], (head or words[-1]).start
    begins = max((one for one in data if head and one < middle), default=-1)
    ends = min((one for one in data if one > middle), default=len(statement.text))
    own = {one: concepts for one, concepts in said.items() if begins < one.start < ends or (one is first and has_verb)}
    symbols = tuple(_as_typed(statement, one) for one in own if one.symbol and not one.names_value)
    told, last = _told(own, head), list(own)[-1]
    is_order = (
        has_verb
        and "question" not in first.concepts
        and any(not (one.classes or "maybe" in said[one]) for one in words[1:])
    )
    is_in_list = any(one.place.sentence == first.place.sentence for one in statement.before(piece[0], 1))
    return Want(
        items=tuple(piece),
        noun=said[head] if head else frozenset({"size"} if told & SIDES and _VALUE.match(last.text) else ()),
        words=told,
        symbols=symbols,
        denied="without" in first.classes or any(one.negated for one in words if one is head or one.symbol),
        plural=bool(head and _PLURAL.search(head.text.lower())),
        continues=is_in_list and not has_verb,
        is_open=bool(said[last] & TRAITS),
        is_drawing=any(map(_draws, (one for one in words if not head or one.start <= head.start))),
        is_something=bool(
            head or symbols or is_order or gives_datum or told & (SIDES | ELEMENTS) or question_in(words)
        ),
    )


def _as_typed(statement: Statement, symbol: Term) -> str:
    """A required limit, [Nmin], has its brackets."""
    return f"[{symbol.text}]" if statement.text[: symbol.start].endswith("[") else symbol.text


def _is_aside(words: Sequence[Term], *, follows_and: bool) -> bool:
    """«…, если вал полый», «…, біля якого допуск не проставлено», «…, сохранив характер»."""
    first = words[0]
    if first.concepts & ASKING:
        return "question" in first.concepts and any("not" in one.classes for one in words)
    is_verb = not (follows_and or first.concepts or first.symbol) and (
        grammar.shape(first.text) in (Shape.VERB, Shape.PERSONAL) or first.text.endswith("ши")
    )
    is_relative = bool(first.classes & _PREPOSITIONS) and any("it" in one.classes for one in words[1:2])
    return is_verb or is_relative or any("if" in one.classes for one in words[:2])


def _draws(word: Term) -> bool:
    return bool(word.classes & _DRAWINGS or ("show" in word.concepts and _DRAWS.search(word.text.lower())))


def _meanings(words: Sequence[Term]) -> Iterator[Concepts]:
    """With those that the words have in a student's answers, as the quantities' names are made of them."""
    phrase, folded = answer_vocabulary().phrase, [[fold_word(part) for part in one.text.split()] for one in words]
    for place, word in enumerate(words):
        opened = phrase(tuple(part for one in folded[place : place + 4] for part in one)).concepts
        inner = phrase((folded[place][-1],)).concepts & SHARES  # «Процент исправимого» is one term.
        yield NOTHING if word.symbol else word.concepts | opened | inner


def _head(said: Mapping[Term, Concepts], *, has_verb: bool) -> Term | None:
    """The first noun, or after a verb the first past an aside: «найти по ГОСТ 25347 отклонения»."""
    words = list(said)
    nouns = [one for one in words if said[one] & _nouns() and one.text.lower() != "від"]  # It folds to «вид».
    nouns = [one for one in nouns if not (said[one] & TRAITS and "gauge" in said[one])]
    aside = next((one.start for one in words[not has_verb :] if one.classes & _PREPOSITIONS), None)
    if nouns and (aside is None or nouns[0].start < aside):
        return nouns[0]
    chosen = [one for one in nouns if "field" in said[one] and "choose" in words[0].concepts]
    return next((one for one in (*chosen, *nouns) if has_verb and not one.names_value), None)


@cache
def _nouns() -> Concepts:
    return _NOUNS.union(*map(answer_vocabulary().of_role, (Role.QUANTITY, Role.SUBJECT, Role.FOREIGN_QUESTION)))


def _told(said: Mapping[Term, Concepts], head: Term | None) -> Concepts:
    """What the words say of the noun. Those of «размеры с предельными отклонениями» are no limit sizes."""
    after = {one: said[one] for one in said if not head or one.start >= head.start}
    told, is_past = set(_owner(after) or _owner(said) & PARTS), False
    for (word, concepts), following in zip(said.items(), [*said.values(), NOTHING][1:], strict=True):
        follows = head is not None and word.start > head.start
        is_past |= follows and bool(word.classes & _PREPOSITIONS)
        is_adjective = word is not head and grammar.shape(word.text) is Shape.ADJECTIVE
        told |= concepts.difference(
            OWNERS,
            SIDES if is_past or "calibre" in following else (),  # Every gauge is a «предельный калибр».
            {"size", "diameter", "nominal"} if follows and word.names_value else (),
            {"key"} if is_adjective else (),  # A «шпоночный паз» is no key.
        )
    return frozenset(told)


def _owner(said: Mapping[Term, Concepts]) -> Concepts:
    """Of «отверстие шестерни вала» only the first says whose it is, and «деталей» only where none is named."""
    is_element = any(one & ELEMENTS for one in said.values())  # «Пазы для вала» are not the shaft's alone.
    owners = [
        concepts & OWNERS
        for one, concepts in takewhile(lambda pair: not (is_element and "for" in pair[1]), said.items())
        if "zone" not in concepts and (concepts & PARTS or grammar.shape(one.text) is not Shape.ADJECTIVE)
    ]
    return next((one for one in owners if one - {"both"}), NOTHING.union(*owners))


def _joined(first: Want, second: Want) -> Want | None:
    """One thing, where the two share a noun: «верхнее и нижнее отклонения», «допуски отверстия и вала»."""
    if (first.denied != second.denied and first.noun and second.noun) or not _goes_on(first, second):
        return None
    words = first.words | second.words
    if first.is_open and second.noun & {"thread"}:  # «Наружной и внутренней резьбы» are no diameters.
        words = words - {"outer", "inner"} | {"bolt", "nut"}
    return replace(
        first,
        items=first.items + second.items,
        noun=first.noun or second.noun,
        words=words,
        symbols=first.symbols + second.symbols,
        denied=first.denied or second.denied,
        plural=first.plural or second.plural,
        is_open=second.is_open,
        is_something=first.is_something or second.is_something,
    )


def _goes_on(first: Want, second: Want) -> bool:
    if second.symbols and not second.noun:
        return bool(first.symbols and first.noun)
    if first.is_drawing and not second.noun - ELEMENTS:
        return True
    if not first.noun:
        return first.is_open and not first.symbols
    if not second.noun:
        # In «размеры, наибольший и наименьший зазоры» the lone adjective belongs to what follows it.
        return bool(second.words & (OWNERS | ELEMENTS)) or (first.is_open and bool(second.words & TRAITS))
    return bool(
        (first.is_open and second.noun & _SHARED_NOUNS)
        or ("tolerance" in first.noun and "field" in second.noun and "zone" not in second.noun)
        or ("probability" in first.noun and second.noun & GAPS)
        or (first.words & ELEMENTS and second.words & ELEMENTS and second.noun & (ELEMENTS | {"gauge", "width"}))
    )


def _with_shared_words(found: Sequence[Want]) -> list[Want]:
    """In «предельные отклонения и размеры отверстия» both are limits, and both the hole's."""
    shared, whose = list(found), PARTS | ELEMENTS | {"both", "closing", "link", "outer", "inner"}
    for place in reversed(range(1, len(shared))):
        first, second = shared[place - 1 : place + 1]
        if second.continues and first.denied == second.denied:
            lent = second.words & (whose | {"mean"} if "diameter" in second.words else whose)
            lent = NOTHING if first.words & (whose | OWNERS) else lent
            groups = NOTHING if first.words & {"field", "joint"} else second.words & {"groups"}
            shared[place - 1] = replace(first, words=first.words | lent | groups)
            if "size" in second.noun and not second.words & SIDES:
                shared[place] = replace(second, words=second.words | first.words & {"limit"})
            elif first.noun & GAPS and second.noun & GAPS and not second.words & SIDES:  # «Вероятные зазор и натяг»
                shared[place] = replace(second, words=second.words | first.words & (SIDES | {"probable", "selective"}))
    return shared
