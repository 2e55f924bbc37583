"""What a photo takes in besides the page that is meant."""

from bot.lists.formats import leaves
from bot.recognition.leaf import Leaf, Run

LINES = (
    "Для соединения Ø45 H7/f7 найти предельные отклонения",
    "и предельные размеры обеих деталей, наибольший и",
    "наименьший зазоры, построить схему полей допусков и",
    "сделать эскизы деталей.",
)
TASK = [Run(text, 200, 200 + min(len(text), 48) * 8, 500 + 20 * at, 10) for at, text in enumerate(LINES)]


def read(*more):
    grid = leaves.grid([Leaf((*TASK, *more))], is_recognised=True)
    return [line.text for line in grid.lines], [one.id for one in grid.left_out]


def test_the_edge_of_the_next_page_is_left_out_and_named():
    ends = ("3.11. Найти", "Ø36 H7/m", "рассеяния", "пробки")
    edge = [Run(text, 650, 720, 505 + 20 * at, 10) for at, text in enumerate(ends)]
    assert read(*edge) == ([" ".join(LINES)], ["the edge of another page"])


def test_a_phones_bars_are_left_out():
    bars = [Run(text, 20, 90, y, 10) for text, y in (("12:47", 20), ("Задачи_2019.pdf", 60), ("47 / 120", 900))]
    assert read(*bars) == ([" ".join(LINES)], [])


def test_data_far_below_the_text_is_kept():
    assert read(Run("n = 3", 200, 240, 900, 10))[0][-1] == "n = 3"
