"""The worker that reads pictures. It starts on demand and leaves when idle, as its libraries are large."""

import asyncio
import contextlib
import ctypes
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TypeVar

from bot.workers import Workers, asker
from bot.workers.process import Caps
from calc import Refusal
from calc.model.text import Msg

T = TypeVar("T")

# The memory includes the libraries and the models, which the first job loads. The time allows for a busy machine.
CAPS = Caps(short_seconds=120, long_seconds=120, job_mb=500, left_behind_mb=300)
IDLE_SECONDS = 120
MOST_JOBS, MOST_HELD_MB = 40, 60
_NICENESS = 10
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_BUSY = Msg("I have too many pictures to read just now. Send yours again in a minute, or type the task.")
_NO_MEMORY = re.compile(r"bad.alloc|Failed to allocate|Insufficient memory")


class Recogniser(Workers):
    """One job at a time; who has used it less goes first. It needs no `start`."""

    def __init__(self, caps: Caps = CAPS, idle_seconds: float = IDLE_SECONDS) -> None:
        super().__init__(1, _settle, caps)
        (self._worker,), self._idle_seconds = self._workers, idle_seconds
        self._turns.free(self._worker)
        self._jobs, self._held = 0, 0
        self._leaving: asyncio.Task[None] | None = None

    @contextlib.contextmanager
    def holding(self, size: int) -> Iterator[None]:
        """Bounds the bytes of the files that wait in the caller's memory. Enter it before they are fetched."""
        if self._held and self._held + size > MOST_HELD_MB << 20:
            raise Refusal(_BUSY)
        self._held += size
        try:
            yield
        finally:
            self._held -= size

    async def aclose(self) -> None:
        self._stay()
        await super().aclose()

    async def _try(self, seconds: float, job: Callable[[], T]) -> T:
        if self._jobs >= MOST_JOBS:
            raise Refusal(_BUSY)
        self._jobs += 1
        self._stay()
        try:
            return await self._in_turn(seconds, job)
        finally:
            self._jobs -= 1
            if not self._jobs and not self._is_closed:
                self._leaving = asyncio.create_task(self._leave())

    async def _in_turn(self, seconds: float, job: Callable[[], T]) -> T:
        await self._turns.take(asker.get(), seconds)
        started = time.monotonic()
        try:
            if self._worker.is_spent and not self._is_closed:
                await self._worker.start()
            return await self._worker.run(partial(_minding_memory, job), is_long=True)
        finally:
            self._turns.charge(asker.get(), time.monotonic() - started)
            self._turns.free(self._worker)

    async def _leave(self) -> None:
        await asyncio.sleep(0 if self._worker.is_spent else self._idle_seconds)
        await self._worker.stop()

    def _stay(self) -> None:
        if self._leaving:
            self._leaving.cancel()


def _settle() -> None:
    """One core at most, and that only if the other processes leave it; if memory runs out, it is killed first."""
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", OPENCV_FOR_THREADS_NUM="1")
    # The networks' large buffers would leave holes in glibc's heap: 100 MB of the peak, against a seventh of the time.
    with contextlib.suppress(AttributeError, OSError, TypeError):
        ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, 8 << 20)
        ctypes.CDLL(None).mallopt(_M_TRIM_THRESHOLD, 32 << 20)
    if sys.platform != "win32":
        with contextlib.suppress(OSError):
            os.nice(_NICENESS)
        with contextlib.suppress(OSError):
            Path("/proc/self/oom_score_adj").write_text("1000")


def _minding_memory(job: Callable[[], T]) -> T:
    try:
        return job()
    except Exception as error:
        # onnxruntime and OpenCV tell of it by errors of their own.
        if not isinstance(error, Refusal) and _NO_MEMORY.search(str(error)):
            raise MemoryError from None
        raise
