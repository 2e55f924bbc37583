"""Time zones, and the moments that teachers set. Stored moments are Unix seconds."""

import re
import time
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from bot.timewords import DAY_MINUTES, When, read_span, read_when
from calc import Refusal
from calc.model.text import Msg

HOUR, DAY = 3600, 86400
YEAR = 366 * DAY
MOST_MINUTES = 300
_YEARS = range(1971, 9999)
"""Those whose every moment has a timestamp."""


def now() -> int:
    return int(time.time())


def zone_named(name: str) -> tzinfo | None:
    """
    >>> str(zone_named("europe/kyiv")), str(zone_named("UTC+3"))
    ('Europe/Kyiv', 'UTC+03:00')
    """
    name = name.strip().replace("−", "-")
    if found := re.fullmatch(r"(?i:utc|gmt)? ?([+-])(0?[0-9]|1[0-4])(?::([0-5][0-9]))?", name):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return timezone(offset if found[1] == "+" else -offset)
    key = _zone_names().get(name.lower())
    return ZoneInfo(key) if key else None


@cache
def _zone_names() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones()}


def local(moment: int, zone: str) -> datetime:
    return datetime.fromtimestamp(moment, zone_named(zone))


def written(moment: int, zone: str) -> str:
    return f"{local(moment, zone):%d.%m.%Y %H:%M} ({zone})"


def brief(moment: int, zone: str) -> str:
    return f"{local(moment, zone):%d.%m %H:%M}"


def spelled(moment: int, zone: str, language: str) -> str:
    """With the day of the week, by which a wrong date is noticed.

    >>> spelled(1799445540, "Europe/Kyiv", "uk")
    'пт, 08.01.2027 23:59 (Europe/Kyiv)'
    """
    from babel.dates import get_day_names  # Only a teacher's screens pay for the import.

    return f"{get_day_names('abbreviated', locale=language)[local(moment, zone).weekday()]}, {written(moment, zone)}"


def end_of_day(days_ahead: int, zone: str, moment: int) -> int:
    day = local(moment, zone) + timedelta(days=days_ahead)
    return int(day.replace(hour=23, minute=59, second=0).timestamp())


def read_deadline(text: str, zone: str, moment: int) -> int:
    """A day with no time ends at 23:59. Raises `Refusal`."""
    unclear = Msg("Write the deadline as `25.12 18:00`, `on Friday`, `tomorrow at 6 pm` or `in 20 minutes`.")
    when = _understood(text, zone, moment, unclear)
    if when.or_today and when.minute is None:  # At a Friday's class, «до пятницы» is a week on.
        when = replace(when, or_today=False)
    last = DAY_MINUTES - 1
    deadline = _moment(replace(when, minute=last if when.minute is None else min(when.minute, last)), zone, moment)
    if not moment < deadline <= moment + YEAR:
        shown = f"{local(deadline, zone):%d.%m.%Y %H:%M}"
        raise Refusal(Msg("{moment} will not do: a deadline lies in the future, within a year.", moment=shown))
    return deadline


def read_opening(text: str, zone: str, moment: int) -> int:
    """When a test begins. Raises `Refusal`."""
    if re.fullmatch(r"(?i)\W*(?:прямо |просто )?(?:сейчас|зараз)\W*", text):
        return moment
    unclear = Msg("Write when it opens as `25.12 10:00`, `on Friday at 9:30` or `in 20 minutes`.")
    when = _understood(text, zone, moment, unclear)
    if when.minute is None and not when.ahead:
        raise Refusal(Msg("Add the time of day, like this: `{day} 10:00`.", day=f"{when.day:%d.%m}"))
    opening = _moment(when, zone, moment)
    if not moment < opening <= moment + YEAR:
        shown = f"{local(opening, zone):%d.%m.%Y %H:%M}"
        raise Refusal(Msg("{moment} will not do: a test opens in the future, within a year.", moment=shown))
    return opening


def read_minutes(text: str) -> int:
    """How long a test lasts. Raises `Refusal`."""
    with suppress(ValueError):
        span = read_span(text)
        if not (span.months or span.days) and span.minutes <= MOST_MINUTES:
            return span.minutes
    raise Refusal(
        Msg("Write how long it lasts, from 1 to {most} minutes: `20`, `half an hour`, `1.5 hours`.", most=MOST_MINUTES)
    )


def _understood(text: str, zone: str, moment: int, unclear: Msg) -> When:
    """The zone may follow in brackets, as the bot itself writes it."""
    try:
        when = read_when(text.replace(f"({zone})", ""), local(moment, zone).date())
    except ValueError:
        raise Refusal(unclear) from None
    if when.day and when.day.year not in _YEARS:
        raise Refusal(unclear)
    return when


def _moment(when: When, zone: str, moment: int) -> int:
    """Hours ahead are those that pass, while days are the calendar's, whatever the clocks do in between."""
    current = local(moment, zone)
    today = current.date()
    if when.ahead:
        start = current if when.day == today else current + ((when.day or today) - today)
        return int(start.timestamp()) + 60 * when.ahead
    assert when.minute is not None
    is_ahead_today = when.minute > current.hour * 60 + current.minute
    if when.or_today and is_ahead_today:
        raise Refusal(Msg("That day of the week is today. Write `today` or the date."))
    day = when.day or today + timedelta(days=not is_ahead_today)
    meant = datetime(day.year, day.month, day.day, tzinfo=current.tzinfo) + timedelta(minutes=when.minute)
    found = int(meant.replace(fold=meant.timestamp() <= moment).timestamp())  # An hour may come twice.
    if local(found, zone).hour != meant.hour:
        shown = f"{meant:%d.%m.%Y %H:%M}"
        raise Refusal(Msg("There is no {moment}: the clocks go forward that night.", moment=shown))
    return found
