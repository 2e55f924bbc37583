import sqlite3
from contextlib import closing

import pytest

from bot.backfills import FUNCTIONS
from bot.clock import DAY
from bot.settings import StartupError
from bot.storage import classes, file_ids, inbox, opening, profiles, upkeep
from bot.storage.backup import back_up
from bot.storage.opening import open_database


@pytest.fixture
async def db(tmp_path):
    async with open_database(tmp_path / "posadka.db", FUNCTIONS) as db:
        yield db


async def test_a_new_file_is_in_wal_mode_at_the_last_migration(db):
    assert (await db.execute("PRAGMA journal_mode"))[0][0] == "wal"
    assert await db.number("PRAGMA user_version") == len(opening.MIGRATIONS)
    assert [path.name[:4] for path in opening.MIGRATIONS] == [
        f"{number:04}" for number in range(1, len(opening.MIGRATIONS) + 1)
    ]


async def test_the_database_and_its_copies_are_the_owners_alone(tmp_path):
    path = tmp_path / "posadka.db"
    for _ in ("new", "as an earlier release left it"):
        async with open_database(path, FUNCTIONS) as db:
            await profiles.choose(db, 1, "language", "uk")
            copy = back_up(path, None)
            assert [one.stat().st_mode & 0o777 for one in tmp_path.iterdir()] == [0o600] * 5
        copy.unlink()
        path.chmod(0o644)


async def test_an_upgrade_keeps_the_data_and_a_failed_one_changes_nothing(tmp_path, monkeypatch):
    path, migration = tmp_path / "posadka.db", tmp_path / "next.sql"
    async with open_database(path, FUNCTIONS) as db:
        await profiles.choose(db, 1, "language", "uk")
    monkeypatch.setattr(opening, "MIGRATIONS", [*opening.MIGRATIONS, migration])
    migration.write_text("DELETE FROM preferences; NONSENSE;")
    with pytest.raises(StartupError):
        async with open_database(path, FUNCTIONS):
            pass
    migration.write_text("CREATE TABLE extra (id);")
    async with open_database(path, FUNCTIONS) as db:
        assert ((await profiles.load(db, 1, 1)).language, await db.execute("SELECT * FROM extra")) == ("uk", [])


async def test_a_failed_transaction_leaves_nothing(db):
    with pytest.raises(ZeroDivisionError):
        async with db.transaction():
            await profiles.choose(db, 1, "language", "uk")
            raise ZeroDivisionError
    assert (await profiles.load(db, 1, 1)).language is None


async def test_an_update_is_stored_once_though_its_id_may_come_again(db):
    first, namesake = {"update_id": 7, "message": {"text": "a"}}, {"update_id": 7, "message": {"text": "b"}}
    (stored,) = await inbox.store(db, [first])
    await inbox.finish(db, stored)
    assert [one.update for one in await inbox.store(db, [first, namesake])] == [namesake]


async def test_pruning_takes_the_old_but_never_unhandled_updates_or_classes(db, monkeypatch):
    handled, _ = await inbox.store(db, [{"update_id": 1}, {"update_id": 2}])
    await inbox.finish(db, handled)
    await file_ids.save(db, "key", "file")
    await classes.create(db, 1, "М-21", "UTC", "ru", "origin")
    await upkeep.prune(db)
    assert await file_ids.find(db, "key") == "file"
    later = upkeep.now() + 200 * DAY
    monkeypatch.setattr(upkeep, "now", lambda: later)
    await upkeep.prune(db)
    assert [await db.number(f"SELECT count(*) FROM {name}") for name in ("inbox", "pictures", "classes")] == [1, 0, 1]


async def test_the_register_follows_the_alphabet(db):
    room = await classes.create(db, 1, "М-21", "UTC", "ru", "origin")
    for person, name in enumerate(("Яковенко", "Іваненко", "бойко", "Євтух", "Коваль")):
        await classes.enrol(db, room.id, person, name, "uk")
    assert [one.name for one in await classes.roster(db, room.id)] == [
        "бойко",
        "Євтух",
        "Іваненко",
        "Коваль",
        "Яковенко",
    ]


async def test_a_backup_has_only_what_was_committed_and_replaces_no_file(db, tmp_path):
    await profiles.choose(db, 1, "language", "uk")
    async with db.transaction():
        await profiles.choose(db, 2, "language", "ru")
        copy = back_up(tmp_path / "posadka.db", None)
    with closing(sqlite3.connect(copy)) as connection:
        assert connection.execute("SELECT chat_id FROM preferences").fetchall() == [(1,)]
    with pytest.raises(StartupError, match="exists"):
        back_up(tmp_path / "posadka.db", copy)
