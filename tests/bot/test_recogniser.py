"""The worker that reads pictures."""

import asyncio
import os
import shutil
import sys
import time
from contextlib import aclosing

import psutil
import pytest

from bot.workers import DEATHS, Overrun, asker, recogniser
from bot.workers.recogniser import CAPS, Recogniser
from calc import Refusal
from tests import photos
from tests.loopback.stand import until

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps memory")


def children():
    return {one.pid for one in psutil.Process().children()}


async def test_it_starts_on_demand_stays_while_used_and_stops_with_the_bot():
    before = children()
    async with aclosing(Recogniser()) as worker:
        await asyncio.sleep(0)
        assert children() <= before
        first, second = await asyncio.gather(worker.run(os.getpid), worker.run(os.getpid))
        assert first == second == await worker.run(os.getpid) != os.getpid()
        assert psutil.Process(first).nice() == min(psutil.Process().nice() + 10, 19)
    assert not psutil.pid_exists(first)
    with pytest.raises(DEATHS):
        await worker.run(os.getpid)


async def test_it_leaves_when_idle_but_never_during_a_job_and_comes_back():
    async with aclosing(Recogniser(idle_seconds=0.05)) as worker:
        first = await worker.run(os.getpid)
        await worker.run(time.sleep, 0.2)
        assert await worker.run(os.getpid) == first
        await until(lambda: not psutil.pid_exists(first))
        assert await worker.run(os.getpid) != first


async def test_a_death_or_an_overrun_fails_one_job_alone():
    async with aclosing(Recogniser(CAPS._replace(long_seconds=1))) as worker:
        jobs = worker.run(os._exit, 1), worker.run(time.sleep, 600), worker.run(abs, -1)
        died, slow, last = await asyncio.gather(*jobs, return_exceptions=True)
        assert (isinstance(died, DEATHS), type(slow), last) == (True, Overrun, 1)


@linux_only
@pytest.mark.parametrize(
    "code",
    [
        "import cv2, numpy; cv2.resize(numpy.zeros((9, 9), 'uint8'), (30_000, 30_000))",
        "import numpy, onnxruntime; onnxruntime.InferenceSession(detector)"
        ".run(None, {'x': numpy.zeros((1, 3, 4000, 4000), 'float32')})",
    ],
    ids=["OpenCV", "onnxruntime"],
)
async def test_a_library_that_runs_out_of_memory_gives_a_refusal_and_the_memory_back(code, ocr_models, monkeypatch):
    monkeypatch.setenv("ORT_DISABLE_TELEMETRY", "1")
    async with aclosing(Recogniser()) as worker:
        pid = await worker.run(os.getpid)
        with pytest.raises(Overrun, match=f"{CAPS.job_mb} MB"):
            await worker.run(exec, code, {"detector": str(ocr_models / "PP-OCRv6_det_small.onnx")})
        await until(lambda: not psutil.pid_exists(pid))


async def test_people_take_turns_and_one_too_many_is_refused(monkeypatch):
    monkeypatch.setattr(recogniser, "MOST_JOBS", 4)
    served = []

    async def ask(person):
        asker.set(person)
        await worker.run(abs, 1)
        served.append(person)

    async with aclosing(Recogniser()) as worker:
        *_, last = await asyncio.gather(*map(ask, "aaabc"), return_exceptions=True)
        await ask("c")
    assert ("".join(served), "too many pictures" in str(last)) == ("abaac", True)


def test_the_files_that_wait_are_bounded_but_one_is_always_taken():
    worker = Recogniser()
    with worker.holding(40 << 20), worker.holding(20 << 20), pytest.raises(Refusal), worker.holding(1):
        pass
    with worker.holding(200 << 20):
        pass


@linux_only
async def test_models_added_later_are_used_and_only_one_process_loads_their_libraries(fresh, ocr_models):
    def loaders():
        family = bot, *bot.children()
        return [
            one for one in family if any("/cv2/" in at.path or "onnxruntime" in at.path for at in one.memory_maps())
        ]

    await fresh.start(POSADKA_OCR_MODELS=str(fresh.folder / "models"))
    bot, anna = psutil.Process(fresh.process.pid), fresh.person()
    picture = photos.paragraph("Для посадки Ø45 H7/f7 определить наибольший и наименьший зазоры.")
    assert "45" not in (await anna.send(photo=anna.photo(picture)))[-1].text
    assert loaders() == []
    shutil.copytree(ocr_models, fresh.folder / "models")
    assert "H7/f7" in (await anna.send(photo=anna.photo(picture)))[-1].text
    (worker,) = loaders()
    assert (worker != bot, worker.nice()) == (True, min(bot.nice() + 10, 19))
    assert (await fresh.stop(), worker.is_running()) == (0, False)
