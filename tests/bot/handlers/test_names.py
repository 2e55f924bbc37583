from tests.loopback.stand import until
from tests.school import FIT, School, task_in


async def join(school, language="ru"):
    student = school.stand.person(language, "Аня")
    await student.open_link(school.link)
    return student


async def listed(school):
    return (await school.menu("Студенты")).labels[:-2]


async def test_talk_is_asked_about_and_an_unusual_name_can_be_kept(stand):
    school = await School.open(stand)
    anna = await join(school)
    greeted, asked = [await anna.ask(text) for text in ("Здравствуйте", "а что делать?")]
    assert all("Пришлите фамилию и имя" in one.text for one in (greeted, asked))
    assert "Пришлите фамилию и имя" in (await anna.tap(greeted, "так и зовут")).text
    for text in ("что такое квалитет", "Иванова Анна\n55H7/s6", "вариант 7", "МНАУ"):
        assert "не похоже на имя" not in (await anna.send(text))[0].text
    assert await listed(school) == ["1. Аня"]
    await anna.tap(await anna.ask("Ок Су 21ТМ-011"), "Меня так и зовут: Ок Су")
    boris = await join(school)
    for text in ("Ø40H7/g6", "петров борис 2104"):
        await boris.ask(text)
    assert await listed(school) == ["1. Ок Су 21ТМ-011", "2. петров борис 2104"]


async def test_a_record_book_comes_before_or_after_the_name_or_later_by_itself(stand):
    school = await School.open(stand)
    anna, olena = await join(school), await join(school, "uk")
    await anna.ask("Здравствуйте, я Иванова Анна")
    await anna.ask("спасибо")
    assert "Иванова Анна, зачётка 21-047з" in (await anna.ask("зачётка № 21-047з")).text
    assert "Тепер надішліть прізвище" in (await olena.ask("ТМ-21/047")).text
    await olena.tap(await olena.ask("Мене звати Коваль Олена"), "Змінити ім’я")
    assert await listed(school) == ["1. Иванова Анна 21-047з", "2. Коваль Олена ТМ-21/047"]
    await olena.ask("48")
    assert (await listed(school))[1] == "2. Коваль Олена 48"


async def test_tasks_and_answers_are_not_taken_for_a_record_book(stand):
    school = await School.open(stand)
    anna, boris = await school.enrol("Анна"), await school.enrol("Борис")
    for text in ("M17", "подшипник 206", "12000"):
        await anna.send(text)
    await school.assign("Ø55H7/s6")
    for text in ("72", "23-72", "ES30", "натяг 7200", "Nmax 7200 Nmin 23"):
        await anna.send(text)
    assert "🎉" in (await anna.ask(FIT)).text
    assert await listed(school) == ["1. Анна", "2. Борис"]
    await anna.ask("21ТМ-011")
    await boris.ask("21047")
    assert await listed(school) == ["1. Анна 21ТМ-011", "2. Борис 21047"]


async def test_a_variant_dealt_by_record_book_waits_for_the_second_message(stand):
    school = await School.open(stand)
    await school.assign("Ø10H7\nØ20H7\nØ30H7", "Раздача", "по зачётке")
    anna, boris = await school.enrol("Анна"), await school.enrol("Борис")
    await boris.tap(boris.inbox[-1], "У меня её нет")
    await until(lambda: "Ваш вариант" in boris.inbox[-1].text)
    await anna.send("21ТМ-003")
    await stand.mail_sent()
    assert (task_in(anna.inbox[-1]), task_in(boris.inbox[-1])) == ("Ø30H7", "Ø20H7")


async def test_the_teacher_sees_duplicates_and_corrects_them(stand):
    school = await School.open(stand)
    _, _, vera = [await school.enrol(text) for text in ("Иванов Пётр", "Пётр Иванов 21-047", "Яковлева Вера 21047")]
    assert "⚠️" in (await school.menu()).text
    listing = await school.menu("Студенты")
    assert listing.text.splitlines()[-2:] == [
        "1. Иванов Пётр; 2. Пётр Иванов 21-047",
        "2. Пётр Иванов 21-047; 3. Яковлева Вера 21047",
    ]
    await school.teacher.tap(listing, "Пётр Иванов", "Исправить имя")
    await school.teacher.ask("Петров <Иван>")
    await school.menu("Студенты", "Вера", "Исправить имя")
    await school.teacher.ask("21ТМ-048")
    await stand.mail_sent()
    assert "Яковлева Вера, зачётка 21ТМ-048" in vera.inbox[-1].text
    await school.menu("Студенты", "Вера", "Исправить имя", "Стереть")
    assert await listed(school) == ["1. Иванов Пётр", "2. Петров <Иван> 21-047", "3. Яковлева Вера"]
