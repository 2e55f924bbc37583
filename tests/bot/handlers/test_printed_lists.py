from tests import photos
from tests.school import School, task_in

HEADING = ["Вариант", "Посадка"]
FIRST, SECOND = [["1", "Ø40H7/g6"], ["2", "Ø68H7/s6"], ["3", "Ø20H8/f7"]], [["4", "Ø45H7/k6"], ["5", "Ø50H7/p6"]]


def pdf(person, rows, look="pdf"):
    content = photos.table(rows, look)
    return {"document": person.file(content, mime_type="application/pdf", file_size=len(content))}


async def asked_for_a_list(stand):
    school = await School.open(stand)
    await school.menu("Новое задание", "Свой список")
    return school, school.teacher


async def test_a_pdf_is_shown_whole_and_so_is_each_correction_before_it_can_be_sent(stand):
    school, teacher = await asked_for_a_list(stand)
    students = [await school.enrol(name) for name in ("Анна", "Борис")]
    proof, old = await teacher.send(**pdf(teacher, [HEADING, *FIRST, SECOND[1]]))
    assert "1: Ø40H7/g6\n2: Ø68H7/s6\n3: Ø20H8/f7\n❓ 4: не найдено\n5: Ø50H7/p6" in proof.text
    assert "Натяг" in (await teacher.ask("Ø68H7/s6")).text
    proof, _ = await teacher.send("2. не 68, а 63\n4. Ø45H7/k6")
    assert "2: Ø63H7/s6\n3: Ø20H8/f7\n4: Ø45H7/k6" in proof.text
    correction = teacher.last
    assert "Чтобы исправить" in (await teacher.edit(correction, "спасибо"))[0].text
    proof, new = await teacher.edit(correction, "2. не 68, а 65")
    assert ("2: Ø65H7/s6" in proof.text, "❓ 4" in proof.text) == (True, True)
    assert "Ничего не разослано" in (await teacher.press(old, "Разослать"))[0].text
    await school.send(new)
    assert [task_in(one.inbox[-1]) for one in students] == ["Ø40H7/g6", "Ø65H7/s6"]
    assert stand.sql("SELECT cells, text FROM list_pieces ORDER BY id DESC LIMIT 2") == [("", "")] * 2
    assert "Натяг" in (await teacher.ask("2. Ø63H7/s6")).text


async def test_a_file_is_fetched_once_and_its_doubt_is_asked_once(fresh):
    await fresh.start()
    _, teacher = await asked_for_a_list(fresh)
    question = await teacher.ask(**pdf(teacher, [["Ø10H7", "Ø20H7"], ["Ø30H7", "Ø40H7"]]))
    assert fresh.sql("SELECT file_id FROM list_pieces") == [("",)]
    fresh.api.files.clear()
    await fresh.stop()
    await fresh.start()
    *_, proof, _ = await teacher.press(question, "столбец")
    assert "2:\n  а) Ø20H7\n  б) Ø40H7" in proof.text
    proof, preview = await teacher.send("2б) Ø45H7")
    assert "2:\n  а) Ø20H7\n  б) Ø45H7" in proof.text
    *_, proof, _ = await teacher.press(preview, "Убрать последнее")
    assert "2:\n  а) Ø20H7\n  б) Ø40H7" in proof.text


async def test_pages_come_as_an_album_or_one_after_another(stand):
    _, teacher = await asked_for_a_list(stand)
    proof, preview = await teacher.send_album(pdf(teacher, [HEADING, *FIRST]), pdf(teacher, [HEADING, *SECOND]))
    assert ("3: Ø20H8/f7\n4: Ø45H7/k6" in proof.text, "Вариантов: 5" in preview.text) == (True, True)
    await teacher.tap(preview, "дополнить")
    assert "Чтобы исправить" in (await teacher.ask("Ø10H7")).text
    proof, preview = await teacher.send(**pdf(teacher, [["6", "Ø10H7/h6"], ["7", "Ø12H7/h6"]]))
    assert ("5: Ø50H7/p6\n6: Ø10H7/h6" in proof.text, "Вариантов: 7" in preview.text) == (True, True)


async def test_a_table_that_was_not_asked_for_is_one_tap_from_a_draft_and_a_task_is_only_solved(stand):
    school = await School.open(stand)
    teacher, anna = school.teacher, await school.enrol("Анна")
    await teacher.ask("/newclass М-22")
    assert "задание" not in " ".join((await anna.ask(**pdf(anna, [HEADING, *FIRST]))).labels)
    content = photos.paragraph("Посадка Ø55H7/s6", "pdf")
    task = await teacher.upload(content, "1.pdf")
    assert task[0].labels == ["Решить"]
    choice = await teacher.ask(**pdf(teacher, [HEADING, *FIRST]))
    assert choice.labels == ["1", "2", "3", "Сделать из этого задание"]
    stand.api.files.clear()
    *_, proof, preview = await teacher.press(choice, "Сделать")
    assert "2: Ø68H7/s6" in proof.text
    await school.send(await teacher.tap(preview, "М-21"))
    assert task_in(anna.inbox[-1]) in [row[1] for row in FIRST]


async def test_pasted_names_stay_with_their_variants_through_a_correction(stand):
    school, teacher = await asked_for_a_list(stand)
    await school.enrol("Иванова Анна")
    _, preview = await teacher.upload(photos.table([HEADING, *FIRST], "pdf"), "a file that states no type")
    await teacher.tap(preview, "Раздача", "фамилиям")
    (word,) = await teacher.send_album({"photo": teacher.photo()}, {"photo": teacher.photo()})
    assert "Фамилии с фото" in word.text
    await teacher.send("Иванова Анна — 3")
    assert "Иванова Анна → 3: Ø20H8/f7" in (await teacher.send("1. -"))[-1].text


async def test_without_the_models_a_photo_gets_a_plain_word_and_the_list_can_still_be_sent(fresh, tmp_path):
    await fresh.start(POSADKA_OCR_MODELS=str(tmp_path / "none"))
    _, teacher = await asked_for_a_list(fresh)
    picture = photos.table([HEADING, *FIRST])
    (word,) = await teacher.send_album({"photo": teacher.photo(picture)}, {"photo": teacher.photo(picture)})
    assert "не читаю изображения" in word.text
    assert "Вариантов: 3" in (await teacher.send(**pdf(teacher, [HEADING, *FIRST])))[-1].text


async def test_photos_of_two_pages_are_one_list_and_only_their_cells_are_kept(stand):
    school, teacher = await asked_for_a_list(stand)
    anna = await school.enrol("Анна")
    pages = [{"photo": teacher.photo(photos.table([HEADING, *rows], "photo"))} for rows in (FIRST, SECOND)]
    proof, preview = await teacher.send_album(*pages)
    assert all(f"{label}: {fit}" in proof.text for label, fit in FIRST + SECOND)
    ((cells, file_id),) = stand.sql("SELECT cells, file_id FROM list_pieces ORDER BY id DESC LIMIT 1")
    assert (len(cells) < 2000, file_id) == (True, "")
    await school.send(preview)
    assert task_in(anna.inbox[-1]) == "Ø40H7/g6"


async def test_a_picture_sent_as_a_file_is_read_after_one_with_no_list_is_refused(stand):
    _, teacher = await asked_for_a_list(stand)
    assert (await teacher.ask(photo=teacher.photo(photos.blank()))).labels == []
    picture = teacher.file(photos.table([HEADING, ["1", "Ø40 [[H7/g6]]"], FIRST[1]]), mime_type="image/jpeg")
    proof, _ = await teacher.send(document=picture)
    assert "1:Ø40H7/g6" in proof.text.replace(" ", "")
