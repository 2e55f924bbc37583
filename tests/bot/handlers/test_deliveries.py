"""Answers that Telegram takes oddly, or not where they were sent."""

import pytest

from tests.loopback.rules import Rejected
from tests.loopback.server import NAME
from tests.loopback.stand import until
from tests.school import School

TWO_TASKS = "Ø55H7/s6\nØ40H7/g6"
TIMED_OUT = Rejected(504, "Gateway Timeout")


def titles(calls):
    return [call.text.split()[0] for call in calls]


async def bound(stand, topic=None):
    school = await School.open(stand)
    group = stand.group(school.teacher, forum=bool(topic))
    await school.teacher.ask(f"/bind@{NAME}", group=group, topic=topic)
    return school, group


async def test_a_message_that_is_deleted_at_once_is_not_sent_again_and_the_next_one_follows(stand):
    anna, group = stand.person(), stand.group()
    deleted = Rejected(500, "Internal Server Error: sent message was immediately deleted")
    stand.api.fail("sendPhoto", deleted, chat_id=group.id, times=3, delivered=True)
    assert titles(await anna.send(f"/solve@{NAME} {TWO_TASKS}", group=group)) == ["Ø55H7/s6", "Ø40H7/g6"]


async def test_after_a_gateways_timeout_a_message_is_neither_lost_nor_sent_more_than_twice(stand):
    anna, boris = stand.person(), stand.person()
    stand.api.fail("sendPhoto", TIMED_OUT, chat_id=anna.id)
    assert titles(await anna.send("Ø55H7/s6")) == ["Ø55H7/s6"]
    stand.api.fail("sendPhoto", TIMED_OUT, chat_id=boris.id, times=9, delivered=True)
    assert titles(await boris.send(TWO_TASKS)) == ["Ø55H7/s6"] * 2 + ["Ø40H7/g6"] * 2


async def test_an_answer_that_a_group_holds_up_does_not_keep_the_private_chat_waiting(stand):
    anna, group = stand.person(), stand.group()
    arrived, release = stand.api.hang("sendPhoto", chat_id=group.id)
    held = anna.post(f"/solve@{NAME} Ø55H7/s6", group=group)
    await arrived.wait()
    assert "Ø40H7/g6" in (await anna.ask("Ø40H7/g6")).text
    release.set()
    await stand.handled(held)


@pytest.mark.parametrize("fate", ["closed_topics", "deleted_topics"])
async def test_what_a_topic_will_not_take_goes_to_general_or_else_the_asker_is_told(stand, fate):
    anna, group = stand.person(), stand.group(forum=True)
    getattr(stand.api, fate).add((group.id, 77))
    answer = await anna.ask(f"/solve@{NAME} Ø55H7/s6", group=group, topic=77)
    assert (answer.method, "message_thread_id" in answer.params) == ("sendPhoto", False)
    stand.api.closed_topics.add((group.id, None))
    assert await anna.send(f"/solve@{NAME} Ø55H7/s6", group=group, topic=77) == []
    assert ["тема закрыта" in call.text for call in anna.inbox] == [True]


async def test_a_class_whose_topic_is_gone_still_gets_its_mail_and_the_teacher_the_true_cause(stand):
    school, group = await bound(stand, topic=77)
    stand.api.deleted_topics.add((group.id, 77))
    await school.assign("Ø55H7/s6")
    assert "Задание 1" in stand.api.to(group.id)[-1].text
    stand.api.closed_topics.add((group.id, None))
    await school.assign("Ø56H7/s6")
    told = school.teacher.inbox[-1].text
    assert ("тема закрыта" in told, "заблокир" in told) == (True, False)


async def test_a_channels_direct_messages_are_answered_in_the_askers_topic(stand):
    anna, chat = stand.person(), stand.group(direct=True, privacy=False)
    answer = await anna.ask("Ø55H7/s6", group=chat)
    (report,) = await anna.press(answer, "Отчёт Word")
    assert {one.params["direct_messages_topic_id"] for one in (answer, report)} == {str(anna.id)}


async def test_a_class_is_unbound_from_a_group_that_removes_the_bot(stand):
    school, group = await bound(stand)
    await group.remove_bot(stand.person())
    await until(lambda: "удалили из группового чата" in school.teacher.inbox[-1].text)
    assert stand.sql("SELECT count(*) FROM classes WHERE chat_id = ?", group.id) == [(0,)]


async def test_a_menu_of_a_group_that_has_become_a_supergroup_goes_on_in_a_new_message(stand):
    anna, group = stand.person(), stand.group()
    menu = await anna.ask(f"/help@{NAME}", group=group)
    group.become_supergroup()
    await anna.press(menu, menu.labels[0])
    assert [call.method for call in stand.api.to(group.id)] == ["sendMessage"]


async def test_a_file_is_announced_while_it_is_made(stand):
    anna = stand.person()
    await anna.press(await anna.ask("вариант 3 нхти"), "Отчёт Word")
    assert {one.params["action"] for one in stand.api.actions if one.chat_id == anna.id} == {"upload_document"}


async def test_the_first_screen_describes_the_bot_in_both_languages(stand):
    texts = stand.api.descriptions
    await until(lambda: len(texts) == 6)
    assert ("посадк" in texts["short_description", "ru"], "українськ" in texts["description", "uk"]) == (True, True)
