"""A cell's value as its format shows it. xlfmt knows Excel's codes; what it gives must also read as the same number."""

import datetime
import re
from functools import lru_cache

_LITERAL = r'"[^"]*"|[\\_*].|\[[^\]]*\]'
_GROUPING = re.compile(rf"({_LITERAL})|(?<=[0#?]),(?=[0#?])")
_LONGEST_CODE = 255
_LAST_DAY = 2_950_000
_TEXT = "\0"


def of_number(value: float, code: str, *, from_1904: bool = False) -> str:
    """
    >>> [of_number(1200.46, code) for code in ("#,##0.0", '"Ø"0', "0.0E+00", "General")]
    ['1200.5', 'Ø1200', '1.2E+03', '1200.46']
    """
    from xlfmt import format_value

    is_date, code = _parsed(code)
    if is_date and 0 <= value < _LAST_DAY:
        epoch = datetime.date(1904, 1, 1) if from_1904 else datetime.date(1899, 12, 30)
        return of_date((epoch + datetime.timedelta(int(value))).isoformat())
    try:
        shown = format_value(value, code)
    except (ArithmeticError, ValueError):  # The number does not fit the format, and Excel fills the cell with #.
        return "#NUM!"
    return plain(shown, value, is_coloured=bool(shown.color))


def plain(shown: str, value: float, *, is_coloured: bool = False) -> str:
    """Without what only a typesetter means: a minus as brackets or as red, no 0 before the point, 1.00 for 1.

    >>> plain("(0.025)", -0.025), plain("Ø.5", 0.5), plain("12,00", 12)
    ('-0.025', 'Ø0.5', '12')
    """
    text = shown.strip()
    if value < 0 and not re.search("[-−–]", text) and (is_coloured or text.startswith("(")):
        text = "-" + text.strip("()")
    text = re.sub(r"^([^0-9.,]{0,2})(?=[.,][0-9])", r"\g<1>0", text) if abs(value) < 1 else text
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", text)


def of_date(iso: str) -> str:
    """In full, whatever the format: «12.05» would pass for a number, and 12,5 was typed."""
    return ".".join(reversed(iso[:10].split("-")))


@lru_cache(maxsize=256)
def around_text(code: str) -> tuple[str, str] | None:
    """What stands before and after a text, as in `"Ø"@`. None where the format hides it."""
    from xlfmt import format_value

    before, text, after = format_value(_TEXT, _parsed(code)[1]).partition(_TEXT)
    return (before, after) if text else None


@lru_cache(maxsize=256)
def _parsed(code: str) -> tuple[bool, str]:
    """Whether it is a date's, and the code without grouping: 1,200 would read as 1,2."""
    code = code[:_LONGEST_CODE]
    is_date = re.search("(?i)[dy]|mmm", re.sub(_LITERAL, "", code)) is not None
    return is_date, _GROUPING.sub(lambda found: found[1] or "", code)
