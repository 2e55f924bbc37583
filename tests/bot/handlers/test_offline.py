"""Students with no Telegram."""

import pytest

from bot.handlers.buttons import MergeButton
from bot.storage.merges import _STUDENT_COLUMNS
from tests.school import FIT, School, answers_to, pages, task_in

TASKS = "Ø55H7/s6\nØ40H7/g6\nØ30H8/f7\nØ20H7/k6"


@pytest.fixture
async def school(stand):
    return await School.open(stand)


def names(listing):
    return [one for one in listing.labels if one[0].isdigit() or one.startswith("⚠️")]


async def test_a_pasted_list_adds_each_student_once(school):
    await school.enrol("Анна Антонова")
    text = "1. Антонова Анна 21001\n\n2) Белый Борис, 21ТМ-011\n3\tИванов Иван\t47\n- Иванов Иван 21048\n"
    text += "<b>Ґудзь</b>\n<b>ґудзь</b>"
    listing = await school.add(text)
    assert "Добавлено: 4. Уже есть в классе: Антонова Анна, <b>ґудзь</b>" in listing.text
    assert names(listing) == [
        "1. 📄 <b>Ґудзь</b>",
        "2. Анна Антонова",
        "3. 📄 Белый Борис 21ТМ-011",
        "⚠️ 4. 📄 Иванов Иван 47",
        "⚠️ 5. 📄 Иванов Иван 21048",
    ]
    again = await school.add(text)
    assert ("Добавлено: 0." in again.text, names(again)) == (True, names(listing))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Иванов Иван\n21047", "«21047»"),
        ("Иванов Иван\n" + "Я" * 81, "до 80"),
        ("\n".join(f"Студент {number}" for number in range(201)), "до 200"),
    ],
)
async def test_a_bad_list_adds_nobody_and_can_be_sent_again(school, text, words):
    assert words in (await school.add(text)).text
    assert names(await school.teacher.ask("Петров Пётр")) == ["1. 📄 Петров Пётр"]


async def test_the_class_takes_no_more_than_its_limit_and_nobody_once_closed(stand, school):
    stand.sql(
        "WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 999) "
        "INSERT INTO students (class_id, name, language) "
        "SELECT (SELECT max(id) FROM classes), 'Я' || n, 'ru' FROM numbers"
    )
    assert "до 1000" in (await school.add("Иванов\nПетров")).text.replace("\xa0", "")
    listing = await school.teacher.ask("Иванов")
    assert "Добавлено: 1." in listing.text
    await school.menu("Настройки", "Закрыть класс", "Да")
    assert "закрыт" in (await school.teacher.tap(listing, "Добавить")).text


async def test_they_are_dealt_printed_and_marked_and_nothing_is_sent_for_them(stand, school):
    anna = await school.enrol("Анна")
    await school.add("Борис")
    await school.assign(TASKS)
    assert "Доставлено: 1 из 1" in stand.api.to(school.teacher.id)[-1].text
    since = len(stand.api.calls)
    await school.add("Вера 21047")
    (page,) = pages(await school.assignment("Бланки"))
    assert all(one in page for one in ("БорисВариант2М-21·Задание1Ø40H7/g6", "Вера,зачётка21047Вариант3"))
    await school.decide("Борис", "Поставить оценку", "75 %")
    await school.menu("Студенты", "Борис", "Исправить")
    await school.teacher.ask("Борисов")
    await stand.mail_sent()
    assert {one.params.get("chat_id") for one in stand.api.calls[since:]} <= {
        None,
        str(school.teacher.id),
        school.teacher.id,
    }
    await anna.ask(FIT)
    await school.menu("Настройки", "Закрыть класс", "Да")
    assert await school.totals() == {"Анна": [1, 100], "Борисов": [1, 75], "Вера": [1, 0]}


async def test_one_who_was_removed_comes_back_with_their_marks(school):
    await school.add("Борис 21047")
    await school.assign(TASKS)
    assert "Доставлено: 0 из 0" in school.stand.api.to(school.teacher.id)[-1].text
    await school.decide("Борис", "Поставить оценку", "75 %")
    await school.menu("Студенты", "Борис", "Исключить", "Да")
    assert (await school.gradebook("Выбывшие"))[1][:3] == ["Борис", "21047", 75]
    await school.add("Борис 21047")
    assert await school.totals() == {"Борис": [1, 75]}


@pytest.mark.parametrize("is_forgotten", [False, True])
async def test_they_go_with_their_class(stand, school, is_forgotten):
    anna = await school.enrol("Анна")
    await school.add("Борис\nВера")
    await school.assign(TASKS)
    ((room,),) = stand.sql("SELECT max(id) FROM classes")
    if is_forgotten:
        await school.teacher.tap(await school.teacher.ask("/forget"), "Да")
    else:
        await school.menu("Настройки", "Удалить класс", "Да")
    await stand.mail_sent()
    assert "удалил" in anna.inbox[-1].text
    assert stand.sql("SELECT * FROM students WHERE class_id = ?", room) == []


async def test_one_who_joins_later_keeps_the_marks_and_the_variant_on_paper(stand, school):
    await school.add("Борисов Борис 21047")
    await school.assign(TASKS)
    await school.decide("Борис", "Поставить оценку", "75 %")
    await school.assignment("Закрыть")
    await school.assign(TASKS)
    boris = await school.enrol("Борис Борисов")
    await stand.mail_sent()
    assert task_in(boris.inbox[-1]) == "Ø40H7/g6"
    listing = await school.menu("Студенты")
    assert names(listing) == ["⚠️ 1. Борис Борисов", "⚠️ 2. 📄 Борисов Борис 21047"]

    question = await school.teacher.tap(listing, "1. Борис", "Объединить")
    assert question.text.endswith("• Задание 2: останется вариант 1")
    await school.teacher.press(question, "Да")
    (alert,) = await school.teacher.press(question, "Да")
    assert alert.method == "answerCallbackQuery"
    await stand.mail_sent()
    assert sum("объединил" in one.text for one in boris.inbox) == 1
    variant = next(one for one in reversed(boris.inbox) if "Ваш вариант" in one.text)
    assert task_in(variant) == "Ø55H7/s6"
    assert "🎉" in (await boris.ask(FIT)).text
    assert (await school.gradebook())[1:] == [["Борисов Борис", "21047", 75, "оценка преподавателя: 75 %", 100]]
    assert names(await school.menu("Студенты")) == ["1. Борисов Борис 21047"]
    await boris.tap(await boris.ask("/forget"), "Да")
    await stand.mail_sent()
    assert await school.totals() == {}


@pytest.mark.parametrize(
    ("is_finished", "mark", "stays"), [(True, 100, "100 %, а не 60 %"), (False, 60, "60 %, а не 14 %")]
)
@pytest.mark.parametrize("is_listed_first", [False, True])
async def test_of_two_marks_the_better_stays_with_all_the_answers(
    stand, school, is_listed_first, is_finished, mark, stays
):
    if is_listed_first:
        await school.add("Борисов")
    boris = await school.enrol("Яков")
    if not is_listed_first:
        await school.add("Борисов")
    await school.assign("Ø40H7/g6\nØ55H7/s6")
    await boris.ask(answers_to(boris.inbox[-1]) if is_finished else "ES=30")
    await school.decide("Борисов", "Поставить оценку", "60 %")
    question = await school.menu("Студенты", "Борисов", "под другим именем", "Яков")
    assert f"останется вариант 2; останется {stays}" in question.text
    await school.teacher.press(question, "Да")
    await stand.mail_sent()
    assert await school.totals() == {"Борисов": [1, mark]}
    assert [(row[0], row[2]) for row in (await school.gradebook("Попытки"))[1:]] == [("Борисов", "2")]
    assert sum("Ваш вариант" in one.text for one in boris.inbox) == 1


async def test_only_one_with_no_telegram_and_one_with_it_are_joined(stand, school):
    await school.enrol("Анна")
    await school.enrol("Борис")
    listing = await school.add("Вера\nГлеб")
    ((last,),) = stand.sql("SELECT max(id) FROM students")
    for listed, joined in ((last, last - 1), (last, last), (last - 2, last - 3), (last - 2, last)):
        button = MergeButton(action="merge", listed_id=listed, joined_id=joined)
        assert "устарела" in (await school.teacher.forge(listing, button.pack()))[0].text
    assert len(names(await school.menu("Студенты"))) == 4


def test_a_merge_moves_every_row_that_names_a_student(stand):
    query = """SELECT name, "from" FROM sqlite_schema, pragma_foreign_key_list(name) WHERE "table" = 'students'"""
    assert {*stand.sql(query)} == {*_STUDENT_COLUMNS.items()} - {("test_alerts", "asker")}
