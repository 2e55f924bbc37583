import asyncio
import re
import signal
from collections import Counter

from bot.broadcast import MAX_IN_FLIGHT
from bot.clock import now
from tests.loopback.rules import Rates, Rejected
from tests.loopback.stand import until
from tests.school import FIT, School


async def test_three_hundred_students_through_a_flood_a_block_and_a_kill(fresh):
    await fresh.start()
    school = await School.open(fresh)
    students = [fresh.person(name=f"Студент {number:03}") for number in range(300)]
    joins = [one.post(f"/start {school.link.rpartition('=')[2]}") for one in students]
    for update in joins:
        await fresh.handled(update)
    preview = await school.menu("Новое задание", "Лабораторная", "1. ", "Раздача", "случайно")
    await fresh.stop()

    api, paced = fresh.api, {"POSADKA_LIMITER": "true"}
    api.rates = Rates()
    api.fail("sendMessage", Rejected(429, "Too Many Requests: retry after 1", retry_after=1), chat_id=students[10].id)
    api.fail("sendMessage", Rejected(429, "Too Many Requests: retry after 11", retry_after=11), chat_id=students[11].id)
    api.blocked.add(students[20].id)
    in_flight, _ = api.hang("sendMessage", chat_id=students[150].id)
    await fresh.start(**paced)
    await school.teacher.press(preview, "Разослать")
    await asyncio.wait_for(in_flight.wait(), 90)
    assert (await fresh.person().ask("Ø55H7/s6")).method == "sendPhoto"
    dealt = """
        SELECT person, variant FROM deals
        JOIN students ON students.id = student_id JOIN exercises USING (assignment_id, position)
    """
    before = dict(fresh.sql(dealt))
    await fresh.kill()
    await fresh.start(**paced)
    await fresh.mail_sent()

    received = {one.id: [re.search(r"Ваш вариант: (\d+)", call.text)[1] for call in one.inbox[1:]] for one in students}
    repeated = [person for person, variants in received.items() if len(variants) > 1]
    assert len(repeated) <= MAX_IN_FLIGHT
    assert received == {
        one.id: [before[one.id]] * ((one is not students[20]) + (one.id in repeated)) for one in students
    }
    assert set(Counter(before.values()).values()) == {3}
    progress = [call for call in api.to(school.teacher.id) if re.search("Рассылаю|Доставлено", call.text)]
    assert {(call.method, call.message["message_id"]) for call in progress} == {
        ("editMessageText", preview.message["message_id"])
    }
    assert (len(progress) > 2, "299 из 300" in progress[-1].text) == (True, True)
    assert school.teacher.inbox[-1].text.splitlines()[1:] == ["• Студент 020"]


async def test_a_flood_wait_in_the_teachers_chat_does_not_hold_the_letters_up(fresh):
    await fresh.start(POSADKA_LIMITER="true")
    school = await School.open(fresh)
    anna = await school.enrol("Анна")
    preview = (await school.teacher.upload(b"55H7/s6", "list.txt"))[-1]
    fresh.api.fail("editMessageText", Rejected(429, "Too Many Requests: retry after 3000", retry_after=3000))
    await school.teacher.press(preview, "Разослать")
    await until(lambda: "Ваш вариант" in anna.inbox[-1].text)
    late = await school.enrol("Борис")
    assert await until(lambda: "Ваш вариант" in late.inbox[-1].text)


async def test_letters_fly_together_but_one_persons_in_order_and_a_stop_lands_them(fresh):
    await fresh.start()
    school = await School.open(fresh)
    students = [await school.enrol(f"Студент {letter}") for letter in "АБВГДЕЖЗИК"]
    await fresh.mail_sent()
    since = len(fresh.api.calls)
    hung = [fresh.api.hang("sendMessage", chat_id=one.id) for one in students]
    previews = []
    for text in ("Первое", "Второе"):
        await school.menu("Объявление")
        previews.append(await school.teacher.ask(text))
    for preview in previews:
        fresh.api.push(school.teacher.query(preview, preview.button("Разослать")["callback_data"]))
    await until(lambda: sum(arrived.is_set() for arrived, _ in hung) == MAX_IN_FLIGHT)
    for _, release in hung[1:]:
        release.set()

    def received():
        return [[call.text.split()[-1] for call in fresh.api.to(one.id, since)] for one in students]

    await until(lambda: received() == [[], *[["Первое", "Второе"]] * 9])
    fresh.process.send_signal(signal.SIGTERM)
    await until(lambda: "finishing" in fresh.log)
    hung[0][1].set()
    assert (await fresh.process.wait(), received()[0]) == (0, ["Первое"])
    assert fresh.sql("SELECT count(*) FROM outbox WHERE state = 'waiting'") == [(1,)]


async def test_three_hundred_sit_a_test_through_a_restart_and_a_kill_in_its_last_minute(fresh):
    await fresh.start()
    school = await School.open(fresh)
    students = [fresh.person(name=f"Студент {number:03}") for number in range(300)]
    for update in [one.post(f"/start {school.link.rpartition('=')[2]}") for one in students]:
        await fresh.handled(update)
    await school.teacher.tap(await school.draft("Ø55H7/s6"), "Контрольная", "10", "Начало")
    await school.send(await school.teacher.ask("завтра 10:15"))
    await fresh.stop()

    api, paced = fresh.api, {"POSADKA_LIMITER": "true"}
    api.rates = Rates()  # The server refuses, and reports, whatever goes too fast.
    fresh.sql("UPDATE assignments SET opens_at = ?", now())
    await fresh.start(**paced)
    await until(lambda: all("Ваш вариант" in one.inbox[-1].text for one in students))
    await fresh.mail_sent()
    ends = dict(fresh.sql("SELECT person, deadline FROM deals JOIN students ON students.id = student_id"))
    assert all(ends[one.id] >= one.inbox[-1].message["date"] + 600 for one in students)
    assert len(set(ends.values())) > 1

    anna, boris, vera = students[:3]
    await anna.ask("ES=39 EI=0")
    in_flight, _ = api.hang("sendMessage", chat_id=boris.id)
    boris.post(FIT)
    await asyncio.wait_for(in_flight.wait(), 90)
    await fresh.kill()
    end = now() + 1
    fresh.sql("UPDATE deals SET deadline = ?", end)
    fresh.sql("UPDATE assignments SET deadline = ?", end)
    anna.post("ES=30", date=end)
    vera.post(FIT, date=end + 1)
    await until(lambda: now() > end + 1)
    await fresh.start(**paced)
    await until(lambda: fresh.sql("SELECT 1 FROM summaries"))
    await fresh.mail_sent()
    marks = [[re.search(r"(\d+) %", call.text)[1] for call in one.inbox if "🏁" in call.text] for one in students]
    assert marks == [["28"], ["100"], *[["0"]] * 298]
