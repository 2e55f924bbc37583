"""Tables of variants in the shapes that manuals print, filled from a seed."""

from dataclasses import dataclass

from tests import corpus
from tests.photos.markup import typed
from tests.photos.printing import Merged

_FITS = (
    "H7/e8 H7/f7 H7/g6 H7/h6 H8/d9 H8/e8 H8/f7 H8/h7 H9/d9 H9/f8 H11/d11 H11/c11 H12/b12 F8/h6 E9/h8 G7/h6 D9/h9",
    "H7/js6 H7/k6 H7/m6 H7/n6 H6/k5 H6/m5 H8/js7 H8/k7 H8/n7 JS7/h6 K7/h6 M7/h6 N7/h6 K8/h7 M8/h7 N8/h7",
    "H7/p6 H7/r6 H7/s6 H7/t6 H7/u7 H8/s7 H8/u8 H8/x8 H8/z8 H6/r5 P7/h6 R7/h6 S7/h6 T7/h6 U8/h7",
)


@dataclass(frozen=True)
class Table:
    title: str
    rows: list
    variants: dict
    """By label: its cells, and its tasks in short notation."""
    headings: int = 1


def _size(rng):
    return rng.choice([rng.randint(4, 60), rng.randrange(20, 130, 2), rng.randrange(30, 260, 5)])


def _fit(rng, group=None):
    while True:
        size, fit = _size(rng), rng.choice((group or rng.choice(_FITS)).split())
        if corpus.outcomes(f"Ø{size}{fit}")[0].gist:  # Some fields are not defined for small sizes.
            return size, fit


def _labels(rng, count):
    first = rng.choice([1, 1, 1, count + 1])
    return [str(number) for number in range(first, first + count)]


def _down(variants):
    return [[label, *cells] for label, (cells, _) in variants.items()]


def _title(rng, say, russian, ukrainian):
    number = f"{rng.randint(1, 9)}.{rng.randint(1, 6)}"
    return f"{say('Таблица', 'Таблиця')} {number}{rng.choice(['.', ' –'])} {say(russian, ukrainian)}"


def blocks(rng, say):
    count, height, gap = rng.choice([2, 3]), rng.randint(7, 12), rng.choice(["", " "])
    fits = ["Ø{1}{0}{2}".format(gap, *_fit(rng)) for _ in range(count * height)]
    variants = {str(label): ([fit], [fit]) for label, fit in enumerate(fits, 1)}
    heading = [[rng.choice([say("Номер\nварианта", "Номер\nваріанта"), say("Вариант", "Варіант")]), "Посадка"] * count]
    heading += [[str(number + 1) for number in range(2 * count)]] * (rng.random() < 0.4)
    rows = [[cell for row in _down(variants)[top::height] for cell in row] for top in range(height)]
    return Table(_title(rng, say, "Исходные данные", "Вихідні дані"), heading + rows, variants, len(heading))


def fits(rng, say):
    form, variants = rng.choice(["Ø{} [[{}]]", "Ø{}[[{}]]", "Ø{}{}"]), {}
    for label in _labels(rng, rng.randint(7, 10)):
        row = [_fit(rng, group) for group in _FITS]
        variants[label] = [form.format(*one) for one in row], ["Ø{}{}".format(*one) for one in row]
    heading = rng.choice(
        [
            [["Вар.", "Посадка 1", "Посадка 2", "Посадка 3"]],
            [
                [Merged(say("Вариант", "Варіант"), rows=2), Merged("Посадки", columns=3)],
                say(["с зазором", "переходная", "с натягом"], ["із зазором", "перехідна", "з натягом"]),
            ],
        ]
    )
    return Table(say("Варианты заданий", "Варіанти завдань"), heading + _down(variants), variants, len(heading))


def columns(rng, say):
    variants = {}
    for label in _labels(rng, rng.randint(10, 15)):
        size, fit = _fit(rng)
        variants[label] = [str(size), *fit.split("/")], [f"Ø{size}{fit}"]
    heading = [
        [
            Merged(say("№\nварианта", "№\nваріанта"), rows=2),
            Merged(say("Номинальный\nразмер, мм", "Номінальний\nрозмір, мм"), rows=2),
            Merged(say("Поле допуска", "Поле допуску"), columns=2),
        ],
        [say("отверстия", "отвору"), "вала"],
    ]
    return Table(_title(rng, say, "Гладкие соединения", "Гладкі з’єднання"), heading + _down(variants), variants, 2)


def deviations(rng, say):
    def signed(microns):
        return f"{microns / 1000:+.3f}".replace(".", ",").replace("-", "−") if microns else ""

    variants = {}
    for label in _labels(rng, rng.randint(7, 10)):
        size, lower, upper = rng.randint(18, 180), rng.choice([0, 0, 9, 20, -12]), rng.choice([0, -9, -25, 18, 42, 59])
        pairs = (lower + rng.choice([21, 25, 30, 39, 46]), lower), (upper, upper - rng.choice([13, 16, 19, 25]))
        hole, shaft = ("{{" + "|".join(map(signed, pair)) + "}}" for pair in pairs)
        variants[label] = [f"Ø{size}{hole}", f"Ø{size}{shaft}"], [typed(f"Ø{size} {hole}/{shaft}")]
    heading = [say("Вариант", "Варіант"), say("Отверстие", "Отвір"), "Вал"]
    return Table(_title(rng, say, "Размеры деталей", "Розміри деталей"), [heading, *_down(variants)], variants)


def bearings(rng, say):
    variants = {}
    for label in _labels(rng, rng.randint(8, 14)):
        cells = [f"{rng.choice('23')}{rng.randint(4, 18):02}", rng.choice("06")]
        cells += [rng.choice(["k6", "js6", "m6", "n6"]), rng.choice(["H7", "JS7", "G7", "K7"])]
        variants[label] = cells, ["подшипник {} класс {} вал {} корпус {}".format(*cells)]
    heading = say(
        ["Вариант", "Номер\nподшипника", "Класс\nточности", "Поле допуска\nвала", "Поле допуска\nкорпуса"],
        ["Варіант", "Номер\nпідшипника", "Клас\nточності", "Поле допуску\nвала", "Поле допуску\nкорпусу"],
    )
    title = _title(rng, say, "Посадки подшипников качения", "Посадки підшипників кочення")
    return Table(title, [heading, *_down(variants)], variants)


def across(rng, say):
    form, variants = rng.choice(["[[{}]]", "{}"]), {}
    for label in _labels(rng, rng.randint(6, 10)):
        size, fit = _fit(rng)
        variants[label] = [str(size), form.format(fit)], [f"Ø{size}{fit}"]
    heading = [say("Вариант", "Варіант"), say("Диаметр, мм", "Діаметр, мм"), "Посадка"]
    rows = [list(row) for row in zip(heading, *_down(variants), strict=True)]
    return Table(_title(rng, say, "Исходные данные", "Вихідні дані"), rows, variants)


SHAPES = {shape.__name__: shape for shape in (blocks, fits, columns, deviations, bearings, across)}


def made(shape, rng, language):
    return SHAPES[shape](rng, lambda russian, ukrainian: ukrainian if language == "uk" else russian)
