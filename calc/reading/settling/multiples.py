"""A value that is given by another: `l = 1,2d`, `D1 = D/2`, «длина равна 1,5 диаметра», `σ = 0,2T`."""

import re
from dataclasses import replace
from decimal import Decimal
from itertools import takewhile

from calc.model import numbers
from calc.reading.mentions import Mention, Name, Number, Word, has_role, is_sign, means
from calc.reading.notation import patterns
from calc.reading.settling.cursor import Change, Cursor
from calc.reading.vocabulary import Role, vocabulary

_LARGEST_FACTOR = 10
_SYMBOL = r"(?P<symbol>[^\W\d_]{1,10}\d?)(?!\w)"
_AFTER_FACTOR = re.compile(rf"(?:/(?P<divisor>[2-9]|10))?(?:(?P<times> ?[*xх] ?)|(?P<space> ))?{_SYMBOL}")
_BEFORE_FACTOR = re.compile(rf"{_SYMBOL}(?: ?(?P<sign>[*/+-]) ?(?P<factor>\d{{1,2}}(?:[.,]\d{{1,3}})?)(?![.,]?\w))?")
_ADDED = re.compile(r" ?\+ ?(?:[\d.,]{1,6}\*?)?(?P<symbol>[^\W\d_])(?:/\d{1,5})?(?![\w/*+-])")
_OWN_VALUE = re.compile(r" ?(?:[=:?]|- ?\?|- \D| [+±-]?\d)")
_MOREFORMULA = re.compile(r"[+*/(-]| [+*/] | - \d")
_RESULT = re.compile(r" ?= ?(?P<value>\d{1,6}(?:[.,]\d{1,6})?)")
_COUNTED = ("ра", "ров", "рам", "ри", "рів", "ка", "ку")
"""Endings of «диаметр» and «допуск» after a number."""
_DIAMETERS = ("d", "D", "д", "Д", "")
FORMULA = "…"
"""Stands for the symbol in what is no plain multiple: nothing has its value."""
_REACH = 5


def after_factor(at: Cursor) -> Change | None:
    number = at.here
    if not (isinstance(number, Number) and _may_be_factor(number)):
        return None
    found = _AFTER_FACTOR.match(at.text, number.end)
    subject = _subject(at) if found else None
    if found is None or subject is None:
        return None
    if found["divisor"]:
        number = replace(number, value=number.value / int(found["divisor"]))
        symbol = found["symbol"] if number.value < 1 and _is_quantity(found["symbol"]) else ""
    else:
        symbol = _in_words(at, subject) or _as_symbol(at, number, subject, found)
    if not symbol:
        return None
    if result := _RESULT.match(at.text, found.end()):
        # «l = 1,5d = 60», but not «Rz=1,6 D=80» or the run-on «r=1,5B=14».
        worked = (number.value * one.value for name in _spellings(symbol) for one in at.given.get(name, ()))
        is_result = not found["space"] and number.value != 1 and numbers.parse(result["value"]) in worked
        return (at.count_to(result.start("value")), None) if is_result else None
    if _MOREFORMULA.match(at.text, found.end()):
        return None if found["times"] or found["space"] else _multiple(at, found.end(), number.value, FORMULA)
    if _OWN_VALUE.match(at.text, found.end()):
        return None
    return _multiple(at, found.end(), number.value, symbol, number.sign)


def before_factor(at: Cursor) -> Change | None:
    """A symbol alone is a value only in `l = d`: others, as `TD = Td`, are their tasks' to read."""
    subject = at.before()
    found = _BEFORE_FACTOR.match(at.text, at.here.start) if isinstance(subject, Name) and subject.assigned else None
    if found is None or not _is_quantity(found["symbol"]) or found.end() < at.here.end:
        return None
    if _MOREFORMULA.match(at.text, found.end()) or _OWN_VALUE.match(at.text, found.end()):
        return None
    factor = numbers.parse(found["factor"] or "1")
    if not factor or not (found["sign"] or (means(subject, "length") and means(at.here, "diameter"))):
        return None
    if found["sign"] in ("+", "-"):
        # In «d=D-0,025» the number may be a deviation, but a symbol that has a value begins a sum.
        return _multiple(at, found.end(), factor, FORMULA) if _given(at, found["symbol"]) else None
    return _multiple(at, found.end(), 1 / factor if found["sign"] == "/" else factor, found["symbol"])


def sum_with_symbol(at: Cursor) -> Change | None:
    """An instrument's error of `2+L/100`."""
    found = _ADDED.match(at.text, at.here.end)
    if found is None or not _is_quantity(found["symbol"]) or _subject(at) is None:
        return None
    return None if _OWN_VALUE.match(at.text, found.end()) else _multiple(at, found.end(), Decimal(1), FORMULA)


def comparison(at: Cursor) -> Change | None:
    """«На 10 мм больше диаметра», «больше допуска вала в 2 раза», «вдвое меньше»: the number is not the value."""
    here, count = at.here, 0
    if means(here, "on", "twice"):
        amount = _amount_of_excess(at, 0)
        count = amount + 1 if amount and means(at.after(amount), "exceeding") else 0
    elif means(here, "exceeding"):
        words = takewhile(lambda steps: isinstance(at.after(steps), Word), range(1, _REACH))
        count = next((steps + amount for steps in words if (amount := _amount_of_excess(at, steps))), 0)
    subject = _subject(at) if count else None
    if subject is None or means(subject, "setting", "setting_shift"):
        return None
    return count, Number(*at.span(count), Decimal(1), times=FORMULA)


def _amount_of_excess(at: Cursor, steps: int) -> int:
    """How many mentions say it, from this one on."""
    if means(at.after(steps), "twice"):
        return 1
    if not (means(at.after(steps), "on") and isinstance(at.after(steps + 1), Number)):
        return 0
    return 3 if means(at.after(steps + 2), "repeats") else 2 * means(at.after(steps), "onto")


def divisor(at: Cursor) -> Change | None:
    """`IT/σ = 4` gives σ by IT. Two values after two symbols, as in `d/D = 30/62`, are a pair."""
    link = at.before()
    skipped = int(is_sign(link, ":-") or means(link, "equals"))
    number, name, slash, other = at.here, at.before(skipped + 1), at.before(skipped + 2), at.before(skipped + 3)
    if not (isinstance(number, Number) and isinstance(name, Name) and is_sign(slash, "/") and other):
        return None
    is_ratio = other.end + 1 == name.start and _is_quantity(other.text) and not is_sign(at.after(), "/")
    if not (is_ratio and _may_be_factor(number)) or (number.sign and not number.loose):
        return None
    return _multiple(at, number.end, 1 / number.value, FORMULA if at.given.get(name.text, [])[1:] else other.text)


def _multiple(at: Cursor, end: int, factor: Decimal, symbol: str, sign: str = "") -> Change:
    """The value itself where the other one is given. Otherwise a factor, which only a task that knows it may take."""
    count = at.count_to(end)
    base = _given(at, symbol)
    if base is None:
        return count, Number(*at.span(count), factor, sign, times=symbol)
    value = numbers.rounded(factor * base.value, 9).normalize() + 0
    return count, Number(*at.span(count), value, sign, unit=base.unit, base=base)


def _may_be_factor(number: Number) -> bool:
    return not (number.unit or number.implies or number.times) and 0 < number.value <= _LARGEST_FACTOR


def _subject(at: Cursor) -> Mention | None:
    """The name of the quantity that is being given."""
    for steps in range(1, _REACH):
        one = at.before(steps)
        if has_role(one, Role.QUANTITY):
            return one
        if not (is_sign(one, "=:-") or isinstance(one, Word)):
            return None
    return None


def _in_words(at: Cursor, subject: Mention) -> str:
    word = at.after()
    if not (isinstance(word, Word) and word.text.endswith(_COUNTED)):
        return ""
    if means(word, "diameter") and means(subject, "length", "engagement"):
        return "d"
    return "T" if means(word, "tolerance") and means(subject, "scatter", "setting_shift") else ""


def _as_symbol(at: Cursor, number: Number, subject: Mention, found: re.Match[str]) -> str:
    """Letters after a number may as well be its field, a thread's, or the next datum's name."""
    symbol = found["symbol"]
    if not _is_quantity(symbol) or (found["space"] and (isinstance(at.after(), Word) or _opens_datum(at))):
        return ""
    is_known = _given(at, symbol) is not None
    if re.fullmatch(patterns.FIELD, symbol):
        return symbol if is_known and not (number.whole or found["space"]) else ""
    if found["times"]:
        return symbol
    if found["space"] and number.whole:
        return symbol if isinstance(subject, Name) and subject.concepts & vocabulary().symbol(symbol)[0] else ""
    may_be_letter = len(symbol) < 3 and not is_known and (number.whole or means(subject, "diameter", "size", "link"))
    is_named = isinstance(subject, Name) or means(subject, "length", "engagement", "setting_shift")
    return "" if may_be_letter and (means(subject, "diameter", "size", "link") or not is_named) else symbol


def _opens_datum(at: Cursor) -> bool:
    """The second Rz of «Rz отверстия 3,2 Rz вала 1,6»."""
    following = (at.after(steps) for steps in range(2, 2 + _REACH))
    words = (one for one in following if not is_sign(one, "=:-"))
    first = next((one for one in words if not isinstance(one, Word) or has_role(one, Role.QUANTITY)), None)
    return isinstance(first, Number)


def _is_quantity(symbol: str) -> bool:
    return bool(vocabulary().symbol(symbol)[0] & vocabulary().of_role(Role.QUANTITY))


def _spellings(symbol: str) -> tuple[str, ...]:
    """A diameter may have the other case, or no symbol."""
    return _DIAMETERS if symbol in _DIAMETERS else (symbol,)


def _given(at: Cursor, symbol: str) -> Number | None:
    """Only where it has one value: on this line, or else in the whole message."""
    begins, ends = at.text.rfind("\n", 0, at.here.start), (at.text + "\n").index("\n", at.here.start)
    exact, spelled = at.given.get(symbol, []), [one for name in _spellings(symbol) for one in at.given.get(name, ())]
    near = ([one for one in each if begins < one.start < ends] for each in (exact, spelled))
    found = next(filter(None, (*near, exact, spelled)), [])
    return found[0] if len({one.value for one in found}) == 1 else None
