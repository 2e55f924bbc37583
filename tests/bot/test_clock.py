from datetime import UTC, datetime

import pytest

from bot.clock import read_deadline
from calc import Refusal

NOW = int(datetime(2026, 12, 18, 22, 30, tzinfo=UTC).timestamp())


@pytest.mark.parametrize(
    ("text", "zone", "utc"),
    [
        ("25.12 18:00", "Europe/Kyiv", "2026-12-25 16:00"),
        ("до 25.12.2026 в 18.00", "UTC+3", "2026-12-25 15:00"),
        ("15.01", "Europe/Kyiv", "2027-01-15 21:59"),
        ("2027-06-01 12:00", "Europe/Kyiv", "2027-06-01 09:00"),
        ("завтра 9:00", "Europe/Kyiv", "2026-12-20 07:00"),
        ("завтра 9:00", "UTC", "2026-12-19 09:00"),
    ],
)
def test_a_deadline_is_read_in_the_classs_zone(text, zone, utc):
    assert f"{datetime.fromtimestamp(read_deadline(text, zone, NOW), UTC):%Y-%m-%d %H:%M}" == utc


@pytest.mark.parametrize("text", ["31.02", "15.11", "25.12 25:00", "01.01.2030", "скоро", ""])
def test_an_impossible_past_or_distant_deadline_is_refused(text):
    with pytest.raises(Refusal):
        read_deadline(text, "UTC", NOW)
