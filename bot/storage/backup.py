"""`posadka backup`."""

import sqlite3
from contextlib import closing
from datetime import datetime
from pathlib import Path

from bot.settings import StartupError
from bot.storage.opening import OWNER_ONLY


def back_up(database: Path, target: Path | None) -> Path:
    """A consistent copy in one file, even while the bot writes. An existing file is never replaced."""
    if not database.is_file():
        raise StartupError(f"there is no database at {database} (POSADKA_DB)")
    if target is None or target.is_dir():
        target = (target or database.parent) / f"{database.stem}-{datetime.now():%Y%m%d-%H%M%S}.db"
    if target.exists():
        raise StartupError(f"{target} exists already; name another file")
    target.parent.mkdir(parents=True, exist_ok=True)
    target.touch(OWNER_ONLY, exist_ok=False)
    try:
        with closing(sqlite3.connect(database, timeout=30)) as connection:
            connection.execute("VACUUM INTO ?", (str(target),))
    except sqlite3.Error as error:
        target.unlink(missing_ok=True)
        raise StartupError(f"cannot copy {database} to {target}: {error}") from None
    return target
