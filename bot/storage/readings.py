"""What was read from photos and documents, so that it can be chosen from, corrected and solved after a restart."""

import json
from dataclasses import dataclass, replace
from typing import NamedTuple

from bot.clock import now
from bot.storage.database import Database
from bot.storage.digests import digest


class Entry(NamedTuple):
    """A task or a variant, with the fields of `documents.Item`."""

    label: str
    text: str
    tasks: tuple[str, ...]
    doubts: tuple[str, ...]
    waiting: tuple[str, ...] = ()


@dataclass(frozen=True)
class Reading:
    """A whole file's entries, or the one of them that is shown: its `tasks` are then what the tap solves."""

    entries: tuple[Entry, ...]
    language: str
    is_table: bool
    notes: tuple[str, ...]
    """In HTML: what was left out or assumed."""
    file: str
    """A digest that tells whether an edited message still has the same one."""
    whole: str = ""
    """For one that is shown, the token of the whole file's."""
    is_one_of_many: bool = False


async def save(db: Database, reading: Reading, person: int | None) -> str:
    """Returns its token, which only somebody who knows the whole text can make."""
    body = json.dumps(vars(reading), ensure_ascii=False).encode(errors="replace").decode()
    token = digest(f"{person} {body}")
    await db.jot("INSERT OR REPLACE INTO readings VALUES (?, ?, ?, ?)", token, person, body, now())
    return token


async def find(db: Database, token: str | None) -> Reading | None:
    for (body,) in await db.execute("SELECT body FROM readings WHERE token = ?", token):
        kept = Reading(**json.loads(body))
        return replace(kept, entries=tuple(Entry(*one) for one in kept.entries))
    return None
