"""What a table's columns mean, in every format."""

import pytest

from tests.list_files import csv, drawn, word_table, xlsx
from tests.list_reading import brief, dealt, read

JOURNAL = "1: зазор D=55 l=75 ω=95 p=0,4МПа RzD=3,2 Rzd=1,6"
PRESS = "1: натяг D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"
TWO_WORKS = "№|D/D1, мм|D2|l|T, Н·м|ω, рад/с|p, Па·10⁶|RzD|Rzd\n1|55/35|85|75|225|95|0,4|3,2|1,6"
BY_RATIOS = "1: натяг D=50 D1=20 D2=80 l=60 T=200 RzD=3,2 Rzd=3,2"
STUDENTS = "1 Коваль Іван: Ø55H7/s6; 2 Бондар Олена: Ø40H7/g6"
FITS = "1: Ø55H7/s6; 2: Ø40H7/g6"
PAIRS = "00: Ø20H7/g6; 01: Ø40H7/g6; 10: Ø20H7/s6; 11: Ø40H7/s6"

KINDS = {
    "with a clearance": (f"Вибір посадок з зазором\n{TWO_WORKS}", JOURNAL),
    "plain bearings": (f"Подшипники скольжения\n{TWO_WORKS}", JOURNAL),
    "with an interference": (f"Выбор посадок с натягом\n{TWO_WORKS}", PRESS),
    "fixed": (f"Нерухомі з'єднання\n{TWO_WORKS}", PRESS),
    "another method": (
        "Посадки с зазором\n№|D|D2|l|T, Н·м|n, об/мин|R, кН|μ·10³, Па·с|RzD|Rzd\n1|60|100|72|300|900|12|41|3,2|1,6",
        "1: подшипник скольжения, коэффициент нагруженности; D=60 l=72 n=900 R=12000Н RzD=3,2 Rzd=1,6 μ=0,041",
    ),
    "only fits": ("Посадки с натягом\n№|Диаметр|Посадка\n1|55|H7/s6", "1: Ø55H7/s6"),
    "untitled key": ("№|d, мм|Вид з'єднання\n1|32|щільне", "1: шпонка d=32 плотное"),
    "untitled bearing": (
        "№|d|D|Класс точности|Вал|Корпус\n1|17|47|4|js|P",
        "1: подшипник d=17 D=47 класс 4 вал js5 корпус P6",
    ),
}
LETTERS = {
    "after counts": (
        "№|Посадка|n\n1|52U8/h8|3н\n2|18H8/d8|4 з\n3|24H9/k9|2(П)\n4|24H9/f9|2м",
        "1: Ø52U8/h8 n=3; 2: Ø18H8/d8 n=4; 3: Ø24H9/k9 n=2; 4: Ø24H9/f9 n=2",
    ),
    "under a task's number": (
        "№|Задача 1|Задача 2|<\n^|Резьба|Посадка|n\n1|M16-6g|84U8/h8|3н",
        "1: M16-6g & Ø84U8/h8 n=3",
    ),
    "after sizes": ("№|d, мм|Посадка\n1|55н|H7/s6\n2|40з|H7/g6", FITS),
    "after labels": ("Вар.|Посадка\n1н|55H7/s6\n2з|40H7/g6", FITS),
    "after unheaded labels": ("1а|55H7/s6\n1б|M16-6g\n2а|40H7/g6", "1: Ø55H7/s6 & M16-6g; 2: Ø40H7/g6"),
    "a unit": ("№|Подшипник|Fr\n1|206|2000н\n2|206|3кН", "1: подшипник 206 Fr=2кН; 2: подшипник 206 Fr=3кН"),
    "one grade": ("№|D|Квалитет|Отверстие|Вал\n1|60|IT9|Н|d", "1: Ø60H9/d9"),
    "two grades": ("№|D|Отвір|Вал|Квалітет вала|Квалітет отвору\n1|55|К|h|6|7", "1: Ø55K7/h6"),
    "grades in order": ("№|D|Буква|Квалитет|Буква|Квалитет\n1|40|H|8|d|9", "1: Ø40H8/d9"),
    "a thread's": ("№|Різьба|Ступінь точності|Основний відхил\n1|M16|8|g", "1: M16-8g"),
    "seats' grades": (
        "№|Подшипник|Вал|Квалитет вала|Корпус|Квалитет корпуса\n1|206|m|5|G|8",
        "1: подшипник 206 вал m5 корпус G8",
    ),
}
DIGITS = {
    "seats by class": (
        "Параметри вальниць|Остання цифра залікової книжки|<\n^|0|1\nd, мм|5|17\nD, мм|19|47\nКлас|0|4\n"
        "Відхили|Передостання цифра залікової книжки|<\n^|0|1\nВал|h|к\nКорпус|Js|М",
        "00: подшипник d=5 D=19 класс 0 вал h6 корпус JS7; 01: подшипник d=17 D=47 класс 4 вал h5 корпус JS6; "
        "10: подшипник d=5 D=19 класс 0 вал k6 корпус M7; 11: подшипник d=17 D=47 класс 4 вал k5 корпус M6",
    ),
    "three tables": (
        "Последняя цифра|0|1\nДиаметр|20|40\nПредпоследняя цифра|0|1\nВал|g6|s6\nПоследняя цифра|0|1\nОтверстие|H7|H7",
        PAIRS,
    ),
    "beside": ("Остання цифра|d|Передостання цифра|Посадка\n0|20|0|H7/g6\n1|40|1|H7/s6", PAIRS),
    "one column": (
        "Цифра шифра|По последней цифре|По предпоследней цифре\n^|d|Посадка\n0|20|H7/g6\n1|40|H7/s6",
        PAIRS,
    ),
    "rows say it": (
        "Цифра шифра|0|1\nДиаметр (по последней цифре)|20|40\nПосадка (по предпоследней цифре)|H7/g6|H7/s6",
        PAIRS,
    ),
    "a matrix": ("Предпоследняя цифра|Последняя цифра|<\n^|0|1\n0|20H7/g6|40H7/g6\n1|20H7/s6|40H7/s6", PAIRS),
    "a matrix turned": ("Последняя цифра|Предпоследняя цифра|<\n^|0|1\n0|20H7/g6|20H7/s6\n1|40H7/g6|40H7/s6", PAIRS),
    "a span": (
        "Последняя цифра|Диаметр\n0–1|20\nПредпоследняя цифра|Посадка\n3|H7/g6",
        "30: Ø20H7/g6; 31: Ø20H7/g6",
    ),
}
RELATIONS = {
    "ratios": ("№|D|D1 / D|D2/D|l : D|T, Н·м|RzD = Rzd\n1|50|0,4|1,6|1,2|200|3,2", BY_RATIOS),
    "inverse ratios": (
        "№|D|D/D1|D/D2|Отношение d/l|T, Н·м|RzD/Rzd\n1|48|2|0,6|0,8|200|3,2/1,6",
        "1: натяг D=48 D1=24 D2=80 l=60 T=200 RzD=3,2 Rzd=1,6",
    ),
    "multiples": ("№|d|d1|d2|l|T, Н·м|RzD|Rzd\n1|50|0,4d|1,6·d|1,2d|200|3,2|3,2", BY_RATIOS),
    "a product": ("№|D×l, мм|ω, с⁻¹|p·10⁻⁶, Па|RzD/Rzd\n1|55×75|95|0,4|3,2/1,6", JOURNAL),
    "a range": ("№|D, мм|Smin…Smax, мкм\n1|50|9…50", "1: подбери Ø50 зазор 9..50 мкм"),
    "a bearing's sizes": ("№|d × D|Класс|Вал|Корпус\n1|25×52|5|m|H", "1: подшипник d=25 D=52 класс 5 вал m5 корпус H6"),
    "subscripts": ("№|D/D₁, мм|D₂/D|l|T, Н·м|RzD|Rzd\n1|50/20|1,6|60|200|3,2|3,2", BY_RATIOS),
    "lost scripts": ("№|D|l|ω, 1/с|p, Па·106|RzD|Rzd\n1|55|75|95|0,4|3,2|1,6", JOURNAL),
    "a reciprocal": (
        "№|D|l|n, мин⁻¹|p, 10⁶ Па|RzD|Rzd\n1|55|75|900|0,4|3,2|1,6",
        "1: зазор D=55 l=75 n=900 p=0,4МПа RzD=3,2 Rzd=1,6",
    ),
    "a bearing's": ("№|Подшипник|d|Fr, кН|dотв / d\n1|206|30|2|0,45", "1: подшипник 206 Fr=2кН dотв/d=0,45"),
    "a bearing's inverse": ("№|Подшипник|Fr, кН|Dкорп/D\n1|206|2|1,25", "1: подшипник 206 Fr=2кН D/Dкорп=0,8"),
    "deviations": ("№|D|ES/EI, мкм|es/ei, мкм\n1|40|+25/0|−9/−25", "1: Ø40 (+0,025 0)/(−0,009 −0,025)"),
}
REGISTERS = {
    "across": (
        "Група|М-21|М-21\nПІБ|Коваль І.|Петров П.\nПосадка|55H7/s6|40H7/g6",
        "1 Коваль І.: Ø55H7/s6; 2 Петров П.: Ø40H7/g6",
    ),
    "in the name": ("ПІБ, група|Завдання\nКоваль Іван (М-21)|55H7/s6\nБондар Олена, М-22|40H7/g6", STUDENTS),
    "unknown headings": (
        "Інститут|Напрям|ПІБ|Завдання\nІМТ|15.03.01|Коваль Іван|55H7/s6\nІМТ|15.03.01|Бондар Олена|40H7/g6",
        STUDENTS,
    ),
    "before the numbers": ("321|1|55H7/s6\n321|2|40H7/g6", FITS),
    "beside a count": ("Селективная сборка\nГр.|Посадка|Гр.\nМ-21|84U8/h8|3", "1: Ø84U8/h8 n=3"),
    "a repeated size": ("Коваль Іван|55|H7/s6\nБондар Олена|55|H7/g6", STUDENTS.replace("40", "55")),
}
TABLES = KINDS | LETTERS | DIGITS | RELATIONS | REGISTERS


def table(sketch):
    return word_table(*drawn(sketch))


@pytest.mark.parametrize("saved", [word_table, csv])
@pytest.mark.parametrize(("sketch", "expected"), TABLES.values(), ids=TABLES)
def test_a_table(sketch, expected, saved):
    assert dealt(saved(*drawn(sketch))) == expected


@pytest.mark.parametrize("place", [0, 1, 2])
@pytest.mark.parametrize("heading", ["Группа", "№ групи", "Студенческая группа", "", None])
@pytest.mark.parametrize("group", ["М-21", "АІ 2/1", "321"])
def test_a_column_of_groups_is_left_out_wherever_it_stands(group, heading, place):
    rows = [["ПІБ", "Завдання"], ["Коваль Іван", "Ø55H7/s6"], ["Бондар Олена", "Ø40H7/g6"]]
    for row, text in zip(rows, (heading, group, group), strict=True):
        row.insert(place, text)
    document = read(csv(*rows[heading is None :]))
    assert (brief(document), document["skipped"]) == (STUDENTS, [f"столбец «{heading or group}»"])


def test_a_workbook_that_opens_with_the_groups():
    rows = drawn("Група|ПІБ|Завдання\nМ-21|Коваль Іван|55H7/s6\n^|Бондар Олена|40H7/g6")
    assert dealt(xlsx(*rows)) == STUDENTS


def test_a_pasted_name_may_have_its_group_on_either_side():
    assert dealt("М-21 Коваль Іван — Ø55H7/s6\nБондар Олена (М-22) — Ø40H7/g6") == STUDENTS


@pytest.mark.parametrize(
    ("name", "skipped"),
    [
        ("with a clearance", ["столбец «D1, мм»", "столбец «D2»", "столбец «T, Н·м»"]),
        ("after counts", ["буквы после чисел в столбце «n»"]),
    ],
)
def test_what_is_passed_over_is_named(name, skipped):
    assert read(table(TABLES[name][0]))["skipped"][: len(skipped)] == skipped


@pytest.mark.parametrize(
    ("sketch", "readings"),
    [
        (f"Посадки с зазором и с натягом\n{TWO_WORKS}", [JOURNAL, PRESS]),
        (
            "№|d|Вид соединения|Подшипник|R, кН\n1|32|плотное|206|2",
            ["1: шпонка d=32 плотное & подшипник 206 R=2кН"],
        ),
        ("№|Задание\n1|10H7\n1б|20H7\n2|30H7", ["1: Ø10H7 & Ø20H7; 2: Ø30H7", "1: Ø10H7; 2: Ø20H7; 3: Ø30H7"]),
        (
            "Предпоследняя \\ последняя цифра|0|1\n0|20H7/g6|40H7/g6\n1|20H7/s6|40H7/s6",
            [PAIRS, "00: Ø20H7/g6; 01: Ø20H7/s6; 10: Ø40H7/g6; 11: Ø40H7/s6"],
        ),
    ],
    ids=["both works named", "a key beside a bearing", "a variant put in", "a split corner"],
)
def test_a_doubt_is_asked_about(sketch, readings):
    assert read(table(sketch))["variants"] == []
    assert [brief(read(table(sketch), index)) for index in range(len(readings))] == readings


@pytest.mark.parametrize(
    "sketch",
    [
        "№|D|Отверстие|Квалитет отверстия|Вал|Квалитет вала\n1|60|H|9|d|9\n2|60|H|9|d|9\n3|60|H|9|d|",
        "№|D|D2/D|l|T, Н·м|RzD|Rzd\n1|50|1,6|60|200|3,2|3,2\n2|50|1,6|60|200|3,2|3,2\n3||1,6|60|200|3,2|3,2",
        "№|Резьба|Посадка|n\n1|M16-6g|84U8/h8|3\n2|M16-6g|84U8/h8|3\n3|M16-6g|84U8/h8|3кН",
    ],
    ids=["a letter with no grade", "a ratio with no size", "a count that is none"],
)
def test_a_row_that_reads_only_in_part_is_not_dealt(sketch):
    document = read(table(sketch))
    assert ([one["label"] for one in document["variants"]], len(document["faults"])) == (["1", "2"], 1)
