"""Nobody gets what is not theirs."""

import pytest

from bot.handlers.buttons import (
    AssignmentButton,
    BindButton,
    ClassButton,
    ManualButton,
    MergeButton,
    ReadingButton,
    StudentButton,
    WorkButton,
)
from bot.handlers.classroom import ASSIGNMENT_ACTIONS, CLASS_ACTIONS, STUDENT_ACTIONS, WORK_ACTIONS
from tests.loopback.server import NAME
from tests.school import School

TABLES = ("classes", "teachers", "students", "assignments", "deals", "attempts", "mailings")


def snapshot(stand):
    return [stand.sql(f"SELECT * FROM {name}") for name in TABLES]


def newest(stand, table):
    return stand.sql(f"SELECT max(id) FROM {table}")[0][0]


@pytest.fixture
async def school(stand):
    school = await School.open(stand, "Тайный класс")
    school.anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6")
    school.id, school.assignment_id, school.student_id = (
        newest(stand, name) for name in ("classes", "assignments", "students")
    )
    await school.add("Тайный Студент")
    return school


def teachers_buttons(school):
    yield from (ClassButton(action=action, id=school.id, value=school.student_id) for action in CLASS_ACTIONS)
    yield from (AssignmentButton(action=action, id=school.assignment_id, value=1) for action in ASSIGNMENT_ACTIONS)
    yield ManualButton(class_id=school.id, manual="lab4", work=1)
    yield ReadingButton(assignment_id=school.assignment_id, revision=1, reading=0)
    yield from work_buttons(school.assignment_id, school.student_id)
    yield from merge_buttons(school.student_id + 1, school.student_id)


def merge_buttons(listed_id, joined_id, actions=("choose", "ask", "merge")):
    return [MergeButton(action=one, listed_id=listed_id, joined_id=joined_id) for one in actions]


def work_buttons(assignment_id, student_id):
    return [WorkButton(action=one, assignment_id=assignment_id, student_id=student_id, value=1) for one in WORK_ACTIONS]


async def assert_refused(stand, person, message, buttons):
    before = snapshot(stand)
    for button in buttons:
        (alert,) = await person.forge(message, button.pack())
        assert (alert.method, "Тайный" in alert.text) == ("answerCallbackQuery", False), button
    assert snapshot(stand) == before


async def test_a_student_and_another_teacher_are_refused_every_teachers_button(stand, school):
    rival = (await School.open(stand)).teacher
    for person in (school.anna, rival):
        await assert_refused(stand, person, person.inbox[-1], teachers_buttons(school))


async def test_the_teachers_own_buttons_show_nothing_in_a_group(stand, school):
    message = await school.teacher.ask(f"/classes@{NAME}", group=stand.group(school.teacher))
    assert "в личном чате" in message.text
    await assert_refused(stand, school.teacher, message, teachers_buttons(school))


async def test_an_outsider_is_refused_every_students_button(stand, school):
    outsider = stand.person()
    buttons = (
        StudentButton(action=action, class_id=school.id, value=school.assignment_id) for action in STUDENT_ACTIONS
    )
    await assert_refused(stand, outsider, await outsider.ask("/start"), buttons)


async def test_ones_own_class_is_no_key_to_anothers_students_letters_or_assignments(stand, school):
    await school.menu("Объявление")
    await school.teacher.ask("черновик")
    rival = await School.open(stand)
    own, pupil = newest(stand, "classes"), await rival.enrol("Борис")
    foreign = dict.fromkeys(("student", "correct", "erase", "removing", "expel"), school.student_id)
    foreign["post"] = newest(stand, "mailings")
    await rival.assign("Ø55H7/s6")
    await rival.add("Вера")
    buttons = [
        *merge_buttons(newest(stand, "students"), school.student_id, ("ask", "merge")),
        *merge_buttons(school.student_id + 1, newest(stand, "students") - 1),
        *(ClassButton(action=action, id=own, value=value) for action, value in foreign.items()),
        *work_buttons(newest(stand, "assignments"), school.student_id),
        *work_buttons(school.assignment_id, newest(stand, "students")),
    ]
    await assert_refused(stand, rival.teacher, rival.teacher.inbox[-1], buttons)
    await assert_refused(
        stand, pupil, pupil.inbox[-1], [StudentButton(action="variant", class_id=own, value=school.assignment_id)]
    )


async def test_a_student_cannot_open_a_draft(stand, school):
    await school.draft("Ø40H7")
    button = StudentButton(action="variant", class_id=school.id, value=newest(stand, "assignments"))
    await assert_refused(stand, school.anna, school.anna.inbox[-1], [button])


async def test_no_work_is_marked_in_a_draft_or_past_the_bounds(stand, school):
    ids = {"assignment_id": school.assignment_id, "student_id": school.student_id}
    buttons = [WorkButton(action=action, value=2**40, **ids) for action in ("mark", "until", "extra", "unknown")]
    await school.assignment("Попытки", "3", "Срок", "Завтра")
    await stand.mail_sent()
    preview = await school.draft("Ø40H7")
    buttons += work_buttons(newest(stand, "assignments"), school.student_id)
    await assert_refused(stand, school.teacher, preview, buttons)


async def test_one_who_has_left_has_no_buttons_and_no_open_question(stand, school):
    await school.work("Анна", "Поставить оценку")
    left = await school.anna.tap(await school.anna.ask("/classes"), "Тайный", "Выйти", "Да, выйти")
    assert "не ваше" in (await school.teacher.ask("90")).text
    own = (StudentButton(action=action, class_id=school.id, value=school.assignment_id) for action in STUDENT_ACTIONS)
    await assert_refused(stand, school.anna, left, own)


async def test_binding_takes_a_teacher_who_is_a_named_admin(stand, school):
    teacher, admin = school.teacher, stand.person()
    group, before = stand.group(admin), snapshot(stand)
    assert "администратор" in (await teacher.ask(f"/bind@{NAME}", group=group)).text
    refusal = await admin.ask(f"/start@{NAME} b_{school.id}", group=group)
    assert "не ваше" in refusal.text
    await assert_refused(stand, admin, refusal, [BindButton(class_id=school.id)])
    stand.api.admins[group.id].add(teacher.id)
    assert "анонимным" in (await teacher.ask(f"/bind@{NAME}", group=group, anonymous=True)).text
    assert snapshot(stand) == before
    link = (await school.menu("Настройки")).button("Привязать")["url"]
    assert "привязан" in (await teacher.ask(f"/start@{NAME} {link.rpartition('=')[2]}", group=group)).text


async def test_an_anonymous_admin_earns_no_marks_and_holds_no_class(stand, school):
    group, before = stand.group(school.anna), snapshot(stand)
    assert "попытка" not in (await school.anna.ask(f"/check@{NAME} 55H7/s6 Nmax=72", group=group, anonymous=True)).text
    for command in ("/newclass X", "/forget", "/tasks", f"/start {school.link.rpartition('=')[2]}"):
        assert "в личном чате" in (await school.anna.ask(command, group=group, anonymous=True)).text
    assert snapshot(stand) == before


async def test_a_reply_to_a_classmates_marks_is_not_their_attempt(stand, school):
    group = stand.group(school.teacher)
    await school.teacher.ask(f"/bind@{NAME}", group=group)
    marks = await school.anna.ask(f"/check@{NAME} 55H7/s6 Nmax=70", group=group)
    before = snapshot(stand)
    other = await stand.person().ask("Nmax=71", group=group, reply_to=marks)
    assert ("попытка 1" in marks.text, "только подсказки" in other.text, other.labels) == (True, True, [])
    assert snapshot(stand) == before
