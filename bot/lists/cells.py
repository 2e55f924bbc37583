"""What is wrong with a cell, or worth a remark, whatever task it is in."""

import re
from collections.abc import Iterator, Sequence

from bot.lists import headings
from bot.lists.grid import NO_VALUE, STRUCK, UNREADABLE
from bot.lists.tasks import Field
from calc.model import numbers
from calc.model.text import Msg, shorten
from calc.reading.vocabulary import vocabulary

_MONTHS = (
    "янв|січ|jan", "фев|лют|feb", "мар|бер|mar", "апр|кві|apr", "ма[йя]|тра|may", "июн|чер|jun",
    "июл|лип|jul", "авг|сер|aug", "сен|вер|sep", "окт|жов|oct", "ноя|лис|nov", "дек|гру|dec",
)  # fmt: skip
_MONTH = rf"(?P<month>(?:{'|'.join(_MONTHS)})[^\W\d]?\.?)"
_DATES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?P<day>[0-9]{{1,2}})(?:[./-]| (?!сер|гру|вер)){_MONTH}(?:[./ -]?[0-9]{{2,4}})?",
        rf"{_MONTH}[./-](?P<year>[0-9]{{2}})",
        r"(?P<day>[0-9]{1,2})[./](?P<month>[0-9]{1,2})[./](?P<year>[0-9]{4}|[0-9]{2})(?: [0-9:]+)?",
        r"(?P<year>[0-9]{4})-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})(?:[ T][0-9:]+)?",
    )
]
# Excel gives a typed day and month the year of the typing. Any other year was typed itself, as in 5,75.
_YEARS_OF_TYPING = range(2010, 2040)
_MAYBE_THOUSANDS = re.compile(r"[1-9][0-9]?[.,][0-9]{2}0")
_DECIMAL = re.compile(r"[+-]?[0-9]+([.,])[0-9]+")
_ERROR = re.compile(r"#(?:[^\W\d][\w/]*[!?]|N/A|Н/Д)|(?:Err|Ошибка|Помилка): ?5[0-9]{2}")
# The finest field e is e5.
_FROM_A_FIELD = re.compile(r"[1-9](?:[.,][0-9]+)?[Ee]\+(?:0?[5-9]|[12][0-9])|[1-9][0-9]{0,4}0{5,20}")
_LOST_SIGN = re.compile(r"(?<![^\W\d]{3})\? ?[0-9=]")


def fault(field: Field) -> Msg | None:
    if cause := unread(f"{field.heading} {field.value}"):
        return cause
    if _ERROR.fullmatch(field.value):
        return Msg("The cell's formula gives an error, {text}.", text=field.value)
    if typed := _typed_for_date(field.value):
        return Msg(
            "«{text}» is a date. It seems that Excel turned {number} into it. Format the cell as text and type the "
            "number again.",
            text=field.value,
            number=typed,
        )
    if _FROM_A_FIELD.fullmatch(field.value) and _measures(field.heading) <= {"size", "fine"}:
        return Msg(
            "«{text}» is a number. It seems that Excel took a size with the field e or E, such as 40e8, for a power "
            "of ten. Format the cell as text and type it again.",
            text=field.value,
        )
    if _LOST_SIGN.search(field.value) and not _has_lost_only_a_diameter_sign(field):
        return Msg(
            "A sign such as Ø, × or − seems to have become «?» when the file was saved. Save the list as XLSX or as "
            "CSV UTF-8."
        )
    return None


def unread(text: str) -> Msg | None:
    """Why a part of it is missing."""
    if STRUCK[-1] in text:  # Letters can also be struck one by one, with this combining stroke.
        return Msg("A value is struck out here, with none in its place. Type the right one, or delete it.")
    if NO_VALUE in text:
        return Msg("The file does not hold a formula's value. Open it in Excel or LibreOffice, and save it again.")
    if UNREADABLE in text:
        return Msg("It has a picture or an old equation object, which I cannot read. Type it as text.")
    return None


def _measures(heading: str) -> set[object]:
    return {vocabulary().concepts[name].measure for name in headings.meanings(heading, "1") or ()}


def _has_lost_only_a_diameter_sign(field: Field) -> bool:
    """Elsewhere it may have been a minus."""
    is_diameter = "diameter" in (headings.meanings(field.heading, "1") or ()) and not headings.is_link(field.heading)
    return is_diameter and re.fullmatch(r"\? ?[1-9][0-9.,]*", field.value) is not None


def _typed_for_date(text: str) -> str:
    """
    >>> [_typed_for_date(one) for one in ("12.май", "02.05.2026", "фев.75", "01.02.1975", "12.5", "2 группы")]
    ['12,5', '2,5', '2,75', '2,75', '', '']
    """
    found = next(filter(None, (pattern.fullmatch(text) for pattern in _DATES)), None)
    if found is None:
        return ""
    day, month, year = (found.groupdict().get(name) or "" for name in ("day", "month", "year"))
    if not month.isdigit():
        month = next(str(number) for number, stems in enumerate(_MONTHS, 1) if re.match(stems, month, re.IGNORECASE))
    is_year_typed = not day or (int(day) == 1 and len(year) == 4 and int(year) not in _YEARS_OF_TYPING)
    return f"{int(month)},{year[-2:]}" if is_year_typed else f"{int(day)},{int(month)}"


def mixed_marks(fields: Sequence[Field]) -> Msg | None:
    """Beside 3.2, the comma of 1,200 is hardly a decimal one."""
    doubtful = [one.value for one in fields if _may_be_thousands(one)]
    decimal = {found[1] for one in fields if one.value not in doubtful and (found := _DECIMAL.fullmatch(one.value))}
    for value in doubtful:
        if decimal and value[-4] not in decimal:
            return Msg(
                "«{text}» may be {whole} or {fraction}, as the row has another decimal sign. Type one of these.",
                text=value,
                whole=value[:-4] + value[-3:],
                fraction=numbers.parse(value).normalize(),
            )
    return None


def _may_be_thousands(field: Field) -> bool:
    return bool(_MAYBE_THOUSANDS.fullmatch(field.value)) and "measured" not in headings.concepts(field.heading)


def remarks(field: Field) -> Iterator[Msg]:
    """For a cell of a task that has several."""
    heading, value = field
    if _may_be_thousands(field):
        yield Msg("«{text}» is read as a fraction, {number}.", text=value, number=numbers.parse(value))
    if re.fullmatch(r"[1-4](?:[.,][0-9]+)?", value) and "overload" in headings.concepts(heading):
        yield Msg("The overload is read as {text} %.", text=value)
    if len(value) > 2 and not re.search("[0-9]", value) and not headings.concepts(value):
        yield Msg("I do not know what «{text}» means here, and solve without it.", text=shorten(value, 40))
