"""From probabilities to text and doubts, on frames that are made by hand."""

import numpy as np
import pytest

from bot.recognition import spelling
from bot.recognition.alphabet import FOLDED, SIGNS
from bot.recognition.decoding import Sign, signs_of
from bot.recognition.networks import Frames


def read(*frames, stock=None):
    """Each frame is a sign, or its signs' probabilities; an empty sign is «nothing». A sure nothing follows each."""
    signs = np.zeros((2 * len(frames), len(SIGNS) + 1), np.float32)
    signs[1::2, 0] = 1
    digits = np.zeros((len(signs), 10), np.float32)
    for at, frame in enumerate(frames):
        for sign, chance in frame.items() if isinstance(frame, dict) else [(frame, 1)]:
            signs[2 * at, SIGNS.index(sign.translate(FOLDED)) + 1 if sign else 0] = chance
    for at, digit in (stock or {}).items():
        digits[2 * at, digit] = 0.9
    return spelling.written(signs_of(Frames(signs, np.zeros((len(signs), 3)), digits), np.arange(len(signs))))


def test_sure_signs_raise_no_doubt():
    assert read(*"вал Ø110 h11") == ("вал Ø110 h11", ())


def test_a_rival_digit_is_doubted():
    assert read(*"вал Ø6", {"3": 0.8, "8": 0.2}, *", h7") == ("вал Ø63, h7", ("Ø63",))


@pytest.mark.parametrize("sign", ["1", ",", "-"])
def test_a_sign_that_may_be_there_is_doubted(sign):
    assert read("2", {"": 0.8, sign: 0.2}, "5") == ("25", ("25",))


def test_the_stock_models_other_digit_is_doubted():
    assert read(*"63", stock={0: 6, 1: 8}) == ("63", ("63",))
    assert read(*"63", stock={0: 6, 1: 3}) == ("63", ())


def test_rivals_that_mean_the_same_raise_no_doubt():
    assert read("1", {",": 0.5, ".": 0.5}, "5", {";": 0.6, ":": 0.4})[1] == ()


def test_a_word_of_the_course_wins_a_near_tie_only():
    assert read(*"на", {"г": 0.7, "т": 0.3}, *"яг")[0] == "натяг"
    assert read(*"на", {"г": 0.99, "т": 0.01}, *"яг")[0] == "нагяг"


@pytest.mark.parametrize(
    ("signs", "text"),
    [
        ("4.14, Установить", "4.14. Установить"),
        ("2) найти; З) начертить", "2) найти; 3) начертить"),
        ("1.З. При", "1.3. При"),
        ("l1.30. Диаметр l1,09, длина l1 = 5", "11.30. Диаметр 11,09, длина l1 = 5"),
        ("Ø72 H7/t0, конус 1/10", "Ø72 H7/l0, конус 1/10"),
        ("набор №° 1", "набор № 1"),
        ("1, мм", "l, мм"),
        ("при 1 = 60 мм", "при l = 60 мм"),
        ("А1 = 60 мм", "A1 = 60 мм"),
        ("11,5·10⁻-6", "11,5·10⁻⁶"),
        ("11,5·10(-6 0)", "11,5·10⁻⁶"),
        ("Ø10(+0,1 0)", "Ø10(+0,1 0)"),
        ("рад/с, Н·м, Мкр, EI, H7/c8, max-min", "рад/с, Н·м, Мкр, EI, H7/c8, max-min"),
    ],
)
def test_place_settles_what_print_does_not(signs, text):
    assert spelling.written([Sign(one, 0, 0) for one in signs.translate(FOLDED)])[0] == text
