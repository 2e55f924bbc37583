"""The real process is killed, stopped and fed bad updates."""

import asyncio
import signal

import psutil

from tests.loopback.rules import Rejected
from tests.loopback.stand import until
from tests.school import School

# The bot with two faults planted: one message raises, and one kills the process.
FAULTY_BOT = """
import os, sys
from bot.cli import main
from bot.handlers import messages
detect = messages.detect_language
faults = {"raise 1": lambda _: 1 / 0, "die 1": lambda _: os._exit(9)}
messages.detect_language = lambda text: faults.get(text, detect)(text)
sys.exit(main(["run"]))
"""


async def test_after_a_kill_every_confirmed_question_is_answered_and_no_attempt_counts_twice(fresh):
    await fresh.start()
    school, early = await School.open(fresh), fresh.person()
    anna = await school.enrol("Анна")
    await school.assign("Ø40H7/g6", "Попытки", "1")
    old_answer, old_question = await early.ask("Ø55H7/s6"), await early.ask("подшипник 206")
    people = [fresh.person() for _ in range(20)]
    hung = [
        fresh.api.hang("sendMessage", chat_id=anna.id),
        *(fresh.api.hang("sendPhoto", chat_id=one.id) for one in people),
    ]
    attempt = anna.post("Smax=49")
    updates = [attempt, *(one.post(f"Ø{size}H7/g6") for size, one in enumerate(people, 10) for _ in range(2))]
    await until(lambda: not fresh.api.updates and all(arrived.is_set() for arrived, _ in hung))
    workers = psutil.Process(fresh.process.pid).children()
    await fresh.kill()
    await until(lambda: not any(one.is_running() and one.status() != psutil.STATUS_ZOMBIE for one in workers))

    fresh.api.push(attempt)
    await fresh.start()
    await asyncio.gather(*map(fresh.handled, updates))
    for size, one in enumerate(people, 10):
        assert [call.text.split()[0] for call in one.inbox] == [f"Ø{size}H7/g6"] * 2
    assert ["попытка 1/1" in call.text for call in anna.inbox[3:]] == [True]
    assert fresh.sql("SELECT count(*) FROM attempts") == [(1,)]
    assert "Nmax = es − EI" in (await early.tap(old_answer, "Решение")).text
    assert "pR = 154" in (await early.ask("2 кН", reply_to=old_question)).text


async def test_one_persons_messages_keep_their_order_others_do_not_wait_and_sigterm_finishes_them(fresh):
    await fresh.start()
    anna, boris = fresh.person(), fresh.person()
    arrived, release = fresh.api.hang("sendPhoto", chat_id=anna.id)
    for text in ("Ø10H7", "Ø18H7/t6", "Ø30H7"):
        anna.post(text)
    await arrived.wait()
    assert "Ø20H7" in (await boris.ask("Ø20H7")).text
    assert anna.inbox == []
    fresh.process.send_signal(signal.SIGTERM)
    await until(lambda: "finishing" in fresh.log)
    release.set()
    assert await fresh.process.wait() == 0
    assert [call.method for call in anna.inbox] == ["sendPhoto", "sendMessage", "sendPhoto"]
    assert "Traceback" not in fresh.log


async def test_a_fault_costs_only_its_own_answer(fresh):
    await fresh.start("-c", FAULTY_BOT)
    anna = fresh.person("uk")
    unreadable = fresh.api.push({"message": {**anna.write("Ø55H7/s6"), "date": "never"}})
    for shapeless in ({"message": 5}, {"message": {"chat": []}}, {"from_the_future": {"id": 1}}, {}):
        await fresh.handled(fresh.api.push(shapeless))
    await fresh.handled(unreadable)
    await anna.ask("raise 1")
    assert ["Вибачте" in call.text for call in anna.inbox] == [True, True]

    for worker in psutil.Process(fresh.process.pid).children():
        if "spawn_main" in " ".join(worker.cmdline()):
            worker.kill()
    assert (await anna.ask("Ø55H7/s6")).upload

    fresh.api.blocked.add(anna.id)
    assert await anna.send("Ø55H7/s6") == []
    assert (await fresh.person().ask("Ø55H7/s6")).method == "sendPhoto"


async def test_an_update_that_kills_the_bot_is_given_up_and_the_innocent_are_answered(fresh):
    anna, boris = fresh.person(), fresh.person()
    updates = [anna.post("die 1"), boris.post("Ø55H7/s6")]
    for _ in range(8):
        fresh.process = await fresh.launch("-c", FAULTY_BOT)
        await until(lambda: fresh.process.returncode is not None or anna.inbox)
        if anna.inbox:
            break
    assert "Извините" in anna.inbox[0].text
    await asyncio.gather(*map(fresh.handled, updates))
    assert "Натяг 23" in boris.inbox[0].text


async def test_floods_server_errors_outages_and_restarted_ids_are_ridden_out(fresh):
    await fresh.start()
    anna = fresh.person()
    fresh.api.fail("sendPhoto", Rejected(429, "Too Many Requests: retry after 1", retry_after=1))
    fresh.api.fail("sendPhoto", Rejected(502, "Bad Gateway"))
    fresh.api.fail("getUpdates", Rejected(500, "Internal Server Error"))
    assert (await anna.ask("Ø55H7/s6")).upload

    arrived, _ = fresh.api.hang("sendPhoto")
    cut_off = anna.post("Ø56H7/s6")
    await arrived.wait()
    await fresh.api.stop()
    await until(lambda: "getMe: no connection" in fresh.log)
    await fresh.api.start(fresh.api.port)
    await fresh.handled(cut_off)
    assert "Ø56H7/s6" in anna.inbox[-1].text

    await until(lambda: not fresh.api.updates and fresh.api.offset is None)
    fresh.api.push({"update_id": 0, "message": anna.write("Ø57H7/s6")})
    await until(lambda: "Ø57H7/s6" in anna.inbox[-1].text)


async def test_when_drawing_fails_the_text_still_goes(fresh):
    await fresh.start("-c", "import bot.jobs, bot.cli; bot.jobs.photo = divmod; bot.cli.main(['run'])")
    answer = await fresh.person().ask("Ø55H7/s6")
    assert ("Натяг 23" in answer.text, "Извините" in answer.text, len(answer.labels)) == (True, True, 4)
