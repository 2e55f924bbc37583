"""Processes for slow work (pictures, reports, spreadsheets), so that the event loop never waits for it."""

import asyncio
import contextlib
import ctypes
import faulthandler
import itertools
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

JOB_SECONDS = 120
_JOBS_A_TRIM = 50
_jobs_done = itertools.count(1)


class Workers:
    def __init__(self, count: int, trial: Callable[[], object] = int) -> None:
        """Each worker begins with `trial`, which loads what the first question would otherwise wait for."""
        self._count, self._trial = count, trial
        self._pool = self._new_pool()
        self._second_try = asyncio.Lock()
        self._long_jobs = asyncio.Semaphore(max(count - 1, 1))

    async def check(self) -> None:
        """Raises what the trial raised, or `BrokenProcessPool` if it killed its worker."""
        for outcome in await asyncio.gather(*map(asyncio.wrap_future, self._trials), return_exceptions=True):
            if isinstance(outcome, BaseException):
                raise outcome

    async def run(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Raises `BrokenProcessPool` only for a job that kills its worker twice."""
        try:
            return await self._submit(job, *args, **kwargs)
        except BrokenProcessPool:
            # A dead worker fails every job in the pool. Tried again one by one, only its cause fails again.
            async with self._second_try:
                return await self._submit(job, *args, **kwargs)

    async def run_long(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Like `run`, but leaves a worker free for pictures."""
        async with self._long_jobs:
            return await self.run(job, *args, **kwargs)

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    async def _submit(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        pool = self._pool
        try:
            return await asyncio.wrap_future(pool.submit(_within_time, job, *args, **kwargs))
        except BrokenProcessPool:
            if self._pool is pool:
                self._pool = self._new_pool()
            raise

    def _new_pool(self) -> ProcessPoolExecutor:
        # Spawned, not forked: a fork would copy aiogram's memory and the database thread's locks.
        pool = ProcessPoolExecutor(self._count, multiprocessing.get_context("spawn"), _prepare)
        self._trials = [pool.submit(_within_time, self._trial) for _ in range(self._count)]
        return pool


def _prepare() -> None:
    # Ctrl+C reaches the whole group, and the parent still needs its workers to finish what is in hand.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _within_time(job: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
    faulthandler.dump_traceback_later(JOB_SECONDS, exit=True)
    try:
        return job(*args, **kwargs)
    finally:
        faulthandler.cancel_dump_traceback_later()
        if next(_jobs_done) % _JOBS_A_TRIM == 0:
            _return_freed_memory()


def _return_freed_memory() -> None:
    """Canvases of many sizes leave holes in glibc's heap, which it keeps until asked."""
    with contextlib.suppress(AttributeError, OSError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)
