"""Totals, scales and debts. Ø55H7/s6 asks for 7 values, so 2 right are 28 %, and 5 are 71 %."""

import pytest

from bot.clock import now
from bot.handlers.buttons import ClassButton
from bot.views.text import markup
from tests.school import FIT, School, link_in, rows, sheets

NEWEST = "(SELECT max(id) FROM assignments)"


@pytest.fixture
async def school(stand):
    school = await School.open(stand)
    school.anna, school.boris, school.vera = [await school.enrol(name) for name in ("Анна", "Борис", "Вера")]
    await school.assign("Ø55H7/s6")
    await school.anna.ask(FIT)
    await school.boris.ask("ES=30 EI=0")
    return school


async def another_class(school, title):
    other = School()
    other.stand, other.title, other.teacher = school.stand, title, school.teacher
    other.link = link_in(await school.teacher.ask(f"/newclass {title}"))
    return other


async def debts(school):
    """The message, less its two lines of heading."""
    return (await school.menu("Журнал", "Кто что должен")).text.split("\n")[3:]


async def test_open_work_pulls_no_total_down_and_closed_work_does(school):
    assert await school.totals() == {"Анна": [1, 100], "Борис": [0, None], "Вера": [0, None]}
    file = await school.menu("Журнал")
    assert "пока задание открыто" in file.text
    assert [(one.value, one.font.i) for one in sheets(file)["Журнал"]["C"][1:]] == [
        (100, False),
        (28, True),
        ("не начато", True),
    ]
    assert await debts(school) == ["Задание 1", "• не закончено: Борис", "• не начато: Вера"]

    await school.assignment("Закрыть")
    assert await school.totals() == {"Анна": [1, 100], "Борис": [1, 28], "Вера": [1, 0]}
    missed = sheets(await school.menu("Журнал"))["Журнал"]["C4"]
    assert (missed.value, missed.fill.fill_type) == ("пропущено", "solid")
    assert await debts(school) == ["Задание 1", "• ниже 60 %: Борис", "• пропущено: Вера"]


async def test_the_scale_is_picked_under_the_file_and_remembered(stand, school):
    await school.assignment("Закрыть")
    await school.assign("Ø40H7/g6")
    for name, mark in (("Анна", "79"), ("Борис", "91"), ("Вера", "100")):
        await school.work(name, "Поставить оценку")
        await school.teacher.ask(mark)
    await stand.mail_sent()
    # (100 + 79) / 2 = 89.5, (28 + 91) / 2 = 59.5 and (0 + 100) / 2.
    file = await school.menu("Журнал", "Пятибалльная")
    assert file.labels == ["Проценты", "ECTS", "Кто что должен"]
    assert await school.totals() == {"Анна": [2, 89, 4], "Борис": [2, 59, 2], "Вера": [2, 50, 2]}
    assert rows(sheets(file)["Как считается"])[-4:] == [
        ["5", "90–100 %"],
        ["4", "75–89 %"],
        ["3", "60–74 %"],
        ["2", "0–59 %"],
    ]
    await school.teacher.press(file, "ECTS")
    assert await school.totals() == {"Анна": [2, 89, "B"], "Борис": [2, 59, "FX"], "Вера": [2, 50, "FX"]}
    ((room,),) = stand.sql("SELECT max(id) FROM classes")
    (alert,) = await school.teacher.forge(file, ClassButton(action="gradebook", id=room, value=4).pack())
    assert "устарела" in alert.text
    await school.teacher.press(file, "Проценты")
    assert (await school.totals())["Анна"] == [2, 89]


async def test_work_out_of_attempts_counts_and_an_own_deadline_holds_work_back(stand, school):
    await school.assignment("Попытки", "1")
    await school.boris.ask("Nmax=999")
    assert (await school.totals())["Борис"] == [1, 28]
    await school.pass_deadline()
    await school.work("Вера", "Продлить срок")
    await school.teacher.send("завтра 18:00")
    await stand.mail_sent()
    assert (await school.totals())["Вера"] == [0, None]
    (_, boris, vera) = await school.gradebook("Долги")
    assert (boris[:3], vera[:3]) == (["Борис", "Задание 1", "ниже 60 %"], ["Вера", "Задание 1", "не начато"])
    assert vera[3].endswith("18:00")


async def test_joining_anew_wipes_out_no_missed_work_and_a_leaver_misses_nothing_later(school):
    await school.assignment("Закрыть")
    await school.menu("Студенты", "Борис", "Исключить", "Да")
    await school.enrol("Глеб")
    await school.assign("Ø40H7/g6")
    await school.assignment("Закрыть")
    assert await school.totals() == {"Анна": [2, 50], "Вера": [2, 0], "Глеб": [2, 0]}
    assert (await school.gradebook("Выбывшие"))[1:] == [["Борис", None, 28, None]]


async def test_a_scheduled_test_and_one_being_sat_are_in_no_total_and_no_debt(stand, school):
    await school.assignment("Закрыть")
    before = await school.totals(), await debts(school)
    await school.assign("Ø40H7/g6")
    await school.anna.ask("ES=25")
    later = now() + 3600
    stand.sql(f"UPDATE assignments SET minutes = 20, state = 'scheduled', opens_at = ? WHERE id = {NEWEST}", later)
    assert (await school.gradebook())[0] == ["Студент", "Зачётка", "Задание 1, %"]
    assert (await school.totals(), await debts(school)) == before
    stand.sql(f"UPDATE deals SET stage = 'sitting', deadline = ? WHERE assignment_id = {NEWEST}", later)
    stand.sql(f"UPDATE assignments SET state = 'open', deadline = ? WHERE id = {NEWEST}", later)
    assert [row[3] for row in (await school.gradebook())[1:]] == ["пишет"] * 3
    assert (await school.totals(), await debts(school)) == before
    stand.sql(f"UPDATE deals SET stage = 'judged' WHERE assignment_id = {NEWEST}")
    assert (await school.totals())["Анна"] == [2, 57]  # (100 + 14) / 2


async def test_during_a_retake_the_earlier_mark_counts_and_its_answers_keep_their_variant(stand, school):
    own = "(SELECT max(deal_id) FROM attempts)"
    stand.sql(f"UPDATE deals SET earlier_mark = 28 WHERE id = {own}")
    stand.sql(f"UPDATE attempts SET earlier_variant = '17' WHERE deal_id = {own}")
    assert (await school.totals())["Борис"] == [1, 28]
    await school.boris.ask("ES=30 EI=0 es=72 ei=53 Nmin=23")
    assert [(row[2], row[-1]) for row in (await school.gradebook("Попытки"))[2:]] == [
        ("17", "до пересдачи"),
        ("1", None),
    ]
    await school.assignment("Закрыть")
    assert (await school.totals())["Борис"] == [1, 71]


async def test_written_work_is_owed_until_it_is_handed_in(stand, school):
    stand.sql(f"UPDATE assignments SET needs_hand_in = 1 WHERE id = {NEWEST}")
    assert (await debts(school))[1] == "• тетрадь не сдана: Анна, Борис"
    assert (await school.totals())["Анна"] == [1, 100]
    stand.sql(f"UPDATE deals SET handed = 'accepted' WHERE assignment_id = {NEWEST}")
    for name in ("Борис", "Вера"):
        await school.decide(name, "Поставить оценку", "60 %")
    assert (await debts(school), (await school.gradebook("Долги"))[1:]) == (["Долгов нет."], [])


async def test_one_gradebook_for_all_classes_whatever_their_titles(school):
    assert "Журнал всех классов" not in (await school.teacher.ask("/classes")).labels
    await school.assignment("Закрыть")
    other = await another_class(school, "=М/21<b>")
    await other.enrol("Глеб")
    await other.assign("Ø55H7/s6")
    await other.decide("Глеб", "Поставить оценку", "75 %")
    await another_class(school, "=м:21<B>")
    await (await School.open(school.stand, "Чужой")).enrol("Чужак")

    file = await school.teacher.tap(await school.teacher.ask("/classes"), "Журнал всех классов", "ECTS")
    book = sheets(file)
    assert book.sheetnames == [
        *("Итоги", "Журнал М-21", "Журнал =М 21<b>", "Журнал =м 21<B> (2)"),
        *("Долги", "Подробно", "Попытки", "Как считается"),
    ]
    assert rows(book["Итоги"])[1:] == [
        ["М-21", "Анна", None, 1, 100, "A"],
        ["М-21", "Борис", None, 1, 28, "F"],
        ["М-21", "Вера", None, 1, 0, "F"],
        ["=М/21<b>", "Глеб", None, 1, 75, "C"],
    ]
    assert book["Итоги"]["A5"].data_type == "s"
    assert rows(book["Долги"])[1:] == [
        ["М-21", "Борис", "Задание 1", "ниже 60 %", None],
        ["М-21", "Вера", "Задание 1", "пропущено", None],
    ]
    assert sheets(await school.menu("Журнал", "Все классы")).sheetnames == book.sheetnames
    notices = await school.teacher.press(file, "Кто что должен")
    assert [(one.text.split("\n")[0], "Вера" in one.text) for one in notices] == [
        ("М-21", True),
        ("=М/21<b>", False),
        ("=м:21<B>", False),
    ]


async def test_the_debts_of_a_large_class_stay_one_message(stand, school):
    for number in range(40):
        stand.sql(
            "INSERT INTO students (class_id, name, language) VALUES ((SELECT max(id) FROM classes), ?, 'ru')",
            f"Я{number:02} " + "🙂<" * 30,
        )
    for _ in range(8):
        await school.assign("Ø40H7")
    (notice,) = await school.teacher.press(await school.menu("Журнал"), "Кто что должен")
    assert markup.length(notice.html) <= markup.TEXT_LIMIT
    assert "и ещё 35" in notice.text  # 5 names of 94 units fit beside the short ones.
    assert notice.text.endswith("Остальное — в журнале.")
    assert len(await school.gradebook("Долги")) == 1 + 43 * 9 - 1
