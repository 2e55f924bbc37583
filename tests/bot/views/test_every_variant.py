"""Every task of the manuals, in both languages, as the chat would show it."""

from itertools import combinations

import pytest

import calc
from bot.i18n import LANGUAGES, translator
from bot.views.drawing import lay_out
from bot.views.text import answers
from bot.views.text.working import working
from calc import variants
from calc.standards.sources import MANUALS
from calc.tasks import KINDS
from tests.loopback.rules import parse_html

WORKS = [(manual, int(row["work"])) for manual in MANUALS for row in variants.works(manual)]
EXTREMES = [
    *(
        "Ø180H7/a11",
        "Ø3H5/g4",
        "Ø500H8/z8",
        "Ø3H01/h18",
        "Ø3150U18/d1",
        "Ø450ZC11/a9",
        "Ø50H7/h7",
        "Ø20JS7/js7",
        "40 +0,025",
    ),
    *(
        "калибр Ø500H17/h17",
        "калибр Ø200H7/k6",
        "Ø50H7/g6 n=10",
        "M1,6-6H/6g",
        "M300x6-8G/8e",
        "шпонка d=500",
        "шпонка d=6",
    ),
    *("годен ли Ø40h7" + "".join(f" 39,9{digits}" for digits in range(70, 82)), "цепь +900H12" + " -10h9" * 19),
    *(
        "подшипник 206 Fr=90кН",
        "натяг D=55 D2=85 l=75 T=9000 RzD=3,2 Rzd=1,6",
        "зазор D=55 l=75 ω=0,5 p=0,4 RzD=3,2 Rzd=1,6",
    ),
]


def assert_fits_telegram(summary, pages):
    caption, *rest = summary
    assert parse_html(caption, 1024)
    assert all(parse_html(page, 4096) for page in (*rest, *pages))


def overlap(one, other):
    return one.left < other.right and other.left < one.right and one.top < other.bottom and other.top < one.bottom


def assert_legible(solution, tr):
    for figure in (solution.scheme, *solution.illustrations, *solution.sketches):
        drawing = lay_out(figure, tr)
        frame, boxes = drawing.frame, [label.box for label in drawing.labels]
        points = [corner for box in boxes for corner in box.corners]
        points += [point for shape in drawing.shapes for contour in shape.contours for point in contour]
        where = solution.subject, tr.plain(figure.caption)
        assert all(frame.left <= x <= frame.right and frame.top <= y <= frame.bottom for x, y in points), where
        assert boxes and not any(overlap(one, other) for one, other in combinations(boxes, 2)), where


def is_drawn(task, language):
    """Layout is slow, so odd variants are drawn in one language and even ones in the other."""
    return int(task.variant) % 2 == list(LANGUAGES).index(language)


@pytest.mark.parametrize(("manual", "work"), WORKS)
def test_a_work_fits_telegram_and_no_labels_collide(manual, work):
    for task in variants.tasks(manual, work):
        try:
            solution = calc.solve_task(task.request)
        except calc.Refusal as refusal:
            assert all(parse_html(answers.refusal(refusal, tr), 4096) for tr in map(translator, LANGUAGES))
            continue
        for language in LANGUAGES:
            tr = translator(language)
            summary = answers.summary(solution, tr)
            assert_fits_telegram(summary, working(solution, tr))
            if is_drawn(task, language):
                assert_legible(solution, tr)
            assert len(summary) == 1, (task, language)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_examples_and_the_extremes(language):
    tr = translator(language)
    for text in (*EXTREMES, *(tr.plain(kind.example) for kind in KINDS)):
        solution = calc.solve(text)
        assert_fits_telegram(answers.summary(solution, tr), working(solution, tr))
        assert_legible(solution, tr)
