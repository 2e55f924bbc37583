"""Variants for printing."""

import re

from bot.handlers.buttons import AssignmentButton
from tests.loopback.stand import until
from tests.school import School, pages, task_in

NEWEST = "(SELECT max(id) FROM assignments)"


async def printed(school, screen):
    ((newest,),) = school.stand.sql(f"SELECT {NEWEST}")
    return (await school.teacher.forge(screen, AssignmentButton(action="sheets", id=newest).pack()))[-1]


def enrol_many(stand, count):
    for number in range(count):
        query = "INSERT INTO students (class_id, name, language) VALUES ((SELECT max(id) FROM classes), ?, 'ru')"
        stand.sql(query, f"Студент {number:03}")


async def test_a_slip_has_the_students_task_its_assumptions_and_blanks_and_no_answer(stand):
    school = await School.open(stand)
    await school.enrol("Борисов Борис")
    await school.enrol("Антонова Анна 21047")
    await school.assign("1. Ø55H7/s6\n2. M16-6H/6g\n3. Ø40H7")
    file = await school.assignment("Бланки")
    assert (file.text, pages(file)) == (
        "",
        [
            "АнтоноваАнна,зачётка21047Вариант1М-21·Задание1Ø55H7/s6"
            "ES=мкмEI=мкмes=мкмei=мкмNmin=мкмNmax=мкмTN=мкм"
            "БорисовБорисВариант2М-21·Задание1M16-6H/6gПоумолчанию:нормальнаядлинасвинчиванияN."
            "d2=ммd1=ммdmax=ммdmin=ммd2max=ммd2min=ммd1max=ммDmin=ммD2min=ммD2max=ммD1min=ммD1max=мм"
        ],
    )


async def test_the_blanks_are_those_of_the_form_and_the_words_the_teachers(stand):
    school = await School.open(stand)
    await school.enrol("Анна")
    await school.assign("подшипник 206 Fr=2кН\nØ55H7/s6")
    card = await school.assignment()
    stand.sql(
        "INSERT INTO preferences (chat_id, language) VALUES (?1, 'uk') ON CONFLICT DO UPDATE SET language = 'uk'",
        school.teacher.id,
    )
    assert "Варіант1М-21·Завдання1вальниця206" in pages(await printed(school, card))[0]
    stand.sql(f"UPDATE exercises SET task = 'Ø55H7/s6', form = 'Nmax Nmin' WHERE assignment_id = {NEWEST}")
    assert pages(await printed(school, card))[0].endswith("Ø55H7/s6Nmax=мкмNmin=мкм")


async def test_a_draft_and_a_scheduled_test_print_what_is_then_dealt(stand):
    school = await School.open(stand)
    students = [await school.enrol(name) for name in ("Анна", "Борис", "Вера")]
    preview = await school.draft("\n".join(f"Ø{size}H7/g6" for size in range(20, 200, 15)))
    await school.teacher.tap(preview, "Раздача", "случайно", "Контрольная", "20", "Начало")
    preview = await school.teacher.ask("завтра в 10:15")
    draft = await printed(school, preview)
    assert "ещё не розданы" in draft.text
    await school.send(preview)
    assert pages(await printed(school, await school.assignment())) == pages(draft)
    await school.assignment("Начало", "Начать сейчас")
    await until(lambda: all("Ваш вариант" in one.inbox[-1].text for one in students))
    assert re.findall(r"Ø\d+H7/g6", pages(draft)[0]) == [task_in(one.inbox[-1]) for one in students]


async def test_with_no_students_each_variant_has_a_blank_for_the_name(stand):
    school = await School.open(stand)
    (page,) = pages(await printed(school, await school.draft("Ø55H7/s6\nØ40H7/g6")))
    assert re.findall(r"СтудентВариант(\d)", page) == ["1", "2"]


async def test_no_slip_is_split_or_lost_in_a_class_that_takes_several_batches(stand):
    school = await School.open(stand)
    enrol_many(stand, 200)
    await school.assign("Ø55H7/s6\nподшипник 206 Fr=2кН\nM16-6H/6g")
    found = pages(await school.assignment("Бланки"))
    assert re.findall(r"Студент(\d{3})", "".join(found)) == [f"{number:03}" for number in range(200)]
    assert all(re.fullmatch(r"Студент.*(TN=мкм|корпус.*Smax=мкм|D1max=мм)", page) for page in found)
    assert len(found) <= 200 // 4


async def test_what_people_wrote_stays_text(stand):
    title, name = '#read("/x") *a* $x$', "#pagebreak() <b> \\u{41} ]"
    school = await School.open(stand, title)
    enrol_many(stand, 1)
    stand.sql("UPDATE students SET name = ? WHERE id = (SELECT max(id) FROM students)", name)
    await school.assign("Ø55H7/s6")
    (page,) = pages(await school.assignment("Бланки"))
    assert page.startswith(f"{name}Вариант1{title}".replace(" ", ""))


async def test_a_slip_longer_than_a_page_loses_no_line_and_shares_no_page(stand):
    school = await School.open(stand)
    enrol_many(stand, 2)
    await school.assign("Ø55H7/s6")
    stand.sql(f"UPDATE exercises SET task = task || ? WHERE assignment_id = {NEWEST}", "\nслово" * 120)
    found = pages(await school.assignment("Бланки"))
    assert [page.startswith("Студент") for page in found] == [True, False, True, False]
    assert "".join(found).count("слово") == 240
