import pytest
from openpyxl import Workbook

from bot.lists import vetting
from tests.list_files import csv, drawn, saved, word_table
from tests.list_reading import brief, dealt, read

FITS = "1: Ø55H7/s6; 2: Ø40H7/k6"
PAIRS = "1: Ø55H7/s6 & Ø20H7/g6; 2: Ø40H7/k6 & Ø25H7/g6"
MIXED = "1: Ø55H7/s6 & M16-6g; 2: Ø40H7/k6 & M20-6H"
PRESS = "1: натяг D=55 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6"
CHAIN = "1: цепь +100H11 -40h11 -59h11"


def table(sketch):
    return word_table(*drawn(sketch))


SHAPES = {
    "across": ("Вариант|1|2\nДиаметр, мм|55|40\nПосадка|H7/s6|H7/k6", FITS),
    "across in words": ("Вариант 1|Вариант 2\nØ55H7/s6|Ø40H7/k6\n20H7/g6|25H7/g6", PAIRS),
    "across, stacked": ("Параметр|Вариант\n^|1\nПосадка|55H7/s6\nПараметр|Вариант\n^|2\nПосадка|40H7/k6", FITS),
    "across with units": ("Величина|Обозначение|Ед. изм.|1|2\nДиаметр|d|мм|55|40\nПосадка|||H7/s6|H7/k6", FITS),
    "across, unnumbered": ("Диаметр|55|40\nПосадка|H7/s6|H7/k6", FITS),
    "beside": ("№|d, мм|Посадка|№|d, мм|Посадка\n1|55|H7/s6|2|40|H7/k6", FITS),
    "beside, broken heading": ("Варі-ант|Посадка|Варі-⏎ант|Посадка\n1|2|3|4\n1|55H7/s6|2|40H7/k6", FITS),
    "beside, no heading": ("1|55H7/s6|3|20H7\n2|40H7/k6|4|25H7", f"{FITS}; 3: Ø20H7; 4: Ø25H7"),
    "tables beside": ("Вариант 1|<|Вариант 2|<\nd|Посадка|d|Посадка\n55|H7/s6|40|H7/k6\n20|H7/g6|25|H7/g6", PAIRS),
    "two-row heading": ("Вариант|Размер|Поля допусков|<\n^|^|отверстия|вала\n1|55|H7|s6\n2|40|^|k6", FITS),
    "merged label": ("Вариант|Задание\n1|55H7/s6\n^|M16-6g\n2|40H7/k6\n^|M20-6H", MIXED),
    "repeated label": ("Вариант|Задание\n1|55H7/s6\n1|M16-6g\n2|40H7/k6\n2|M20-6H", MIXED),
    "a table a task": ("Вариант|Посадка\n1|55H7/s6\n2|40H7/k6\nРезьбы\nВариант|Резьба\n1|M16-6g\n2|M20-6H", MIXED),
    "pairs": ("№|d1|Посадка 1|d2|Посадка 2\n1|55|H7/s6|20|H7/g6\n2|40|H7/k6|25|H7/g6", PAIRS),
    "one size": ("№|Диаметр|Посадки|<\n^|^|с зазором|с натягом\n1|55|H7/g6|H7/s6", "1: Ø55H7/g6 & Ø55H7/s6"),
    "fits in a cell": ("№|Диаметр|Посадки\n1|55|H7/g6, H7/s6", "1: Ø55H7/g6 & Ø55H7/s6"),
    "tasks in a cell": ("№|Задание\n1|1. Отв. Ø60P7 2. Вал Ø10h9", "1: Ø60P7 & Ø10h9"),
    "tasks under tops": ("№|Задача 1|<|Задача 2\n^|d|Посадка|Резьба\n1|55|H7/s6|M16-6g\n2|40|H7/k6|M20-6H", MIXED),
    "hole and shaft": ("№|Отверстие|Вал\n1|Ø55H7|Ø55s6\n2|Ø40H7|Ø40k6", FITS),
    "ditto": ("№|Диаметр|Отверстие|Вал\n1|55|H7|s6\n2|40|то же|k6\nПреподаватель|||Иванов", FITS),
    "a range": ("Варианты|Задание\n1–2|40H7\n3, 5|20g6", "1: Ø40H7; 2: Ø40H7; 3: Ø20g6; 5: Ø20g6"),
    "too wide": ("№|D|D2|l\n1|55|85|75\nПродолжение таблицы 1\n№|T, Н·м|RzD|Rzd\n1|225|3,2|1,6", PRESS),
    "two digits": (
        "Последняя цифра шифра|0|1\nДиаметр|55|40\nПредпоследняя цифра шифра|0|1\nПосадка|H7/s6|H7/k6",
        "00: Ø55H7/s6; 01: Ø40H7/s6; 10: Ø55H7/k6; 11: Ø40H7/k6",
    ),
    "names": ("Фамилия|Имя|Группа|Задание\nВалов|Иван|М-21|55H7/s6\n^|^|^|M16-6g", "1 Валов Иван: Ø55H7/s6 & M16-6g"),
    "names, no heading": ("Иванов И.И.|55H7/s6\nПетров|40H7/k6", "1 Иванов И.И.: Ø55H7/s6; 2 Петров: Ø40H7/k6"),
    "names across": ("ФИО|Иванов|Петров\nПосадка|55H7/s6|40H7/k6", "1 Иванов: Ø55H7/s6; 2 Петров: Ø40H7/k6"),
    "bearing": (
        "№|Номер вальниці|Навантаження R, Н|Обертається\n1|308|8 000|корпус",
        "1: подшипник 308 R=8кН вращается корпус",
    ),
    "gauge": ("№|Калибр-пробка|Калибр-скоба\n1|40H7|40g6", "1: калибр Ø40H7 & калибр Ø40g6"),
    "thread": ("№|Резьба|Поле допуска|<\n^|^|гайки|болта\n1|M24×2|7H|8g", "1: M24x2-7H/8g"),
    "press": ("№|Діаметр з'єднання, мм|D2|Довжина, мм|Крутний момент, Н·м|RzD|Rzd\n1|55|85|75|225|3,2|1,6", PRESS),
    "journal": (
        "№|Диаметр, мм|Длина, мм|Частота вращения, об/мин|p, Па·10^6|Rz, мкм|<\n"
        "^|^|^|^|^|втулки|вала\n1|55|75|900|0,4|3,2|1,6",
        "1: зазор D=55 l=75 n=900 p=0,4МПа RzD=3,2 Rzd=1,6",
    ),
    "selective": ("Варіант|Номінальний розмір, мм|Посадка|Кількість груп\n1|84|U8/h8|3", "1: Ø84U8/h8 n=3"),
    "key": (
        "Шпонкові з'єднання\n№|Діаметр вала, мм|Вид з'єднання\n1|32|3\nПримітка: вид з'єднання: 1 – вільне; 3 – щільне",
        "1: шпонка d=32 плотное",
    ),
    "spline": ("№|z×d×D|Центрирование|Посадки|<\n^|^|^|d|b\n1|8×36×40|d|H7/e8|D9/f8", "1: d-8x36H7/e8x40x7D9/f8"),
    "chain": ("№|Увеличивающие звенья|Уменьшающие звенья|<\n^|А1|А2|А3\n1|100H11|40h11|59h11", CHAIN),
    "chain in a cell": ("№|Звенья\n1|+100H11 -40h11 -59h11", CHAIN),
    "chain by rows": (
        "№|Звено|Размер|Вид звена\n1|А1|100H11|увеличивающее\n^|А2|40h11|уменьшающее\n^|А3|59h11|уменьшающее",
        CHAIN,
    ),
    "choice": ("№|D, мм|Натяг, мкм|<\n^|^|min|max\n1|55|20|75", "1: подбери Ø55 натяг 20..75 мкм"),
    "acceptance": (
        "№|Размер|Действительные размеры, мм|<\n^|^|1|2\n1|40h7|39,98|40,01",
        "1: годен ли Ø40h7 39,980 40,010",
    ),
}


@pytest.mark.parametrize(("sketch", "expected"), SHAPES.values(), ids=SHAPES)
def test_a_table(sketch, expected):
    assert dealt(table(sketch)) == expected


@pytest.mark.parametrize("name", ["merged label", "one size", "tasks under tops", "choice"])
def test_a_csv_has_lost_its_merges_and_reads_the_same(name):
    sketch, expected = SHAPES[name]
    assert dealt(csv(*drawn(sketch))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Вариант 1: а) Ø55H7/s6\nб) M16-6g\nВариант 2: а) Ø40H7/k6; б) M20-6H", MIXED),
        ("1 вариант\nРассчитать калибры:\nа) Ø80E9\nб) Ø70k7", "1: калибр Ø80E9 & калибр Ø70k7"),
        ("1. Для вала диаметром 32 мм подобрать шпонку,\nсоединение плотное.", "1: шпонка d=32 плотное"),
        ("1. Иванов — Ø55H7/s6\n2. Коваль А. Ø40H7/k6", "1 Иванов: Ø55H7/s6; 2 Коваль А.: Ø40H7/k6"),
        ("Иванов:\nØ55H7/s6\nM16-6g\nПетров:\nØ40H7", "1 Иванов: Ø55H7/s6 & M16-6g; 2 Петров: Ø40H7"),
        ("Вариант Диаметр Посадка\n1 55 H7/s6\n2 40 H7/k6", FITS),
        ("| Вариант | Посадка |\n|---|---|\n| 1 | 55H7/s6 |\n| 2 | 40H7/k6 |", FITS),
    ],
)
def test_a_paste(text, expected):
    assert dealt(text) == expected


@pytest.mark.parametrize(
    ("sketch", "readings"),
    [
        (
            "10H7|20H7\n30H7|40H7",
            [
                "1: Ø10H7 & Ø20H7; 2: Ø30H7 & Ø40H7",
                "1: Ø10H7; 2: Ø30H7; 3: Ø20H7; 4: Ø40H7",
                "1: Ø10H7 & Ø30H7; 2: Ø20H7 & Ø40H7",
            ],
        ),
        ("Вариант|1|2\n1|10H7|20H7", ["1: Ø10H7 & Ø20H7", "1: Ø10H7; 2: Ø20H7"]),
        ("№|Задание\n1|10H7\n1|20H7\n3|30H7", ["1: Ø10H7 & Ø20H7; 3: Ø30H7", "1: Ø10H7; 2: Ø20H7; 3: Ø30H7"]),
        ("№|Задание\n1|10H7\n2|20H7\n1|30H7", ["1: Ø10H7 & Ø30H7; 2: Ø20H7", "1: Ø10H7; 2: Ø20H7; 3: Ø30H7"]),
        ("№|Задание\n1.1|10H7\n1.2|20H7", ["1: Ø10H7 & Ø20H7", "1: Ø10H7; 2: Ø20H7"]),
        ("№|d|Деталь|Поле\n1|55|отверстие|H7\n^|^|вал|s6", ["1: Ø55H7/s6", "1: Ø55H7 & Ø55s6"]),
        (
            "№|Подшипник|Fr, кН\n1|206|2\nПримечание: во всех вариантах вращается корпус",
            ["1: подшипник 206 Fr=2кН вращается корпус", "1: подшипник 206 Fr=2кН"],
        ),
        ("Расчёт калибров\n№|Поле допуска\n1|80E9", ["1: калибр Ø80E9", "1: Ø80E9"]),
        (
            "№|d|Посадка|Подшипник|Fr, кН\n1|30|H7/k6|206|2",
            ["1: Ø30H7/k6 & подшипник 206 Fr=2кН", "1: подшипник 206 Fr=2кН вал k6 корпус H7"],
        ),
        (
            "№|D/D1, мм|D2|l|T, Н·м|ω, рад/с|p, МПа|RzD|Rzd\n1|55/35|85|75|225|95|0,4|3,2|1,6",
            [
                "1: зазор D=55 l=75 ω=95 p=0,4МПа RzD=3,2 Rzd=1,6",
                "1: натяг D=55 D1=35 D2=85 l=75 T=225 RzD=3,2 Rzd=1,6",
                "",
            ],
        ),
    ],
    ids=["unnumbered", "both ways", "a slip", "again", "dots", "rows", "a note", "the title", "two cuts", "two works"],
)
def test_a_doubtful_shape_is_asked_about(sketch, readings):
    doubt = read(table(sketch))
    assert (doubt["ok"], doubt["variants"], len(doubt["readings"])) == (False, [], len(readings))
    assert [brief(read(table(sketch), index)) for index in range(len(readings))] == readings


@pytest.mark.parametrize(
    ("row", "found_in", "words"),
    [
        ("4|12.май|H7|g6|2", "faults", "12,5"),
        ("4|фев.75|H7|g6|2", "faults", "2,75"),
        ("доп.|40|H7|g6|2", "faults", "не номер"),
        ("4|40|H7|g6|3кН", "faults", "частично"),
        ("4|4О|H7|g6|2", "faults", "буква вместо цифры"),
        ("4|40|H7|g6|", "remarks", "«n» пуста"),
    ],
)
def test_an_odd_row_is_reported(row, found_in, words):
    document = read(table("№|d|Отверстие|Вал|n\n" + "".join(f"{one}|40|H7|g6|2\n" for one in (1, 2, 3)) + row))
    (finding,) = document[found_in]
    assert (finding["place"], words in finding["text"]) == ("Таблица 1, строка 5", True)


@pytest.mark.parametrize("heading", ["А{}", "Звено А{}", "А{}, мм", "Ланка А{}, мм"])
def test_links_over_their_columns_make_a_chain_whose_directions_a_note_gives(heading):
    links = "№" + "".join(f"|{heading.format(one)}|<" for one in (1, 2, 3))
    links += "\n^|размер|поле|размер|поле|размер|поле\n1|100|H11|40|h11|59|h11"
    assert dealt(table(f"{links}\nА1 – увеличивающее, А2 и А3 – уменьшающие"), 0) == CHAIN
    document = read(table(links))
    assert (document["variants"], "увелич" in document["faults"][0]["text"]) == ([], True)


def test_lettered_labels_reach_a_variants_last_task():
    rows = "".join(f"\n1{letter}|{size}0H7" for size, letter in enumerate("абвгдежз", 1))
    assert dealt(table(f"№|Задание{rows}")) == "1: " + " & ".join(f"Ø{size}0H7" for size in range(1, 9))


def test_the_teacher_says_which_of_several_sheets_to_take():
    book = Workbook()
    fits, threads = book.active, book.create_sheet("Резьба")
    for fit, thread, label in (("Посадка", "Резьба", "Вариант"), ("55H7/s6", "M16-6g", 1), ("40H7/k6", "M20-6H", 2)):
        fits.append([label, fit])
        threads.append([label, thread])
    assert len(read(saved(book))["readings"]) == 3
    assert [dealt(saved(book), answer) for answer in (0, 2)] == [FITS, MIXED]


def test_what_is_left_out_is_named():
    document = read(table("№|Посадка|Цвет|Ответ\n1|55H7/s6|синий|72\nПримечание: сдать до 25 числа"))
    assert document["skipped"] == ["столбец «Ответ»", "строка «Примечание: сдать до 25 числа»"]
    assert "«синий»" in document["remarks"][0]["text"]


@pytest.mark.parametrize(("label", "count"), [("", 200), ("{};", 20)])
def test_a_list_past_the_limits_is_refused_before_anything_is_solved(label, count, monkeypatch):
    monkeypatch.delattr(vetting, "attempt")
    rows = (label.format(row) + ";".join(f"{row}H{grade}" for grade in range(5, 15)) for row in range(1, count + 1))
    assert "до 8 задач" in read("\n".join(rows))["error"]


def test_a_long_list_of_nothing_readable_is_refused_with_one_rows_cause():
    assert "Строка 1: подшипник 206 Fr=. " in read("подшипник 206 Fr=\n" * 200)["error"]


@pytest.mark.parametrize(
    ("sketch", "task"),
    [
        ("Концевые меры\n№|Размер, мм\n1|58,345", "концевые меры 58,345"),
        ("Резьбовые калибры\n№|Резьба\n1|M10-6G", "резьбовой калибр M10-6G"),
        ("Сегментные шпонки\n№|d\n1|20", "шпонка сегментная d=20"),
        ("Общие допуски\n№|Размер|Класс\n1|120|f", "120 мм ГОСТ 30893.1-f"),
        ("Допуски и посадки\n№|Размер\n1|40 +0,025", "отверстие Ø40 (+0,025 0)"),
        ("№|D, мм|Квалитет\n1|50|7", "IT7 для Ø50"),
    ],
)
def test_a_title_names_the_narrowest_kind(sketch, task):
    assert read(table(sketch))["variants"][0]["tasks"] == [task]
