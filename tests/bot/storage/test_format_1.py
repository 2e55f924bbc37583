"""Today's bot on a database that the first release left behind."""

import itertools
import json
import sqlite3
from contextlib import aclosing, closing
from functools import partial

from bot.backfills import FUNCTIONS
from bot.classroom import alerts
from bot.clock import DAY, HOUR, now
from bot.handlers.buttons import AssignmentButton, ClassButton
from bot.storage import notices
from bot.storage.opening import open_database
from bot.workers import Workers
from tests.loopback.server import BOT
from tests.loopback.stand import ROOT
from tests.school import rows, sheets, task_in, without_totals

DATA = ROOT / "tests" / "data"
PAST = json.loads((DATA / "format1.json").read_text(encoding="utf-8"))


def restore(path, age):
    """Every moment is shifted, as if the first release had stopped `age` seconds ago."""
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        db.executescript((DATA / "format1.sql").read_text(encoding="utf-8"))
        columns = "SELECT t.name, c.name FROM sqlite_master AS t, pragma_table_info(t.name) AS c WHERE t.type = 'table'"
        for table, column in db.execute(columns).fetchall():
            if column.endswith("_at") or column in ("deadline", "not_before"):
                db.execute(f"UPDATE {table} SET {column} = {column} + ?", (now() - age - PAST["made_at"],))


def old(stand, name):
    """A message that the first release sent."""
    sent = PAST["messages"][name]
    chat = stand.api.chats[sent["chat"]]
    message = {"message_id": sent["id"], "date": 1, "chat": chat, "from": BOT, "text": sent["text"]}
    stand.api.messages[sent["chat"], sent["id"]] = message
    return message


async def menu(teacher, *labels):
    return await teacher.tap(await teacher.ask("/classes"), *labels)


async def test_marks_open_assignments_and_mail_are_whole(fresh):
    # Five days on, the first assignment's deadline is long past, and the second's is ahead.
    restore(fresh.db, 5 * DAY)
    teacher, anna, boris, vira, gleb = (fresh.person(**one) for one in PAST["people"].values())
    fresh.api.ids = itertools.count(PAST["last_id"])
    await fresh.start()
    await fresh.mail_sent()
    queued = ["📣 М-21\nЗачёт <i>в 10:00 &amp; без опозданий"]
    assert [[call.text for call in one.inbox] for one in (teacher, anna, boris, vira, gleb)] == [
        [],
        [],
        [],
        queued,
        queued,
    ]

    # The first release wrote 0 for work that was never begun.
    header, first, second, third, fourth = PAST["gradebook"]
    expected = [header, first, second, [*third[:3], "не начато"], [*fourth[:2], "пропущено", "не начато"]]
    card = partial(menu, teacher, "М-21")
    assert without_totals(rows(sheets(await card("Журнал"))["Журнал"])) == expected
    work = (await card("Студенты", "Борисов", "Задание 1")).text
    assert all(piece in work for piece in ("3/12, попыток: 1", "❌ Nmin", "Nmin — неверный знак", "б) ES=18\n✅ ES=18"))

    assert "скрыл её решение" in (await boris.ask("Ø55H7/s6")).text
    assert "🎉" in (await boris.ask("ei=53 Nmin=23 Nmax=72 TN=49", reply_to=old(fresh, "variant"))).text
    assignments = await card("Задания")
    results = await teacher.tap(assignments, assignments.labels[0], "Результаты")
    assert "✅ Борисов Борис (вар. 1): 7/7, попыток: 1" in results.text
    assert "Ø12H7" in (await boris.tap(await boris.ask("/tasks"), "Задание 1")).text
    assert "🎉" in (await vira.ask(PAST["messages"]["practice"]["answers"], reply_to=old(fresh, "practice"))).text
    assert "✅ Smax=50" in (await gleb.ask("Smax=50", reply_to=old(fresh, "answer"))).text
    ((announcement,),) = fresh.sql("SELECT id FROM mailings WHERE state = 'draft'")
    ((draft,),) = fresh.sql("SELECT id FROM assignments WHERE state = 'draft'")
    await teacher.forge(results, ClassButton(action="post", id=1, value=announcement).pack())
    await fresh.mail_sent()
    (preview,) = await teacher.forge(results, AssignmentButton(action="card", id=draft).pack())
    await teacher.press(preview, "Разослать")
    await fresh.mail_sent()
    assert (anna.inbox[0].text, task_in(anna.inbox[1])) == ("📣 М-21\nЧерновик: <b> & S < 0", "Ø20H7")


async def test_a_deadline_that_passed_during_the_upgrade_is_summed_up_once_across_restarts(tmp_path):
    path = tmp_path / "posadka.db"
    restore(path, 0)
    with closing(sqlite3.connect(path, isolation_level=None)) as old_db:
        old_db.execute("UPDATE assignments SET deadline = ? WHERE id = 1", (now() - HOUR,))
        old_db.execute("UPDATE assignments SET deadline = ? WHERE id = 2", (now() - 2 * DAY,))
    async with aclosing(Workers(1)) as workers:
        await workers.start()
        for _ in range(2):
            async with open_database(path, FUNCTIONS) as db:
                await alerts.queue_summaries(db, workers)
        async with open_database(path, FUNCTIONS) as db:
            queued, *_ = await notices.due(db, 1)
            assert (queued.notice.person, queued.notice.assignment_id) == (PAST["people"]["teacher"]["id"], 1)
            await notices.drop(db, queued)
            await alerts.queue_summaries(db, workers)
            assert await notices.due(db, 1) == []
