import pytest

from tests.support import document, reason, values


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("годен ли Ø40h7 39,98", "good"),
        ("годен ли Ø40h7 39,975", "good"),
        ("годен ли Ø40h7 40", "good"),
        ("годен ли Ø40h7 40,001", "rework"),
        ("годен ли Ø40h7 39,974", "scrap"),
        ("чи придатний Ø40H7 39,99", "rework"),
        ("чи придатний Ø40H7 40,03", "scrap"),
    ],
)
def test_spare_metal_can_be_reworked_and_missing_metal_is_scrap(text, verdict):
    assert (document(text)["kind"], values(text)["verdict"]) == ("field", verdict)


def test_several_sizes():
    assert values("годен ли Ø40h7 39,98 40,01 39,9")["verdicts"] == ["good", "rework", "scrap"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("годен ли Ø40h7 3,998", "3,998"),
        ("годен ли Ø40H7/h6 39,98", "одной детали"),
        ("годен ли Ø40h7" + " 39,98" * 13, "12"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


# The limits are 74,985 and 75,015.
@pytest.mark.parametrize(
    "words",
    [
        "при контроле партии получены значения",
        "в партии",
        "микрометр с малой ценой деления показал",
        "при нормальной температуре получены",
        "после остановки вращения и оценки шероховатости получены",
        "получены длины",
    ],
)
def test_every_measured_size_has_its_verdict_whatever_noun_stands_before_it(words):
    text = f"Определите годность валов размера 75±0,015, если {words} 75,016; 74,990; 74,982 мм"
    assert values(text)["verdicts"] == ["rework", "good", "scrap"]


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        ("Годны ли валы 75±0,015, если при контроле партии получены значения 75; 74,990", ["good", "good"]),
        ("Годен ли вал 75±0,015, если при контроле партии получено 75,016", ["rework"]),
        ("Годен ли вал 75±0,015, если при контроле партии получено 75", ["good"]),
        ("Годен ли вал длиной 100±0,1, если получена длина 110,2", ["rework"]),
        ("Годны ли валы 75±0,015, партия 75 штук, получено 74,99", ["good"]),
        ("Годен ли вал 75±0,015 длиной 120,5 мм, если получено 74,99", ["good"]),
        ("Годны ли валы 12h11, если дали измерения 12; 11,95", ["good", "good"]),
    ],
)
def test_measured_sizes_are_told_from_other_numbers(text, verdicts):
    assert values(text)["verdicts"] == verdicts
