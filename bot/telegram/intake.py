"""Updates are stored first, then handled: each person's in order, different people's at once."""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from contextlib import AsyncExitStack
from dataclasses import replace
from typing import Any

from bot.storage import inbox, seen
from bot.storage.database import Database
from bot.storage.inbox import RawUpdate, Stored
from bot.telegram import rich
from bot.telegram.limiter import Window
from bot.telegram.updates import dig, event_of, reduced, wording
from calc.model.text import Msg

log = logging.getLogger(__name__)

# Past this, new updates wait at Telegram, not in the bot's memory.
MAX_IN_HAND = 1000
# An update that has been through this many sudden stops may be their cause, so it is handled alone.
_SUSPECT_AFTER = 2
_TRIALS = 2
_MINUTE = 60
_KEYS_A_REQUEST = 4
_LARGEST_ALBUM, _SECONDS_BETWEEN_PHOTOS = 10, 0.8
APOLOGY = Msg("Sorry, I failed to handle this message. Please try again, or word it differently.")
_TOO_INTRICATE = Msg(
    "This message is too intricate: I read up to {depth} nested styles and blocks, {pieces} in all, "
    "and {characters} characters. Send it as plain text.",
    depth=rich.MAX_NESTING,
    pieces=rich.MAX_PIECES,
    characters=rich.MAX_CHARACTERS,
)


class Intake:
    def __init__(
        self,
        db: Database,
        handle: Callable[[RawUpdate], Awaitable[object]],
        notify: Callable[[RawUpdate, Msg], Awaitable[object]],
        requests_per_minute: int,
    ) -> None:
        self._db, self._handle, self._notify, self._allowance = db, handle, notify, requests_per_minute
        self._lanes: dict[str, deque[Stored]] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._in_hand = 0
        self._has_room = asyncio.Event()
        self._dock = asyncio.Lock()
        self._requests: dict[str, Window] = {}
        self._warned: set[str] = set()
        self._swept_at = time.monotonic()

    async def resume(self) -> None:
        for stored in await inbox.recover(self._db):
            self._enqueue(replace(stored, update=reduced(stored.update)))  # An earlier release stored it whole.

    async def accept(self, updates: Sequence[RawUpdate]) -> None:
        """When this returns, the updates may be confirmed."""
        while self._in_hand >= MAX_IN_HAND:
            self._has_room.clear()
            await self._has_room.wait()
        own = []
        for update in updates:
            own.append(reduced(update))
            if "rich_message" in event_of(update)[1]:
                await asyncio.sleep(0)  # A batch of large ones must not hold the loop.
        for stored in await inbox.store(self._db, own):
            if self._admits(sender(stored.update)):
                self._enqueue(stored)
            else:
                self._start(self._turn_away(stored))

    async def close(self, grace: float) -> None:
        """Finishes the work in hand; what takes longer stays in the inbox for the next start."""
        if self._tasks:
            _, late = await asyncio.wait(self._tasks, timeout=grace)
            for task in late:
                task.cancel()
            await asyncio.gather(*late, return_exceptions=True)
        await inbox.acquit(self._db)

    def _admits(self, who: str) -> bool:
        if time.monotonic() - self._swept_at > _MINUTE:
            self._swept_at = time.monotonic()
            self._requests = {key: window for key, window in self._requests.items() if not window.idle}
            self._warned.clear()
        allowance = self._allowance * (_KEYS_A_REQUEST if who.startswith("inline") else 1)
        window = self._requests.setdefault(who, Window(allowance, _MINUTE))
        if window.delay() or len(self._lanes.get(who, ())) >= 2 * allowance:
            return False
        window.add()
        return True

    def _enqueue(self, stored: Stored) -> None:
        who = sender(stored.update)
        self._in_hand += 1
        if who not in self._lanes:
            self._lanes[who] = deque()
            self._start(self._drain(who))
        self._lanes[who].append(stored)

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _drain(self, who: str) -> None:
        lane = self._lanes[who]
        while lane:
            for stored in await _take(lane):
                try:
                    await self._process(stored)
                    await self._finish(stored)
                except Exception:
                    log.exception("update %s stays in the inbox", stored.id)
                self._in_hand -= 1
                self._has_room.set()
        del self._lanes[who]

    async def _process(self, stored: Stored) -> None:
        kind, event = event_of(stored.update)
        if not kind or await self._is_reaction(stored):
            return
        if event.get("too_intricate"):
            await self._notify(stored.update, _TOO_INTRICATE)
            return
        async with AsyncExitStack() as stack:
            if stored.restarts >= _SUSPECT_AFTER:
                await stack.enter_async_context(self._dock)
                if await inbox.count_trial(self._db, stored) > _TRIALS:
                    log.error("update %s is dropped: the bot stopped each time that it was handled", stored.id)
                    await inbox.finish(self._db, stored)
                    await self._notify(stored.update, APOLOGY)
                    return
            try:
                await self._handle(stored.update)
            except Exception:
                log.exception("update %s failed", stored.id)
                await self._notify(stored.update, APOLOGY)

    async def _is_reaction(self, stored: Stored) -> bool:
        """One can come as an edit that changes nothing."""
        said = wording(stored.update) if "edited_message" in stored.update else None
        return said is not None and await seen.has(self._db, said)

    async def _finish(self, stored: Stored) -> None:
        if said := wording(stored.update):
            seen.note(self._db, said)
        await inbox.finish(self._db, stored)

    async def _turn_away(self, stored: Stored) -> None:
        who, is_news = sender(stored.update), not await self._is_reaction(stored)
        first = is_news and who not in self._warned
        if first:
            self._warned.add(who)
        await self._finish(stored)
        if first or "callback_query" in stored.update:
            reason = Msg(
                "I take up to {limit} requests a minute from one person, and skip the rest. Please wait a minute.",
                limit=self._allowance,
            )
            await self._notify(stored.update, reason)


async def _take(lane: deque[Stored]) -> list[Stored]:
    """The next update, or a whole album. Its captions go first, as any of its photos may carry the task."""
    album = dig(lane[0].update, "message", "media_group_id")
    if not album:
        return [lane.popleft()]
    parts: list[Stored] = []
    while parts != (parts := [one for one in lane if dig(one.update, "message", "media_group_id") == album]):
        if len(parts) < _LARGEST_ALBUM:
            await asyncio.sleep(_SECONDS_BETWEEN_PHOTOS)
    for one in parts:
        lane.remove(one)
    return sorted(parts, key=lambda one: -len(dig(one.update, "message", "caption") or ""))


def sender(update: RawUpdate) -> str:
    """Inline queries come with every key pressed and live 30 s, so they have a lane of their own."""
    kind, event = event_of(update)
    who = dig(event, "sender_chat", "id") or dig(event, "from", "id") or dig(event, "chat", "id")
    return f"inline {who}" if kind == "inline_query" else str(who)
