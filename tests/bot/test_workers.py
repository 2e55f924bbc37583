import asyncio
import os
import time
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing

from bot.workers import Workers


async def test_a_job_that_kills_its_worker_fails_alone():
    with closing(Workers(2)) as workers:
        assert await workers.run(os.getpid) != os.getpid()
        jobs = workers.run(os._exit, 1), *(workers.run(abs, -number) for number in range(5))
        fatal, *others = await asyncio.gather(*jobs, return_exceptions=True)
        assert (type(fatal), others) == (BrokenProcessPool, [0, 1, 2, 3, 4])


async def test_short_jobs_use_every_worker_but_never_wait_for_a_long_one(tmp_path):
    gate = tmp_path / "gate"
    os.mkfifo(gate)
    with closing(Workers(2)) as workers:
        both = set(await asyncio.gather(*(workers.run(os.getpid) for _ in range(4))))
        long = asyncio.create_task(workers.run_long(gate.read_text))
        free = set(await asyncio.gather(*(workers.run(os.getpid) for _ in range(4))))
        await asyncio.to_thread(gate.write_text, "done")
        assert (len(both), len(free), await long) == (2, 1, "done")
        assert both - free == {await workers.run_long(os.getpid)}


async def test_a_lone_worker_takes_a_short_job_between_long_ones():
    with closing(Workers(1)) as workers:
        jobs = *(workers.run_long(time.monotonic) for _ in range(2)), workers.run(time.monotonic)
        first, second, short = await asyncio.gather(*jobs)
    assert first < short < second
