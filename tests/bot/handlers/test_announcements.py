import pytest

from tests.loopback.people import entity
from tests.loopback.server import NAME
from tests.school import School


@pytest.fixture
async def school(stand):
    """Its teacher has been asked for an announcement."""
    school = await School.open(stand)
    school.anna = await school.enrol("Анна")
    await school.menu("Объявление")
    return school


async def test_links_and_formatting_are_kept_and_the_rest_stays_text(school):
    text = "🙂 Методичка <здесь> & S < 0"
    entities = [
        entity(text, "Методичка <здесь>", "bold"),
        entity(text, "<здесь>", "text_link", url='https://example.org/?a=1&b="><i>'),
        entity(text, "S < 0", "code"),
        entity(text, "🙂", "custom_emoji", custom_emoji_id="1"),
    ]
    await school.send(await school.teacher.ask(text, entities=entities))
    assert school.anna.inbox[-1].html == (
        '📣 <b>М-21</b>\n🙂 <b>Методичка <a href="https://example.org/?a=1&amp;b=&quot;&gt;&lt;i&gt;">&lt;здесь&gt;</a></b>'
        " &amp; <code>S &lt; 0</code>"
    )


async def test_a_photo_goes_with_its_edited_caption_to_students_and_the_group(stand, school):
    teacher, photo = school.teacher, school.teacher.photo()
    group = stand.group(teacher)
    await teacher.ask(f"/bind@{NAME}", group=group)
    _, preview = await teacher.send(photo=photo, caption="Чертёж 1")
    await teacher.edit(teacher.last, caption="Чертёж 2", caption_entities=[entity("Чертёж 2", "2", "italic")])
    await school.send(preview)
    for got in (school.anna.inbox[-1], stand.api.to(group.id)[-1]):
        assert (got.params["photo"], got.html) == (photo[-1]["file_id"], "📣 <b>М-21</b>\nЧертёж <i>2</i>")
    assert "Доставлено: 1 из 1" in preview.message["text"]


@pytest.mark.parametrize(("length", "messages"), [(0, 1), (1016, 1), (1024, 2)])
async def test_a_document_is_no_list_and_a_long_caption_follows_it(school, length, messages):
    caption = {"caption": "я" * length} if length else {}
    await school.send((await school.teacher.upload(b"55H7/s6", "list.txt", **caption))[-1])
    got = school.anna.inbox[2:]
    assert (got[0].params["document"], len(got)) == (school.teacher.last["document"]["file_id"], messages)
    assert got[-1].text.count("я") == length


async def test_other_media_and_albums_are_refused_and_the_question_stays(school):
    teacher = school.teacher
    clip = teacher.file(width=1, height=1, duration=1)
    for media in (
        {"video": clip},
        {"animation": clip, "document": teacher.file()},
        {"voice": teacher.file(duration=1)},
    ):
        assert "разослать не могу" in (await teacher.ask(**media)).text
    album = [await teacher.upload(b"55H7/s6", "list.txt", media_group_id="7") for _ in range(2)]
    assert [["только одно фото" in call.text for call in answers] for answers in album] == [[True], []]
    assert "Предпросмотр" in (await teacher.ask("Зачёт")).text


async def test_the_old_text_is_never_sent(school):
    teacher = school.teacher
    assert "до 3500" in (await teacher.ask("я" * 3501)).text
    message = teacher.last
    (preview,) = await teacher.edit(message, "Зачёт в 10:00")
    assert await teacher.edit(message, "Зачёт в 10:00") == []
    assert "до 3500" in (await teacher.edit(message, "я" * 3501))[0].text
    assert "разослать нельзя" in (await teacher.tap(preview, "Разослать")).text
    await teacher.edit(message, "Зачёт в 12:00")
    await school.send(preview)
    assert "ничего в нём не изменит" in (await teacher.edit(message, "Зачёт в 14:00"))[0].text
    assert [call.text for call in school.anna.inbox[2:]] == ["📣 М-21\nЗачёт в 12:00"]
