"""Numbers that belong to a remark, and not to an answer: «с 3 раза», «на 2 не поделил»."""

from decimal import Decimal

from calc.checking.cues import Says, Speech, is_preposition
from calc.checking.setting import Setting
from calc.checking.values import Place, ValueClaim
from calc.reading import grammar
from calc.reading.grammar import Shape
from calc.reading.mentions import Mention, Word, has_role, is_sign, means
from calc.reading.vocabulary import Role

_MOST_IN_A_REMARK = 2
_FEW = 5


def stands_free(speech: Speech, place: Place) -> bool:
    """Nothing governs it, and it counts nothing, so it may be a value: «ой, 74», «замените на 74»."""
    before = _before(speech, place)
    if before and any(one.end == before.end for one in speech.cues(0, place.start, Says.SLIP, Says.CHANGE)):
        return not _is_operand(speech, place)
    return not (_is_governed(speech, place) or counts(speech, place) or _is_operand(speech, place))


def is_led_to(speech: Speech, place: Place) -> bool:
    """Only such a number is taken for a new value: «ой, 74», «выходит 74», but not «вычесть допуск 0,15»."""
    before, after = _before(speech, place), next(iter(speech.tokens(place.end)), None)
    is_near_slip = any(len(speech.tokens(one.end, place.start)) < 2 for one in speech.cues(0, place.start, Says.SLIP))
    is_led = before is None or speech.is_copula(before) or before.text.lower() == "на"
    return (is_led or (is_near_slip and not has_role(before, Role.QUANTITY))) and not means(after, "than")


def counts_parts(speech: Speech, place: Place) -> bool:
    """«6 прокладок»."""
    return means(_after(speech, place), "shim", "pieces", "teeth", "groups")


def is_only_governed(speech: Speech, place: Place) -> bool:
    """Nothing but a preposition says that it is no value: «я за 35»."""
    before = _before(speech, place)
    is_interval = means(before, "than", "from") or "-" in speech.text[place.start + 1 : place.end]
    return is_preposition(before) and not (is_interval or counts(speech, place) or _is_operand(speech, place))


def ends_phrase(speech: Speech, place: Place, end: int | None) -> bool:
    """Its phrase does not go on, as that of «это я 60 на 3 поделил» does. `end` is where the next name opens."""
    after = next(iter(speech.tokens(place.end, end)), None)
    return not is_preposition(after) or means(after, "in", "for")


def is_harmless(claim: ValueClaim, count: int, speech: Speech, setting: Setting, *, is_alone: bool) -> bool:
    """`is_alone` says that the reply names no value, so that its numbers may be the form's in order."""
    if count > _MOST_IN_A_REMARK and (is_alone or not claim.in_prose):
        return False
    if (
        claim.unit
        and claim.unit.dimension != "length"
        and all(claim.unit.dimension != one.quantity.unit.dimension for one in setting.names.targets)
    ):
        return not claim.said or not claim.firm  # «Зарядки 3 %»
    if not stands_free(speech, claim.place) or (
        not (may_be_value(claim) or is_alone or claim.said) and _after(speech, claim.place, spelled=True)
    ):
        return True
    return abs(claim.value) in setting.printed and (not is_alone or (claim.in_prose and not claim.is_bare))


def may_be_value(claim: ValueClaim) -> bool:
    """Not so the numeral of «нуль потерял» or «два последних»."""
    return not (claim.spelled and abs(claim.value) < _FEW and not claim.unit)


def is_near_size(value: object, setting: Setting) -> bool:
    """It looks like a limit of size, as 30,033 does."""
    return isinstance(value, Decimal) and bool(value % 1) and any(abs(value - one) < 1 for one in setting.sizes)


def _before(speech: Speech, place: Place) -> Mention | None:
    return next(reversed(speech.tokens(0, place.start)), None)


def _is_governed(speech: Speech, place: Place) -> bool:
    """By a preposition, or as a reference's number is."""
    before = _before(speech, place)
    if not isinstance(before, Word) or speech.is_cue(before):
        return False
    if before.text.lower() == "на" and speech.cues(
        speech.around(place.start)[0], place.start, Says.CHANGE, Says.CONFESSION, Says.ANEW
    ):
        return False
    is_range = means(before, "from") and any(means(one, "to") for one in speech.tokens(place.start, place.end))
    if is_range or (means(before, "each") and not _ends_in_word(speech, place)):
        return False
    is_counted = means(before, "tally", "than", "grade", "class", "steel", "bearing")
    has_unit = speech.text[place.end - 1].isalpha() and speech.text[place.start : place.end].lstrip("- ")[0].isdigit()
    is_counted |= has_role(before, Role.REFERENCE, frozenset({"index"})) or "label" in grammar.cues([before.text])[0]
    return is_preposition(before) or (is_counted and not has_unit)


def _after(speech: Speech, place: Place, *, spelled: bool = False) -> Word | None:
    """The word that follows a number with no unit."""
    after = next(iter(speech.tokens(place.end)), None)
    return after if isinstance(after, Word) and (spelled or not speech.text[place.end - 1].isalpha()) else None


def _ends_in_word(speech: Speech, place: Place) -> bool:
    return (after := _after(speech, place)) is not None and not means(after, "and", "both")


def counts(speech: Speech, place: Place) -> bool:
    """«2 попытка», «83 плитки»."""
    after = _after(speech, place)
    if after is not None and after.start == place.end and not speech.is_cue(after):
        return True  # «2я»
    if after is None or speech.is_cue(after) or not speech.text[place.start : place.end].rstrip("%").isdigit():
        return False
    if means(after, "tally", "grade", "class", "blocks") or has_role(after, Role.REFERENCE, frozenset({"index"})):
        return True
    is_plain = not after.concepts - {"everyday", "chat"} and not grammar.classes([after.text])[0]
    is_plain &= grammar.scenery(after.text).isdisjoint(("filler", "request", "being"))
    return is_plain and len(after.text) > 2 and grammar.shape(after.text) in (Shape.NOUN, Shape.ADJECTIVE)


def _is_operand(speech: Speech, place: Place) -> bool:
    """«Не отнял 0,15», «11 не вычел»."""
    before, after = _before(speech, place), speech.tokens(place.end)[:2]
    near = [one for one in (before, *(after if after and not is_sign(after[0], ",;.\n") else ())) if one]
    return any("arithmetic" in grammar.cues([one.text])[0] for one in near if isinstance(one, Word))
