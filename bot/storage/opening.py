"""Opening the database's file: its lock and its migrations."""

import sqlite3
from collections.abc import AsyncIterator, Iterator
from contextlib import aclosing, asynccontextmanager, closing, contextmanager
from pathlib import Path

from bot.settings import StartupError
from bot.storage.database import Database

MIGRATIONS = sorted((Path(__file__).parent / "migrations").glob("*.sql"))


@asynccontextmanager
async def open_database(path: Path) -> AsyncIterator[Database]:
    """Creates or upgrades the file. Raises `StartupError` if it is unwritable, newer, or in use."""
    if sqlite3.sqlite_version_info < (3, 35):
        raise StartupError(f"SQLite 3.35 or later is needed, and this Python has {sqlite3.sqlite_version}")
    with _sole_user(path):
        try:
            _migrate(path)
        except sqlite3.Error as error:
            raise _unusable(path, error) from None
        async with aclosing(await Database.connect(path)) as db:
            yield db


def _migrate(path: Path) -> None:
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        (version,) = connection.execute("PRAGMA user_version").fetchone()
        if version > len(MIGRATIONS):
            raise StartupError(
                f"the database {path} has format {version}, newer than this release's {len(MIGRATIONS)}: "
                "upgrade posadka or restore a backup"
            )
        connection.execute("PRAGMA journal_mode = WAL")
        for number, migration in enumerate(MIGRATIONS[version:], version + 1):
            script = migration.read_text(encoding="utf-8")
            connection.executescript(f"BEGIN; {script}\nPRAGMA user_version = {number}; COMMIT;")
        # A read-only file opens without complaint; only a write shows it.
        connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")


@contextmanager
def _sole_user(path: Path) -> Iterator[None]:
    """SQLite's lock on a file beside the database works on every system and dies with the process."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        lock = sqlite3.connect(f"{path}.lock", timeout=1, isolation_level=None)
    except (OSError, sqlite3.Error) as error:
        raise _unusable(path, error) from None
    with closing(lock):
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise StartupError(f"another copy of the bot is already running on {path}") from None
            raise _unusable(path, error) from None
        yield


def _unusable(path: Path, error: Exception) -> StartupError:
    return StartupError(f"cannot write the database {path} (POSADKA_DB): {error}")
