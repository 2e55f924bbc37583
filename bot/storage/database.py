"""The connection and its transactions. Whatever waits at one moment is run and committed together."""

import asyncio
import re
import sqlite3
from collections.abc import AsyncIterator, Callable, Iterable, Sequence
from contextlib import asynccontextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple, Self, TypeAlias, TypeVar

import aiosqlite

T = TypeVar("T")
Rows: TypeAlias = list[sqlite3.Row]

# With NORMAL a commit survives any crash of the process, and with FULL a power cut too.
_SYNCHRONOUS = {True: "PRAGMA synchronous = FULL", False: "PRAGMA synchronous = NORMAL"}
_COMMIT_ONLY = "SELECT 1"


class _Statement(NamedTuple):
    sql: str
    parameters: Sequence[object]
    durable: bool
    done: asyncio.Future[Rows]


class _Connection(aiosqlite.Connection):
    async def run(self, job: Callable[[sqlite3.Connection], T]) -> T:
        """One trip to the connection's thread, which costs more than most statements."""
        result: T = await self._execute(job, self._conn)  # type: ignore[no-untyped-call]
        return result


class Database:
    """One connection for the whole bot. When a call returns, what it wrote is on the disk, but for `jot`."""

    def __init__(self, connection: _Connection) -> None:
        self._connection = connection
        self._lock = asyncio.Lock()
        self._holder: asyncio.Task[object] | None = None
        self._waiting: list[_Statement] = []
        self._committers: set[asyncio.Task[None]] = set()

    @classmethod
    async def connect(cls, path: Path) -> Self:
        connection = _Connection(partial(_connect, path), iter_chunk_size=64)
        await connection
        return cls(connection)

    async def aclose(self) -> None:
        try:
            await asyncio.gather(*self._committers)
        finally:
            await self._connection.close()

    async def execute(self, sql: str, *parameters: object) -> Rows:
        if self._holder is asyncio.current_task():
            return list(await self._connection.execute_fetchall(sql, parameters))
        return await self._queue(sql, parameters, durable=_writes(sql))

    def jot(self, sql: str, *parameters: object) -> asyncio.Future[Rows]:
        """A write that a power cut may lose, as its update is then handled again. It is part of no `transaction`.

        It is queued at once, so of several only the last need be awaited.
        """
        assert self._holder is not asyncio.current_task()
        return self._queue(sql, parameters, durable=False)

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

    async def checkpoint(self) -> None:
        """Moves the log into the file, and empties it."""
        async with self._lock:
            await self._commit_waiting()
            await self._connection.execute_fetchall("PRAGMA wal_checkpoint(TRUNCATE)")

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[None]:
        """Everybody else waits meanwhile, so never talk to Telegram inside. A nested one joins the outer.

        Each is a savepoint, so that those in the queue share one commit.
        """
        if self._holder is asyncio.current_task():
            yield
            return
        async with self._lock:
            self._holder = asyncio.current_task()
            try:
                await self._connection.run(_begin)
                yield
            except BaseException as error:
                if not await self._connection.run(_undo) and isinstance(error, sqlite3.Error):
                    lost, self._waiting = self._waiting, []
                    _settle(lost, [error] * len(lost))
                raise
            finally:
                self._holder = None
                committed = self._queue(_COMMIT_ONLY, (), durable=False)
        await committed

    def _queue(self, sql: str, parameters: Sequence[object], *, durable: bool) -> asyncio.Future[Rows]:
        if not self._waiting:
            committer = asyncio.create_task(self._commit_in_turn())
            self._committers.add(committer)
            committer.add_done_callback(self._committers.discard)
        self._waiting.append(_Statement(sql, parameters, durable, asyncio.get_running_loop().create_future()))
        return self._waiting[-1].done

    async def _commit_in_turn(self) -> None:
        async with self._lock:
            await self._commit_waiting()

    async def _commit_waiting(self) -> None:
        batch, self._waiting = self._waiting, []
        try:
            _settle(batch, await self._connection.run(partial(_run, batch)))
        except Exception as error:
            _settle(batch, [error] * len(batch))


def _connect(path: Path) -> sqlite3.Connection:
    # With this level the first write of a batch begins its transaction, and a batch of reads needs none.
    connection = sqlite3.connect(path, isolation_level="IMMEDIATE")
    connection.row_factory = sqlite3.Row
    connection.executescript("PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON; PRAGMA fullfsync = ON;")
    return connection


@lru_cache(maxsize=256)
def _writes(sql: str) -> bool:
    return re.search(r"\b(?:INSERT|UPDATE|DELETE)\b", sql) is not None


def _begin(connection: sqlite3.Connection) -> None:
    if not connection.in_transaction:
        connection.execute(_SYNCHRONOUS[True])
        connection.execute("BEGIN IMMEDIATE")
    connection.execute("SAVEPOINT own")


def _undo(connection: sqlite3.Connection) -> bool:
    """False where SQLite has rolled back the earlier savepoints too, as it does on a full disk."""
    if connection.in_transaction:
        connection.execute("ROLLBACK TO own")
    return connection.in_transaction


def _run(batch: Sequence[_Statement], connection: sqlite3.Connection) -> list[Rows | Exception]:
    """A statement fails alone, unless it takes the transaction with it."""
    if not connection.in_transaction and any(_writes(one.sql) for one in batch):
        connection.execute(_SYNCHRONOUS[any(one.durable for one in batch)])
    outcomes: list[Rows | Exception] = []
    with connection:
        for statement in batch:
            had_begun = connection.in_transaction
            try:
                outcomes.append(connection.execute(statement.sql, statement.parameters).fetchall())
            except Exception as error:
                if had_begun and not connection.in_transaction:
                    raise
                outcomes.append(error)
    return outcomes


def _settle(batch: Sequence[_Statement], outcomes: Sequence[Rows | Exception]) -> None:
    for statement, outcome in zip(batch, outcomes, strict=True):
        if statement.done.cancelled():
            continue
        if isinstance(outcome, Exception):
            statement.done.set_exception(outcome)
        else:
            statement.done.set_result(outcome)
