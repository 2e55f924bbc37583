"""A database that the release before the title pages left behind."""

import sqlite3
from contextlib import closing

from bot.backfills import FUNCTIONS
from bot.storage import covers, opening
from bot.storage.opening import open_database
from tests.bot.storage.test_format_1 import restore


def content(path):
    with closing(sqlite3.connect(path)) as db:
        tables = db.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {name: db.execute(f"SELECT * FROM {name}").fetchall() for (name,) in tables}


async def test_every_row_is_kept_and_title_pages_can_be_added(tmp_path, monkeypatch):
    path = tmp_path / "posadka.db"
    restore(path, 0)
    with monkeypatch.context() as earlier:
        earlier.setattr(opening, "MIGRATIONS", opening.MIGRATIONS[:3])
        async with open_database(path, FUNCTIONS) as db:
            assert await db.number("PRAGMA user_version") == 3
    before = content(path)
    async with open_database(path, FUNCTIONS) as db:
        await covers.enter(db, 1, "city", "Миколаїв")
        assert await covers.entries(db, 1) == {"city": "Миколаїв"}
    assert before["attempts"]
    assert before.items() <= content(path).items()
