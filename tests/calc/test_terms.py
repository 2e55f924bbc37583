import pytest

from calc.course.terms import TERMS, Definition
from calc.standards.tables import table
from tests.support import RU, UK, reason, refusal


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Привет, что такое квалетет?", "Квалитет."),
        ("що таке поле допуску", "Поле допуска."),
        ("дай определение допуска", "Допуск."),
        ("допуск это что", "Допуск."),
        ("объясни пожалуйста, что такое система вала", "Система отверстия и система вала."),
        ("что такое допуск посадки", "Допуск посадки."),
        ("що таке натяг", "Натяг."),
        ("що таке розмірний ланцюг", "Размерная цепь."),
    ],
)
def test_a_term_gets_its_own_definition(text, name):
    assert reason(text).startswith(name)


def test_two_terms_get_both():
    said = reason("чем отличается зазор от натяга")
    assert [one.partition(".")[0] for one in said.split("\n\n")[:2]] == ["Зазор", "Натяг"]


@pytest.mark.parametrize(
    "term",
    [
        *("исполнительный размер калибра", "зависимый допуск", "поле рассеяния", "поле розсіювання", "поле"),
        *("рабочий калибр", "контрольний калібр", "класс точности", "степень точности", "допуск формы и расположения"),
        *("отклонение от круглости", "допуск на соосность", "боковой зазор", "радиальная нагрузка", "система СИ"),
    ],
)
def test_a_part_of_a_phrase_is_not_the_term(term):
    assert isinstance(refusal(f"что такое {term}?"), Definition)
    assert reason(f"що таке {term}").startswith(f"Термина «{term}» я не знаю.")


@pytest.mark.parametrize("tr", [RU, UK])
def test_each_term_is_found_by_its_name(tr):
    assert {one.key for one in TERMS} == {row["term"] for row in table("reading/terms")} - {"divider", "filler"}
    for entry in TERMS:
        assert tr.plain(entry.meaning) in tr.plain(refusal(f"что такое {tr.plain(entry.name)}").reason)
