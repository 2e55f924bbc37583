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
    question = await anna.ask("/solve подшипник 206", group=group)
    assert "pR = 154" in (await anna.ask("2 кН", group=group, reply_to=question)).text


async def test_with_privacy_on_a_check_is_one_message_and_its_values_go_under_a_spoiler(stand):
    anna, boris, group = stand.person(), stand.person(), stand.group()
    task = await boris.ask("/solve 55H7/s6", group=group)
    marks = await anna.ask("Nmax=72 Nmin=32", group=group, reply_to=task)
    assert "❌ Nmin=32" in marks.text
    assert (await boris.tap(marks, "Верные значения")).method == "answerCallbackQuery"
    assert "<tg-spoiler>Nmin = 23 мкм</tg-spoiler>" in (await anna.tap(marks, "Верные значения")).html


async def test_commands_in_reply_to_a_classmates_message(stand):
    anna, boris, group = stand.person(), stand.person(), stand.group()
    task = boris.write("Ø55H7/s6", group=group)
    assert "Всё верно" in (await anna.ask("/check Nmax=72", group=group, reply_to=task)).text
    assert "Натяг 23" in (await anna.ask("/solve", group=group, reply_to=task)).text
    assert "/solve Ø55H7/s6" in (await anna.ask("/solve", group=group)).text


async def test_only_admins_change_a_groups_settings_and_they_win_over_a_members(stand):
    admin, anna = stand.person(), stand.person()
    group = stand.group(admin)
    await anna.tap(await anna.ask("/settings"), "Русский")
    menu = await anna.ask("/settings", group=group)
    assert "администраторы" in (await anna.tap(menu, "Українська")).text
    await admin.tap(menu, "Українська")
    assert "Отвір" in (await anna.ask("/solve 55H7/s6", group=group)).text
    assert "Отверстие" in (await anna.ask("55H7/s6")).text


async def test_where_photos_are_forbidden_the_text_still_goes(stand):
    anna, group = stand.person(), stand.group()
    stand.api.no_photos.add(group.id)
    answer = await anna.ask("/solve 55H7/s6", group=group)
    assert (answer.method, "Натяг 23" in answer.text) == ("sendMessage", True)
    assert "Не могу отправлять картинки" in (await anna.tap(answer, "Эскизы")).text
