"""What letters stand for: `d55` a size or a field, `M8` a thread or a field, `А2` a link."""

import re
from dataclasses import replace

from calc.model import numbers
from calc.reading.lexer import DIAMETER
from calc.reading.mentions import Code, Letters, Name, Number, Sort, Word, has_role, is_sign, means
from calc.reading.notation import fields, patterns
from calc.reading.settling.cursor import LINK, Change, Cursor
from calc.reading.vocabulary import Concepts, Role, vocabulary
from calc.standards.iso286 import LETTERS

_CLOSING: Concepts = frozenset({"closing"})
_THREADED: Concepts = frozenset({"thread", "bolt", "nut"})
_COARSEST_GRADE = 18


def link_name(at: Cursor) -> Change | None:
    here, before = at.here, at.before()
    found = patterns.LINK_NAME.fullmatch(here.text)
    if found is None or (isinstance(before, Number) and before.end == here.start and not before.ordinal):
        return None
    name = fields.link_name(found["name"])
    if name[0] not in at.series:
        return None
    concepts = _CLOSING if name[1:] == "0" else LINK
    if found["of"]:
        concepts = frozenset({"tolerance"}) if found["of"] in "TТ" else vocabulary().symbol(found["of"])[0]
    return 1, Name(*at.span(1), concepts, assigned=isinstance(here, Name) and here.assigned)


def lone_closing_name(at: Cursor) -> Change | None:
    """With no equals sign, «АΔ» is lexed as a word."""
    return link_name(at) if at.here.text[-1] in "ΔΣ" else None


def steel(at: Cursor) -> Change | None:
    if not means(at.here, "steel"):
        return None
    count = 1 + (is_sign(at.after(), ".:") or means(at.after(), "designation"))
    grade = at.after(count)
    if isinstance(grade, Number) and re.fullmatch(r"(?:- ?)?[0-9]{1,2}", grade.text):
        suffix = at.after(count + 1)
        count += bool(suffix and suffix.start == grade.end and suffix.text[0].isalpha())
        return count + 1, Code(*at.span(count + 1), Sort.MATERIAL)
    return None


def thread_or_field(at: Cursor) -> Change | None:
    """In «40 M7», «корпус М7» and a bare «m6» the letter names a field."""
    here = at.here
    assert isinstance(here, Code)
    found = re.fullmatch(r"[MmМм]\s?([0-9]{1,2})", here.text) if here.sort is Sort.THREAD else None
    if found is None or int(found[1]) > _COARSEST_GRADE:
        return None
    nearby = at.mentions[at.position : at.position + 9]
    has_field = any(isinstance(one, Code) and one.sort is Sort.THREAD_FIELD for one in nearby)
    if has_field or at.concepts & (_THREADED | {"pitch"}):
        return None
    after = at.after()
    likely = 4 <= int(found[1]) <= 9 and (at.sizes or here.text[0] == "m" or "bearing" in at.concepts)
    if at.follows_size or likely or (isinstance(after, Number) and not (after.sign or after.spelled)):
        return 1, Letters(here.start, here.end, "".join(here.text.split()))
    return None


def spoken_thread(at: Cursor) -> Change | None:
    """«М двенадцать»: the number is the diameter."""
    if at.here.text in ("М", "M", "м", "m") and isinstance(number := at.after(), Number) and at.concepts & _THREADED:
        start, end, text = at.span(2)
        return 2, replace(number, start=start, end=end, text=text, implies=DIAMETER)
    return None


def spoken_thread_field(at: Cursor) -> Change | None:
    """«Семь аш», «6 g»."""
    here, letter = at.here, at.after()
    assert isinstance(here, Number)
    if not (at.concepts & _THREADED or any(isinstance(one, Code) and one.sort is Sort.THREAD for one in at.done[-9:])):
        return None
    if re.fullmatch("[3-9] ?[нН]", here.text):
        return 1, Code(here.start, here.end, f"{here.value}Н", Sort.THREAD_FIELD)  # Not six newtons.
    if letter and here.whole and patterns.THREAD_FIELDS.fullmatch(name := f"{here.value}{letter.text}"):
        following = at.after(2)
        if not (
            isinstance(letter, Name) and (letter.assigned or (isinstance(following, Number) and not following.spelled))
        ):
            return 2, Code(here.start, letter.end, name, Sort.THREAD_FIELD)
    return None


def size_or_field(at: Cursor) -> Change | None:
    """«d55» and «Ф10» are diameters, unless a size stands before them or a slash after."""
    found = re.fullmatch(r"[dDФфДдOО]([0-9]+)", at.here.text)
    after = at.after()
    if found is None or (is_sign(after, "/") and not int(found[1]) > _COARSEST_GRADE):
        return None
    toleranced = (isinstance(after, Letters) and after.start == at.here.end) or at.here.text[0] in "OО"
    announced = any(means(one, "field", "letter") for one in at.done[-3:]) and not toleranced
    as_size = not (at.follows_size or announced) and (toleranced or not at.sizes or at.here.text[0] in "Фф")
    if (int(found[1]) > _COARSEST_GRADE and not is_sign(at.before(), "/")) or as_size:
        at.sizes += 1
        return 1, Number(*at.span(1), numbers.parse(found[1]), implies=DIAMETER)
    return None


def small_symbol(at: Cursor) -> Change | None:
    """In «во вала = …» the first word is a symbol, not a preposition."""
    if len(at.here.text) == 2 and has_role(at.after(), Role.PART) and is_sign(at.after(2), "="):
        concepts, _ = vocabulary().symbol(at.here.text.upper())
        return (1, Name(*at.span(1), concepts)) if concepts else None
    return None


def diameter_sign(at: Cursor) -> Change | None:
    """A Cyrillic ф stands for Ø."""
    if at.here.text in ("ф", "д") and isinstance(number := at.after(), Number) and not (number.sign or at.follows_size):
        start, end, text = at.span(2)
        return 2, replace(number, start=start, end=end, text=text, implies=DIAMETER)
    return None


def spaced_field(at: Cursor) -> Change | None:
    """«40 H 7», «аш семь»; or a letter whose grade is given elsewhere."""
    if not _may_be_letter(at):
        return None
    here, grade = at.here, at.after()
    is_grade = isinstance(grade, Number) and grade.whole and not (grade.sign or grade.ordinal)
    if isinstance(grade, Number) and is_grade and grade.value <= _COARSEST_GRADE and _expects_field(at):
        return 2, Letters(here.start, grade.end, f"{here.text}{int(grade.value)}")
    if ("grade" in at.concepts or "IT" in at.text) and _stands_for_letter(at):
        return 1, Letters(here.start, here.end, here.text)
    return (1, Word(*at.span(1))) if isinstance(here, Letters) else None


def _may_be_letter(at: Cursor) -> bool:
    here, letter = at.here, at.here.text
    if len(letter) > 2 or letter[-1].isdigit() or (isinstance(here, Name) and here.assigned):
        return False
    in_designation = letter in "нкр" and (at.follows_size or is_sign(at.after(2), "/"))
    is_small = in_designation or (letter in "еркдм" and means(at.before(), "letter"))
    return letter.lower() in LETTERS or letter in "НКМРЕ" or is_small


def _expects_field(at: Cursor) -> bool:
    """Otherwise «n 3» is a symbol and its value."""
    announced = means(at.before(), "shaft", "hole", "field", "housing") and at.here.text not in "dD"
    expected = at.follows_size or is_sign(at.after(2), "/") or announced or not isinstance(at.here, Name)
    return expected and not means(at.after(2), "grade", "groups")


def _stands_for_letter(at: Cursor) -> bool:
    """«Основное отклонение f»."""
    if means(at.before(1 + is_sign(at.before(), ":-")), "letter"):
        return True
    after, spoken_of, is_diameter = at.after(), "letter" in at.concepts, at.here.text in "dD"
    valued = isinstance(after, Number) and not (after.ordinal or means(at.after(2), "grade"))
    valued |= is_sign(after, ":,") and isinstance(at.here, Name) and (is_diameter or not spoken_of)
    return not valued and (spoken_of or not is_diameter)


def digits_for_letters(at: Cursor) -> Change | None:
    """Text recognition gives «H7/56» for H7/s6."""
    here = at.here
    after_field = is_sign(at.before(), "/") and isinstance(at.before(2), Letters)
    return (1, Letters(*at.span(1))) if after_field and re.fullmatch("[1-9][0-9]{1,2}", here.text) else None
