"""The ways to full marks without work, each closed under the default settings."""

import pytest

from tests.loopback.server import NAME
from tests.school import FIT, School, sheets, task_in

WITHHELD = "скрыл её решение"


async def class_with(stand, *works):
    school = await School.open(stand)
    school.anna = await school.enrol("Анна")
    for work in works:
        await school.assign(*work)
    return school


async def own_class(stand, student):
    school = School()
    school.stand, school.title, school.teacher = stand, "🎓", student
    school.link = (await student.ask("/newclass Свой")).text.split()[-1]
    return school


async def test_a_variants_fields_are_withheld_alone_in_other_fits_and_at_other_sizes_of_their_step(stand):
    anna = (await class_with(stand, ["200U8/h7"])).anna
    for text in ("200U8/h7", "200U8", "200h7", "190U8", "200U8/h6", "калибр 200U8", "Ø200U8/h7 n=2"):
        assert WITHHELD in (await anna.ask(text)).text, text
    assert (await anna.inline("200U8"))["results"] == []
    for text in ("Ø40U8", "Ø200H7/g6", "Ø30h7"):
        assert (await anna.ask(text)).method == "sendPhoto", text
    assert (await stand.person().ask("200U8")).method == "sendPhoto"


async def test_the_parts_of_a_thread_and_of_a_spline_are_withheld(stand):
    anna = (await class_with(stand, ["M20x1,5-6H/6g"], ["d-8x36H7/e8x40H12/a11x7D9/f8"])).anna
    for text in ("M20x1,5-6g", "M20x1,5-6H", "Ø36H7/e8", "Ø7D9/f8"):
        assert WITHHELD in (await anna.ask(text)).text, text


async def test_checking_a_field_gives_no_free_verdict_on_a_variant_with_limited_attempts(stand):
    anna = (await class_with(stand, ["200U8/h7", "Попытки", "2"])).anna
    await anna.ask("/cancel")
    for task in ("190U8", "калибр 200U8", "200U8/h6"):
        for value in (-236, -200):
            assert "Отвечайте на сам вариант" in (await anna.ask(f"/check {task} ES={value}")).text, task


async def test_a_class_of_ones_own_gives_no_key_and_no_free_verdicts(stand):
    school = await class_with(stand)
    await school.send(await school.menu("Новое задание", "Лабораторная", "1. ", "Попытки", "2"))
    task, own = task_in(school.anna.inbox[-1]), await own_class(stand, school.anna)
    assert "вашему собственному" in (await own.menu("Новое задание", "Лабораторная", "1. ", "Ключ")).text
    assert "вашему собственному" in (await school.anna.tap(await own.draft(task), "Ключ")).text
    assert sheets(await school.anna.tap(await own.draft("Ø400H9/d9"), "Ключ")).sheetnames == ["Ключ ответов"]

    await school.assign("Ø55H7/s6")
    await school.anna.open_link(own.link)
    await own.assign("Ø55H7/s6")
    verdict = await school.anna.ask("ES=39", reply_to=school.anna.inbox[-1])
    assert "«Задание 2»: попытка 1/2" in verdict.text


async def test_a_teacher_who_tries_their_own_assignment_still_gets_its_key(stand):
    school = await School.open(stand)
    school.title = "🎓"
    await school.teacher.open_link(school.link)
    await school.teacher.send("Петров Пётр")
    await school.assign("Ø55H7/s6")
    assert sheets(await school.assignment("Ключ")).sheetnames == ["Ключ ответов"]
    assert "🎉" in (await school.teacher.ask(FIT)).text


async def test_with_two_open_tasks_of_a_kind_a_right_value_and_a_wrong_one_get_the_same_question(stand):
    anna = (await class_with(stand, ["Ø55H7/s6", "Попытки", "2"], ["Ø40H7/p6"])).anna
    questions = [await anna.ask(text) for text in ("ES=30", "ES=25", "ES=39", FIT)]
    assert len({(one.text, *one.labels) for one in questions}) == 1
    assert "«Задание 1»: попытка 1/2" in (await anna.tap(questions[2], "Задание 1")).text


async def test_a_task_in_hand_is_no_shield_for_guesses(stand):
    anna = (await class_with(stand, ["Ø55H7/s6", "Попытки", "2"])).anna
    await anna.ask("Ø10H8/f7")
    assert len({(await anna.ask(text)).text for text in ("ES=30", "ES=39")}) == 1
    assert "Проверка: Ø10H8/f7" in (await anna.ask("ES=22")).text


async def test_right_values_of_a_closed_assignment_are_not_marked_against_an_open_one(stand):
    for terms in ((), ("Попытки", "1")):
        school = await class_with(stand, ["Ø55H7/s6", *terms])
        await school.assignment("Закрыть")
        await school.assign("Ø40H7/p6")
        verdict = (await school.anna.ask(FIT)).text
        assert ("Задание закрыто" in verdict, "❌" in verdict) == (True, False)
        assert "не начато" in (await school.assignment("Результаты")).text


async def test_forgetting_and_joining_again_gives_another_variant_and_shows_in_the_gradebook(stand):
    school = await class_with(stand, ["Ø55H7/s6\nØ40H7/g6\nØ30H8/f7"])
    anna = school.anna
    assert task_in(anna.inbox[-1]) == "Ø55H7/s6"
    await anna.tap(await anna.ask("/forget"), "Да, удалить")
    await anna.open_link(school.link)
    await anna.send("Анна")
    await stand.mail_sent()
    boris = await school.enrol("Борис")
    await stand.mail_sent()
    assert (task_in(anna.inbox[-1]), task_in(boris.inbox[-1])) == ("Ø40H7/g6", "Ø30H8/f7")
    assert "вступление после рассылки" in (await school.gradebook())[1]


async def test_the_deadline_is_told_when_asked_in_the_group_or_in_private(stand):
    school = await class_with(stand, ["Ø55H7/s6", "Срок", "Через неделю"])
    group = stand.group(school.teacher, privacy=False)
    await school.teacher.ask(f"/bind@{NAME}", group=group)
    deadline = next(line for line in school.anna.inbox[-1].text.splitlines() if line.startswith("Срок: "))
    for text in ("когда дедлайн?", "до какого числа сдавать?", "дедлайн?"):
        assert deadline in (await school.anna.ask(f"@{NAME} {text}", group=group)).text
        assert deadline in (await school.anna.ask(text)).text
    assert deadline.split()[-2] in (await school.anna.ask(f"@{NAME} коли здавати?", group=group)).text
    assert await school.anna.send("когда дедлайн?", group=group) == []


@pytest.mark.parametrize(
    ("dealt", "near", "far"),
    [
        ("Ø55H7/s6, найти Nmax и Nmin", "Ø55S7/h6", "Ø30S7/h6"),
        ("цепь +142H12 -56h12 -85h12", "цепь +143H12 -56h12 -85h12", "цепь +75H11 -32h11 -30h11"),
        ("калибр Ø85H8", "калибр Ø86H8", "калибр Ø40H8"),
    ],
)
async def test_a_task_that_differs_only_in_what_is_plain_is_withheld(stand, dealt, near, far):
    anna = (await class_with(stand, [dealt])).anna
    assert WITHHELD in (await anna.ask(near)).text
    assert (await anna.ask(far)).method == "sendPhoto"


async def test_a_remark_on_a_list_of_ones_own_shows_no_withheld_value(stand):
    own = await own_class(stand, (await class_with(stand, ["Ø55H7/s6"])).anna)
    assert "вашему собственному" in (await own.draft("Ø55s6 (+0,070 +0,050)")).text
    assert not any("0,072" in call.text for call in own.teacher.inbox)


async def test_a_value_that_is_not_asked_costs_no_attempt_and_gets_no_free_verdict(stand):
    anna = (await class_with(stand, ["Ø55H7/s6, найти Nmax и Nmin", "Попытки", "1"])).anna
    right, wrong = [(await anna.ask(f"Nmax=72 TN={value}")).text for value in (49, 48)]
    assert (right.replace("TN=49", "TN=48"), "Не спрашивается: TN=48" in wrong) == (wrong, True)
    assert "🎉" in (await anna.ask("Nmin=23")).text
