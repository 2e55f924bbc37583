"""Tasks and commands that come in a roundabout way."""

from tests.loopback.server import NAME
from tests.school import School

LIST = "1. Ø55H7/s6\n2. Ø40H7/g6\n3. Ø20H7/k6"


async def test_only_the_quoted_line_is_solved_wherever_it_is_from(stand):
    anna, boris, group = stand.person(), stand.person(), stand.group()
    listing = boris.write(LIST, group=group)
    for place in (group, None):
        answer = await anna.ask(f"/solve@{NAME}", group=place, reply_to=listing, quote="Ø40H7/g6")
        assert answer.text.startswith("Ø40H7/g6")
    marks = await anna.ask(f"/check@{NAME} Smax=50", group=group, reply_to=listing, quote="2. Ø40H7/g6")
    assert "✅ Smax=50" in marks.text


async def test_a_line_of_the_bots_own_message_can_be_quoted_too(stand):
    anna = stand.person()
    usage = await anna.ask("/solve")
    assert "Натяг 23" in (await anna.ask("/solve", reply_to=usage, quote="Ø55H7/s6")).text


async def test_a_bare_mention_solves_the_task_that_it_replies_to(stand):
    anna, group = stand.person(), stand.group(privacy=False)
    task = stand.person().write("40h7", group=group)
    assert "Ø40h7" in (await anna.ask(f"@{NAME}", group=group, reply_to=task)).text


async def test_a_task_sent_through_another_bot_is_solved(stand):
    other = {"id": 7, "is_bot": True, "first_name": "ocr"}
    assert "Натяг 23" in (await stand.person().ask("Ø55H7/s6", via_bot=other)).text


async def test_a_command_that_an_edit_mends_is_carried_out_and_its_refusal_goes(stand):
    anna = stand.person()
    refusal = await anna.ask("/setings")
    done = await anna.edit(anna.last, "/settings")
    assert {call.method: call.text[:14] for call in done} == {"sendMessage": "Ваши настройки", "deleteMessage": ""}
    assert (anna.id, refusal.message["message_id"]) not in stand.api.messages


async def test_editing_a_new_classs_title_renames_it(stand):
    teacher = stand.person()
    await teacher.ask("/newclass М-12")
    await teacher.edit(teacher.last, "/newclass М-21")
    assert (await teacher.ask("/classes")).labels == ["🎓 М-21"]


async def test_a_service_message_is_no_answer_to_an_open_question(stand):
    school = await School.open(stand)
    teacher, question = school.teacher, await school.menu("Объявление")
    for service in (dict(pinned_message=question.message), dict(write_access_allowed={})):
        assert await teacher.send(**service) == []
    assert "✅ Разослать" in (await teacher.ask("Зачёт в пятницу")).labels
