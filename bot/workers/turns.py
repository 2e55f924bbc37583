"""Whose job a free worker takes next."""

import asyncio
import time
from dataclasses import dataclass, field
from typing import Generic, TypeVar

W = TypeVar("W")

SMALL = 0.5
"""The expected seconds of a long job that may be done beside a longer one, on the kept worker."""
# Each second of short jobs puts its asker this many seconds in debt. One who owes more than the credit must rest.
_DEBT_A_SECOND, _CREDIT = 4, 2
# A job lets shorter ones pass for this many times its own expected seconds.
_YIELDING = 10


@dataclass(eq=False)
class Turn(Generic[W]):
    asker: str
    seconds: float
    """Expected; 0 for a short job."""
    granted: asyncio.Future[W]
    since: float = field(default_factory=time.monotonic)


class Turns(Generic[W]):
    """Of several workers, one is kept for the short jobs of people who have asked for little."""

    def __init__(self, workers: list[W]) -> None:
        self._kept = workers[-1] if workers[1:] else None
        self._idle: list[W] = []
        self._waiting: list[Turn[W]] = []
        self._running: dict[W, Turn[W]] = {}
        self._paid_up_at: dict[str, float] = {}
        self._timer: asyncio.TimerHandle | None = None

    async def take(self, asker: str, seconds: float) -> W:
        turn = Turn[W](asker, seconds, asyncio.get_running_loop().create_future())
        self._waiting.append(turn)
        self._grant()
        try:
            return await turn.granted
        except asyncio.CancelledError:
            if not turn.granted.cancelled():
                self.free(turn.granted.result())
            raise

    def charge(self, asker: str, seconds: float) -> None:
        now = time.monotonic()
        self._paid_up_at = {one: moment for one, moment in self._paid_up_at.items() if moment > now}
        self._paid_up_at[asker] = self._paid_up_at.get(asker, now) + seconds * _DEBT_A_SECOND

    def free(self, worker: W) -> None:
        self._running.pop(worker, None)
        self._idle.append(worker)
        self._grant()

    def _grant(self) -> None:
        if not self._idle:
            return
        now = time.monotonic()
        self._waiting = [one for one in self._waiting if not one.granted.done()]
        for worker in sorted(self._idle, key=lambda one: one is self._kept):
            suitable = (one for one in self._waiting if worker is not self._kept or self._suits_kept(one, now))
            if turn := min(suitable, key=lambda one: self._rank(one, now), default=None):
                self._waiting.remove(turn)
                self._idle.remove(worker)
                self._running[worker] = turn
                turn.granted.set_result(worker)
        if self._timer:
            self._timer.cancel()
        if self._idle and self._waiting:  # Somebody's rest may end before any job does.
            self._timer = asyncio.get_running_loop().call_later(0.1, self._grant)

    def _is_rested(self, turn: Turn[W], now: float) -> bool:
        return self._paid_up_at.get(turn.asker, 0) <= now + _CREDIT

    def _suits_kept(self, turn: Turn[W], now: float) -> bool:
        is_behind_longer = turn.seconds <= SMALL and all(one.seconds > SMALL for one in self._running.values())
        return self._is_rested(turn, now) and (not turn.seconds or is_behind_longer)

    def _rank(self, turn: Turn[W], now: float) -> tuple[bool, float]:
        is_urgent = not turn.seconds and self._is_rested(turn, now)
        return not is_urgent, max(turn.since, self._paid_up_at.get(turn.asker, 0)) + turn.seconds * _YIELDING
