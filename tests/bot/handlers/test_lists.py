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
