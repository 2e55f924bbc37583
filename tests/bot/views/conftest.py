import pytest

import calc
from calc.tasks import KINDS
from tests.support import RU

# With the kinds' examples, these reach every branch of every working.
BRANCHES = [
    *("Ø40h7", "Ø25js7", "Ø170N8/h7", "Ø50H7/h6", "Ø30L0/k6", "Ø40 (-0,060 -0,099)/(0 -0,039)", "Ø600H5"),
    *("годен ли Ø40H7 40,01 40,03 39,99", "калибр Ø200H7/k6", "калибр Ø50H8/h5", "подбери Ø55 натяг 20..21"),
    *("вальниця 206 R=2кН", "подшипник 310 Fr=8кН dотв/d=0,45", "подшипник 206 Fr=90кН", "подшипник 206 pR=500кН/м"),
    *("подшипник 209 Fr=5кН вращается корпус D/Dкорп=0,72", "подшипник d=5 D=19 класс 4 вал h5 корпус K6"),
    *("M20x3(P1,5)LH-6g-30", "M16-6g d2=14,55 ΔP=10 Δα/2=20", "M16-6H D2=14,72 ΔP=30 Δα/2=20", "шпонка d=40"),
    *("d-8x36H7/f7x40H12/a11x7D9/h9", "D-8x36x40H7x7F8", "Ø50H7/m7 n=3", "вариант 26 мнау работа 9"),
    *("цепь +100 -40 -59h11 A0=1±0,3", "цепь +100 -40 -59 A0=1±0,3 вероятностный равных допусков"),
    "цепь +900H12" + " -10h9" * 19,
    *("натяг D=55 D2=85 l=75 T=9000 RzD=3,2 Rzd=1,6", "натяг D=55 D2=85 l=75 T=225 Fa=2кН RzD=3,2 Rzd=1,6 H7/k6"),
    *("зазор D=55 l=75 ω=0,5 p=0,4 RzD=3,2 Rzd=1,6", "зазор D=55 l=75 ω=95 p=0,4 RzD=3,2 Rzd=1,6 H7/k6"),
]


@pytest.fixture(scope="session")
def solutions():
    return [calc.solve(text) for text in (*(RU.plain(kind.example) for kind in KINDS), *BRANCHES)]
