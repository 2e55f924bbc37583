"""What one person can make the real process do, and what the others then get."""

import json
import pickle
import resource
import sqlite3
import sys
from contextlib import closing, contextmanager

import pytest

import calc
from bot.telegram.intake import MAX_PEOPLE
from bot.views import json as json_view
from bot.views.drawing import painter
from bot.views.drawing.shapes import Box, Drawing
from calc.dialogue.guide import Step
from calc.dialogue.messages import follow, understand
from calc.tasks import KINDS
from tests import corpus
from tests.loopback.stand import until
from tests.school import FIT, School
from tests.support import RU, thinned


def planted(fault):
    """The bot with a fault in its workers: they run this file again as they start."""
    return f"import sys\n{fault}\nif __name__ == '__main__':\n    from bot.cli import main\n    sys.exit(main(['run']))"


async def start_with(stand, fault):
    (stand.folder / "faulty.py").write_text(planted(fault), encoding="utf-8")
    stand.forks = False
    await stand.start("faulty.py")


@contextmanager
def write_lock(stand):
    with closing(sqlite3.connect(stand.db, isolation_level=None, timeout=30)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield


@contextmanager
def full_disk(stand):
    """No file of the bot's may grow past the size of its log, so that can still be written."""
    limits = resource.prlimit(stand.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(stand.process.pid, resource.RLIMIT_FSIZE, (len(stand.log.encode()) + 2000, limits[1]))
    yield
    resource.prlimit(stand.process.pid, resource.RLIMIT_FSIZE, limits)


@pytest.mark.skipif(sys.platform != "linux", reason="prlimit")
@pytest.mark.parametrize("outage", [write_lock, full_disk])
async def test_answers_that_meet_a_storage_error_are_marked_once_when_it_passes(fresh, outage):
    await fresh.start()
    school = await School.open(fresh)
    students = [await school.enrol(name) for name in ("Анна", "Борис")]
    await school.assign("Ø55H7/s6")
    held = [fresh.api.hang("sendMessage", chat_id=one.id) for one in students]
    since, updates = len(fresh.api.calls), [one.post(text) for one in students for text in ("Nmax=1", FIT)]
    await until(lambda: not fresh.api.updates and all(arrived.is_set() for arrived, _ in held))
    with outage(fresh):
        for _, release in held:
            release.set()
        await until(lambda: "the database fails" in fresh.log)
    for update in updates:
        await fresh.handled(update)
    for one in students:
        assert [("попытка 1" in call.text, "🎉" in call.text) for call in fresh.api.to(one.id, since)] == [
            (True, False),
            (False, True),
        ]
    assert (fresh.sql("SELECT count(*) FROM attempts"), "Traceback" in fresh.log) == ([(4,)], False)


async def test_a_stop_while_the_storage_is_out_loses_nothing(fresh):
    await fresh.start("-c", "import bot.app, bot.cli; bot.app.GRACE_SECONDS = 0.1; bot.cli.main(['run'])")
    anna = fresh.person()
    arrived, release = fresh.api.hang("sendPhoto")
    updates = [anna.post(text) for text in ("Ø10H7", "Ø20H7")]
    await until(lambda: arrived.is_set() and not fresh.api.updates)
    with write_lock(fresh):
        release.set()
        await until(lambda: "the database fails" in fresh.log)
        assert await fresh.stop() == 0
    await fresh.start()
    await fresh.handled(updates[-1])
    assert "Ø20H7" in anna.inbox[-1].text


async def test_backlogs_that_only_wait_for_their_chats_keep_nobody_else_out(fresh):
    await fresh.start()
    for person in [fresh.person() for _ in range(MAX_PEOPLE // 100 + 1)]:
        fresh.api.hang("sendPhoto", chat_id=person.id)
        for _ in range(100):
            person.post("Ø10H7")
    assert "Натяг 23" in (await fresh.person().ask("Ø55H7/s6")).text


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps memory")
async def test_a_job_past_its_cap_is_refused_and_a_readers_crash_is_logged_and_not_blamed_on_the_file(fresh):
    await start_with(
        fresh,
        "from bot.lists import formats\n"
        "formats.grids = lambda content: bytearray(1 << 30) if content == b'greedy' else 1 / 0",
    )
    teacher = (await School.open(fresh)).teacher
    (refusal,) = await teacher.upload(b"greedy", "list.csv")
    assert ("200 МБ памяти" in refusal.text, "Traceback" in fresh.log) == (True, False)
    (apology,) = await teacher.upload(b"55H7/s6", "list.csv")
    assert ("Извините" in apology.text, "ZeroDivisionError" in fresh.log) == (True, True)


async def test_the_bots_own_process_reads_no_message_and_builds_a_shared_report_once(fresh):
    await start_with(
        fresh,
        "from bot.views.report import composing\n"
        "from calc.reading import reader\n"
        "def traced(work, said):\n"
        "    return lambda *args: print(said(*args), file=sys.stderr, flush=True) or work(*args)\n"
        "composing.compose = traced(composing.compose, lambda *_: 'composed')\n"
        "if __name__ == '__main__':\n"
        "    reader.tidy = traced(reader.tidy, 'on the loop: {}'.format)",
    )
    school = await School.open(fresh)
    anna = await school.enrol("Анна Коваль 21047")
    await school.assign("1. Ø55H7/s6\n2. Ø40H7/g6")
    for text in ("Nmax=72", "/check Ø10H7 ES=15", "подшипник 206", "2 кН", "привет", "/variant мнау 7", "/title"):
        await anna.send(text)
    await anna.inline("Ø20H7")
    await anna.tap(await anna.ask("/train"), "Посадка", "по одному")
    await anna.tap(await anna.ask("/new"), "Посадка")
    people = [fresh.person(name=name) for name in ("Борис", "Віра")]
    reports = [(await one.press(await one.ask("Ø30H7/k6"), "Отчёт Word"))[0].upload for one in people]
    assert ("on the loop" in fresh.log, fresh.log.count("composed"), len(set(reports))) == (False, 1, 2)


def test_a_picture_is_refused_before_its_pixels_are_taken():
    with pytest.raises(calc.Refusal, match="too large"):
        painter.jpeg(Drawing(Box(0, 0, 569_000, 700), (), ()))


def test_whatever_a_message_comes_to_crosses_from_a_worker_whole():
    texts = thinned([row["text"] for path in corpus.SETS for row in corpus.rows(path)], 10)
    turns = [turn for text in (*texts, "что такое допуск", "проверь 55H7 ES=3") for turn in understand(text)]
    for turn in (*turns, *(follow(Step(kind), calc.Options()) for kind in KINDS)):
        copy = pickle.loads(pickle.dumps(turn))
        before, after = (json.loads(json_view.line([one.outcome], RU)) for one in (turn, copy))
        assert (type(copy.outcome), copy.topic, after) == (type(turn.outcome), turn.topic, before)
