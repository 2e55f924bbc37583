import pytest

from bot.classroom.limits import MAX_HAND_INS
from bot.handlers.buttons import HandInButton
from tests.school import FIT, School


@pytest.fixture
async def school(stand):
    school = await School.open(stand)
    school.anna, school.boris = await school.enrol("Анна"), await school.enrol("Борис", "uk")
    await school.assign("Ø55H7/s6", "Сдать тетрадь")
    school.letters = {one: one.inbox[-1] for one in (school.anna, school.boris)}
    return school


def files_in(calls):
    singles = [call.params.get("photo") or call.params.get("document") for call in calls]
    return [*filter(None, singles), *(one["media"] for call in calls for one in call.params.get("media", ()))]


async def test_the_teacher_goes_through_albums_and_files_one_student_after_another(stand, school):
    anna, boris, teacher = school.anna, school.boris, school.teacher
    assert "Нужно сдать и тетрадь" in school.letters[anna].text
    assert "Осталось сдать тетрадь" in (await anna.ask(FIT)).text
    photos, told = [anna.photo() for _ in range(3)], len(teacher.inbox)
    (receipt,) = await anna.send_album(*({"photo": one, "reply_to": school.letters[anna]} for one in photos))
    assert "преподаватель это увидит" in receipt.text
    (receipt,) = await boris.upload(b"%PDF", "зошит.pdf", reply_to=school.letters[boris], caption="<b>ось</b>")
    assert "викладач це побачить" in receipt.text
    await stand.mail_sent()
    (notice,) = teacher.inbox[told:]

    *files, card = await teacher.press(notice, "Проверить сданное")
    assert (files_in(files), "фото × 3" in card.text) == ([one[-1]["file_id"] for one in photos], True)
    *files, card = await teacher.press(card, "Принять")
    assert ("Борис" in card.text, "<b>ось</b>" in card.text, len(files_in(files))) == (True, True, 1)
    await teacher.press(card, "Вернуть")
    assert "Всё сданное просмотрено" in (await teacher.send("Нет схемы: Smax=<5"))[-1].text
    await stand.mail_sent()
    assert ("принял" in anna.inbox[-1].text, "Нет схемы: Smax=<5" in boris.inbox[-1].text) == (True, True)
    assert [row[3] for row in (await school.gradebook())[1:3]] == ["тетрадь: принято", "тетрадь: возвращено"]

    await boris.ask(photo=boris.photo(), reply_to=boris.inbox[-1])
    await stand.mail_sent()
    await school.menu("Сдано на проверку: 1", "Оценка")
    await teacher.send("80")
    assert (await school.gradebook())[2][2] == 80
    assert len(files_in(await teacher.press(await school.work("Борис"), "Показать файлы"))) == 2


async def test_a_note_takes_one_tap_and_costs_no_attempt(stand, school):
    anna, told = school.anna, len(school.teacher.inbox)
    question = await anna.ask("можно в понедельник?", reply_to=school.letters[anna])
    await stand.mail_sent()
    assert (school.teacher.inbox[told:], "понедельник" in (await school.work("Анна")).text) == ([], False)
    for _ in range(2):
        assert "преподаватель это увидит" in (await anna.tap(question, "Передать преподавателю")).text
    await stand.mail_sent()
    card = await school.menu("Сдано на проверку: 1")
    assert (card.text.count("можно в понедельник?"), "тетрадь не сдана" in card.text) == (1, True)
    await school.teacher.press(card, "Ответить")
    await school.teacher.send("да")
    await stand.mail_sent()
    assert anna.inbox[-1].text.endswith("записку:\nда")
    for text in ("можно сдать 15 января?", "болею, справку принесу 20-го"):
        assert "Передать преподавателю" in (await anna.ask(text, reply_to=school.letters[anna])).labels


async def test_a_photo_that_quotes_nothing_is_offered_and_a_caption_with_answers_is_marked(stand, school):
    anna = school.anna
    (question,) = await anna.send_album({"photo": anna.photo()}, {"photo": anna.photo()})
    assert "📎" not in "".join((await school.menu()).labels)
    await anna.tap(question, "Сдать")
    receipt, verdict = await anna.send(photo=anna.photo(), caption="ES=30", reply_to=school.letters[anna])
    assert ("увидит" in receipt.text, "✅ ES=30" in verdict.text) == (True, True)
    assert "увидит" in (await anna.ask(photo=anna.photo(), caption="стр. 2", reply_to=school.letters[anna])).text
    await stand.mail_sent()
    assert len(files_in(await school.teacher.press(await school.menu(), "Сдано"))) == 4
    assert "файлом" in (await anna.ask(voice=anna.file(), reply_to=school.letters[anna])).text


async def test_what_comes_while_the_teacher_looks_is_not_accepted_unseen(stand, school):
    anna = school.anna
    await anna.ask(photo=anna.photo(), reply_to=school.letters[anna])
    await stand.mail_sent()
    card = await school.menu("Сдано")
    later = anna.photo()
    await anna.ask(photo=later, reply_to=school.letters[anna])
    assert files_in(await school.teacher.press(card, "Принять")) == [later[-1]["file_id"]]


async def test_forgetting_covers_them_and_nobody_else_can_send_them(stand, school):
    anna = school.anna
    await anna.ask(photo=anna.photo(), caption="секретная подпись", reply_to=school.letters[anna])
    await anna.ask("секретная записка", reply_to=school.letters[anna])
    ((offered, own),) = stand.sql("SELECT max(id), (SELECT max(id) FROM deals) FROM hand_ins")
    (refusal,) = await school.boris.forge(school.letters[school.boris], HandInButton(id=offered, deal_id=own).pack())
    assert "застаріла" in refusal.text
    await anna.tap(await anna.ask("/forget"), "Да, удалить")
    await stand.mail_sent()
    assert "секретная".encode() not in b"".join(path.read_bytes() for path in stand.folder.glob("posadka.db*"))


async def test_past_the_limit_nothing_more_is_kept(stand, school):
    anna = school.anna
    for _ in range(MAX_HAND_INS):
        await anna.ask(photo=anna.photo(), reply_to=school.letters[anna])
    assert f"до {MAX_HAND_INS}" in (await anna.ask(photo=anna.photo(), reply_to=school.letters[anna])).text
    await stand.mail_sent()
    assert len(files_in(await school.teacher.press(await school.menu(), "Сдано"))) == MAX_HAND_INS


async def test_a_captioned_photo_is_offered_for_each_open_work_and_an_edited_note_stays_with_the_teacher(stand, school):
    anna = school.anna
    await school.assign("Ø40H7/g6", "Сдать тетрадь")
    await anna.ask("подшипник 206 Fr=2кН")
    question = await anna.ask(photo=anna.photo(), caption="Задание 1, вариант 1, Аникина М-21")
    assert question.labels == ["Сдать: «Задание 1»", "Сдать: «Задание 2»"]
    assert "Задание 2" in (await anna.tap(question, "Задание 2")).text
    assert "устарела" in (await anna.tap(question, "Задание 1")).text
    await anna.tap(await anna.ask("можно в понедельник?", reply_to=school.letters[anna]), "Передать")
    await anna.edit(anna.last, "можно во вторник?")
    await stand.mail_sent()
    assert "во вторник" in (await school.menu("Сдано на проверку: 2", "Пропустить")).text
