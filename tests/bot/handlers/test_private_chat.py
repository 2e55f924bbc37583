import io

import docx
import pytest

from bot.i18n import translator
from calc.tasks import SUBJECTS
from tests.loopback.reports import title_page
from tests.loopback.stand import until
from tests.support import thinned


async def test_a_fit_is_one_message_with_its_scheme_and_buttons(stand):
    anna = stand.person()
    answer = await anna.ask("Ø55H7/s6")
    assert (answer.method, answer.labels) == ("sendPhoto", ["Решение", "Эскизы", "Отчёт Word", "Отчёт PDF"])
    assert "Натяг 23 … 72 мкм" in answer.text
    assert "Nmax = es − EI = 72 − 0 = 72 мкм" in (await anna.tap(answer, "Решение")).text
    assert len((await anna.tap(answer, "Эскизы")).params["media"]) == 3
    assert answer.button("Отчёт Word")["callback_data"].startswith("q:report:")  # As under answers already sent.
    report, offer = await anna.press(answer, "Отчёт Word")
    assert (report.file_name, offer.labels) == (
        "Ø55H7_s6.docx",
        ["Заполнить титульный лист", "Дисциплина, тема, рамка"],
    )
    assert len(docx.Document(io.BytesIO(report.upload)).inline_shapes) == 4


async def test_a_transition_fits_working_comes_with_its_curve(stand):
    anna = stand.person()
    text, curve = await anna.press(await anna.ask("Ø55H8/m7"), "Решение")
    assert ("37,2 %" in text.text, curve.method) == (True, "sendPhoto")


async def test_a_bearing_has_a_button_for_the_other_method(stand):
    anna = stand.person()
    answer = await anna.ask("подшипник 206 Fr=2кН")
    assert "Ø30L0/js6" in answer.text
    assert "Ø30L0/m6" in (await anna.tap(answer, "По наименьшему натягу")).text


@pytest.mark.parametrize("language", ["ru", "uk"])
async def test_help_is_one_screen_and_every_example_is_behind_its_subject(stand, language):
    anna, tr = stand.person(language), translator(language)
    menu = await anna.ask("/help")
    assert len(menu.text.splitlines()) <= 18
    assert len(menu.labels) == len(SUBJECTS)
    for label, subject in zip(menu.labels, SUBJECTS, strict=True):
        listed = await anna.tap(menu, label)
        assert listed.method == "editMessageText"
        assert all(tr.plain(kind.example) in listed.text for kind in subject.kinds)
        for kind in thinned(subject.kinds, 2, language == "uk"):
            (answer,) = await anna.press(listed, tr.plain(kind.label))
            assert answer.method == "sendPhoto"
            for button in (one for one in answer.labels if not one.startswith(("Отчёт", "Звіт"))):
                sent = {call.method for call in await anna.press(answer, button)}
                assert sent <= {"sendMessage", "sendPhoto", "sendMediaGroup"}
        menu = await anna.tap(listed, "Назад")


async def test_start_has_examples_to_tap(stand):
    anna = stand.person()
    assert "Ø30L0/js6" in (await anna.tap(await anna.ask("/start"), "подшипник")).text


async def test_the_command_menu_is_set_in_both_languages(stand):
    def menus():
        return [call.params for call in stand.api.calls if call.method == "setMyCommands"]

    await until(lambda: len(menus()) == 6)
    first = {one.get("language_code"): one["commands"][0]["description"] for one in menus()}
    assert first == {None: "Решить задачу", "ru": "Решить задачу", "uk": "Розв’язати задачу"}


async def test_the_saved_language_then_the_words_then_telegrams_then_the_default(stand):
    assert "Отверстие" in (await stand.person("en").ask("55H7/s6")).text
    anna = stand.person("uk")
    assert "Отвір" in (await anna.ask("55H7/s6")).text
    in_russian = await anna.ask("посчитай 55H7/s6")
    assert "Отверстие" in in_russian.text
    assert "Вывод" in (await anna.tap(in_russian, "Решение")).text
    await anna.tap(await anna.ask("/settings"), "Українська")
    assert "Отвір" in (await anna.ask("посчитай 55H7/s6")).text


async def test_the_edition_is_kept_for_each_person(stand):
    anna, boris = stand.person(), stand.person()
    assert "✓ ISO 286:2010" in (await anna.tap(await anna.ask("/settings"), "ISO")).labels
    assert "+10,5" in (await anna.ask("Ø25js7")).text
    assert "+10,5" not in (await boris.ask("Ø25js7")).text


async def test_several_tasks_get_an_answer_each_up_to_the_limit(stand):
    anna = stand.person()
    first, refused, last = await anna.send("Ø55H7/s6\nØ18H7/t6\nM16-6g")
    assert ("Ø55H7/s6" in first.text, refused.text.startswith("Ø18H7/t6"), "M16" in last.text) == (True, True, True)
    assert "до 10 задач" in (await anna.ask("55H7/s6\n" * 11)).text


async def test_a_missing_datum_is_asked_for_in_the_tasks_language(stand):
    anna = stand.person("ru")
    question = await anna.ask("вальниця 206")
    assert "навантаження" in question.text
    assert "Вальниця 206" in (await anna.ask("2 кН")).text
    assert "pR = 231" in (await anna.ask("3 кН", reply_to=question)).text


async def test_a_refusal_offers_its_reading_as_a_button(stand):
    anna = stand.person()
    assert "+44 / +33" in (await anna.tap(await anna.ask("Ø18H7/t6"), "Ø18H7/u6")).text


async def test_an_edit_replaces_the_answer(stand):
    anna = stand.person()
    old = await anna.ask("Ø55H7/s6")
    new, deleted = await anna.edit(anna.last, "Ø55H7/r6")
    assert "+60 / +41" in new.text
    assert (deleted.method, int(deleted.params["message_id"])) == ("deleteMessage", old.message["message_id"])


async def test_a_voice_message_gets_a_hint_and_a_caption_that_is_a_task_is_solved(stand):
    anna, file = stand.person(), {"file_id": "x", "file_unique_id": "x"}
    photo = [{**file, "width": 1, "height": 1}]
    assert "только текст" in (await anna.ask(voice={**file, "duration": 3})).text
    assert "Натяг 23" in (await anna.ask(photo=photo, caption="55H7/s6")).text


async def test_markup_in_a_message_stays_text(stand):
    *_, refusal = await stand.person().send("55H7/s6\n18H7/t6 <u>ой</u> да")
    assert "&lt;u&gt;ой&lt;/u&gt;" in refusal.html


async def test_unknown_commands_and_buttons_are_answered(stand):
    anna = stand.person()
    answer = await anna.ask("/nonsense")
    assert "/help" in answer.text
    for data in (
        "junk",
        "q:working:nosuchtoken:0",
        "e:nothing",
        "v:nowhere:1:0:1",
        "p:nothing",
        "s:language:xx",
        "c:card:" + "9" * 30 + ":0",
    ):
        (alert,) = await anna.forge(answer, data)
        assert "устарела" in alert.text


async def test_variant_by_buttons_and_the_manual_is_remembered(stand):
    anna = stand.person("uk")
    answer = await anna.tap(await anna.ask("/variant"), "МНАУ", "10. ", "▶", "◀", "7")
    assert "Вальниця 112" in answer.text
    assert "МНАУ" in (await anna.ask("/variant")).text
    assert "Ø180H8/h7" in (await anna.ask("варіант 7 робота 4")).text


async def test_a_whole_variant_is_listed_solved_and_reported(stand):
    anna = stand.person()
    listing = await anna.ask("/variant нхти 12")
    solved = await anna.press(listing, "Решить все")
    assert [call.method for call in solved] == ["sendPhoto"] * listing.text.count("Работа")
    assert "Резьба" in (await anna.tap(listing, "Работа 4")).text
    assert listing.labels[-2:] == ["Отчёт Word", "Отчёт PDF"]
    report, _ = await anna.press(listing, "Отчёт Word")
    document = docx.Document(io.BytesIO(report.upload))
    assert sum(one.style.name == "Heading 1" for one in document.paragraphs) == len(solved) + 3
    assert "Вариант 12" in title_page(report)


async def test_a_check_gives_the_hint_first_and_the_value_on_request(stand):
    anna = stand.person()
    await anna.ask("Ø55H7/s6")
    marks = await anna.ask("Nmax=72 Nmin=-23")
    assert ("Проверьте знак" in marks.text, "Nmin = 23" in marks.text) == (True, False)
    assert "Nmin = 23 мкм" in (await anna.tap(marks, "Верные значения")).text


async def test_answers_with_no_task_are_explained(stand):
    assert "не вижу задачи" in (await stand.person().ask("Nmax=72 Nmin=23")).text


async def test_a_repeated_question_uploads_nothing_and_a_stale_id_is_uploaded_again(stand):
    first, again = [await stand.person().ask("Ø61H7/g6") for _ in range(2)]
    assert (bool(first.upload), again.upload) == (True, None)
    del stand.api.files[again.params["photo"]]
    assert (await stand.person().ask("Ø61H7/g6")).upload == first.upload


async def test_inline_gives_text_with_a_link_until_the_picture_is_known(stand):
    anna, boris = stand.person(), stand.person()
    answer = await anna.inline("62H7/s6")
    (article,) = answer["results"]
    assert (answer["is_personal"], article["type"]) == ("true", "article")
    assert "Натяг 23 … 72" in article["input_message_content"]["message_text"]
    full = await boris.open_link(article["reply_markup"]["inline_keyboard"][0][0]["url"])
    (photo,) = (await anna.inline("62H7/s6"))["results"]
    assert photo["photo_file_id"] == full.message["photo"][0]["file_id"]
    del stand.api.files[photo["photo_file_id"]]
    assert (await anna.inline("62H7/s6"))["results"][0]["type"] == "article"


async def test_inline_offers_examples_readings_and_hints(stand):
    anna = stand.person()
    assert len((await anna.inline(""))["results"]) == 4
    assert "Ø18H7/u6" in (await anna.inline("18H7/t6"))["results"][0]["title"]
    nothing = await anna.inline("прив")
    assert (nothing["results"], "Ø55H7/s6" in nothing["button"]["text"]) == ([], True)


async def test_the_bots_own_keywords_reach_nobody_in_english(stand):
    anna = stand.person("uk")
    assert "варіант 12 мнау" in (await anna.ask("/variant 12")).text
    refusal = await anna.ask("/check 18H7/t6 ES=18")
    assert ("перевір Ø18H7/u6 ES=18" in refusal.text, refusal.labels[0]) == (True, "перевір Ø18H7/u6 ES=18")
    solved = await anna.press(await anna.ask("варіант 58 нхті робота 1"), "Розв’язати всі")
    assert solved[-1].text.startswith("варіант 58 нхті робота 1 частина в")
