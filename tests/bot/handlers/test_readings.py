"""Tasks in files. By the standard, Ø55H7/s6 has interferences of 23…72 µm, and Ø68H7/s6 of 29…78."""

import asyncio
import io

import docx
import pytest

from bot.handlers.buttons import FileButton
from tests import photos
from tests.loopback.rules import Rejected
from tests.loopback.stand import until
from tests.school import FIT, School

TASK = "Для посадки Ø55H7/s6 определить предельные натяги и построить схему полей допусков."
UKRAINIAN = "Для посадки Ø55H7/s6 визначити граничні натяги та побудувати схему полів допусків."
PAGE = {
    "2.11": "Для посадки Ø45 [[H7/f7]] найти зазоры.",
    "2.12": TASK,
    "2.13": "Для резьбы M16-6H/6g определить предельные диаметры.",
}
TABLE = "Вариант;Посадка\n" + "\n".join(f"{number};Ø{number + 20}H7/s6" for number in range(1, 101))
CALL = "@posadka_test_bot"


def file(person, content=TASK, **details):
    content = content.encode() if isinstance(content, str) else content
    return {"document": person.file(content, file_size=len(content), **details)}


def is_only_shown(call):
    return call.method == "sendMessage" and "Решить" in call.labels and "мкм" not in call.text


def word_file(text):
    document, out = docx.Document(), io.BytesIO()
    document.add_paragraph(text)
    document.save(out)
    return out.getvalue()


@pytest.mark.parametrize("make", [str, word_file, lambda text: photos.paragraph(text, "pdf")])
async def test_a_document_is_shown_and_one_tap_solves_it(stand, make):
    anna = stand.person()
    shown = await anna.ask(**file(anna, make(TASK)))
    assert (is_only_shown(shown), shown.labels, "Понял так: Ø55H7/s6" in shown.text) == (True, ["Решить"], True)
    (answer,) = await anna.press(shown, "Решить")
    assert "Натяг 23 … 72" in answer.text
    assert "Натяг 29 … 78" in (await anna.ask("а если 68?")).text


async def test_a_photo_is_shown_corrected_and_solved_and_is_kept_nowhere(stand):
    anna, picture = stand.person(), photos.paragraph(TASK.replace("H7/s6", " [[H7/s6]]"), "turned")
    shown = await anna.ask(photo=anna.photo(picture)[::-1])
    assert (is_only_shown(shown), "Понял так: Ø55H7/s6" in shown.text) == (True, True)
    assert "Натяг 29 … 78" in (await anna.tap(await anna.ask("не 55, а 68"), "Решить")).text
    kept = b"".join(path.read_bytes() for path in stand.folder.rglob("*") if path.is_file())
    assert picture[2000:2100] not in kept


async def test_photos_of_a_table_and_of_pages_ask_which(stand):
    olena = stand.person("uk")
    table = photos.table([["Варіант", "Посадка"], ["1", "Ø40H7/g6"], ["2", "Ø55H7/s6"], ["3", "Ø25H8/f7"]], "scan")
    shown = await olena.ask(**file(olena, table, mime_type="image/jpeg"), caption="варіант 2")
    assert (shown.labels, "Ø55H7/s6" in shown.text) == (["Розв’язати", "Інший варіант"], True)
    pages = (photos.page({label: PAGE[label] for label in own}) for own in (("2.11", "2.12"), ("2.13",)))
    (choice,) = await olena.send_album(*({"photo": olena.photo(one)} for one in pages))
    assert choice.labels == list(PAGE)


async def test_a_drawing_gets_a_plain_word(stand):
    anna = stand.person()
    refusal = await anna.ask(photo=anna.photo(photos.drawing()), caption="вариант 12")
    assert ("Чертежи я не читаю" in refusal.text, refusal.labels) == (True, [])


async def test_it_speaks_the_language_of_the_task(stand):
    olena = stand.person()
    assert "Ось що я прочитав" in (await olena.ask(**file(olena, UKRAINIAN))).text
    assert "Натяг 29" in (await olena.tap(await olena.ask("не 55, а 68"), "Розв’язати")).text


async def test_nothing_but_the_tap_gives_numbers(stand):
    anna = stand.person()
    for caption in ("реши", "почему", "скинь pdf", "Nmax=72", "/solve", "/check Nmax=72", "все задачи в один файл"):
        assert is_only_shown(shown := await anna.ask(**file(anna), caption=caption)), caption
    assert is_only_shown((await anna.edit(anna.last, caption="реши быстро"))[0])
    for text in (
        "да",
        "реши",
        "почему 53?",
        "скинь pdf",
        "нарисуй схему",
        "Nmax=72",
        "/check Nmax=72",
        "калибры для неё",
    ):
        assert is_only_shown(await anna.ask(text)), text
    shown = await anna.ask("почему")
    assert is_only_shown(await anna.ask("Nmax=72 Nmin=23", reply_to=shown))
    assert is_only_shown(await anna.ask("/solve", reply_to=shown, quote="Ø55H7/s6"))
    assert (await anna.ask("/report")).labels == []


async def test_a_correction_is_shown_again_and_other_messages_keep_their_meaning(stand):
    anna = stand.person()
    await anna.ask("подшипник 206 Fr=2кН")
    first = await anna.ask(**file(anna, TASK.replace("s6", "q6")))
    assert (first.labels, "q в стандарте нет" in first.text) == ([], True)
    assert is_only_shown(await anna.ask("там s6"))
    assert not is_only_shown(await anna.ask("что такое натяг"))
    await anna.ask("не 55, а 86")
    shown, _ = await anna.edit(anna.last, "не 55, а 68")
    assert (is_only_shown(shown), TASK.replace("55", "68") in shown.text) == (True, True)
    assert "Ø40h7" in (await anna.ask("Ø40h7")).text
    assert "Натяг 29 … 78" in (await anna.tap(shown, "Решить")).text
    assert "Ø55H7/k6" in (await anna.ask("вал k6", reply_to=first)).text


async def test_one_tap_solves_all_the_parts_of_a_task(stand):
    anna = stand.person()
    shown = await anna.ask(**file(anna, "Определить предельные натяги в посадках: а) Ø55H7/s6; б) Ø68H7/s6."))
    first, second = await anna.press(shown, "Решить")
    assert ("Натяг 23 … 72" in first.text, "Натяг 29 … 78" in second.text) == (True, True)
    assert "Ø68H7/s6" in (await anna.tap(second, "(2)")).text


async def test_a_missing_datum_is_asked_for_after_the_tap(stand):
    anna = stand.person()
    shown = await anna.ask(**file(anna, "Выбрать посадки подшипника 206, вращается вал."))
    assert (shown.labels, "62" in shown.text) == (["Дальше"], False)
    assert "Нужна радиальная нагрузка" in (await anna.tap(shown, "Дальше")).text
    assert (await anna.ask("2 кН")).method == "sendPhoto"


async def test_a_caption_is_a_task_of_its_own_or_adds_to_the_file(stand):
    anna = stand.person()
    assert "Ø40h7" in (await anna.ask(**file(anna), caption="Ø40h7")).text
    assert "Решить все" in (await anna.ask(**file(anna, TABLE), caption="вариант 12 нхти")).labels
    assert "Ø32H7/k6" in (shown := await anna.ask(**file(anna, TABLE), caption="вариант 12, вал k6")).text
    assert is_only_shown(shown)
    assert "«Nmax=72» я в условие не внёс" in (await anna.ask(**file(anna), caption="Nmax=72")).text


async def test_a_page_asks_which_task_and_another_can_follow(stand):
    anna, page = stand.person(), photos.page(PAGE, "pdf", heading="Задачи")
    choice = await anna.ask(**file(anna, page))
    assert choice.labels == list(PAGE)
    shown = await anna.tap(choice, "2.12")
    assert "Натяг 23" in (await anna.tap(shown, "Решить")).text
    assert "Ø45H7/f7" in (await anna.tap(shown, "Другая задача", "2.11")).text
    await anna.tap(await anna.ask("2.12"), "Решить")
    assert is_only_shown(thread := await anna.ask("задача 2.13"))
    assert "M16-6H/6g" in thread.text
    for caption in ("задача 2.12", "реши 2.12", "12"):
        assert "Ø55H7/s6" in (await anna.ask(**file(anna, page), caption=caption)).text
    absent = await anna.ask(**file(anna, page), caption="задача 7")
    assert ("Номера 7 я здесь не вижу" in absent.text, absent.labels) == (True, list(PAGE))


async def test_a_long_table_is_paged_and_takes_a_typed_number(stand):
    anna = stand.person()
    choice = await anna.ask(**file(anna, TABLE))
    assert choice.labels == [*map(str, range(1, 36)), "▶"]
    assert "Ø119H7/s6" in (await anna.tap(choice, "▶", "▶", "99")).text
    assert "Номера 101 я здесь не вижу" in (await anna.ask("вариант 101")).text
    assert "Ø55H7/s6" in (await anna.ask("35")).text
    assert "Натяг 29" in (await anna.tap(await anna.ask("там 68"), "Решить")).text
    assert "Ø32H7/s6" in (await anna.ask("вариант 12")).text
    for text in ("вариант 12 нхти", "вариант 8", "/variant 9"):
        assert "Решить все" in (await anna.ask(text)).labels


async def test_an_album_is_one_document_in_page_order(stand):
    anna = stand.person()
    first, second = (
        file(anna, photos.page({label: PAGE[label] for label in labels}, "pdf"))
        for labels in (("2.11", "2.12"), ("2.13",))
    )
    (choice,) = await anna.send_album(first, second | {"caption": "помогите"})
    assert choice.labels == list(PAGE)
    shown, _ = await anna.edit(anna.last, caption="задача 2.12")
    assert "Ø55H7/s6" in shown.text


async def test_a_page_that_comes_after_its_album_is_read_too(stand):
    anna = stand.person()
    for label in ("2.11", "2.12"):
        shown = await anna.ask(**file(anna, photos.page({label: PAGE[label]}, "pdf")), media_group_id="slow")
        assert f"Задача {label}" in shown.text


async def test_what_cannot_be_read_gets_a_plain_word(stand):
    anna, since = stand.person(), len(stand.api.calls)
    huge = {"document": anna.file(file_size=21 << 20)}
    assert "до 20 МБ" in (await anna.ask(**huge)).text
    halves = [{"document": anna.file(file_size=11 << 20)} for _ in range(2)]
    assert "по одному" in (await anna.send_album(*halves))[0].text
    assert "только текст" in (await anna.ask(**file(anna, mime_type="video/mp4"))).text
    assert not [one for one in stand.api.calls[since:] if one.method == "getFile"]
    assert "Не вижу здесь печатной задачи" in (await anna.ask(**file(anna, "Привет, как дела?"))).text
    for damaged in (photos.paragraph(TASK)[:200], photos.paragraph(TASK, "pdf")[:300], b"\0\1\2" * 50):
        assert (await anna.ask(**file(anna, damaged))).labels == []
    stand.api.fail("getFile", Rejected(400, "Bad Request: wrong file_id"))
    assert "Не удалось получить файл" in (await anna.ask(**file(anna))).text


async def test_markup_in_a_file_stays_text(stand):
    anna = stand.person()
    assert "&lt;b&gt;" in (await anna.ask(**file(anna, f"{TASK} <b>Срочно & точно"))).html


async def test_in_a_group_a_file_is_read_only_when_the_bot_is_called(stand):
    anna, boris, group = stand.person(), stand.person(), stand.group(privacy=False)
    for caption in ({}, {"caption": "вариант 35"}):
        assert await anna.send(**file(anna, TABLE), **caption, group=group) == []
    posted = anna.last
    assert await boris.send("12", group=group, reply_to=posted) == []
    assert "Ø55H7/s6" in (await boris.ask("/solve", group=group, reply_to=posted)).text
    shown = await boris.ask(f"{CALL} вариант 12", group=group, reply_to=posted)
    assert "Ø32H7/s6" in shown.text
    for caption in (CALL, f"/solve{CALL}"):
        assert is_only_shown(await anna.ask(**file(anna), caption=caption, group=group))
    shown = await anna.ask(**file(anna), group=group, reply_to=shown)
    assert await anna.send("не 55, а 68", group=group) == []
    assert await boris.send("ого", group=group, reply_to=shown) == []
    assert await anna.send(group=group, reply_to=shown, sticker={"file_id": "x"}) == []
    assert "Натяг 29" in (await anna.tap(await anna.ask("не 55, а 68", group=group, reply_to=shown), "Решить")).text


async def test_the_offer_to_hand_in_is_under_the_reading_and_answers_are_still_marked(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6")
    letter = anna.inbox[-1]
    assert "увидит" in (await anna.ask(**file(anna), reply_to=letter)).text
    assert (await anna.ask(**file(anna, "Привет"))).labels == ["Сдать: «Задание 1»"]
    shown = await anna.ask(**file(anna))
    assert shown.labels == ["Решить", "Сдать: «Задание 1»"]
    assert "✅ ES=30" in (await anna.ask("ES=30 EI=0")).text
    assert "увидит" in (await anna.tap(shown, "Сдать")).text


async def test_a_withheld_task_and_a_test_give_nothing_away(stand):
    school = await School.open(stand)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6")
    assert "скрыл" in (await anna.tap(await anna.ask(**file(anna)), "Решить")).text
    earlier = await anna.ask(**file(anna, "Ø40H7/g6"))
    await school.assign("Ø55H7/s6", "Контрольная", "20")
    assert "контрольн" in (await anna.tap(earlier, "Решить")).text
    refusal = await anna.ask(**file(anna))
    assert ("контрольн" in refusal.text, "Решить" in refusal.labels) == (True, False)
    assert "📝 ES=30" in (await anna.send(**file(anna), caption=FIT))[-1].text


async def test_a_typed_question_does_not_wait_for_the_file_but_its_number_does(stand):
    anna = stand.person()
    arrived, released = stand.api.hang("download")
    updates = [anna.post(None, **file(anna, TABLE))]
    await arrived.wait()
    updates += [anna.post("вариант 35"), anna.post("реши пожалуйста")]
    assert "Ø40h7" in (await anna.ask("задача 2: Ø40h7")).text
    await until(lambda: any(one.chat_id == anna.id for one in stand.api.actions))
    released.set()
    await asyncio.gather(*map(stand.handled, updates))
    _, choice, shown = anna.inbox
    assert ("35" in choice.labels, "Ø55H7/s6" in shown.text) == (True, True)


async def test_forgetting_erases_the_text_and_its_buttons_say_so(stand):
    anna = stand.person()
    shown = await anna.ask(**file(anna, f"{TASK} Secretword"))
    token = FileButton.unpack(shown.button("Решить")["callback_data"]).token
    assert "устарела" in (await anna.forge(shown, FileButton(action="open", token=token).pack()))[0].text
    await anna.tap(await anna.ask("/forget"), "Да, удалить")
    await stand.mail_sent()
    assert b"Secretword" not in b"".join(path.read_bytes() for path in stand.folder.glob("posadka.db*"))
    assert "устарела" in (await anna.tap(shown, "Решить")).text


async def test_forgetting_covers_a_file_that_is_still_being_read(stand):
    anna = stand.person()
    question = await anna.ask("/forget")
    arrived, released = stand.api.hang("download")
    updates = [anna.post(None, **file(anna))]
    await arrived.wait()
    updates.append(stand.api.push(anna.query(question, question.button("Да, удалить")["callback_data"])))
    await anna.ask("/help")
    released.set()
    await asyncio.gather(*map(stand.handled, updates))
    assert stand.sql("SELECT * FROM readings WHERE person = ?", anna.id) == []


async def test_without_the_models_a_document_is_read_and_that_outlives_restarts(fresh, tmp_path):
    settings = {"POSADKA_OCR_MODELS": str(tmp_path / "none")}
    await fresh.start(**settings)
    anna = fresh.person()
    for content in ({"photo": anna.photo()}, file(anna, photos.paragraph(TASK, "scanned pdf"))):
        for caption in ({}, {"caption": "задача 2"}):
            assert "Google Объектив" in (await anna.ask(**content, **caption)).text
    pages = [file(anna, photos.page({label: text}, "pdf")) for label, text in PAGE.items()]
    arrived, _ = fresh.api.hang("download")
    album = [anna.post(None, media_group_id="pages", **one) for one in pages]
    await arrived.wait()
    await fresh.kill()
    await fresh.start(**settings)
    await asyncio.gather(*map(fresh.handled, album))
    assert anna.inbox[-1].labels == list(PAGE)
    shown = await anna.tap(anna.inbox[-1], "2.12")
    await fresh.stop()
    await fresh.start(**settings)
    assert "Ø68H7/s6" in (await anna.ask("не 55, а 68")).text
    assert "Натяг 23" in (await anna.tap(shown, "Решить")).text


async def test_a_captions_words_change_the_task_or_are_named(stand):
    anna, task = stand.person(), "Подобрать посадку для Ø50, зазор от 25 до 75 мкм."
    assert "система вала" in (await anna.ask(**file(anna, task), caption="в системе вала")).text
    assert "«вал из бронзы»" in (await anna.ask(**file(anna, task), caption="вал из бронзы")).text
    assert "⚠️" not in (await anna.ask(**file(anna, task), caption="помогите с допусками, вот условие")).text
