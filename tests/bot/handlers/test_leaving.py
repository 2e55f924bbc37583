import pytest

from tests.loopback.rules import Rejected
from tests.school import FIT, School, link_in, task_in


async def forget(person):
    await person.tap(await person.ask("/forget"), "Да, удалить")
    await person.stand.mail_sent()


@pytest.mark.parametrize("removed", [False, True])
async def test_coming_back_resets_nothing(stand, removed):
    school = await School.open(stand)
    anna = await school.enrol("Анна 21047")
    await school.assign("Ø55H7/s6\nØ40H7", "Попытки", "1")
    await anna.ask("ES=30 Nmax=999")
    if removed:
        await school.menu("Студенты", "Анна", "Исключить", "Да, исключить")
    else:
        await anna.tap(await anna.ask("/classes"), "М-21", "Выйти", "Да, выйти")
    assert "скрыл её решение" in (await anna.ask("Ø55H7/s6")).text
    assert "Классов у вас пока нет" in (await anna.ask("/classes")).text
    await school.menu("Объявление")
    await school.send(await school.teacher.ask("Зачёт в пятницу"))
    assert "пятницу" not in anna.inbox[-1].text
    assert "Студентов: 0" in (await school.menu()).text
    assert (await school.gradebook("Выбывшие"))[1:] == [["Анна", "21047", 14]]

    card = await anna.open_link(school.link)
    assert task_in(await anna.tap(card, "Мои задания", "1/7")) == "Ø55H7/s6"
    assert "🎉" not in (await anna.ask(FIT)).text
    assert (await school.gradebook())[1:] == [["Анна", "21047", 14]]


async def test_a_variant_that_was_on_its_way_comes_after_the_return(stand):
    school, anna = await School.open(stand), stand.person()
    await school.assign("Ø55H7/s6")
    await anna.open_link(school.link)
    await anna.tap(await anna.ask("/classes"), "М-21", "Выйти", "Да, выйти")
    for _ in range(2):
        await anna.open_link(school.link)
    await anna.send("Анна")
    await stand.mail_sent()
    assert sum("Ваш вариант" in call.text for call in anna.inbox) == 1


async def test_the_teacher_is_told_of_marks_that_go_and_the_name_is_left_nowhere(stand):
    school = await School.open(stand)
    anna, idle = await school.enrol("Исчезающая <Анна> 21047"), await school.enrol("Борис")
    await school.assign("Ø55H7/s6")
    await anna.ask(FIT)
    seen = len(school.teacher.inbox)
    await forget(anna)
    await forget(idle)
    notice, other = school.teacher.inbox[seen:]
    assert "Борис" in other.text
    assert "Исчезающая <Анна>, зачётка 21047" in notice.text
    assert (await school.gradebook())[1:] == []
    assert not any("Исчезающая".encode() in path.read_bytes() for path in stand.folder.glob("posadka.db*"))


async def test_students_are_told_when_their_class_goes(stand):
    deleted, orphaned, shared = [await School.open(stand, title) for title in ("<А>", "Б", "В")]
    colleague = stand.person()
    for school in (deleted, shared):
        await colleague.open_link(link_in(await school.menu("Настройки", "Пригласить")))
    blocked, olena = await deleted.enrol("Анна"), await deleted.enrol("Олена", "uk")
    boris, vera = await orphaned.enrol("Борис"), await shared.enrol("Вера")
    stand.api.blocked.add(blocked.id)
    stand.api.fail("sendMessage", Rejected(502, "Bad Gateway"), chat_id=olena.id)
    await deleted.menu("Настройки", "Удалить класс", "Да, удалить")
    await forget(orphaned.teacher)
    await forget(shared.teacher)
    assert olena.inbox[-1].text.startswith("<А>\nВикладач видалив цей клас")
    told = ["удалил этот класс" in one.inbox[-1].text for one in (colleague, boris, vera, deleted.teacher)]
    assert told == [True, True, False, False]
