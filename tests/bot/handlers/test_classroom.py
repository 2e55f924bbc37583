import asyncio
import re

from bot.clock import now
from tests.loopback.server import NAME
from tests.school import FIT, School, answers_to, link_in, rows, sheets, task_in


async def test_one_teacher_and_thirty_students_from_the_class_to_the_gradebook(stand):
    teacher = stand.person()
    group = stand.group(teacher)
    await teacher.ask("/newclass")
    card = await teacher.ask("М-21 <осень>")
    assert "привязан" in (await teacher.ask(f"/bind@{NAME}", group=group)).text
    names = ["<b>", "=1+1", *(f"Студент {number:02}" for number in range(3, 31))]
    students = [stand.person("uk" if number % 2 else "ru") for number in range(30)]

    async def join(student, name):
        await student.open_link(link_in(card))
        assert name in (await student.ask(name)).text

    await asyncio.gather(*map(join, students, names))
    findings, preview = await teacher.press(await teacher.tap(card, "Новое задание", "МНАУ"), "5. ")
    assert re.findall(r"Вариант (\d+):", findings.text)[:3] == ["4", "22", "27"]
    assert all(len(student.inbox) == 2 for student in students)
    await teacher.press(await teacher.tap(preview, "Попытки", "3"), "Разослать")
    await stand.mail_sent()

    letters = [student.inbox[-1] for student in students]
    dealt = [int(re.search(r"Ваш вар[иі]ант: (\d+)", letter.text)[1]) for letter in letters]
    assert dealt == [number for number in range(1, 34) if number not in (4, 22, 27)]
    assert all(
        ("Робота 5" if one.language == "uk" else "Работа 5") in letter.text
        for one, letter in zip(students, letters, strict=True)
    )
    assert len(group_messages := stand.api.to(group.id)) == 2
    assert "Работа 5" in group_messages[-1].text
    assert "Доставлено: 30 из 30" in preview.message["text"]

    # Twenty finish, the first five of them at the second try; five more stop at a mistake.
    await asyncio.gather(*(student.ask("Nmax=999") for student in (*students[:5], *students[20:25])))
    finals = await asyncio.gather(*(one.ask(answers_to(one.inbox[2], one.language)) for one in students[:20]))
    assert all("🎉" in final.text for final in finals)

    assignment = await teacher.tap(await teacher.ask("/classes"), "М-21", "Задания", "Работа 5")
    results = (await teacher.tap(assignment, "Результаты")).text
    assert all(line in results for line in ("Выполнили: 20 из 30", "✅ <b> (вар. 1): 7/7, попыток: 1", "Nmax — 10"))
    book = sheets(await teacher.tap(assignment, "Журнал"))
    assert [(row[0], row[2]) for row in rows(book["Журнал"])[1:]] == list(
        zip(names, [100] * 20 + [0] * 5 + ["не начато"] * 5, strict=True)
    )
    assert [row[5] for row in rows(book["Подробно"])[1:]] == [1] * 5 + [0] * 15 + [1] * 5 + [0] * 5
    assert book["Журнал"]["A3"].data_type == "s"
    header, *key = rows(sheets(await teacher.tap(assignment, "Ключ")).active)
    assert [row[header.index("Студенты")] for row in key[:30]] == names


async def test_the_answer_key_holds_the_right_values(stand):
    school = await School.open(stand)
    header, row = rows(sheets(await school.teacher.tap(await school.draft("Ø55H7/s6"), "Ключ")).active)
    assert {"ES, мкм": 30, "es, мкм": 72, "Nmin, мкм": 23}.items() <= dict(zip(header, row, strict=True)).items()


async def test_a_late_joiner_gets_a_free_variant_by_their_record_book(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна 2102")
    await school.assign("Ø10H7\nØ20H7\nØ30H7", "Раздача", "по зачётке")
    late = await school.enrol("Борис 2103", "uk")
    await stand.mail_sent()
    assert (task_in(anna.inbox[-1]), task_in(late.inbox[-1])) == ("Ø20H7", "Ø30H7")
    assert task_in(await late.tap(await late.ask("/tasks"), "Завдання 1")) == "Ø30H7"


async def test_the_reminder_goes_to_the_unfinished_and_so_does_a_new_deadline(stand):
    school = await School.open(stand)
    anna, boris = await school.enrol("Анна"), await school.enrol("Борис")
    await school.assign("Ø55H7/s6", "Срок", "Через неделю")
    await anna.ask(FIT)
    newest = "WHERE id = (SELECT max(id) FROM assignments)"
    assert stand.sql(f"SELECT deadline - remind_at FROM assignments {newest}") == [(86_400,)]
    stand.sql(f"UPDATE assignments SET remind_at = ? {newest}", now())
    await school.mail_due(f"SELECT 1 FROM assignments {newest} AND remind_at IS NULL")
    assert ("Напоминание" in boris.inbox[-1].text, "🎉" in anna.inbox[-1].text) == (True, True)
    await school.pass_deadline()
    await school.assignment("Срок", "Завтра")
    await stand.mail_sent()
    assert "Срок изменился" in boris.inbox[-1].text
    assert "🎉" in (await boris.ask(FIT)).text


async def test_an_announcement_is_previewed_sent_once_and_stays_text(stand):
    school = await School.open(stand)
    anna, blocked = await school.enrol("Анна"), await school.enrol("Борис <i>")
    stand.api.blocked.add(blocked.id)
    await school.menu("Объявление")
    preview = await school.teacher.ask("Зачёт <b>в 10:00 & без опозданий")
    await school.send(preview)
    assert "Борис <i>" in school.teacher.inbox[-1].text
    assert "уже разослано" in (await school.teacher.tap(preview, "Разослать")).text
    assert [call.text for call in anna.inbox[2:]] == ["📣 М-21\nЗачёт <b>в 10:00 & без опозданий"]


async def test_leaving_removing_and_closing(stand):
    school = await School.open(stand)
    anna, boris, _ = [await school.enrol(name) for name in ("Анна", "Борис", "Вера")]
    await school.assign("Ø55H7/s6")
    await anna.tap(await anna.ask("/classes"), "М-21", "Выйти", "Да, выйти")
    assert (await school.menu("Студенты", "Борис", "Исключить", "Да, исключить")).labels[:-2] == ["1. Вера"]
    assert "Заданий у вас пока нет" in (await boris.ask("/tasks")).text
    await school.menu("Настройки", "Закрыть класс", "Да, закрыть")
    assert "закрыт" in (await anna.open_link(school.link)).text
    assert "Задание закрыто" in (await school.assignment()).text


async def test_a_second_teacher_the_time_zone_and_new_links(stand):
    school, colleague = await School.open(stand), stand.person()
    card = await colleague.open_link(link_in(await school.menu("Настройки", "Пригласить")))
    await colleague.tap(card, "Настройки", "Часовой пояс")
    assert "Europe/Kyiv" in (await colleague.ask("europe/kyiv")).text
    await school.menu("Настройки", "Заменить ссылки")
    assert "больше не работает" in (await stand.person().open_link(school.link)).text


async def test_a_task_sent_instead_of_a_name_is_solved(stand):
    school, anna = await School.open(stand), stand.person(name="Аня")
    await anna.open_link(school.link)
    assert (await anna.ask("Ø55H7/s6")).method == "sendPhoto"
    assert "1. Аня" in (await school.menu("Студенты")).labels
    assert "Петрова Анна, зачётка 21047" in (await anna.ask("Петрова Анна 21047")).text


async def test_forget_leaves_no_row_about_the_person(stand):
    school = await School.open(stand)
    anna = await school.enrol("Забывчивая Анна")
    await school.assign("Ø55H7/s6")
    for text in ("Nmax=70", "вариант 3 нхти", "M16"):
        await anna.ask(text)
    await anna.tap(await anna.ask("/train"), "Резьба")
    await anna.ask("d2=1")
    card = await anna.ask("/title")
    await anna.forge(card, "r:ask:city:token")
    assert "Город: Забывчивая Слобода" in (await anna.ask("Забывчивая Слобода")).text
    for person in (anna, school.teacher):
        assert "удалены" in (await person.tap(await person.ask("/forget"), "Да, удалить")).text
        await stand.mail_sent()
        dump = str(
            [
                stand.sql(f"SELECT * FROM {name}")
                for (name,) in stand.sql("SELECT name FROM sqlite_master WHERE type = 'table'")
            ]
        )
        assert (str(person.id) in dump, "Забывчивая" in dump) == (False, False)


async def test_a_group_that_becomes_a_supergroup_keeps_its_class(stand):
    for told in (True, False):
        school = await School.open(stand)
        group = stand.group(school.teacher)
        await school.teacher.ask(f"/bind@{NAME}", group=group)
        notice = group.become_supergroup()
        if told:
            await stand.handled(stand.api.push(notice))
        await school.assign("Ø55H7/s6")
        assert "Задание 1" in stand.api.to(group.id)[-1].text
        assert stand.sql("SELECT title FROM classes WHERE chat_id = ?", group.id) == [("М-21",)]


async def test_renaming_discarding_and_deleting_an_assignment(stand):
    school = await School.open(stand)
    anna, teacher = await school.enrol("Анна"), school.teacher
    await teacher.tap(await school.draft("Ø40H7"), "Отмена")
    old_preview = await school.draft("Ø55H7/s6")
    await teacher.tap(old_preview, "Название")
    await school.send(await teacher.ask("ДЗ <1>"))
    assert ["ДЗ <1>" in call.text for call in anna.inbox[2:]] == [True]
    assert "уже разослано" in (await teacher.tap(old_preview, "Отмена")).text
    assert "Заданий пока нет" in (await school.assignment("Удалить", "Да, удалить")).text
    assert "не вижу задачи" in (await anna.ask(FIT, reply_to=anna.inbox[-1])).text


async def test_reopening_reaches_those_who_joined_meanwhile(stand):
    school = await School.open(stand)
    await school.assign("Ø55H7/s6")
    await school.menu("Настройки", "Закрыть класс", "Да, закрыть", "Настройки", "Открыть класс")
    anna = await school.enrol("Анна")
    assert len(anna.inbox) == 2
    await school.assignment("Открыть снова")
    await stand.mail_sent()
    assert task_in(anna.inbox[-1]) == "Ø55H7/s6"


async def test_a_teacher_of_two_classes_chooses_which_to_bind_and_can_unbind_and_rename(stand):
    school = await School.open(stand)
    teacher = school.teacher
    group = stand.group(teacher, forum=True)
    await teacher.ask("/newclass М-22")
    assert "Для какого класса" in (await teacher.upload(b"55H7/s6", "list.txt"))[0].text
    await teacher.tap(await teacher.ask(f"/bind@{NAME}", group=group, topic=5), "М-21")
    await school.assign("Ø55H7/s6")
    assert stand.api.to(group.id)[-1].params["message_thread_id"] == "5"
    assert "не привязан" in (await school.menu("Настройки", "Отвязать")).text
    await school.menu("Настройки", "Название")
    assert "80 знаков" in (await teacher.ask("М" * 81)).text
    assert (await teacher.ask("М-31")).text.startswith("М-31")
