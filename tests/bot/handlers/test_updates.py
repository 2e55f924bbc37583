"""Messages that are not a plain text: rich, struck out, reacted to, or parts of an album."""

import pytest

from tests.loopback import rich
from tests.loopback.people import entity
from tests.loopback.rich import listing, nested, paragraph, struck, style, table
from tests.loopback.server import NAME
from tests.school import FIT, School, task_in


@pytest.mark.parametrize(
    ("blocks", "expected"),
    [
        ([paragraph("Ø55", nested("H7", 15), "/s6")], ["Натяг 23 … 72"]),
        ([style("heading", "Задачи", size=1), listing("Ø55H7/s6", "Ø40H7/g6")], ["Натяг 23 … 72", "Зазор 9 … 50"]),
        ([listing("55H7/s6", "40H7/g6", labels=["-", "2"])], ["Натяг 23 … 72", "Зазор 9 … 50"]),
        ([table(["Размер, мм", "Посадка"], ["55", "H7/s6"], ["40", "H7/g6"])], ["Натяг 23 … 72", "Зазор 9 … 50"]),
        ([paragraph("вал Ø40", style("superscript", "-0,009"), style("subscript", "-0,025"))], ["39,975 … 39,991"]),
        ([{"type": "mathematical_expression", "expression": r"\varnothing 55\frac{H7}{s6}"}], ["Натяг 23 … 72"]),
        ([listing(struck("Ø40H7/g6"), ["Ø55H7/", struck("k6"), "s6"])], ["Натяг 23 … 72"]),
        ([paragraph(struck("Ø55H7/s6"))], ["Не вижу здесь задачи"]),
        ([{"type": "photo", "photo": []}], ["Google Объектив"]),
        ([paragraph(nested("Ø55H7/s6", 200))], ["вложенность стилей и блоков — 64"]),
    ],
)
async def test_a_rich_message_is_text_like_any_other(stand, blocks, expected):
    answers = await stand.person().send(**rich.message(*blocks))
    assert len(answers) == len(expected)
    for answer, piece in zip(answers, expected, strict=True):
        assert piece in answer.text


async def test_nested_styles_hold_nothing_up_when_quoted_pinned_forwarded_or_sent_back(stand):
    anna, group = stand.person(), stand.group()
    deep = rich.message(paragraph(nested("Ø55H7/s6", 15)))
    quoted = anna.write(group=group, **deep)
    assert "Натяг 23" in (await anna.ask(f"/solve@{NAME}", group=group, reply_to=quoted)).text
    assert await anna.send(group=group, pinned_message=quoted) == []
    origin = {"type": "hidden_user", "date": 1, "sender_user_name": "Борис"}
    assert "Натяг 23" in (await anna.ask(forward_origin=origin, external_reply={"origin": origin, **deep}, **deep)).text

    # The bot's reply comes back to it with the message that it quotes, and so does each press under that reply.
    answer = await anna.ask(group=group, reply_to=await anna.ask(f"/help@{NAME}", group=group), **deep)
    answer.message["reply_to_message"] = anna.last
    assert "Nmax = es − EI" in (await anna.tap(answer, "Решение")).text


async def test_rich_messages_answer_prompts_and_set_lists_answers_and_announcements(stand):
    school = await School.open(stand)
    anna = stand.person()
    await anna.open_link(school.link)
    await anna.send(**rich.message(paragraph(style("bold", "Иванова"), struck(" Оля"), " Анна")))
    await school.menu("Новое задание", "Свой список")
    rows = ["Вариант", "Размер", "Посадка"], ["1", "55", rich.cell("H7/s6", rowspan=2)], ["2", "60"]
    preview = (await school.teacher.send(**rich.message(table(*rows))))[-1]
    assert "Ø60H7/s6" in preview.text
    await school.send(preview)
    assert task_in(anna.inbox[-1]) == "Ø55H7/s6"

    values = [["N", style("subscript", "max"), " = ", struck("70"), " 72"], *FIT.replace("Nmax=72", "").split()]
    assert "❌" not in (await anna.ask(**rich.message(listing(*values)))).text
    assert "Иванова Анна (вар. 1): 7/7" in (await school.assignment("Результаты")).text

    await school.menu("Объявление")
    news = paragraph("Зачёт ", struck("в среду"), " ", style("url", style("bold", "<в пятницу>"), url="https://a.b"))
    await school.teacher.press(await school.teacher.ask(**rich.message(news, listing("ауд. 5"))), "Разослать")
    await stand.mail_sent()
    assert anna.inbox[-1].html.endswith(
        'Зачёт <s>в среду</s> <a href="https://a.b"><b>&lt;в пятницу&gt;</b></a>\n1. ауд. 5'
    )


async def test_what_is_struck_out_of_a_plain_message_or_caption_is_not_read(stand):
    anna, text = stand.person(), "🙂 проверь Ø55H7/s6 Nmax=7072 Nmin=23"
    spans = [entity(text, "70", "strikethrough")]
    assert "Всё верно" in (await anna.ask(text, entities=spans)).text
    assert "Всё верно" in (await anna.ask(photo=anna.photo(), caption=text, caption_entities=spans)).text


async def test_a_reaction_does_nothing_and_an_edit_back_is_still_an_edit(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    said = [anna.last]
    await school.assign("Ø55H7/s6", "Попытки", "3")
    for content in (dict(text="Nmax=70"), dict(text="/solve 40h7"), rich.message(paragraph("Ø30H7"))):
        await anna.send(**content)
        said.append(anna.last)
    await anna.send(photo=anna.photo(), caption="Ø20H7")
    resent_photo = [{**size, "file_id": "another id of the same file"} for size in anna.last["photo"]]
    for message in (*said, {**anna.last, "photo": resent_photo}):
        assert await anna.get_reaction(message) == []
    assert "попытка 2/3" in (await anna.edit(said[1], "Nmax=71"))[0].text
    assert await anna.get_reaction({**said[1], "text": "Nmax=71"}) == []
    assert "Ø40h8" in (await anna.edit(said[2], "/solve 40h8"))[0].text
    assert "Ø40h7" in (await anna.edit(said[2], "/solve 40h7"))[0].text


async def test_an_album_gets_one_reply_whichever_photo_has_the_task(stand):
    anna = stand.person()
    bare = [dict(photo=anna.photo()) for _ in range(10)]
    assert len(await anna.send_album(*bare)) == 1
    late = dict(photo=anna.photo(), media_group_id=anna.last["media_group_id"])
    assert len(await anna.send(**late)) == 1  # It may be a page with a task, so it is not dropped.
    (answer,) = await anna.send_album(*bare[:8], dict(bare[8], caption="стр. 2"), dict(bare[9], caption="Ø55H7/s6"))
    assert "Натяг 23" in answer.text
    answers = await anna.send_album(*(dict(one, caption=f"Ø{40 + at // 9}h7") for at, one in enumerate(bare)))
    assert [one.text.split()[1] for one in answers] == ["Ø40h7", "Ø41h7"]

    teacher = (await School.open(stand)).teacher
    scans = [dict(document=teacher.file(b"\x89PNG\r\n\x1a\n\0\0", mime_type="image/png")) for _ in range(10)]
    assert len(await teacher.send_album(*scans)) == 1
