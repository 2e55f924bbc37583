"""Processes for all work whose size a user decides, so that the event loop never waits for it."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextvars import ContextVar
from functools import partial
from typing import ParamSpec, TypeVar

from bot.workers.process import DEATHS, ORDINARY, Caps, Overrun, Worker
from bot.workers.turns import SMALL, Turns

__all__ = ["DEATHS", "SMALL", "Overrun", "Workers", "asker"]

log = logging.getLogger(__name__)

P = ParamSpec("P")
T = TypeVar("T")

asker = ContextVar("asker", default="")
"""The person whom a task works for; empty for the bot's own chores."""


class Workers:
    """A job is a module's function, and what it takes and gives must pickle. One past its cap raises `Overrun`."""

    def __init__(self, count: int, trial: Callable[[], object] = int, caps: Caps = ORDINARY) -> None:
        """Each worker begins with `trial`, which loads what the first question would otherwise wait for."""
        self._workers = [Worker(trial, caps) for _ in range(count)]
        self._turns = Turns(self._workers)
        self._starting: set[asyncio.Task[None]] = set()
        self._is_closed = False

    async def start(self) -> None:
        """Raises what the trial raised, or one of `DEATHS` if it killed its worker."""
        for outcome in await asyncio.gather(*(one.start() for one in self._workers), return_exceptions=True):
            if isinstance(outcome, BaseException):
                raise outcome
        for worker in self._workers:
            self._turns.free(worker)

    async def aclose(self) -> None:
        self._is_closed = True
        for task in self._starting:
            task.cancel()
        await asyncio.gather(*(one.stop() for one in self._workers))

    async def run(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """For a job that mostly takes milliseconds, and never more than a second or so."""
        return await self.run_long(0, job, *args, **kwargs)

    async def run_long(self, seconds: float, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """`seconds` is a rough guess, by which shorter jobs go first."""
        try:
            return await self._try(seconds, partial(job, *args, **kwargs))
        except DEATHS:
            log.warning("a worker has died; its job is tried once more")
            return await self._try(seconds, partial(job, *args, **kwargs))

    async def _try(self, seconds: float, job: Callable[[], T]) -> T:
        worker = await self._turns.take(asker.get(), seconds)
        started = time.monotonic()
        try:
            return await worker.run(job, is_long=seconds > 0)
        finally:
            if seconds <= SMALL:
                self._turns.charge(asker.get(), time.monotonic() - started)
            if worker.is_spent and not self._is_closed:
                self._starting.add(task := asyncio.create_task(self._replace(worker)))
                task.add_done_callback(self._starting.discard)
            else:
                self._turns.free(worker)

    async def _replace(self, worker: Worker) -> None:
        try:
            await worker.start()
        except Exception:
            log.exception("a worker did not start")  # It stays spent, so it is started again after its next job.
        self._turns.free(worker)
