"""The connection and its transactions. Whatever waits at one moment is run and committed together."""

import asyncio
import itertools
import logging
import re
import sqlite3
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Sequence
from contextlib import aclosing, asynccontextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import Concatenate, NamedTuple, ParamSpec, Self, TypeAlias, TypeVar

import aiosqlite

from bot.storage.journal import Journal, is_storage_error

log = logging.getLogger(__name__)

P = ParamSpec("P")
T = TypeVar("T")
Rows: TypeAlias = list[sqlite3.Row]

# With NORMAL a commit survives any crash of the process, and with FULL a power cut too.
_SYNCHRONOUS = {True: "PRAGMA synchronous = FULL", False: "PRAGMA synchronous = NORMAL"}
_COMMIT_ONLY = "SELECT 1"
_SECONDS_BETWEEN_TRIES, _TRIES_A_LOG_LINE, _SECONDS_TO_CLOSE = 0.5, 60, 3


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
    """One connection for the whole bot. When a call returns, what it wrote is on the disk, but for `jot`.

    No call fails for a lock, a full disk or any other fault of the storage: it waits until it is done.
    """

    def __init__(self, path: Path, connection: _Connection) -> None:
        self.path, self._connection = path, connection
        self._journal = Journal()
        self._lock = asyncio.Lock()
        self._holder: asyncio.Task[object] | None = None
        self._waiting: list[_Statement] = []
        self._committers: set[asyncio.Task[None]] = set()

    @classmethod
    async def connect(cls, path: Path, *, read_only: bool = False) -> Self:
        connection = _Connection(partial(_connect, path, read_only), iter_chunk_size=64)
        await connection
        return cls(path, connection)

    async def aclose(self) -> None:
        try:
            if self._committers:
                await asyncio.wait(self._committers, timeout=_SECONDS_TO_CLOSE)
        finally:
            for committer in self._committers:
                committer.cancel()
            await self._connection.close()

    def reading(self, job: "Callable[Concatenate[Database, P], Awaitable[T]]") -> Callable[P, T]:
        """The job for a worker, which reads the file by a connection of its own."""
        return partial(_read, self.path, job)

    async def execute(self, sql: str, *parameters: object) -> Rows:
        if self._holder is asyncio.current_task():
            return await self._persist(lambda connection: connection.execute(sql, parameters).fetchall())
        return await self._queue(sql, parameters, durable=_writes(sql))

    def jot(self, sql: str, *parameters: object) -> asyncio.Future[Rows]:
        """A write that a power cut may lose, as its update is then handled again. It is part of no `transaction`.

        It is queued at once, so of several only the last need be awaited.
        """
        assert self._holder is not asyncio.current_task()
        return self._queue(sql, parameters, durable=False)

    async def execute_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        listed = list(rows)
        async with self.transaction():
            await self._persist(lambda connection: connection.executemany(sql, listed).close())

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
            await self._persist(lambda connection: connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall())

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[None]:
        """Everybody else waits meanwhile, so never wait for Telegram or a worker inside.

        A nested one joins the outer. Each is a savepoint, so that those in the queue share one commit.
        """
        if self._holder is asyncio.current_task():
            yield
            return
        async with self._lock:
            self._holder, begun_at = asyncio.current_task(), len(self._journal)
            try:
                await self._persist(_begin)
                yield
            except BaseException as error:
                is_alone = await self._connection.run(partial(self._journal.undo, begun_at))
                if not is_alone and isinstance(error, Exception):
                    lost, self._waiting = self._waiting, []
                    _settle(lost, [error] * len(lost))
                raise
            finally:
                self._holder = None
                committed = self._queue(_COMMIT_ONLY, (), durable=False)
        await committed

    async def _persist(self, step: Callable[[sqlite3.Connection], T]) -> T:
        tries = itertools.count()
        while True:
            try:
                result = await self._connection.run(partial(self._journal.advance, step))
            except sqlite3.Error as error:
                if not is_storage_error(error):
                    raise
                if next(tries) % _TRIES_A_LOG_LINE == 0:
                    log.error("the database fails (%s); all work waits for it, and none is lost", error)
                await asyncio.sleep(_SECONDS_BETWEEN_TRIES)
            else:
                if next(tries):
                    log.warning("the database works again")
                return result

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
            _settle(batch, await self._persist(partial(_run, batch)))
        except Exception as error:
            _settle(batch, [error] * len(batch))


def _read(path: Path, job: Callable[..., Awaitable[T]], *args: object, **kwargs: object) -> T:
    async def connected() -> T:
        async with aclosing(await Database.connect(path, read_only=True)) as db:
            return await job(db, *args, **kwargs)

    return asyncio.run(connected())


def _connect(path: Path, read_only: bool) -> sqlite3.Connection:
    address = path.absolute().as_uri() + "?mode=ro" * read_only
    # With this level the first write of a batch begins its transaction, and a batch of reads needs none.
    connection = sqlite3.connect(address, timeout=1, isolation_level="IMMEDIATE", uri=True)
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
                if is_storage_error(error) or (had_begun and not connection.in_transaction):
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
