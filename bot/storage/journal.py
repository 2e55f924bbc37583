"""What has been done since the last commit, kept so that it can be done again when the storage fails meanwhile."""

import contextlib
import sqlite3
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_OF_THE_STORAGE = {
    *(sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL, sqlite3.SQLITE_NOMEM),
    *(sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN),
    *(sqlite3.SQLITE_PERM, sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB),
}


def is_storage_error(error: Exception) -> bool:
    """Rather than the statement's own fault."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF in _OF_THE_STORAGE


class Journal:
    """The bot is the only writer, so the same steps give the same rows and ids. Used on the connection's thread."""

    def __init__(self) -> None:
        self._steps: list[Callable[[sqlite3.Connection], object]] = []
        self._is_lost = False

    def __len__(self) -> int:
        return len(self._steps)

    def advance(self, step: Callable[[sqlite3.Connection], T], connection: sqlite3.Connection) -> T:
        """After a storage error nothing is done, and the same call may be made again."""
        try:
            for earlier in self._steps if self._is_lost else ():
                earlier(connection)
            self._is_lost = False
            result = step(connection)
            self._steps.append(step)
            return result
        except sqlite3.Error as error:
            if is_storage_error(error):
                self._lose(connection)
            raise
        finally:
            if not (self._is_lost or connection.in_transaction):
                self._steps.clear()

    def undo(self, length: int, connection: sqlite3.Connection) -> bool:
        """Back to the savepoint set at this length. False where a statement has undone the earlier ones too."""
        if len(self._steps) > length and not self._is_lost:
            try:
                connection.execute("ROLLBACK TO own")
            except sqlite3.Error:
                self._lose(connection)
        del self._steps[length:]
        return len(self._steps) == length

    def _lose(self, connection: sqlite3.Connection) -> None:
        self._is_lost = True
        with contextlib.suppress(sqlite3.Error):
            connection.rollback()
