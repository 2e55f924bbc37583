from tests.list_files import word_table
from tests.school import School, answers_to, task_in


async def test_an_uploaded_list_shows_its_defects_before_the_preview(stand):
    school = await School.open(stand)
    content = "Контрольная\r\n\r\nВариант;Задание\r\n1;55H7/s6\r\n2;18H7/t6\r\n".encode("cp1251")
    findings, preview = await school.teacher.upload(content, "список.csv")
    assert ("Строка 5" in findings.text, "Вариантов: 1" in preview.text, "Контрольная" in preview.text) == (
        True,
        True,
        True,
    )
    assert "2 МБ" in (await school.teacher.upload(b"1", "big.csv", size=30 << 20))[0].text


async def test_a_refused_list_or_deadline_can_be_sent_again(stand):
    school = await School.open(stand)
    assert "Ни один вариант" in (await school.draft("Ø18H7/t6")).text
    await school.teacher.tap(await school.teacher.ask("Ø55H7/s6"), "Срок")
    assert "Напишите срок" in (await school.teacher.ask("когда-нибудь")).text
    assert "18:00 (Europe/Moscow)" in (await school.teacher.ask("завтра 18:00")).text


async def test_a_manuals_variant_in_a_teachers_list_is_worded_in_the_readers_language(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна", "uk")
    preview = await school.draft("1;вариант 7 мнау работа 4")
    await school.send(preview)
    assert "вариант 7 мнау работа 4 ГОСТ" in preview.text
    assert task_in(anna.inbox[-1]) == "варіант 7 мнау робота 4 ДСТУ"
    assert "🎉" in (await anna.ask(answers_to(anna.inbox[-1], "uk"))).text


async def test_an_edit_updates_the_draft_and_the_old_preview_cannot_send_the_old_text(stand):
    school = await School.open(stand)
    anna, teacher = await school.enrol("Анна"), school.teacher
    old = await school.draft("Контрольная\n1. Ø55H7/s6")
    pasted = teacher.last
    await teacher.tap(old, "Попытки", "3", "Название")
    await teacher.ask("Своё название")
    assert await teacher.edit(pasted, pasted["text"]) == []
    assert "Ни один вариант" in (await teacher.edit(pasted, "1. Ø18H7/t6"))[-1].text
    assert "не готов" in (await teacher.tap(old, "Разослать")).text
    (new,) = await teacher.edit(pasted, "1. Ø40H7/k6")
    assert all(line in new.text for line in ("Своё название", "Попыток на задачу: 3", "Ø40H7/k6"))
    alert, shown = await teacher.press(old, "Разослать")
    assert ("Ничего не разослано" in alert.text, "Ø40H7/k6" in shown.text) == (True, True)
    await school.send(new)
    assert task_in(anna.inbox[-1]) == "Ø40H7/k6"
    assert "ничего не меняет" in (await teacher.edit(pasted, "1. Ø30H7"))[0].text
    assert stand.sql("SELECT text FROM list_pieces ORDER BY id DESC LIMIT 1") == [("",)]


async def test_several_messages_make_one_list_and_an_ordinary_task_is_not_swallowed(stand):
    school = await School.open(stand)
    teacher = school.teacher
    await school.draft("К" * 4080 + "\n1. Ø10H7\n2. Ø20")
    seam, _, preview = await teacher.send("H7\n3. Ø30H7")
    assert ("«2. Ø20H7»" in seam.text, "Вариантов: 3" in preview.text) == (True, True)
    preview = (await teacher.send("4. Ø40H7"))[-1]
    await stand.handled(stand.api.push({"message": teacher.last}))  # As after a crash.
    assert all(line in teacher.inbox[-1].text for line in ("Вариантов: 4", "из сообщений: 3"))
    assert "Натяг" in (await teacher.ask("Ø55H7/s6")).text
    preview = await teacher.tap(preview, "Убрать последнее")
    await teacher.tap(preview, "Дополнить")
    assert "4: Ø50H7" in (await teacher.send("4 Ø50H7"))[-1].text


async def test_a_doubtful_file_is_asked_about_and_the_preview_shows_whole_variants(stand):
    school = await School.open(stand)
    (question,) = await school.teacher.upload(word_table(["10H7", "20H7"], ["30H7", "40H7"]), "список.docx")
    assert (question.labels[2], "Вариантов: 4" in question.text) == ("3. Вариант — это столбец", True)
    preview = await school.teacher.tap(question, "столбец")
    assert all(line in preview.text for line in ("Задач в варианте: 2", "слева направо", "2:\n  а) 20H7\n  б) 40H7"))
    assert "Что считать вариантом" in (await school.teacher.tap(preview, "иначе")).text


async def test_tasks_go_to_the_students_named(stand):
    school = await School.open(stand)
    names = ("Яковлєв Олег", "Иванов Иван", "Иванов Пётр", "Котик", "Чужой")
    students = [await school.enrol(name) for name in names]
    listed = ("Яковлев О.", "Иванов", "Иванов", "Котов", "Позднов", "Пропавший")
    question = await school.draft("ФИО;№;Задание\n" + "\n".join(f"{one};{n};{n}0H7" for n, one in enumerate(listed, 1)))
    assert ("нескольким" in question.text, "Разослать" in " ".join(question.labels)) == (True, False)
    assert "не ваше" in (await students[0].forge(students[0].inbox[-1], question.buttons[0]["callback_data"]))[0].text
    preview = await school.teacher.tap(question, "Иванов Пётр", "Котик", "вступят позже")
    assert all(line in preview.text for line in ("повторный: Чужой", "ждут: Позднов, Пропавший"))
    await school.send(preview)
    late = await school.enrol("Анна Позднов")
    await stand.mail_sent()
    assert [task_in(one.inbox[-1]) for one in (*students, late)] == ["10H7", "30H7", "20H7", "40H7", "10H7", "50H7"]
    await late.tap(await late.ask("/forget"), "Да")
    assert stand.sql("SELECT name FROM list_names WHERE name IN ('Позднов', 'Пропавший')") == [("Пропавший",)]


async def test_a_long_vetting_shows_its_progress(stand):
    school = await School.open(stand)
    await school.menu("Новое задание", "Свой список")
    begun, *_, ended, preview = await school.teacher.send("Ø40H7\n" * 119 + "Ø50H7")
    assert (begun.text, ended.text) == ("Проверено вариантов: 0 из 120", "Проверено вариантов: 120 из 120")
    assert (ended.method, "…\n120: Ø50H7" in preview.text) == ("editMessageText", True)


async def test_a_late_joiner_under_another_name_takes_nobodys_variant_and_gets_their_own_once_it_is_corrected(stand):
    school = await School.open(stand)
    await school.enrol("Иванова Анна")
    await school.draft("Петров Иван — Ø10H7\nИванова А. — Ø20H7")
    question = (await school.teacher.send("Сидоров О. — Ø30H7"))[-1]
    await school.send(await school.teacher.tap(question, "позже"))
    oleg = await school.enrol("Олег")
    await stand.mail_sent()
    assert (task_in(oleg.inbox[-1]), "Петров Иван, Сидоров О." in school.teacher.inbox[-1].text) == ("Ø20H7", True)
    await school.menu("Студенты", "Олег", "Исправить")
    await school.teacher.send("Сидоров Олег")
    await stand.mail_sent()
    assert any("Ø30H7" in one.text for one in oleg.inbox[-2:])
