import re

from tests.loopback.rules import Rejected
from tests.loopback.server import BOT, NAME
from tests.loopback.stand import until
from tests.school import School


async def test_solve_is_answered_in_its_topic_as_a_reply(stand):
    anna, group = stand.person(), stand.group(forum=True)
    answer = await anna.ask("/solve@posadka_test_bot Ø55H7/s6", group=group, topic=77)
    assert (answer.params["message_thread_id"], answer.params["reply_parameters"]["message_id"]) == (
        "77",
        anna.last["message_id"],
    )
    assert (await stand.person().tap(answer, "Решение")).params["message_thread_id"] == "77"


async def test_chatter_gets_silence_and_a_clear_task_an_answer(stand):
    anna, group = stand.person(), stand.group(privacy=False)
    answer = await anna.ask("55H7/s6", group=group)
    for text in ("привет", "пара в 10:30, ауд. 305", "Nmax=72", "/solve@other_bot 55H7/s6", "/weather"):
        assert await anna.send(text, group=group) == [], text
    assert await anna.send("спасибо!", group=group, reply_to=answer) == []
    assert await anna.send(group=group, voice={"file_id": "x", "file_unique_id": "x", "duration": 3}) == []
    assert await anna.send(answer.text, group=group, via_bot=answer.message["from"]) == []
    assert "Ø40h7" in (await anna.ask("@posadka_test_bot 40h7", group=group)).text


async def test_with_privacy_on_a_reply_completes_the_task(stand):
    anna, group = stand.person(), stand.group()
    question = await anna.ask(f"/solve@{NAME} подшипник 206", group=group)
    assert "pR = 154" in (await anna.ask("2 кН", group=group, reply_to=question)).text


async def test_with_privacy_on_a_check_is_one_message_and_its_values_go_under_a_spoiler(stand):
    anna, boris, group = stand.person(), stand.person(), stand.group()
    task = await boris.ask(f"/solve@{NAME} 55H7/s6", group=group)
    marks = await anna.ask("Nmax=72 Nmin=32", group=group, reply_to=task)
    assert "❌ Nmin=32" in marks.text
    assert (await boris.tap(marks, "Верные значения")).method == "answerCallbackQuery"
    assert "<tg-spoiler>Nmin = 23 мкм</tg-spoiler>" in (await anna.tap(marks, "Верные значения")).html


async def test_commands_in_reply_to_a_classmates_message(stand):
    anna, boris, group = stand.person(), stand.person(), stand.group()
    task = boris.write("Ø55H7/s6", group=group)
    assert "Всё верно" in (await anna.ask(f"/check@{NAME} Nmax=72", group=group, reply_to=task)).text
    assert "Натяг 23" in (await anna.ask("/solve", group=group, reply_to=task)).text
    assert f"/solve@{NAME} Ø55H7/s6" in (await anna.ask("/solve", group=group)).text


async def test_only_admins_change_a_groups_settings_and_they_win_over_a_members(stand):
    admin, anna = stand.person(), stand.person()
    group = stand.group(admin)
    await anna.tap(await anna.ask("/settings"), "Русский")
    menu = await anna.ask(f"/settings@{NAME}", group=group)
    assert "администраторы" in (await anna.tap(menu, "Українська")).text
    await admin.tap(menu, "Українська")
    assert "Отвір" in (await anna.ask(f"/solve@{NAME} 55H7/s6", group=group)).text
    assert "Отверстие" in (await anna.ask("55H7/s6")).text


async def test_where_photos_are_forbidden_the_text_still_goes(stand):
    anna, group = stand.person(), stand.group()
    stand.api.no_photos.add(group.id)
    answer = await anna.ask(f"/solve@{NAME} 55H7/s6", group=group)
    assert (answer.method, "Натяг 23" in answer.text) == ("sendMessage", True)
    assert "Не могу отправлять картинки" in (await anna.tap(answer, "Эскизы")).text


def commands_in(call):
    return re.findall(r"(?<!\S)/[a-z]+(?:@\w+)?(?: Ø55H7/s6(?: Nmax=72)?)?", call.text)


async def test_every_command_that_a_group_is_shown_arrives_whoever_wrote_last(stand):
    anna = stand.person()
    group = stand.group(anna)
    assert await anna.send("/solve 55H7/s6", group=group) == []
    assert await anna.send(group=group, new_chat_members=[stand.person().user]) == []
    greeting = await anna.ask(group=group, new_chat_members=[BOT])
    shown = [greeting, await anna.ask("/help", group=group), await anna.ask("ну 5 и?", group=group, reply_to=greeting)]
    shown += [await anna.ask("/bind")]
    commands = {one for call in shown for one in commands_in(call)}
    for text in ("/start", "/help"):
        commands.add(commands_in(await anna.ask(text))[-1])
    assert {f"/solve@{NAME} Ø55H7/s6", f"/bind@{NAME}", f"/terms@{NAME}"} <= commands
    for command in commands:
        group.hear_another_bot()
        assert await anna.send(command, group=group), command


async def test_where_members_are_hidden_the_creator_is_still_known(stand):
    school, anna = await School.open(stand), stand.person()
    group = stand.group(school.teacher)
    stand.api.hidden_members.add(group.id)
    assert "привязан" in (await school.teacher.ask(f"/bind@{NAME}", group=group)).text
    menu = await anna.ask("/settings", group=group)
    assert "администраторы" in (await anna.tap(menu, "Українська")).text
    stand.api.fail("getChatAdministrators", Rejected(400, "Bad Request: member list is inaccessible"), chat_id=group.id)
    assert "Назначьте меня" in (await school.teacher.tap(menu, "Українська")).text
    assert "Налаштування" in (await school.teacher.tap(menu, "Українська")).text


async def test_where_files_are_forbidden_the_report_is_offered_in_private(stand):
    anna, group = stand.person(), stand.group()
    stand.api.no_files.add(group.id)
    answer = await anna.ask(f"/solve@{NAME} 55H7/s6", group=group)
    (excuse,) = await anna.press(answer, "Отчёт PDF")
    assert "нельзя отправлять файлы" in excuse.text
    in_private = await anna.open_link(excuse.button("в личном чате")["url"])
    assert (await anna.press(in_private, "Отчёт PDF"))[0].file_name.endswith(".pdf")


async def test_where_the_bot_may_not_write_a_button_says_so(stand):
    anna, group = stand.person(), stand.group()
    answer = await anna.ask(f"/solve@{NAME} 55H7/s6", group=group)
    stand.api.muted.add(group.id)
    for label in answer.labels:
        told = [*await anna.press(answer, label), *anna.inbox]  # In private, if the spinner has run out.
        assert "запрещено там писать" in told[0].text, label

    _, release = stand.api.hang("sendMessage", chat_id=group.id)
    since = len(stand.api.calls)
    press = stand.api.push(anna.query(answer, answer.button("Решение")["callback_data"]))
    (stopped,) = await until(lambda: stand.api.to(group.id, since))
    release.set()
    await stand.handled(press)
    assert (stopped.method, stopped.text) == ("answerCallbackQuery", "")
    assert "запрещено там писать" in stand.api.to(anna.id, since)[0].text


async def test_a_press_too_old_for_an_alert_is_refused_in_a_message(stand):
    anna = stand.person()
    press = stand.api.push(anna.query(await anna.ask("/help"), "of an older release"))
    stand.api.expire_queries()
    await stand.handled(press)
    assert "устарела" in anna.inbox[-1].text
