"""What is asked, fresh variants, several classes, copies and retakes."""

import re

import pytest

from tests.school import FIT, School, answers_to, link_in, rows, sheets, task_in


async def with_groups(stand, *titles, size=2):
    school = await School.open(stand)
    links = [school.link, *[link_in(await school.teacher.ask(f"/newclass {title}")) for title in titles]]
    school.students = []
    for group, school.link in enumerate(links):
        school.students += [await school.enrol(f"{name} Иван") for name in SURNAMES[group * size :][:size]]
    return school


SURNAMES = ["Аверин", "Белов", "Волков", "Громов", "Дёмин", "Ершов"]


def variant_of(student):
    return int(re.search(r"Ваш вариант: (\d+)", student.inbox[-1].text)[1])


@pytest.mark.parametrize(
    ("task", "reply"),
    [
        ("Ø55H7/s6, найти только Nmax и Nmin", "Nmax=72 Nmin=23"),
        (
            "Для Ø40H7/g6 определить Dmax, Dmin, dmax, dmin, TD, Td",
            "Dmax=40,025 Dmin=40 dmax=39,991 dmin=39,975 TD=25 Td=16",
        ),
        ("Определить систему и характер посадки Ø30K7/h6", "система вала, переходная"),
    ],
)
async def test_what_the_task_asks_earns_the_full_mark(stand, task, reply):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    preview = await school.draft(task)
    await school.send(preview)
    assert anna.inbox[-1].text.partition("Найти:\n")[2].startswith(preview.text.partition("Спрашивается:\n")[2])
    assert "🎉" in (await anna.ask(reply)).text
    assert (await school.gradebook())[1][2] == 100


async def test_ticks_change_the_form_outlive_an_edit_and_never_leave_it_empty(stand):
    school = await School.open(stand)
    anna, teacher = await school.enrol("Анна"), school.teacher
    preview = await school.draft("Ø55H7/s6, найти Nmax")
    pasted = teacher.last
    screen = await teacher.tap(preview, "Что спрашивать")
    assert "должно что-то спрашиваться" in (await teacher.tap(screen, "✓ Nmax")).text
    assert (await teacher.tap(screen, "Dmax", "TN", "✓ Nmax", "Готово")).text.count("=") == 2
    await school.send((await teacher.edit(pasted, "Ø40H7/p6, найти Nmax"))[-1])
    assert "🎉" in (await anna.ask("Dmax=40,025 TN=41")).text
    assert rows(sheets(await school.assignment("Ключ"))["Ключ ответов"])[1][3:] in ([40.025, 41], [41, 40.025])


@pytest.mark.parametrize(
    "messages",
    [
        ["Ø55H7/s6, найти Nmax и Nmin, 12 таких"],
        ["Ø55H7/s6, найти Nmax и Nmin", "ещё 12 таких вариантов"],
        ["Ø{20..120}H7/{r6,s6}, найти Nmax и Nmin\n12 вариантов"],
    ],
)
async def test_fresh_variants_keep_the_form_and_differ_in_their_answers(stand, messages):
    school = await with_groups(stand)
    preview = await school.draft(messages[0])
    for text in messages[1:]:
        preview = (await school.teacher.send(text))[-1]
    assert "Вариантов: 12." in preview.text
    heading, *key = rows(sheets(await school.teacher.tap(preview, "Ключ"))["Ключ ответов"])
    assert sorted(heading[3:]) == ["Nmax, мкм", "Nmin, мкм"]
    assert len({tuple(row[3:]) for row in key}) == 12
    await school.send(preview)
    student = school.students[0]
    assert "🎉" in (await student.ask(answers_to(student.inbox[-1]))).text


async def test_any_solved_task_and_any_draft_can_be_multiplied_and_a_student_is_sent_to_practice(stand):
    school = await with_groups(stand)
    teacher = school.teacher
    solved = await teacher.ask("подшипник 206 Fr=2кН")
    preview = (await teacher.send("5 таких", reply_to=solved))[-1]
    assert ("Вариантов: 5." in preview.text, preview.text.count("подшипник")) == (True, 5)
    assert "Вариантов: 1." in (await teacher.tap(preview, "Вернуть мой список")).text
    assert "Вариантов: 10." in (await school.menu("Новое задание", "Лабораторная", "1. ", "Новые варианты", "10")).text
    assert "только 2 из 30" in (await teacher.send("Ø40H7/{g6,k6}"))[0].text
    assert "от 1 до" in (await teacher.ask("Ø40H7/g6, 99999 таких")).text
    assert "/train" in (await school.students[0].ask("Ø40H7/g6, 30 таких")).text


async def test_four_works_for_three_groups_take_under_thirty_actions(stand):
    school = await with_groups(stand, "М-22", "М-23")
    teacher, first = school.teacher, len(stand.sql("SELECT id FROM inbox"))
    works = await school.menu("Новое задание", "МНАУ")
    for number, deadline in enumerate(("в пятницу", "через 2 недели", "через 3 недели", "через 4 недели")):
        preview = await teacher.tap(works, works.labels[number], *(() if number else ("М-22", "М-23", "Попытки", "3")))
        await teacher.tap(preview, "Срок")
        await school.send(await teacher.ask(deadline))
        assert len({variant_of(one) for one in school.students}) == 6
        assert all("Попыток на задачу: 3" in one.inbox[-1].text for one in school.students)
        progress = stand.api.to(teacher.id)[-1]
        assert progress.text.count("Доставлено: 2 из 2") == 3
        if number < 3:
            works = await teacher.tap(progress, "Следующее задание")
    assert len(stand.sql("SELECT id FROM inbox")) - first == 27


async def test_an_earlier_preview_does_not_send_to_classes_that_it_did_not_show(stand):
    school = await with_groups(stand, "М-22", size=1)
    earlier = await school.draft("Ø55H7/s6")
    sending = earlier.button("Разослать")["callback_data"]
    await school.teacher.tap(earlier, "М-22")
    assert "Ничего не разослано" in (await school.teacher.forge(earlier, sending))[0].text


async def test_a_copy_goes_to_another_class_with_the_variants_that_are_left(stand):
    school = await with_groups(stand, "М-22")
    await school.assign("Ø10H7\nØ20H7\nØ40H7\nØ60H7", "Попытки", "2")
    await school.send(await school.assignment("Копия", "М-22", "✓ М-21"))
    assert [variant_of(one) for one in school.students] == [1, 2, 3, 4]
    assert "Попыток на задачу: 2" in school.students[3].inbox[-1].text


async def test_a_manuals_variants_are_dealt_by_name_across_classes(stand):
    school = await with_groups(stand, "М-22")
    teacher = school.teacher
    await school.menu("Новое задание", "Лабораторная", "1. ", "М-22", "Раздача", "по фамилиям")
    assert "«Белов — 777»: такого варианта нет" in (await teacher.ask("Аверин Иван — 31\nБелов — 777")).text
    question = await teacher.ask("ФИО\tВариант\n1. Аверин Иван — 31\nБелов И., вар. 7\nГромов\t2\nЯшин Олег 55")
    await school.send(await teacher.tap(question, "Ещё не в классе"))
    first, second, unlisted, fourth = map(variant_of, school.students)
    assert (first, second, fourth, unlisted in (31, 7, 2, 55)) == (31, 7, 2, False)
    late = await school.enrol("Яшин Олег")
    await stand.mail_sent()
    assert variant_of(late) == 55


async def test_a_retake_is_on_a_new_variant_and_the_better_mark_counts(stand):
    school = await School.open(stand)
    anna, boris = await school.enrol("Анна"), await school.enrol("Борис")
    await school.assign("Ø55H7/s6\nØ30H8/f7\nØ40H7/g6", "Попытки", "1")
    old = anna.inbox[-1]
    await anna.ask("ES=30 EI=0 es=1")
    await school.assignment("Закрыть")
    question = await school.work("Анна", "Пересдача")
    await school.teacher.press(question, "Да, пересдача")
    assert "устарела" in (await school.teacher.press(question, "Да, пересдача"))[0].text
    await stand.mail_sent()
    new = anna.inbox[-1]
    assert task_in(new) == "Ø40H7/g6"
    assert (await school.gradebook())[1][2:4] == [28, "пересдача, до неё 28 %"]
    assert "Всё верно" in (await anna.ask(FIT, reply_to=old)).text
    assert "🎉" in (await anna.ask("ES=25 EI=0 es=-9 ei=-25 Smin=9 Smax=50 TS=41", reply_to=new)).text
    assert "прежний вариант 1" in (await school.work("Анна")).text
    assert "Срок прошёл" in (await boris.ask("ES=33")).text
    await school.late_alert_sent(boris)
    assert [row[2] for row in (await school.gradebook())[1:3]] == [100, 0]


async def test_a_copy_to_the_same_class_gives_nobody_their_old_variant(stand):
    school = await with_groups(stand, size=3)
    await school.assign("Ø10H7\nØ20H7\nØ40H7")
    await school.send(await school.assignment("Копия"))
    assert not any(variant_of(one) == old for old, one in enumerate(school.students, 1))


async def test_a_template_keeps_only_the_tasks_that_have_what_it_asks(stand):
    school = await with_groups(stand)
    preview = await school.draft("Ø{20..200}H7/{g6,f7,s6}, найти Smax и Smin, 8 вариантов")
    heading, *key = rows(sheets(await school.teacher.tap(preview, "Ключ"))["Ключ ответов"])
    assert (heading[3:], len(key)) == (["Smax, мкм", "Smin, мкм"], 8)


async def test_a_five_is_not_taken_for_five_per_cent(stand):
    school = await with_groups(stand)
    await school.assign("Ø10H7")
    await school.work("Аверин", "Поставить оценку")
    assert "в процентах" in (await school.teacher.ask("5")).text
    assert "5 %" in (await school.teacher.ask("5%")).text


async def test_names_with_numbers_are_taken_under_a_preview_and_are_no_list_of_tasks(stand):
    school, listed = await with_groups(stand), "Аверин Иван — 31\nБелов Иван — 7"
    assert "выберите работу из методички" in (await school.draft(listed)).text
    await school.menu("Новое задание", "Лабораторная", "1. ")
    await school.send(await school.teacher.ask(listed))
    assert [variant_of(one) for one in school.students] == [31, 7]
