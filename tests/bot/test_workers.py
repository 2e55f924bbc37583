import asyncio
import os
import sys
import time
from contextlib import aclosing, asynccontextmanager

import psutil
import pytest

from bot.workers import DEATHS, SMALL, Overrun, Workers, process
from bot.workers.shared import Shared
from bot.workers.turns import Turns

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps memory")


@asynccontextmanager
async def started(count, **caps):
    async with aclosing(Workers(count, caps=process.ORDINARY._replace(**caps))) as workers:
        await workers.start()
        yield workers


async def test_a_job_that_kills_its_worker_fails_alone():
    async with started(2) as workers:
        assert await workers.run(os.getpid) != os.getpid()
        jobs = workers.run(os._exit, 1), *(workers.run(abs, -number) for number in range(5))
        fatal, *others = await asyncio.gather(*jobs, return_exceptions=True)
        assert (isinstance(fatal, DEATHS), others) == (True, [0, 1, 2, 3, 4])


async def test_a_job_past_its_time_is_refused_and_its_worker_replaced():
    async with started(1, short_seconds=1) as workers:
        before = await workers.run_long(1, os.getpid)
        with pytest.raises(Overrun, match="up to 1 s"):
            await workers.run(time.sleep, 600)
        assert await workers.run_long(1, os.getpid) != before
        assert not psutil.pid_exists(before)


@linux_only
async def test_a_job_past_its_memory_is_refused_and_what_one_leaves_behind_comes_back():
    async with started(1) as workers:
        with pytest.raises(Overrun, match="200 MB"):
            await workers.run(bytearray, 201 << 20)
        hoarder = await workers.run(os.getpid)
        await workers.run(exec, "import sys; sys.hoard = b'x' * (100 << 20)")
        assert await workers.run(os.getpid) != hoarder


async def test_what_many_ask_for_is_done_once_and_kept_within_its_bytes():
    async with started(1) as workers:
        shared = Shared(workers, 10_000)
        first, *others = await asyncio.gather(*(shared.run(os.urandom, 6000) for _ in range(3)))
        assert [*others, await shared.run(os.urandom, 6000)] == [first] * 3
        await shared.run(os.urandom, 5000)
        assert await shared.run(os.urandom, 6000) != first


async def queued(turns, *asked):
    tasks = [asyncio.create_task(turns.take(*one)) for one in asked]
    await asyncio.sleep(0)
    return tasks


async def order_served(turns, **asked):
    """By the one worker, which is busy while they ask."""
    waiting, order = dict(zip(await queued(turns, *asked.values()), asked, strict=True)), []
    while waiting:
        turns.free("only")
        (done,), _ = await asyncio.wait(waiting, return_when=asyncio.FIRST_COMPLETED)
        order.append(waiting.pop(done))
    return order


async def test_shorter_jobs_go_first_and_so_do_those_who_have_asked_for_less():
    turns = Turns(["only"])
    turns.charge("greedy", 0.3)
    asked = dict(variant=("a", 6), task=("b", SMALL), greedy=("greedy", 0), answer=("c", 0), later=("d", 0))
    assert await order_served(turns, **asked) == ["answer", "later", "greedy", "task", "variant"]


async def test_the_kept_worker_takes_no_long_job_and_none_of_somebody_in_debt():
    turns = Turns(["general", "kept"])
    for worker in ("kept", "general"):
        turns.free(worker)
    turns.charge("greedy", 1000)
    first, *others, small = await queued(turns, ("a", 6), ("b", 6), ("greedy", 0), ("c", SMALL))
    assert (await first, await small, [one.done() for one in others]) == ("general", "kept", [False, False])
    turns.free("kept")
    assert await turns.take("d", 0) == "kept"
    for one in others:
        one.cancel()
