import io
import re
from functools import cache

import docx
import pytest
from PIL import Image

import calc
from bot.views.report import build_report
from bot.views.text import answers, markup
from calc.messages import attempt
from calc.model.formula import Quantity
from calc.tasks import KINDS
from tests.support import RU, UK


@cache
def report(text, tr):
    turn = attempt(text, calc.Options())
    return docx.Document(io.BytesIO(build_report(turn.outcome.title, turn.tasks, tr.language)))


def numbers(text):
    return set(re.findall(r"(?<![\w,])\d+(?:,\d+)?", text))


def styled(document, style):
    return [paragraph.text for paragraph in document.paragraphs if paragraph.style.name == style]


@pytest.mark.parametrize(
    ("kind", "tr"), list(zip(KINDS, [RU, UK] * len(KINDS), strict=False)), ids=lambda one: getattr(one, "name", "")
)
def test_a_report_holds_the_chat_answers_numbers_as_equations(kind, tr):
    text = tr.plain(kind.example)
    solution, body = calc.solve(text), report(text, tr).element.body
    in_chat = markup.strip("\n".join((*answers.summary(solution, tr), *answers.working(solution, tr))))
    in_report = " ".join(node.text for node in body.xpath(".//w:t | .//m:t"))
    assert numbers(re.sub(r"(?m)^\d+\. ", "", in_chat)) <= numbers(in_report)
    assert len(body.xpath(".//m:oMath")) >= sum(isinstance(item, Quantity) for item in solution.items())


def test_the_page_follows_the_manual():
    document = report("Ø55H7/s6", RU)
    page, normal = document.sections[0], document.styles["Normal"]
    sizes = page.page_width, page.page_height, page.left_margin, page.right_margin, page.top_margin, page.bottom_margin
    assert [round(size.mm) for size in sizes] == [210, 297, 30, 10, 20, 20]
    assert (normal.font.name, normal.font.size.pt, normal.paragraph_format.line_spacing) == ("Times New Roman", 14, 1.5)
    assert "PAGE" in page.footer._element.xml


def test_figures_are_captioned_referred_to_and_fit_for_print():
    document = report("Ø55H7/s6", RU)
    assert [caption[:8] for caption in styled(document, "Caption")] == [f"Рис. 1.{number}" for number in (1, 2, 3, 4)]
    assert all(f"рис. 1.{number}" in " ".join(styled(document, "Normal")) for number in (1, 2, 3, 4))
    for shape in document.inline_shapes:
        image = Image.open(io.BytesIO(document.part.related_parts[shape._inline.xpath(".//a:blip/@r:embed")[0]].blob))
        assert image.mode == "L"
        assert image.width / shape.width.inches >= 300


def test_a_whole_variant_is_one_document_that_states_a_defective_task():
    headings = styled(report("вариант 58 нхти", RU), "Heading 1")
    assert [heading[:2] for heading in headings[:-2]] == [f"{number}." for number in range(1, 8)]
    assert (headings[2], headings[-2:]) == ("3. Работа 1, в", ["ВЫВОДЫ", "СПИСОК ИСПОЛЬЗОВАННЫХ ИСТОЧНИКОВ"])
