import pytest

from calc import Options
from calc.dialogue import proofs
from calc.dialogue.pointing import pointer

FIT = "Для посадки Ø63H7/s6 определить предельные натяги."
TWO = "Ø40H7/g6\nподшипник 206 Fr=2кН"


def corrected(text, said, doubts=()):
    return proofs.corrected(said, text, proofs.proof(text, (), Options()).messages, doubts, Options())


@pytest.mark.parametrize(
    ("text", "said", "mended"),
    [
        *((FIT, said, FIT.replace("63", "68")) for said in ("не 63, а 68", "68, а не 63", "там 68", "68 замість 63")),
        (FIT, "там h6", FIT.replace("s6", "h6")),
        (FIT, "вал k6", FIT.replace("s6", "k6")),
        (FIT, "не Н7, а H8", FIT.replace("H7", "H8")),
        *((FIT.replace("s6", "q6"), said, FIT) for said in ("не q6, а s6", "там s6", "вал s6")),
        (FIT.replace("s6", "56"), "там s6", FIT),
        (FIT.replace("s6", "56"), "не 56, а s6", FIT),
        (FIT.replace("s6", "q6"), "не 63, а 68", FIT.replace("63H7/s6", "68H7/q6")),
        (TWO, "не 206, а 208", TWO.replace("206", "208")),
        (TWO, "не 40, а 48", TWO.replace("40", "48")),
        (TWO, "нагрузка 5 кН", TWO.replace("2кН", "5кН")),
        ("Ø40H7/g6\nØ140H7/k6", "не 40, а 45", "Ø45H7/g6\nØ140H7/k6"),
        ("Ø40H7/g6\nØ140H7/k6", "не g6, а h6", "Ø40H7/h6\nØ140H7/k6"),
    ],
)
def test_a_correction_mends_the_text_and_its_reading(text, said, mended):
    assert corrected(text, said) == proofs.proof(mended, (), Options())


@pytest.mark.parametrize("text", [FIT, FIT.replace("s6", "q6"), "подшипник 206"])
@pytest.mark.parametrize(
    "said",
    ["почему 53?", "скинь pdf", "Nmax=72", "да", "спасибо", "Ø40H7/g6", "M16-6H/6g", "не 99, а 98", "что такое H7"],
)
def test_what_is_no_correction_changes_nothing(text, said):
    assert corrected(text, said) is None


def test_of_several_tasks_the_doubted_one_is_meant_or_none():
    text = "Ø40H7/g6\nØ55H7/k6"
    assert corrected(text, "там h6") is None
    assert corrected(text, "там h6", ["k6"]).notations == ("Ø40H7/g6", "Ø55H7/h6")


@pytest.mark.parametrize(
    ("text", "said", "doubts", "mended"),
    [
        ("шпонка d=42 l=68", "там 63", (), "шпонка d=42 l=63"),
        ("шпонка d=42 l=68", "там 50", ["68"], "шпонка d=42 l=50"),
        ("шпонка d=42 l=68", "там 50", (), None),
        ("шпонка d=42 l=68", "48", (), None),
        ("Ø55H7/s6", "там 68", (), "Ø68H7/s6"),
        ("Tr36x3-7H/7e", "не 3, а 6", (), "Tr36x6-7H/7e"),
        ("M12-7H/3g", "не 3, а 8", (), "M12-7H/8g"),
        ("шпонка d=40 l=40", "не 40, а 45", ["d=40"], "шпонка d=45 l=40"),
        ("Ø140 (+0,063 0)", "не 63, а 68", (), None),
    ],
)
def test_a_number_goes_to_the_one_place_that_it_can_mean(text, said, doubts, mended):
    found = corrected(text, said, doubts)
    assert (found and found.text) == mended


def test_a_missing_datum_may_be_added_and_nothing_known_is_told():
    (part,) = proofs.proof("подшипник 206", (), Options()).parts
    assert (part.notation, part.goes_on, part.remark.args) == ("", True, ())
    assert corrected("подшипник 206", "Fr=2кН").notations == ("подшипник 206 Fr=2кН",)


def test_words_that_are_not_understood_are_quoted_beside_the_reading():
    (part,) = proofs.proof("Для посадки Ø63H7/s6 найти натяги, если вал хромируют.", (), Options()).parts
    assert (part.message, "хромируют" in str(part.remark)) == ("Ø63H7/s6", True)


TABLE, PAGE = (dict(enumerate(("1", "02", "12 Иванов"))), {}), ({}, dict(enumerate(("2.1", "2.11", "3"))))


@pytest.mark.parametrize(
    ("text", "labels", "found"),
    [
        *((one, TABLE, {"12": [2]}) for one in ("вариант 12", "12", "12 варіант", "задание 1, мой вариант №12")),
        ("2", TABLE, {"2": [1]}),
        ("вариант 7", TABLE, {"7": []}),
        *((one, TABLE, {}) for one in ("задача 2", "стр. 2", "вариант 12 нхти", "Fr=2", "диаметр 12", "12 мм")),
        ("задача 2.11", PAGE, {"2.11": [1]}),
        ("вариант 3, задача 2.1", PAGE, {"2.1": [0]}),
        ("11", PAGE, {"11": [1]}),
        *((one, PAGE, {"3": [2]}) for one in ("реши 3", "розв'яжи третю", "№ 3")),
        ("задачи 1 и 3", PAGE, {"1": [0], "3": [2]}),
        ("вариант 1", ({0: "1"}, {1: "№ 1"}), {"1": [0]}),
        ("задача 1", ({0: "1"}, {1: "№ 1"}), {"1": [1]}),
    ],
)
def test_a_number_picks_a_variant_or_a_task(text, labels, found):
    assert pointer(text).among(*labels) == found
