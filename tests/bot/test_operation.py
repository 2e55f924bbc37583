"""What an operator meets: starting, settings, limits, the proxy and backups."""

import asyncio
import shutil
import signal
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from bot.cli import main
from bot.settings import Settings
from tests.loopback.proxy import open_proxy
from tests.loopback.stand import ROOT, until
from tests.school import School


async def failure(stand, *arguments, **settings):
    """The lines that a start printed before it exited with 1."""
    before = len(stand.log) if stand.process else 0
    process = await stand.launch(*arguments, **settings)
    assert await until(lambda: process.returncode) == 1
    return stand.log[before:].splitlines()


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"BOT_TOKEN": "4242:a-wrong-token"}, "BOT_TOKEN"),
        ({"BOT_TOKEN": "a-wrong-token"}, "BOT_TOKEN"),
        ({"POSADKA_DB": "bot.log/posadka.db"}, "cannot write the database"),
        ({"POSADKA_WEBHOOK_URL": "http://127.0.0.1/hook"}, "POSADKA_WEBHOOK_SECRET"),
        ({"POSADKA_WORKERS": "many"}, "POSADKA_WORKERS"),
    ],
)
async def test_a_bad_setting_stops_the_start_with_one_line(fresh, settings, cause):
    (line,) = await failure(fresh, **settings)
    assert (cause in line, "a-wrong-token" in line) == (True, False)


@pytest.mark.parametrize(
    ("numpy", "cause"),
    [
        ("raise RuntimeError('NumPy was built with baseline optimizations:\\n(X86_V2)')", "optimizations: (X86_V2)"),
        ("import os; os._exit(132)", "a worker dies"),
    ],
)
async def test_workers_that_cannot_draw_stop_the_start(fresh, numpy, cause):
    fresh.person().post("Ø55H7/s6")
    (fresh.folder / "numpy.py").write_text(numpy)
    broken = "import os, sys, bot.cli; sys.path.insert(0, os.getcwd()); sys.exit(bot.cli.main(['run']))"
    (line,) = await failure(fresh, "-c", broken)
    assert ("cannot draw" in line, cause in line, len(fresh.api.updates)) == (True, True, 1)


async def test_a_newer_database_is_left_alone(fresh):
    fresh.sql("PRAGMA user_version = 999")
    (line,) = await failure(fresh)
    assert ("newer" in line, fresh.sql("PRAGMA user_version")) == (True, [(999,)])


async def test_a_second_copy_gives_way_to_the_first(fresh):
    await fresh.start()
    await until(lambda: "is running" in fresh.log)
    (line,) = await failure(fresh)
    assert "another copy" in line
    lines = await failure(fresh, POSADKA_DB="other.db")
    assert "posadka: another copy of the bot is already running with this token" in lines
    assert (await fresh.person().ask("Ø55H7/s6")).method == "sendPhoto"


async def test_under_a_supervisor_a_second_copy_takes_no_update_and_stays_idle(fresh):
    await fresh.start(POSADKA_REQUESTS_PER_MINUTE="100000")
    await until(lambda: "is running" in fresh.log)
    second, anna = await fresh.launch("-m", "bot", "run", "--stand-by", POSADKA_DB="other.db"), fresh.person()
    while "does nothing until it is restarted" not in fresh.log:
        await anna.ask("Ø55H7/s6")  # This waits for the first copy's database to show it handled.
    assert second.returncode is None
    second.send_signal(signal.SIGTERM)
    assert await second.wait() == 0


async def test_the_operators_own_description_stays(fresh):
    fresh.api.descriptions["description", None] = "Кафедра"
    await fresh.start()
    await until(lambda: ("short_description", None) in fresh.api.descriptions)
    assert [text for (name, _), text in fresh.api.descriptions.items() if name == "description"] == ["Кафедра"]


async def test_the_operators_language_teachers_and_allowance(fresh):
    allowed, other, hasty = fresh.person("en"), fresh.person(), fresh.person()
    (fresh.folder / ".env").write_text(
        f"POSADKA_LANG=uk\nPOSADKA_TEACHERS=1, {allowed.id}\nPOSADKA_REQUESTS_PER_MINUTE=5\n"
    )
    await fresh.start(POSADKA_LOG_LEVEL="DEBUG")
    assert "Europe/Kyiv" in (await allowed.ask("/newclass М-21")).text
    assert str(other.id) in (await other.ask("/newclass М-22")).text
    await asyncio.gather(*(fresh.handled(hasty.post("Ø18H7/t6")) for _ in range(9)))
    await until(lambda: len(hasty.inbox) == 6)
    assert sum("до 5 запросов" in call.text for call in hasty.inbox) == 1
    offer = next(call for call in hasty.inbox if call.buttons)
    hasty.api.push(hasty.query(offer, offer.buttons[0]["callback_data"]))
    (alert,) = await until(lambda: [call for call in fresh.api.to(hasty.id) if call.method == "answerCallbackQuery"])
    assert "до 5 запросов" in alert.text


async def test_a_full_class_refuses_one_more(fresh):
    await fresh.start()
    school = await School.open(fresh)
    fresh.sql(
        "WITH RECURSIVE people(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM people WHERE n < 1000) "
        "INSERT INTO students (class_id, person, name, language) SELECT 1, n, 'Студент ' || n, 'ru' FROM people"
    )
    assert "до 1000 студентов" in (await fresh.person().open_link(school.link)).text
    assert len((await school.menu("Студенты", "▶")).labels) == 24


async def test_requests_go_through_the_proxy(fresh):
    fresh.forks = False  # One test starts it as an operator does.
    async with open_proxy(fresh.api.port) as proxy:
        await fresh.start(POSADKA_PROXY=proxy.url)
        assert (await fresh.person().ask("Ø55H7/s6")).upload
        await fresh.stop()
    assert proxy.targets == {f"127.0.0.1:{fresh.api.port}"}


async def test_a_list_comes_from_a_local_servers_disk_and_its_path_does_not_log_the_token(fresh):
    await fresh.start()
    teacher = (await School.open(fresh)).teacher
    fresh.api.local_folder = fresh.folder
    assert "1: 55H7/s6" in (await teacher.upload(b"55H7/s6", "list.txt"))[-1].text
    fresh.api.local_folder = fresh.folder / "not" / "mounted"
    (refusal,) = await teacher.upload(b"40H7/g6", "list.txt")
    assert ("Не удалось получить файл" in refusal.text, "mounted/<secret>/" in fresh.log) == (True, True)


async def test_a_backup_of_the_live_database_restores(fresh, monkeypatch):
    await fresh.start()
    school = await School.open(fresh)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6")
    await anna.ask("Nmax=72")
    monkeypatch.chdir(fresh.folder)
    monkeypatch.setenv("POSADKA_DB", str(fresh.db))
    assert main(["backup", "copy.db"]) == 0
    await school.menu("Настройки", "Удалить класс", "Да, удалить")
    await fresh.stop()
    for path in fresh.folder.glob("posadka.db*"):
        path.unlink()
    shutil.copy(fresh.folder / "copy.db", fresh.db)
    await fresh.start()
    assert "Анна (вар. 1): 1/7" in (await school.assignment("Результаты")).text


def test_the_constraints_pin_every_dependency_within_its_bounds():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    wanted = project["project"]["dependencies"] + project["project"]["optional-dependencies"]["dev"]
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    for one in map(Requirement, wanted + project["build-system"]["requires"]):
        versions = [spec.version for pin in pins if pin.name == canonicalize_name(one.name) for spec in pin.specifier]
        assert versions and all(version in one.specifier for version in versions), one


def test_the_example_settings_name_every_setting():
    example = (ROOT / "deploy" / "posadka.env.example").read_text(encoding="utf-8")
    names = [field.validation_alias or f"POSADKA_{name.upper()}" for name, field in Settings.model_fields.items()]
    assert [name for name in names if f"{name}=" not in example] == []
