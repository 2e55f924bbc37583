import pytest

import calc
from bot.clock import now
from tests.loopback.server import NAME
from tests.school import FIT, School, task_in
from tests.support import RU


async def test_open_checks_give_hints_only_and_attempts_run_out(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6", "Попытки", "2")
    first = await anna.ask("Nmin=-23")
    assert ("Проверьте знак" in first.text, "попытка 1/2" in first.text, first.labels) == (
        True,
        True,
        ["Отвечать по одному"],
    )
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
    assert "попытка 2" in (await anna.edit(anna.last, "Nmin=22"))[0].text


async def test_right_but_partial_and_unclear_messages_use_no_attempt(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6", "Попытки", "1")
    letter = anna.inbox[-1]
    for reply in ("1) ES = +30\n2) EI = 0", "es — 72, ei — 53", "Es=30 натяг 72", "макс натяг 72, мин натяг 23"):
        verdict = (await anna.ask(reply, reply_to=letter)).text
        assert ("Осталось попыток: 1" in verdict, "Всё верно" in verdict, "❌" in verdict) == (True, False, False)
    assert "Осталось найти:\nTN= (мкм)" in verdict
    assert "🎉" in (await anna.ask("TN = TD + Td = 30+19 = 49")).text
    assert "7/7, попыток: 0" in (await school.assignment("Результаты")).text


async def test_a_reply_is_marked_against_its_task_whatever_it_looks_like(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна", "uk")
    await school.assign("Ø55H7/s6", "Попытки", "2")
    letter = anna.inbox[-1]
    assert "інша задача" in (await anna.ask("Ø40H7/g6 ES=25 EI=0", reply_to=letter)).text
    assert (await anna.ask("Ø40H7/g6", reply_to=letter)).method == "sendPhoto"
    verdict = (await anna.ask("2. ES = +25\n3. EI = 0\n4. es = -9\n5. ei = -25", reply_to=letter)).text
    assert (verdict.count("❌"), "спроба 1/2" in verdict) == (3, True)


async def test_answers_go_to_the_open_task_that_they_fit_and_in_doubt_the_student_chooses(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6")
    await school.assign("Ø40H7/g6")
    await anna.tap(await anna.ask("/train"), "Резьба")
    assert "«Задание 1»: попыткой это не считается" in (await anna.ask("es=72 ei=53")).text
    which = await anna.ask("ES=31")
    assert sorted(which.labels) == ["Задание 1: Ø55H7/s6", "Задание 2: Ø40H7/g6"]
    for _ in range(2):
        assert "«Задание 2»: попытка 1." in (await anna.tap(which, "Задание 2")).text
    assert "кто прислал" in (await stand.person().press(which, "Задание 2"))[0].text


@pytest.mark.parametrize("late", [None, "EI=0"])
async def test_answers_whose_task_is_chosen_after_the_deadline_count_from_when_they_were_sent(stand, late):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø51H7/g6")
    await school.assign("Ø55H7/s6")
    letter, which = anna.inbox[-1], await anna.ask("ES=30", date=now() - 120)
    await school.pass_deadline(ago=60)
    if late:
        assert "Срок" in (await anna.ask(late, reply_to=letter)).text
        await school.late_alert_sent(anna)
    verdict = await anna.tap(which, "Задание 2")
    assert ("✅ ES=30" in verdict.text, "⏰" in verdict.text) == (True, False)
    results = (await school.assignment("Результаты")).text
    assert ("Анна (вар. 1): 1/7" in results, "с ними 2/7" in results) == (True, bool(late))


async def test_one_value_at_a_time_through_a_variant_and_a_practice_task(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("1;Ø12H7;Ø20f7", "Попытки", "3")
    assert "верхнее отклонение отверстия ES, мкм" in (await anna.tap(anna.inbox[-1], "по одному")).text
    again = await anna.ask("21")
    assert all(part in again.text for part in ("❌ ES=21", "попытка 1/3", "отверстия ES, мкм"))
    assert "EI, мкм" in (await anna.tap(again, "Пропустить")).text
    for value in ("0", "18", "12,018", "12"):
        assert "👉" in (await anna.ask(value)).text
    done = await anna.ask("+18")
    assert "🎉" in done.text
    assert "б) Ø20f7" in (await anna.tap(done, "по одному")).text
    task = await anna.tap(await anna.tap(await anna.ask("/train"), "измерения"), "Годность")
    await anna.tap(task, "по одному")
    for answer in calc.solve(task_in(task)).answers():
        verdict = await anna.ask(getattr(answer, "number", None) or RU.plain(answer.shown))
    assert "🎉" in verdict.text


async def test_a_variant_of_several_tasks_is_answered_by_parts(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("1;Ø55H7/s6;Ø12H7;Ø20f7")
    assert "а) Проверка: Ø55H7/s6" in (await anna.ask("ES=30")).text
    assert "метки" in (await anna.ask(f"{FIT} TD=18 Dmax=12,018")).text
    assert "в) Проверка" in (await anna.ask("B) es=-21")).text
    assert "🎉" in (await anna.ask(f"а) {FIT}\nб) ES=18 EI=0")).text
    assert "🎉" in (await anna.ask("б) TD=18 Dmax=12,018 Dmin=12")).text
    assert "12/17" in (await anna.ask("/tasks")).labels[0]


async def test_answers_sent_again_or_for_another_task_cost_the_one_in_hand_nothing(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("1;Ø55H7/s6;Ø12H7", "Попытки", "1")
    for _ in range(2):
        assert "🎉 «Задание 1, а»" in (await anna.ask(FIT)).text
    assert (await anna.ask("1) ES=30 EI=0\n2) ES=18")).text.count("✅") == 3
    await school.assign("Ø40H7/p6", "Попытки", "1")
    await anna.tap(anna.inbox[-1], "по одному")
    assert "«Задание 1, б»: попыткой это не считается" in (await anna.ask("TD=18 Dmin=12")).text
    assert stand.sql(
        "SELECT sum(spent) FROM attempts WHERE deal_id IN (SELECT id FROM deals ORDER BY id DESC LIMIT 2)"
    ) == [(0,)]


async def test_a_late_answer_is_kept_and_one_sent_in_time_is_not_late_for_being_handled_late(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6", "Срок", "Завтра")
    await school.pass_deadline(ago=60)
    assert "Срок прошёл" not in (await anna.ask("ES=30", date=now() - 120)).text
    assert "Срок прошёл" in (await anna.ask("проверь Ø55H7/s6 EI=0")).text
    await school.late_alert_sent(anna)


async def test_a_group_check_in_words_says_what_is_left_to_its_own_sender(stand):
    anna, boris = stand.person(), stand.person()
    group = stand.group(anna)
    task = await anna.ask(f"/solve@{NAME} Ø55H7/s6", group=group)
    first = await anna.ask("отверстие +30 0, вал +72 +53", group=group, reply_to=task)
    assert (await anna.ask("натяг 23..72", group=group, reply_to=first)).text.endswith("TN= (мкм)")
    other = await boris.ask("30 0 72 53 23 72 48", group=group, reply_to=first)
    assert ("в порядке бланка" in other.text, other.text.endswith("TN= (мкм)")) == (True, True)
    assert "TN = 49" in (await boris.tap(other, "Верные значения")).text


async def test_withholding_covers_a_task_with_the_same_answers(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø6H9/d9", "Попытки", "2")
    for text in ("Ø5H9/d9", "Ø6H9/d9 n=2"):
        assert "скрыл её решение" in (await anna.ask(text)).text
    assert "попытка 1/2" in (await anna.ask("проверь Ø5H9/d9 Smax=1")).text
    assert (await anna.ask("Ø7H9/d9")).method == "sendPhoto"


async def test_a_withheld_solution_is_kept_back_by_every_route_until_the_assignment_closes(stand):
    school = await School.open(stand)
    group = stand.group(school.teacher)
    await school.teacher.ask(f"/bind@{NAME}", group=group)
    anna, outsider = await school.enrol("Анна"), stand.person()
    earlier, earlier_marks = await anna.ask("Ø180H8/h7"), await anna.ask("Smax=1")
    shared = (await outsider.inline("180H8/h7"))["results"][0]["reply_markup"]["inline_keyboard"][0][0]["url"]
    await school.assign("Ø180H8/h7")
    answers = [await anna.ask(text) for text in ("180 Н8/h7", "вариант 7 мнау работа 4")]
    answers += [await anna.tap(earlier, label) for label in earlier.labels]
    answers += [await anna.open_link(shared), await outsider.ask(f"/solve@{NAME} 180H8/h7", group=group)]
    assert all("скрыл её решение" in answer.text for answer in answers)
    assert "только подсказки" in (await anna.tap(earlier_marks, "Верные значения")).text
    assert (await anna.inline("180H8/h7"))["results"] == []
    assert (await anna.ask("Ø180H7/g6")).method == "sendPhoto"
    await school.assignment("Закрыть")
    assert (await anna.ask("Ø180H8/h7")).method == "sendPhoto"
