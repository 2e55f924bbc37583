"""What a few people can do to the others: their wait, and the memory of all the bot's processes."""

import asyncio
import contextlib
import itertools
import json
import statistics
import threading
import time

import psutil

from tests.bench import questions
from tests.bench.loaded import running
from tests.list_files import Blocks, csv, docx, heaviest_docx, heaviest_xlsx
from tests.loopback import rich
from tests.loopback.stand import until
from tests.school import FIT, School

_USUAL_WORKS = 9
"""For 300 students with four messages each, about 10,000 answers."""
_HUGE_CHAIN = "цепь +0,05 -40(+0,16 -0,08) -5(+0,04 -0,02) A0=0..0,2 групповая взаимозаменяемость"
_KEYS = ("ES", "EI", "es", "ei", "Nmin", "Nmax", "TN")
_NUMBERS = "WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ?1) "


def _slow_check(number):
    return f"проверь Ø{number % 400 + 50}H7/s6 " + "d=1 " * 240


def _ten_tasks(number):
    return "\n".join(f"подшипник {206 + one} Fr={number + 2}кН" for one in range(10))


def _enrol(stand, count):
    """Into the newest class."""
    first = min(stand.person().id for _ in range(count))
    rows = "SELECT (SELECT max(id) FROM classes), ?2 + n - 1, 'Студент ' || n, 'ru' FROM numbers"
    stand.sql(f"{_NUMBERS}INSERT INTO students (class_id, person, name, language) {rows}", count, first)


async def _semester(stand, students, works):
    """A class in which everybody has sent four messages to each assignment."""
    school = await School.open(stand)
    _enrol(stand, students)
    ((room,),) = stand.sql("SELECT max(id) FROM classes")
    progress = json.dumps({"asked": _KEYS, "right": _KEYS[1:], "fits": {}})
    marks = json.dumps([[f"{key}=30", key != "ES"] for key in _KEYS])
    own = f"FROM assignments, numbers WHERE class_id = {room}"
    for query, count in (
        (
            "INSERT INTO assignments (class_id, title, number, edition, dealing, seed, defects, state, origin, "
            f"created_at) SELECT {room}, '', n, 'gost', 'order', 0, 0, 'closed', '{room} ' || n, 0 FROM numbers",
            works,
        ),
        (f"INSERT INTO exercises SELECT id, n, n, '', 'Ø55H7/s6', '', 7, '[]', '', '' {own}", 30),
        (
            "INSERT INTO deals (assignment_id, student_id, position) SELECT assignments.id, students.id, "
            f"students.id % 30 + 1 FROM assignments JOIN students USING (class_id) WHERE class_id = {room} AND ?1",
            1,
        ),
        (
            "INSERT INTO attempts (deal_id, part, answers, mistakes, progress, origin, made_at, marks) "
            f"""SELECT deals.id, '', '{FIT} ' || deals.id, '{{"ES": ""}}', '{progress}', n, deals.id + n, """
            f"'{marks}' FROM deals JOIN assignments ON assignments.id = assignment_id, numbers WHERE class_id = {room}",
            4,
        ),
    ):
        await asyncio.to_thread(stand.sql, _NUMBERS + query, count)
    return school


async def _file(person, message, label):
    """Seconds until it comes."""
    since, started = len(person.api.calls), time.monotonic()
    update = person.api.push(person.query(message, message.button(label)["callback_data"]))
    sent = await until(lambda: [one for one in person.api.to(person.id, since) if one.method.startswith("send")], 600)
    assert sent[0].upload, sent[0].text
    await person.stand.handled(update)  # A message may follow the file.
    return sent[0].at - started


async def _picture(stand):
    return lambda: stand.person().send(_HUGE_CHAIN)


async def _empty_paragraphs(stand):
    teacher, content = (await School.open(stand)).teacher, docx(Blocks("<w:p/>" * 3_400_000))
    return lambda: teacher.upload(content, "list.docx")


async def _gradebook(stand):
    school = await _semester(stand, 300, 60)
    card = await school.menu()
    return lambda: _file(school.teacher, card, "Журнал")


async def _backlogs(stand):
    async def flood():
        for number in range(11):
            person = stand.person()
            for _ in range(100):
                person.post(_ten_tasks(number))

    return flood


async def _reports(stand):
    people = [stand.person(name=f"Студент {letter}") for letter in "АБВГДЕ"]
    answers = [await one.ask("вариант 1 мнау") for one in people]
    return lambda: asyncio.gather(*(_file(*pair, "Отчёт Word") for pair in zip(people, answers, strict=True)))


async def _long_texts(stand):
    async def flood():
        person = stand.person()
        for number in range(100):
            person.post(_slow_check(number))

    return flood


async def _inline_checks(stand):
    async def flood():
        user = stand.person().user
        for number in range(400):
            query = {"id": f"q{number}", "from": user, "query": _slow_check(number)[:256], "offset": ""}
            stand.api.push({"inline_query": query})

    return flood


async def _reopening(stand):
    school = await School.open(stand)
    await school.send(await school.menu("Новое задание", "МНАУ", "10. "))
    closed = await school.assignment("Закрыть")
    _enrol(stand, 300)
    return lambda: school.teacher.press(closed, "Открыть")


_OVERLOADS = {
    "a huge picture": _picture,
    "empty paragraphs": _empty_paragraphs,
    "a gradebook": _gradebook,
    "eleven backlogs": _backlogs,
    "six reports": _reports,
    "long texts": _long_texts,
    "inline checks": _inline_checks,
    "a reopened class": _reopening,
}


async def waits_under(stand, overload):
    """Five people a second ask, for ten seconds or until the overload ends: in turn the usual fit and a new one."""
    work, asked = asyncio.ensure_future(overload()), {}
    for number, new in enumerate(itertools.cycle(questions.fits(500))):
        await asyncio.sleep(0.2)
        if number >= 50 and work.done():
            break
        person = stand.person()
        asked[person.id] = time.monotonic()
        person.post(new if number % 2 else "Ø55H7/s6")
    await work
    give_up = time.monotonic() + 60
    while time.monotonic() < give_up and not asked.keys() <= {one.chat_id for one in stand.api.calls}:  # noqa: ASYNC110
        await asyncio.sleep(0.1)
    answered = {one.chat_id: one.at for one in stand.api.calls}
    waits = [answered.get(person, give_up) - at for person, at in asked.items()]
    return [statistics.quantiles(waits[start::2], n=20, method="inclusive")[-1] for start in (0, 1)]


async def bystander():
    found = {}
    for name, prepare in _OVERLOADS.items():
        async with running(rates=True) as stand:
            found[name] = await waits_under(stand, await prepare(stand))
    figures = "; ".join(f"{name} {usual:.2f} and {new:.2f}" for name, (usual, new) in found.items())
    return max(map(max, found.values())) < 1, f"seconds at the 95th percentile, Ø55H7/s6 and a new fit: {figures}"


@contextlib.contextmanager
def peak_of(stand):
    """A list whose last item is the most megabytes so far."""
    bot, peaks, done = psutil.Process(stand.process.pid), [0], threading.Event()

    def sample():
        while not done.wait(0.02):
            with contextlib.suppress(psutil.Error, AttributeError):
                # Between its fork and its start a child shows its parent's pages.
                own = [one for one in bot.children(recursive=True) if one.cmdline() != one.parent().cmdline()]
                peaks.append(max(peaks[-1], sum(one.memory_info().rss for one in (bot, *own)) / 1e6))

    sampler = threading.Thread(target=sample)
    sampler.start()
    try:
        yield peaks
    finally:
        done.set()
        sampler.join()


async def gradebook():
    found = {}
    for times in (1, 5, 10):
        async with running() as stand:
            school = await _semester(stand, 300, _USUAL_WORKS * times)
            card = await school.menu()
            with peak_of(stand) as peaks:
                found[times] = (
                    statistics.median([await _file(school.teacher, card, "Журнал") for _ in range(3)]),
                    peaks[-1],
                )
    (usual, level), (longest, peak) = found[1], found[10]
    figures = "; ".join(f"{times}× {seconds:.1f} s and {most:.0f} MB" for times, (seconds, most) in found.items())
    return longest <= 12 * usual and peak <= 1.1 * level, f"of the usual {300 * 4 * _USUAL_WORKS:,} answers: {figures}"


async def beside(stand):
    """What the other worker may be doing meanwhile."""
    anna, boris = stand.person(), stand.person()
    styled = rich.message(rich.paragraph(*[rich.nested("1", 15)] * 1100))
    for number in itertools.count():
        await _file(anna, await anna.ask(f"подшипник 206 Fr={2000 + number}Н"), ("Отчёт PDF", "Отчёт Word")[number % 2])
        await boris.send(_slow_check(number))
        await boris.send(_ten_tasks(number % 5))
        await boris.send(**styled)
        await boris.send("\n".join(f"вариант {(number + one) % 90 + 1} мнау" for one in range(10)))
        stand.api.messages.clear()


async def peak():
    found = {}
    async with running(POSADKA_REQUESTS_PER_MINUTE="1000") as stand:
        largest, school, anna = await _semester(stand, 1000, 200), await School.open(stand), stand.person()
        card, variant, teacher = await largest.menu(), await anna.ask("вариант 1 мнау"), school.teacher
        fits = iter(questions.fits(8000))
        longest = csv(*([number, *itertools.islice(fits, 8)] for number in range(1, 1001)))

        async def whole_list():
            preview = (await teacher.upload(longest, "list.csv"))[-1]
            await _file(teacher, preview, "Ключ")

        worst = {
            "the heaviest Word list": lambda: teacher.upload(heaviest_docx(), "list.docx"),
            "the heaviest workbook": lambda: teacher.upload(heaviest_xlsx(), "list.xlsx"),
            "a variant's PDF": lambda: _file(anna, variant, "Отчёт PDF"),
            "a variant's Word report": lambda: _file(anna, variant, "Отчёт Word"),
            "1,000 variants of 8 tasks and their key": whole_list,
            "the gradebook of 1,000 × 200 × 4": lambda: _file(largest.teacher, card, "Журнал"),
        }
        others = asyncio.create_task(beside(stand))
        for name, work in worst.items():
            started = time.monotonic()
            with peak_of(stand) as peaks:
                await work()
            found[name] = peaks[-1], time.monotonic() - started
        assert not others.done() and "at its cap" not in stand.log, stand.log
        others.cancel()
    figures = "; ".join(f"{name} {most:.0f} MB in {seconds:.0f} s" for name, (most, seconds) in found.items())
    return max(most for most, _ in found.values()) < 750, figures
