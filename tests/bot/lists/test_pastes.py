import pytest

import calc
from bot.lists import pastes


@pytest.mark.parametrize("line", ["{}. Ø55H7/s6", "{}\t55\tH7/s6", "{};55;H7/s6", "Ø{}H7/s6", "{}) шпонка d=32 l=50"])
def test_a_paste_cut_anywhere_is_whole_again(line):
    lines = "\n".join(map(line.format, range(101, 108)))
    for cut in range(lines.index(line.format(105)), lines.index(line.format(106)) + 1):
        title = "Т" * (4095 - cut) + "\n"
        # Telegram trims each message.
        text, _ = pastes.joined([(title + lines[:cut]).strip(), lines[cut:].strip()], calc.Options())
        assert text.removeprefix(title) == lines, cut


@pytest.mark.parametrize(
    ("text", "is_more"),
    [
        ("7. Ø55H7/s6", True),
        ("Вариант 7\nØ55H7/s6", True),
        ("Ø55H7/s6\nØ40H7", True),
        ("Ø55H7/s6", False),
        ("вариант 12 нхти", False),
        ("подшипник 206\nFr=2кН", False),
    ],
)
def test_what_may_go_on_with_a_list(text, is_more):
    assert pastes.looks_like_more(text) == is_more
