from itertools import product

import pytest

import calc
from calc.course.variants import all_tasks
from calc.reading.language import detect_language, in_language
from calc.reading.reader import read
from calc.routing.reading import read_task
from tests.support import IS_FULL, document, notes, reason, refusal, table, values


def identity(text):
    """Solving takes most of the time, so a thinned sweep only reads."""
    if IS_FULL:
        return calc.solve(text).identity
    reading = read_task(read(text), calc.Options())
    assert reading.is_whole, text
    return reading.notation


@pytest.mark.parametrize("row", table("spellings.csv"), ids=lambda row: row["as_typed"])
def test_a_spelling_means_its_clean_message(row):
    typed, clean = document(row["as_typed"]), document(row["clean"])
    assert (typed["kind"], typed["values"]) == (clean["kind"], clean["values"])


def test_any_diameter_sign_letters_and_slash():
    signs = ("", "Ø", "ø", "⌀", "∅", "Ф", "ф", "d", "Æ ", "диаметр ")
    letters = [*product("HН", "pрР"), *product("hн", "pр")]
    for sign, gap, (hole, shaft), slash in product(signs, ("", " ", "\u00a0"), letters, ("/", " / ", "\\", " ")):
        text = f"{sign}32{gap}{hole}7{slash}{shaft}6"
        assert identity(text) == identity("Ø32H7/p6"), text


@pytest.mark.parametrize("dash", "-−–—‑")
@pytest.mark.parametrize("point", ",.")
def test_any_dash_and_decimal_sign(dash, point):
    found = values(f"вал 40 ({dash}0{point}025 {dash}0{point}05)")
    assert (found["upper"], found["lower"]) == (-25, -50)


@pytest.mark.parametrize(
    ("typed", "reading"),
    [
        ("55h7/s6", "H7"),
        ("55 H7/S6", "s6"),
        ("вал 40 К6", "k6"),
        ("Ø48 Д9/h9", "D9"),
        ("подшипник 6206 Fr=2кН", "206"),
        ("подшипник 206 Fr=2", "2 кН"),
    ],
)
def test_a_repair_is_shown(typed, reading):
    assert reading in notes(typed)


@pytest.mark.parametrize(
    "text",
    [
        "Ø55H7/s6 12",
        "Ø55H7/s6 q=3",
        "подшипник 206 Fr=2кН 17",
        "шпонка d=32 l=100 q=4",
        "M16-6g 0,37",
        "калибр Ø80E9 Ø70",
    ],
)
def test_no_number_is_dropped_unread(text):
    assert any(map(str.isdigit, reason(text)))


def test_letters_and_deviations_that_disagree_are_reported():
    assert notes("90h14(-0,87)") == ""
    assert "0,74" in notes("90h14(-0,74)")
    assert "0,87" in notes("90h14(-0,74)")


@pytest.mark.parametrize(
    ("text", "offer"),
    [("Ø18H7/t6", "Ø18H7/u6"), ("Ø18T7/h6", "Ø18U7/h6"), ("Ø55s6/H7", "Ø55H7/s6"), ("M16-6g/6H", "M16-6H/6g")],
)
def test_a_refusal_offers_the_likely_reading(text, offer):
    assert calc.solve(offer).identity in [calc.solve(one).identity for one in refusal(text).suggestions]


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("посчитай посадку 55H7/s6", "ru"),
        ("розрахуй 55H7/s6", "uk"),
        ("вальниця 206", "uk"),
        ("розв’яжи 55H7", "uk"),
        ("подшипник 206", "ru"),
        ("шпонка d=32", None),
        ("Ø80 Іs8/h7", None),
        ("Ø55H7/s6", None),
    ],
)
def test_the_language_of_a_message(text, language):
    assert detect_language(text) == language


def test_a_variant_put_into_either_language_is_the_same_task():
    for task in all_tasks():
        for text in {in_language(task.message, language) for language in ("ru", "uk")} - {task.message}:
            assert identity(text) == identity(task.message), text
