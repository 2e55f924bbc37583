"""Giving each value its name: the nearest in its clause that its unit suits."""

from collections.abc import Sequence

from calc.reading.binding import before, behind, items, lists
from calc.reading.binding.passage import Bound, Passage, concepts_of
from calc.reading.clauses import Chunk, chunks
from calc.reading.mentions import Name, is_sign, means
from calc.reading.scopes import Scopes
from calc.reading.statement import Item, Statement
from calc.reading.vocabulary import NOTHING


def bind(scopes: Scopes) -> Statement:
    text = scopes.text
    passage, since = Passage(scopes, chunks(text, scopes.mentions)), 0
    for position, chunk in enumerate(passage.chunks):
        if chunk.value:
            one = Bound(chunk, chunk.value, unit=chunk.value.number.unit if chunk.value.number else None)
            _name(passage, one, since)
            passage.bound.append(one)
            # A count leaves the words before it to the value after it.
            if one.nouns or not behind.counts_things(passage, one, position):
                since = position + 1
    lists.share_units(passage)
    bound = {one.chunk: one for one in passage.bound}
    found: list[Item] = []
    for position, chunk in enumerate(passage.chunks):
        found += items.data(passage, bound[chunk]) if chunk.value else items.words(passage, position)
    return Statement(text, tuple(found), ((0, len(text)),))


def _name(passage: Passage, one: Bound, since: int) -> None:
    """The words from position `since` on may name it."""
    position, place = one.chunk.position, one.chunk.place
    gap = [piece for piece in passage.chunks[since:position] if piece.mention not in passage.spent]
    window = [piece for piece in gap if piece.place.phrase == place.phrase]
    previous = next((other for other in reversed(passage.bound[-3:]) if other.chunk.position < since), None)
    one.context = NOTHING.union(*(concepts_of(piece) for piece in gap if piece.place.sentence == place.sentence))
    following = passage.chunks[position + 1 : position + 8]
    if _is_factor(following):
        return
    if previous and lists.continues_list(gap, previous, one):
        number, earlier = one.value.number, previous.value.number
        is_unlike = number and (number.ordinal or (number.whole and earlier and not earlier.whole))
        if number and is_unlike and behind.count_from_behind(passage, one, number, following):
            return  # «Двести седьмой, нулевого класса», «80 мм, 7 квалитет»
        lists.continue_list(passage, one, previous, gap)
        if not (one.nouns or one.names or one.borrowed) and "min" in previous.traits:  # «От 40 до 110 мкм натяг»
            behind.name_from_behind(passage, one, position)
            previous.nouns = one.nouns
    elif one.value.number and behind.counts_things(passage, one, position):
        behind.count_from_behind(passage, one, one.value.number, following)
    else:
        before.name_from_before(passage, one, window)
        behind.name_from_behind(passage, one, position)
        before.borrow(passage, one, previous, gap)
        lists.pair_up(passage, one, window, position)


def _is_factor(following: Sequence[Chunk]) -> bool:
    """The 0,36 of «fα = 0,36·P·Δα/2» is not the value of fα."""
    times, name = (one.mention for one in following[:2]) if following[1:] else (None, None)
    return is_sign(times, "*") and isinstance(name, Name) and not (name.assigned or means(name, "link", "closing"))
