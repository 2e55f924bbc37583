import pytest

import calc
from tests.support import notes, reason, refusal

SPLINE = "D-8x36x40H7/f7x7F8/f7"


@pytest.mark.parametrize(
    ("text", "short"),
    [
        (f"исполнительные размеры элементов соединения {SPLINE}", SPLINE),
        (f"Определить исполнительные размеры шлицевого соединения {SPLINE}", SPLINE),
        ("виконавчі розміри евольвентних шліців 50x2x9H/9g", "50x2x9H/9g"),
        ("исполнительные размеры трапецеидальной резьбы Tr32x6-7e", "Tr32x6-7e"),
        ("исполнительные размеры резьбы M16-6g", "M16-6g"),
        ("исполнительные размеры шпонки и пазов, вал 32", "шпонка d=32"),
        ("исполнительные размеры пробки для M16-6H", "резьбовой калибр M16-6H"),
    ],
)
def test_sizes_for_a_drawing_are_a_gauges_only_where_one_is_named(text, short):
    assert calc.solve(text).notation == short


def test_a_named_gauge_for_splines_is_still_refused():
    assert "калибры для шлицев" in reason(f"исполнительные размеры калибра для {SPLINE}")


@pytest.mark.parametrize(
    "text",
    [
        "D-8x36x40H7/f7x7F8/7",
        "Для соединения коробки передач D-8x36x40H7/f7x7F8/7 определить предельные размеры",
        "D-8x36x40H7/7x7F8/f7",
        "D-8x36x40H7/f7x7F8/f",
        "D-8x36x40H7/f7x7F/f7",
        "шлицы z=8 d=36 D=40 по D H7/f7 по b F8/7",
        "M16-6H/6",
        "эвольвентные шлицы D=50 m=2 H7/6",
    ],
)
def test_a_field_that_has_lost_a_half_is_refused(text):
    assert "has lost its letter" in str(refusal(text))


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("Гайка М16-6Н.12.40Х.016", "M16-6H"),
        ("Гайка М12х1,25.12.40Х.016", "M12x1,25-6H"),
        ("Гайка M12x1.25.5.016", "M12x1,25-6H"),
        ("Гайка М24х2.12.40Х.016", "M24x2-6H"),
        ("Гайка М16.12.40Х.016", "M16-6H"),
        ("Гайка М16-6Н.21.12Х18Н10Т", "M16-6H"),
        ("Гайка М12-6Н.5 (S18) ГОСТ 5915-70", "M12-6H"),
        ("Гайка 2М12х1,25-Л-6Н.12.40Х.016", "M12x1,25LH-6H"),
        ("Болт М12х1,25-6gх60.109.40Х.016", "M12x1,25-6g"),
        ("Болт 3М12x1,25-8gx60.109.40X.016 ГОСТ 7798-70", "M12x1,25-8g"),
        ("Болт М12х60.58.С.019", "M12-6g"),
        ("Болт М12-6gх60.32.ЛС59-1.039", "M12-6g"),
        ("Шпилька М16-8gх120.109.30ХГСА.026", "M16-8g"),
    ],
)
def test_a_fasteners_marks_are_passed_over(text, short):
    assert calc.solve(text).notation == short
    assert "класс прочности" in notes(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("шпонка сегментная d=20 для фиксации, крутящий момент 40 Н·м", "40"),
        ("шпонка d=32, длина ступицы 60", "60"),
        ("M16x0", "нуля"),
        ("M16-6g α=55°", "55°"),
        ("50x2x9H/9g α=20°", "20°"),
    ],
)
def test_a_datum_that_does_not_suit_stops_the_answer(text, cause):
    assert cause in reason(text)
