"""The name that stands after a value."""

from collections.abc import Sequence
from itertools import takewhile

from calc.model.units import PERCENT
from calc.reading import meanings
from calc.reading.binding.passage import COUNT_REACH, Bound, Passage, concepts_of
from calc.reading.clauses import Chunk
from calc.reading.mentions import Number, Word, is_sign, means
from calc.reading.vocabulary import NOTHING


def counts_things(passage: Passage, one: Bound, position: int) -> bool:
    """The «двух» of «ширина двух колец» is no width."""
    number, following = one.value.number, passage.chunks[position + 1 : position + 2]
    is_small = number is not None and number.spelled and number.whole and not number.ordinal and 1 <= number.value <= 4
    return (
        is_small
        and not one.value.tolerance
        and any(
            isinstance(piece.mention, Word)
            and piece.place.clause == one.chunk.place.clause
            and not concepts_of(piece) & (passage.nouns - {"link", "field", "size", "diameter"} | {"and", "on"})
            for piece in following
        )
        and (not concepts_of(passage.chunks[position - 1]) & passage.counts or "size" in concepts_of(following[0]))
    )


def name_from_behind(passage: Passage, one: Bound, position: int) -> None:
    """«Шестого класса», «Ø30 (+0,033) – отв.», «3,2 мкм (вал)», «на 35 диаметр»."""
    following = passage.chunks[position + 1 : position + 8]
    number = one.value.number
    if not any(map(concepts_of, following)) or (number and count_from_behind(passage, one, number, following)):
        return
    bracketed = bool(following) and is_sign(following[0].mention, "(")
    words = _trailing_words(passage, one, following, bracketed)
    for piece in words[:3]:
        concepts = concepts_of(piece)
        nouns = meanings.suiting(concepts, meanings.shape(number, one.unit)) if number else NOTHING
        if number and number.whole and one.own_owner:
            nouns -= {"tolerance", "deviation"}  # «Вал 24, допуски на пазы»
        if any(means(other.mention, "ask") for other in passage.chunks[piece.position + 1 : piece.position + 2]):
            nouns &= {"diameter"}  # «-44 замыкающее найди»
        indexed = any(name.index & passage.parts for name in one.names)
        described = one.traits & passage.traits or one.names or (one.value.tolerance and "measured" in concepts)
        if concepts & passage.parts and (not one.own_owner or bracketed) and not indexed:
            one.owner, one.own_owner, one.governed = concepts & passage.parts, True, len(words) == 1
            one.trailed = True
        elif nouns and not (one.nouns or one.names) and (not piece.asked or (len(words) == 1 and "diameter" in nouns)):
            one.nouns = nouns
        elif concepts & passage.traits and not (described or piece.asked):
            one.traits |= concepts & passage.traits
        else:
            break
        passage.naming.add(piece.mention)
        passage.spent.add(piece.mention)


def _trailing_words(passage: Passage, one: Bound, following: Sequence[Chunk], bracketed: bool) -> list[Chunk]:
    """Where another value follows in the clause, the words between are its own, unless a sign shows otherwise."""
    in_clause = list(
        takewhile(
            lambda piece: piece.place.clause == one.chunk.place.clause and not is_sign(piece.mention, ")"),
            following,
        )
    )
    between = list(takewhile(lambda piece: not piece.value, in_clause))
    words = [
        piece for piece in between if isinstance(piece.mention, Word) and not means(piece.mention, "for", "equals")
    ]
    if bracketed or len(between) == len(in_clause):
        return words
    if not words or words[0] is not following[0]:
        return []
    first, rest = concepts_of(words[0]), NOTHING.union(*map(concepts_of, words[1:2]))
    if "diameter" in first:
        return words[:1] if rest and not rest & (passage.parts | passage.traits | {"equals"}) else []
    # «110 мкм натяг, диаметр 95» with no comma: the next value has a noun of its own.
    has_own = any(concepts_of(piece) & passage.nouns and not concepts_of(piece) & passage.parts for piece in words[1:])
    if (
        has_own
        and not (one.nouns or one.names or one.value.tolerance)
        and first & {"clearance", "interference", "outer"}
    ):
        return words[:1]
    # «40H7 отверстие и 40g6 вал»: the next value has its part behind it too.
    after_next = in_clause[len(between) + 1 : len(between) + 2]
    trails = rest & {"and", "but"} or any(
        concepts_of(piece) & passage.parts and not _opens_value(passage, piece) for piece in after_next
    )
    return words[:1] if first & passage.parts and trails and one.value.tolerance else []


def _opens_value(passage: Passage, word: Chunk) -> bool:
    return any(
        piece.value and piece.place.clause == word.place.clause
        for piece in passage.chunks[word.position + 1 : word.position + 3]
    )


def count_from_behind(passage: Passage, one: Bound, number: Number, following: Sequence[Chunk]) -> bool:
    # The µm of «сколько микрон допуск по 9 квалитету» is not the 9's.
    shape = meanings.shape(number, one.unit if one.unit == PERCENT else number.unit)
    named = (one.names and one.assigned) or (
        one.nouns and not one.nouns & {"link", "designation"} and not number.spelled
    )
    if (
        one.value.tolerance
        or (named and not number.ordinal and one.nouns & passage.counts)
        or (one.assigned and not number.ordinal)
    ):
        return False
    for steps, piece in enumerate(following[:COUNT_REACH]):
        if piece.value or piece.place.clause != one.chunk.place.clause or means(piece.mention, "on", "for", "and"):
            return False
        found = meanings.suiting(concepts_of(piece) & (passage.counts | {"risk", "overload"}), shape)
        if not found or (not found & passage.counts and one.unit is None):
            continue
        after = next((other for other in following[steps + 1 : steps + 3] if not is_sign(other.mention, ":=-")), None)
        own = after.value.number if after and after.value and not after.value.tolerance else None
        if own and not number.ordinal and meanings.suiting(found, meanings.shape(own, own.unit)):
            return False
        one.nouns, one.names, one.unit = found, [], None if found & passage.counts else one.unit
        passage.naming.add(piece.mention)
        passage.spent.add(piece.mention)
        return True
    return False
