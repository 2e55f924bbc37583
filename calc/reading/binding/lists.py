"""Lists and ranges, whose values share one name and one unit."""

from dataclasses import replace
from itertools import pairwise

from calc.reading import meanings
from calc.reading.binding.passage import Bound, Passage, concepts_of
from calc.reading.clauses import Chunk
from calc.reading.mentions import Code, Label, Mention, Name, is_sign, means
from calc.reading.vocabulary import NOTHING

_OPPOSITES = frozenset({"max", "min", "upper", "lower", "inner", "outer", "radial", "axial"})


def continues_list(gap: list[Chunk], previous: Bound, one: Bound) -> bool:
    if _is_range(gap, previous, one):
        return True
    number, earlier = one.value.number, previous.value.number
    is_load = number is not None and number.unit is not None and number.unit.dimension != "length"
    if previous.trailed or (is_load and not (previous.nouns or previous.names or previous.unit)):
        return False
    if (number is None) != (earlier is None) or isinstance(one.chunk.mention, Code) != isinstance(
        previous.chunk.mention, Code
    ):
        return False
    if bool(one.value.tolerance) != bool(previous.value.tolerance):
        return False
    if number and earlier:
        nouns = previous.nouns | previous.borrowed | (previous.names[-1].concepts if previous.names else NOTHING)
        if nouns and not meanings.suiting(nouns, meanings.shape(number, number.unit)) and not number.implies:
            return False
        if (number.implies and number.implies != earlier.implies) or number.ordinal != earlier.ordinal:
            return False
    marks = [piece for piece in gap if isinstance(piece.mention, Label) and piece.mention.concepts & {"mark", "index"}]
    plain = all(
        _is_divider(piece.mention) or piece in marks or (is_sign(piece.mention, ".") and marks) for piece in gap
    )
    return bool(gap) and plain and not any(means(piece.mention, "record") for piece in marks)


def _is_range(gap: list[Chunk], previous: Bound, one: Bound) -> bool:
    """«20..75», «20-75», «от 20 до 75»."""
    first, second = previous.value.number, one.value.number
    if first is None or second is None or previous.value.tolerance or one.value.tolerance or first.ordinal:
        return False
    if len(gap) == 1:
        return is_sign(gap[0].mention, "…") or (
            means(gap[0].mention, "to")
            and ("min" in previous.traits or bool(previous.nouns & {"clearance", "interference"}))
        )
    dashed = not gap and second.sign == "-" and (second.loose or first.end == second.start)
    return (
        dashed
        and (not first.sign or first.loose)
        and second.value > first.value
        and not first.implies
        and bool(previous.nouns | previous.borrowed or previous.names)
        and not previous.nouns & {"link", "designation"}
    )


def _is_divider(mention: Mention) -> bool:
    return is_sign(mention, ",/;") or means(mention, "and")


def continue_list(passage: Passage, one: Bound, previous: Bound, gap: list[Chunk]) -> None:
    one.nouns, one.borrowed, one.traits, one.owner = (
        previous.nouns,
        previous.borrowed,
        previous.traits,
        previous.owner,
    )
    one.own_owner, one.context, one.listed = previous.own_owner, previous.context, True
    one.names = [name for name in previous.names[-1:] if not name.concepts & {"link", "closing"}]
    own = previous.value.number.unit if previous.value.number else None
    one.unit = one.unit or (previous.unit if own is None else None)
    if one.value.number and one.value.number.implies:
        one.nouns = one.value.number.implies
    if _is_range(gap, previous, one):
        previous.traits = previous.traits - {"max"} | {"min"}
        one.traits, one.listed = one.traits - {"min"} | {"max"}, False
        one.assigned = False
    elif share := passage.shares.pop(one.chunk.position, None):
        _take_share(passage, one, share)
    elif one.names and "diameter_pair" in one.names[0].concepts:
        # «D/D1 = 55/35» gives a shaft and its bore.
        previous.names = [replace(one.names[0], concepts=frozenset({"diameter"}))]
        one.names, one.listed = [replace(one.names[0], concepts=frozenset({"shaft_bore"}))], False


def pair_up(passage: Passage, one: Bound, window: list[Chunk], position: int) -> None:
    """«Rz втулки и вала 6,3 и 3,2»: a list of names and as long a list of values pair up in order."""
    values = [position]
    while len(values) < 9 and values[-1] + 2 < len(passage.chunks):
        divider, following = passage.chunks[values[-1] + 1 : values[-1] + 3]
        if not (following.value and _is_divider(divider.mention)):
            break
        values.append(values[-1] + 2)
    if len(values) < 2:
        return
    for role in (passage.parts, passage.traits - {"both", "joint"}, passage.nouns - {"field", "link"}, None):
        names = [
            piece for piece in window[-16:] if (concepts_of(piece) & role if role else isinstance(piece.mention, Name))
        ]
        names = names[-len(values) :]
        divided = all(
            any(_is_divider(piece.mention) for piece in passage.chunks[first.position + 1 : second.position])
            for first, second in pairwise(names)
        )
        if len(names) == len(values) and divided:
            passage.shares |= dict(zip(values[1:], names[1:], strict=True))
            one.traits -= NOTHING.union(*map(concepts_of, names))
            _take_share(passage, one, names[0])
            return


def _take_share(passage: Passage, one: Bound, share: Chunk) -> None:
    concepts, one.listed = concepts_of(share), False
    passage.naming.add(share.mention)
    if isinstance(share.mention, Name):
        one.names, one.assigned = [share.mention], False
    elif concepts & passage.parts:
        one.owner = concepts & passage.parts
    elif concepts & passage.traits:
        one.traits = one.traits - _OPPOSITES | concepts & passage.traits
    else:
        one.nouns = concepts & passage.nouns


def share_units(passage: Passage) -> None:
    """In «от 25 до 90 мкм» the last unit is each one's."""
    for one, following in zip(passage.bound[-2::-1], passage.bound[::-1], strict=False):
        together = one.chunk.place.sentence == following.chunk.place.sentence and not one.value.tolerance
        alike = (one.nouns | one.borrowed) == (following.nouns | following.borrowed)
        if (
            together
            and alike
            and one.unit is None
            and (following.listed or following.traits & {"max", "min"} or one.nouns)
        ):
            one.unit = (
                following.unit
                if one.value.number and not one.value.number.ordinal and one.names == following.names[: len(one.names)]
                else None
            )
