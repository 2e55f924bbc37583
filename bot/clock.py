"""Time zones, and deadlines as teachers type them. Stored moments are Unix seconds."""

import re
import time
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from calc import Refusal
from calc.model.text import Msg

HOUR, DAY = 3600, 86400
YEAR = 366 * DAY
_FURTHEST = timedelta(seconds=YEAR)
_DAY_WORDS = {"сегодня": 0, "сьогодні": 0, "завтра": 1, "послезавтра": 2, "післязавтра": 2}
_DEADLINE = re.compile(
    r"(?:до )?(?:(?P<word>[^\W\d]+)|(?P<iso>[0-9]{4}-[0-9]{2}-[0-9]{2})"
    r"|(?P<day>[0-9]{1,2})[./](?P<month>[0-9]{1,2})(?:[./](?P<year>[0-9]{4}|[0-9]{2}))?\.?)"
    r"(?:,? (?:[вуо] |до )?(?P<hour>[0-9]{1,2})[:.](?P<minute>[0-9]{2}))?"
)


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


def read_deadline(text: str, zone: str, moment: int) -> int:
    """A day with no time ends at 23:59. Raises `Refusal`."""
    today = local(moment, zone)
    found = _DEADLINE.fullmatch(" ".join(text.lower().split()))
    unclear = Refusal(Msg("Write the deadline as `25.12 18:00`, `25.12.2027` or `tomorrow 18:00`."))
    if found is None:
        raise unclear
    try:
        day = _day(found, today)
        deadline = day.replace(hour=int(found["hour"] or 23), minute=int(found["minute"] or 59), second=0)
    except (ValueError, KeyError):
        raise unclear from None
    if not today < deadline <= today + _FURTHEST:
        shown = f"{deadline:%d.%m.%Y %H:%M}"
        raise Refusal(Msg("{moment} will not do: a deadline lies in the future, within a year.", moment=shown))
    return int(deadline.timestamp())


def end_of_day(days_ahead: int, zone: str, moment: int) -> int:
    day = local(moment, zone) + timedelta(days=days_ahead)
    return int(day.replace(hour=23, minute=59, second=0).timestamp())


def _day(found: re.Match[str], today: datetime) -> datetime:
    if found["word"]:
        return today + timedelta(days=_DAY_WORDS[found["word"]])
    if found["iso"]:
        return datetime.fromisoformat(found["iso"]).replace(tzinfo=today.tzinfo)
    day, month = int(found["day"]), int(found["month"])
    # In December, 15.01 is next year's; 15.11 is a slip, not a date eleven months off.
    year = int(found["year"].rjust(4, "0")) if found["year"] else today.year + (today.month - month > 5)
    return today.replace(year=year if year > 99 else 2000 + year, month=month, day=day)
