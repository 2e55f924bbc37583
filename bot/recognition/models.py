"""Whether a folder holds the stock models."""

import hashlib
from functools import lru_cache
from pathlib import Path

from bot.recognition.stock import DETECTOR, RECOGNISER, Model


def lacking(folder: Path) -> list[Model]:
    """Those that are missing, unreadable or have another hash. A file is read again only once it has changed."""
    return [one for one in (DETECTOR, RECOGNISER) if _sha256(folder / one.name) != one.sha256]


def _sha256(path: Path) -> str | None:
    try:
        found = path.stat()
        return _hashed(path, (found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns))
    except OSError:
        return None


@lru_cache(8)
def _hashed(path: Path, version: object) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
