"""Updates, kept from before they are confirmed until they have been handled."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from bot.clock import now
from bot.storage.database import Database

RawUpdate: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Stored:
    id: int
    update: RawUpdate
    restarts: int = 0
    """How many sudden stops of the bot it has been through."""


async def store(db: Database, updates: Sequence[RawUpdate]) -> list[Stored]:
    """Returns those that were not seen before."""
    by_fingerprint, values = {}, list[object]()
    for update in updates:
        payload = json.dumps(update, sort_keys=True)
        # Ids start again at random after an idle week, so an id alone does not name an update.
        fingerprint = f"{update.get('update_id')}:{zlib.crc32(payload.encode()):x}"
        by_fingerprint[fingerprint] = update
        values += (fingerprint, payload, now())
    rows = await db.execute(
        f"INSERT INTO inbox (fingerprint, payload, received_at) VALUES {', '.join(['(?, ?, ?)'] * len(updates))} "
        "ON CONFLICT DO NOTHING RETURNING id, fingerprint",
        *values,
    )
    return [Stored(number, by_fingerprint[fingerprint]) for number, fingerprint in sorted(map(tuple, rows))]


async def recover(db: Database) -> list[Stored]:
    """What the last run left unhandled."""
    await db.execute("UPDATE inbox SET restarts = restarts + 1 WHERE payload IS NOT NULL")
    rows = await db.execute("SELECT id, payload, restarts FROM inbox WHERE payload IS NOT NULL ORDER BY id")
    return [Stored(number, json.loads(payload), restarts) for number, payload, restarts in rows]


async def load(db: Database, stored_id: int) -> Stored:
    ((payload, restarts),) = await db.execute("SELECT payload, restarts FROM inbox WHERE id = ?", stored_id)
    return Stored(stored_id, json.loads(payload), restarts)


async def count_trial(db: Database, stored: Stored) -> int:
    return await db.number("UPDATE inbox SET trials = trials + 1 WHERE id = ? RETURNING trials", stored.id)


async def acquit(db: Database) -> None:
    """An orderly stop casts no suspicion on what is still waiting."""
    await db.execute("UPDATE inbox SET restarts = -1, trials = 0 WHERE payload IS NOT NULL")


async def finish(db: Database, stored: Stored) -> None:
    await db.jot("UPDATE inbox SET payload = NULL WHERE id = ?", stored.id)
