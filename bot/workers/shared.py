"""Jobs that many ask for at once: a whole class sends the same task within minutes."""

import asyncio
import pickle
from collections.abc import Callable, Hashable
from operator import itemgetter
from typing import Any, TypeVar, TypeVarTuple, cast

from cachetools import TTLCache

from bot.workers import Workers

A = TypeVarTuple("A")
T = TypeVar("T")

_SECONDS_KEPT = 600
# Even a yes or no is kept under a key that holds a text.
_LEAST_BYTES = 4096


class Shared:
    """Each is done once, and the latest results are kept while their pickles fit the given bytes."""

    def __init__(self, workers: Workers, most_bytes: int) -> None:
        self._workers = workers
        self._done: TTLCache[Hashable, tuple[Any, int]] = TTLCache(most_bytes, _SECONDS_KEPT, getsizeof=itemgetter(1))
        self._in_hand: dict[Hashable, asyncio.Task[Any]] = {}

    async def run(self, job: Callable[[*A], T], *args: *A, seconds: float = 0) -> T:
        """For a job whose result depends on its hashable arguments alone."""
        key = job, *args
        if done := self._done.get(key):
            return cast(T, done[0])
        if key not in self._in_hand:
            self._in_hand[key] = asyncio.create_task(self._do(key, seconds))
        return cast(T, await asyncio.shield(self._in_hand[key]))

    async def _do(self, key: tuple[Any, ...], seconds: float) -> Any:
        try:
            pickled = await self._workers.run_long(seconds, _pickled, *key)
        finally:
            del self._in_hand[key]
        result, size = pickle.loads(pickled), max(len(pickled), _LEAST_BYTES)
        if size <= self._done.maxsize:
            self._done[key] = result, size
        return result


def _pickled(job: Callable[..., object], *args: object) -> bytes:
    return pickle.dumps(job(*args), pickle.HIGHEST_PROTOCOL)
