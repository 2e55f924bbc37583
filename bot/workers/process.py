"""One worker process, and the caps on its jobs."""

import asyncio
import contextlib
import ctypes
import gc
import itertools
import logging
import multiprocessing
import os
import sys
import threading
from collections.abc import Callable
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import NamedTuple, TypeVar

from pebble import ProcessExpired, ProcessPool

from calc import Refusal
from calc.model.text import Msg

log = logging.getLogger(__name__)

T = TypeVar("T")

DEATHS = (ProcessExpired, BrokenProcessPool)
_STARTING_SECONDS = 600
_JOBS_A_TRIM = 50
_RESIDENT, _DATA = 1, 5
_jobs_done = itertools.count(1)


class Overrun(Refusal):
    """A job has passed its cap on time or memory."""


class Caps(NamedTuple):
    """The megabytes are above what a worker takes once it is ready."""

    short_seconds: int
    long_seconds: int
    job_mb: int
    left_behind_mb: int


# The gradebook of the largest class takes over two minutes, and must also be made on a slow machine.
ORDINARY = Caps(short_seconds=20, long_seconds=600, job_mb=200, left_behind_mb=30)


class Worker:
    def __init__(self, trial: Callable[[], object], caps: Caps) -> None:
        self._trial, self._caps = trial, caps
        self._pool: ProcessPool | None = None
        self._pid, self._ready_size = 0, 0
        self.is_spent = True
        """Its process is not running, has passed a cap or has grown, so it must `start` anew."""

    async def start(self) -> None:
        """Raises what the trial raised, or one of `DEATHS` if that killed the process."""
        await self.stop()
        # Spawned, not forked: a fork would copy aiogram's memory and the database thread's locks.
        self._pool = ProcessPool(1, context=multiprocessing.get_context("spawn"))
        ready = self._pool.schedule(_prepare, [self._trial, self._caps.job_mb], timeout=_STARTING_SECONDS)
        self._pid = await asyncio.wrap_future(ready)
        self._ready_size, self.is_spent = _size(self._pid, _RESIDENT), False

    async def stop(self) -> None:
        # Taken at once: two threads that joined one pool would close its pipes twice.
        pool, self._pool, self.is_spent = self._pool, None, True
        if pool:
            pool.stop()  # type: ignore[no-untyped-call]
            await asyncio.to_thread(pool.join)

    async def run(self, job: Callable[[], T], *, is_long: bool) -> T:
        """Raises `Overrun`, one of `DEATHS`, or what the job raised."""
        seconds = self._caps.long_seconds if is_long else self._caps.short_seconds
        try:
            if not (self._pool and self._pool.active):
                raise BrokenProcessPool
            return await asyncio.wrap_future(self._pool.schedule(_tidily, [job, is_long], timeout=seconds))
        except (*DEATHS, asyncio.CancelledError):
            self.is_spent = True
            raise
        except (TimeoutError, MemoryError) as error:
            self.is_spent = True
            log.warning("a job was stopped at its cap: %s", type(error).__name__)
            reason = Msg(
                "This is more than I can do at once: a job may take up to {seconds} s and {memory} MB of memory. "
                "Make it smaller, or send it in parts.",
                seconds=seconds,
                memory=self._caps.job_mb,
            )
            raise Overrun(reason) from None
        finally:
            self.is_spent |= _size(self._pid, _RESIDENT) > self._ready_size + (self._caps.left_behind_mb << 20)


def _size(pid: int, column: int) -> int:
    """In bytes. Only Linux tells it; 0 elsewhere, and for a process that has ended."""
    try:
        return int(Path(f"/proc/{pid}/statm").read_bytes().split()[column]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0


def _prepare(trial: Callable[[], object], job_mb: int) -> int:
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    trial()
    gc.freeze()
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        with contextlib.suppress(ValueError):  # The operator's own limit is lower.
            resource.setrlimit(resource.RLIMIT_DATA, (_size(os.getpid(), _DATA) + (job_mb << 20), hard))
    return os.getpid()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _tidily(job: Callable[[], T], is_long: bool) -> T:
    try:
        with contextlib.suppress(MemoryError):
            return job()
        raise MemoryError  # Anew, as the first one's traceback holds all that the job took.
    finally:
        if is_long:
            gc.collect()  # A document leaves tens of megabytes behind too few cyclic objects to set a collection off.
        if is_long or next(_jobs_done) % _JOBS_A_TRIM == 0:
            # Canvases of many sizes leave holes in glibc's heap, which it keeps until asked.
            with contextlib.suppress(AttributeError, OSError, TypeError):
                ctypes.CDLL(None).malloc_trim(0)
