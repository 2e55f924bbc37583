import re

import pytest

import calc
from bot.views.text import answers, markup
from tests.loopback.stand import ROOT
from tests.support import RU


def text_blocks(name):
    return re.findall(r"```text\n(.*?)\n```", (ROOT / name).read_text(encoding="utf-8"), re.DOTALL)


EXAMPLES = "\n".join([*text_blocks("docs/tasks.md"), *text_blocks("docs/marking.md")]).splitlines()


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_example_of_a_task_or_a_check_is_read_in_full(example):
    answer = calc.solve(example)
    assert [note for note in getattr(answer, "notes", ()) if note.kind.name == "IGNORED"] == []
    assert getattr(answer, "correct", True)


def test_the_readme_shows_a_real_answer():
    assert text_blocks("README.md") == [markup.strip(page) for page in answers.summary(calc.solve("Ø55H7/s6"), RU)]


def test_links_lead_to_files():
    for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for target in re.findall(r"\]\((?!https:)([^)]+)\)", page.read_text(encoding="utf-8")):
            assert (page.parent / target.partition("#")[0]).exists(), (page, target)
