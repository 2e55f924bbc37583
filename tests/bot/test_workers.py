import asyncio
import os
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing

from bot.workers import Workers


async def test_a_job_that_kills_its_worker_fails_alone():
    with closing(Workers(2)) as workers:
        assert await workers.run(os.getpid) != os.getpid()
        jobs = workers.run(os._exit, 1), *(workers.run(abs, -number) for number in range(5))
        fatal, *others = await asyncio.gather(*jobs, return_exceptions=True)
        assert (type(fatal), others) == (BrokenProcessPool, [0, 1, 2, 3, 4])
