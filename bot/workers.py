"""Processes for slow work (pictures, reports, spreadsheets), so that the event loop never waits for it."""

import asyncio
import contextlib
import ctypes
import faulthandler
import gc
import itertools
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

JOB_SECONDS = 120
_JOBS_A_TRIM = 50
_jobs_done = itertools.count(1)


class Workers:
    """Of several, one takes only short jobs: pictures never wait for a report, and that worker stays small."""

    def __init__(self, count: int, trial: Callable[[], object] = int) -> None:
        """Each worker begins with `trial`, which loads what the first question would otherwise wait for."""
        self._pools = [_Pool(size, trial) for size in (1, count - 1) if size]
        self._long_jobs = asyncio.Semaphore(self._pools[-1].size)

    async def check(self) -> None:
        """Raises what the trial raised, or `BrokenProcessPool` if it killed its worker."""
        trials = (asyncio.wrap_future(one) for pool in self._pools for one in pool.trials)
        for outcome in await asyncio.gather(*trials, return_exceptions=True):
            if isinstance(outcome, BaseException):
                raise outcome

    async def run(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Raises `BrokenProcessPool` only for a job that kills its worker twice."""
        pool = self._pools[0] if self._long_jobs.locked() else min(self._pools, key=lambda one: one.load)
        return await pool.run(partial(job, *args, **kwargs))

    async def run_long(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Long jobs wait outside the pool, so that a lone worker draws pictures between them."""
        async with self._long_jobs:
            return await self._pools[-1].run(partial(_and_tidy_up, partial(job, *args, **kwargs)))

    def close(self) -> None:
        for pool in self._pools:
            pool.close()


class _Pool:
    def __init__(self, size: int, trial: Callable[[], object]) -> None:
        self.size, self._trial = size, trial
        self._in_hand = 0
        self._second_try = asyncio.Lock()
        self._open()

    @property
    def load(self) -> float:
        return self._in_hand / self.size

    async def run(self, job: Callable[[], T]) -> T:
        self._in_hand += 1
        try:
            return await self._submit(job)
        except BrokenProcessPool:
            # A dead worker fails every job in the pool. Tried again one by one, only its cause fails again.
            async with self._second_try:
                return await self._submit(job)
        finally:
            self._in_hand -= 1

    def close(self) -> None:
        self._executor.shutdown(cancel_futures=True)

    async def _submit(self, job: Callable[[], T]) -> T:
        executor = self._executor
        try:
            return await asyncio.wrap_future(executor.submit(_within_time, job))
        except BrokenProcessPool:
            if self._executor is executor:
                self._open()
            raise

    def _open(self) -> None:
        # Spawned, not forked: a fork would copy aiogram's memory and the database thread's locks.
        self._executor = ProcessPoolExecutor(self.size, multiprocessing.get_context("spawn"), _prepare)
        self.trials = [self._executor.submit(_within_time, self._trial) for _ in range(self.size)]


def _prepare() -> None:
    # Ctrl+C reaches the whole group, and the parent still needs its workers to finish what is in hand.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _within_time(job: Callable[[], T]) -> T:
    faulthandler.dump_traceback_later(JOB_SECONDS, exit=True)
    try:
        return job()
    finally:
        faulthandler.cancel_dump_traceback_later()
        if next(_jobs_done) % _JOBS_A_TRIM == 0:
            _return_freed_memory()


def _and_tidy_up(job: Callable[[], T]) -> T:
    """A document leaves tens of megabytes behind a few cyclic objects, too few to set a collection off."""
    try:
        return job()
    finally:
        gc.collect()
        _return_freed_memory()


def _return_freed_memory() -> None:
    """Canvases of many sizes leave holes in glibc's heap, which it keeps until asked."""
    with contextlib.suppress(AttributeError, OSError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)
