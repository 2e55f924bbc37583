"""All the bot's processes, through questions and a class's life."""

import psutil

from tests.bench import questions
from tests.bench.loaded import at_once, running
from tests.list_files import word_table, xlsx
from tests.loopback import rich
from tests.school import School, answers_to


async def lesson(stand, number):
    """A list, a broadcast, marking, a reaction, an album, a whole variant's reports and the gradebook."""
    school = await School.open(stand, f"М-{number}")
    students = [await school.enrol(f"Студент {letter}") for letter in "АБВГДЕЖЗИК"]
    fits = questions.fits(30 * number)[-30:]
    rows = [["Вариант", "Посадка"], *([str(place), fit] for place, fit in enumerate(fits, 1))]
    await school.teacher.upload((xlsx, word_table)[number % 2](*rows), "list")
    await school.menu("Новое задание", "Свой список")
    await school.send((await school.teacher.send(**rich.message(rich.table(*rows))))[-1])
    for student in students:
        answers = answers_to(student.inbox[-1])
        await student.send("наибольший размер отверстия 1,5 мм")
        await student.send(**rich.message(rich.paragraph(rich.nested(answers, 15))))
        await student.get_reaction(student.last)
    anna = students[0]
    await anna.send_album(*(dict(photo=anna.photo()) for _ in range(10)))
    variant = await anna.ask(f"вариант {number} нхти")
    for label in ("Отчёт Word", "Отчёт PDF"):
        assert (await anna.press(variant, label))[0].upload
    assert (await school.menu("Журнал")).upload
    student = stand.person()
    for text in (f"Ø{number + 20}H7/s6", "откуда ei", f"таблица допусков для {number}", "зачем нужен нониус"):
        assert await student.send(text)


async def level():
    texts, megabytes = questions.mixed(10_000), {}
    async with running() as stand:
        bot = psutil.Process(stand.process.pid)
        for done in range(100, 10_001, 100):
            await at_once(stand, texts[done - 100 : done])
            if done % 500 == 0:
                await lesson(stand, done // 500)
            stand.api.messages.clear()
            stand.api.files = dict.fromkeys(stand.api.files)
            if done % 1000 == 0:
                megabytes[done] = sum(one.memory_info().rss for one in (bot, *bot.children(recursive=True))) / 1e6
    early, late, most = megabytes[1000], megabytes[10_000], max(megabytes.values())
    figures = f"{early:.0f} MB after 1,000 and {late:.0f} MB after 10,000, {late / early - 1:+.1%}; at most {most:.0f}"
    return most < 500 and late <= 1.1 * early, figures
