"""The connection, its transactions and the migrations."""

import asyncio
import sqlite3
from collections.abc import AsyncIterator, Callable, Iterable, Iterator, Sequence
from contextlib import asynccontextmanager, closing, contextmanager
from pathlib import Path
from typing import TypeVar

import aiosqlite

from bot.settings import StartupError

T = TypeVar("T")

MIGRATIONS = sorted((Path(__file__).parent / "migrations").glob("*.sql"))


class Database:
    """One connection for the whole bot. A statement commits by itself unless it is inside `transaction`."""

    def __init__(self, connection: aiosqlite.Connection) -> None:
        self._connection = connection
        self._lock = asyncio.Lock()
        self._holder: asyncio.Task[object] | None = None

    async def execute(self, sql: str, *parameters: object) -> list[sqlite3.Row]:
        async with self._turn():
            return list(await self._connection.execute_fetchall(sql, parameters))

    async def execute_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        async with self.transaction():
            await self._connection.executemany(sql, rows)

    async def all(self, record: Callable[..., T], sql: str, *parameters: object) -> list[T]:
        """Each row as a `record`, whose arguments are the columns' names."""
        return [record(**row) for row in await self.execute(sql, *parameters)]

    async def first(self, record: Callable[..., T], sql: str, *parameters: object) -> T | None:
        return next(iter(await self.all(record, sql, *parameters)), None)

    async def number(self, sql: str, *parameters: object) -> int:
        """The one value of a query that always has a row."""
        return int((await self.execute(sql, *parameters))[0][0])

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[None]:
        """Everybody else waits meanwhile, so never talk to Telegram inside. A nested one joins the outer."""
        if self._holder is asyncio.current_task():
            yield
            return
        async with self._turn():
            try:
                await self._connection.execute("BEGIN IMMEDIATE")
                yield
                await self._connection.commit()
            except BaseException:
                await self._connection.rollback()
                raise

    @asynccontextmanager
    async def _turn(self) -> AsyncIterator[None]:
        if self._holder is asyncio.current_task():
            yield
            return
        async with self._lock:
            self._holder = asyncio.current_task()
            try:
                yield
            finally:
                self._holder = None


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
        async with aiosqlite.connect(path, isolation_level=None) as connection:
            connection.row_factory = sqlite3.Row
            # NORMAL survives any crash of the process; only a power cut can lose the last moments.
            await connection.executescript(
                "PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON;"
            )
            yield Database(connection)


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
