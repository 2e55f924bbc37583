import pytest

from bot.lists import people


@pytest.mark.parametrize(
    ("listed", "student"),
    [
        ("Иванов", "Пётр Иванов"),
        ("Иванов П.С.", "иванов петр"),
        ("П. С. Иванов", "Иванов Петя"),
        ("Иванов ПС", "Іванов Петро Сергійович"),
        ("Семёнова Елена Игоревна", "Олена Семенова"),
        ("Белый Алексей Сергеевич", "Білий Олексій Сергійович"),
        ("Ковальский Н.", "Микола Ковальський"),
        ("Лукьяненко", "Лук’яненко Ганна"),
    ],
)
def test_one_person(listed, student):
    assert people.candidates({1: listed}, {7: student}) == {1: [7]}


@pytest.mark.parametrize(
    ("listed", "student"),
    [
        ("Иванов", "Иванова"),
        ("Иванов И.П.", "Иванов Пётр"),
        ("Иванов Пётр", "Пётр"),
        ("Иванов Пётр", "Пётр И."),
        ("Иванов Иван Иванович", "Петров Иван Иванович"),
        ("Иванов Е.", "Иванов Иван"),
        ("?", "🙂"),
    ],
)
def test_different_people(listed, student):
    assert people.candidates({1: listed}, {7: student}) == {1: []}


def test_only_a_name_that_fits_one_student_alone_is_sure():
    listed = {1: "Иванов", 2: "Петров", 3: "Петров И.", 4: "Сидоров"}
    students = {5: "Иванов Иван", 6: "Иванов Пётр", 7: "Петров Иван", 8: "Сидоров"}
    assert people.sure(people.candidates(listed, students)) == {4: 8}
