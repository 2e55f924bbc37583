"""Updates are stored first, then handled: one person's in one chat in order, and all others at once.

One that takes long may `step_aside`.
"""

import asyncio
import logging
import time
from collections import Counter, deque
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from contextlib import AsyncExitStack, suppress
from contextvars import ContextVar
from dataclasses import replace
from typing import Any, TypeAlias

from bot.storage import inbox, seen
from bot.storage.database import Database
from bot.storage.inbox import RawUpdate, Stored
from bot.telegram import rich
from bot.telegram.limiter import Window
from bot.telegram.updates import dig, event_of, with_album, wording
from bot.workers import asker
from calc.model.text import Msg

log = logging.getLogger(__name__)

Lane: TypeAlias = deque[Stored | int]
"""An update that only waits its turn stays on the disk, and the lane has its id."""

# While this many people wait for answers, new updates wait at Telegram, not in the bot's memory.
MAX_PEOPLE = 1000
_SECONDS_TO_ACQUIT = 3
# An update that has been through this many sudden stops may be their cause, so it is handled alone.
_SUSPECT_AFTER = 2
_TRIALS = 2
_MINUTE = 60
_KEYS_A_REQUEST = 4
LARGEST_ALBUM, _SECONDS_BETWEEN_PHOTOS = 10, 0.8
APOLOGY = Msg("Sorry, I failed to handle this message. Please try again, or word it differently.")
_TOO_INTRICATE = Msg(
    "This message is too intricate: I read up to {depth} nested styles and blocks, {pieces} in all, "
    "and {characters} characters. Send it as plain text.",
    depth=rich.MAX_NESTING,
    pieces=rich.MAX_PIECES,
    characters=rich.MAX_CHARACTERS,
)
_passing_on: ContextVar[Callable[[], None]] = ContextVar("passing_on")


def step_aside() -> None:
    """Lets the sender's later updates go ahead. This one, with the rest of its album, stays stored until it is done."""
    _passing_on.get()()


class Intake:
    def __init__(
        self,
        db: Database,
        handle: Callable[[RawUpdate], Awaitable[object]],
        notify: Callable[[RawUpdate, Msg], Awaitable[object]],
        requests_per_minute: int,
    ) -> None:
        self._db, self._handle, self._notify, self._allowance = db, handle, notify, requests_per_minute
        self._lanes: dict[tuple[str, str], Lane] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._in_hand = Counter[str]()
        self._has_room = asyncio.Event()
        self._dock = asyncio.Lock()
        self._requests: dict[str, Window] = {}
        self._warned: set[str] = set()
        self._swept_at = time.monotonic()

    async def resume(self) -> None:
        for stored in await inbox.recover(self._db):
            self._enqueue(stored)

    async def accept(self, updates: Sequence[RawUpdate]) -> None:
        """For reduced updates. When this returns, they may be confirmed."""
        while len(self._in_hand) >= MAX_PEOPLE:
            self._has_room.clear()
            await self._has_room.wait()
        for stored in await inbox.store(self._db, updates):
            if self._admits(sender(stored.update)):
                self._enqueue(stored)
            else:
                self._start(self._turn_away(stored))

    async def close(self, grace: float) -> None:
        """Finishes the work in hand; what takes longer stays in the inbox for the next start."""
        with suppress(TimeoutError):
            async with asyncio.timeout(grace):
                while self._tasks:  # One that steps aside starts another.
                    await asyncio.wait(self._tasks)
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        with suppress(TimeoutError):  # The storage may be out.
            await asyncio.wait_for(inbox.acquit(self._db), _SECONDS_TO_ACQUIT)

    def _admits(self, who: str) -> bool:
        if time.monotonic() - self._swept_at > _MINUTE:
            self._swept_at = time.monotonic()
            self._requests = {key: window for key, window in self._requests.items() if not window.idle}
            self._warned.clear()
        allowance = self._allowance * (_KEYS_A_REQUEST if who.startswith("inline") else 1)
        window = self._requests.setdefault(who, Window(allowance, _MINUTE))
        if window.delay() or self._in_hand[who] >= 2 * allowance:
            return False
        window.add()
        return True

    def _enqueue(self, stored: Stored) -> None:
        _, event = event_of(stored.update)
        who, chat_id = sender(stored.update), dig(event, "chat", "id") or dig(event, "message", "chat", "id")
        self._in_hand[who] += 1
        if (key := (who, str(chat_id))) in self._lanes:
            self._lanes[key].append(stored if _album(stored) else stored.id)
        else:
            self._lanes[key] = deque([stored])
            self._start(self._drain(key))

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _drain(self, key: tuple[str, str]) -> None:
        who, lane = key[0], self._lanes[key]
        asker.set(who.removeprefix("inline "))
        has_lane = True

        def pass_on() -> None:
            nonlocal has_lane
            if has_lane:
                has_lane = False
                self._start(self._drain(key))

        _passing_on.set(pass_on)
        while has_lane and lane:
            for waiting in await _take(lane):
                try:
                    stored = await inbox.load(self._db, waiting) if isinstance(waiting, int) else waiting
                    await self._process(stored)
                    await self._finish(stored)
                except Exception:
                    log.exception("an update stays in the inbox")
                self._in_hand[who] -= 1
                if not self._in_hand[who]:
                    del self._in_hand[who]
                    self._has_room.set()
        if has_lane:
            del self._lanes[key]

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


def _album(waiting: Stored | int) -> object:
    return dig(waiting.update, "message", "media_group_id") if isinstance(waiting, Stored) else None


async def _take(lane: Lane) -> Sequence[Stored | int]:
    """The next update, or a whole album. Its captions go first, as any of its photos may carry the task."""
    album = _album(lane[0])
    if not album:
        return [lane.popleft()]
    parts: list[Stored] = []
    while parts != (parts := [one for one in lane if isinstance(one, Stored) and _album(one) == album]):
        if len(parts) < LARGEST_ALBUM:
            await asyncio.sleep(_SECONDS_BETWEEN_PHOTOS)
    for one in parts:
        lane.remove(one)
    told = [replace(one, update=with_album(one.update, [part.update for part in parts])) for one in parts]
    return sorted(told, key=lambda one: -len(dig(one.update, "message", "caption") or ""))


def sender(update: RawUpdate) -> str:
    """Inline queries come with every key pressed and live 30 s, so they have a lane of their own."""
    kind, event = event_of(update)
    who = dig(event, "sender_chat", "id") or dig(event, "from", "id") or dig(event, "chat", "id")
    return f"inline {who}" if kind == "inline_query" else str(who)
