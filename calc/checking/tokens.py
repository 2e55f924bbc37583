"""The mentions of a student's answers, cleared of what is neither a name nor a value."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

from calc.checking.lexing import lex_answers
from calc.checking.names import Names
from calc.model.units import MM, UM
from calc.reading import grammar
from calc.reading.mentions import Label, Letters, Measure, Mention, Name, Number, Sign, Word, has_role, is_sign, means
from calc.reading.settling import references, signs
from calc.reading.settling.cursor import Change, Cursor, Rules
from calc.reading.tidy import tidy
from calc.reading.units import unit_at
from calc.reading.vocabulary import OF_NO_COURSE, Role, answer_vocabulary

WORDS = {
    "transition_fit": ("type", "transition"),
    "interference_fit": ("type", "interference"),
    "clearance_fit": ("type", "clearance"),
    "hole_basis": ("system", "hole"),
    "shaft_basis": ("system", "shaft"),
    "no_basis": ("system", "neither"),
    "scrap": ("verdict", "scrap"),
    "rework": ("verdict", "rework"),
    "reject": ("verdict", "reject"),
    "good": ("verdict", "good"),
}
"""The concepts that are answers in themselves: the choice that each makes, and its value."""
BREAK = "\n"
_DOTTED_ITEM = re.compile(r"(?m)^[0-9]{1,2}(?:(?:\.[0-9]{1,2})?\.(?![0-9.]) ?(?=\S)|\.[0-9] (?=[А-ЯІ][а-яі]{3}))")
_COUNTED_LINE = re.compile(r"(?m)^([0-9]{1,2})(?: ?[:-] | )(?=\S)(?!(?i:гр|мк|мм))")
_INLINE_ITEM = re.compile(r"(?<=[\w,;.)%] )([0-9]{1,2})\.(?![0-9.]) ?(?=\S)")
_BULLET = re.compile(r"(?m)^[>-] ?(?=[^\W\d])")
_SPELLINGS = (
    (re.compile(r"(?<=10)\*\*(?=-?[0-9])"), "^"),
    (re.compile(r"(?<=[0-9])( ?[*·×⋅xх] ?10)(?=[-−][1-9](?![0-9.,]| ?=))"), r"\1^"),
    (re.compile("√"), "*"),
    (re.compile(r"(?<=[0-9])['’`](?=[0-9]{3}(?![0-9]))(?<=0['’`])"), ","),
    (re.compile(r"~~[^~\n]{1,200}~~|(?:[^\u0336]\u0336)+"), " "),  # What is struck out.
    (re.compile(r"[-=]{1,2}>|[⇒➡⟶]"), "→"),
)
_BARE_FRACTION = re.compile(r"(?:(?<=[=≈+±(/-])[.,]|(?<=[=≈:] )[.,]|(?<=[^\d.,] )\.|^\.)(?=[0-9])")
_COMMA_LIST = re.compile(r"(?<![\w,])[+-]?[0-9]+(?:,[+-]?[0-9]+){2,}")
_ORDINAL = re.compile(r"(?<=[0-9])-?(?:о?ї|[іои]й|[ая]я?)(?= гр)")
_DOTTED_DEVIATION = re.compile(r"(?i)\b[вн]\.[ов]\.")
_SYSTEM_BLANK = re.compile(r"(?i)\b(система)(?: посадки)? ?[=:-]? ?(?=отв|вал|основн)")
_MOST_GROUPS, _LAST_GRADE = 6, 18
_ROMANS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


@dataclass(frozen=True, eq=False)
class Fields(Mention):
    """A designation: a size, its fields, or both."""

    size: Decimal | None = None
    letters: tuple[str, ...] = ()


def tokenise(typed: str, names: Names, sizes: Collection[Decimal]) -> tuple[str, list[Mention]]:
    """The tidy text, and its mentions with a `BREAK` between lines and items. `sizes` are the task's nominal ones."""
    for pattern, plain in _SPELLINGS:
        typed = pattern.sub(plain, typed)
    text = _BARE_FRACTION.sub("0,", tidy(typed))
    text = _DOTTED_DEVIATION.sub(lambda found: found[0].replace(".", "").upper(), text)
    text = _SYSTEM_BLANK.sub(r"\1 ", text)
    if names.exact("b") and names.exact("h"):
        text = re.sub("(?<=[0-9]) на (?=[0-9])", "x", text)  # A key of «14 на 9».
    text = _unnumbered(_COMMA_LIST.sub(lambda found: found[0].replace(",", ", "), _ORDINAL.sub("", text)))
    # The words of a numbered scope count its parts, as «группа» does.
    counted = {"group_name", "link"}.union(*(one.scope_words for one in names.targets if "#1" in one.scope_words))
    counted |= {"field"} if "#1" in names.words else set()
    rules = Rules(
        (Word, _signed_word),
        (Sign, _abbreviation_dot),
        (Sign, _asterisk),
        (Sign, signs.comma_before_value),
        ((Word, Number, Name), lambda at: _group(at, counted, names.words)),
        (Word, _spelled_unit),
        (Word, _here_it_is),
        (Word, _reference),
        (Number, lambda at: _ranked(at, names)),
        (Number, _minutes),
        (Number, _count),
        ((Number, Letters), lambda at: _designation(at, sizes)),
        (Sign, _lone_unit),
    )
    spoken = Rules((Letters, _spoken_field))
    mentions = Cursor(text, lex_answers(text, names)).apply(spoken)
    return text, _with_breaks(text, Cursor(text, mentions).apply(rules))


def _unnumbered(text: str) -> str:
    """Items' numbers are known by their dot, or by counting up."""
    dotted, text = bool(_DOTTED_ITEM.search(text)), _DOTTED_ITEM.sub("", _BULLET.sub("", text))
    counted = [int(one) for one in _COUNTED_LINE.findall(text)]
    if len(counted) > 1 and counted == list(range(1, len(counted) + 1)):
        return _COUNTED_LINE.sub("", text)
    inline = [int(one) for one in _INLINE_ITEM.findall(text)]
    return _INLINE_ITEM.sub(BREAK, text) if dotted and inline == list(range(2, len(inline) + 2)) else text


def _spoken_field(at: Cursor) -> Change | None:
    """«Аш семь». A letter with no grade is only a word."""
    here, grade = at.here, at.after()
    if here.text[-1].isdigit():
        return None
    is_particle = here.text in ("же", "це") and isinstance(at.before(), Word) and not has_role(at.before(), Role.PART)
    if isinstance(grade, Number) and grade.whole and not grade.sign and not is_particle:
        return 2, Letters(here.start, grade.end, f"{here.text}{int(grade.value)}")
    return 1, Word(*at.span(1))


def _signed_word(at: Cursor) -> Change | None:
    """«Минус на минус 67» is a rule, and gives no sign."""
    return None if means(at.before(2), "minus") and means(at.before(), "onto") else signs.signed_word(at)


def _spelled_unit(at: Cursor) -> Change | None:
    """In answers «микрометры» are no instruments."""
    unit, end = unit_at(at.text, at.here.start) or (None, 0)
    return (1, Measure(*at.span(1), unit)) if unit in (MM, UM) and end == at.here.end else None


def _abbreviation_dot(at: Cursor) -> Change | None:
    """A chat's sentences open with small letters, so only a word of the course is taken for an abbreviation."""
    before = at.before()
    return signs.abbreviation_dot(at) if isinstance(before, Word) and before.concepts - OF_NO_COURSE else None


def _here_it_is(at: Cursor) -> Change | None:
    """The Ukrainian «ось» is no axle."""
    return (1, Word(*at.span(1), frozenset({"polite"}))) if at.here.text.lower() == "ось" else None


def _asterisk(at: Cursor) -> Change | None:
    """In a chat, «*74» and «74*» correct what was typed before."""
    here, before, after = at.here, at.before(), at.after()
    if here.text != "*":
        return None
    touches_before = before is not None and before.end == here.start
    touches_after = after is not None and after.start == here.end and not is_sign(after, ",;.")
    is_mark = at.opens_line or at.ends_line or touches_before != touches_after
    return (1, Word(*at.span(1), frozenset({"polite"}))) if is_mark else None


def _group(at: Cursor, counted: Collection[str], known: Collection[str]) -> Change | None:
    """«Группа 2», «2-я группа», «гр. II», «звено 3». In «допуск в группе 13» there is no such group."""
    here, after = at.here, at.after()
    if means(here, *counted) and isinstance(here, Word):
        steps = 1 + (is_sign(after, ".:") or means(after, "number"))
        number, following = _ordinal(at.after(steps)), at.after(steps + 1)
        names_more = isinstance(following, Word | Name) or is_sign(following, ":;-(") or _is_dashed(following)
        is_known = f"#{number}" in known or "#1" not in known or (number or 0) < _MOST_GROUPS
        return (steps + 1, _numbered(at, steps + 1, number)) if number and names_more and is_known else None
    if not means(after, "group_name", "link"):
        return None
    # «Smin 1 гр - 25», unlike «Smin 25 группа 2».
    has_own = _ordinal(at.after(2)) is not None and at.after(3) is not None
    is_value = is_sign(at.before(), "=") or (isinstance(at.before(), Name) and has_own)
    number = None if is_value or at.ends_line else _ordinal(here)
    return (2, _numbered(at, 2, number)) if number else None


def _is_dashed(mention: Mention | None) -> bool:
    return isinstance(mention, Number) and bool(mention.sign)


def _ordinal(mention: Mention | None) -> int | None:
    if isinstance(mention, Number):
        return int(mention.value) if mention.whole and not mention.sign and mention.value <= 20 else None
    numeral = mention.text.replace("І", "I") if mention else ""
    return _ROMANS.index(numeral) + 1 if numeral in _ROMANS else None


def _numbered(at: Cursor, count: int, number: int) -> Word:
    return Word(*at.span(count), frozenset({f"#{number}"}))


def _reference(at: Cursor) -> Change | None:
    """«Вариант 7», «табл. 2». The 30 of «отверстие 30» numbers nothing here."""
    if means(at.here, "step") and at.opens_line and _ordinal(at.after()) and is_sign(at.after(2), ".:"):
        return at.label(3)
    is_numbered = (
        isinstance(before := at.before(), Word) and "placed" in grammar.cues([before.text])[0]
    )  # «В первом ряду»
    return None if is_numbered or means(at.here, "index", "group_name") else references.reference(at)


def _ranked(at: Cursor, names: Names) -> Change | None:
    """«Седьмой квалитет», «6-я степень», where that is what the task asks for."""
    here, word = at.here, at.after()
    assert isinstance(here, Number)
    asked = (recipe for one in names.targets if one.asked for recipe in one.description.recipes)
    if not (
        isinstance(word, Word) and means(word, "grade", "degree") and here.whole and here.value <= _LAST_GRADE
    ) or is_sign(at.before(), "="):
        return None
    if not any(recipe <= word.concepts for recipe in asked):
        return (1, None) if isinstance(at.before(), Word) and not at.ends_line else None
    return (1, replace(here, ordinal=False, spelled=False)) if here.ordinal else None


def _count(at: Cursor) -> Change | None:
    """«7-го квалитета», «по 7 квалитету», «три посадки»."""
    here, before = at.here, at.before()
    assert isinstance(here, Number)
    is_grade = (
        isinstance(before, Word)
        and means(at.after(), "grade", "class")
        and here.whole
        and here.value <= _LAST_GRADE
        and not at.ends_line
    )
    is_few = (
        here.spelled and here.whole and 0 < here.value < 10 and isinstance(before, Word) and not _names_value(before)
    )
    is_few |= here.spelled and here.value == 1 and has_role(at.after(), Role.PART)
    if (
        here.ordinal
        and isinstance(before, Word)
        and (means(before, "grade", "degree") or (not here.value and _names_value(before)))
    ):
        return 1, replace(here, ordinal=False)  # «Нижнее нулевое», «квалитет десятый»
    if not (here.ordinal or is_grade or is_few):
        return None
    return 1, Word(*at.span(1), frozenset({"polite"})) if here.spelled else None  # «Последние два», «первое»


def _minutes(at: Cursor) -> Change | None:
    """«Осталось 5 мин», unlike «натяг 72 мин 23»."""
    before, word, after = at.before(), at.after(), at.after(2)
    is_time = (
        word is not None
        and word.text.lower() in ("мин", "хв")
        and isinstance(before, Word)
        and not _names_value(before)
    )
    return at.label(2) if is_time and not (isinstance(after, Number) or has_role(after, Role.QUANTITY)) else None


def _names_value(word: Word) -> bool:
    naming = map(answer_vocabulary().of_role, (Role.QUANTITY, Role.PART, Role.TRAIT))
    return means(word, "equals", "to", "from", "and", "each") or any(word.concepts & one for one in naming)


def _designation(at: Cursor, sizes: Collection[Decimal]) -> Change | None:
    here, after = at.here, at.after()
    size, count = None, 0
    if isinstance(here, Number):
        is_value = is_sign(at.before(), "=") or isinstance(at.before(), Name)
        if isinstance(after, Letters) and not at.ends_line:
            is_size = after.start == here.end or bool(here.implies) or (here.value in sizes and not is_value)
        else:
            is_size = bool(here.implies) and here.value in sizes and not is_value
        if not is_size or means(at.before(1 + means(at.before(), "size")), "accuracy"):
            return None  # «Точнее Ø100» gives it as the answer.
        size, count = here.value, 1
    letters: list[str] = []
    while isinstance(field := at.after(count + bool(letters)), Letters) and len(letters) < 2:
        if letters and not (is_sign(at.after(count), "/") or means(at.after(count), "slash")):
            break
        count += 1 + bool(letters)
        letters.append(field.text)
    return count, Fields(*at.span(count), size, tuple(letters))


def _lone_unit(at: Cursor) -> Change | None:
    """«ES, мкм =» and the form's «(мкм)». A bare number is tried in each usual unit anyway."""
    if not (isinstance(at.after(), Measure) and is_sign(at.here, "(,")):
        return None
    if is_sign(at.here, "("):
        return 2 + is_sign(at.after(2), ")"), None
    is_heading = isinstance(at.before(), Name) or is_sign(at.after(2), "=:-") or isinstance(at.after(2), Number)
    return (2, None) if is_heading else None


def _with_breaks(text: str, mentions: Sequence[Mention]) -> list[Mention]:
    """A formula may go on after a line's end."""
    found = [one for one in mentions[:1] if not isinstance(one, Label)]
    for before, here in pairwise(mentions):
        goes_on = is_sign(here, "=≈") or (is_sign(before, "=≈") and isinstance(here, Number))
        is_item = isinstance(here, Label) and "mark" in here.concepts
        if is_item or (BREAK in text[before.end : here.start] and not goes_on):
            found.append(Sign(before.end, before.end, BREAK))
        if not isinstance(here, Label):
            found.append(here)
    return found
