"""Mentions placed in their lines, sentences and clauses, with each size joined to its tolerance."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, zip_longest

from calc.model.units import MM
from calc.reading.mentions import Code, Label, Letters, Measure, Mention, Name, Number, Word, is_sign, means
from calc.reading.statement import Place
from calc.reading.tolerances import Written, read_tolerance
from calc.reading.vocabulary import Role, vocabulary

_SIZED = frozenset(
    {
        "diameter",
        "inner_diameter",
        "outer_diameter",
        "hub_diameter",
        "length",
        "width",
        "extent",
        "link",
        "closing",
        "clearance",
    }
)


@dataclass(frozen=True)
class Value:
    """A number, a tolerance, or a size with its tolerance. A designation has neither."""

    number: Number | None = None
    tolerance: Written | None = None
    tolerance_span: tuple[int, int] = (0, 0)


@dataclass(eq=False, slots=True)
class Chunk:
    position: int
    mention: Mention
    """The first, if it holds several."""
    value: Value | None
    place: Place
    asked: bool = False


def chunks(text: str, mentions: Sequence[Mention]) -> list[Chunk]:
    found: list[Chunk] = []
    position = end = 0
    place = Place(0, 0, 0, 0)
    while position < len(mentions):
        mention, before = mentions[position], mentions[position - 1] if position else None
        breaks = text.count("\n", end, mention.start)
        edge = _edge(before, mention, bool(breaks))
        if breaks or edge:
            line, sentence, phrase, clause = place
            place = Place(line + breaks, sentence + (edge == "."), phrase + (edge in (".", ";")), clause + bool(edge))
        value, count = _value(text, mentions, position)
        found.append(Chunk(len(found), mention, value, place))
        position += count
        end = mentions[position - 1].end
    _mark_questions(found)
    return found


def _edge(before: Mention | None, mention: Mention, opens_line: bool) -> str:
    """A line break is an edge only where the next line looks new: a PDF breaks its lines anywhere."""
    if is_sign(before, ".!?") or means(mention, "record"):
        return "."
    if isinstance(mention, Label) and "mark" in mention.concepts:
        return "," if is_sign(before, ":") or (isinstance(before, Word) and not opens_line) else ";"
    capitalised = opens_line and isinstance(mention, Word) and mention.text[0].isupper() and not mention.text.isupper()
    if capitalised and not (is_sign(before, ":-,(") or means(before, "mark")):
        return "."
    if is_sign(before, ";"):
        return ";"
    return "," if is_sign(before, ",") and not isinstance(mention, Measure) else ""


def _value(text: str, mentions: Sequence[Mention], position: int) -> tuple[Value | None, int]:
    mention = mentions[position]
    if isinstance(mention, Code):
        return Value(), 1
    number = mention if isinstance(mention, Number) else None
    if not (number or isinstance(mention, Letters) or is_sign(mention, "(")):
        return None, 1
    start = position + bool(number)
    written = None
    if number is None or _may_be_size(
        number, mentions[position - 1] if position else None, next(iter(mentions[start : start + 1]), None)
    ):
        written = read_tolerance(text, mentions, start, number)
    if written is None:
        return Value(number) if number else None, 1
    span = mentions[start].start, mentions[start + written.count - 1].end
    return Value(number, written, span), start - position + written.count


def _may_be_size(number: Number, before: Mention | None, after: Mention | None) -> bool:
    """Not a deviation, a count or a load."""
    if number.unit not in (None, MM) or number.ordinal or number.implies - {"diameter"} or number.sign == "±":
        return False
    if isinstance(before, Name):
        return bool(before.concepts & _SIZED) or not (before.concepts or before.assigned)
    if means(before, "deviation", "upper", "lower", "class", "grade"):
        return False
    is_range = isinstance(after, Number) and after.sign == "-" and after.joined and after.value > number.value
    if is_range and means(before, "clearance", "interference"):
        return False
    toleranced = is_sign(after, "(") or (isinstance(after, Number) and after.sign == "±")
    is_deviation = not (number.value or number.implies) or (
        number.value < 1 and bool(number.sign) and not number.loose and not toleranced
    )
    return not is_deviation or means(before, "closing", "clearance")


def _mark_questions(found: list[Chunk]) -> None:
    """What follows «найти» in its sentence is asked, and so is a whole sentence that ends in a question mark."""
    questions = {one.place.sentence for one in found if is_sign(one.mention, "?")}
    asking, listing = -1, False
    for one, following in zip_longest(found, found[1:]):
        if means(one.mention, "ask", "show", "question"):
            asking = one.place.sentence
            listing = listing or (following is not None and is_sign(following.mention, ":"))
            continue
        if means(one.mention, "given", "because"):
            asking, listing = -1, False
        one.asked = listing or one.place.sentence == asking or one.place.sentence in questions
    _mark_inverted(found)


def _mark_inverted(found: list[Chunk]) -> None:
    """«Единицу допуска посчитай», «а зазоры какие»: a verb with nothing after it asks for the opening noun."""
    words = vocabulary()
    nouns = words.of_role(Role.SUBJECT) | words.of_role(Role.QUANTITY)
    for _, run in groupby(found, key=lambda one: one.place.sentence):
        sentence = list(run)
        verb = next((one for one in sentence if means(one.mention, "ask", "question")), None)
        if verb is None or any(one.asked and (one.value or means(one.mention, *words.of_course)) for one in sentence):
            continue
        for one, following in pairwise(sentence[:9]):
            if one is verb:
                break
            one.asked |= means(one.mention, *nouns) and not (one.value or following.value)
