from tests.school import School

FIT = "ES=30 EI=0 es=72 ei=53 Nmin=23 Nmax=72 TN=49"


async def test_open_checks_give_hints_only_and_attempts_run_out(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6", "Попытки", "2")
    first = await anna.ask("Nmin=-23")
    assert ("Проверьте знак" in first.text, "попытка 1/2" in first.text, first.labels) == (True, True, [])
    assert "не считается" in (await anna.ask("pR=5")).text
    assert "попытка 2/2" in (await anna.ask("проверь 55 Н7/s6 Nmin=24")).text
    assert "Все попытки" in (await anna.ask(FIT)).text
    assert (await anna.inline("проверь 55H7/s6 Nmin=23"))["results"] == []
    await school.assignment("Закрыть")
    assert "Верные значения" in (await anna.ask("Nmin=1")).labels
    assert "0/7, попыток: 2" in (await school.assignment("Результаты")).text


async def test_an_edit_is_another_attempt(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6")
    await anna.ask("Nmin=24")
    assert "попытка 2" in (await anna.edit(anna.last, "Nmin=23"))[0].text


async def test_a_variant_of_several_tasks_is_answered_by_parts(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("1;Ø55H7/s6;Ø12H7")
    assert "метки" in (await anna.ask("ES=30")).text
    assert "🎉" in (await anna.ask(f"а) {FIT}\nб) ES=18 EI=0")).text
    assert "🎉" in (await anna.ask("б) TD=18 Dmax=12,018 Dmin=12")).text
    assert "✅ 12/12" in (await anna.ask("/tasks")).labels[0]


async def test_a_withheld_solution_is_kept_back_by_every_route_until_the_assignment_closes(stand):
    school = await School.open(stand)
    group = stand.group(school.teacher)
    await school.teacher.ask("/bind", group=group)
    anna, outsider = await school.enrol("Анна"), stand.person()
    earlier, earlier_marks = await anna.ask("Ø180H8/h7"), await anna.ask("Smax=1")
    shared = (await outsider.inline("180H8/h7"))["results"][0]["reply_markup"]["inline_keyboard"][0][0]["url"]
    await school.assign("Ø180H8/h7", "Скрывать решения")
    answers = [await anna.ask(text) for text in ("180 Н8/h7", "вариант 7 мнау работа 4")]
    answers += [await anna.tap(earlier, label) for label in earlier.labels]
    answers += [await anna.open_link(shared), await outsider.ask("/solve 180H8/h7", group=group)]
    assert all("скрыл её решение" in answer.text for answer in answers)
    assert "только подсказки" in (await anna.tap(earlier_marks, "Верные значения")).text
    assert (await anna.inline("180H8/h7"))["results"] == []
    assert (await anna.ask("Ø180H8/h8")).method == "sendPhoto"
    await school.assignment("Закрыть")
    assert (await anna.ask("Ø180H8/h7")).method == "sendPhoto"
