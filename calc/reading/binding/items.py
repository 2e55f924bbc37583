"""The statement's items, once every value has its name."""

from collections.abc import Iterator
from dataclasses import replace

from calc.reading import meanings
from calc.reading.binding.passage import Bound, Passage
from calc.reading.mentions import Code, Label, Name, Word, means
from calc.reading.statement import Amount, Designation, Item, Multiple, Naming, Reference, Term, Tolerance
from calc.reading.vocabulary import NOTHING, Role, vocabulary

_BORROWED = 0.75
"""What a noun loses when it is carried over from the value before."""
_BY_TOLERANCE = 2.25


def data(passage: Passage, one: Bound) -> Iterator[Item]:
    value, place = one.value, one.chunk.place
    name, naming = one.names[-1] if one.names else None, _naming(passage, one)
    following = passage.chunks[one.chunk.position + 1 : one.chunk.position + 7]
    if naming.negated and any(
        means(piece.mention, "but") and piece.place.sentence == place.sentence for piece in following
    ):
        return  # «Не d9, а e8»
    if isinstance(code := one.chunk.mention, Code):
        yield Designation(code.start, code.end, code.text, place, naming, code.sort)
        return
    if value.number and value.number.times:
        factor = value.number
        meant = (name.concepts if name else NOTHING) | naming.nouns
        yield Multiple(factor.start, factor.end, factor.text, place, naming, factor, meant)
        value = replace(value, number=None)
    size = None
    if number := value.number:
        for echo in one.names[:-1]:
            echoed = replace(naming, symbol=echo.text, start=echo.start)
            yield Amount(
                number.start,
                number.end,
                number.text,
                place,
                echoed,
                number,
                one.unit,
                _meanings(one, echo),
                True,
            )
        size = Amount(number.start, number.end, number.text, place, naming, number, one.unit, _meanings(one, name))
        yield size
    if written := value.tolerance:
        start, end = value.tolerance_span
        heading = one.unit if size is None or (size.number.unit is None and one.unit) else None
        sides = tuple(
            replace(side, unit=side.unit or heading) if side.deviations and size is None else side
            for side in written.sides
        )
        naming = replace(naming, start=start) if size else naming
        yield Tolerance(start, end, passage.text[start:end], place, naming, sides, size, written.slashed)


def _naming(passage: Passage, one: Bound) -> Naming:
    chunk, name = one.chunk, one.names[-1] if one.names else None
    after = passage.chunks[chunk.position + 1 : chunk.position + 2]
    return Naming(
        symbol=name.text if name else "",
        assigned=one.assigned,
        nouns=one.nouns or one.borrowed,
        tags=one.traits | one.owner,
        owner=one.owner,
        governed=one.governed,
        context=one.context,
        start=name.start if name and not one.listed and one.assigned else chunk.mention.start,
        listed=one.listed,
        negated=chunk.mention in passage.denied,
        before_word=any(
            isinstance(piece.mention, Word) and piece.place.clause == chunk.place.clause for piece in after
        ),
        equated=bool(name and name.assigned and one.assigned),
    )


def _meanings(one: Bound, name: Name | None) -> dict[str, float]:
    number = one.value.number
    assert number
    shape, tags = meanings.shape(number, one.unit), one.traits | one.owner
    if number.implies - {"diameter"}:
        return dict.fromkeys(number.implies, 4.0)
    symbols = name.concepts if name else NOTHING
    if name and shape.dimension and not meanings.suiting(symbols, shape):
        # A small r with a unit of force is the reaction, not the chamfer.
        symbols = meanings.suiting(vocabulary().in_any_case(name.text), shape) or symbols
    if name and not (symbols or one.nouns or shape.dimension not in ("", "length")):
        return {}
    # In «размеры в мм: l = 75» the noun heads a list, and the symbol says which size this is.
    nouns = NOTHING if one.nouns == {"size"} and symbols & {"length", "shaft_bore"} else one.nouns
    if name and name.index and not nouns:
        nouns = (
            symbols & {"diameter", "length", "roughness", "yield", "deviation"} if name.index != {"own"} else NOTHING
        )
    elif name and not nouns and tags:
        nouns = symbols & {"roughness", "yield"}
    own_tags = tags if nouns or (one.own_owner and not name and one.governed) else one.traits
    found = dict(meanings.meanings(nouns, NOTHING if name and not nouns else own_tags, symbols, shape))
    for concept, weight in meanings.meanings(one.borrowed, tags, NOTHING, shape).items() if one.borrowed else ():
        found[concept] = max(found.get(concept, 0), weight - _BORROWED)
    if (
        one.value.tolerance
        and not name
        and not any(vocabulary().concepts[concept].measure in ("size", "any") for concept in one.nouns)
    ):
        found["diameter"] = max(found.get("diameter", 0), _BY_TOLERANCE)
    return found


def words(passage: Passage, position: int) -> Iterator[Item]:
    chunk = passage.chunks[position]
    one = chunk.mention
    if isinstance(one, Label):
        is_denied = one.concepts & vocabulary().of_role(Role.STANDARD) and one in passage.denied
        yield Reference(
            one.start, one.end, one.text, chunk.place, one.number, concepts=NOTHING if is_denied else one.concepts
        )
    elif isinstance(one, (Word, Name)):
        names_value = one in passage.naming
        if isinstance(one, Name) and names_value and not one.concepts & {"link", "closing"}:
            return
        yield Term(
            one.start,
            one.end,
            one.text,
            chunk.place,
            concepts=one.concepts,
            symbol=isinstance(one, Name),
            asked=chunk.asked and not names_value,
            heads_question=chunk.asked and not names_value and _heads_question(passage, position),
            names_value=names_value,
            negated=one in passage.denied,
            denies=tuple(it.start for it in scope) if (scope := passage.scopes.denials.get(one)) is not None else None,
            corrects=one in passage.scopes.correcting,
            classes=passage.scopes.classes.get(passage.positions[one], NOTHING),
            mended=one.mended if isinstance(one, Word) else "",
        )


def _heads_question(passage: Passage, position: int) -> bool:
    """Only adjectives may stand between it and the verb or the comma before it."""
    for piece in reversed(passage.chunks[max(position - 4, 0) : position]):
        one = piece.mention
        if not isinstance(one, Word) or means(one, "ask", "show", "question", "and"):
            return piece.value is None and not means(one, "tally")
        if (
            one.concepts & passage.nouns
            or one.concepts & passage.owners
            or means(one, "joint", "key", "thread", "for", "on")
        ):
            return means(one, "on") and position > 1 and means(passage.chunks[piece.position - 1].mention, "ask")
    return position < 4
