"""One student's work, the teacher's decisions about it, and what deadlines bring."""

import pytest

from bot.clock import now
from tests.school import FIT, School, link_in


@pytest.fixture
async def school(stand):
    school = await School.open(stand)
    school.anna, school.boris = await school.enrol("Анна"), await school.enrol("Борис")
    await school.assign("Ø55H7/s6", "Срок", "Через неделю", "Попытки", "2")
    return school


def received(person, words):
    return [call for call in person.inbox if words in call.text]


async def test_the_work_shows_each_message_and_a_mark_is_set_and_taken_back(school):
    anna, teacher = school.anna, school.teacher
    for text in ("ES=30 EI=0", "Nmax=999"):
        await anna.ask(text)
    assert (await school.gradebook())[1:] == [["Анна", None, 28], ["Борис", None, "не начато"]]
    work = await school.assignment("Результаты", "Работы студентов", "Анна")
    assert work.text == (await school.menu("Студенты", "Анна", "Задание 1")).text
    assert all(piece in work.text for piece in ("2/7, попыток: 1", "Ø55H7/s6", "\nES=30 EI=0\n✅", "\nNmax=999\n❌"))
    assert work.text.count("потрачена попытка") == 1

    await teacher.tap(work, "Поставить оценку")
    assert "от 0 до 100" in (await teacher.ask("101")).text
    assert "В журнале: 85 %" in (await teacher.ask("85%")).text
    await school.decide("Борис", "Поставить оценку", "0 %")
    assert "оценку: 85 %" in anna.inbox[-1].text
    assert (await anna.ask("/tasks")).labels == ["✍️ 85 % · Задание 1"]
    assert (await school.gradebook())[1:] == [
        ["Анна", None, 85, "оценка преподавателя: 85 %"],
        ["Борис", None, 0, "оценка преподавателя: 0 %"],
    ]
    assert "В журнале: 28 %" in (await school.decide("Анна", "Снять оценку")).text
    assert "выходит 28 %" in anna.inbox[-1].text


async def test_a_long_work_is_paged_and_stays_text(stand, school):
    await school.anna.ask("Nmax=999")
    stand.sql("UPDATE attempts SET answers = ? WHERE id = (SELECT max(id) FROM attempts)", "<b>🙂" * 1000)
    for copy in range(3):
        stand.sql(
            "INSERT INTO attempts (deal_id, part, answers, mistakes, progress, origin, made_at, marks) "
            "SELECT deal_id, part, answers, mistakes, progress, ?, made_at, marks "
            "FROM attempts ORDER BY id DESC LIMIT 1",
            copy,
        )
    last = await school.work("Анна", "▶")
    assert ("<b>🙂<b>" in last.text, "❌ Nmax=999" in last.text, last.labels[0]) == (True, True, "◀")


async def test_more_attempts_are_given_once_however_often_the_button_is_pressed(stand, school):
    anna = school.anna
    for text in ("Nmax=998", "Nmax=999"):
        await anna.ask(text)
    assert "🎉" not in (await anna.ask(FIT)).text
    question = await school.work("Анна", "Добавить попыток")
    for _ in range(2):
        await school.teacher.press(question, "+1")
    await stand.mail_sent()
    (letter,) = received(anna, "добавил вам попыток")
    assert "Попыток на задачу: 3" in letter.text
    assert "🎉" in (await anna.ask(FIT)).text
    await school.assignment("Закрыть")
    assert "Сначала откройте" in (await school.work("Анна", "Добавить попыток")).text


async def test_late_answers_are_reported_once_and_count_only_when_accepted(stand, school):
    anna, teacher = school.anna, school.teacher
    await anna.ask("ES=30 EI=0")
    await school.pass_deadline()
    for student, text in ((anna, "es=72"), (anna, FIT), (school.boris, FIT)):
        await student.ask(text)
    await school.late_alert_sent(school.boris)
    (alert,) = received(teacher, "Анна: ответы пришли после срока")
    waiting = "поздние ответы не засчитаны, с ними 7/7"
    assert (await school.gradebook())[1:] == [["Анна", None, 28, waiting], ["Борис", None, 0, waiting]]
    assert [row[-1] for row in (await school.gradebook("Попытки"))[1:]] == [None, *["после срока"] * 3]
    results = (await school.assignment("Результаты")).text
    assert all(piece in results for piece in ("Выполнили: 0 из 2", "решения: 2", "⏰ Анна (вар. 1): 2/7"))
    tasks = await anna.ask("/tasks")
    assert (tasks.labels, waiting in tasks.text) == (["⏰ 2/7 · Задание 1"], True)

    work = await teacher.tap(alert, "Открыть работу", "Засчитать")
    assert (work.text.count("⏰ после срока"), "В журнале: 100 %" in work.text) == (2, True)
    assert "Выполнили: 2 из 2" in (await school.assignment("Работы студентов", "Засчитать все")).text
    await school.decide("Борис", "Не засчитывать")
    assert "Ваша оценка: 100 %" in anna.inbox[-1].text
    assert "Ваша оценка: 0 %" in school.boris.inbox[-1].text
    assert (await school.gradebook())[1:] == [
        ["Анна", None, 100, "поздние ответы засчитаны"],
        ["Борис", None, 0, waiting],
    ]


async def test_more_time_makes_late_answers_count_and_opens_the_variant_for_one_student(stand, school):
    anna = school.anna
    await school.pass_deadline()
    await anna.ask("ES=30 EI=0")
    await school.late_alert_sent(anna)
    await school.work("Анна", "Продлить срок")
    assert "В журнале: 28 %" in (await school.teacher.send("завтра 18:00"))[-1].text
    await stand.mail_sent()
    assert all(piece in anna.inbox[-1].text for piece in ("личный срок", "18:00 (Europe/Moscow)"))
    tasks = await anna.ask("/tasks")
    assert (tasks.labels, (await school.boris.ask("/tasks")).labels) == (["⏳ 2/7 · Задание 1"], ["🔒 0/7 · Задание 1"])
    assert "Срок прошёл" not in (await anna.tap(tasks, "Задание 1")).text


async def test_each_student_is_reminded_of_their_own_deadline(stand, school):
    question = await school.work("Анна", "Продлить срок")
    assert "позже общего" in (await school.teacher.ask("завтра")).text
    await school.teacher.press(question, question.labels[-2])
    own = "deal_id = (SELECT max(deal_id) FROM own_reminders)"
    assert stand.sql(f"SELECT deadline - remind_at FROM own_reminders JOIN deals ON id = deal_id WHERE {own}") == [
        (86_400,)
    ]
    stand.sql("UPDATE assignments SET remind_at = ? WHERE id = (SELECT max(id) FROM assignments)", now())
    await school.mail_due(
        "SELECT 1 FROM assignments WHERE id = (SELECT max(id) FROM assignments) AND remind_at IS NULL"
    )
    await school.assignment("Срок", "Через 3 дня")
    await stand.mail_sent()
    assert (received(school.anna, "Напоминание"), received(school.anna, "Срок изменился")) == ([], [])
    stand.sql(f"UPDATE own_reminders SET remind_at = ? WHERE {own}", now())
    await school.mail_due("SELECT 1 WHERE NOT EXISTS (SELECT * FROM own_reminders WHERE remind_at <= ?)", now())
    assert [len(received(one, "Напоминание")) for one in (school.anna, school.boris)] == [1, 1]


async def test_one_who_joins_after_the_deadline_can_be_given_a_variant_and_time(stand, school):
    await school.pass_deadline()
    vera = await school.enrol("Вера")
    assert (await school.gradebook())[3] == ["Вера", None, "пропущено", "вступление после рассылки"]
    question = await school.work("Вера", "Выдать вариант", "Продлить срок")
    await school.teacher.press(question, question.labels[0])
    await stand.mail_sent()
    assert "🎉" in (await vera.ask(FIT)).text
    assert (await school.gradebook())[3] == ["Вера", None, 100, "вступление после рассылки"]


async def test_every_teacher_gets_one_summary_for_each_deadline(stand, school):
    colleague = stand.person("uk")
    await colleague.open_link(link_in(await school.menu("Настройки", "Пригласить")))
    await school.anna.ask(FIT)
    await school.pass_deadline()
    (summary,) = received(colleague, "Підсумки")
    assert all(piece in summary.text for piece in ("Виконали: 1 із 2", "Борис (вар. 1): не розпочато"))
    assert "✅ 7/7 · Анна" in (await colleague.tap(summary, "Роботи студентів")).labels
    await school.assignment("Срок", "Завтра")
    await stand.mail_sent()
    assert len(received(school.teacher, "Итоги")) == 1
    await school.pass_deadline(30)
    assert len(received(school.teacher, "Итоги")) == 2
