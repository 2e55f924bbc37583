"""A value that is given by another is worked out and shown, or refused; its factor is never taken for it."""

import pytest

import calc
from calc.dialogue.messages import understand
from tests.support import notes, reason

PRESS = "натяг T=200 RzD=3,2 Rzd=3,2 "
JOURNAL = "подшипник скольжения n=1500 R=4кН Ra=0,4 масло Т30 "
SCRAP = "процент брака Ø40h7 "


@pytest.mark.parametrize(
    ("task", "typed", "meant"),
    [
        *(
            (PRESS + "D=50 D2=80 ", length, "l=60")
            for length in ("l=1,2d", "l=1,2D", "l = 1,2·d", "l=1,2хD", "l=1,2 d", "l=D*1,2", "l/d=1,2", "l=1,2D=60 мм")
        ),
        (PRESS + "D=50 D2=80 ", "l=d", "l=50"),
        (PRESS + "D=50 l=60 ", "D2=1,6D D1=D/2", "D2=80 D1=25"),
        (PRESS + "D=50 l=60 D2=80 ", "D1=0,4D2", "D1=32"),
        (PRESS, "50H7/s6, наружный диаметр 80, длина 1,2d", "D=50 D2=80 l=60 H7/s6"),
        (PRESS + "D2=80, ", "диаметр 50, длина равна 1,2 диаметра", "D=50 l=60"),
        ("шпонка ", "для вала диаметром 40 мм, длина шпонки полтора диаметра", "d=40 l=60"),
        ("шпонка ", "вал 40, довжина 1,5d", "d=40 l=60"),
        (JOURNAL + "d=50 ", "відносна довжина 1,2", "l=60"),
        (JOURNAL + "d=50, ", "отношение длины к диаметру 1,2", "l=60"),
        (JOURNAL + "d=55 l=72 ", "l/d=1,3", ""),
        ("подшипник 206 Fr=2кН ", "Fa=0,2Fr", "Fa=400Н"),
        ("система отверстия D=60 TD=30 Smin=50 ", "Td=0,5TD", "Td=15"),
        ("подбери Ø50 Smin=20 ", "Smax=3Smin", "Smax=60"),
        # IT7 is 25 µm here.
        *(
            (SCRAP, sigma, "σ=5мкм")
            for sigma in ("σ=0,2T", "σ=0,2IT", "σ=T/5", "σ=1/5 T", "IT/σ=5", "σ = 0,2 допуска", "6σ=30мкм")
        ),
        (SCRAP + "σ=6мкм ", "смещение +0,1T", "смещение +2,5мкм"),
        (SCRAP + "σ=6мкм ", "смещение -0,5σ", "смещение -3мкм"),
        # The next datum's symbol is no multiplicand.
        (PRESS + "D2=40 ", "l=8,5 d 20", "l=8,5 D=20"),
        ("натяг D=50 D2=80 l=60 T=200 ", "rz отвору 3.2 rz вала 1.6", "RzD=3,2 Rzd=1,6"),
        ("натяг D=50 D2=80 l=60 T=200 ", "Rz у вала 1,6 у втулки 3,2", "RzD=3,2 Rzd=1,6"),
        ("натяг D=50 D2=80 l=60 T=200 ", "Rz для обеих деталей 3,2", "RzD=3,2 Rzd=3,2"),
        ("натяг l=50 D2=120 T=200 RzD=3,2 ", "Rzd=1,6 D=80", "D=80 Rzd=1,6"),
        ("подшипник класс 4 вал h5 корпус K6 ", "d=5D=19", "d=5 D=19"),
    ],
)
def test_it_is_read_as_its_value(task, typed, meant):
    assert calc.solve(task + typed).notation == calc.solve(task + meant).notation


def test_the_value_is_shown():
    shown = notes(PRESS + "D=50 D2=1,6D l/d=1,2")
    assert "«D2=1,6D» прочитано как 80" in shown
    assert "«l/d=1,2» прочитано как l = 60 мм" in shown


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("система отверстия D=60 TD=2Td Smax=110 Smin=50", "TD=2Td"),
        ("система отверстия D=60 TD = 2 Td Smax=110 Smin=50", "TD = 2 Td"),
        (PRESS + "D=50 l=60 D2=1,6D+10", "D2=1,6D"),
        (PRESS + "D=50 l=60 D2=D+30", "D2=D+30"),
        (PRESS + "D=50 D2=80, длина на 10 мм больше диаметра", "на 10 мм больше"),
        (PRESS + "D=50 D2=80, длина больше диаметра на 10 мм", "больше диаметра на 10 мм"),
        ("система отверстия D=60 Smax=110 Smin=50, допуск отверстия на 10 мкм больше допуска вала", "на 10 мкм больше"),
        ("система отверстия D=60 Smax=110 Smin=50, допуск отверстия в 2 раза больше допуска вала", "в 2 раза больше"),
        ("система отвору D=60 Smax=110 Smin=50, допуск отвору вдвічі більший за допуск вала", "вдвічі більший"),
        ("M16-6g длина свинчивания 1,5d", "1,5d"),
        (JOURNAL + "d=55 l=72 l/d=1", "l/d=1"),
    ],
)
def test_what_cannot_be_worked_out_is_refused(text, quoted):
    assert f"«{quoted}»" in reason(text)


def test_another_tasks_value_is_not_borrowed():
    turns = understand("шпонка d=32 l=50\nшпонка для вала 40 l=1,5d")
    assert [turn.outcome.notation for turn in turns] == ["шпонка d=32 l=50", "шпонка d=40 l=60"]
    assert isinstance(understand("шпонка d=32, 40 l=1,5d")[-1].outcome, calc.Refusal)


@pytest.mark.parametrize(
    ("task", "typed", "meant"),
    [
        *(("подшипник 206 Fr=3кН ", f"{one} = 0,7", "dотв/d=0,7") for one in ("dотв / d", "d отв./d", "dотв : d")),
        *(("подшипник 206 Fr=3кН ", f"{one} = 0,7", "D/Dкорп=0,7") for one in ("D / Dкорп", "D/D корп")),
        (PRESS + "D=50 D2=80 ", "l / d = 1,2", "l=60"),
        *((PRESS + "D=50 D2=80 ", f"d/l{link}0,8", "l=62,5") for link in ("=", ": ", " ", " - ", " равно ")),
    ],
)
def test_a_ratio_is_one_symbol_however_it_is_spaced(task, typed, meant):
    assert calc.solve(task + typed).identity == calc.solve(task + meant).identity
