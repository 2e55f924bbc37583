"""What a heading says of its column. The course's words come from the reader; only a register's own are here."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache

from bot.lists import labels
from calc import Refusal
from calc.reading.notation.spelling import normalise
from calc.reading.reader import read
from calc.reading.statement import Amount, Datum, Statement, Term
from calc.reading.units import unit_at
from calc.reading.vocabulary import NOTHING, OF_NO_COURSE, Concepts, Role, vocabulary
from calc.reading.wordforms import fold_word

_COUNTER = re.compile(r"(?:№№?|#|N|(?i:no|nr|id|номер))\.? ?(?i:п[/.]? ?п\.?|з/п|по порядку|за порядком)?")
_PERSON = re.compile(
    r"(?i)(?:ф\.? ?и\.? ?о|п\.? ?і\.? ?[бп]|фамил|прізвищ|имя\b|ім['’ʼ]я|отчеств|по.батьков|студент|учащ|обучающ"
    r"|учени[кц]|учень|учні|слушател|слухач|здобувач|курсант|name\b|student).*"
)
_ASIDE = re.compile(
    r"(?i)(?:примеч|приміт|коммент|комент|ответ|відповід|дата|срок сдачи|термін|подпись|підпис|оценк|оцінк|балл?[ыи]?$"
    r"|сдать|здати|note|comment|date\b).*"
)
_REGISTER = re.compile(
    r"(?i)(?:(?:№|номер|шифр|код|назва\w*|(?:уч|навч|акад|студ)\w*\.?) ?(?:под|під)?(?:групп?[аыи]|гр\.?)"
    r"|(?:под|під)?групп?а|курс|семестр|пот[оі]к|бригада|(?:sub)?group)(?: ?№| студент\w*| ?[/,(].*)?"
    r"|(?:факультет|кафедр|спец[иі]альн[оі]ст|форма (?:обуч|навч)|преподават|викладач|руководител|керівник"
    r"|телефон|тел\.|e-?mail|(?:[эе]л\w*\.? )?по[чш]та|telegram|телеграм|лог[иі]н|отметка|відмітка).*"
)
_FOOTNOTE = re.compile(r"(?i)\*|(?:итого|всего|разом|усього|всього|total)\b")
_TASK = re.compile(r"(?i)(?:task|message|fit|text|данные|дані)\b.*")
_GENERIC = frozenset(
    {"item", "work", "part", "given", "number", "designation", "joint", "field", "zone", "index", "lab", "link"}
)
_OF_LABELS = frozenset({"number", "designation", "variant", "cases", "record_book"})
_LINK = re.compile(r"[AАБBВГLl][0-9]")
_LINK_HEADING = re.compile(rf"(?:(?i:звено|ланка) )?{_LINK.pattern}[0-9]?\b.{{0,20}}")
_BROKEN = re.compile(r"([^\W\d]{2,})- ?([а-яіїє]{2,})")
_PLAINLY_A_VALUE = re.compile(r"^[0-9.,]+$|^[Ø+-]? ?[0-9]{2}|[0-9] ?мм\b|[0-9][A-Za-z]{1,2}[0-9]|= ?[0-9]")
_POWER_OF_UNIT = re.compile(r",[^0-9]*10\^")
_DIGIT = re.compile(
    r"(?i)\(?(?:\b(?:по|за) )?\b(?:(?P<tens>предпосл|передостан|(?:перв|перш)(?=\w+ цифр\w+ (?:номер\w+ )?вар))"
    r"|посл[е.]|остан|(?:втор|друг)(?=\w+ цифр\w+ (?:номер\w+ )?вар))\w*\.?"
    r"(?=\W+(?:цифр|посл|предпосл|остан|передостан))"
    r"(?: цифр\w*(?: (?:номер|шифр|зач[её]т|залік|книжк|студ|билет|квитк|учебн|вар[иі]ант)\w*\.?)*)?\)?"
)
_LONGEST = 200
_MOST_ORDINAL = 9


class Purpose(Enum):
    VARIANT = auto()
    COUNTER = auto()
    """«№»: the variant's number, unless another column has that."""
    PERSON = auto()
    ASIDE = auto()
    DATA = auto()


class Digit(Enum):
    """Of the number of a student's record book."""

    TENS = auto()
    UNITS = auto()


@lru_cache(maxsize=2048)
def _read(text: str) -> Statement:
    try:
        return read(unbroken(text[:_LONGEST]))
    except Refusal:
        return read("")


def unbroken(text: str) -> str:
    """A narrow column breaks its heading's words, often by hand.

    >>> unbroken("Варі-ант"), unbroken("Номи-\\nнальный"), unbroken("Калибр-пробка")
    ('Варіант', 'Номинальный', 'Калибр-пробка')
    """

    def mended(found: re.Match[str]) -> str:
        return found[1] + found[2] if _is_word(found[1] + found[2]) and not is_compound(*found.groups()) else found[0]

    return _BROKEN.sub(mended, " ".join(text.replace("\xad", "").split()))


def _is_word(text: str) -> bool:
    return bool(vocabulary().words.opened_by(fold_word(text)))


def is_broken(start: str, end: str) -> bool:
    """Word breaks what is wider than its column with no hyphen."""
    return start.isalpha() and _is_word(start + end) and not _is_word(start)


def is_compound(*halves: str) -> bool:
    return all(len(half) > 4 and _is_word(half) for half in halves)


def meanings(heading: str, value: str) -> Concepts | None:
    """What a number under this heading may be. None for any other value."""
    amounts = _read(f"{heading}: {value}").all(Amount)
    return frozenset(amounts[-1].likeliest) if amounts else None


def concepts(text: str) -> Concepts:
    """The course's, in its words and symbols."""
    found = NOTHING.union(*(one.concepts for one in _read(text).items))
    return found - OF_NO_COURSE - vocabulary().of_role(Role.LINK)


def names(text: str, role: Role) -> bool:
    return bool(concepts(text) & vocabulary().of_role(role) - {"designation"})


@lru_cache(maxsize=2048)
def purpose(heading: str) -> Purpose:
    text, own = " ".join(heading.split()), concepts(heading)
    if _COUNTER.fullmatch(text):
        return Purpose.COUNTER
    if any(_PERSON.fullmatch(one) and not _REGISTER.fullmatch(one) for one in re.split("[/,] ?", text)):
        return Purpose.PERSON
    if _REGISTER.fullmatch(text):
        return Purpose.ASIDE
    if digits(text):
        return Purpose.DATA if concepts(without_digit(text)) - _OF_LABELS else Purpose.VARIANT
    if "variant" in own and not labels.worded(text) and not names(heading, Role.QUANTITY):
        # «Задание по варианту» heads the tasks.
        opens_with_task = "item" in _read(heading).items[0].concepts
        return Purpose.DATA if opens_with_task else Purpose.VARIANT
    if "record_book" in own:
        return Purpose.VARIANT if "цифр" in text.lower() else Purpose.ASIDE
    numbers_tasks = "number" in own and own & {"item", "part"} and not re.search("[0-9]", text)
    return Purpose.ASIDE if numbers_tasks or _ASIDE.fullmatch(text) else Purpose.DATA


def digits(heading: str) -> list[Digit]:
    """Those that it speaks of."""
    found = _DIGIT.finditer(" ".join(heading.split()))
    return list(dict.fromkeys(Digit.TENS if one["tens"] else Digit.UNITS for one in found))


def without_digit(heading: str) -> str:
    """
    >>> without_digit("d, мм (по последней цифре шифра)")
    'd, мм'
    """
    return " ".join(_DIGIT.sub("", " ".join(heading.split())).split()).strip(" ,:")


def is_label(heading: str) -> bool:
    return not is_value(heading) and purpose(heading) in (Purpose.VARIANT, Purpose.COUNTER)


def is_note(text: str) -> bool:
    return bool(_FOOTNOTE.match(text) or _ASIDE.fullmatch(text) or _REGISTER.fullmatch(text))


def may_name_group(heading: str) -> bool:
    """«Гр.» may as well count the groups of a selective assembly, and «Класс» be a bearing's."""
    return "group_name" in concepts(heading) or heading.lower() in ("класс", "клас")


def is_known(heading: str) -> bool:
    return bool(
        purpose(heading) is not Purpose.DATA
        or concepts(heading)
        or _TASK.fullmatch(heading)
        or _is_symbol(heading)
        or normalise(heading).startswith("Ø")
    )


def is_generic(heading: str) -> bool:
    """Such as «Задание 2» or «Обозначение», which adds nothing to a whole task."""
    return concepts(heading) <= _GENERIC and not _is_symbol(heading) and not split_unit(heading)[1]


def is_link(heading: str) -> bool:
    """Such as «А2» or «Звено Б1, мм»."""
    return _LINK_HEADING.fullmatch(heading) is not None


def names_task(heading: str) -> bool:
    """Such as «Задача 1» or «б)»."""
    return bool(concepts(heading) & {"item", "work", "part", "mark"})


def is_value(text: str) -> bool:
    """«Посадка 2», «Задание 1» and «А1» have digits, and yet are headings."""
    if _PLAINLY_A_VALUE.search(text):
        return True
    if not re.search("[0-9]", text) or _is_symbol(text) or _POWER_OF_UNIT.search(text):
        return False
    statement = _read(text)
    if statement.references("variant"):
        return True
    has_words = len(statement.items) > len(statement.data)
    return not (has_words and all(_is_ordinal(one) or _LINK.fullmatch(one.text) for one in statement.data))


def _is_symbol(text: str) -> bool:
    symbol = split_unit(text)[0]
    return bool(_LINK.fullmatch(symbol) or vocabulary().is_symbol(symbol))


def _is_ordinal(datum: Datum) -> bool:
    return (
        isinstance(datum, Amount)
        and datum.number.whole
        and not datum.naming.equated
        and 0 < datum.value <= _MOST_ORDINAL
    )


@lru_cache(maxsize=256)
def without_ordinal(heading: str) -> str:
    """
    >>> without_ordinal("Диаметр 2, мм"), without_ordinal("Звено 2"), without_ordinal("D2")
    ('Диаметр, мм', 'Звено 2', 'D2')
    """
    if "link" in concepts(heading):
        return heading
    return re.sub(r"(?:^|\s)(?:№ ?)?[1-9](?:-[а-яі]{1,2})?(?=$|,? (?![0-9]))", "", heading).strip()


def sense(heading: str) -> object:
    """The same for «Посадка с зазором» and «Посадка 2»: headings of rivals for one place in a task."""
    statement = _read(without_ordinal(heading))
    symbols = frozenset(one.text for one in statement.all(Term) if one.symbol)
    own = concepts(without_ordinal(heading))
    if own & {"field", "clearance_fit", "interference_fit", "transition_fit"}:
        return "field", own & vocabulary().of_role(Role.PART), symbols
    return (own, symbols) if own else without_ordinal(heading).lower()


def split_unit(heading: str) -> tuple[str, str]:
    """
    >>> split_unit("Натяг, мкм"), split_unit("Fr (кН)"), split_unit("мм")
    (('Натяг', 'мкм'), ('Fr', 'кН'), ('', 'мм'))
    """
    found = re.fullmatch(r"(?s)(?:(.*?)\s?[,(\[]\s?)?([^,()\[\]]{1,9})[)\]]?", heading)
    unit = normalise(found[2]) if found else ""
    is_unit = (known := unit_at(unit, 0)) and known[1] == len(unit) and not vocabulary().is_symbol(heading)
    return (found[1] or "", found[2]) if found and is_unit else (heading, "")


def combined(rows: Iterable[str]) -> str:
    """A heading of several rows, with its unit last.

    >>> combined(["Натяг, мкм", "наибольший"])
    'Натяг наибольший, мкм'
    """
    pairs = [split_unit(unbroken(one)) for one in rows]
    units = [unit for _, unit in pairs if unit]
    return ", ".join(filter(None, (" ".join(name for name, _ in pairs if name), *units[-1:])))
