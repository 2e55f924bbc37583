"""Signs that are said in words, and punctuation that divides nothing."""

from dataclasses import replace

from calc.reading.mentions import Number, Word, is_sign, means
from calc.reading.settling.cursor import Change, Cursor
from calc.reading.settling.multiples import FORMULA


def signed_word(at: Cursor) -> Change | None:
    """«плюс двадцать пять», «плюс-минус 0,1»."""
    if not means(at.here, "plus", "minus"):
        return None
    both = next((steps for steps in (1, 2) if means(at.here, "plus") and means(at.after(steps), "minus")), 0)
    number = at.after(both + 1)
    if (both == 2 and not is_sign(at.after(), "-/")) or not isinstance(number, Number):
        return None
    start, end, text = at.span(both + 2)
    sign = "±" if both else "+" if means(at.here, "plus") else "-"
    if number.sign not in ("", sign) and not (number.loose and number.sign == "-"):
        number = replace(number, times=FORMULA)  # «Плюс -6» has two signs, and so no value.
    return both + 2, replace(number, start=start, end=end, text=text, sign=sign, loose=False)


def abbreviation_dot(at: Cursor) -> Change | None:
    """The dot of «внутр.» ends no sentence."""
    before, after = at.before(), at.after()
    if not (is_sign(at.here, ".") and isinstance(before, Word) and after):
        return None
    continues = after.text[0].islower() and len(before.text) < 6
    return (
        (1, None) if continues or (before.abbreviated and not (after.text.istitle() and len(after.text) > 2)) else None
    )


def comma_before_value(at: Cursor) -> Change | None:
    """The comma of «нижнее, равное нулю» parts no name from its value."""
    return (1, None) if is_sign(at.here, ",") and means(at.after(), "equals") else None
