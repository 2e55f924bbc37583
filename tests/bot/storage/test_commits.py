"""What is durable, and what shares a commit. SQLite's own trace and settings are the witnesses."""

import asyncio
import json
import sqlite3

import pytest

from bot.backfills import FUNCTIONS
from bot.storage import file_ids, inbox, opening, profiles
from bot.storage.opening import open_database
from tests.loopback import rich
from tests.loopback.stand import until
from tests.school import School

NORMAL, FULL = 1, 2


def witness(table):
    """Records the setting under which each row is written."""
    return (
        "CREATE TABLE IF NOT EXISTS witnessed (name, synchronous)",
        f"CREATE TRIGGER on_{table} AFTER INSERT ON {table} BEGIN "
        f"INSERT INTO witnessed SELECT '{table}', synchronous FROM pragma_synchronous; END",
    )


@pytest.fixture
async def db(tmp_path):
    async with open_database(tmp_path / "posadka.db", FUNCTIONS) as db:
        yield db


async def choose(db, chat_id, *, fails=False):
    async with db.transaction():
        await profiles.choose(db, chat_id, "language", "uk")
        if fails:
            raise ZeroDivisionError


async def chosen(db):
    return [row[0] for row in await db.execute("SELECT chat_id FROM preferences")]


async def test_updates_and_marks_are_synced_to_the_disk(fresh):
    await fresh.start()
    for statement in (*witness("inbox"), *witness("attempts")):
        fresh.sql(statement)
    school = await School.open(fresh)
    anna = await school.enrol("Анна")
    await school.assign("Ø55H7/s6")
    await anna.ask("Nmax=72")
    assert set(fresh.sql("SELECT * FROM witnessed")) == {("inbox", FULL), ("attempts", FULL)}


async def test_a_jot_is_not_synced_unless_it_goes_with_a_durable_write(db):
    for statement in witness("pictures"):
        await db.execute(statement)
    await file_ids.save(db, "alone", "file")
    await asyncio.gather(file_ids.save(db, "together", "file"), inbox.store(db, [{"update_id": 1}]))
    assert [row[1] for row in await db.execute("SELECT * FROM witnessed")] == [NORMAL, FULL]


async def test_a_crowd_shares_one_commit_and_each_fails_alone(db):
    traced = []
    await db._connection.set_trace_callback(traced.append)
    work = [choose(db, 1), choose(db, 2, fails=True), choose(db, 3), profiles.choose(db, 4, "language", "ru")]
    work += [db.execute("INSERT INTO preferences (chat_id) VALUES (?)", one) for one in (2**70, 1, 5)]
    outcomes = await asyncio.gather(*work, return_exceptions=True)
    errors = [type(one) for one in outcomes if isinstance(one, Exception)]
    assert errors == [ZeroDivisionError, OverflowError, sqlite3.IntegrityError]
    assert (traced.count("COMMIT"), await chosen(db)) == (1, [1, 3, 4, 5])


async def test_nobody_is_told_of_a_commit_that_a_neighbour_has_rolled_back(db):
    fatal = "INSERT OR ROLLBACK INTO preferences (chat_id) VALUES (1)"

    async def in_transaction():
        async with db.transaction():
            await db.execute(fatal)

    for neighbour in (in_transaction, lambda: db.execute(fatal)):
        outcomes = await asyncio.gather(choose(db, 1), neighbour(), return_exceptions=True)
        assert ([type(one) for one in outcomes], await chosen(db)) == ([sqlite3.IntegrityError] * 2, [])
    await choose(db, 2)
    assert await chosen(db) == [2]


async def test_what_a_full_disk_undoes_is_done_again_whole_once_there_is_room(db, caplog):
    async def large():
        async with db.transaction():
            await profiles.choose(db, 3, "language", "uk")
            await db.execute("INSERT INTO pictures VALUES ('large', zeroblob(100000), 0)")

    await db.execute("PRAGMA max_page_count = 1")
    work = asyncio.gather(choose(db, 1), choose(db, 2, fails=True), large(), choose(db, 4), return_exceptions=True)
    await until(lambda: "disk is full" in caplog.text)
    await db._connection.execute("PRAGMA max_page_count = 100000")
    assert [type(one) for one in await work if one] == [ZeroDivisionError]
    assert (await chosen(db), await db.number("SELECT count(*) FROM pictures")) == ([1, 3, 4], 1)


async def test_format_2_opens_with_its_whole_updates_and_may_leave_its_webhook(fresh, monkeypatch):
    monkeypatch.setattr(opening, "MIGRATIONS", opening.MIGRATIONS[:2])
    anna = fresh.person()
    whole = {"update_id": 1, "message": anna.write(**rich.message(rich.paragraph(rich.nested("Ø55H7/s6", 15))))}
    async with open_database(fresh.db, FUNCTIONS) as db:
        await db.execute(
            "INSERT INTO inbox (fingerprint, payload, received_at) VALUES ('1:0', ?, 1)", json.dumps(whole)
        )
        await profiles.choose(db, anna.id, "language", "uk")
    fresh.api.webhook = {"url": f"{fresh.api.url}/hook"}
    await fresh.start()
    assert "Отвір" in (await until(lambda: anna.inbox))[0].text
