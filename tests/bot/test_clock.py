from contextlib import suppress
from datetime import UTC, datetime
from random import Random

import pytest

from bot.clock import YEAR, local, read_deadline, read_minutes, read_opening, spelled
from calc import Refusal
from tests.support import RU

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


KYIV = "Europe/Kyiv"
TUESDAY = int(datetime(2027, 1, 5, 12, 10, tzinfo=UTC).timestamp())
"""14:10 in Kyiv."""
SAID = {
    "05.01 14:25": "через четверть часа",
    "05.01 14:30": "через 20 минут",
    "05.01 14:35": "через двадцать пять минут",
    "05.01 14:40": "через полчаса | за півгодини",
    "05.01 15:10": "за годину | через час",
    "05.01 15:30": "через 1 час 20 минут | через 1 год 20 хв | через час двадцать",
    "05.01 15:40": "через полтора часа | через півтори години | через 1,5 часа",
    "05.01 16:10": "через 2 год.",
    "05.01 18:00": "до 18:00 | в 18 | о 18 | к 18-00 | в этот вторник в 18",
    "05.01 18:55": "18:55 | 18.55",
    "05.01 20:00": "сегодня в 20:00",
    "05.01 23:59": "до полуночи | до конца дня | 24:00",
    "06.01 00:00": "завтра 00:00",
    "06.01 09:00": "завтра 9:00 | завтра о 9-й годині",
    "06.01 09:30": "9:30",
    "06.01 10:02": "завтра 10.02",
    "06.01 10:05": "в 10.05",
    "06.01 11:00": "завтра об 11-й",
    "06.01 12:00": "к полудню | завтра в полдень | завтра опівдні",
    "06.01 13:00": "в час дня",
    "06.01 14:00": "завтра в 2 часа дня",
    "06.01 14:10": "через сутки | 14:10",
    "06.01 15:00": "завтра до 15",
    "06.01 18:00": "завтра в 6 вечера | завтра о 6 вечора | завтра вечером в шесть | в 18:00 завтра",
    "06.01 23:59": "завтра в 12 ночи",
    "07.01 10:00": "в четверг в 10 утра",
    "07.01 17:10": "через 2 дня и 3 часа",
    "07.01 23:59": "послезавтра | в ближайший четверг",
    "08.01 09:30": "пт 9:30 | пт 9.30",
    "08.01 18:00": "у п'ятницю о 18 | у п’ятницю о шостій вечора",
    "08.01 23:59": "через три дня | в пятницу | у пʼятницю | до пятницы | до пятницы включительно | "
    "Пт, 08.01.2027 23:59 (Europe/Kyiv)",
    "10.01 20:00": "в воскресенье в 20:00",
    "10.01 23:59": "у неділю | до конца недели | до кінця тижня",
    "11.01 23:59": "к понедельнику | до понеділка",
    "12.01 09:30": "вт 9:30",
    "12.01 18:00": "через неделю в 18:00",
    "12.01 23:59": "протягом тижня | во вторник",
    "13.01 23:59": "до следующей среды | наступної середи | в среду на следующей неделе | наступного тижня в середу",
    "15.01 10:00": "15 січня 2027 р. о 10:00",
    "15.01 18:00": "15.01 (пятница) 18:00 | 15 января в 18:00 | 15.01,18:00",
    "15.01 23:59": "15 января | до 15 січня | 15 янв | 15.01 | до пятнадцатого января | до 15-го | 15.01.27г.",
    "17.01 23:59": "до конца следующей недели",
    "19.01 23:59": "через 2 недели | через 2 тижні",
    "31.01 23:59": "до конца месяца",
    "01.02 12:00": "2027-02-01 12:00",
    "01.02 23:59": "1 февраля 2027 года",
    "03.02 23:59": "до 3 числа",
    "05.02 23:59": "через месяц",
    "10.02 18:00": "10.02 18.00",
    "10.02 23:59": "10.02",
    "28.02 23:59": "до кінця лютого",
}
NOT_UNDERSTOOD = (
    "15-01 | 7 января, пятница | "
    "2 дня | на 3 дня | на 10 часов | за 2 дня до пятницы | "
    "31 февраля | 31.02 | 25.01 25:00 | скоро | 20 | завтра после пары | "
    "в пятницу 7 января | через пару | завтра или послезавтра | в январе | через год | "
    "до 15 | завтра в 6 | завтра вечером | в 18 утра | 18:60 | 24:30 | "
    "через 2 часа в 18:00 | через полторы недели | через треть часа | через 0 минут | "
    "2 часа | пт 15.02 | сегодня в 9:00 | в половине седьмого | не в пятницу | "
    "15 января 2026 | через 9999 месяцев | 01.01.0100 | до | пт 10.05 | 15 января 20"
)


def shown(moment):
    return f"{local(moment, KYIV):%d.%m %H:%M}"


@pytest.mark.parametrize(("text", "meant"), [(one, meant) for meant in SAID for one in SAID[meant].split(" | ")])
def test_a_deadline_as_people_say_it(text, meant):
    found = read_deadline(text, KYIV, TUESDAY)
    assert (shown(found), local(found, KYIV).year) == (meant, 2027)


@pytest.mark.parametrize("text", [*NOT_UNDERSTOOD.split(" | "), "завтра " * 1000])
def test_what_is_unclear_or_cannot_be_is_refused(text):
    with pytest.raises(Refusal):
        read_deadline(text, KYIV, TUESDAY)


def test_todays_own_weekday_with_a_time_still_to_come_is_asked_about():
    with pytest.raises(Refusal) as caught:
        read_deadline("во вторник в 18", KYIV, TUESDAY)
    assert "сегодня" in RU.plain(caught.value.reason)


def test_a_change_of_the_clocks():
    # Kyiv goes from +2 to +3 at 03:00 on 28 March 2027.
    saturday = int(datetime(2027, 3, 27, 10, tzinfo=UTC).timestamp())
    assert read_deadline("завтра в 12:00", KYIV, saturday) == saturday + 23 * 3600
    assert read_deadline("9:00", KYIV, saturday) == saturday + 20 * 3600
    assert shown(read_deadline("через 24 часа", KYIV, saturday)) == "28.03 13:00"
    assert shown(read_deadline("через день", KYIV, saturday)) == "28.03 23:59"
    with pytest.raises(Refusal):
        read_deadline("завтра 3:30", KYIV, saturday)
    # It goes back at 04:00 on 31 October, so this is that night's second 03:10.
    repeated = int(datetime(2027, 10, 31, 1, 10, tzinfo=UTC).timestamp())
    assert read_deadline("через 20 минут", KYIV, repeated) == repeated + 1200
    assert read_deadline("3:30", KYIV, repeated) == repeated + 1200


def test_a_month_on_from_the_31st_is_the_months_last_day():
    moment = int(datetime(2027, 1, 31, 10, tzinfo=UTC).timestamp())
    assert shown(read_deadline("через месяц", KYIV, moment)) == "28.02 23:59"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("у п'ятницю о 9:30", "08.01 09:30"),
        ("через 5 минут", "05.01 14:15"),
        ("18:55", "05.01 18:55"),
        ("завтра в полночь", "07.01 00:00"),
        ("зараз", "05.01 14:10"),
    ],
)
def test_an_opening(text, meant):
    assert shown(read_opening(text, KYIV, TUESDAY)) == meant


@pytest.mark.parametrize("text", ["в пятницу", "8 января", "через 3 дня"])
def test_an_opening_with_no_time_asks_for_it(text):
    with pytest.raises(Refusal) as caught:
        read_opening(text, KYIV, TUESDAY)
    assert "08.01 10:00" in RU.plain(caught.value.reason)


@pytest.mark.parametrize(
    ("minutes", "texts"),
    [
        (1, "1 | минута"),
        (20, "20 | 20 минут | 20мин. | двадцять хвилин | на 20 хв"),
        (30, "полчаса | пів години | 0,5 ч"),
        (60, "час | годину | 1 год"),
        (80, "1 год 20 хв | 1ч20 | 1:20 | час двадцать"),
        (90, "1,5 часа | півтори години"),
        (150, "два с половиной часа"),
        (300, "300 | 5 часов"),
    ],
)
def test_a_duration(minutes, texts):
    assert {read_minutes(one) for one in texts.split(" | ")} == {minutes}


@pytest.mark.parametrize("text", ["пара", "пару часов", "0", "301", "-5", "1,5", "день", "20-30 минут", "20:00", ""])
def test_an_unclear_or_too_long_duration_is_refused(text):
    with pytest.raises(Refusal):
        read_minutes(text)


@pytest.mark.parametrize(("language", "sunday"), [("ru", "вс"), ("uk", "нд")])
def test_the_confirmation_names_the_weekday_and_reads_back(language, sunday):
    deadline = read_deadline("10.01", KYIV, TUESDAY)
    assert spelled(deadline, KYIV, language) == f"{sunday}, 10.01.2027 23:59 (Europe/Kyiv)"
    for moment in range(deadline, deadline + 7 * 86400, 86400):
        assert read_deadline(spelled(moment, KYIV, language), KYIV, TUESDAY) == moment


def test_any_mixture_of_the_words_is_a_refusal_or_a_moment_to_come():
    chance, words = Random(1), " ".join((*SAID.values(), NOT_UNDERSTOOD)).replace("|", "").split()
    for _ in range(2000):
        text = " ".join(chance.choices(words, k=chance.randint(1, 4)))
        for read in (read_deadline, read_opening):
            with suppress(Refusal):
                assert TUESDAY < read(text, KYIV, TUESDAY) <= TUESDAY + YEAR, text
