"""Days, times and lengths of time as people say them, in Russian and Ukrainian.

A pattern must match the whole text. What is not understood, or cannot be, raises `ValueError`.
"""

import re
from calendar import monthrange
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from calc.reading.numerals import read_numeral
from calc.reading.wordforms import fold_word

DAY_MINUTES = 24 * 60
_LONGEST = 100
_NEAR_DAYS = ("сегодня|сьогодні", "завтра", "послезавтра|післязавтра")
_WEEKDAYS = (
    "пн|понедельник[ау]?|понеділ(?:ок|к[ау])",
    "вт|вторник[ау]?|вівтор(?:ок|к[ау])",
    "ср|сред[аыуе]|серед[аиуі]",
    "чт|четверг[ау]?|четвер",
    "пт|пятниц[аыуеяюі]",
    "сб|субб?от[аыуеиі]",
    "вс|нд|воскресень[еяю]|неділ[яюі]",
)
_MONTHS = (
    "янв(?:ар[яь])?|січ(?:ня)?",
    "фев(?:р|рал[яь])?|лют(?:ого)?",
    "мар(?:та?)?|бер(?:езня)?",
    "апр(?:ел[яь])?|квіт(?:ня)?",
    "ма[яй]|трав(?:ня)?",
    "июн[яь]?|черв(?:ня)?",
    "июл[яь]?|лип(?:ня)?",
    "авг(?:уста?)?|серп(?:ня)?",
    "сен(?:т|тябр[яь])?|вер(?:есня)?",
    "окт(?:ябр[яь])?|жовт(?:ня)?",
    "ноя(?:б|бр[яь])?|лист(?:опада)?",
    "дек(?:абр[яь])?|груд(?:ня)?",
)
# Each with the hours that may be said with it, as they are on a clock of 24.
_DAY_PARTS = {
    "утр(?:а|ом)|[ву]?ранці|з?ранку": range(1, 12),
    "дн(?:я|ем)|[ву]день": range(10, 19),
    "вечер(?:а|ом)|вечора|[ву]вечері": range(16, 25),
    "ночи|ночью|[ву]?ночі": (22, 23, 24, 0, 1, 2, 3, 4, 5),
}
_MINUTES, _HOURS = "мин(?:ут[аыу]?)?|хв(?:илин[аиу]?)?", "ч|час(?:а|ов|ам)?|год(?:ин[аиуі]?)?"
_WEEK, _MONTH = "нед(?:ел[яиюье])?|тиж(?:день|н(?:я|і|ів))?", "мес(?:яц(?:а|ев)?)?|місяц(?:ь|я|і|ів)"
# The largest first. A «сутки» is 24 hours, and a «день» a day of the calendar.
_UNITS = (
    (_MONTH, "months", 1),
    (_WEEK, "days", 7),
    ("день|дн(?:я|ей|і|ів)?", "days", 1),
    ("сут(?:ки|ок)|доб[аиу]|діб", "minutes", DAY_MINUTES),
    (_HOURS, "minutes", 60),
    (_MINUTES, "minutes", 1),
)
_AT = "(?:в|во|у|о|об|к|ко|до|по|на|не позже|не позднее|не пізніше)"
_ONLY_OF_TIME = ("в", "у", "о", "об")
"""No date in figures follows these."""
_NEXT = r"(?:след|(?:следующ|будущ|наступн)\w{1,3})"
_THIS = "(?:эт(?:от|у|о|ой|ого|ому)|ц(?:ей|ю|ієї|ього|ьому))"
_NEAREST = r"(?:ближайш|найближч)\w{1,3}"
_SPELLED_OUT = (
    (r"\b(пол|пів) ?(?=час|годин)", "0.5 "),
    (r"\b(четверть|чверть)(?= час| годин)", "0.25"),
    (r"\b(в|к|до) час[уа]?\b", r"\1 1 час"),
    (r" (включительно|включно)$", ""),
)


def _any(patterns: Sequence[str]) -> str:
    return "|".join(patterns)


_WHICH_WEEK = rf"(?:на )?(?:{_NEXT}|{_THIS}) (?:{_WEEK})"
_WEEKDAY = (
    rf"(?:(?P<week>{_WHICH_WEEK}) (?:{_AT} )?|(?P<which>{_NEXT}|{_THIS}|{_NEAREST}) )?"
    rf"(?P<weekday>{_any(_WEEKDAYS)})(?: (?P<later_week>{_WHICH_WEEK}))?"
)
_DATE = (
    r"(?P<iso>[0-9]{4}-[0-9]{2}-[0-9]{2})"
    r"|(?P<day>[0-9]{1,2})(?:[./](?P<month>[0-9]{1,2})(?:[./](?P<year>[0-9]{4}|[0-9]{2}))?"
    rf"|-й|(?:-й)? числ[ау]|(?:-й)? (?P<month_name>{_any(_MONTHS)})(?: (?P<full_year>[0-9]{{4}}))?)"
    r"(?: (?:г|года|р|року))?"
    rf"|(?P<near>{_any(_NEAR_DAYS)})"
)
_END = rf"(?:конц[ау]|конце|кінц[яі]) (?P<ending>{_NEXT} |{_THIS} )?(?P<end>{_WEEK}|{_MONTH}|дня|{_any(_MONTHS)})"
_DAY = (
    rf"(?:{_AT} )?(?:{_END}|(?:{_WEEKDAY})?(?:(?:^| |(?<= ))(?:{_DATE})(?: (?:{_AT} )?(?P<also>{_any(_WEEKDAYS)}))?)?)"
)
_PART = _any(list(_DAY_PARTS))
_TIME = (
    rf"(?:(?P<early_part>{_PART}) )?(?:(?P<at>{_AT}) )?"
    r"(?:(?P<noon>полу?д(?:ень|н[яю])|о?півдн[іяю])|(?P<midnight>полу?ноч[ьи]|о?півночі)"
    rf"|(?P<hour>[0-9]{{1,2}})(?P<ordinal>-й)?(?P<unit> (?:{_HOURS}))?"
    rf"(?:(?P<colon>[:. -])(?P<minute>[0-9]{{2}})(?: (?:{_MINUTES}))?)?)(?: (?P<part>{_PART}))?"
)
_AHEAD = "(?:через|спустя|за|в течение|протягом|упродовж|впродовж) (.+)"
_LAST_NIGHT_HOUR = 7
"""With no word for the part of the day, «в 6» may be either."""


@dataclass(frozen=True)
class Span:
    months: int = 0
    days: int = 0
    minutes: int = 0


@dataclass(frozen=True)
class When:
    day: date | None = None
    minute: int | None = None
    """Of the day. Midnight is its end."""
    ahead: int = 0
    """Minutes from now, or from this time of `day`."""
    or_today: bool = False
    """The day was named by today's own day of the week, and is a week on."""


def read_when(text: str, today: date) -> When:
    """
    >>> read_when("у п'ятницю о шостій вечора", date(2027, 1, 5))
    When(day=datetime.date(2027, 1, 8), minute=1080, ahead=0, or_today=False)
    """
    words = _tidy(text).split()
    # The whole as a day goes first, as 10.02 is a date, and then each cut into a day and a time.
    cuts = [(words[:cut], words[cut:]) for cut in range(len(words), -1, -1)]
    for day, time in (*cuts, *((after, before) for before, after in cuts[1:-1])):
        try:
            return _when(" ".join(day), " ".join(time), today)
        except ValueError:
            continue
    raise ValueError(text)


def read_span(text: str) -> Span:
    """A number with no unit is of minutes.

    >>> read_span("1 год 20 хв").minutes, read_span("полтора часа").minutes
    (80, 90)
    """
    tidy = re.sub(r"^([0-9]+):([0-5][0-9])$", r"\1 ч \2", _tidy(text).removeprefix("на "))
    return _span(f"{tidy} мин" if tidy.isdecimal() else tidy)


def _tidy(text: str) -> str:
    """In lower case with no punctuation, with numbers in digits, and «-й» after an ordinal."""
    if len(text) > _LONGEST:
        raise ValueError(text)
    text = re.sub("['’ʼ`]", "", text.lower().replace("ё", "е"))
    text = re.sub(r"(?<![0-9.])([0-9]+),(?=[0-9]+ ?[^\W\d]+\W*$)", r"\1.", text)
    text = re.sub(r"(?<=[0-9])-?(?:го|му|[іи]?й|о?ї|о?е)\b", "-й", text)
    text = re.sub(r"[,!()]|\.(?![0-9])|(?<![0-9])\.|(?<=[0-9])(?=[^\W\d])|(?<=[^\W\d])(?=[0-9])", " ", text)
    text = " ".join(text.split())
    for pattern, meant in _SPELLED_OUT:
        text = re.sub(pattern, meant, text)
    return " ".join(_in_digits(text.split()))


def _in_digits(words: Sequence[str]) -> Iterator[str]:
    folded, place = [fold_word(one) for one in words], 0
    while place < len(words):
        numeral = read_numeral(folded[place:])
        if numeral and numeral.form in ("cardinal", "ordinal"):
            yield numeral.text + "-й" * (numeral.form == "ordinal")
            place += numeral.words
        else:
            yield words[place]
            place += 1


def _whole(pattern: str, text: str) -> re.Match[str]:
    if found := re.fullmatch(pattern, text):
        return found
    raise ValueError(text)


def _place_of(word: str, patterns: Sequence[str]) -> int:
    return next(place for place, one in enumerate(patterns) if re.fullmatch(one, word))


def _when(day: str, time: str, today: date) -> When:
    minute = _minute(time, day) if time or not day else None
    if ahead := re.fullmatch(_AHEAD, day):
        span = _span(ahead[1])
        # A Ukrainian «год» is an hour, and a Russian one a year.
        if (span.minutes and time) or re.fullmatch("(?:1 )?год", ahead[1]):
            raise ValueError(day)
        return When(_months_on(today, span.months) + timedelta(days=span.days), minute, span.minutes)
    if not day:
        return When(None, minute)
    found = _whole(_DAY, day)
    if found["end"]:
        return When(_end(found, today), minute)
    dated, named = _date(found, today), _weekday(found, today) if found["weekday"] else None
    said = {_place_of(one, _WEEKDAYS) for one in (found["weekday"], found["also"]) if one}
    if not (chosen := dated or named) or said - {chosen.weekday()}:
        raise ValueError(day)
    is_bare = not (dated or found["week"] or found["later_week"] or found["which"])
    return When(chosen, minute, or_today=is_bare and chosen.weekday() == today.weekday())


def _minute(text: str, day: str) -> int:
    found = _whole(_TIME, text)
    if found["noon"] or found["midnight"]:
        return DAY_MINUTES // 2 if found["noon"] else DAY_MINUTES
    hour, minute, part = int(found["hour"]), int(found["minute"] or 0), found["part"] or found["early_part"]
    if part:
        hours = list(_DAY_PARTS.values())[_place_of(part, list(_DAY_PARTS))]
        hour = next((one for one in hours if one == hour or (hour <= 12 and one == hour + 12)), -1)
    if _is_doubtful(found, day) or minute > 59 or not 0 <= hour * 60 + minute <= DAY_MINUTES:
        raise ValueError(text)
    return hour * 60 + minute


def _is_doubtful(time: re.Match[str], day: str) -> bool:
    """Whether it may be no time of day, or either of two."""
    part, is_placed = time["part"] or time["early_part"], time["at"] not in (None, "на", "по")
    if not (part or time["minute"]) and int(time["hour"]) <= _LAST_NIGHT_HOUR:
        return True
    if time["at"] in _ONLY_OF_TIME:
        return False
    if time["unit"] or part == "дня":  # «На 10 часов» and «2 дня» are lengths.
        return not (is_placed or day or (part and time["unit"]))
    if (
        time["colon"] in (".", "-", " ") and 1 <= int(time["minute"]) <= 12
    ):  # «Пт 15.02» may be a date with the wrong weekday.
        return not re.search(f"{_DATE}|{_AHEAD}", day)
    # «До 15» may be a date too, and «20» minutes.
    return not (part or time["colon"] in (":", ".", "-") or (time["at"] and (day or time["minute"])))


def _date(found: re.Match[str], today: date) -> date | None:
    if found["iso"]:
        return date.fromisoformat(found["iso"])
    if found["near"]:
        return today + timedelta(days=_place_of(found["near"], _NEAR_DAYS))
    if not found["day"]:
        return None
    day = int(found["day"])
    if found["month"] and not found["year"] and found[0].split()[0] in _ONLY_OF_TIME and not found["weekday"]:
        raise ValueError(found[0])  # «В 10.05» is a time.
    if not (found["month"] or found["month_name"]):
        return _months_on(today.replace(day=1), int(day < today.day)).replace(day=day)
    month = int(found["month"] or _place_of(found["month_name"], _MONTHS) + 1)
    year = int(found["year"] or found["full_year"] or _year_of(month, today))
    return date(year if year > 99 else 2000 + year, month, day)


def _year_of(month: int, today: date) -> int:
    """In December, 15.01 is next year's; 15.11 is a slip, not a date eleven months off."""
    return today.year + (today.month - month > 5)


def _weekday(found: re.Match[str], today: date) -> date:
    """«Следующая среда» is that of the next week, and a plain one the first after today."""
    days = _place_of(found["weekday"], _WEEKDAYS) - today.weekday()
    which = found["week"] or found["later_week"] or found["which"] or ""
    if re.search(_NEXT, which):
        days += 7
    elif not re.search(_THIS, which) or (days < 0 and found["which"]):  # On a Saturday, «в этот вторник» is to come.
        days = days % 7 or 7
    return today + timedelta(days=days)


def _end(found: re.Match[str], today: date) -> date:
    later = bool(re.match(_NEXT, found["ending"] or ""))
    if found["end"] == "дня":
        return today + timedelta(days=later)
    if re.fullmatch(_WEEK, found["end"]):
        return today + timedelta(days=6 - today.weekday() + 7 * later)
    if re.fullmatch(_MONTH, found["end"]):
        first = _months_on(today.replace(day=1), later)
    elif found["ending"]:
        raise ValueError(found[0])
    else:
        month = _place_of(found["end"], _MONTHS) + 1
        first = date(_year_of(month, today), month, 1)
    return _months_on(first, 1) - timedelta(days=1)


def _months_on(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _span(text: str) -> Span:
    """Each unit comes once, the largest first. The «20» of «час 20» is minutes."""
    text = re.sub(rf"\b({_HOURS}) ([0-9]+)$", r"\1 \2 мин", text.replace(" и ", " ").replace(" і ", " "))
    found = _whole("".join(rf"(?:((?:[0-9]{{1,4}}(?:\.[0-9]+)? )?)(?:{unit}) )?" for unit, _, _ in _UNITS), f"{text} ")
    totals = dict.fromkeys(("months", "days", "minutes"), Decimal(0))
    for count, (_, name, size) in zip(found.groups(), _UNITS, strict=True):
        totals[name] += 0 if count is None else Decimal(count or 1) * size
    if any(one % 1 for one in totals.values()) or not any(totals.values()):
        raise ValueError(text)
    return Span(**{name: int(one) for name, one in totals.items()})
