"""Opening the database's file: its lock and its migrations."""

import glob
import logging
import shutil
import sqlite3
import tempfile
from collections.abc import AsyncIterator, Callable, Iterator, Mapping
from contextlib import aclosing, asynccontextmanager, closing, contextmanager, suppress
from pathlib import Path

from bot.settings import StartupError
from bot.storage.database import Database

log = logging.getLogger(__name__)

OWNER_ONLY = 0o600
MIGRATIONS = sorted((Path(__file__).parent / "migrations").glob("*.sql"))


@asynccontextmanager
async def open_database(path: Path, functions: Mapping[str, Callable[..., str | None]]) -> AsyncIterator[Database]:
    """Creates the file, or upgrades it with these SQL functions. Raises `StartupError` if it cannot be used."""
    if sqlite3.sqlite_version_info < (3, 35):
        raise StartupError(f"SQLite 3.35 or later is needed, and this Python has {sqlite3.sqlite_version}")
    with _sole_user(path):
        try:
            _make_private(path)
            _migrate(path, functions)
        except (OSError, sqlite3.Error) as error:
            raise _unusable(path, error) from None
        for left in path.parent.glob(glob.escape(_scratch_name(path)) + "*"):
            shutil.rmtree(left, ignore_errors=True)
        async with aclosing(await Database.connect(path)) as db:
            yield db


def scratch(db: Database) -> tempfile.TemporaryDirectory[str]:
    """A folder beside the database, as a container's own temporary files take memory."""
    return tempfile.TemporaryDirectory(prefix=_scratch_name(db.path), dir=db.path.parent)


def _scratch_name(path: Path) -> str:
    return f".{path.name}.scratch-"


def _make_private(path: Path) -> None:
    """SQLite gives the files that it adds the mode of the database."""
    if not path.exists():
        path.touch(OWNER_ONLY)
    for ending in ("", "-wal", "-shm", ".lock"):
        file = Path(f"{path}{ending}")
        with suppress(FileNotFoundError, PermissionError):  # Some mounts keep no modes.
            file.chmod(file.stat().st_mode & OWNER_ONLY)


def _migrate(path: Path, functions: Mapping[str, Callable[..., str | None]]) -> None:
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        (version,) = connection.execute("PRAGMA user_version").fetchone()
        if version > len(MIGRATIONS):
            raise StartupError(
                f"the database {path} has format {version}, newer than this release's {len(MIGRATIONS)}: "
                "upgrade posadka or restore a backup"
            )
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("PRAGMA secure_delete = ON")
        for name, function in functions.items():
            connection.create_function(name, -1, function)
        if 0 < version < len(MIGRATIONS):
            log.info("upgrading the database from format %s to %s", version, len(MIGRATIONS))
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
