"""The task in hand, in private and in a group."""

import pytest

from tests.loopback.server import NAME


@pytest.mark.parametrize(
    ("language", "change", "other", "stands"),
    [
        ("ru", "а если вал k6?", "калибры для неё", "Теперь задача такая: Ø55H7/k6"),
        ("uk", "а якщо вал k6?", "калібри для неї", "Тепер задача така: Ø55H7/k6"),
    ],
)
async def test_a_change_and_another_task_follow_the_answer(stand, language, change, other, stands):
    anna = stand.person(language)
    await anna.ask("55H7/s6")
    changed = await anna.ask(change)
    assert (changed.method, stands in changed.text) == ("sendPhoto", True)
    assert "Ø55H7/k6" in (await anna.ask(other)).text.splitlines()[0]


async def test_requests_do_what_they_say_and_keep_the_task(stand):
    anna = stand.person()
    await anna.ask("40H7/g6")
    assert (await anna.ask("нарисуй схему")).method == "sendPhoto"
    assert (await anna.send("скинь pdf"))[0].file_name == "Ø40H7_g6.pdf"
    assert "es = −9 мкм" in " ".join(one.text for one in await anna.send("почему -9?"))
    thanks = await anna.ask("спасибо")
    assert (thanks.text.split("!")[0], thanks.labels) == ("Пожалуйста", [])
    assert "Ø80H7/g6" in (await anna.ask("а для 80")).text


async def test_a_datum_is_a_change_and_no_homework(stand):
    anna = stand.person()
    await anna.ask("подшипник 206 Fr=2кН")
    assert "Fr=5кН" in (await anna.ask("а если нагрузка 5 кН?")).text
    assert "класс 6 Fr=5кН" in (await anna.ask("класс 6")).text


async def test_what_is_unread_takes_one_tap(stand):
    anna = stand.person()
    stop = await anna.ask("Ø92H8/e8, поршень нагревается до 180 °С")
    assert (stop.method, stop.labels[0]) == ("sendMessage", "Ø92H8/e8")
    assert (await anna.tap(stop, "Ø92H8/e8")).method == "sendPhoto"
    assert "Ø92H8/d9" in (await anna.ask("а если вал d9")).text


async def test_a_lost_follow_up_is_remembered_by_the_next(stand):
    anna = stand.person()
    await anna.ask("55H7/s6")
    await anna.ask("а если вал фрумбулирован")
    stop = await anna.ask("а для 80")
    assert ("фрумбулирован" in stop.text, stop.labels[0]) == (True, "Ø80H7/s6")


async def test_in_a_group_the_task_in_hand_is_the_quoted_one(stand):
    anna, boris, group = stand.person(), stand.person(), stand.group()
    first = await anna.ask(f"/solve@{NAME} 55H7/s6", group=group)
    await anna.ask(f"/solve@{NAME} 20H8/f7", group=group)
    assert "Ø55H7/k6" in (await boris.ask("а если вал k6?", group=group, reply_to=first)).text
